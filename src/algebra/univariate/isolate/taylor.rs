//! The floating-point filter: bisection until a Taylor model proves each piece free of roots or
//! monotonic. A piece costs what the polynomial's terms cost, whatever its degree.

use super::Post;
use super::model::{Model, SLACK};
use crate::algebra::Sign;
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::bracket::Bracket;
use crate::algebra::univariate::wide::{ROUNDING, Wide};
use std::collections::VecDeque;
use std::f64::consts::LN_2;

/// No shorter interval, relative to its ends, is split.
const FINEST: f64 = 1e-11;

/// What the filter found in an interval.
#[derive(Default)]
pub struct Filtered {
    pub brackets: Vec<Bracket>,
    /// The rest of the roots lie in these intervals, where rounding hides the polynomial's sign.
    pub unresolved: Vec<(Post, Post)>,
}

/// A positive number, with the polynomial's sign there, which is not zero.
type Mark = (Wide, Sign);

/// Looks for the roots between two posts that are powers of two. There are at most `most`.
pub fn isolate(p: &UPoly, low: &Post, high: &Post, most: usize) -> Filtered {
    let mut model = Model::new(p);
    let mark = |post: &Post| (post.at.to_wide(), post.sign);
    let mut pending = VecDeque::from([(mark(low), mark(high))]);
    let (mut settled, mut unresolved) = (Vec::new(), Vec::new());
    let changes = |a: Mark, b: Mark| usize::from(a.1 != b.1);
    let mut seen = usize::from(low.sign != high.sign);
    while seen < most
        && let Some((low, high)) = pending.pop_front()
    {
        let centre = middle(low.0, high.0);
        let radius = log_bound(high.0 / centre).max(log_bound(centre / low.0));
        let sign = model.centre_on(centre);
        if model.has_one_root_at_most(radius) {
            settled.push((low, high));
            continue;
        }
        // A short number is often a root itself; then a point beside it serves. Exact signs pay
        // only while they can cut off whole octaves.
        let or_exact = |at: Wide, sign: Option<Sign>| {
            let exact = || (radius > 1.0).then(|| p.sign_at_dyadic(&at.into()));
            sign.or_else(exact).filter(|sign| !sign.is_zero()).map(|sign| (at, sign))
        };
        let split = or_exact(centre, sign).or_else(|| {
            let beside = middle(centre, middle(centre, high.0));
            or_exact(beside, model.centre_on(beside))
        });
        match split.filter(|split| radius > FINEST && high.0.exceeds(split.0)) {
            Some(split) => {
                seen += changes(low, split) + changes(split, high) - changes(low, high);
                pending.extend([(low, split), (split, high)]);
            }
            None => unresolved.push((low, high)),
        }
    }
    if seen == most {
        // Every root shows as a change of sign.
        settled.extend(pending.into_iter().chain(unresolved.drain(..)));
    }
    let post = |(at, sign): Mark| Post { at: at.into(), sign };
    let crossing = settled.into_iter().filter(|(low, high)| low.1 != high.1);
    Filtered {
        brackets: crossing.filter_map(|(low, high)| post(low).bracket(&post(high))).collect(),
        unresolved: unresolved.into_iter().map(|(low, high)| (post(low), post(high))).collect(),
    }
}

/// A short number near the geometric mean, and within the interval.
fn middle(low: Wide, high: Wide) -> Wide {
    if high.exponent - low.exponent >= 2 {
        return Wide::new(1.0, (low.exponent + high.exponent + 1) >> 1);
    }
    Wide::new(0.5, 0) * (low + high)
}

/// At least ln q, for a quotient q ≥ 1 that was rounded once. It uses ln f ≤ (f - 1)/√f.
fn log_bound(q: Wide) -> f64 {
    (q.exponent as f64 * LN_2 + (q.fraction - 1.0) / q.fraction.sqrt() + 4.0 * ROUNDING) * SLACK
}
