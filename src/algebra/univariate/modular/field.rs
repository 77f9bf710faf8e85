//! The integers modulo an odd prime below 2^62.

use crate::algebra::{Int, budget};
use multiversion::multiversion;
use num_traits::Signed;

/// A prime field. Its elements are the words below the prime.
///
/// Any odd number may stand in for the prime, as long as only units are inverted.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    prime: u64,
    /// The leading zeros of the prime.
    shift: u32,
    /// ⌊(2^128 - 1) / (prime · 2^shift)⌋ - 2^64.
    reciprocal: u64,
}

/// A factor with the quotient that makes repeated products by it cheap (Shoup's method).
#[derive(Clone, Copy)]
pub struct Multiplier {
    factor: u64,
    quotient: u64,
}

/// An exact sum of products of residues.
#[derive(Clone, Copy)]
pub struct Sum {
    low: u128,
    carries: u64,
}

impl Sum {
    pub const ZERO: Sum = Sum { low: 0, carries: 0 };

    #[inline]
    pub fn plus<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> Sum {
        pairs.fold(self, |sum, (&a, &b)| {
            let (low, carry) = sum.low.overflowing_add(wide(a, b));
            Sum { low, carries: sum.carries + u64::from(carry) }
        })
    }
}

fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Field {
    pub fn new(prime: u64) -> Field {
        debug_assert!((3..1 << 62).contains(&prime));
        let shift = prime.leading_zeros();
        Field { prime, shift, reciprocal: (u128::MAX / u128::from(prime << shift)) as u64 }
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    /// Quotient and remainder of `n` < prime · 2^64 (Möller and Granlund, "Improved division by
    /// invariant integers").
    #[inline]
    fn divide(self, n: u128) -> (u64, u64) {
        let (n, divisor) = (n << (self.shift & 63), self.prime << self.shift);
        let estimate = wide(self.reciprocal, (n >> 64) as u64).wrapping_add(n);
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (n as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = u64::from(rest > estimate as u64).wrapping_neg();
        (quotient, rest) = (quotient.wrapping_add(over), rest.wrapping_add(divisor & over));
        if rest >= divisor {
            (quotient, rest) = (quotient + 1, rest - divisor);
        }
        (quotient, rest >> self.shift)
    }

    pub fn reduce(self, n: u64) -> u64 {
        self.divide(u128::from(n)).1
    }

    pub fn residue(self, n: &Int) -> u64 {
        const BLOCK: usize = 16;
        budget::spend(4 + n.bits().min(64 * 4 * BLOCK as u64) / 16 + n.bits() / 64);
        if n.bits() < 64 * 4 * BLOCK as u64 {
            return n.rem_u64(self.prime);
        }
        // Horner's rule a block of words at a time, which spares most of the divisions.
        let mut powers = [1; BLOCK + 1];
        (0..BLOCK).for_each(|k| powers[k + 1] = self.divide(u128::from(powers[k]) << 64).1);
        let size = n.words().chunks(BLOCK).rev().fold(0, |above, block| {
            self.dot(block.iter().zip(&powers).chain([(&above, &powers[BLOCK])]))
        });
        if n.is_negative() { self.neg(size) } else { size }
    }

    /// The representative of least absolute value.
    pub fn to_int(self, a: u64) -> Int {
        Int::from(if a > self.prime / 2 { a as i64 - self.prime as i64 } else { a as i64 })
    }

    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.add(a, self.prime - b)
    }

    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.divide(wide(a, b)).1
    }

    #[inline]
    pub fn multiplier(self, factor: u64) -> Multiplier {
        Multiplier { factor, quotient: self.divide(u128::from(factor) << 64).0 }
    }

    #[inline]
    pub fn times(self, a: u64, by: Multiplier) -> u64 {
        let quotient = (wide(a, by.quotient) >> 64) as u64;
        self.add(a.wrapping_mul(by.factor).wrapping_sub(quotient.wrapping_mul(self.prime)), 0)
    }

    /// Σ a b, with one reduction for the whole sum.
    #[inline]
    pub fn dot<'a>(self, pairs: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.split(Sum::ZERO.plus(pairs)).1
    }

    /// Quotient and remainder by the prime.
    #[inline]
    pub fn split(self, sum: Sum) -> (Sum, u64) {
        // Fewer than 2^64 products, each of a residue and a word, carry less than the prime.
        let (upper, rest) = self.divide(u128::from(sum.carries) << 64 | sum.low >> 64);
        let (lower, rest) = self.divide(u128::from(rest) << 64 | u128::from(sum.low as u64));
        (Sum { low: u128::from(upper) << 64 | u128::from(lower), carries: 0 }, rest)
    }

    /// Divides a number by the prime in place, and gives the remainder. The low word comes first.
    pub fn divide_words(self, words: &mut Vec<u64>) -> u64 {
        budget::spend(4 * words.len() as u64);
        let mut rest = 0;
        for word in words.iter_mut().rev() {
            (*word, rest) = self.divide(u128::from(rest) << 64 | u128::from(*word));
        }
        words.pop_if(|top| *top == 0);
        rest
    }

    /// For factors u, v, w: replaces a by (u a + v b + w x b) / 2^64, up to its own length.
    /// The constant factor is that of Montgomery's reduction.
    pub fn combine(self, a: &mut [u64], b: &[u64], factors: [u64; 3]) {
        #[multiversion(targets("x86_64+bmi2"))]
        fn combine(field: Field, a: &mut [u64], b: &[u64], factors: [u64; 3]) {
            let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(field.prime)));
            let (inverse, [u, v, w]) = ((0..5).fold(field.prime, newton), factors);
            let mut below = 0;
            for (a, &b) in a.iter_mut().zip(b) {
                let sum = wide(*a, u) + wide(b, v) + wide(below, w);
                let multiple = wide((sum as u64).wrapping_mul(inverse), field.prime);
                (*a, below) = (field.sub((sum >> 64) as u64, (multiple >> 64) as u64), b);
            }
        }
        combine(self, a, b, factors);
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// 1/a, for a ≠ 0.
    pub fn inverse(self, a: u64) -> u64 {
        budget::spend(4 * u64::from(u64::BITS - self.shift));
        let (mut r, mut s) = ((self.prime, a), (0i64, 1i64));
        while r.1 > 1 {
            let quotient = r.0 / r.1;
            r = (r.1, r.0 - quotient * r.1);
            s = (s.1, s.0 - quotient as i64 * s.1);
        }
        s.1.rem_euclid(self.prime as i64) as u64
    }
}

