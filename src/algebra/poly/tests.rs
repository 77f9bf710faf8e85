use std::hash::BuildHasher;

use num_traits::Signed;

use super::*;
use crate::algebra::Rat;
use crate::algebra::budget::{self, Limits, Stop};
use crate::algebra::random::Random;

/// At most `terms` terms, with these bounds on the exponents and on the coefficients' length.
pub fn random_poly(random: &mut Random, degrees: &[u32], terms: usize, bits: usize) -> Poly {
    Poly::from_terms((0..terms).map(|_| {
        let exponents = degrees.iter().map(|&d| random.below(d as usize + 1) as u32).collect();
        let words: Vec<u64> = (0..=bits / 64).map(|_| random.word()).collect();
        let c = Int::from_words(false, &words) >> (64 - bits % 64);
        (exponents, if random.below(2) == 0 { -c } else { c })
    }))
}

/// Triples that reach every layout, every kind of sum, and both the array and the table.
fn triples() -> Vec<[Poly; 3]> {
    let mut random = Random::new(2);
    let shapes: [&[u32]; 8] = [
        &[9],
        &[4, 4],
        &[3; 5],
        &[200, 100],
        &[7; 12],
        &[1_000_000; 2],
        &[2; 45],
        &[0, 1, 90, 0, 3000],
    ];
    let mut triples = Vec::new();
    for (i, shape) in shapes.into_iter().enumerate() {
        for bits in [3, 31, 62, 64, 123, 125, 200, 2500] {
            let other = shapes[(i + random.below(2)) % shapes.len()];
            triples.push([shape, shape, other].map(|shape| {
                let terms = random.below(25);
                random_poly(&mut random, shape, terms, bits)
            }));
        }
    }
    triples
}

fn product_by_terms(a: &Poly, b: &Poly) -> Poly {
    let vars = a.degrees().len().max(b.degrees().len());
    Poly::from_terms(a.terms().flat_map(|(m, c)| {
        b.terms()
            .map(move |(n, d)| ((0..vars).map(|v| m.exponent(v) + n.exponent(v)).collect(), c * d))
    }))
}

#[test]
fn ring_laws_hold_in_every_layout() {
    let hash = |p: &Poly| rustc_hash::FxBuildHasher.hash_one(p);
    for [a, b, c] in triples() {
        assert_eq!(&a * &c, product_by_terms(&a, &c));
        assert_eq!(Poly::sum_of_products([(false, &a, &b), (true, &a, &c)]), &a * (&b - &c));
        let again = &a + &c - &c;
        assert_eq!((&again, hash(&again)), (&a, hash(&a)));
        assert!((0..50).all(|v| a.degree(v) == a.exponents(v).max().unwrap_or(0) as usize));
        assert_eq!(a.cmp(&c), c.cmp(&again).reverse());
        assert_eq!(a.rename(|v| 50 - v).rename(|v| 50 - v), a);
        assert_eq!((&a * &b).derivative(1), a.derivative(1) * &b + &a * b.derivative(1));
        assert_eq!(Poly::from_sparse(1, a.sparse_coefficients(1)), a);
    }
}

#[test]
fn large_products_are_split_correctly() {
    let mut random = Random::new(3);
    for shape in [&[2, 3, 9, 9][..], &[0, 2, 300, 300], &[100_000], &[5, 400]] {
        let [a, b] = [0; 2].map(|_| random_poly(&mut random, shape, 400, 20));
        assert_eq!(&a * &b, product_by_terms(&a, &b));
    }
}

#[test]
fn division_is_exact_or_refused() {
    for [a, _, c] in triples().into_iter().filter(|[_, _, c]| !c.is_constant()) {
        assert_eq!((&a * &c).div_exact(&c), Some(a.clone()));
        assert_eq!((&a * &c + Poly::one()).div_exact(&c), None);
    }
    // The quotient's coefficients are far longer than the dividend's.
    let less_one = |e| Poly::var_power(0, e) - Poly::one();
    let quotient = less_one(40).div_exact(&less_one(1)).unwrap().pow(30);
    assert_eq!(less_one(40).pow(30).div_exact(&less_one(1).pow(30)), Some(quotient));
}

