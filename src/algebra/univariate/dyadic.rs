//! Binary fractions: exact, and added or compared without any gcd.

use super::wide::Wide;
use crate::algebra::{Int, Rat, Sign, budget};
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// `mantissa` · 2^`exponent`, with an odd mantissa unless both are 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Dyadic {
    mantissa: Int,
    exponent: i64,
}

/// ⌊n · 2^`places`⌋.
pub fn shifted(n: &Int, places: i64) -> Int {
    if places >= 0 { n << places as usize } else { n >> places.unsigned_abs() as usize }
}

fn trailing_zeros(n: &Int) -> u64 {
    match n.to_i64() {
        Some(small) => u64::from(small.trailing_zeros()),
        None if n.is_odd() => 0,
        None => n.big().trailing_zeros().unwrap_or(0),
    }
}

impl Dyadic {
    pub fn new(mantissa: Int, exponent: i64) -> Dyadic {
        if mantissa.is_zero() {
            return Dyadic::default();
        }
        match trailing_zeros(&mantissa) {
            0 => Dyadic { mantissa, exponent },
            zeros => {
                Dyadic { mantissa: mantissa >> zeros as usize, exponent: exponent + zeros as i64 }
            }
        }
    }

    pub fn power_of_two(exponent: i64) -> Dyadic {
        Dyadic { mantissa: Int::one(), exponent }
    }

    /// Ends of a closed interval around `x` that agree in about `bits` leading bits.
    pub fn around(x: &Rat, bits: u64) -> (Dyadic, Dyadic) {
        let grid = x.numer().bits() as i64 - (x.denom().bits() + bits) as i64;
        let steps = shifted(x.numer(), -grid).div_floor(x.denom());
        (Dyadic::new(steps.clone(), grid), Dyadic::new(steps + Int::one(), grid))
    }

    pub fn mantissa(&self) -> &Int {
        &self.mantissa
    }

    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    pub fn sign(&self) -> Sign {
        self.mantissa.sign()
    }

    pub fn abs(&self) -> Dyadic {
        Dyadic { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }

    /// The e with 2^(e - 1) ≤ |x| < 2^e; 0 for zero.
    pub fn magnitude(&self) -> i64 {
        self.mantissa.bits() as i64 + self.exponent
    }

    /// x · 2^`places`.
    pub fn shift(&self, places: i64) -> Dyadic {
        Dyadic::new(self.mantissa.clone(), self.exponent + places)
    }

    /// ⌊x / 2^`grid`⌋.
    pub fn in_units(&self, grid: i64) -> Int {
        shifted(&self.mantissa, self.exponent - grid)
    }

    /// The greatest multiple of 2^`grid` that is at most this.
    pub fn floor(&self, grid: i64) -> Dyadic {
        if grid <= self.exponent { self.clone() } else { Dyadic::new(self.in_units(grid), grid) }
    }

    /// The quotient by a number that is not zero, to about `bits` bits.
    pub fn divide(&self, divisor: &Dyadic, bits: u64) -> Dyadic {
        let below = divisor.magnitude() - bits as i64 - 2;
        let grid = self.magnitude() - divisor.magnitude() - bits as i64;
        Dyadic::new(self.in_units(grid + below) / divisor.in_units(below), grid)
    }

    /// The k-th root of a positive number, rounded down to about `bits` bits. It is monotonic.
    pub fn root(&self, k: usize, bits: u64) -> Dyadic {
        let grid = (self.magnitude() - 1).div_euclid(k as i64) - bits as i64;
        let power = self.in_units(grid * k as i64);
        budget::spend(100 + power.bits().pow(2) / 256);
        Dyadic::new(power.big().nth_root(k as u32).into(), grid)
    }

    pub fn compare_rational(&self, other: &Rat) -> Ordering {
        let scaled = Dyadic::new(&self.mantissa * other.denom(), self.exponent);
        scaled.cmp(&Dyadic::new(other.numer().clone(), 0))
    }

    pub fn to_rational(&self) -> Rat {
        let denominator = Int::one() << (-self.exponent).max(0) as usize;
        Rat::new_raw(shifted(&self.mantissa, self.exponent.max(0)), denominator)
    }

    pub fn to_wide(&self) -> Wide {
        let mantissa = Wide::from(&self.mantissa);
        Wide::new(mantissa.fraction, mantissa.exponent + self.exponent)
    }
}

impl From<Wide> for Dyadic {
    fn from(x: Wide) -> Dyadic {
        Dyadic::new(Int::from((x.fraction * (1u64 << 52) as f64) as i64), x.exponent - 52)
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Dyadic) -> Ordering {
        let size = |x: &Dyadic| x.magnitude() * i64::from(x.sign().value());
        let rough = (self.sign(), size(self)).cmp(&(other.sign(), size(other)));
        rough.then_with(|| match self.exponent.cmp(&other.exponent) {
            Ordering::Less => self.mantissa.cmp(&other.in_units(self.exponent)),
            Ordering::Equal => self.mantissa.cmp(&other.mantissa),
            Ordering::Greater => self.in_units(other.exponent).cmp(&other.mantissa),
        })
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Dyadic) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Dyadic {
    type Output = Dyadic;
    fn add(self, other: &Dyadic) -> Dyadic {
        let (fine, coarse) =
            if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        Dyadic::new(coarse.in_units(fine.exponent) + &fine.mantissa, fine.exponent)
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;
    fn sub(self, other: &Dyadic) -> Dyadic {
        self + &-other
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;
    fn mul(self, other: &Dyadic) -> Dyadic {
        Dyadic::new(&self.mantissa * &other.mantissa, self.exponent + other.exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;
    fn neg(self) -> Dyadic {
        Dyadic { mantissa: -&self.mantissa, exponent: self.exponent }
    }
}
