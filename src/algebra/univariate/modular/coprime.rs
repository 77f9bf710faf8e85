//! Proves two polynomials coprime modulo a prime so small that a vector register holds many residues.

use multiversion::multiversion;

use crate::algebra::budget;
use crate::algebra::univariate::UPoly;

/// Three times this fits 16 bits. It divides a resultant only about once in as many times.
const PRIME: u32 = 16381;

/// Whether Euclid's algorithm modulo a prime that keeps both degrees ends in a constant. Then the
/// polynomials are coprime; otherwise nothing follows.
pub fn are_seen_coprime(p: &UPoly, q: &UPoly) -> bool {
    let [mut a, mut b] = [p, q].map(|p| {
        budget::spend(p.coefficients().iter().map(|c| 4 + c.bits() / 16).sum());
        p.coefficients().iter().map(|c| c.rem_u64(PRIME.into()) as u16).collect::<Vec<_>>()
    });
    if [&a, &b].iter().any(|image| image.last().is_none_or(|&lead| lead == 0)) {
        return false;
    }
    while b.len() > 1 {
        reduce(&mut a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    b.len() == 1
}

/// Replaces `a` by its remainder. The products are Shoup's.
#[multiversion(targets("x86_64+avx2"))]
fn reduce(a: &mut Vec<u16>, b: &[u16]) {
    const P: u16 = PRIME as u16;
    let (&lead, lower) = b.split_last().expect("the divisor is not zero");
    let inverse = inverse(lead.into());
    while a.len() > lower.len() {
        let Some(top) = a.pop().filter(|&top| top != 0) else { continue };
        budget::spend(40 + lower.len() as u64 / 8);
        let factor = u32::from(P - top) * inverse % PRIME;
        let (factor, quotient) = (factor as u16, ((factor << 16) / PRIME) as u16);
        let start = a.len() - lower.len();
        for (a, &b) in a[start..].iter_mut().zip(lower) {
            let multiple = (u32::from(b).wrapping_mul(quotient.into()) >> 16) as u16;
            let sum = a.wrapping_add(b.wrapping_mul(factor)).wrapping_sub(multiple.wrapping_mul(P));
            let sum = sum.min(sum.wrapping_sub(P));
            *a = sum.min(sum.wrapping_sub(P));
        }
    }
    while a.pop_if(|top| *top == 0).is_some() {}
}

/// By Fermat's theorem.
fn inverse(a: u32) -> u32 {
    (0..=PRIME.ilog2()).rev().fold(1, |power, bit| {
        let square = power * power % PRIME;
        if (PRIME - 2) >> bit & 1 == 1 { square * a % PRIME } else { square }
    })
}

#[cfg(test)]
mod tests {
    use super::super::Field;
    use super::*;
    use crate::algebra::random::Random;
    use crate::algebra::univariate::samples::{poly, random_poly};

    #[test]
    fn short_lanes_agree_with_whole_words() {
        let (mut random, field, mut coprime) = (Random::new(21), Field::new(PRIME.into()), 0);
        for round in 0..300 {
            let common = random_poly(&mut random, round % 3, 70);
            let [p, q] = [round % 90, round % 41].map(|degree| {
                (&random_poly(&mut random, degree, 2 + round % 20) * &common).inflate(1 + round % 2)
            });
            let is_coprime = field.gcd(&field.image(&p), &field.image(&q)) == [1];
            assert_eq!(are_seen_coprime(&p, &q), is_coprime);
            coprime += usize::from(is_coprime);
        }
        assert!((50..=100).contains(&coprime));
        // The prime would turn this common factor into a constant.
        let common = poly(&[1, PRIME.into()]);
        assert!(!are_seen_coprime(&(&common * &poly(&[1, 1])), &(&common * &poly(&[2, 1]))));
    }
}
