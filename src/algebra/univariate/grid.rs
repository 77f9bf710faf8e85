//! The signs of one polynomial at many points, by Horner's rule on only the words that matter.

use std::array::from_fn;

use multiversion::multiversion;

use super::wide::Wide;
use super::words::{Words, extension};
use crate::algebra::{Int, Sign, budget};

/// Points that are evaluated side by side. They share the loops, and their carries overlap.
pub const LANES: usize = 4;

/// A polynomial, made ready for its signs at many multiples of one power of two.
pub struct OnGrid {
    /// Each a_k 2^(k grid), as the place of its lowest word and its words; none for zero.
    rows: Vec<(i64, Vec<u64>)>,
}

/// Logarithms are counted in these parts of a bit.
const PARTS: i64 = 1024;

impl OnGrid {
    pub fn new(coefficients: &[Int], grid: i64) -> OnGrid {
        let row = |(c, k): (&Int, i64)| {
            let shifted = || Words::from(&(c << (k * grid).rem_euclid(64) as usize)).0;
            ((k * grid).div_euclid(64), if c.sign().is_zero() { Vec::new() } else { shifted() })
        };
        OnGrid { rows: coefficients.iter().zip(0..).map(row).collect() }
    }

    /// By k, a bound on the words by which a factor m^k raises a number.
    fn raising(m: u64) -> impl Fn(usize) -> i64 {
        let logarithm = Wide::from(&Int::from(m.max(1))).pow(PARTS as usize).exponent + 2;
        move |k| (k as i64 * logarithm + 64 * PARTS - 1) / (64 * PARTS)
    }

    /// The place above the highest word of any term at `m` steps of the grid.
    pub fn top_of_terms(&self, m: u64) -> i64 {
        let (raising, rows) = (Self::raising(m), self.rows.iter().enumerate());
        let top = |(k, (place, words)): (usize, &(i64, Vec<u64>))| {
            (!words.is_empty()).then(|| place + words.len() as i64 + raising(k))
        };
        rows.filter_map(top).max().unwrap_or(0)
    }

    /// At each of `points` < 2^63 steps of the grid: the sign and the place above the value's highest
    /// word, if its words from the place `floor` on prove them.
    pub fn signs(&self, points: [u64; LANES], floor: i64) -> [Option<(Sign, i64)>; LANES] {
        let (farthest, steps) = (points.into_iter().fold(0, u64::max), self.rows.len());
        let longest = (self.top_of_terms(farthest) - floor).max(0) as usize + 4;
        budget::spend((steps * (20 + longest)) as u64);
        let mut room = vec![[0; LANES]; steps + longest];
        let raising = Self::raising(farthest);
        let sum = horner(&self.rows, points, |k| floor - raising(k), &mut room);
        from_fn(|lane| {
            let goes_on = |pair: &[[u64; LANES]]| pair[1][lane] != extension(pair[0][lane]);
            let last = sum.windows(2).rposition(goes_on).map_or(0, |place| place + 1);
            let top = sum[last][lane] as i64;
            let sign = if top < 0 { Sign::Negative } else { Sign::Positive };
            let is_clear = last > 0 || top.unsigned_abs() > 2 * steps as u64;
            is_clear.then_some((sign, floor + last as i64 + 1))
        })
    }
}

/// The values from the word at `cut(0)` on, each with an error below two units for each row.
///
/// A word below `cut(k)` must add less than a unit, once it is multiplied k times by a point. The sum
/// loses such words in each step, and so does the row. The cut rises by at most one in a step.
#[multiversion(targets("x86_64+avx2+bmi2"))]
fn horner<'a>(
    rows: &[(i64, Vec<u64>)],
    points: [u64; LANES],
    cut: impl Fn(usize) -> i64,
    sum: &'a mut [[u64; LANES]],
) -> &'a [[u64; LANES]] {
    // The partial sums are `sum[start..end]`, with their lowest words at `place`.
    let (mut start, mut end, mut place) = (0, 1, cut(rows.len()));
    for (k, (at, row)) in rows.iter().enumerate().rev() {
        let words = row.get((place - at).max(0) as usize..).unwrap_or_default();
        let from = start + if words.is_empty() { 0 } else { (at - place).max(0) as usize };
        let (to, own) = (from + words.len(), sum[end - 1].map(extension));
        let grown = end.max(to) + 1;
        sum[end..grown].fill(own);
        let mut carries = [0; LANES];
        let mut step = |words: &mut [u64; LANES], term: u64| {
            for ((word, carry), point) in words.iter_mut().zip(&mut carries).zip(points) {
                let total = u128::from(*word) * u128::from(point) + u128::from(term);
                let total = total.wrapping_add((*carry).into());
                (*word, *carry) = (total as u64, (total >> 64) as u64);
            }
        };
        let beyond = words.last().map_or(0, |&top| extension(top));
        for own in &mut sum[start..from] {
            step(own, 0);
        }
        for (own, &term) in sum[from..to].iter_mut().zip(words) {
            step(own, term);
        }
        for own in &mut sum[to..grown] {
            step(own, beyond);
        }
        if place < cut(k) {
            (start, place) = (start + 1, place + 1);
        }
        end = grown;
        while end > start + 1 && sum[end - 1] == sum[end - 2].map(extension) {
            end -= 1;
        }
    }
    &sum[start..end]
}

#[cfg(test)]
mod tests {
    use super::super::samples::random_poly;
    use super::super::{Dyadic, UPoly};
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn a_sign_from_some_words_is_the_exact_one() {
        let (mut random, mut proved) = (Random::new(22), 0);
        for round in 0..400 {
            let (grid, m) = (random.between(-130, 70), random.word() >> (1 + round % 63));
            let at = |steps: u64| Dyadic::new(steps.into(), grid).to_rational();
            let other = random_poly(&mut random, round % 25, 1 + round).inflate(1 + round % 3);
            let p = &other * &UPoly::with_root(&at(m));
            let points = [m, m ^ 1, m / 3, random.word() >> (1 + round % 63)];
            let exact = points.map(|steps| p.sign_at(&at(steps)));
            let ready = OnGrid::new(p.coefficients(), grid);
            for depth in [-3, 0, 1, 2, 3, 4, 5, 9, 200] {
                let signs = ready.signs(points, ready.top_of_terms(m) - depth);
                assert!(
                    signs.iter().zip(exact).all(|(own, exact)| own.is_none_or(|it| it.0 == exact))
                );
                proved += signs.iter().flatten().count();
            }
        }
        assert!(proved > 4000, "{proved}");
    }
}
