//! Numbers with a rigorous error bound. They can prove a sign, never a zero.

use num_traits::{Float, One, Signed, ToPrimitive, Zero};

use crate::algebra::budget::spend;
use crate::algebra::univariate::Dyadic;
use crate::algebra::{Int, Rat, Sign};

/// A real number within `radius` of `middle`, in machine floats. After an overflow it proves nothing.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    middle: f64,
    radius: f64,
}

impl Estimate {
    pub const ZERO: Estimate = Estimate { middle: 0.0, radius: 0.0 };
    pub const ONE: Estimate = Estimate { middle: 1.0, radius: 0.0 };

    /// Widens for the rounding of `middle` by a few units, for that of `radius`, and for underflow.
    fn rounded(middle: f64, radius: f64) -> Self {
        let radius = (radius + middle.abs() * 2.0 * f64::EPSILON) * (1.0 + 16.0 * f64::EPSILON);
        Self { middle, radius: radius + 1e-150 }
    }

    pub fn of_integer(value: &Int) -> Self {
        Self::rounded(value.to_f64().unwrap_or(f64::NAN), 0.0)
    }

    pub fn of_rational(value: &Rat) -> Self {
        match (value.numer().to_f64(), value.denom().to_f64()) {
            (Some(n), Some(d)) if n.is_finite() && d.is_finite() => Self::rounded(n / d, 0.0),
            _ => Ball::of_rational(value, 64).estimate(0),
        }
    }

    /// Holds every number from `low` to `high`.
    pub fn between(low: &Rat, high: &Rat) -> Self {
        let (low, high) = (Self::of_rational(low), Self::of_rational(high));
        let spread = (high.middle - low.middle).abs() / 2.0 + low.radius + high.radius;
        Self::rounded((low.middle + high.middle) / 2.0, spread)
    }

    /// Of two small whole numbers.
    pub fn fraction(numerator: usize, denominator: usize) -> Self {
        Self::rounded(numerator as f64 / denominator as f64, 0.0)
    }

    /// The value times 2^`scale`, if its error is below 2^-`accuracy` of it.
    pub fn approximation(self, accuracy: u64, scale: i64) -> Option<Dyadic> {
        let is_sharp = accuracy < 52 && self.middle.abs() > self.radius * (1u64 << accuracy) as f64;
        (is_sharp && self.middle.is_finite()).then(|| {
            let (mantissa, exponent) = decoded(self.middle);
            Dyadic::new(mantissa, exponent + scale)
        })
    }

    /// `None` after an overflow.
    pub fn ball(self) -> Option<Ball> {
        (self.middle.is_finite() && self.radius.is_finite()).then(|| {
            let ((middle, place), (radius, exponent)) =
                (decoded(self.middle), decoded(self.radius));
            let error = Ball { middle: Int::zero(), radius, exponent };
            Ball { middle, radius: Int::zero(), exponent: place }.plus(&error, 56)
        })
    }

    pub fn middle(self) -> f64 {
        self.middle
    }

    pub fn negated(self) -> Self {
        Self { middle: -self.middle, ..self }
    }

    pub fn plus(self, other: Self) -> Self {
        Self::rounded(self.middle + other.middle, self.radius + other.radius)
    }

    pub fn times(self, other: Self) -> Self {
        let spread = self.middle.abs() * other.radius
            + other.middle.abs() * self.radius
            + self.radius * other.radius;
        Self::rounded(self.middle * other.middle, spread)
    }

    pub fn pow(self, exponent: u32) -> Self {
        power(self, exponent, &|a, b| a.times(*b))
    }

    pub fn sign(self) -> Option<Sign> {
        (self.middle.abs() > self.radius).then_some(if self.middle > 0.0 {
            Sign::Positive
        } else {
            Sign::Negative
        })
    }
}

/// A finite float as mantissa · 2^exponent.
fn decoded(value: f64) -> (Int, i64) {
    let (mantissa, exponent, sign) = value.integer_decode();
    (Int::from(mantissa as i64 * i64::from(sign)), exponent.into())
}

/// By squaring; `exponent` is at least 1.
fn power<T: Clone>(base: T, exponent: u32, times: &impl Fn(&T, &T) -> T) -> T {
    (0..exponent.ilog2()).rev().fold(base.clone(), |value, bit| {
        let square = times(&value, &value);
        if exponent >> bit & 1 == 1 { times(&square, &base) } else { square }
    })
}

