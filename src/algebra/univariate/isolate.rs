//! All real roots of a polynomial: picks a method for each square-free part.

use super::bracket::Bracket;
use super::descartes::{self, Post};
use super::dyadic::Dyadic;
use super::{RealAlgebraic, UPoly, quadratic};
use crate::algebra::{Int, Rat};
use num_traits::Zero;
use std::sync::Arc;

/// The distinct real roots of a polynomial that is not zero, ascending, with multiplicities.
///
/// The bounds of two roots share at most an end, and no end of an open interval is a root of `p`.
pub fn real_roots(p: &UPoly) -> Vec<(RealAlgebraic, usize)> {
    let mut roots = Vec::new();
    if p.order() > 0 {
        roots.push((Rat::zero().into(), p.order()));
    }
    for (part, multiplicity) in p.without_zero_root().square_free() {
        roots = merge(roots, simple_roots(part).into_iter().map(|root| (root, multiplicity)));
    }
    roots
}

/// Those of [`real_roots`] that are positive, for about half the work.
pub fn positive_roots(p: &UPoly) -> Vec<(RealAlgebraic, usize)> {
    let mut roots = Vec::new();
    for (part, multiplicity) in p.without_zero_root().square_free() {
        let mut found = Vec::new();
        if part.degree() <= 2 {
            found = simple_roots(part);
            found.retain(|root| root.compare_rational(&Rat::zero()).is_gt());
        } else {
            let part = Arc::new(part);
            let root = |bracket| RealAlgebraic::bracketed(part.clone(), bracket);
            found.extend(positive_brackets(&part).into_iter().map(root));
        }
        roots = merge(roots, found.into_iter().map(|root| (root, multiplicity)));
    }
    roots
}

/// For each multiplicity that occurs, ascending: it, the distinct real roots, and all distinct roots.
pub fn count_roots(p: &UPoly) -> Vec<(usize, usize, usize)> {
    let count = |(part, multiplicity): (UPoly, usize)| {
        let rest = part.without_zero_root();
        let real = positive_brackets(&rest).len() + positive_brackets(&rest.reflect()).len();
        (multiplicity, real + part.order(), part.degree())
    };
    p.square_free().into_iter().map(count).collect()
}

/// Merges two ascending lists with no number in common, and narrows bounds until they are apart.
fn merge<T>(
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

/// The roots of a square-free, normalized polynomial that does not vanish at 0, ascending.
fn simple_roots(p: UPoly) -> Vec<RealAlgebraic> {
    match p.coefficients() {
        [constant, lead] => vec![Rat::new_raw(-constant, lead.clone()).into()],
        [_, _, _] => quadratic::roots(p),
        _ => {
            let positive = positive_brackets(&p);
            let negative = if p.stride() % 2 == 0 {
                positive.clone()
            } else {
                positive_brackets(&p.reflect())
            };
            let p = Arc::new(p);
            let brackets = negative.iter().rev().map(Bracket::reflect).chain(positive);
            brackets.map(|bracket| RealAlgebraic::bracketed(p.clone(), bracket)).collect()
        }
    }
}

/// An e such that the positive roots are below 2^e, by Kioustelidis' bound
/// 2 max (-a_(n-k) / a_n)^(1/k). The coefficients come from the leading one down.
fn root_bound<'a>(mut coefficients: impl Iterator<Item = &'a Int>) -> i64 {
    let Some(lead) = coefficients.next() else { return 0 };
    let opposed = coefficients.zip(1..).filter(|(c, _)| c.sign() == -lead.sign());
    let exponent = |(c, k): (&Int, i64)| (c.bits() as i64 - lead.bits() as i64 + k).div_euclid(k);
    1 + opposed.map(exponent).max().unwrap_or(0)
}

/// Ascending brackets for the positive roots of a square-free polynomial with p(0) ≠ 0.
fn positive_brackets(p: &UPoly) -> Vec<Bracket> {
    let variations = p.sign_variations();
    if variations == 0 {
        return Vec::new();
    }
    let coefficients = p.coefficients();
    let (least, most) = (-root_bound(coefficients.iter()), root_bound(coefficients.iter().rev()));
    if least >= most {
        return Vec::new();
    }
    let low = Post { at: Dyadic::power_of_two(least), sign: coefficients[0].sign() };
    let high = Post { at: Dyadic::power_of_two(most), sign: p.leading().sign() };
    if variations == 1 {
        return low.bracket(&high).into_iter().collect();
    }
    let mut brackets = descartes::isolate(p, low, high);
    brackets.sort_by(|a, b| a.low.cmp(&b.low));
    brackets
}

#[cfg(test)]
mod tests {
    use super::super::samples::*;
    use super::*;
    use crate::algebra::random::Random;
    use std::collections::BTreeMap;

    #[test]
    fn chosen_roots_are_found_with_their_multiplicities() {
        let mut random = Random::new(8);
        for round in 0..200 {
            let mut chosen = BTreeMap::new();
            for _ in 0..round % 9 {
                let root = rat(random.between(-12, 12), random.between(1, 4));
                *chosen.entry(root).or_insert(0) += 1 + random.below(round % 3 + 1);
            }
            let real = chosen.iter().map(|(root, &times)| power(&UPoly::with_root(root), times));
            let p = product(real.chain([power(&poly(&[-3, 2, -1]), round % 2)]));
            let roots = real_roots(&p);
            assert!(roots.windows(2).all(|pair| pair[0].0.is_left_of(&pair[1].0)));
            let found = roots.iter().map(|(root, times)| (root.to_rational().unwrap(), *times));
            assert_eq!(found.collect::<Vec<_>>(), chosen.into_iter().collect::<Vec<_>>());
            let counts = count_roots(&p);
            assert_eq!(counts.iter().map(|count| count.1).sum::<usize>(), roots.len());
            assert_eq!(counts.iter().map(|count| count.0 * count.2).sum::<usize>(), p.degree());
        }
    }

    #[test]
    fn the_classical_hard_cases() {
        for (p, real) in [(chebyshev(41), 41), (wilkinson(40), 40), (mignotte(40, 101), 4)] {
            assert_eq!(real_roots(&p).len(), real);
            assert_eq!(count_roots(&p), [(1, real, p.degree())]);
        }
    }
}
