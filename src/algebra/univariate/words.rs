//! Taylor shifts and divisions by x - r on bare words, which spares an allocation for each step.

use crate::algebra::{Int, budget};
use num_traits::Signed;

/// An integer in two's complement, low word first, with at least one word.
#[derive(Clone)]
pub struct Words(Vec<u64>);

/// The word that continues `top` upward.
fn extension(top: u64) -> u64 {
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
        Words(words)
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

    pub fn is_zero(&self) -> bool {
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
        while matches!(self.0[..], [.., below, top] if top == extension(below)) {
            self.0.pop();
        }
    }
}

/// Divides by x - `root` in place, for 0 ≤ root < 2^63: the remainder comes first, then the quotient.
pub fn divide_linear(coefficients: &mut [Words], root: u64) {
    budget::spend(coefficients.iter().map(|c| 8 + c.0.len() as u64).sum());
    for k in (1..coefficients.len()).rev() {
        let (lower, upper) = coefficients.split_at_mut(k);
        lower[k - 1].add_mul(&upper[0], root);
    }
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
    use super::super::samples::random_int;
    use super::*;
    use crate::algebra::random::Random;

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
