use super::*;
use crate::algebra::poly::tests::random_poly;
use crate::algebra::random::Random;

const X: Var = 1;

/// By Bareiss's elimination.
fn determinant(mut rows: Vec<Vec<Poly>>) -> Poly {
    let (mut pivot, mut negate) = (Poly::one(), false);
    for k in 0..rows.len() {
        let Some(place) = (k..rows.len()).find(|&i| !rows[i][k].is_zero()) else {
            return Poly::zero();
        };
        rows.swap(k, place);
        negate ^= place != k;
        for i in k + 1..rows.len() {
            for j in k + 1..rows.len() {
                let cross = &rows[i][j] * &rows[k][k] - &rows[i][k] * &rows[k][j];
                rows[i][j] = cross.div_exact(&pivot).unwrap();
            }
        }
        pivot = rows[k][k].clone();
    }
    pivot.negated_if(negate)
}

/// The determinant polynomial of the Sylvester–Habicht matrix.
fn by_definition(pair: &Pair, j: usize) -> Poly {
    let Pair { ref p, ref q, v, n, m } = *pair;
    let shifted = |p: &Poly, e: usize| p * Poly::var_power(v, e as u32);
    let rows = (0..m - j).rev().map(|e| shifted(p, e)).chain((0..n - j).map(|e| shifted(q, e)));
    let entries = |row: Poly| {
        let top = (j + 1..n + m - j).rev().map(|e| row.coefficient(v, e));
        top.chain([row.clone()]).collect()
    };
    determinant(rows.map(entries).collect())
}

/// Dense, sparse, homogeneous and numeric pairs, some with a common factor or a short q.
fn pairs() -> impl Iterator<Item = (Poly, Poly)> {
    let mut random = Random::new(6);
    let pair = move |round: usize| {
        let (n, terms) = (1 + random.below(5) as u32, 1 + random.below(7));
        let (a, b, bits) = [(0, 0, 90), (2, 0, 2), (1, 1, 2), (1, 0, 40), (0, 0, 1)][round % 5];
        let n = if a == 0 { 3 * n } else { n };
        let lead = random_poly(&mut random, &[a], 2, 2) * Poly::var_power(X, n);
        let [p, q] = [0; 2].map(|_| random_poly(&mut random, &[a, n - 1, b], terms, bits));
        let common =
            random_poly(&mut random, &[a, 2], 2, 2).pow(u32::from(round.is_multiple_of(7)));
        let graded = |p: Poly| match round % 3 {
            0 => Poly::from_terms(p.terms().map(|(m, c)| {
                let [a, x, b] = [0, 1, 2].map(|v| m.exponent(v));
                (vec![a, x, b, 50 - 3 * a - 2 * x - b], c.clone())
            })),
            _ => p,
        };
        (graded((lead + p) * &common), graded(q * &common))
    };
    (0..300).map(pair).filter(|(p, q)| p.degree(X) > q.degree(X))
}

fn by_every_route(pair: &Pair, wanted: &Wanted) -> Vec<Vec<Poly>> {
    let mut results = vec![remainders::subresultants(pair, wanted), pair.subresultants(wanted)];
    results.extend((pair.n < 10).then(|| bezout::subresultants(pair, wanted)));
    results.extend(modular::Plan::new(pair, wanted).map(|plan| plan.run()));
    results
}

#[test]
fn every_route_gives_the_determinants() {
    for (round, (p, q)) in pairs().enumerate() {
        let pair = Pair::new(&p, &q, X);
        let expected: Vec<Poly> = (0..pair.n).map(|j| by_definition(&pair, j)).collect();
        let leads: Vec<Poly> = (0..pair.n).map(|j| expected[j].coefficient(X, j)).collect();
        let j = round % pair.n;
        for indices in [0..pair.n, j..pair.n, j..j + 1] {
            for (principal, expected) in [(false, &expected), (true, &leads)] {
                let wanted = Wanted { indices: indices.clone(), principal };
                for (route, result) in by_every_route(&pair, &wanted).iter().enumerate() {
                    assert_eq!(result, &expected[indices.clone()], "{route} {pair:?} {wanted:?}");
                }
            }
        }
        assert!(principal(&p, &q, X, j).iter().eq(leads.iter().rev().take(j)));
        assert_eq!(polynomial(&p, &q, X, j), chain(&p, &q, X)[j]);
    }
}

