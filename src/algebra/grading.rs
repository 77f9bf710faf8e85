//! Weights under which polynomials are homogeneous. Each lets one exponent follow from the others.

use num_integer::Integer;

use super::{Poly, Var, budget};

/// Weights of the variables for which some polynomials are each homogeneous.
#[derive(Clone, Debug)]
pub struct Grading {
    /// A place whose weight is not zero here, and is zero in the other gradings of a basis.
    pub dependent: usize,
    pub weights: Vec<i64>,
}

/// Larger weights are not looked for, so that no weighted degree overflows.
const LARGEST_WEIGHT: i128 = 1 << 16;

impl Grading {
    pub fn degree(&self, exponents: impl IntoIterator<Item = impl Into<i64>>) -> i64 {
        self.weights.iter().zip(exponents).map(|(w, e)| w * e.into()).sum()
    }

    /// The exponent of the dependent variable that brings a monomial without it to this degree.
    pub fn complete(&self, degree: i64, exponents: impl IntoIterator<Item = u32>) -> Option<u32> {
        let lack = degree - self.degree(exponents);
        let (exponent, rest) = lack.div_rem(&self.weights[self.dependent]);
        exponent.try_into().ok().filter(|_| rest == 0)
    }

    /// The variables after the first that no grading makes dependent.
    pub fn free(basis: &[Grading], vars: &[Var]) -> impl DoubleEndedIterator<Item = Var> {
        let is_free = move |&i: &usize| basis.iter().all(|grading| grading.dependent != i);
        (1..vars.len()).filter(is_free).map(move |i| vars[i])
    }

    /// Independent gradings in `vars`. The last are preferred as dependent, and the first never is.
    pub fn basis(polys: &[&Poly], vars: &[Var]) -> Vec<Grading> {
        let unit = |i| Grading {
            dependent: i,
            weights: (0..vars.len()).map(|k| i64::from(k == i)).collect(),
        };
        let mut basis: Vec<Grading> = (0..vars.len()).map(unit).collect();
        for p in polys {
            let Some((first, _)) = p.terms().next() else { continue };
            for (monomial, _) in p.terms() {
                if basis.is_empty() {
                    break;
                }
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
        basis.retain(|grading| grading.dependent != 0);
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
