//! Factors of q(x^k) for an irreducible q.

use super::zassenhaus;
use crate::algebra::Int;
use crate::algebra::budget;
use crate::algebra::univariate::UPoly;
use num_traits::{One, Signed};

fn least_prime_factor(n: usize) -> usize {
    (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n)
}

/// The irreducible factors of q(x^`stride`), one prime of the stride at a time.
pub fn factors_of_inflation(q: UPoly, stride: usize) -> Vec<UPoly> {
    if stride == 1 {
        return vec![q];
    }
    if let [constant, lead] = q.coefficients()
        && lead.is_one()
        && constant.abs().is_one()
    {
        return roots_of_unity(stride, constant.is_positive());
    }
    let prime = least_prime_factor(stride);
    let p = q.inflate(prime);
    let factors = if norm_is_power(&q, prime) { zassenhaus::factors(&p) } else { vec![p] };
    factors.into_iter().flat_map(|factor| factors_of_inflation(factor, stride / prime)).collect()
}

/// By Capelli's theorem q(x^l) is reducible, for a prime l, only if a root of q is an l-th power
/// in its own field. Then so is its norm in the rationals.
fn norm_is_power(q: &UPoly, prime: usize) -> bool {
    let (constant, lead) = (&q.coefficients()[0], q.leading());
    if prime == 2 && constant.is_negative() != (q.degree() % 2 == 1) {
        return false;
    }
    let common = num_integer::gcd(constant.clone(), lead.clone());
    [constant, lead].into_iter().all(|n| {
        let n = n.abs() / &common;
        budget::spend(n.bits() * n.bits() / 1024);
        Int::from(n.big().nth_root(prime as u32)).pow(prime as u32) == n
    })
}

/// The cyclotomic factors of x^n - 1, or of x^n + 1.
fn roots_of_unity(n: usize, plus: bool) -> Vec<UPoly> {
    let orders = (1..=2 * n).filter(|&d| (2 * n).is_multiple_of(d) && n.is_multiple_of(d) != plus);
    orders.map(cyclotomic).collect()
}

/// Φ_n, from Φ_lm(x) = Φ_m(x^l) if the prime l divides m, and Φ_m(x^l) / Φ_m(x) if not.
fn cyclotomic(n: usize) -> UPoly {
    if n == 1 {
        return UPoly::with_root(&One::one());
    }
    let prime = least_prime_factor(n);
    let smaller = cyclotomic(n / prime);
    let inflated = smaller.inflate(prime);
    if (n / prime).is_multiple_of(prime) {
        inflated
    } else {
        inflated.div_exact(&smaller).expect("Φ_m(x) divides Φ_m(x^l)")
    }
}