/// The Miller–Rabin test for odd n > 37; these twelve bases are proved to decide every word.
fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    let passes = |&base: &u64| {
        budget::spend(500);
        let (ring, twos) = (Field::new(n), (n - 1).trailing_zeros());
        let start = ring.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(ring.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    };
    BASES.iter().all(|&base| !n.is_multiple_of(base)) && BASES.iter().all(passes)
}

/// The primes below 2^62, descending.
pub fn large_primes() -> impl Iterator<Item = Field> {
    /// The distances of the first ones from 2^62.
    const KNOWN: [u64; 10] = [57, 87, 117, 143, 153, 167, 171, 195, 203, 273];
    let further = (KNOWN[9] + 2..).step_by(2).filter(|gap| is_prime((1 << 62) - gap));
    KNOWN.into_iter().chain(further).map(|gap| Field::new((1 << 62) - gap))
}

/// The odd primes, ascending.
pub fn small_primes() -> impl Iterator<Item = Field> {
    let is_prime = |&n: &u64| (3..=n.isqrt()).all(|d| !n.is_multiple_of(d));
    (3..).step_by(2).filter(is_prime).map(Field::new)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn the_listed_primes_are_the_first_ones() {
        let searched = (1..1u64 << 62).rev().step_by(2).filter(|&n| is_prime(n));
        assert!(searched.take(12).eq(large_primes().take(12).map(Field::prime)));
    }

    #[test]
    fn arithmetic_agrees_with_division() {
        let mut random = Random::new(9);
        for field in small_primes().take(20).chain(large_primes().take(20)) {
            let p = field.prime();
            let words: Vec<_> = (0..200).map(|_| random.word() % p).chain([0, p - 1]).collect();
            let mut sum = 0;
            for (&a, &b) in words.iter().zip(&words[1..]) {
                let product = (wide(a, b) % u128::from(p)) as u64;
                assert_eq!(field.mul(a, b), product);
                assert_eq!(field.times(a, field.multiplier(b)), product);
                assert_eq!(field.add(field.sub(a, b), b), a);
                assert!(a == 0 || field.mul(a, field.inverse(a)) == 1);
                sum = field.add(sum, product);
            }
            let long = Int::from_words(false, &words).pow(2);
            assert_eq!(field.residue(&-&long), (-long).rem_u64(p));
            assert_eq!(field.dot(words.iter().zip(&words[1..])), sum);
        }
    }
}
