//! A Taylor model of a polynomial in floating point, with rigorous error bounds.
//!
//! Around a centre c put x = c e^(r u) with |u| ≤ 1. For any m, p has the roots and signs of
//! f(u) = Σ t_k e^(d_k u), where t_k = a_k c^k and d_k = (k - m) r. Taking m near the largest terms
//! keeps their d_k small, also on an interval that spans many scales.

use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::wide::{ROUNDING, Wide, power_of_two};
use crate::algebra::{Sign, budget};
use multiversion::multiversion;
use std::array::from_fn;
use std::f64::consts::LOG2_E;

/// The number of Taylor coefficients in a model.
const ORDER: usize = 10;

/// A term with a larger |d_k| is not expanded; all of it counts as error.
const REACH: f64 = 3.0;

/// Covers the roundings in computing a bound, which is a sum of fewer than 2^32 positive numbers.
pub const SLACK: f64 = 1.0 + 1e-5;

/// Terms that are expanded side by side.
const LANES: usize = 4;
type Lanes = [f64; LANES];

/// The terms of a polynomial, and their values t_k at the latest centre.
pub struct Model {
    terms: Vec<(usize, Wide)>,
    /// Each k. The last lanes are filled up with terms that are zero.
    places: Vec<Lanes>,
    /// Their fractions and exponents, scaled so that the largest has exponent 0.
    values: Vec<[Lanes; 2]>,
    m: f64,
    /// Bounds the relative error that rounding puts on one term of a Taylor coefficient: 2k + 2
    /// roundings in t_k, 2 for each factor d_k and its factorial, and 1 for each term of the sum.
    rounding: f64,
}

impl Model {
    pub fn new(p: &UPoly) -> Model {
        let terms: Vec<_> = p.terms().map(|(k, c)| (k, Wide::from(c))).collect();
        let rounding = (2 * p.degree() + terms.len() + 4 * ORDER) as f64 * ROUNDING;
        let lanes =
            |own: &[(usize, Wide)]| from_fn(|lane| own.get(lane).map_or(0.0, |it| it.0 as f64));
        let places: Vec<Lanes> = terms.chunks(LANES).map(lanes).collect();
        Model { values: vec![[[0.0; LANES]; 2]; places.len()], places, terms, m: 0.0, rounding }
    }

    /// Moves the centre, and gives the sign there if it stands well clear of the rounding errors.
    pub fn centre_on(&mut self, centre: Wide) -> Option<Sign> {
        budget::spend(100 + 10 * self.terms.len() as u64);
        // The power is not normalised at each step, since the next would have to wait for that.
        let (mut fraction, mut exponent, mut reached) = (1.0, 0, 0);
        let mut largest = i64::MIN;
        for ([fractions, exponents], terms) in self.values.iter_mut().zip(self.terms.chunks(LANES))
        {
            for (lane, &(k, c)) in terms.iter().enumerate() {
                let step = if k == reached + 1 { centre } else { centre.pow(k - reached) };
                (fraction, exponent, reached) =
                    (fraction * step.fraction, exponent + step.exponent, k);
                if fraction > power_of_two(500) {
                    Wide { fraction, exponent } = Wide::new(fraction, exponent);
                }
                let t = Wide::new(c.fraction * fraction, c.exponent + exponent);
                (fractions[lane], exponents[lane]) = (t.fraction, t.exponent as f64);
                largest = largest.max(t.exponent);
            }
        }
        let [sum, size, moment] = scaled_sums(&mut self.values, &self.places, largest as f64);
        self.m = (moment / size + 0.5) as u64 as f64;
        (sum.abs() > 16.0 * self.rounding * size).then(|| Wide::from(sum).sign())
    }

    /// Whether f or f' is proved not to vanish for |u| ≤ 1.
    pub fn has_one_root_at_most(&self, radius: f64) -> bool {
        let Expanded { moments, mut error, mut slope_error } =
            expanded(&self.values, &self.places, self.m, radius, self.rounding);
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

/// 2 to a whole exponent, which is taken as at least -1000 and at most 500.
#[inline(always)]
fn doubled(exponent: f64) -> f64 {
    f64::from_bits((within(exponent, -1000.0, 500.0) + (1023.0 + WHOLE)).to_bits() << 52)
}

/// Adding this rounds a small number to a whole one, which then stands in the lowest bits.
const WHOLE: f64 = (3u64 << 51) as f64;

/// As `clamp`, in a form that vector instructions have.
#[inline(always)]
fn within(x: f64, least: f64, most: f64) -> f64 {
    let x = if x > least { x } else { least };
    if x < most { x } else { most }
}

/// Takes `largest` from the exponents, and gives the sums of t, |t| and k |t|.
#[multiversion(targets("x86_64+avx2"))]
fn scaled_sums(values: &mut [[Lanes; 2]], places: &[Lanes], largest: f64) -> [f64; 3] {
    let mut sums = [[0.0; LANES]; 3];
    for ([fractions, exponents], places) in values.iter_mut().zip(places) {
        for lane in 0..LANES {
            exponents[lane] -= largest;
            // What a tiny term is wrong by is far below the margin on their size, which is at least 1.
            let t = fractions[lane] * doubled(exponents[lane]);
            sums[0][lane] += t;
            sums[1][lane] += t.abs();
            sums[2][lane] += t.abs() * places[lane];
        }
    }
    sums.map(|lanes| lanes.iter().sum())
}

/// The sums of t d^j, and bounds on how far f and f' are from the Taylor polynomial and its derivative.
struct Expanded {
    moments: [f64; ORDER],
    error: f64,
    slope_error: f64,
}

#[multiversion(targets("x86_64+avx2"))]
fn expanded(
    values: &[[Lanes; 2]],
    places: &[Lanes],
    m: f64,
    radius: f64,
    rounding: f64,
) -> Expanded {
    let last_factorial = (1..ORDER).product::<usize>() as f64;
    let (mut moments, mut errors) = ([[0.0; LANES]; ORDER], [[0.0; LANES]; 2]);
    for ([fractions, exponents], places) in values.iter().zip(places) {
        for lane in 0..LANES {
            let (fraction, exponent) = (fractions[lane], exponents[lane]);
            let d = (places[lane] - m) * radius;
            // `peak` ≥ |t| e^|d|, as 2^y ≤ 1 + y on [0, 1]. One capped at 2^500 fails both tests.
            let doublings = within(exponent + d.abs() * (LOG2_E * SLACK), -500.0, 500.0);
            let whole = (doublings - 0.5 + WHOLE) - WHOLE;
            let peak = fraction.abs() * (1.0 + (doublings - whole)) * doubled(whole);
            let is_expanded = (d.abs() <= REACH) & (exponent > -70.0);
            let t = if is_expanded { fraction * doubled(exponent) } else { 0.0 };
            let (step, mut power) = (if is_expanded { d } else { 0.0 }, 1.0);
            moments[0][lane] += t;
            for moment in &mut moments[1..] {
                power *= step;
                moment[lane] += t * power;
            }
            // Lagrange's remainder for f'; as |d| < ORDER, it bounds that for f as well.
            let share = if is_expanded { rounding + power.abs() / last_factorial } else { 1.0 };
            errors[0][lane] += peak * share;
            errors[1][lane] += peak * share * d.abs();
        }
    }
    let [error, slope_error] = errors.map(|lanes| lanes.iter().sum());
    Expanded { moments: moments.map(|lanes| lanes.iter().sum()), error, slope_error }
}