#[test]
fn pseudo_division_meets_its_definition() {
    let mut random = Random::new(4);
    for round in 0..200 {
        let (p, q) = match round % 10 {
            0 => {
                (random_poly(&mut random, &[2, 900], 2, 4), random_poly(&mut random, &[0, 2], 3, 2))
            }
            _ => (
                random_poly(&mut random, &[2, 12, 1], 6, 4),
                random_poly(&mut random, &[1, 4, 1], 4, 4),
            ),
        };
        if !q.is_zero() {
            let (quotient, rest) = p.pseudo_divide(&q, 1);
            let steps = (p.degree(1) + 1).saturating_sub(q.degree(1)) as u32;
            assert_eq!(q.leading(1).pow(steps) * &p, quotient * &q + &rest);
            assert_eq!(p.pseudo_remainder(&q, 1), rest);
            assert!(rest.is_zero() || rest.degree(1) < q.degree(1));
        }
    }
}

#[test]
fn values_agree_with_rational_arithmetic() {
    let mut random = Random::new(5);
    let value = |p: &Poly, point: &[Rat]| -> Rat {
        let power = |(v, e): (Var, u32)| (0..e).map(|_| point[v].clone()).product::<Rat>();
        p.terms().map(|(m, c)| m.powers().map(power).product::<Rat>() * c).sum()
    };
    for round in 0..300 {
        let mut point: Vec<Rat> = (0..3)
            .map(|_| Rat::new(random.between(-4, 4).into(), random.between(1, 7).into()))
            .collect();
        point[2] *= Int::from(3).pow([0, 0, 250][round % 3]);
        let [p, n, d] = [5, 2, 1].map(|d| random_poly(&mut random, &[d; 3], 5, 3 + round % 2 * 70));
        let sign = value(&p, &point).numer().sign();
        assert_eq!(p.sign_at(&point), sign);
        assert_eq!((0..3).fold(p.clone(), |p, v| p.at(v, &point[v])).leading_sign(), sign);
        let some = [2, 0].into_iter().map(|v| (v, &point[v])).skip(round / 6 % 2);
        let in_turn = some.clone().fold(p.clone(), |p, (v, value)| p.at(v, value));
        assert_eq!(p.at_each(some).primitive(), in_turn.primitive());
        let root = Poly::var(0).scale(point[0].denom()) - Poly::constant(point[0].numer());
        assert_eq!((&p * &root).sign_at(&point), Sign::Zero);
        assert_eq!(
            (&p * root.scale(&(Int::one() << 80)) + Poly::one()).sign_at(&point),
            Sign::Positive
        );
        let (substituted, below) =
            (value(&p.substitute_fraction(1, &n, &d), &point), value(&d, &point));
        if !below.is_zero() {
            point[1] = value(&n, &point) / &below;
            assert_eq!(substituted, (0..p.degree(1)).fold(value(&p, &point), |x, _| x * &below));
        }
    }
}

#[test]
fn text_is_in_the_syntax_of_queries() {
    let names = ["a", "b", "c"].map(String::from);
    let terms = [(vec![2, 1], 6), (vec![0, 0, 1], -1), (vec![], 2), (vec![12], -2)];
    let p = Poly::from_terms(terms.map(|(e, c)| (e, Int::from(c))));
    assert_eq!(p.display(&names).to_string(), "-2*a^12 + 6*a^2*b - c + 2");
    let half = Scaled { numerator: p, denominator: 2.into() };
    assert_eq!(half.display(&names).to_string(), "-a^12 + 3*a^2*b - 1/2*c + 1");
    assert_eq!(Poly::zero().display(&names).to_string(), "0");
}

#[test]
fn long_texts_agree_with_their_terms_one_by_one() {
    let mut random = Random::new(10);
    let parts = (1..80).map(|bits| random_poly(&mut random, &[3, 2, 4, 120], 40, bits));
    let p = Poly::sum(parts);
    for name in ["b", "a_rather_long_name"] {
        let names = ["α", name, "twelve_bytes", "k"].map(String::from);
        let term = |(monomial, c): (Monomial, &Int)| {
            let power = |(v, e): (Var, u32)| {
                names[v].clone() + if e > 1 { format!("^{e}") } else { String::new() }.as_str()
            };
            let number = (!c.abs().is_one()).then(|| c.abs().to_string());
            let factors: Vec<_> = number.into_iter().chain(monomial.powers().map(power)).collect();
            format!("{}{}", if c.is_negative() { "-" } else { "" }, factors.join("*"))
        };
        assert_eq!(
            p.display(&names).to_string(),
            p.terms().map(term).collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
        );
    }
}

#[test]
fn a_runaway_power_is_stopped() {
    let sum = Poly::sum((0..12).map(Poly::var));
    assert_eq!(budget::attempt(1 << 22, || sum.pow(1000)), None);
    let huge = budget::run(&Limits::default(), || Poly::var_power(0, 1 << 20).pow(1 << 20));
    assert!(matches!(huge, Err(Stop::Limit(_))));
}
