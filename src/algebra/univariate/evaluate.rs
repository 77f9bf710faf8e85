//! Values and signs of a polynomial, at no more precision than they need.

use super::UPoly;
use super::dyadic::{Dyadic, shifted};
use super::wide::{ROUNDING, Wide, power_of_two};
use crate::algebra::{Int, Rat, Sign, budget};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

impl UPoly {
    /// The exact sign at `x`.
    pub fn sign_at(&self, x: &Rat) -> Sign {
        if x.is_zero() || self.degree() == 0 {
            return self.coefficients().first().map_or(Sign::Zero, Int::sign);
        }
        let (value, size) = self.estimate(Wide::from(x.numer()) / Wide::from(x.denom()));
        if value.exceeds(self.error_of_estimate(size)) {
            return value.sign();
        }
        // The exact value has this many bits more than the coefficients; try far fewer first.
        let growth = self.degree() as u64 * x.numer().bits().max(x.denom().bits());
        let mut precision = 256;
        while 16 * precision < growth {
            let (low, high) = Dyadic::around(x, precision);
            if let Some(sign) = self.sign_between(&low, &high) {
                return sign;
            }
            precision *= 4;
        }
        self.cleared_value(x.numer(), x.denom()).sign()
    }

    /// d^n p(m/d), exactly.
    fn cleared_value(&self, m: &Int, d: &Int) -> Int {
        let (mut value, mut power, mut above) = (Int::zero(), Int::one(), self.degree());
        for (k, c) in self.terms().rev() {
            let gap = (above - k) as u32;
            value *= m.pow(gap);
            power *= d.pow(gap);
            value.add_mul(c, &power);
            above = k;
        }
        value * m.pow(above as u32)
    }

    /// p(x) and Σ |a_k x^k| by Horner's rule in floating point, for x ≠ 0.
    fn estimate(&self, x: Wide) -> (Wide, Wide) {
        /// How far `size` may grow, in bits, before both sums are rescaled.
        const ROOM: i64 = 400;
        budget::spend(20 + 4 * self.coefficients().len() as u64);
        if let Some(both) = self.plain_estimate(x) {
            return both;
        }
        // Both are in units of 2^exponent. From the first term on size ≥ 1, so that what underflows
        // is far less than one rounding of it.
        let (mut value, mut size, mut exponent) = (0f64, 0f64, Wide::from(self.leading()).exponent);
        let mut above = self.degree();
        for (k, c) in self.terms().rev() {
            let (power, c) = (if above == k + 1 { x } else { x.pow(above - k) }, Wide::from(c));
            (value, size) = (value * power.fraction, size * power.fraction.abs());
            (exponent, above) = (exponent + power.exponent, k);
            if c.exponent > exponent + ROOM || size > power_of_two(ROOM) {
                let unit = c.exponent.max(Wide::new(size, exponent).exponent);
                let scale = power_of_two(exponent - unit);
                (value, size, exponent) = (value * scale, size * scale, unit);
            }
            let c = c.in_units(exponent);
            (value, size) = (value + c, size + c.abs());
        }
        let (power, value) = (x.pow(above), if value.is_normal() { value } else { 0.0 });
        (Wide::new(value, exponent) * power, Wide::new(size, exponent) * power.abs())
    }

    /// The same in machine floats, if the coefficients are words and the size stays well in range.
    /// What underflows then is far less than one rounding of the size.
    fn plain_estimate(&self, x: Wide) -> Option<(Wide, Wide)> {
        let length = self.coefficients().len() as i64;
        (length < 4096 && x.exponent > -500 && x.exponent * length < 1000).then_some(())?;
        let (x, mut value, mut size) = (x.to_f64(), 0f64, 0f64);
        for c in self.coefficients().iter().rev() {
            let c = c.to_i64()? as f64;
            (value, size) = (value * x + c, size * x.abs() + c.abs());
        }
        let value = if value.is_normal() { value } else { 0.0 };
        (size > power_of_two(-900) && size < power_of_two(1000))
            .then(|| (value.into(), size.into()))
    }

    /// Each term of an estimate meets at most 6 (n + 1) roundings, three of them in each factor x.
    fn error_of_estimate(&self, size: Wide) -> Wide {
        size * Wide::from(8.0 * (self.degree() + 1) as f64 * ROUNDING)
    }

    /// The sign that p keeps on all of [low, high], if a first-order bound proves one.
    pub(super) fn sign_between(&self, low: &Dyadic, high: &Dyadic) -> Option<Sign> {
        let far = low.abs().max(high.abs()).to_wide();
        // |p'| ≤ n Σ |a_k| far^k / far on the interval; the factor 2 covers the roundings.
        let slope = self.estimate(far).1 / far * Wide::from(2.0 * self.degree() as f64);
        let drift = slope * (high - low).to_wide();
        let value = self.value(low, 2);
        value.to_wide().exceeds(drift * Wide::from(2.0)).then(|| value.sign())
    }

    pub(super) fn sign_at_dyadic(&self, x: &Dyadic) -> Sign {
        self.value(x, 0).sign()
    }