/// A real number in `(middle ± radius) · 2^exponent`, at any precision.
#[derive(Clone, Debug, Default)]
pub struct Ball {
    middle: Int,
    radius: Int,
    exponent: i64,
}

impl Ball {
    pub fn of_integer(value: &Int, bits: u64) -> Self {
        Self { middle: value.clone(), ..Self::default() }.rounded(bits)
    }

    pub fn of_rational(value: &Rat, bits: u64) -> Self {
        if value.is_integer() {
            return Self::of_integer(value.numer(), bits);
        }
        let shift = (bits + value.denom().bits()).saturating_sub(value.numer().bits());
        spend(100 + (bits / 64 + 1) * (value.denom().bits() / 32 + 1));
        let middle = (value.numer().clone() << shift as usize) / value.denom();
        Self { middle, radius: Int::one(), exponent: -(shift as i64) }.rounded(bits)
    }

    /// Holds every number from `low` to `high`.
    pub fn between(low: &Rat, high: &Rat, bits: u64) -> Self {
        let (low, high) =
            Self::aligned(&Self::of_rational(low, bits), &Self::of_rational(high, bits));
        let radius = (&high.middle - &low.middle).abs() + ((low.radius + high.radius) << 1);
        Self { middle: low.middle + high.middle, radius, exponent: low.exponent - 1 }.rounded(bits)
    }

    fn is_exactly_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    /// The same ball, or a slightly wider one, written with this exponent.
    fn with_exponent(&self, exponent: i64) -> Self {
        let shift = self.exponent.abs_diff(exponent) as usize;
        let (middle, radius) = (self.middle.clone(), self.radius.clone());
        if exponent <= self.exponent {
            Self { middle: middle << shift, radius: radius << shift, exponent }
        } else {
            Self { middle: middle >> shift, radius: (radius >> shift) + Int::from(2), exponent }
        }
    }

    fn aligned(a: &Self, b: &Self) -> (Self, Self) {
        let exponent = a.exponent.min(b.exponent);
        (a.with_exponent(exponent), b.with_exponent(exponent))
    }

    fn rounded(self, bits: u64) -> Self {
        let excess =
            self.middle.bits().saturating_sub(bits).max(self.radius.bits().saturating_sub(24));
        if excess == 0 { self } else { self.with_exponent(self.exponent + excess as i64) }
    }

    /// An exponent e with |value| < 2^e.
    pub fn ceiling(&self) -> i64 {
        self.middle.bits().max(self.radius.bits()) as i64 + 1 + self.exponent
    }

    /// Whether every value in the ball is below 2^`exponent` in size.
    pub fn is_below(&self, exponent: i64) -> bool {
        self.is_exactly_zero() || self.ceiling() < exponent
    }

    /// An exponent e with 2^e ≤ |value|, if the ball is clear of zero.
    pub fn floor(&self) -> Option<i64> {
        let least = self.middle.abs() - &self.radius;
        least.is_positive().then(|| least.bits() as i64 - 1 + self.exponent)
    }

    pub fn plus(&self, other: &Self, bits: u64) -> Self {
        if self.is_exactly_zero() || other.is_exactly_zero() {
            return if self.is_exactly_zero() { other.clone() } else { self.clone() };
        }
        spend(150 + bits / 16);
        let finest = self.ceiling().max(other.ceiling()) - bits as i64;
        let exponent = self.exponent.min(other.exponent).max(finest);
        let (a, b) = (self.with_exponent(exponent), other.with_exponent(exponent));
        Self { middle: a.middle + b.middle, radius: a.radius + b.radius, exponent }
            .rounded(bits + 2)
    }

    pub fn times(&self, other: &Self, bits: u64) -> Self {
        spend(250 + (self.middle.bits() / 64) * (other.middle.bits() / 64));
        let radius =
            self.middle.abs() * &other.radius + (other.middle.abs() + &other.radius) * &self.radius;
        let middle = &self.middle * &other.middle;
        Self { middle, radius, exponent: self.exponent + other.exponent }.rounded(bits)
    }

    pub fn pow(&self, exponent: u32, bits: u64) -> Self {
        power(self.clone(), exponent, &|a, b| a.times(b, bits))
    }

