//! The real roots of a polynomial, isolated or only counted.

mod bernstein;
mod changes;
mod descartes;
mod integer_roots;
mod model;
mod positive;
mod rolle;
mod taylor;
#[cfg(test)]
mod tests;

use super::bracket::Bracket;
use super::dyadic::Dyadic;
use super::{RealAlgebraic, UPoly, quadratic};
use crate::algebra::{Int, Rat, Sign, budget};
use num_traits::Zero;
use std::sync::Arc;

/// The changes of sign among the coefficients from which a search for integer roots pays.
const MANY_VARIATIONS: usize = 16;

/// The distinct real roots of a polynomial that is not zero, ascending, with multiplicities.
///
/// The bounds of two roots share at most an end, and no end of an open interval is a root of `p`.
pub fn real_roots(p: &UPoly) -> Vec<(RealAlgebraic, usize)> {
    if let [constant, lead] = p.coefficients() {
        budget::spend(100);
        return vec![(Rat::new(-constant, lead.clone()).into(), 1)];
    }
    let zero = (p.order() > 0).then(|| (Rat::zero().into(), p.order()));
    merge(nonzero_roots(p, true), zero.into_iter())
}

/// Those of [`real_roots`] that are positive, for about half the work.
pub fn positive_roots(p: &UPoly) -> Vec<(RealAlgebraic, usize)> {
    nonzero_roots(p, false)
}

/// For each multiplicity that occurs, ascending: it, the distinct real roots, and all distinct roots.
pub fn count_roots(p: &UPoly) -> Vec<(usize, usize, usize)> {
    let count = |(part, multiplicity): (UPoly, usize)| {
        let rest = part.without_zero_root();
        let stride = rest.stride().max(1);
        // x → x^k is one to one on the line for odd k, and two to one onto (0, ∞) for even k.
        let (integers, rest) = split_off_integers(rest.deflate(stride), stride % 2 == 1);
        let found = integers.len() + positive::brackets(&rest).len();
        let others =
            if stride % 2 == 1 { positive::brackets(&rest.reflect()).len() } else { found };
        (multiplicity, found + others + part.order(), part.degree())
    };
    p.square_free().into_iter().map(count).collect()
}

fn nonzero_roots(p: &UPoly, with_negative: bool) -> Vec<(RealAlgebraic, usize)> {
    budget::spend(200);
    let mut roots = Vec::new();
    for (part, multiplicity) in p.without_zero_root().square_free() {
        let (integers, rest) = split_off_integers(part, with_negative);
        let integers = integers.into_iter().map(|root| Rat::from(root).into()).collect();
        for found in [integers, simple_roots(rest, with_negative)] {
            roots = merge(roots, found.into_iter().map(|root| (root, multiplicity)));
        }
    }
    roots
}

/// Some integer roots of a square-free, normalized polynomial with p(0) ≠ 0, ascending, and the
/// normalized quotient by their factors.
fn split_off_integers(mut p: UPoly, with_negative: bool) -> (Vec<Int>, UPoly) {
    // A sparse polynomial would have a dense quotient.
    let dense = |p: &UPoly| 4 * p.terms().count() > p.degree();
    if p.degree() < MANY_VARIATIONS || !dense(&p) {
        return (Vec::new(), p);
    }
    let search = |p: &UPoly| {
        (p.sign_variations() >= MANY_VARIATIONS).then(|| integer_roots::divide_out(p)).flatten()
    };
    let mut integers = Vec::new();
    if let Some((roots, rest)) = with_negative.then(|| search(&p.reflect())).flatten() {
        integers.extend(roots.into_iter().rev().map(|root| -Int::from(root)));
        p = rest.reflect().normalized();
    }
    if let Some((roots, rest)) = search(&p) {
        integers.extend(roots.into_iter().map(Int::from));
        p = rest;
    }
    (integers, p)
}

/// The roots of a square-free, normalized polynomial with p(0) ≠ 0, ascending.
fn simple_roots(p: UPoly, with_negative: bool) -> Vec<RealAlgebraic> {
    let mut roots = match p.coefficients() {
        [constant, lead] => vec![Rat::new_raw(-constant, lead.clone()).into()],
        [_, _, _] => quadratic::roots(p),
        _ => {
            let positive = positive::brackets(&p);
            let negative = match with_negative {
                false => Vec::new(),
                true if p.stride().is_multiple_of(2) => positive.clone(),
                true => positive::brackets(&p.reflect()),
            };
            let p = Arc::new(p);
            let brackets = negative.iter().rev().map(Bracket::reflect).chain(positive);
            brackets.map(|bracket| RealAlgebraic::bracketed(p.clone(), bracket)).collect()
        }
    };
    roots.retain(|root| with_negative || root.compare_rational(&Rat::zero()).is_gt());
    roots
}

/// Merges two ascending lists with no number in common, and narrows bounds until they are apart.
pub fn merge<T>(
    left: Vec<(RealAlgebraic, T)>,
    right: impl Iterator<Item = (RealAlgebraic, T)>,
) -> Vec<(RealAlgebraic, T)> {
    let (mut left, mut right) = (left.into_iter().peekable(), right.peekable());
    let mut merged = Vec::new();
    while let (Some((a, _)), Some((b, _))) = (left.peek_mut(), right.peek_mut()) {
        merged.extend(if a.separate(b).is_lt() { left.next() } else { right.next() });
    }
    merged.extend(left.chain(right));
    merged
}

/// A point with the polynomial's sign there. The ends of a search are posts that are no roots.
#[derive(Clone, Debug)]
struct Post {
    at: Dyadic,
    sign: Sign,
}

impl Post {
    fn new(p: &UPoly, at: Dyadic) -> Post {
        Post { sign: p.sign_at_dyadic(&at), at }
    }

    /// The bracket up to `high`, if the sign changes there. At most one root lies between.
    fn bracket(&self, high: &Post) -> Option<Bracket> {
        let bracket = || Bracket { low: self.at.clone(), high: high.at.clone(), before: self.sign };
        (self.sign != high.sign).then(bracket)
    }
}
