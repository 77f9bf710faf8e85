//! Decimal digits to exact numbers.

use num_traits::{One, Zero};

use crate::algebra::{Int, budget};
use crate::syntax::error::Read;
use crate::syntax::limits::{DIGITS, Limit};
use crate::syntax::scan::count_digits;

/// Digits that always fit a machine word.
const WORD: usize = 19;

/// A number as the lexer found it: digits before the point, digits after it, and the exponent.
pub fn parts(text: &str) -> (&str, &str, &str) {
    let (whole, rest) = text.split_at(count_digits(text));
    let rest = rest.trim_start_matches('.');
    let (fraction, rest) = rest.split_at(count_digits(rest));
    (whole, fraction, rest.trim_start_matches(['e', 'E', '*', '^', '+']))
}

/// The numerator, and a denominator that is a power of ten.
pub fn value(text: &str) -> Read<(Int, Int)> {
    if text.len() <= WORD && count_digits(text) == text.len() {
        return Ok((word(text.as_bytes()).into(), Int::one()));
    }
    let (whole, fraction, exponent) = parts(text);
    let fraction = fraction.trim_end_matches('0');
    let length = whole.len() + fraction.len();
    let exponent = if exponent.is_empty() { Ok(0) } else { exponent.parse::<i32>() };
    let shift = i64::from(exponent.map_err(|_| Limit::Digits.passed())?) - fraction.len() as i64;
    Limit::Digits.require((length as i64 + shift.max(0)).max(-shift) <= DIGITS as i64)?;
    let digits = match fraction {
        "" => integer(whole.as_bytes()),
        _ => integer([whole, fraction].concat().as_bytes()),
    };
    let scale = || Int::from(10).pow(shift.unsigned_abs() as u32);
    Ok(match shift {
        _ if shift == 0 || digits.is_zero() => (digits, Int::one()),
        1.. => (digits * scale(), Int::one()),
        _ => (digits, scale()),
    })
}

/// The value of at most [`WORD`] digits, eight at a time by adding neighbours in one word.
fn word(digits: &[u8]) -> u64 {
    let (octets, rest) = digits.as_chunks::<8>();
    let eight = |octet: &[u8; 8]| {
        let ones = u64::from_le_bytes(*octet) & 0x0f0f_0f0f_0f0f_0f0f;
        let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff
    };
    let high = octets.iter().fold(0, |value, octet| value * 100_000_000 + eight(octet));
    rest.iter().fold(high, |value, digit| value * 10 + u64::from(digit - b'0'))
}

fn integer(digits: &[u8]) -> Int {
    /// Horner's rule is quadratic, so past this many digits halves are joined by one product.
    const LONG: usize = 20_000;
    match digits.len() {
        ..=WORD => word(digits).into(),
        length @ LONG.. => {
            let (high, low) = digits.split_at(length / 2);
            integer(high) * Int::from(10).pow(low.len() as u32) + integer(low)
        }
        length => {
            budget::spend((length / WORD).pow(2) as u64);
            let mut words = Vec::with_capacity(length / WORD + 1);
            for chunk in digits.rchunks(WORD).rev() {
                let mut carry = word(chunk);
                for word in &mut words {
                    let product = u128::from(*word) * 10u128.pow(WORD as u32) + u128::from(carry);
                    (*word, carry) = (product as u64, (product >> 64) as u64);
                }
                words.push(carry);
            }
            Int::from_words(false, &words)
        }
    }
}
