//! Values at 0, 1, 2, … modulo several primes, and the way back to integer coefficients.

use num_traits::One;

use crate::algebra::univariate::modular::Field;
use crate::algebra::{Int, budget};

/// The values of many polynomials at 0, 1, 2, …, by additions alone.
pub(super) struct Differences {
    field: Field,
    count: usize,
    /// The values, then their first differences, and so on.
    table: Vec<u64>,
}

impl Differences {
    /// Takes the constant terms of all the polynomials, then the linear ones, `length` in all.
    pub fn new(field: Field, coefficients: &[u64], length: usize) -> Differences {
        let (count, mut table) = (coefficients.len() / length, coefficients.to_vec());
        // Dividing by x - 1, x - 2, … gives Newton's form, whose k-th coefficient is Δ^k / k!.
        let mut factorial = 1;
        for k in 1..length {
            budget::spend(2 * (table.len() - k * count) as u64);
            let point = field.multiplier(k as u64);
            for i in (k * count..table.len() - count).rev() {
                table[i] = field.add(table[i], field.times(table[i + count], point));
            }
            factorial = field.mul(factorial, k as u64);
            table[k * count..][..count].iter_mut().for_each(|c| *c = field.mul(*c, factorial));
        }
        Differences { field, count, table }
    }

    pub fn values(&self) -> &[u64] {
        &self.table[..self.count]
    }

    pub fn step(&mut self) {
        budget::spend(self.table.len() as u64);
        let mut orders = self.table.chunks_exact_mut(self.count);
        let Some(mut lower) = orders.next() else { return };
        for higher in orders {
            lower.iter_mut().zip(&*higher).for_each(|(a, &b)| *a = self.field.add(*a, b));
            lower = higher;
        }
    }
}

/// Newton's interpolation at the points 0, 1, 2, ….
pub(super) struct Newton {
    field: Field,
    /// For each k, 1/k!.
    factors: Vec<u64>,
}

impl Newton {
    pub fn new(field: Field, points: usize) -> Newton {
        let mut inverse = field.inverse((1..points as u64).fold(1, |f, k| field.mul(f, k)));
        let factor = |k| {
            let below = field.mul(inverse, k);
            std::mem::replace(&mut inverse, below)
        };
        let mut factors: Vec<_> = (0..points as u64).rev().map(factor).collect();
        factors.reverse();
        Newton { field, factors }
    }

    /// Turns values on a grid into coefficients. The last axis runs fastest.
    pub fn interpolate(&self, values: &mut [u64], shape: &[usize]) {
        let mut line = Vec::new();
        let mut stride = values.len();
        for &length in shape {
            stride /= length;
            for block in values.chunks_exact_mut(length * stride) {
                for start in 0..stride {
                    line.clear();
                    line.extend(block[start..].iter().step_by(stride));
                    self.interpolate_line(&mut line);
                    block[start..].iter_mut().step_by(stride).zip(&line).for_each(|(a, b)| *a = *b);
                }
            }
        }
    }

    fn interpolate_line(&self, line: &mut [u64]) {
        let field = self.field;
        // Forward differences, as far as they are not all zero: the degree is often below its bound.
        let mut length = 0;
        while line[length..].iter().any(|&value| value != 0) {
            budget::spend(5 + 2 * line.len() as u64);
            let mut before = line[length];
            line[length] = field.mul(before, self.factors[length]);
            length += 1;
            for value in &mut line[length..] {
                (*value, before) = (field.sub(*value, before), *value);
            }
        }
        for k in (1..length.saturating_sub(1)).rev() {
            let point = field.multiplier(k as u64);
            for i in k..length - 1 {
                line[i] = field.sub(line[i], field.times(line[i + 1], point));
            }
        }
    }
}

/// The explicit Chinese remainder theorem, for primes just below 2^62 with the product M.
pub(super) struct Remaindering<'a> {
    fields: &'a [Field],
    /// For each prime p, the inverse of M/p modulo p.
    inverses: Vec<u64>,
    /// Word by word, the numbers M/p, and then -M in two's complement.
    columns: Vec<Vec<u64>>,
}

impl Remaindering<'_> {
    pub fn new(fields: &[Field]) -> Remaindering<'_> {
        let product: Int = fields.iter().map(|field| Int::from(field.prime())).product();
        let mut numbers: Vec<Int> =
            fields.iter().map(|f| &product / Int::from(f.prime())).collect();
        let inverse = |(f, cofactor): (&Field, &Int)| f.inverse(f.residue(cofactor));
        let inverses = fields.iter().zip(&numbers).map(inverse).collect();
        numbers.push((Int::one() << (64 * fields.len())) - product);
        budget::reserve(16 * fields.len().pow(2));
        let words: Vec<_> = numbers.iter().map(Int::words).collect();
        let column = |k| words.iter().map(|w| w.get(k).copied().unwrap_or(0)).collect();
        Remaindering { fields, inverses, columns: (0..fields.len()).map(column).collect() }
    }

    /// The integer with these residues, which must be below M/4 in absolute value.
    ///
    /// It is Σ d M/p - t M, with digits d below p, and t the integer nearest to Σ d/p. The margin
    /// allows 2^62 to stand for each p in that sum.
    pub fn lift(&self, residues: impl Iterator<Item = u64>) -> Int {
        budget::spend(60 + (self.fields.len() * (self.fields.len() + 6)) as u64);
        let digit = |((field, &inverse), r): ((&Field, _), u64)| field.mul(r, inverse);
        let mut digits: Vec<u64> =
            self.fields.iter().zip(&self.inverses).zip(residues).map(digit).collect();
        digits
            .push(((digits.iter().map(|&d| u128::from(d)).sum::<u128>() + (1 << 61)) >> 62) as u64);
        let mut carry = 0u128;
        let word = |column: &Vec<u64>| {
            let (mut sum, mut high) = (carry, 0u64);
            for (&a, &b) in column.iter().zip(&digits) {
                let (next, overflow) = sum.overflowing_add(u128::from(a) * u128::from(b));
                (sum, high) = (next, high + u64::from(overflow));
            }
            carry = u128::from(high) << 64 | sum >> 64;
            sum as u64
        };
        let mut words: Vec<u64> = self.columns.iter().map(word).collect();
        if words[words.len() - 1] >> 63 == 0 {
            return Int::from_words(false, &words);
        }
        words.iter_mut().for_each(|word| *word = !*word);
        Int::from_words(true, &words) - Int::one()
    }
}
