//! A polynomial on a plane through parameter space, in floating point.

use std::collections::BTreeMap;

use num_traits::One;

use crate::algebra::{Int, Poly, Sign, Var};
use crate::report::exact::quotient_f64;

/// A sum this much smaller than its terms is taken for zero.
const CANCELLED: f64 = 1e-13;

/// A positive multiple of the polynomial: for each power of x, descending, the terms in y.
#[derive(Clone, Debug)]
pub struct OnPlane(Vec<(u32, Vec<(u32, f64)>)>);

/// The polynomial along a line of constant y: powers of x, descending, with their coefficients.
pub struct OnRow(Vec<(u32, f64)>);

impl OnPlane {
    /// The variables other than the two `axes` have their `values`.
    pub fn new(p: &Poly, axes: [Var; 2], values: &[f64]) -> Self {
        let unit = Int::one() << p.max_bits().saturating_sub(400) as usize;
        let mut sums: BTreeMap<[u32; 2], (f64, f64)> = BTreeMap::new();
        for (monomial, coefficient) in p.terms() {
            let others = monomial.powers().filter(|(v, _)| !axes.contains(v));
            let powers: f64 = others.map(|(v, exponent)| values[v].powi(exponent as i32)).product();
            let value = quotient_f64(coefficient, &unit) * powers;
            let (sum, size) = sums.entry(axes.map(|v| monomial.exponent(v))).or_default();
            *sum += value;
            *size += value.abs();
        }
        let terms: Vec<_> = sums
            .into_iter()
            .rev()
            .filter(|(_, (sum, size))| sum.abs() > size * CANCELLED)
            .collect();
        let columns = terms.chunk_by(|a, b| a.0[0] == b.0[0]);
        Self(
            columns
                .map(|same| {
                    (same[0].0[0], same.iter().map(|([_, k], (sum, _))| (*k, *sum)).collect())
                })
                .collect(),
        )
    }

    pub fn row(&self, y: f64) -> OnRow {
        OnRow(
            self.0
                .iter()
                .map(|(power, terms)| (*power, horner(terms.iter().copied(), y)))
                .collect(),
        )
    }

    /// The sign, with a value that is lost in rounding taken for zero.
    pub fn sign(&self, x: f64, y: f64) -> Sign {
        let sizes = self.0.iter().map(|(power, terms)| {
            (*power, horner(terms.iter().map(|&(k, c)| (k, c.abs())), y.abs()))
        });
        let (value, size) = (self.row(y).at(x), horner(sizes, x.abs()));
        if value.abs() <= size * CANCELLED && size.is_finite() { Sign::Zero } else { sign(value) }
    }
}

impl OnRow {
    pub fn at(&self, x: f64) -> f64 {
        horner(self.0.iter().copied(), x)
    }
}

pub fn sign(value: f64) -> Sign {
    value.partial_cmp(&0.0).map_or(Sign::Zero, Sign::from)
}

/// Horner's rule for terms of descending powers, with gaps.
fn horner(mut terms: impl Iterator<Item = (u32, f64)>, x: f64) -> f64 {
    let raise =
        |value: f64, power: u32| if power == 1 { value * x } else { value * x.powi(power as i32) };
    let Some(first) = terms.next() else { return 0.0 };
    let (last, value) =
        terms.fold(first, |(above, value), (power, c)| (power, raise(value, above - power) + c));
    raise(value, last)
}
