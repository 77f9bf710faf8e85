//! Root isolation by Descartes' rule of signs in exact arithmetic, with Newton steps at clusters
//! (Sagraloff, "When Newton meets Descartes").

use super::UPoly;
use super::bracket::{Bracket, middle, spans_scales};
use super::dense::{spend_steps, variations};
use super::dyadic::Dyadic;
use crate::algebra::{Int, Sign, budget};
use num_traits::{One, Zero};

/// A point that is no root, with the polynomial's sign there.
#[derive(Clone, Debug)]
pub struct Post {
    pub at: Dyadic,
    pub sign: Sign,
}

impl Post {
    /// At or near the middle of an interval.
    pub fn between(p: &UPoly, low: &Dyadic, high: &Dyadic) -> Post {
        let mut at = middle(low, high);
        loop {
            match p.sign_at_dyadic(&at) {
                Sign::Zero => at = middle(&at, &middle(&at, high)),
                sign => return Post { at, sign },
            }
        }
    }

    /// The bracket up to `high`, if the sign changes there. At most one root lies between.
    pub fn bracket(&self, high: &Post) -> Option<Bracket> {
        let bracket = || Bracket { low: self.at.clone(), high: high.at.clone(), before: self.sign };
        (self.sign != high.sign).then(bracket)
    }
}

/// An interval that may hold several roots.
struct Node {
    low: Post,
    high: Post,
    variations: usize,
    /// The bits that a Newton step may try to gain; 0 until the roots look like one cluster.
    gain: i64,
}

/// Brackets for the roots of a square-free polynomial between two posts, in no order.
pub fn isolate(p: &UPoly, low: Post, high: Post) -> Vec<Bracket> {
    let mut brackets = Vec::new();
    let variations = variations_on(p, &low.at, &high.at);
    let mut pending = vec![Node { low, high, variations, gain: 0 }];
    while let Some(node) = pending.pop() {
        if node.variations <= 1 {
            brackets.extend(node.low.bracket(&node.high));
        } else if let Some(cluster) = newton_step(p, &node) {
            pending.push(cluster);
        } else {
            pending.extend(bisect(p, node));
        }
    }
    brackets
}

/// The variations of the halves add up to at most those of the whole, and each has the parity of
/// its change of sign. That often settles a half without a test.
fn bisect(p: &UPoly, node: Node) -> [Node; 2] {
    let Node { low, high, variations: whole, gain } = node;
    let middle = Post::between(p, &low.at, &high.at);
    let half = |low: Post, high: Post, most: usize| {
        let variations = match most {
            0 | 1 => usize::from(low.sign != high.sign),
            2 if low.sign != high.sign => 1,
            _ => variations_on(p, &low.at, &high.at),
        };
        Node {
            low,
            high,
            variations,
            gain: if variations == whole { (gain / 2).max(2) } else { 0 },
        }
    };
    let left = half(low, middle.clone(), whole - usize::from(middle.sign != high.sign));
    let right = half(middle, high, whole - left.variations);
    [left, right]
}

/// A much shorter interval with all the variations of `node`, so that the rest holds no root.
fn newton_step(p: &UPoly, node: &Node) -> Option<Node> {
    let (low, high) = (&node.low.at, &node.high.at);
    if node.gain == 0 || spans_scales(low, high) {
        return None;
    }
    let (derivative, accuracy) = (p.derivative(), node.gain as u64 + 8);
    let newton = |x: &Dyadic| {
        let slope = derivative.value(x, accuracy);
        (!slope.sign().is_zero()).then(|| p.value(x, accuracy).divide(&slope, accuracy))
    };
    // Near a k-fold cluster at c, p/p' is about (x - c)/k: a line, whatever k is.
    let (at_low, at_high) = (newton(low)?, newton(high)?);
    if at_high <= at_low {
        return None;
    }
    let width = high - low;
    let centre = low + &(&width * &at_low.divide(&(&at_low - &at_high), accuracy));
    let grid = width.magnitude() - 2 - node.gain;
    let post = |steps: i64, end: &Post| {
        let at = &centre.floor(grid) + &Dyadic::new(steps.into(), grid);
        let inside = *low < at && at < *high;
        if inside { Post { sign: p.sign_at_dyadic(&at), at } } else { end.clone() }
    };
    let (from, to) = (post(-1, &node.low), post(2, &node.high));
    let promising = from.sign == node.low.sign
        && to.sign == node.high.sign
        && &to.at - &from.at <= Dyadic::new(3.into(), grid);
    (promising && variations_on(p, &from.at, &to.at) == node.variations).then(|| Node {
        low: from,
        high: to,
        variations: node.variations,
        gain: 2 * node.gain,
    })
}

/// Descartes' bound on the number of roots in (low, high): it errs by an even number.
pub fn variations_on(p: &UPoly, low: &Dyadic, high: &Dyadic) -> usize {
    let (n, grid) = (p.degree(), low.exponent().min(high.exponent()));
    let (start, width) = (low.in_units(grid), (high - low).in_units(grid));
    let growth = grid.unsigned_abs() + start.bits() + width.bits();
    let bits = p.max_bits() + n as u64 * growth;
    budget::reserve((n + 1).saturating_mul(bits as usize / 8));
    let places = |k: usize| grid.unsigned_abs() as usize * if grid < 0 { n - k } else { k };
    let mut q: Vec<_> = p.coefficients().iter().enumerate().map(|(k, c)| c << places(k)).collect();
    taylor_shift(&mut q, &start);
    if !width.is_one() {
        let mut power = Int::one();
        for c in &mut q[1..] {
            power *= &width;
            *c *= &power;
        }
    }
    q.reverse();
    taylor_shift(&mut q, &Int::one());
    variations(q.iter().map(Int::sign))
}

/// Replaces q(x) by q(x + `by`).
fn taylor_shift(q: &mut [Int], by: &Int) {
    if by.is_zero() {
        return;
    }
    for done in 1..q.len() {
        spend_steps(q.len() - done);
        for k in (done..q.len()).rev() {
            let (lower, upper) = q.split_at_mut(k);
            if by.is_one() {
                lower[k - 1] += &upper[0];
            } else {
                lower[k - 1].add_mul(&upper[0], by);
            }
        }
    }
}
