//! Greatest common divisors from images modulo primes, and square-free parts.

use super::modular::{Lifted, are_seen_coprime, large_primes};
use super::{UPoly, quadratic};
use num_integer::Integer;
use num_traits::Zero;

impl UPoly {
    /// Primitive, with a positive leading coefficient; zero if both are.
    pub fn gcd(&self, other: &UPoly) -> UPoly {
        if self.is_zero() || other.is_zero() {
            return (self + other).normalized();
        }
        self.common_factor(other).map_or_else(UPoly::one, |[gcd, ..]| gcd)
    }

    /// The gcd of two polynomials that are not zero and their quotients by it, unless it is 1.
    ///
    /// Modulo a prime that keeps both degrees, the gcd has at least its true degree. So a common
    /// divisor of the degree of such an image is the gcd.
    fn common_factor(&self, other: &UPoly) -> Option<[UPoly; 3]> {
        let is_dense = |p: &UPoly| 16 * p.terms().count() > p.degree();
        if is_dense(self) && is_dense(other) && are_seen_coprime(self, other) {
            return None;
        }
        let divides = |candidate: &UPoly| {
            let gcd = candidate.normalized();
            let (left, right) = (self.div_exact(&gcd)?, other.div_exact(&gcd)?);
            Some([gcd, left, right])
        };
        let shorter = if self.degree() < other.degree() { self } else { other };
        let (mut lead, mut lifted) = (None, Lifted::new(shorter.degree() + 2));
        for field in large_primes() {
            let (a, b) = (field.image(self), field.image(other));
            if a.len() <= self.degree() || b.len() <= other.degree() {
                continue;
            }
            let image = field.gcd(&a, &b);
            if image.len() == 1 {
                return None;
            }
            if image.len() > lifted.values.len() {
                continue;
            }
            if image.len() < lifted.values.len() {
                lifted = Lifted::new(image.len());
                if image.len() > shorter.degree()
                    && let Some(found) = divides(shorter)
                {
                    return Some(found);
                }
            }
            let lead = lead.get_or_insert_with(|| self.leading().gcd(other.leading()));
            lifted.extend(field, &field.scale(&image, field.residue(lead)));
            // Residues that have not settled fill the modulus.
            if lifted.values.iter().all(|c| c.bits() + 12 < lifted.modulus.bits())
                && let Some(found) = divides(&UPoly::new(lifted.values.clone()))
            {
                return Some(found);
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }

    /// The normalized, square-free, coprime parts of positive degree, by ascending multiplicity.
    pub fn square_free(&self) -> Vec<(UPoly, usize)> {
        let order = self.order();
        let rest =
            if order == 0 { self.normalized() } else { self.without_zero_root().normalized() };
        let mut parts = match rest.stride() {
            0 => Vec::new(),
            1 => yun(rest),
            // Distinct roots other than 0 have distinct k-th roots.
            k => {
                yun(rest.deflate(k)).iter().map(|(part, times)| (part.inflate(k), *times)).collect()
            }
        };
        if order > 0 {
            let x = UPoly::with_root(&Zero::zero());
            match parts.binary_search_by_key(&order, |part| part.1) {
                Ok(place) => parts[place].0 = &x * &parts[place].0,
                Err(place) => parts.insert(place, (x, order)),
            }
        }
        parts
    }
}

/// Yun's algorithm, for a normalized polynomial that is not constant.
fn yun(p: UPoly) -> Vec<(UPoly, usize)> {
    if p.degree() == 1 || (p.degree() == 2 && !quadratic::discriminant(&p).is_zero()) {
        return vec![(p, 1)];
    }
    let Some([_, mut rest, mut weighted]) = p.common_factor(&p.derivative()) else {
        return vec![(p, 1)];
    };
    let mut parts = Vec::new();
    for multiplicity in 1.. {
        weighted = &weighted - &rest.derivative();
        if weighted.is_zero() {
            parts.push((rest, multiplicity));
            break;
        }
        if let Some([part, others, quotient]) = rest.common_factor(&weighted) {
            parts.push((part, multiplicity));
            (rest, weighted) = (others, quotient);
        }
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::super::samples::*;
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn a_planted_factor_is_the_gcd() {
        let mut random = Random::new(10);
        for round in 0..100 {
            let common = random_poly(&mut random, round % 6, 1 + 7 * round);
            let p = random_poly(&mut random, 1 + round % 5, 70);
            let q = &(&p * &random_poly(&mut random, round % 3, 20)) + &poly(&[1]);
            assert_eq!((&p * &common).gcd(&(&q * &common)), common.normalized());
        }
    }

    #[test]
    fn unlucky_primes_do_not_mislead() {
        for field in large_primes().take(3) {
            let prime = field.prime() as i64;
            let common = poly(&[1 << 62, -3, 1 << 61]);
            assert_eq!(poly(&[1, 1]).gcd(&poly(&[1 + prime, 1])), UPoly::one());
            let (p, q) = (&common * &poly(&[1, 1]), &common * &poly(&[1 + prime, 1]));
            assert_eq!(p.gcd(&q), common);
            assert_eq!((&p * &poly(&[1, prime])).gcd(&poly(&[1, prime])), poly(&[1, prime]));
        }
    }

    #[test]
    fn square_free_parts_multiply_back() {
        let mut random = Random::new(11);
        for round in 0..100 {
            let factors = (0..3).map(|_| {
                let times = random.below(4);
                power(&random_poly(&mut random, 1 + round % 3, 2 + round % 40), times)
            });
            let p = product(factors).inflate(1 + round % 2);
            let parts = p.square_free();
            assert_eq!(product(parts.iter().map(|(part, k)| power(part, *k))), p.normalized());
            let radical = product(parts.into_iter().map(|(part, _)| part));
            assert_eq!(radical.gcd(&radical.derivative()), UPoly::one());
        }
    }
}
