//! Polynomials for the tests.

use super::UPoly;
use crate::algebra::random::Random;
use crate::algebra::{Int, Rat};
use num_traits::{One, Zero};

pub fn poly(coefficients: &[i64]) -> UPoly {
    UPoly::new(coefficients.iter().map(|&c| Int::from(c)).collect())
}

pub fn rat(numerator: i64, denominator: i64) -> Rat {
    Rat::new(numerator.into(), denominator.into())
}

pub fn random_int(random: &mut Random, bits: usize) -> Int {
    let words = bits.div_ceil(64);
    let size = (0..words).fold(Int::zero(), |n, _| (n << 64) + Int::from(random.word()));
    let size = size >> (64 * words - bits);
    if random.below(2) == 0 { size } else { -size }
}

/// Of exactly this degree.
pub fn random_poly(random: &mut Random, degree: usize, bits: usize) -> UPoly {
    let mut coefficients: Vec<_> = (0..=degree).map(|_| random_int(random, bits)).collect();
    if coefficients[degree].is_zero() {
        coefficients[degree] = Int::one();
    }
    UPoly::new(coefficients)
}

pub fn product(factors: impl IntoIterator<Item = UPoly>) -> UPoly {
    factors.into_iter().fold(UPoly::one(), |product, factor| &product * &factor)
}

pub fn power(p: &UPoly, exponent: usize) -> UPoly {
    product(vec![p.clone(); exponent])
}

pub fn sparse(terms: &[(usize, i64)]) -> UPoly {
    let term = |&(k, c): &(usize, i64)| poly(&[vec![0; k], vec![c]].concat());
    terms.iter().map(term).fold(UPoly::default(), |sum, term| &sum + &term)
}

pub fn chebyshev(degree: usize) -> UPoly {
    let step = |(p, q): (UPoly, UPoly), _| (q.clone(), &(&q * &poly(&[0, 2])) - &p);
    (0..degree).fold((poly(&[1]), poly(&[0, 1])), step).0
}

pub fn wilkinson(degree: i64) -> UPoly {
    product((1..=degree).map(|k| poly(&[-k, 1])))
}

/// x^n - 2 (a x - 1)^2, with two roots about a^(-n/2 - 1) apart.
pub fn mignotte(degree: usize, a: i64) -> UPoly {
    sparse(&[(degree, 1), (2, -2 * a * a), (1, 4 * a), (0, -2)])
}
