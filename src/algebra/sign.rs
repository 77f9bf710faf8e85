//! Signs, and sets of signs.

use std::cmp::Ordering;
use std::ops::{BitAnd, BitOr, Mul, Neg, Not};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    Negative = -1,
    Zero = 0,
    Positive = 1,
}

impl Sign {
    pub const ALL: [Sign; 3] = [Sign::Negative, Sign::Zero, Sign::Positive];

    /// -1, 0 or 1.
    pub fn value(self) -> i32 {
        self as i32
    }

    /// The place in [`Sign::ALL`].
    pub fn index(self) -> usize {
        (self.value() + 1) as usize
    }

    pub fn is_zero(self) -> bool {
        self == Sign::Zero
    }

    /// The sign of (-1)^`exponent`.
    pub fn alternating(exponent: usize) -> Sign {
        Sign::Negative.pow(exponent)
    }

    pub fn pow(self, exponent: usize) -> Sign {
        match exponent {
            0 => Sign::Positive,
            _ if exponent % 2 == 1 => self,
            _ => self * self,
        }
    }

    pub fn symbol(self) -> char {
        ['-', '0', '+'][self.index()]
    }
}

impl From<Ordering> for Sign {
    fn from(ordering: Ordering) -> Sign {
        Sign::ALL[(ordering as i32 + 1) as usize]
    }
}

impl Mul for Sign {
    type Output = Sign;
    fn mul(self, other: Sign) -> Sign {
        (self.value() * other.value()).cmp(&0).into()
    }
}

impl Neg for Sign {
    type Output = Sign;
    fn neg(self) -> Sign {
        self * Sign::Negative
    }
}

/// A set of signs; the six proper ones are the relations to zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signs(u8);

impl Signs {
    pub const NONE: Signs = Signs(0);
    pub const LESS: Signs = Signs(1);
    pub const EQUAL: Signs = Signs(2);
    pub const AT_MOST: Signs = Signs(3);
    pub const GREATER: Signs = Signs(4);
    pub const UNEQUAL: Signs = Signs(5);
    pub const AT_LEAST: Signs = Signs(6);
    pub const ANY: Signs = Signs(7);

    pub const RELATIONS: [Signs; 6] = [
        Signs::GREATER,
        Signs::LESS,
        Signs::EQUAL,
        Signs::AT_LEAST,
        Signs::AT_MOST,
        Signs::UNEQUAL,
    ];

    /// The place of a proper relation in [`Signs::RELATIONS`].
    pub fn rank(self) -> usize {
        [6, 1, 2, 4, 0, 5, 3, 6][usize::from(self.0 & 7)]
    }

    pub fn contains(self, sign: Sign) -> bool {
        self & sign.into() != Signs::NONE
    }

    pub fn is_within(self, other: Signs) -> bool {
        self & other == self
    }

    pub fn iter(self) -> impl Iterator<Item = Sign> + Clone {
        Sign::ALL.into_iter().filter(move |&s| self.contains(s))
    }

    /// The one sign in the set, if it has just one.
    pub fn only(self) -> Option<Sign> {
        self.iter().next().filter(|&s| self == s.into())
    }

    /// The signs of an odd power, or else of an even one above 0.
    pub fn power(self, is_odd: bool) -> Signs {
        if is_odd { self } else { Signs(self.0 & Signs::AT_LEAST.0 | (self.0 & 1) << 2) }
    }

    /// The relation to zero, in plain syntax.
    pub fn relation(self) -> &'static str {
        ["none", "<", "=", "<=", ">", "!=", ">=", "any"][usize::from(self.0)]
    }

    /// The entry of a condensed sign list (Liang, Jeffrey and Moreno Maza, Section 4).
    pub fn condensed(self) -> &'static str {
        ["", "-", "0", "0-", "+", "<>", "0+", "*"][usize::from(self.0)]
    }
}

impl From<Sign> for Signs {
    fn from(sign: Sign) -> Signs {
        Signs(1 << sign.index())
    }
}

impl FromIterator<Sign> for Signs {
    fn from_iter<I: IntoIterator<Item = Sign>>(signs: I) -> Signs {
        signs.into_iter().fold(Signs::NONE, |set, s| set | s.into())
    }
}

impl BitAnd for Signs {
    type Output = Signs;
    fn bitand(self, other: Signs) -> Signs {
        Signs(self.0 & other.0)
    }
}

impl BitOr for Signs {
    type Output = Signs;
    fn bitor(self, other: Signs) -> Signs {
        Signs(self.0 | other.0)
    }
}

impl Not for Signs {
    type Output = Signs;
    fn not(self) -> Signs {
        Signs(self.0 ^ Signs::ANY.0)
    }
}

/// The signs that a product can have.
impl Mul for Signs {
    type Output = Signs;
    fn mul(self, other: Signs) -> Signs {
        let opposite = other.0 >> 2 | other.0 & 2 | (other.0 & 1) << 2;
        let given = |sign: Sign, signs: u8| if self.contains(sign) { signs } else { 0 };
        let zero = if other == Signs::NONE { 0 } else { Signs::EQUAL.0 };
        Signs(
            given(Sign::Negative, opposite)
                | given(Sign::Zero, zero)
                | given(Sign::Positive, other.0),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_of_signs_multiply_as_their_members_do() {
        for (a, b) in (0..64).map(|k| (Signs(k / 8), Signs(k % 8))) {
            assert_eq!(a * b, a.iter().flat_map(|s| b.iter().map(move |t| s * t)).collect());
            assert_eq!(a.power(false), a.iter().map(|s| s * s).collect());
        }
        assert_eq!(Signs::RELATIONS.map(Signs::rank), [0, 1, 2, 3, 4, 5]);
    }
}
