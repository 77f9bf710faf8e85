//! The floating-point filter: bisection until a Taylor model proves each piece free of roots or
//! monotonic. A piece costs what the polynomial's terms cost, whatever its degree.
//!
//! Around a centre c put x = c e^(r u) with |u| ≤ 1. For any m, p has the roots and signs of
//! f(u) = Σ t_k e^(d_k u), where t_k = a_k c^k and d_k = (k - m) r. Taking m near the largest terms
//! keeps their d_k small, also on an interval that spans many scales.

use super::Post;
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::bracket::Bracket;
use crate::algebra::univariate::wide::{ROUNDING, Wide, power_of_two};
use crate::algebra::{Sign, budget};
use std::collections::VecDeque;
use std::f64::consts::{LN_2, LOG2_E};

/// The number of Taylor coefficients in a model.
const ORDER: usize = 10;

/// A term with a larger |d_k| is not expanded; all of it counts as error.
const REACH: f64 = 3.0;

/// Covers the roundings in computing a bound, which is a sum of fewer than 2^32 positive numbers.
const SLACK: f64 = 1.0 + 1e-5;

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

/// The terms of a polynomial, and their values t_k at the latest centre.
struct Model {
    terms: Vec<(usize, Wide)>,
    /// Scaled so that the largest has exponent 0.
    values: Vec<Wide>,
    m: f64,
    /// Bounds the relative error that rounding puts on one term of a Taylor coefficient: 2k + 2
    /// roundings in t_k, 2 for each factor d_k and its factorial, and 1 for each term of the sum.
    rounding: f64,
}

impl Model {
    fn new(p: &UPoly) -> Model {
        let terms: Vec<_> = p.terms().map(|(k, c)| (k, Wide::from(c))).collect();
        let rounding = (2 * p.degree() + terms.len() + 4 * ORDER) as f64 * ROUNDING;
        Model { values: Vec::with_capacity(terms.len()), terms, m: 0.0, rounding }
    }

    /// Moves the centre, and gives the sign there if it stands well clear of the rounding errors.
    fn centre_on(&mut self, centre: Wide) -> Option<Sign> {
        budget::spend(100 + 20 * self.terms.len() as u64);
        let (mut power, mut reached) = (Wide::ONE, 0);
        self.values.clear();
        self.values.extend(self.terms.iter().map(|&(k, c)| {
            power = power * if k == reached + 1 { centre } else { centre.pow(k - reached) };
            reached = k;
            c * power
        }));
        let largest = self.values.iter().map(|t| t.exponent).max().unwrap_or(0);
        let (mut sum, mut size, mut moment) = (0.0, 0.0, 0.0);
        for (t, &(k, _)) in self.values.iter_mut().zip(&self.terms) {
            t.exponent -= largest;
            // What underflows here is far below the margin on `size`, which is at least 1.
            let t = t.in_units(0);
            (sum, size, moment) = (sum + t, size + t.abs(), moment + t.abs() * k as f64);
        }
        self.m = (moment / size + 0.5) as u64 as f64;
        (sum.abs() > 16.0 * self.rounding * size).then(|| Wide::from(sum).sign())
    }

    /// Whether f or f' is proved not to vanish for |u| ≤ 1.
    fn has_one_root_at_most(&self, radius: f64) -> bool {
        let last_factorial = (1..ORDER).product::<usize>() as f64;
        let mut moments = [0.0; ORDER];
        // Bounds on how far f and f' are from the Taylor polynomial and its derivative.
        let (mut error, mut slope_error) = (0.0, 0.0);
        for (t, &(k, _)) in self.values.iter().zip(&self.terms) {
            let d = (k as f64 - self.m) * radius;
            // `peak` ≥ |t| e^|d|, as 2^y ≤ 1 + y on [0, 1]. One capped at 2^500 fails both tests.
            let doublings = d.abs() * (LOG2_E * SLACK);
            let whole = doublings as i64;
            let scale = power_of_two(t.exponent.saturating_add(whole).clamp(-500, 500));
            let peak = t.fraction.abs() * (1.0 + (doublings - whole as f64).min(1.0)) * scale;
            let mut share = 1.0;
            if d.abs() <= REACH && t.exponent > -70 {
                let (t, mut power) = (t.in_units(0), 1.0);
                moments[0] += t;
                for moment in &mut moments[1..] {
                    power *= d;
                    *moment += t * power;
                }
                // Lagrange's remainder for f'; as |d| < ORDER, it bounds that for f as well.
                share = self.rounding + power.abs() / last_factorial;
            }
            error += peak * share;
            slope_error += peak * share * d.abs();
        }
        let mut factorial = 1.0;
        for (j, moment) in moments.iter().enumerate().skip(2) {
            slope_error += moment.abs() / factorial;
            factorial *= j as f64;
            error += moment.abs() / factorial;
        }
        let (value, slope) = (moments[0].abs(), moments[1].abs());
        value > (slope + error) * SLACK || slope > slope_error * SLACK
    }
}
