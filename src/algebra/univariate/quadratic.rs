//! Roots of degree 2, by the formula.

use super::bracket::Bracket;
use super::dyadic::Dyadic;
use super::{RealAlgebraic, UPoly};
use crate::algebra::{Int, Rat, Sign, budget};
use num_integer::Integer;
use num_traits::{One, Signed};
use std::sync::Arc;

pub fn discriminant(p: &UPoly) -> Int {
    let [c, b, a] = p.coefficients() else { unreachable!("the degree is 2") };
    b * b - ((a * c) << 2)
}

/// The roots of a normalized quadratic, ascending, if they are rational.
pub fn rational_roots(p: &UPoly) -> Option<[Rat; 2]> {
    let discriminant = discriminant(p);
    let root = (!discriminant.is_negative()).then(|| discriminant.sqrt())?;
    let (b, twice_a) = (&p.coefficients()[1], p.leading() << 1);
    (&root * &root == discriminant)
        .then(|| [-b - &root, root - b].map(|top| Rat::new(top, twice_a.clone())))
}

/// The real roots of a square-free, normalized quadratic, ascending.
pub fn roots(p: UPoly) -> Vec<RealAlgebraic> {
    budget::spend(500);
    let discriminant = discriminant(&p);
    if discriminant.is_negative() {
        return Vec::new();
    }
    if let Some(roots) = rational_roots(&p) {
        return roots.map(RealAlgebraic::from).into();
    }
    // The roots are √D / a apart, which is more than two steps of this grid.
    let places = (p.leading().bits() + 2).saturating_sub(discriminant.bits().div_ceil(2));
    let p = Arc::new(p);
    let number = |before| {
        let bracket = bracket(&p, before, places as usize);
        RealAlgebraic::bracketed(p.clone(), bracket).known_irreducible()
    };
    vec![number(Sign::Positive), number(Sign::Negative)]
}

/// The step of the grid 2^-`places` that holds the irrational root of a normalized quadratic that
/// has the sign `before` on its left.
pub fn bracket(p: &UPoly, before: Sign, places: usize) -> Bracket {
    budget::spend(250);
    let scaled = discriminant(p) << (2 * places);
    let root = if before == Sign::Positive { -scaled.sqrt() - Int::one() } else { scaled.sqrt() };
    let steps = (root - (&p.coefficients()[1] << places)).div_floor(&(p.leading() << 1));
    let high = Dyadic::new(&steps + Int::one(), -(places as i64));
    Bracket { low: Dyadic::new(steps, -(places as i64)), high, before }
}
