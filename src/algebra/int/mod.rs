//! Integers that stay in a machine word until they overflow.

mod euclid;
mod operators;
mod pieces;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::{BigInt, ParseBigIntError, ToBigInt};
use num_traits::{Num, One, Signed, ToPrimitive, Zero};

use super::Sign;
use super::budget::{pace, reserve, spend};
use Size::{Big, Small};
use pieces::{LONGEST_CALL, LONGEST_WRITTEN_BITS};

pub type Rat = num_rational::Ratio<Int>;

/// An integer of any size. Operations on big ones count their own work.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Size);

/// A value that fits `i64` is always `Small`. Clones share a big one.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Size {
    Small(i64),
    Big(Arc<BigInt>),
}

/// Announces a copy of the number.
fn copying(n: &BigInt) -> &BigInt {
    reserve(100 + n.bits() as usize / 8);
    n
}

/// Counts one call of `BigInt`, unless it is too long to be made.
fn pays_for_call(units: u64) -> bool {
    let is_short = units <= LONGEST_CALL;
    if is_short {
        spend(units);
    }
    is_short
}

fn pays_for_product(bits: u64, other_bits: u64) -> bool {
    let (short, long) = (bits.min(other_bits) / 64 + 1, bits.max(other_bits) / 64 + 1);
    if short + long > 1 << 10 {
        reserve(((short + long) as usize).saturating_mul(32));
    }
    // Karatsuba's method takes over at 32 words.
    pays_for_call(long.saturating_mul(short.min((32 * short).isqrt())).saturating_add(30))
}

impl Int {
    /// Its relation to zero.
    #[inline]
    pub fn sign(&self) -> Sign {
        match &self.0 {
            Small(n) => n.cmp(&0).into(),
            Big(n) if n.is_negative() => Sign::Negative,
            Big(_) => Sign::Positive,
        }
    }

    /// The length of the absolute value; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// A power, with 0^0 = 1.
    pub fn pow(&self, exponent: u32) -> Int {
        if let Some(power) = self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            return power.into();
        }
        let half = self.bits().saturating_mul(exponent.into()) / 2;
        match pays_for_product(half, half) {
            true => self.big().pow(exponent).into(),
            false => pieces::power(self, exponent),
        }
    }

    /// A copy as a `BigInt`.
    pub fn to_big(&self) -> BigInt {
        self.big().into_owned()
    }

    /// The value as a `BigInt`, borrowed if it is one.
    pub fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The floor of the square root of a non-negative integer.
    pub fn sqrt(&self) -> Int {
        match &self.0 {
            Small(n) => n.isqrt().into(),
            Big(n) if pays_for_product(4 * n.bits(), n.bits()) => n.sqrt().into(),
            Big(_) => pieces::sqrt(self),
        }
    }

    /// Adds `a * b`.
    #[inline]
    pub fn add_mul(&mut self, a: &Int, b: &Int) {
        if let (Small(sum), Small(a), Small(b)) = (&self.0, &a.0, &b.0) {
            *self = (i128::from(*sum) + i128::from(*a) * i128::from(*b)).into();
        } else {
            *self += a * b;
        }
    }

    /// The remainder in `0..modulus`.
    #[inline]
    pub fn rem_u64(&self, modulus: u64) -> u64 {
        let rest = match &self.0 {
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => n.iter_u64_digits().rev().fold(0, |rest, word| {
                ((u128::from(rest) << 64 | u128::from(word)) % u128::from(modulus)) as u64
            }),
        };
        if self.is_negative() && rest != 0 { modulus - rest } else { rest }
    }

    /// The words of the absolute value, least significant first.
    pub fn words(&self) -> Vec<u64> {
        match &self.0 {
            Small(n) => vec![n.unsigned_abs()],
            Big(n) => copying(n).iter_u64_digits().collect(),
        }
    }

    /// The integer with these words of absolute value, least significant first.
    pub fn from_words(negative: bool, words: &[u64]) -> Int {
        let words = &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)];
        match *words {
            [] => Int::zero(),
            [word] => (if negative { -i128::from(word) } else { word.into() }).into(),
            _ => {
                reserve(100 + 8 * words.len());
                let mut halves = Vec::with_capacity(2 * words.len());
                halves.extend(words.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]));
                let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
                BigInt::new(sign, halves).into()
            }
        }
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(n: i64) -> Int {
        Int(Small(n))
    }
}

macro_rules! from_primitives {
    ($($type:ty),*) => {$(
        impl From<$type> for Int {
            #[inline]
            fn from(n: $type) -> Int {
                Int(n.to_i64().map_or_else(|| Big(Arc::new(n.into())), Small))
            }
        }
    )*};
}
from_primitives!(i32, u32, u64, usize, i128, u128, BigInt);

impl From<&Int> for Int {
    fn from(n: &Int) -> Int {
        n.clone()
    }
}

impl ToBigInt for Int {
    fn to_bigint(&self) -> Option<BigInt> {
        Some(self.to_big())
    }
}

impl ToPrimitive for Int {
    #[inline]
    fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    fn to_i128(&self) -> Option<i128> {
        match &self.0 {
            Small(n) => Some((*n).into()),
            Big(n) => n.to_i128(),
        }
    }

    fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.to_u64()
    }

    /// The nearest float, which may be infinite.
    #[inline]
    fn to_f64(&self) -> Option<f64> {
        match &self.0 {
            Small(n) => Some(*n as f64),
            Big(n) => n.to_f64(),
        }
    }
}

impl Default for Int {
    fn default() -> Int {
        Int::zero()
    }
}

impl Zero for Int {
    #[inline]
    fn zero() -> Int {
        Int(Small(0))
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }
}

impl One for Int {
    #[inline]
    fn one() -> Int {
        Int(Small(1))
    }

    #[inline]
    fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }
}

impl Signed for Int {
    fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    fn abs_sub(&self, other: &Int) -> Int {
        (self - other).max(Int::zero())
    }

    fn signum(&self) -> Int {
        self.sign().value().into()
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.sign() == Sign::Positive
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.sign() == Sign::Negative
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(_), Small(_)) => self.sign().cmp(&Sign::Zero),
            (Small(_), Big(_)) => Sign::Zero.cmp(&other.sign()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Num for Int {
    type FromStrRadixErr = ParseBigIntError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Int, ParseBigIntError> {
        match i64::from_str_radix(text, radix) {
            Ok(n) => Ok(n.into()),
            Err(_) => BigInt::from_str_radix(text, radix).map(Int::from),
        }
    }
}

impl FromStr for Int {
    type Err = ParseBigIntError;

    fn from_str(text: &str) -> Result<Int, ParseBigIntError> {
        Int::from_str_radix(text, 10)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => fmt::Display::fmt(n, out),
            Big(n) if n.bits() <= LONGEST_WRITTEN_BITS => {
                pace(100 + (n.bits() / 64).pow(2));
                fmt::Display::fmt(n, out)
            }
            Big(n) => {
                let mut digits = String::new();
                pieces::write(&self.abs(), 0, &mut digits)?;
                out.pad_integral(n.is_positive(), "", &digits)
            }
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
