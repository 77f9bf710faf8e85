//! The arithmetic operators: a checked operation on words, with `BigInt` behind it.

use std::iter::{Product, Sum};
use std::mem::take;
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};
use std::ops::{AddAssign, DivAssign, MulAssign, RemAssign, ShlAssign, ShrAssign, SubAssign};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use super::Size::{Big, Small};
use super::{Int, copying, pays_for_call, pays_for_product, pieces, reserve, spend};

// Each of these counts an operation and leaves it to `BigInt`, or else does it in pieces.

fn count_sum(a: &Int, b: &Int) -> Option<Int> {
    spend(10 + a.bits().max(b.bits()) / 64);
    None
}

fn count_product(a: &Int, b: &Int) -> Option<Int> {
    (!pays_for_product(a.bits(), b.bits())).then(|| pieces::product(a, b))
}

pub(super) fn count_division(a: &Int, b: &Int) -> Option<(Int, Int)> {
    let quotient_words = a.bits().saturating_sub(b.bits()) / 64 + 1;
    let units = 50 + quotient_words.saturating_mul(b.bits() / 64 + 8);
    (!pays_for_call(units)).then(|| pieces::div_rem(a, b))
}

fn count_quotient(a: &Int, b: &Int) -> Option<Int> {
    count_division(a, b).map(|(quotient, _)| quotient)
}

fn count_remainder(a: &Int, b: &Int) -> Option<Int> {
    count_division(a, b).map(|(_, rest)| rest)
}

/// The number, to be changed in place. If it is shared, it is copied first.
fn own(n: &mut Arc<BigInt>) -> &mut BigInt {
    if Arc::strong_count(n) > 1 {
        copying(n);
    }
    Arc::make_mut(n)
}

impl Int {
    /// Restores the rule that a value which fits a word is small.
    fn shrink(&mut self) {
        if let Big(n) = &self.0
            && let Some(n) = n.to_i64()
        {
            self.0 = Small(n);
        }
    }
}

macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $checked:ident, $count:ident) => {
        impl $Op<&Int> for &Int {
            type Output = Int;
            #[inline]
            fn $op(self, other: &Int) -> Int {
                fn long(a: &Int, b: &Int) -> Int {
                    if let Some(result) = $count(a, b) {
                        return result;
                    }
                    match (&a.0, &b.0) {
                        (Small(a), Small(b)) => i128::from(*a).$op(i128::from(*b)).into(),
                        (Small(a), Big(b)) => (*a).$op(&**b).into(),
                        (Big(a), Small(b)) => (&**a).$op(*b).into(),
                        (Big(a), Big(b)) => (&**a).$op(&**b).into(),
                    }
                }
                match (&self.0, &other.0) {
                    (Small(a), Small(b)) => a.$checked(*b),
                    _ => None,
                }
                .map_or_else(|| long(self, other), Int::from)
            }
        }

        impl $Assign<&Int> for Int {
            #[inline]
            fn $assign(&mut self, other: &Int) {
                fn in_place(a: &mut Int, b: &Int) {
                    if let Some(result) = $count(a, b) {
                        *a = result;
                        return;
                    }
                    match (&mut a.0, &b.0) {
                        (Big(a), Small(b)) => own(a).$assign(*b),
                        (Big(a), Big(b)) => own(a).$assign(&**b),
                        (Small(_), _) => unreachable!("a word is replaced, not changed in place"),
                    }
                    a.shrink();
                }
                match &self.0 {
                    Big(n) if Arc::strong_count(n) == 1 => in_place(self, other),
                    _ => *self = (&*self).$op(other),
                }
            }
        }

        impl $Assign<Int> for Int {
            #[inline]
            fn $assign(&mut self, other: Int) {
                self.$assign(&other);
            }
        }

        impl $Op<&Int> for Int {
            type Output = Int;
            #[inline]
            fn $op(mut self, other: &Int) -> Int {
                self.$assign(other);
                self
            }
        }

        impl $Op<Int> for Int {
            type Output = Int;
            #[inline]
            fn $op(self, other: Int) -> Int {
                self.$op(&other)
            }
        }

        impl $Op<Int> for &Int {
            type Output = Int;
            #[inline]
            fn $op(self, other: Int) -> Int {
                self.$op(&other)
            }
        }
    };
}
operator!(Add add, AddAssign add_assign, checked_add, count_sum);
operator!(Sub sub, SubAssign sub_assign, checked_sub, count_sum);
operator!(Mul mul, MulAssign mul_assign, checked_mul, count_product);
operator!(Div div, DivAssign div_assign, checked_div, count_quotient);
operator!(Rem rem, RemAssign rem_assign, checked_rem, count_remainder);

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(mut self) -> Int {
        match &mut self.0 {
            Small(n) => return (-i128::from(*n)).into(),
            Big(n) => {
                let n = own(n);
                *n = -take(n);
            }
        }
        self.shrink();
        self
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Shl<usize> for &Int {
    type Output = Int;
    fn shl(self, shift: usize) -> Int {
        match &self.0 {
            Small(0) => Int::zero(),
            Small(n) if shift < 64 => (i128::from(*n) << shift).into(),
            _ => {
                reserve(shift / 8);
                spend(30 + (self.bits() + shift as u64) / 64);
                (&*self.big() << shift).into()
            }
        }
    }
}

/// Rounds down.
impl Shr<usize> for &Int {
    type Output = Int;
    fn shr(self, shift: usize) -> Int {
        match &self.0 {
            Small(n) => (n >> shift.min(63)).into(),
            Big(n) => BigInt::into(copying(n) >> shift),
        }
    }
}

macro_rules! owned_shift {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $most_in_place:expr) => {
        impl $Op<usize> for Int {
            type Output = Int;
            fn $op(mut self, shift: usize) -> Int {
                self.$assign(shift);
                self
            }
        }

        impl $Assign<usize> for Int {
            fn $assign(&mut self, shift: usize) {
                match &mut self.0 {
                    Big(n) if shift < $most_in_place => {
                        spend(10 + n.bits() / 64);
                        own(n).$assign(shift);
                        self.shrink();
                    }
                    _ => *self = (&*self).$op(shift),
                }
            }
        }
    };
}
owned_shift!(Shl shl, ShlAssign shl_assign, 1 << 12);
owned_shift!(Shr shr, ShrAssign shr_assign, usize::MAX);

impl Sum for Int {
    fn sum<I: Iterator<Item = Int>>(terms: I) -> Int {
        terms.fold(Int::zero(), Add::add)
    }
}

impl Product for Int {
    fn product<I: Iterator<Item = Int>>(factors: I) -> Int {
        factors.fold(Int::one(), Mul::mul)
    }
}
