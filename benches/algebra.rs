//! Products, subresultants, gcds and factors in several variables.

use divan::Bencher;
use rootscope::internals::{Int, Poly, Random, chain, discriminant, discriminant_sequence};
use rootscope::internals::{factor, gcd, resultant};

fn main() {
    divan::main();
}

/// At most `terms` terms within these degrees, with coefficients of `bits` bits.
fn random(degrees: &[u32], terms: usize, bits: u32, seed: u64) -> Poly {
    let mut random = Random::new(seed);
    Poly::from_terms((0..terms).map(|_| {
        let exponents = degrees.iter().map(|&d| random.below(d as usize + 1) as u32).collect();
        (exponents, Int::from(random.between(-(1 << bits), 1 << bits)))
    }))
}

/// A polynomial in variable 0 with a parameter at each of these powers.
fn with_parameters(powers: impl Iterator<Item = u32>) -> Poly {
    Poly::sum(powers.zip(1..).map(|(e, v)| Poly::var(v) * Poly::var_power(0, e)))
}

/// Monic, without its second term, and otherwise generic.
fn reduced(degree: u32) -> Poly {
    Poly::var_power(0, degree) + with_parameters((0..degree - 1).rev())
}

#[divan::bench(args = [5, 50, 500, 5000], max_time = 1)]
fn product(bencher: Bencher, terms: usize) {
    let [a, b] = [1, 2].map(|seed| random(&[12; 4], terms, 20, seed));
    bencher.bench(|| &a * &b);
}

#[divan::bench(args = [5, 50, 500], max_time = 1)]
fn quotient(bencher: Bencher, terms: usize) {
    let [a, b] = [1, 2].map(|seed| random(&[12; 4], terms, 20, seed));
    let product = a * &b;
    bencher.bench(|| product.div_exact(&b));
}

#[divan::bench(args = [6, 8, 9, 10, 11], max_time = 2)]
fn sequence_generic(bencher: Bencher, degree: u32) {
    let p = with_parameters((0..=degree).rev());
    bencher.bench(|| discriminant_sequence(&p, 0));
}

#[divan::bench(args = [6, 8, 10], max_time = 1)]
fn sequence_reduced(bencher: Bencher, degree: u32) {
    let p = reduced(degree);
    bencher.bench(|| discriminant_sequence(&p, 0));
}

#[divan::bench(args = [100, 1000, 10_000], max_time = 1)]
fn sequence_trinomial(bencher: Bencher, degree: u32) {
    let p = Poly::var_power(0, degree) + with_parameters(0..2);
    bencher.bench(|| discriminant_sequence(&p, 0));
}

#[divan::bench(args = [10, 30], max_time = 2)]
fn chain_in_one_parameter(bencher: Bencher, degree: u32) {
    let p = random(&[degree, 2], 400, 60, 1);
    bencher.bench(|| chain(&p, &p.derivative(0), 0));
}

#[divan::bench(args = [3, 6, 10], max_time = 1)]
fn resultant_in_two_parameters(bencher: Bencher, degree: u32) {
    let [a, b] = [1, 2].map(|seed| random(&[degree, 3, 3], 30, 8, seed));
    bencher.bench(|| resultant(&a, &b, 0));
}

#[divan::bench(args = [5, 50, 500], max_time = 1)]
fn common_divisor(bencher: Bencher, terms: usize) {
    let [a, b, common] = [1, 2, 3].map(|seed| random(&[6; 4], terms, 8, seed));
    let (a, b) = (a * &common, b * &common);
    bencher.bench(|| gcd(&a, &b));
}

#[divan::bench(args = [4, 6, 8, 10], max_time = 1)]
fn factor_irreducible(bencher: Bencher, degree: u32) {
    let p = discriminant(&reduced(degree), 0);
    bencher.bench(|| factor(&p));
}

#[divan::bench(args = [5, 50, 500], max_time = 1)]
fn factor_product(bencher: Bencher, terms: usize) {
    let [a, b] = [1, 2].map(|seed| random(&[6; 4], terms, 8, seed));
    let product = a * b;
    bencher.bench(|| factor(&product));
}
