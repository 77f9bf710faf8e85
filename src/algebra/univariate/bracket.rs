//! An interval around one simple root, and Abbott's quadratic interval refinement of it.

use std::cmp::Ordering;

use super::UPoly;
use super::dyadic::Dyadic;
use super::wide::Wide;
use crate::algebra::{Rat, Sign, budget};

/// The steps that a guess at a root may take, and the bits that it is hoped to have.
const GUESSES: usize = 24;
const GUESSED_BITS: i64 = 46;

/// A polynomial whose values can be found to any accuracy.
pub trait Evaluate {
    /// The value at `x` with its true sign, and an error below 2^-`accuracy` of it.
    fn value(&self, x: &Dyadic, accuracy: u64) -> Dyadic;

    /// A positive multiple of the coefficients in machine floats, constant term first, if that is
    /// cheap. It serves only to guess where a root is.
    fn floats(&self) -> Option<Vec<f64>>;
}

impl Evaluate for UPoly {
    fn value(&self, x: &Dyadic, accuracy: u64) -> Dyadic {
        UPoly::value(self, x, accuracy)
    }

    fn floats(&self) -> Option<Vec<f64>> {
        let is_cheap = self.max_bits() < 900 && 8 * self.terms().count() > self.degree();
        is_cheap.then(|| self.coefficients().iter().map(|c| Wide::from(c).to_f64()).collect())
    }
}

/// An open interval that holds one root of a polynomial, a simple one. Its ends are no roots.
#[derive(Clone, Debug)]
pub struct Bracket {
    pub low: Dyadic,
    pub high: Dyadic,
    /// The polynomial's sign between `low` and the root.
    pub before: Sign,
}

/// Whether the ends have one sign and differ by a large factor.
pub fn spans_scales(low: &Dyadic, high: &Dyadic) -> bool {
    low.sign() == high.sign() && (low.magnitude() - high.magnitude()).abs() > 2
}

/// A short number near the middle of an interval, or of its exponents where it spans many scales.
pub fn middle(low: &Dyadic, high: &Dyadic) -> Dyadic {
    if low.sign() * high.sign() == Sign::Negative {
        return Dyadic::default();
    }
    if spans_scales(low, high) {
        let size = Dyadic::power_of_two((low.magnitude() + high.magnitude() - 1) >> 1);
        return if low.sign() == Sign::Negative { -&size } else { size };
    }
    (low + high).shift(-1).floor((high - low).magnitude() - 3)
}

impl Bracket {
    pub fn width(&self) -> Dyadic {
        &self.high - &self.low
    }

    /// The same root's bracket after x → -x.
    pub fn reflect(&self) -> Bracket {
        Bracket { low: -&self.high, high: -&self.low, before: -self.before }
    }

    /// The order of the root and `x`, where the polynomial has the sign that `sign` finds.
    pub fn compare_rational(&self, x: &Rat, sign: impl FnOnce() -> Sign) -> Ordering {
        if self.low.compare_rational(x).is_ge() {
            Ordering::Greater
        } else if self.high.compare_rational(x).is_le() {
            Ordering::Less
        } else {
            (sign() * self.before).value().cmp(&0)
        }
    }

    /// Moves an end to an inner point where the polynomial has this sign, or meets the root there.
    fn cut(&mut self, point: Dyadic, sign: Sign) -> Result<(), Dyadic> {
        match sign {
            Sign::Zero => return Err(point),
            _ if sign == self.before => self.low = point,
            _ => self.high = point,
        }
        Ok(())
    }

    /// Where Newton's method in machine floats, kept inside by bisection, puts the root, once its
    /// steps are well below 2^`target` or the precision of floats.
    fn guess(&self, coefficients: &[f64], target: i64) -> Option<Dyadic> {
        let [mut low, mut high] = [&self.low, &self.high].map(|end| end.to_wide().to_f64());
        let (mut x, enough) = ((low + high) / 2.0, Wide::new(1.0, target - 4).to_f64());
        let mut last_step = high - low;
        for _ in 0..GUESSES {
            budget::spend(20 + 2 * coefficients.len() as u64);
            let horner = |(value, slope): (f64, f64), c: &f64| (value * x + c, slope * x + value);
            let (value, slope) = coefficients.iter().rev().fold((0.0, 0.0), horner);
            let next = Some(x - value / slope).filter(|next| next.is_normal())?;
            if (next - x).abs() <= enough.max(x.abs() / (1u64 << GUESSED_BITS) as f64) {
                return Some(Wide::from(next).into());
            }
            let is_before_root = (value > 0.0) == (self.before == Sign::Positive);
            (low, high) = if is_before_root { (x, high) } else { (low, x) };
            let is_gaining = low < next && next < high && 2.0 * (next - x).abs() < last_step;
            let next = if is_gaining { next } else { (low + high) / 2.0 };
            (x, last_step) = (next, (next - x).abs());
        }
        None
    }

    /// Cuts at both ends of the step of a grid that holds a guess, and gives the bits that this gains.
    fn try_guess(&mut self, p: &impl Evaluate, target: i64) -> Result<i64, Dyadic> {
        let width = self.width().magnitude();
        let finest = target.max(self.low.magnitude().max(self.high.magnitude()) - GUESSED_BITS);
        let floats = (width - finest > 4).then(|| p.floats()).flatten();
        if let Some(guess) = floats.and_then(|floats| self.guess(&floats, finest)) {
            let start = guess.floor(finest);
            for point in [&start + &Dyadic::power_of_two(finest), start] {
                if self.low < point && point < self.high {
                    let sign = p.value(&point, 0).sign();
                    self.cut(point, sign)?;
                }
            }
        }
        Ok(width - self.width().magnitude())
    }

    /// Narrows to a width of at most 2^`target`. The error is the root itself, met on the way.
    pub fn narrow(&mut self, p: &impl Evaluate, target: i64) -> Result<(), Dyadic> {
        let goal = Dyadic::power_of_two(target);
        // The bits that the next secant step is trusted to gain: doubled on success, else halved.
        let mut gain = self.try_guess(p, target)?.max(2);
        let mut values: [Option<Dyadic>; 2] = [None, None];
        loop {
            budget::spend(400);
            let width = self.width();
            if width <= goal {
                return Ok(());
            }
            if gain < 2 || spans_scales(&self.low, &self.high) {
                let point = middle(&self.low, &self.high);
                let sign = p.value(&point, 0).sign();
                self.cut(point, sign)?;
                values[usize::from(sign != self.before)] = None;
                gain = 2;
                continue;
            }
            let grid = (width.magnitude() - 1 - gain).max(target);
            // The bits of a value that this step can use, and those that the next one can.
            let now = (width.magnitude() - grid) as u64 + 3;
            let next = if grid == target { 0 } else { (2 * gain).min(grid - target) as u64 + 4 };
            let [at_low, at_high] = &mut values;
            let at_low = at_low.get_or_insert_with(|| p.value(&self.low, now));
            let at_high = at_high.get_or_insert_with(|| p.value(&self.high, now));
            let share = at_low.divide(&(&*at_low - at_high), now);
            let start = (&self.low + &(&share * &width)).floor(grid);
            let end = &start + &Dyadic::power_of_two(grid);
            for point in [&start, &end] {
                if self.low < *point && *point < self.high {
                    let value = p.value(point, next);
                    self.cut(point.clone(), value.sign())?;
                    let side = usize::from(value.sign() != self.before);
                    values[side] = Some(value);
                }
            }
            gain = if start <= self.low && self.high <= end { 2 * gain } else { gain / 2 };
        }
    }
}