#[test]
fn resultants_of_any_degrees_are_sylvester_determinants() {
    let agree = |a: &Poly, b: &Poly| assert!(a == b || *a == -b, "{a:?} is not ±({b:?})");
    for (round, (p, q)) in pairs().enumerate() {
        let n = p.degree(X);
        let q = if round % 2 == 0 { q * Poly::var(X) + Poly::var(0) } else { q };
        for m in [q.degree(X), n] {
            let pair = Pair { p: p.clone(), q: q.clone(), v: X, n, m };
            let expected = by_definition(&pair, 0);
            by_every_route(&pair, &Wanted::RESULTANT).iter().for_each(|r| agree(&r[0], &expected));
            if m == q.degree(X) {
                agree(&resultant(&q, &p, X), &expected);
            }
        }
        let expected = by_definition(&Pair::new(&p, &p.derivative(X), X), 0);
        agree(&(discriminant(&p, X) * p.leading(X)), &expected);
    }
}

#[test]
fn the_smaller_matrix_gives_the_discriminant_sequence() {
    for (round, (p, _)) in pairs().enumerate().filter(|(_, (p, _))| p.degree(X) > 1) {
        let (n, lead) = (p.degree(X), p.leading(X));
        let entries = principal(&p, &p.derivative(X), X, n);
        for count in [round % n, n] {
            let minors = discriminant_minors(&p, X, count);
            assert!(minors.iter().map(|minor| minor * &lead).eq(entries[..count].iter().cloned()));
        }
        let j = round % (n - 1);
        assert_eq!(multiple_factor(&p, X, j) * &lead, polynomial(&p, &p.derivative(X), X, j));
        let wanted = Wanted { indices: 0..n - 1, principal: round % 2 == 0 };
        let results = by_every_route(&Pair::of_partials(&p, X), &wanted);
        assert!(results.iter().all(|result| *result == results[0]));
    }
}

#[test]
fn a_trinomial_costs_what_its_terms_cost() {
    let (n, [a, x, b]) = (10_000, [0, 1, 2].map(Poly::var));
    let p = x.pow(n) + &a * &x + &b;
    let sequence = budget::attempt(200_000_000, || discriminant_sequence(&p, X)).unwrap();
    let (n_n, m_m) = (Int::from(n).pow(n), Int::from(n - 1).pow(n - 1));
    assert_eq!(sequence[n as usize - 1], b.pow(n - 1).scale(&n_n) - a.pow(n).scale(&m_m));
    assert_eq!(sequence.iter().filter(|entry| !entry.is_zero()).count(), 3);
}

#[test]
fn shortcuts_give_the_same_discriminant_sequence() {
    let mut random = Random::new(9);
    for round in 0..40 {
        let (n, x) = (5 + round % 3, round % 9);
        let mut vars: Vec<Var> = (0..10).filter(|&y| y != x).collect();
        let mut coefficient = |random: &mut Random| {
            let y = Poly::var(vars.swap_remove(random.below(vars.len())));
            y.scale(&[1, 3, -2, 1 << 20][random.below(1 + round % 4)].into())
        };
        let mut coefficients: Vec<Poly> = (0..=n).map(|_| coefficient(&mut random)).collect();
        match round % 5 {
            0 => coefficients[n] = Poly::constant(2),
            1 => coefficients[n] += Poly::one(),
            2 => coefficients[random.below(n - 1)] = Poly::constant(random.between(-1, 1)),
            3 => coefficients[n - 1] = Poly::zero(),
            _ => {
                let [i, j] = [0; 2].map(|_| random.below(n));
                let other = coefficients[(i + 1 + j) % (n + 1)].clone();
                coefficients[i] =
                    other.pow(1 + round as u32 % 2) + coefficients[i].scale(&(j % 2).into());
            }
        }
        let p = Poly::from_coefficients(x, &coefficients);
        assert_eq!(generic::sequence(&p, x).is_some(), round % 5 != 3);
        let entries = principal(&p, &p.derivative(x), x, n);
        let expected: Vec<Poly> = entries.iter().map(|h| h * &coefficients[n]).collect();
        assert_eq!(discriminant_sequence(&p, x), expected);
    }
}
