//! Decimals and simple bounds of real algebraic numbers, for printing.

use super::RealAlgebraic;
use crate::algebra::univariate::rational::{Rounded, power_of_ten};
use crate::algebra::univariate::{compare, decimal, real_roots};
use crate::algebra::{Int, Rat};
use num_integer::Integer;
use num_traits::Zero;
use std::cmp::Ordering;

/// Up to this degree, isolating all roots again is a fair price for simple printed bounds.
const TIDY_DEGREE: usize = 24;

impl RealAlgebraic {
    /// Correctly rounded, such as `2.8284271` or `1.2345678e-30`.
    pub fn decimal(&self, significant_digits: usize) -> String {
        if self.compare_rational(&Rat::zero()).is_eq() {
            return "0".to_owned();
        }
        // The enclosure is far shorter than a unit of the last digit, and rounding is monotonic.
        let mut number = self.clone();
        let (low, high) = number.enclosure(significant_digits as u64 * 10 / 3 + 8);
        let [below, above] =
            [low, high].map(|x| Rounded::new(&x.to_rational(), significant_digits).inexact());
        let rounded = if below == above {
            below
        } else {
            let tie = (below.value() + above.value()) / Int::from(2);
            match number.compare_rational(&tie) {
                Ordering::Less => below,
                Ordering::Equal => return decimal(&tie, significant_digits),
                Ordering::Greater => above,
            }
        };
        let value = rounded.value();
        match number.compare_rational(&value) {
            Ordering::Equal => decimal(&value, significant_digits),
            _ => rounded.text(),
        }
    }

    /// Bounds with few decimal places, for printing: 2 and 3 for √8. A number that is known or
    /// found to be rational gives itself twice.
    pub fn tidy_bounds(&self) -> (Rat, Rat) {
        let all = (self.polynomial.degree() <= TIDY_DEGREE).then(|| real_roots(&self.polynomial));
        let (least, most) = self.bounds();
        let isolates = |low: &Rat, high: &Rat| match &all {
            None => compare(&least, low).is_le() && compare(high, &most).is_le(),
            Some(all) => {
                let from_low = all.iter().filter(|(root, _)| root.compare_rational(low).is_ge());
                from_low.filter(|(root, _)| root.compare_rational(high).is_le()).count() == 1
            }
        };
        let (mut number, mut places) = (self.clone(), 0);
        loop {
            let scale = power_of_ten(places);
            number.refine(scale.bits());
            if let Some(value) = number.known_rational() {
                return (value.clone(), value);
            }
            let (below, _) = number.bounds();
            let steps = (below.numer() * &scale).div_floor(below.denom());
            let at = |step: i64| Rat::new_raw(&steps + Int::from(step), scale.clone());
            let step = match number.compare_rational(&at(1)) {
                Ordering::Less => 0,
                Ordering::Equal => return (at(1).reduced(), at(1).reduced()),
                Ordering::Greater => 1,
            };
            let (low, high) = (at(step), at(step + 1));
            if isolates(&low, &high) {
                return (low.reduced(), high.reduced());
            }
            places += if places < 16 { 1 } else { places / 2 };
        }
    }
}
