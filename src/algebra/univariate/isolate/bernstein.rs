//! Bernstein coefficients in fixed point, and de Casteljau's bisection of them.
//!
//! Their sign variations are Descartes' bound for their interval. Bisection only averages, so errors
//! add up and never grow, and a narrow interval needs far fewer bits than the exact numbers have.

use crate::algebra::univariate::dyadic::shifted;
use crate::algebra::univariate::variations;
use crate::algebra::{Int, Sign, budget};
use multiversion::multiversion;
use num_traits::{One, Signed, Zero};

/// Bits in a digit. A word then holds a digit through as many rounds of additions without a carry.
const DIGIT: usize = 30;
const MASK: i64 = (1 << DIGIT) - 1;

/// A positive multiple of the coefficients on some interval, each within `error` of its entry.
pub struct Bernstein {
    /// `planes[j][i]` is digit j of entry i. Only the last digit has a sign.
    planes: Vec<Vec<i64>>,
    error: i64,
}

/// The bits to keep of the smallest inner entry, where this many roots remain to be separated.
fn margin(variations: usize) -> usize {
    50 + 2 * variations
}

impl Bernstein {
    /// From the exact coefficients times the binomial coefficients, which change sign twice or more.
    pub fn new(scaled: &[Int], variations: usize) -> Bernstein {
        let n = scaled.len() - 1;
        let next = |binomial: &mut Int, k: usize| {
            let next = &*binomial * Int::from(n - k) / Int::from(k + 1);
            Some(std::mem::replace(binomial, next))
        };
        let binomials: Vec<_> = (0..=n).scan(Int::one(), next).collect();
        let pairs = || scaled.iter().zip(&binomials);
        let size = |(c, b): (&Int, &Int)| (!c.is_zero()).then(|| c.bits() as i64 - b.bits() as i64);
        let least = pairs().take(n).skip(1).filter_map(size).min().unwrap_or(0);
        let unit = least - (margin(variations) + DIGIT) as i64;
        let count = (pairs().filter_map(size).max().unwrap_or(0) + 2 - unit) as usize / DIGIT + 1;
        budget::reserve(8 * count * (n + 1));
        let mut planes = vec![vec![0; n + 1]; count];
        for (i, (c, binomial)) in pairs().enumerate() {
            let words = (shifted(c, -unit) / binomial).words();
            let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
            for (j, plane) in planes.iter_mut().enumerate() {
                let (k, offset) = (j * DIGIT / 64, j * DIGIT % 64);
                let digit = ((word(k + 1) << 64 | word(k)) >> offset) as i64 & MASK;
                plane[i] = if c.is_negative() { -digit } else { digit };
            }
        }
        halve(&mut planes, n + 1, |_| 0);
        Bernstein { planes, error: 2 }
    }

    /// The coefficients on the two halves of the interval.
    pub fn bisect(self) -> [Bernstein; 2] {
        let (length, mut right) = (self.planes[0].len(), self.planes);
        budget::reserve(8 * length * right.len());
        let mut left = right.clone();
        // Round r of the sums leaves entry r of the left half in front, and entry n - r of the right
        // half at the end of what is still active.
        for done in (0..length - 1).step_by(DIGIT) {
            let (active, rounds) = (length - done, DIGIT.min(length - 1 - done));
            budget::spend((right.len() * (active + 20) * (rounds + 10) / 4) as u64);
            for (plane, left) in right.iter_mut().zip(&mut left) {
                add_neighbours(&mut plane[..active], &mut left[done + 1..][..rounds]);
            }
            halve(&mut right, active, |i| rounds.min(active - 1 - i));
        }
        halve(&mut left, length, |i| if i == 0 { 0 } else { (i - 1) % DIGIT + 1 });
        let error = self.error + length.div_ceil(DIGIT) as i64;
        [left, right].map(|planes| Bernstein { planes, error })
    }

    /// The leading digits of an entry, which are all of them or pass 2^64, and its length in bits.
    fn head(&self, i: usize) -> (i128, usize) {
        let (mut head, mut below) = (0i128, self.planes.len());
        while below > 0 && head.unsigned_abs() < 1 << 64 {
            below -= 1;
            head = (head << DIGIT) + i128::from(self.planes[below][i]);
        }
        (head, (head.abs() | 1).ilog2() as usize + 1 + below * DIGIT)
    }

    /// The sign and the length in bits of an entry, unless the error hides its sign.
    fn entry(&self, i: usize) -> Option<(Sign, usize)> {
        let (head, bits) = self.head(i);
        (head.abs() > i128::from(self.error)).then(|| (head.cmp(&0).into(), bits))
    }

    /// The polynomial's sign at the left end, if it is certain.
    pub fn first_sign(&self) -> Option<Sign> {
        self.entry(0).map(|(sign, _)| sign)
    }

    /// The sign variations, given the signs at the ends, if all between are certain. Drops the
    /// digits that they make needless.
    pub fn variations(&mut self, first: Sign, last: Sign) -> Option<usize> {
        let n = self.planes[0].len() - 1;
        budget::spend((n * (12 + self.planes.len())) as u64);
        let inner: Vec<_> = (1..n).map(|i| self.entry(i)).collect::<Option<_>>()?;
        let count =
            variations(inner.iter().map(|entry| entry.0).chain([last]).rev().chain([first]));
        let sizes = || inner.iter().map(|entry| entry.1);
        let longest = sizes().chain([0, n].map(|i| self.head(i).1)).max()?;
        while self.planes.len() > longest.div_ceil(DIGIT) {
            let top = self.planes.pop()?;
            self.planes
                .last_mut()?
                .iter_mut()
                .zip(top)
                .for_each(|(digit, top)| *digit += top << DIGIT);
        }
        let needless = sizes().min()?.saturating_sub(margin(count)) / DIGIT;
        if needless > 0 {
            self.planes.drain(..needless);
            self.error = (self.error >> DIGIT) + 2;
        }
        Some(count)
    }
}

/// A round for each of `firsts`: it adds to each entry the one after it, on a row that is one
/// shorter each time, and keeps the first sum.
#[multiversion(targets("x86_64+avx2"))]
fn add_neighbours(row: &mut [i64], firsts: &mut [i64]) {
    for (round, first) in firsts.iter_mut().enumerate() {
        let length = row.len() - round;
        let row = &mut row[..length];
        for i in 0..row.len() - 1 {
            // Nothing wraps; saying so keeps the loop vectorised where overflow is checked.
            row[i] = row[i].wrapping_add(row[i + 1]);
        }
        *first = row[0];
    }
}

/// Carries through the first `length` entries, and halves entry i `times(i)` times, rounding down.
fn halve(planes: &mut [Vec<i64>], length: usize, times: impl Fn(usize) -> usize) {
    for j in 1..planes.len() {
        let (lower, upper) = planes.split_at_mut(j);
        let digits = lower[j - 1][..length].iter_mut().zip(&mut upper[0][..length]);
        for (i, (digit, above)) in digits.enumerate() {
            *above += *digit >> DIGIT;
            *digit = ((*above & MASK) << DIGIT | *digit & MASK) >> times(i) & MASK;
        }
    }
    let top = planes.len() - 1;
    planes[top][..length].iter_mut().enumerate().for_each(|(i, digit)| *digit >>= times(i));
}
