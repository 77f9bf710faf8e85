//! Division with remainder, and greatest common divisors by Lehmer's method.

use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Size::{Big, Small};
use super::operators::spend_on_division;
use super::{Int, spend};

impl Integer for Int {
    fn div_rem(&self, other: &Int) -> (Int, Int) {
        let Big(n) = &self.0 else { return (self / other, self % other) };
        spend_on_division(self, other);
        let (quotient, rest) = n.div_rem(&other.big());
        (quotient.into(), rest.into())
    }

    fn div_mod_floor(&self, other: &Int) -> (Int, Int) {
        let (quotient, rest) = self.div_rem(other);
        if rest.sign() == -other.sign() {
            (quotient - Int::from(1), rest + other)
        } else {
            (quotient, rest)
        }
    }

    fn div_floor(&self, other: &Int) -> Int {
        self.div_mod_floor(other).0
    }

    fn mod_floor(&self, other: &Int) -> Int {
        self.div_mod_floor(other).1
    }

    #[inline]
    fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => word_gcd(a.unsigned_abs(), b.unsigned_abs()).into(),
            (Big(_), Big(_)) => lehmer(self.abs(), other.abs()),
            (Small(_), Big(_)) => gcd_with_word(other, self),
            (Big(_), Small(_)) => gcd_with_word(self, other),
        }
    }

    fn lcm(&self, other: &Int) -> Int {
        if self.is_zero() { Int::zero() } else { (self / self.gcd(other) * other).abs() }
    }

    fn is_multiple_of(&self, other: &Int) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }

    fn is_even(&self) -> bool {
        match &self.0 {
            Small(n) => n.is_even(),
            Big(n) => n.is_even(),
        }
    }

    fn is_odd(&self) -> bool {
        !self.is_even()
    }
}

/// One division first, because the binary method is slow on numbers of unlike length.
fn word_gcd(a: u64, b: u64) -> u64 {
    match (a.min(b), a.max(b)) {
        (0, large) => large,
        (1, _) => 1,
        (small, large) => small.gcd(&(large % small)),
    }
}

fn gcd_with_word(long: &Int, word: &Int) -> Int {
    match word.to_i64().expect("a word").unsigned_abs() {
        0 => long.abs(),
        1 => 1.into(),
        word => {
            spend(20 + long.bits() / 8);
            word_gcd(word, long.rem_u64(word)).into()
        }
    }
}

/// Runs Euclid's algorithm on the leading words for as long as its quotients are certain, and
/// applies those steps to the whole numbers at once (Knuth, Seminumerical Algorithms, 4.5.2 L).
fn lehmer(a: Int, b: Int) -> Int {
    let (mut a, mut b) = if a < b { (b, a) } else { (a, b) };
    while matches!(b.0, Big(_)) {
        spend(300);
        let shift = a.bits().saturating_sub(124) as usize;
        let top = |n: &Int| (n >> shift).to_i128().expect("124 bits");
        let (mut x, mut y) = (top(&a), top(&b));
        let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1i128];
        while y + r > 0 && y + s > 0 {
            let quotient = (x + p) / (y + r);
            let fits = quotient < 1 << 62 && (q - quotient * s).abs() < 1 << 62;
            if !fits || !(0..y + s).contains(&(x + q - quotient * (y + s))) {
                break;
            }
            [p, q, r, s] = [r, s, p - quotient * r, q - quotient * s];
            (x, y) = (y, x - quotient * y);
        }
        let combine = |u: i128, v: i128| &a * Int::from(u) + &b * Int::from(v);
        (a, b) = if q == 0 { (b.clone(), a % b) } else { (combine(p, q), combine(r, s)) };
    }
    a.gcd(&b)
}
