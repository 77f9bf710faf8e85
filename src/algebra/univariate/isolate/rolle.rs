//! Root isolation by Rolle's theorem: between the roots of its derivative a polynomial is monotonic.
//! The derivative has one term fewer, and one root fewer in each cluster, however tight.

use super::{Post, positive_roots};
use crate::algebra::univariate::bracket::Bracket;
use crate::algebra::univariate::{RealAlgebraic, UPoly};

/// Brackets for the roots of a square-free polynomial between two positive posts.
pub fn isolate(p: &UPoly, low: Post, high: Post) -> Vec<Bracket> {
    let turns = positive_roots(&p.derivative()).into_iter().map(|(turn, _)| post_beside(p, turn));
    let mut posts: Vec<_> = turns.filter(|post| low.at < post.at && post.at < high.at).collect();
    posts.extend([low, high]);
    posts.sort_by(|a, b| a.at.cmp(&b.at));
    posts.windows(2).filter_map(|pair| pair[0].bracket(&pair[1])).collect()
}

/// A post with no root of `p` between it and `turn`, which is itself no root as `p` is square-free.
fn post_beside(p: &UPoly, mut turn: RealAlgebraic) -> Post {
    let mut bits = 16;
    loop {
        let (low, high) = turn.enclosure(bits);
        if let Some(sign) = p.sign_between(&low, &high) {
            return Post { at: low, sign };
        }
        bits *= 2;
    }
}
