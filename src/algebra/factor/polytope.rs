//! Factors that the Newton polytope gives away, whatever the degree.
//!
//! The polytope of a product is the Minkowski sum of those of the factors (Ostrowski).

use num_integer::Integer;

use super::Factors;
use crate::algebra::univariate::UPoly;
use crate::algebra::{Int, Monomial, Poly, budget};

/// The factors of a normalized polynomial that no variable divides, if its polytope is a segment,
/// or a triangle that is no multiple of a smaller one.
pub(super) fn factors(p: &Poly) -> Option<Factors> {
    let width = p.max_var()? + 1;
    let (last, _) = p.terms().next_back()?;
    let offset = |monomial: Monomial| -> Vec<i64> {
        budget::spend(30);
        (0..width).map(|v| i64::from(monomial.exponent(v)) - i64::from(last.exponent(v))).collect()
    };
    let length = |offset: &[i64]| offset.iter().fold(0, |length, d| d.gcd(&length));
    let mut step = offset(p.terms().next()?.0);
    let degree = length(&step);
    step.iter_mut().for_each(|d| *d /= degree);
    let mut along = Vec::new();
    for (monomial, c) in p.terms() {
        let offset = offset(monomial);
        let steps = length(&offset);
        if offset.iter().zip(&step).any(|(&d, &unit)| Some(d) != unit.checked_mul(steps)) {
            // Gao, "Absolute irreducibility of polynomials via Newton polytopes".
            return (p.len() == 3 && steps.gcd(&degree) == 1).then(|| vec![(p.clone(), 1)]);
        }
        along.push((steps as usize, c));
    }
    if degree == 1 {
        return Some(vec![(p.clone(), 1)]);
    }
    // A polynomial in one Laurent monomial, which a change of coordinates makes a variable.
    budget::reserve(degree as usize * size_of::<Int>());
    let mut coefficients = vec![Int::default(); degree as usize + 1];
    along.into_iter().for_each(|(steps, c)| coefficients[steps] = c.clone());
    let restore = |(f, multiplicity): (UPoly, usize)| {
        let exponent = |k: i64, unit: i64| (k * unit - unit.min(0) * f.degree() as i64) as u32;
        let term =
            |(k, c): (i64, &Int)| (step.iter().map(|&unit| exponent(k, unit)).collect(), c.clone());
        (Poly::from_terms((0..).zip(f.coefficients()).map(term)), multiplicity as u32)
    };
    Some(UPoly::new(coefficients).factor().into_iter().map(restore).collect())
}
