//! Simple rationals between two others, and decimals.

use crate::algebra::{Int, Rat};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::cmp::Ordering;

/// The order of two rationals. `Ratio`'s own recurses along their continued fractions, which is
/// slow, and overflows the stack where they are long and close.
pub fn compare(x: &Rat, y: &Rat) -> Ordering {
    (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
}

/// Strictly between `low` and `high`, where `None` is infinite: the integer nearest 0, or else the
/// fraction with the least denominator.
pub fn simplest_between(low: Option<&Rat>, high: Option<&Rat>) -> Rat {
    match (low, high) {
        (Some(low), _) if !low.is_negative() => simplest_above(low, high),
        (_, Some(high)) if !high.is_positive() => {
            -simplest_above(&-high, low.map(|low| -low).as_ref())
        }
        _ => Rat::zero(),
    }
}

/// Follows the continued fractions of both ends until they part. `low` is not negative.
fn simplest_above(low: &Rat, high: Option<&Rat>) -> Rat {
    debug_assert!(high.is_none_or(|high| compare(low, high).is_lt()));
    let parts = |x: &Rat| (x.numer().clone(), x.denom().clone());
    let (mut low, mut high) = (parts(low), high.map_or((Int::one(), Int::zero()), parts));
    let (mut last, mut before) = ((Int::one(), Int::zero()), (Int::zero(), Int::one()));
    loop {
        let (whole, low_rest) = low.0.div_rem(&low.1);
        let high_rest = high.0 - &whole * &high.1;
        let parted = high_rest > high.1 || high.1.is_zero();
        let digit = if parted { whole + Int::one() } else { whole };
        before.0.add_mul(&digit, &last.0);
        before.1.add_mul(&digit, &last.1);
        if parted {
            return Rat::new_raw(before.0, before.1);
        }
        (last, before) = (before, last);
        (low, high) = ((high.1, high_rest), (low.1, low_rest));
    }
}

pub(super) fn power_of_ten(exponent: u64) -> Int {
    Int::from(10).pow(exponent as u32)
}

/// A number that is not zero, rounded: its sign, its digits, and the exponent of the first one.
#[derive(PartialEq)]
pub(super) struct Rounded {
    negative: bool,
    digits: Int,
    exponent: i64,
    exact: bool,
}

impl Rounded {
    /// To the nearest number with `count` digits; a tie goes to the even one.
    pub fn new(x: &Rat, count: usize) -> Rounded {
        let (size, count) = (x.numer().abs(), count.max(1) as i64);
        let bits = size.bits() as i64 - x.denom().bits() as i64;
        let mut exponent = (bits * 301_029_996).div_euclid(1_000_000_000);
        let least = power_of_ten(count as u64 - 1);
        let most = &least * Int::from(10);
        loop {
            let power = power_of_ten((count - 1 - exponent).unsigned_abs());
            let (top, bottom) = if exponent < count {
                (&size * power, x.denom().clone())
            } else {
                (size.clone(), x.denom() * power)
            };
            let (mut digits, rest) = top.div_rem(&bottom);
            if digits < least || digits >= most {
                exponent += if digits < least { -1 } else { 1 };
                continue;
            }
            let (exact, twice) = (rest.is_zero(), rest << 1);
            if twice > bottom || (twice == bottom && digits.is_odd()) {
                digits += Int::one();
            }
            if digits == most {
                (digits, exponent) = (least, exponent + 1);
            }
            return Rounded { negative: x.is_negative(), digits, exponent, exact };
        }
    }

    /// The same digits, standing for a number that they do not give exactly.
    pub fn inexact(self) -> Rounded {
        Rounded { exact: false, ..self }
    }

    pub fn value(&self) -> Rat {
        let places = self.digits.to_string().len() as i64 - 1 - self.exponent;
        let power = power_of_ten(places.unsigned_abs());
        let digits = if self.negative { -&self.digits } else { self.digits.clone() };
        if places > 0 { Rat::new(digits, power) } else { (digits * power).into() }
    }

    /// Trailing zeros stay unless the digits are exact, so that `2.0000000` is never 2.
    pub fn text(&self) -> String {
        let all = self.digits.to_string();
        let digits = if self.exact { all.trim_end_matches('0') } else { &all };
        let with_point = |whole: usize| match digits.split_at_checked(whole) {
            Some((whole, rest)) if !rest.is_empty() => format!("{whole}.{rest}"),
            _ => format!("{digits:0<whole$}"),
        };
        let size = match self.exponent {
            e @ -5..0 => format!("0.{}{digits}", "0".repeat((-e - 1) as usize)),
            e if (0..all.len() as i64).contains(&e) => with_point(e as usize + 1),
            e => format!("{}e{e}", with_point(1)),
        };
        if self.negative { format!("-{size}") } else { size }
    }
}

/// `x` correctly rounded, such as `0.75`, `0.33333333` or `1.2345678e-30`.
pub fn decimal(x: &Rat, significant_digits: usize) -> String {
    if x.is_zero() { "0".to_owned() } else { Rounded::new(x, significant_digits).text() }
}

#[cfg(test)]
mod tests {
    use super::super::samples::rat;
    use super::*;
    use crate::algebra::random::Random;

    #[test]
    fn nothing_between_is_simpler() {
        let mut random = Random::new(4);
        for _ in 0..300 {
            let low = rat(random.between(-40, 40), random.between(1, 12));
            let high = &low + rat(random.between(1, 9), random.between(1, 30));
            let by_simplicity = (1..)
                .flat_map(|d| (0..50 * d).flat_map(move |n| [rat(n, d), rat(-n, d)]))
                .find(|x| low < *x && *x < high);
            assert_eq!(Some(simplest_between(Some(&low), Some(&high))), by_simplicity);
        }
        assert_eq!(simplest_between(None, None), rat(0, 1));
        assert_eq!(simplest_between(Some(&rat(2, 1)), None), rat(3, 1));
        assert_eq!(simplest_between(None, Some(&rat(0, 1))), rat(-1, 1));
    }

    #[test]
    fn decimals_are_correctly_rounded() {
        for (n, d, digits, text) in [
            (3, 4, 8, "0.75"),
            (-2, 3, 8, "-0.66666667"),
            (1200, 1, 8, "1200"),
            (999_999_999, 1_000_000_000, 8, "1.0000000"),
            (123_456_789, 1, 8, "1.2345679e8"),
            (1, 30_000_000, 3, "3.33e-8"),
            (1, 800, 2, "0.0012"),
            (0, 1, 8, "0"),
        ] {
            assert_eq!(decimal(&rat(n, d), digits), text);
        }
    }
}
