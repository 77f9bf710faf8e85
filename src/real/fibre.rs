//! A polynomial in one variable over a point with irrational coordinates, and one simple root of it.

use std::cmp::Ordering;
use std::sync::Arc;

use super::Point;
use super::enclosure::{Ball, Estimate};
use super::known::Known;
use super::liouville::PER_BIT;
use crate::algebra::budget::spend;
use crate::algebra::univariate::{Bracket, Dyadic, Evaluate};
use crate::algebra::{Poly, Rat, Sign, Var};

/// A polynomial in `var` whose coefficients take their values at `base`. The leading one is not zero.
pub struct Fibre {
    base: Point,
    var: Var,
    polynomial: Poly,
    coefficients: Vec<Poly>,
    enclosures: Known<Arc<Enclosures>>,
}

/// Of the coefficients.
struct Enclosures {
    /// The precision of the balls; 0 while there are none.
    bits: u64,
    balls: Vec<Ball>,
    /// Each divided by 2^`scale`.
    estimates: Vec<Estimate>,
    scale: i64,
}

impl Fibre {
    pub fn new(base: &Point, polynomial: Poly, var: Var) -> Arc<Self> {
        let coefficients = polynomial.coefficients(var);
        let estimates = coefficients.iter().map(|c| base.estimate(c)).collect();
        let enclosures =
            Known::new(Enclosures { bits: 0, balls: vec![], estimates, scale: 0 }.into());
        Arc::new(Self { base: base.clone(), var, polynomial, coefficients, enclosures })
    }

    /// At this precision or a higher one.
    fn enclosures(&self, bits: u64) -> Arc<Enclosures> {
        if self.enclosures.with(|known| known.bits < bits) {
            let bits = bits.next_power_of_two();
            let balls = self.base.balls(&self.coefficients, bits);
            let scale = balls.iter().map(Ball::ceiling).max().unwrap_or(0);
            let estimates = balls.iter().map(|ball| ball.estimate(scale)).collect();
            self.enclosures.set(Enclosures { bits, balls, estimates, scale }.into());
        }
        self.enclosures.get()
    }

    /// The coefficients times one positive number, as far as they are known.
    pub fn estimates(&self) -> Vec<Estimate> {
        self.enclosures.with(|known| known.estimates.clone())
    }

    /// The coefficients, precise enough that the leading one fills a machine float.
    pub fn sharp_balls(&self) -> Vec<Ball> {
        let mut each = (7..).map(|k| self.enclosures(1 << k));
        let is_sharp = |known: &Arc<Enclosures>| {
            known.balls.last().is_none_or(|lead| lead.approximation(64).is_some())
        };
        each.find(is_sharp).expect("the search is endless").balls.clone()
    }

    fn ball(&self, at: &Rat, bits: u64) -> Ball {
        let Enclosures { bits, balls, .. } = &*self.enclosures(bits);
        let x = Ball::of_rational(at, *bits);
        let (mut value, mut gap) = (Ball::default(), 0);
        for (k, ball) in balls.iter().enumerate().rev() {
            gap += 1;
            if k == 0 || !self.coefficients[k].is_zero() {
                value = value.times(&x.pow(gap, *bits), *bits).plus(ball, *bits);
                gap = 0;
            }
        }
        value
    }

    /// The value with its true sign, and an error below 2^-`accuracy` of it.
    fn value_at(&self, at: &Rat, accuracy: u64) -> Dyadic {
        spend(80 + 10 * self.coefficients.len() as u64);
        let x = Estimate::of_rational(at);
        let quick = self.enclosures.with(|known| {
            let horner = |value: Estimate, c: &Estimate| value.times(x).plus(*c);
            let value = known.estimates.iter().rev().fold(Estimate::ZERO, horner);
            value.approximation(accuracy, known.scale)
        });
        if let Some(value) = quick {
            return value;
        }
        let (mut bits, mut may_vanish) = (60 + accuracy + at.denom().bits(), true);
        loop {
            let ball = self.ball(at, bits);
            if let Some(value) = ball.approximation(accuracy) {
                return value;
            }
            if std::mem::take(&mut may_vanish)
                && ball.sign().is_none()
                && self.base.is_zero(&self.polynomial.at(self.var, at))
            {
                return Dyadic::default();
            }
            bits = 2 * self.enclosures(0).bits;
        }
    }

