//! Weights under which polynomials are homogeneous. Each lets one exponent follow from the others.

use num_integer::Integer;

use crate::algebra::{Poly, budget};

/// Weights of the variables for which some polynomials are each homogeneous.
#[derive(Clone, Debug)]
pub(super) struct Grading {
    /// A place whose weight is not zero here, and is zero in the other gradings of a basis.
    pub dependent: usize,
    pub weights: Vec<i64>,
}

/// Larger weights are not looked for, so that no weighted degree overflows.
const LARGEST_WEIGHT: i128 = 1 << 16;

impl Grading {
    pub fn degree(&self, exponents: impl IntoIterator<Item = i64>) -> i64 {
        self.weights.iter().zip(exponents).map(|(w, e)| w * e).sum()
    }

    /// A basis of the gradings in `vars`. The last variables are preferred as dependent ones.
    pub fn basis(polys: [&Poly; 2], vars: &[usize]) -> Vec<Grading> {
        let unit = |i| Grading {
            dependent: i,
            weights: (0..vars.len()).map(|k| i64::from(k == i)).collect(),
        };
        let mut basis: Vec<Grading> = (0..vars.len()).map(unit).collect();
        for p in polys {
            let Some((first, _)) = p.terms().next() else { continue };
            for (monomial, _) in p.terms() {
                budget::spend((2 * vars.len() * basis.len()) as u64);
                let step =
                    |&v: &usize| i64::from(monomial.exponent(v)) - i64::from(first.exponent(v));
                let excess = |grading: &Grading| grading.degree(vars.iter().map(step));
                if let Some(place) = basis.iter().position(|grading| excess(grading) != 0) {
                    let pivot = basis.remove(place);
                    basis.retain_mut(|grading| {
                        grading.cancel(excess(grading), &pivot, excess(&pivot))
                    });
                }
            }
        }
        basis
    }

    /// Subtracts the multiple of `pivot` that leaves no excess, unless the weights grow too large.
    fn cancel(&mut self, excess: i64, pivot: &Grading, pivot_excess: i64) -> bool {
        let combine = |(&a, &b): (&i64, &i64)| {
            i128::from(a) * i128::from(pivot_excess) - i128::from(b) * i128::from(excess)
        };
        let weights: Vec<i128> = self.weights.iter().zip(&pivot.weights).map(combine).collect();
        let common = weights.iter().fold(0, |common, w| w.gcd(&common));
        self.weights = weights.iter().map(|w| (w / common) as i64).collect();
        weights.iter().all(|w| (w / common).abs() <= LARGEST_WEIGHT)
    }
}