    /// p(x) with the right sign, and an error below 2^-`accuracy` of the value returned.
    pub(super) fn value(&self, x: &Dyadic, accuracy: u64) -> Dyadic {
        if x.sign().is_zero() || self.degree() == 0 {
            return Dyadic::new(self.coefficients().first().cloned().unwrap_or_default(), 0);
        }
        let (value, size) = self.estimate(x.to_wide());
        let margin = Wide::new(1.0, accuracy as i64);
        if value.exceeds(self.error_of_estimate(size) * margin) {
            return value.into();
        }
        let places = x.mantissa().bits().max(x.exponent().unsigned_abs());
        // Many terms often cancel by a bit or two each, and a few more words cost little.
        let cancellation = 2 * self.terms().take(500).count() as u64;
        let mut precision = accuracy + x.mantissa().bits() + 96 + cancellation;
        while 3 * precision < self.degree() as u64 * places {
            let (value, error) = self.truncated_value(x, size, precision);
            if value.to_wide().exceeds(error * margin) {
                return value;
            }
            precision *= 3;
        }
        self.exact_value(x)
    }

    /// Horner's rule, with each partial sum cut where the rest adds under 2^-`precision` of
    /// `size` = Σ |a_k x^k| to the result. Returns the value and a bound on its error.
    fn truncated_value(&self, x: &Dyadic, size: Wide, precision: u64) -> (Dyadic, Wide) {
        let unit = size.exponent - precision as i64;
        let wide = x.to_wide().abs();
        let (mut value, mut grid, mut above) = (Int::zero(), 0, self.degree());
        let mut weight = wide.pow(above);
        let constant = self.coefficients().iter().enumerate().take(1).filter(|(_, c)| c.is_zero());
        for (k, c) in self.terms().rev().chain(constant) {
            let power = match above - k {
                1 => x,
                gap => &truncated_power(x, gap, precision),
            };
            // The sum is yet to be multiplied by x^k, which is about `weight`.
            weight = weight / wide.pow(above - k);
            let next = unit - weight.exponent;
            value = shifted(&(value * power.mantissa()), grid + power.exponent() - next);
            value += shifted(c, -next);
            (grid, above) = (next, k);
        }
        // A step cuts twice, by under 4 units each time, and its power adds under 4 units a degree.
        (Dyadic::new(value, grid), Wide::new(16.0 * (self.degree() + 1) as f64, unit))
    }

    fn exact_value(&self, x: &Dyadic) -> Dyadic {
        let places = (-x.exponent()).max(0) as usize;
        let m = x.in_units(-(places as i64));
        let n = self.degree();
        let (mut value, mut above) = (Int::zero(), n);
        for (k, c) in self.terms().rev() {
            match above - k {
                0 => {}
                1 => value *= &m,
                gap => value *= m.pow(gap as u32),
            }
            value += c << (places * (n - k));
            above = k;
        }
        if above > 0 {
            value *= m.pow(above as u32);
        }
        Dyadic::new(value, -((places * n) as i64))
    }
}

/// x^`exponent`, with a relative error below `exponent` · 2^-`precision`.
fn truncated_power(x: &Dyadic, exponent: usize, precision: u64) -> Dyadic {
    if exponent <= 1 {
        return if exponent == 0 { Dyadic::power_of_two(0) } else { x.clone() };
    }
    let half = truncated_power(x, exponent / 2, precision);
    let square = &half * &half;
    let power = if exponent.is_odd() { &square * x } else { square };
    power.floor(power.magnitude() - precision as i64 - 3)
}

#[cfg(test)]
mod tests {
    use super::super::samples::*;
    use super::*;
    use crate::algebra::random::Random;

    /// A dense or sparse polynomial with a root at `root`.
    fn through(random: &mut Random, root: &Rat) -> UPoly {
        let (degree, bits) = (random.below(30), 1 + random.below(150));
        let other = random_poly(random, degree, bits).inflate(1 + random.below(9));
        let zero_root = sparse(&[(random.below(3), 1)]);
        product([other, power(&UPoly::with_root(root), 1 + random.below(3)), zero_root])
    }

    #[test]
    fn filtered_values_are_as_accurate_as_they_claim() {
        let mut random = Random::new(2);
        for _ in 0..300 {
            let root = Dyadic::new(random_int(&mut random, 20), random.between(-40, 5));
            let p = through(&mut random, &root.to_rational());
            let x = &root + &Dyadic::new(random_int(&mut random, 3), random.between(-200, 0));
            let accuracy = random.below(90) as u64;
            let (value, exact) = (p.value(&x, accuracy), p.exact_value(&x));
            assert_eq!(value.sign(), exact.sign());
            assert!((&value - &exact).abs().shift(accuracy as i64) <= value.abs());
        }
    }

    #[test]
    fn estimates_survive_any_scale() {
        let mut random = Random::new(20);
        for round in 0..300 {
            let degree = if round % 50 == 0 { 900 } else { 6 };
            let scaled = |_| random_int(&mut random, 3) << random.below(1 + round % 10 * 400);
            let p = UPoly::new((0..=degree).map(scaled).collect());
            let x = Dyadic::new(
                [-255, 1, 255][round % 3].into(),
                random.between(-9, 1) * (round % 50) as i64 * 5,
            );
            let (value, size) = p.estimate(x.to_wide());
            let error = (&Dyadic::from(value) - &p.exact_value(&x)).to_wide();
            assert!(!error.exceeds(p.error_of_estimate(size)));
        }
    }

    #[test]
    fn signs_near_a_rational_root_are_exact() {
        let mut random = Random::new(3);
        for _ in 0..200 {
            let root = rat(random.between(-99, 99), random.between(1, 99));
            let p = through(&mut random, &root);
            let step =
                Rat::new(random_int(&mut random, 2), Int::from(7).pow(random.below(99) as u32));
            let x = root + step;
            assert_eq!(p.sign_at(&x), p.cleared_value(x.numer(), x.denom()).sign());
        }
    }
}
