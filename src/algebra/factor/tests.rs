use std::collections::BTreeMap;

use super::*;
use crate::algebra::poly::tests::random_poly;
use crate::algebra::{Monomial, budget};

fn is_irreducible(p: &Poly) -> bool {
    matches!(factor(p).factors[..], [(_, 1)])
}

/// Irreducible by Eisenstein's criterion at 2: x^n times an odd lead that is 1 at the origin, plus
/// twice a polynomial of lower degree whose part free of x is 1.
fn irreducible(random: &mut Random, vars: usize) -> Poly {
    let (x, n) = (random.below(vars), 1 + random.below(3) as u32);
    let mut degrees: Vec<u32> = (0..vars).map(|_| random.below(3) as u32).collect();
    let bits = [2, 4, 70][random.below(3)];
    degrees[x] = 0;
    let lead = random_poly(random, &degrees, 2, 3).scale(&2.into()) + Poly::one();
    degrees[x] = n.saturating_sub(2);
    let middle = random_poly(random, &degrees, 4 * usize::from(n > 1), bits) * Poly::var(x);
    (lead * Poly::var_power(x, n) + (middle + Poly::one()).scale(&2.into())).normalized()
}

#[test]
fn planted_factors_are_found() {
    let mut random = Random::new(8);
    for round in 0..300 {
        let mut planted = BTreeMap::new();
        for _ in 0..1 + round % 4 {
            let multiplicity = [1, 1, 1, 2][random.below(4)];
            *planted.entry(irreducible(&mut random, 1 + round % 5)).or_insert(0) += multiplicity;
        }
        planted.insert(Poly::var(round % 3), 1 + round as u32 % 2);
        let product = planted.iter().fold(Poly::constant(-6), |p, (f, &e)| p * f.pow(e));
        let Factored { constant, factors } = factor(&product);
        assert_eq!((constant, factors.len()), ((-6).into(), planted.len()));
        assert_eq!(factors.into_iter().collect::<BTreeMap<_, _>>(), planted);
    }
}

#[test]
fn homogeneous_polynomials_split_only_where_they_should() {
    let [x, y, z] = [0, 1, 2].map(Poly::var);
    assert!(is_irreducible(&(x.pow(2) - &y)));
    assert!(is_irreducible(&(x.pow(4) + y.pow(2) * z.pow(6))));
    let factors = factor(&(x.pow(4) - y.pow(6))).factors;
    assert_eq!(factors, [(x.pow(2) + y.pow(3), 1), (x.pow(2) - y.pow(3), 1)]);
    assert_eq!(factor(&(x.pow(4) + (&x * &y).pow(2) + y.pow(4))).factors.len(), 2);
    assert_eq!(
        factor(&(x.pow(3) + y.pow(3) + z.pow(3) - (x * y * z).scale(&3.into()))).factors.len(),
        2
    );
}

#[test]
fn planted_homogeneous_factors_are_found() {
    let mut random = Random::new(11);
    for round in 0..60 {
        // Putting in a variable of weight 1 keeps a polynomial irreducible.
        let graded = |p: Poly| {
            let weight = |m: Monomial| m.powers().map(|(v, e)| (v as u32 + 2) * e).sum::<u32>();
            let top = p.terms().map(|(m, _)| weight(m)).max().unwrap();
            let term =
                |m: Monomial| vec![m.exponent(0), m.exponent(1), m.exponent(2), top - weight(m)];
            Poly::from_terms(p.terms().map(|(m, c)| (term(m), c.clone())))
        };
        let [f, g] = [0; 2].map(|_| graded(irreducible(&mut random, 3)));
        let power = 1 + round % 3;
        let factors = factor(&(f.pow(power) * &g)).factors;
        assert!(f == g || factors.contains(&(f, power)) && factors.contains(&(g, 1)));
    }
}

#[test]
fn few_terms_of_high_degree_cost_little() {
    let [x, y] = [0, 1].map(Poly::var);
    for p in [x.pow(10_000) - y.pow(9999), x.pow(10_000) + y.pow(9999) + Poly::one()] {
        assert_eq!(budget::attempt(10_000, || is_irreducible(&p)), Some(true));
    }
}

#[test]
fn constants_have_no_factors() {
    for c in [0, -5] {
        assert_eq!(factor(&Poly::constant(c)), Factored { constant: c.into(), factors: vec![] });
    }
}
