//! The interval zeros themselves, from the isolated roots of the bound functions.

use super::bound_functions::{bound_functions, encloses_zero, is_ordinary};
use crate::algebra::univariate::{RealAlgebraic, UPoly, merge, positive_roots};
use crate::algebra::{Int, Rat, Sign};
use crate::query::{Interval, IntervalPolynomial, Window};
use crate::real::{Bound, Number, Range};
use num_traits::Zero;
use std::cmp::Ordering;

/// A closed, connected set; an end that is `None` is infinite.
struct Piece {
    from: Option<RealAlgebraic>,
    to: Option<RealAlgebraic>,
}

/// The connected pieces of the set where some member of `f` vanishes, cut to `interval`, ascending.
pub fn zeros(f: &IntervalPolynomial, interval: &Interval) -> Vec<Range> {
    let (window, zero) = (Window::from(interval), Rat::zero());
    if !window.has_interior() && window.point().is_none() {
        return Vec::new();
    }
    let [lower, upper, lower_left, upper_left] = bound_functions(f);
    let mut pieces = Vec::new();
    if window.low.as_ref().is_none_or(|low| *low < zero) {
        let reflected = from_zero([lower_left.reflect(), upper_left.reflect()], is_ordinary(f));
        let back = |piece: Piece| Piece { from: piece.to.map(|x| -x), to: piece.from.map(|x| -x) };
        pieces.extend(reflected.into_iter().rev().map(back));
    }
    if window.high.as_ref().is_none_or(|high| *high >= zero) {
        let holds_zero = encloses_zero([lower.sign_at(&zero), upper.sign_at(&zero)]);
        let mut right = from_zero([lower, upper], is_ordinary(f));
        if let Some(left) = pieces.pop_if(|_| holds_zero) {
            right[0].from = left.from;
        }
        pieces.extend(right);
    }
    pieces.into_iter().filter_map(|piece| piece.cut(&window)).collect()
}

/// Whether the paper would count the first and last of these as one zero (Remark 3).
pub fn paper_joins(zeros: &[Range]) -> bool {
    matches!(zeros, [first, .., last]
        if first.from == Bound::NegativeInfinity && last.to == Bound::Infinity)
}

/// The zeros in [0, ∞), from the lower and upper bound functions there.
fn from_zero(bounds: [UPoly; 2], ordinary: bool) -> Vec<Piece> {
    // Unless the two are the same, the upper exceeds the lower at every x > 0: no root is shared.
    let mut roots = Vec::new();
    for (which, bound) in bounds.iter().enumerate().take(if ordinary { 1 } else { 2 }) {
        let with_flips = |(root, multiplicity): (RealAlgebraic, usize)| {
            let flip = |other| {
                Sign::alternating(if ordinary || other == which { multiplicity } else { 0 })
            };
            (root, [flip(0), flip(1)])
        };
        roots = merge(roots, positive_roots(bound).into_iter().map(with_flips));
    }
    if encloses_zero(bounds.each_ref().map(|p| p.sign_at(&Rat::zero()))) {
        roots.insert(0, (Rat::zero().into(), [Sign::Positive; 2]));
    }
    let lowest = |p: &UPoly| p.coefficients().get(p.order()).map_or(Sign::Zero, Int::sign);
    let mut signs = bounds.each_ref().map(lowest);
    let (mut pieces, mut start) = (Vec::new(), None);
    for (root, flips) in roots {
        signs = [signs[0] * flips[0], signs[1] * flips[1]];
        start.get_or_insert_with(|| root.clone());
        if !encloses_zero(signs) {
            pieces.push(Piece { from: start.take(), to: Some(root) });
        }
    }
    pieces.extend(start.map(|from| Piece { from: Some(from), to: None }));
    pieces
}

impl Piece {
    /// The part within a window that is not empty.
    fn cut(self, window: &Window) -> Option<Range> {
        let order = |x: &Option<RealAlgebraic>, end: &Option<Rat>| {
            x.as_ref().zip(end.as_ref()).map(|(x, end)| x.compare_rational(end))
        };
        let misses = |order: Option<Ordering>, outward, closed: bool| {
            order.is_some_and(|order| order == outward || (order.is_eq() && !closed))
        };
        if misses(order(&self.to, &window.low), Ordering::Less, window.closed[0])
            || misses(order(&self.from, &window.high), Ordering::Greater, window.closed[1])
        {
            return None;
        }
        let end = |own: Option<RealAlgebraic>, limit: &Option<Rat>, inward, closed, infinite| match (
            own, limit,
        ) {
            (Some(x), None) => (Bound::Finite(x.into()), true),
            (Some(x), Some(limit)) if x.compare_rational(limit) == inward => {
                (Bound::Finite(x.into()), true)
            }
            (_, Some(limit)) => (Bound::Finite(Number::Rational(limit.clone())), closed),
            (None, None) => (infinite, false),
        };
        let [low, high] = window.closed;
        let from = end(self.from, &window.low, Ordering::Greater, low, Bound::NegativeInfinity);
        let to = end(self.to, &window.high, Ordering::Less, high, Bound::Infinity);
        Some(Range { from: from.0, to: to.0, closed: [from.1, to.1] })
    }
}
