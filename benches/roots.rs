//! Counting, isolating, refining and factoring in one variable.

use divan::Bencher;
use rootscope::internals::{Int, Random, UPoly, count_roots, real_roots};

fn main() {
    divan::main();
}

fn poly(coefficients: &[i64]) -> UPoly {
    UPoly::new(coefficients.iter().map(|&c| Int::from(c)).collect())
}

/// With coefficients of about 16 bits for each of `blocks`.
fn dense(degree: usize, blocks: usize, seed: u64) -> UPoly {
    let mut random = Random::new(seed);
    let mut digit = || Int::from(random.between(-65_535, 65_535));
    let coefficient = |_| (0..blocks).fold(Int::from(0), |n, _| (n << 16) + digit());
    UPoly::new((0..=degree).map(coefficient).collect())
}

fn count(bencher: Bencher, p: &UPoly) {
    bencher.bench(|| count_roots(p));
}

#[divan::bench(args = [100, 1000, 10_000], max_time = 2)]
fn count_random(bencher: Bencher, degree: usize) {
    count(bencher, &dense(degree, 1, 1));
}

#[divan::bench(args = [100, 500, 1000], max_time = 2)]
fn count_chebyshev(bencher: Bencher, degree: usize) {
    let step = |(p, q): (UPoly, UPoly), _| (q.clone(), &(&q * &poly(&[0, 2])) - &p);
    count(bencher, &(0..degree).fold((poly(&[1]), poly(&[0, 1])), step).0);
}

/// Wilkinson's polynomial of degree 400, plus a constant that takes its roots off the integers.
#[divan::bench(args = [0, 1], max_time = 2)]
fn count_wilkinson(bencher: Bencher, constant: i64) {
    let product = (1..=400).fold(UPoly::one(), |p, k| &p * &poly(&[-k, 1]));
    count(bencher, &(&product + &poly(&[constant])));
}

#[divan::bench(args = [100, 1000], max_time = 2)]
fn count_mignotte(bencher: Bencher, degree: usize) {
    count(bencher, &(&poly(&[0, 1]).inflate(degree) - &poly(&[2, -404, 20_402])));
}

#[divan::bench(args = [2, 4, 8, 12])]
fn isolate_small(bencher: Bencher, degree: usize) {
    let inputs: Vec<_> = (0..100).map(|seed| dense(degree, 4, seed)).collect();
    bencher
        .counter(inputs.len())
        .bench(|| inputs.iter().map(|p| real_roots(p).len()).sum::<usize>());
}

#[divan::bench(args = [30, 200, 4000])]
fn refine(bencher: Bencher, bits: u64) {
    let (root, _) = real_roots(&dense(9, 4, 1)).remove(0);
    bencher.with_inputs(|| root.clone()).bench_refs(|root| root.refine(bits));
}

/// A product of two polynomials of half this degree, with coefficients of 2000 bits.
#[divan::bench(args = [20, 100, 200], max_time = 2)]
fn factor(bencher: Bencher, degree: usize) {
    let p = &dense(degree / 2, 63, 1) * &dense(degree / 2, 63, 2);
    bencher.bench(|| p.factor());
}
