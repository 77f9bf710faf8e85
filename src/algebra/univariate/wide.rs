//! Floating point with an exponent that neither overflows nor underflows.

use crate::algebra::{Int, Sign};
use num_traits::ToPrimitive;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Bounds the relative error of one operation on [`Wide`] numbers, or of one conversion to them.
pub const ROUNDING: f64 = f64::EPSILON;

/// 2^`exponent`, for an exponent up to 1023; 0 below the normal range.
#[inline]
pub fn power_of_two(exponent: i64) -> f64 {
    debug_assert!(exponent <= 1023);
    f64::from_bits(((exponent + 1023).max(0) as u64) << 52)
}

/// `fraction` · 2^`exponent`, where the fraction is 0 or has a size in [1, 2).
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    pub fraction: f64,
    pub exponent: i64,
}

impl Wide {
    pub const ZERO: Wide = Wide { fraction: 0.0, exponent: i64::MIN / 4 };
    pub const ONE: Wide = Wide { fraction: 1.0, exponent: 0 };

    /// `value` · 2^`exponent`, for a value that is 0 or normal.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Wide {
        const FIELD: u64 = 0x7ff << 52;
        if value == 0.0 {
            return Wide::ZERO;
        }
        debug_assert!(value.is_normal());
        let bits = value.to_bits();
        Wide {
            fraction: f64::from_bits(bits & !FIELD | 1023 << 52),
            exponent: exponent + ((bits & FIELD) >> 52) as i64 - 1023,
        }
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub fn sign(self) -> Sign {
        self.fraction.partial_cmp(&0.0).map_or(Sign::Zero, Sign::from)
    }

    pub fn abs(self) -> Wide {
        Wide { fraction: self.fraction.abs(), ..self }
    }

    /// Whether this is greater than `other` in absolute value.
    pub fn exceeds(self, other: Wide) -> bool {
        (self.exponent, self.fraction.abs()) > (other.exponent, other.fraction.abs())
    }

    /// With a relative error of at most `exponent` roundings.
    pub fn pow(self, exponent: usize) -> Wide {
        match exponent {
            0 => Wide::ONE,
            1 => self,
            _ if exponent % 2 == 1 => (self * self).pow(exponent / 2) * self,
            _ => (self * self).pow(exponent / 2),
        }
    }

    /// x / 2^`exponent`, which must not overflow; 0 if that underflows.
    #[inline]
    pub fn in_units(self, exponent: i64) -> f64 {
        self.fraction * power_of_two(self.exponent - exponent)
    }

    /// Infinite or 0 outside the range of `f64`.
    pub fn to_f64(self) -> f64 {
        let exponent = self.exponent.clamp(-2000, 2000);
        self.fraction * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }
}

impl From<f64> for Wide {
    fn from(value: f64) -> Wide {
        Wide::new(value, 0)
    }
}

impl From<&Int> for Wide {
    #[inline]
    fn from(n: &Int) -> Wide {
        if let Some(small) = n.to_i64() {
            return Wide::new(small as f64, 0);
        }
        let big = n.big();
        let mut words = big.iter_u64_digits().rev();
        let two = (0..2).fold(0, |two, _| two << 64 | u128::from(words.next().unwrap_or(0)));
        let top = (two << two.leading_zeros() >> 65) as i64 * i64::from(n.sign().value());
        Wide::new(top as f64, n.bits() as i64 - 63)
    }
}

impl Add for Wide {
    type Output = Wide;
    #[inline]
    fn add(self, other: Wide) -> Wide {
        let exponent = self.exponent.max(other.exponent);
        Wide::new(self.in_units(exponent) + other.in_units(exponent), exponent)
    }
}

impl Neg for Wide {
    type Output = Wide;
    fn neg(self) -> Wide {
        Wide { fraction: -self.fraction, ..self }
    }
}

impl Sub for Wide {
    type Output = Wide;
    fn sub(self, other: Wide) -> Wide {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Wide;
    #[inline]
    fn mul(self, other: Wide) -> Wide {
        Wide::new(self.fraction * other.fraction, self.exponent + other.exponent)
    }
}

/// The divisor is not zero.
impl Div for Wide {
    type Output = Wide;
    fn div(self, other: Wide) -> Wide {
        Wide::new(self.fraction / other.fraction, self.exponent - other.exponent)
    }
}
