//! Taylor shifts and divisions on bare words, which spares an allocation for each step.

use crate::algebra::{Int, budget};
use multiversion::multiversion;
use num_traits::{Signed, ToPrimitive};

/// An integer in two's complement, low word first, with at least one word.
#[derive(Clone)]
pub struct Words(pub Vec<u64>);

/// The word that continues `top` upward.
pub fn extension(top: u64) -> u64 {
    ((top as i64) >> 63) as u64
}

fn negate(words: &mut [u64]) {
    let mut carry = true;
    for word in words {
        (*word, carry) = (!*word).overflowing_add(u64::from(carry));
    }
}

impl From<&Int> for Words {
    fn from(n: &Int) -> Words {
        let mut words = n.words();
        words.push(0);
        if n.is_negative() {
            negate(&mut words);
        }
        let mut words = Words(words);
        words.trim();
        words
    }
}

impl From<Words> for Int {
    fn from(mut n: Words) -> Int {
        let negative = n.extension() != 0;
        if negative {
            negate(&mut n.0);
        }
        Int::from_words(negative, &n.0)
    }
}

impl Words {
    fn extension(&self) -> u64 {
        extension(self.0[self.0.len() - 1])
    }

    fn is_zero(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// Adds `other` · `factor`, for a factor below 2^63.
    #[inline]
    fn add_mul(&mut self, other: &Words, factor: u64) {
        if self.0.len() < other.0.len() {
            self.0.resize(other.0.len(), self.extension());
        }
        let (own, others) = (self.extension(), other.extension());
        let (low, high) = self.0.split_at_mut(other.0.len());
        let mut carry = 0;
        let mut step = |word: u64, term: u64| {
            let sum = u128::from(term) * u128::from(factor) + u128::from(word) + u128::from(carry);
            carry = (sum >> 64) as u64;
            sum as u64
        };
        low.iter_mut().zip(&other.0).for_each(|(word, &term)| *word = step(*word, term));
        high.iter_mut().for_each(|word| *word = step(*word, others));
        let top = step(own, others);
        if top != self.extension() {
            return self.0.push(top);
        }
        self.trim();
    }

    /// Drops the top words that only continue the sign.
    fn trim(&mut self) {
        while matches!(self.0[..], [.., below, top] if top == extension(below)) {
            self.0.pop();
        }
    }
}

/// Divides by x - `root` in place, for 0 ≤ root < 2^63: the remainder comes first, then the quotient.
fn divide_linear(coefficients: &mut [Words], root: u64) {
    budget::spend(coefficients.iter().map(|c| 8 + c.0.len() as u64).sum());
    for k in (1..coefficients.len()).rev() {
        let (lower, upper) = coefficients.split_at_mut(k);
        lower[k - 1].add_mul(&upper[0], root);
    }
}

/// Linear factors that are divided out together, with one carry for all their products.
const BLOCK: usize = 7;

/// The quotient by the product of x + c over some `constants` below 2^61, if it divides.
pub fn without_linear_factors(coefficients: &[Int], constants: &[u64]) -> Option<Vec<Int>> {
    let mut words: Vec<_> = coefficients.iter().map(Words::from).collect();
    let mut constants = constants.iter().copied().peekable();
    while constants.peek().is_some() {
        // The block's product, from its leading 1 down. The sum is its value at 1.
        let (mut divisor, mut degree, mut sum) = ([0; BLOCK + 1], 0, 1u64);
        divisor[0] = 1;
        while let Some(c) =
            constants.next_if(|c| degree < BLOCK && sum.saturating_mul(c + 1) < 1 << 62)
        {
            (degree, sum) = (degree + 1, sum * (c + 1));
            (1..=degree).rev().for_each(|k| divisor[k] += c * divisor[k - 1]);
        }
        divide_as_series(&mut words, std::array::from_fn(|k| divisor[BLOCK - k]));
        (words.len() > degree && words.drain(..degree).all(|rest| rest.is_zero())).then_some(())?;
    }
    Some(words.into_iter().map(Int::from).collect())
}

/// Divides in place, as a series in 1/x, by x^[`BLOCK`] plus the polynomial with the coefficients
/// `lower`, whose sum is below 2^62.
#[multiversion(targets("x86_64+avx2+bmi2"))]
fn divide_as_series(coefficients: &mut [Words], mut lower: [u64; BLOCK]) {
    // Word by word, the latest results. Each keeps its lane, and the factors go round instead.
    let mut latest = vec![[0; BLOCK]];
    for (c, lane) in coefficients.iter_mut().rev().zip((0..BLOCK).cycle()) {
        let width = latest.len().max(c.0.len()) + 1;
        budget::spend(30 + 3 * width as u64);
        latest.resize(width, latest[latest.len() - 1].map(extension));
        c.0.resize(width, c.extension());
        let mut carry = 0;
        for (word, known) in c.0.iter_mut().zip(&mut latest) {
            let mut sum = 0u128;
            for (&known, factor) in known.iter().zip(lower) {
                sum = sum.wrapping_add(u128::from(known) * u128::from(factor));
            }
            sum += u128::from(carry);
            let (rest, borrow) = word.overflowing_sub(sum as u64);
            (*word, known[lane], carry) = (rest, rest, (sum >> 64) as u64 + u64::from(borrow));
        }
        c.trim();
        while matches!(latest[..], [.., below, top] if top == below.map(extension)) {
            latest.pop();
        }
        lower.rotate_right(1);
    }
}

/// The exact quotient by a divisor of no higher degree, or that there is none. `None` unless all
/// coefficients fit a word, and their sums of products two.
pub fn divide_in_words(dividend: &[Int], divisor: &[Int]) -> Option<Option<Vec<Int>>> {
    let b: Vec<i64> = divisor.iter().rev().map(Int::to_i64).collect::<Option<_>>()?;
    let (n, length) = (b.len() - 1, dividend.len() + 1 - b.len());
    let growth = divisor.iter().map(Int::bits).max()? + u64::from(b.len().ilog2()) + 1;
    let most = 1 << 126u64.checked_sub(growth)?.min(62);
    let mut quotient = vec![0; length];
    for (k, c) in dividend.iter().enumerate().rev() {
        let known = &quotient[(k + 1).saturating_sub(n)..length.min(k + 1)];
        budget::spend(15 + known.len() as u64 / 2);
        let partners = &b[n.saturating_sub(k).max(1).min(b.len())..];
        let products = known.iter().zip(partners).map(|(&q, &b)| i128::from(q) * i128::from(b));
        let rest = c.to_i128()?.checked_sub(products.fold(0, i128::wrapping_add))?;
        match k.checked_sub(n) {
            Some(place) if rest.checked_rem(b[0].into())? == 0 => {
                quotient[place] =
                    (rest / i128::from(b[0])).to_i64().filter(|q| q.unsigned_abs() < most)?;
            }
            None if rest == 0 => {}
            _ => return Some(None),
        }
    }
    Some(Some(quotient.into_iter().map(Int::from).collect()))
}

/// Replaces q(x) by q(x + `by`).
pub fn taylor_shift(q: &mut [Int], by: &Int) {
    if by.is_positive() && by.bits() < 64 {
        let (mut words, by): (Vec<_>, _) = (q.iter().map(Words::from).collect(), by.words()[0]);
        (0..q.len()).for_each(|done| divide_linear(&mut words[done..], by));
        return q.iter_mut().zip(words).for_each(|(c, words)| *c = words.into());
    }
    for done in 1..q.len() {
        budget::spend(5 * q.len() as u64);
        for k in (done..q.len()).rev() {
            let (lower, upper) = q.split_at_mut(k);
            lower[k - 1].add_mul(&upper[0], by);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{poly, product, random_int, random_poly};
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn linear_factors_are_divided_out_in_blocks() {
        let mut random = Random::new(26);
        for round in 0..200 {
            let constants: Vec<u64> =
                (0..1 + round % 19).map(|_| random.word() >> (4 + round % 60)).collect();
            let rest = random_poly(&mut random, round % 5, 1 + round);
            let p = &product(constants.iter().map(|&c| poly(&[c as i64, 1]))) * &rest;
            let quotient = without_linear_factors(p.coefficients(), &constants);
            assert_eq!(quotient.as_deref(), Some(rest.coefficients()));
            assert_eq!(without_linear_factors((&p + &poly(&[1])).coefficients(), &constants), None);
        }
    }

    #[test]
    fn a_division_in_words_undoes_a_product() {
        let (mut random, mut settled) = (Random::new(23), 0);
        for round in 0..400 {
            let p = random_poly(&mut random, round % 11, 1 + round % 67);
            let q = random_poly(&mut random, 1 + round % 7, 1 + round % 71);
            let divide = |rest: i64| {
                divide_in_words((&(&p * &q) + &poly(&[rest])).coefficients(), q.coefficients())
            };
            if let Some(quotient) = divide(0) {
                assert_eq!(quotient.as_deref(), Some(p.coefficients()));
                assert_eq!(divide(1), Some(None));
                settled += 1;
            }
        }
        assert!(settled > 300, "{settled}");
    }

    #[test]
    fn a_shift_on_words_is_undone_by_one_on_integers() {
        let mut random = Random::new(16);
        let edges = [0, 1, 62, 63, 64, 65, 127, 128, 192];
        for round in 0..300 {
            let coefficient = |_| {
                let bits = edges[random.below(edges.len())];
                let edge =
                    (Int::from(random.between(-1, 1)) << bits) + Int::from(random.between(-1, 1));
                if round % 2 == 0 { edge } else { random_int(&mut random, bits) }
            };
            let original: Vec<_> = (0..6).map(coefficient).collect();
            let by = Int::from([1, 2, 1000, i64::MAX, 1 << 62][round % 5]);
            let mut q = original.clone();
            taylor_shift(&mut q, &by);
            taylor_shift(&mut q, &-by);
            assert_eq!(q, original);
        }
    }
}
