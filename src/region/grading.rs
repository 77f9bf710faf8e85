//! Weights under which polynomials are homogeneous.

use num_integer::Integer;

use crate::algebra::budget::spend;
use crate::algebra::{Poly, Var};

/// A basis of the integer weights, one for each of `vars`, that make every polynomial homogeneous.
/// Other variables weigh nothing.
pub fn gradings<'a>(polys: impl IntoIterator<Item = &'a Poly>, vars: &[Var]) -> Vec<Vec<i64>> {
    let unit = |i: usize| (0..vars.len()).map(|j| i64::from(i == j)).collect();
    let mut basis: Vec<Vec<i64>> = (0..vars.len()).map(unit).collect();
    for p in polys {
        let mut exponents = p
            .terms()
            .map(|(m, _)| vars.iter().map(|&v| i64::from(m.exponent(v))).collect::<Vec<_>>());
        let Some(first) = exponents.next() else { continue };
        for other in exponents {
            spend(60);
            let excess = |weights: &[i64]| {
                let terms = weights.iter().zip(&other).zip(&first);
                terms.map(|((&w, a), b)| i128::from(w) * i128::from(a - b)).sum::<i128>()
            };
            let Some(place) = basis.iter().position(|weights| excess(weights) != 0) else {
                continue;
            };
            let pivot = basis.remove(place);
            // A weight that overflows is left out, which only costs a shortcut.
            let cancel = |weights: &Vec<i64>| {
                let (own, pivots) =
                    (i64::try_from(excess(weights)).ok()?, i64::try_from(excess(&pivot)).ok()?);
                let pairs = weights.iter().zip(&pivot);
                let mixed =
                    pairs.map(|(w, p)| w.checked_mul(pivots)?.checked_sub(p.checked_mul(own)?));
                let mixed: Vec<i64> = mixed.collect::<Option<_>>()?;
                let common = mixed.iter().fold(0, |g: i64, w| g.gcd(w)) * pivots.signum();
                Some(mixed.iter().map(|w| w / common).collect())
            };
            basis = basis.iter().filter_map(cancel).collect();
            if basis.is_empty() {
                return basis;
            }
        }
    }
    basis
}