    pub fn sign_at(&self, at: &Rat) -> Sign {
        self.value_at(at, 0).sign()
    }
}

impl Evaluate for Fibre {
    fn value(&self, x: &Dyadic, accuracy: u64) -> Dyadic {
        self.value_at(&x.to_rational(), accuracy)
    }

    fn floats(&self) -> Option<Vec<f64>> {
        Some(self.enclosures.with(|known| known.estimates.iter().map(|c| c.middle()).collect()))
    }
}

/// A simple root of a [`Fibre`], alone in its bracket.
#[derive(Clone)]
pub struct FibreRoot {
    fibre: Arc<Fibre>,
    bracket: Bracket,
    /// A multiple of the fibre with smaller coefficients, or the fibre itself.
    origin: Arc<Fibre>,
    pub true_height: Option<u64>,
}

impl FibreRoot {
    pub fn new(fibre: &Arc<Fibre>, low: Dyadic, high: Dyadic) -> Self {
        let before = fibre.value(&low, 0).sign();
        Self {
            fibre: fibre.clone(),
            bracket: Bracket { low, high, before },
            origin: fibre.clone(),
            true_height: None,
        }
    }

    pub fn with_origin(self, origin: &Arc<Fibre>) -> Self {
        Self { origin: origin.clone(), ..self }
    }

    pub fn height(&self) -> Option<u64> {
        self.true_height
            .or_else(|| self.origin.base.height(&self.origin.polynomial)?.checked_add(PER_BIT))
    }

    pub fn polynomial(&self) -> &Poly {
        &self.fibre.polynomial
    }

    pub fn bounds(&self) -> (Rat, Rat) {
        (self.bracket.low.to_rational(), self.bracket.high.to_rational())
    }

    /// The same root over another copy of its base.
    pub fn over(&self, base: &Point) -> Self {
        let moved = |own: &Fibre| Fibre::new(base, own.polynomial.clone(), own.var);
        let fibre = moved(&self.fibre);
        let origin = if Arc::ptr_eq(&self.origin, &self.fibre) {
            fibre.clone()
        } else {
            moved(&self.origin)
        };
        Self { fibre, origin, ..self.clone() }
    }

    /// The same root, given by a divisor of its polynomial, if that has it. A divisor has a simple
    /// root if and only if it changes sign there.
    pub fn of_divisor(&self, base: &Point, divisor: Poly) -> Option<Self> {
        let fibre = Fibre::new(base, divisor, self.fibre.var);
        let [before, after] =
            [&self.bracket.low, &self.bracket.high].map(|end| fibre.value(end, 0).sign());
        (before != after).then(|| Self {
            fibre,
            bracket: Bracket { before, ..self.bracket.clone() },
            ..self.clone()
        })
    }

    /// Whether another description of this root rests only on the coordinates that this was found
    /// over. The root may also be in use beside other values of any further variable.
    pub fn may_become(&self, other: &Self) -> bool {
        let is_shared = |var: Var| match (self.fibre.base.get(var), other.fibre.base.get(var)) {
            (Some(own), Some(other)) => own.is_same(other),
            _ => var == self.fibre.var,
        };
        other.polynomial().vars().into_iter().all(is_shared)
    }

    pub fn compare_rational(&self, value: &Rat) -> Ordering {
        self.bracket.compare_rational(value, || self.fibre.sign_at(value))
    }

    /// Narrows the bounds to a width of at most 2^-`bits`. The error is the root, met on the way.
    pub fn refine(&mut self, bits: u64) -> Result<(), Rat> {
        self.bracket.narrow(&*self.fibre, -(bits as i64)).map_err(|root| root.to_rational())
    }
}
