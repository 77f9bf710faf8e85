//! Brackets for the positive roots of a square-free polynomial: picks the method.

use super::taylor::{self, Filtered};
use super::{Post, descartes, rolle};
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::bracket::Bracket;
use crate::algebra::univariate::dyadic::Dyadic;
use crate::algebra::{Int, budget};

/// From this degree, isolating the roots of a derivative is cheaper than exact Taylor shifts.
const ROLLE_DEGREE: usize = 24;

/// An e such that the positive roots are below 2^e, by Kioustelidis' bound
/// 2 max (-a_(n-k) / a_n)^(1/k). The terms come from the leading one on, in either direction.
fn root_bound<'a>(mut terms: impl Iterator<Item = (usize, &'a Int)>) -> i64 {
    let Some((n, lead)) = terms.next() else { return 0 };
    let exponent = |(j, c): (usize, &Int)| {
        let k = n.abs_diff(j) as i64;
        (c.bits() as i64 - lead.bits() as i64 + k).div_euclid(k)
    };
    1 + terms.filter(|(_, c)| c.sign() != lead.sign()).map(exponent).max().unwrap_or(0)
}

/// Positive powers of two with all positive roots between them, unless there can be none. p(0) ≠ 0.
pub fn outer_posts(p: &UPoly) -> Option<(Post, Post)> {
    let (least, most) = (-root_bound(p.terms()), root_bound(p.terms().rev()));
    let post = |exponent, c: &Int| Post { at: Dyadic::power_of_two(exponent), sign: c.sign() };
    (least < most).then(|| (post(least, &p.coefficients()[0]), post(most, p.leading())))
}

/// Ascending brackets for the positive roots of a square-free polynomial with p(0) ≠ 0.
pub fn brackets(p: &UPoly) -> Vec<Bracket> {
    budget::spend(300 + 10 * p.degree() as u64);
    let variations = p.sign_variations();
    let Some((low, high)) = outer_posts(p) else { return Vec::new() };
    if variations <= 1 {
        return low.bracket(&high).into_iter().collect();
    }
    let Filtered { mut brackets, unresolved } = taylor::isolate(p, &low, &high, variations);
    if !unresolved.is_empty() {
        // A narrow interval holds a cluster of few roots, which a few derivatives undo.
        let narrow = |(low, high): &(Post, Post)| (&high.at - &low.at).shift(10) < low.at;
        let clustered = p.degree() >= ROLLE_DEGREE && unresolved.iter().all(narrow);
        if clustered || 2 * p.terms().count().pow(2) <= p.degree() {
            return rolle::isolate(p, low, high);
        }
        if p.stride() > 1 {
            return inflate(p, &self::brackets(&p.deflate(p.stride())));
        }
        let unresolved = joined(unresolved);
        let covered = |bracket: &Bracket| {
            unresolved.iter().any(|(low, high)| low.at <= bracket.low && bracket.high <= high.at)
        };
        brackets.retain(|bracket| !covered(bracket));
        brackets.extend(descartes::isolate(p, unresolved, variations - brackets.len()));
    }
    brackets.sort_by(|a, b| a.low.cmp(&b.low));
    brackets
}

/// Joins intervals with a gap that is small beside them, since each costs an exact Taylor shift.
fn joined(mut intervals: Vec<(Post, Post)>) -> Vec<(Post, Post)> {
    intervals.sort_by(|a, b| a.0.at.cmp(&b.0.at));
    let mut joined: Vec<(Post, Post)> = Vec::new();
    for (mut low, high) in intervals {
        while let Some(last) =
            joined.pop_if(|(start, end)| (&low.at - &end.at).shift(2) <= &high.at - &start.at)
        {
            low = last.0;
        }
        joined.push((low, high));
    }
    joined
}

/// The brackets of p(x) = q(x^k) from those of q. Disjoint changes of sign, as many as there are
/// roots, hold one root each.
fn inflate(p: &UPoly, brackets: &[Bracket]) -> Vec<Bracket> {
    let stride = p.stride();
    let mut bits = 12;
    loop {
        let post = |x: &Dyadic| Post::new(p, x.root(stride, bits));
        let bracket = |old: &Bracket| {
            let (low, high) = (post(&old.low), post(&old.high));
            low.bracket(&high).filter(|_| low.sign == old.before && high.sign == -old.before)
        };
        if let Some(all) = brackets.iter().map(bracket).collect() {
            return all;
        }
        bits *= 2;
    }
}