    pub fn sign(&self) -> Option<Sign> {
        (self.middle.abs() > self.radius).then(|| self.middle.sign())
    }

    /// The value, if its error is below 2^-`accuracy` of it.
    pub fn approximation(&self, accuracy: u64) -> Option<Dyadic> {
        let is_sharp = self.middle.abs() > self.radius.clone() << accuracy as usize;
        is_sharp.then(|| Dyadic::new(self.middle.clone(), self.exponent))
    }

    /// The value divided by 2^`scale`.
    pub fn estimate(&self, scale: i64) -> Estimate {
        let short = self.clone().rounded(52);
        let exponent = short.exponent - scale;
        if short.is_exactly_zero() || exponent < -900 {
            return Estimate::rounded(0.0, 0.0);
        }
        let unit = if exponent > 900 {
            f64::NAN
        } else {
            f64::from_bits(((exponent + 1023) as u64) << 52)
        };
        let float = |value: &Int| value.to_f64().unwrap_or(f64::NAN) * unit;
        Estimate::rounded(float(&short.middle), float(&short.radius))
    }
}

/// Bounds on π that differ by less than 2^-`bits`, by Machin's formula.
pub fn pi_bounds(bits: u64) -> (Rat, Rat) {
    let one = Int::one() << (bits as usize + 40);
    // Each term is cut by less than 2, and the tail is less than 1.
    let arctangent_of_inverse = |n: i64| {
        let (mut sum, mut power, mut k) = (Int::zero(), &one / Int::from(n), 0i64);
        while !power.is_zero() {
            spend(200 + bits / 8);
            sum += &power / Int::from((2 * k + 1) * (1 - 2 * (k % 2)));
            power /= Int::from(n * n);
            k += 1;
        }
        (sum, 3 * k + 2)
    };
    let ((a, a_error), (b, b_error)) = (arctangent_of_inverse(5), arctangent_of_inverse(239));
    let middle = a * Int::from(16) - b * Int::from(4);
    let error = Int::from(16 * a_error + 4 * b_error);
    (Rat::new(&middle - &error, one.clone()), Rat::new(middle + error, one))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn a_proved_sign_is_the_true_sign() {
        let mut random = Random::new(1);
        let mut proved = 0;
        for _ in 0..2000 {
            let mut number = || {
                let numerator = Int::from(random.between(-999, 999)) << random.below(90);
                Rat::new(numerator, Int::from(random.between(1, 999)) << random.below(90))
            };
            let (a, b, nudge) = (number(), number(), number() / Rat::from(Int::one() << 60));
            let c = -(&a * &a * &a * &b) + &nudge;
            let truth = nudge.numer().sign();
            let [x, y, z] = [&a, &b, &c].map(Estimate::of_rational);
            let [u, v, w] = [&a, &b, &c].map(|r| Ball::of_rational(r, 100));
            let ball = u.pow(3, 100).times(&v, 100).plus(&w, 100);
            for sign in [x.pow(3).times(y).plus(z).sign(), ball.sign(), ball.estimate(7).sign()] {
                assert!(sign.is_none_or(|s| s == truth));
                proved += usize::from(sign.is_some());
            }
        }
        assert!(proved > 2000);
    }

    #[test]
    fn a_ball_between_two_numbers_holds_both() {
        let mut random = Random::new(2);
        for _ in 0..500 {
            let low = Rat::from(Int::from(random.between(-9, 9)));
            let high = &low + Rat::new(Int::one(), Int::from(random.between(2, 999)));
            let ball = Ball::between(&low, &high, 12);
            let unit = Rat::new(Int::one(), Int::one() << ball.exponent.unsigned_abs() as usize);
            assert!(
                &unit * (&ball.middle - &ball.radius) <= low
                    && high <= unit * (ball.middle + ball.radius)
            );
        }
    }

    #[test]
    fn pi_has_its_known_digits() {
        let digits: Int = "314159265358979323846264338327950288".parse().unwrap();
        let unit = Int::from(10).pow(35);
        let (low, high) = pi_bounds(200);
        assert!(Rat::new(digits.clone(), unit.clone()) < low);
        assert!(high < Rat::new(digits + Int::one(), unit));
    }
}
