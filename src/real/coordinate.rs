//! One exact real number, as a coordinate of a point.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use num_traits::One;

use super::Point;
use super::enclosure::{Ball, Estimate, pi_bounds};
use super::fibre::{Fibre, FibreRoot};
use super::known::Known;
use super::liouville::length;
use crate::algebra::budget::spend;
use crate::algebra::univariate::{RealAlgebraic, UPoly, compare, simplest_between};
use crate::algebra::{Int, Poly, Rat, Var};

/// Places after the binary point to which a number is refined before floats stand in for it.
const ESTIMATED_BITS: u64 = 44;

/// Up to this degree, a zero test first replaces a number's polynomial by its minimal one.
const MOST_DEGREE_TO_FACTOR: usize = 64;

#[derive(Clone)]
pub enum Coordinate {
    Rational(Rat),
    Isolated(Arc<Isolated>),
}

/// A number known through an interval that is narrowed on demand.
pub struct Isolated {
    description: Known<Description>,
    estimate: OnceLock<Estimate>,
    /// With its precision.
    ball: Known<(u64, Ball)>,
}

/// It gives way to a narrower or a simpler one whenever that is found.
#[derive(Clone)]
enum Description {
    /// With the bits known so far, and the bounds.
    Pi(u64, (Rat, Rat)),
    Algebraic(RealAlgebraic),
    /// A root of a polynomial whose coefficients hold earlier coordinates.
    Fibre(FibreRoot),
}

impl From<Description> for Coordinate {
    fn from(description: Description) -> Self {
        let (description, estimate) = (Known::new(description), OnceLock::new());
        Self::Isolated(Arc::new(Isolated { description, estimate, ball: Known::default() }))
    }
}

impl From<RealAlgebraic> for Coordinate {
    fn from(number: RealAlgebraic) -> Self {
        match number.known_rational() {
            Some(value) => Self::Rational(value),
            None => Description::Algebraic(number).into(),
        }
    }
}

impl From<FibreRoot> for Coordinate {
    fn from(root: FibreRoot) -> Self {
        Description::Fibre(root).into()
    }
}

impl From<i64> for Coordinate {
    fn from(value: i64) -> Self {
        Self::Rational(Int::from(value).into())
    }
}

impl Coordinate {
    pub fn pi() -> Self {
        Description::Pi(64, pi_bounds(64)).into()
    }

    fn description(&self) -> Description {
        match self {
            Self::Rational(value) => Description::Algebraic(value.clone().into()),
            Self::Isolated(isolated) => isolated.description.get(),
        }
    }

    fn describe(&self, description: Description) {
        if let Self::Isolated(isolated) = self {
            isolated.description.set(description);
        }
    }

    /// A copy over `base` that is refined on its own.
    pub(super) fn detached(&self, base: &Point) -> Self {
        match (self, self.description()) {
            (Self::Rational(_), _) => self.clone(),
            (_, Description::Fibre(root)) => root.over(base).into(),
            (_, description) => description.into(),
        }
    }

    /// Whether the two are copies of one coordinate.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Rational(a), Self::Rational(b)) => compare(a, b).is_eq(),
            (Self::Isolated(a), Self::Isolated(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    pub fn rational(&self) -> Option<&Rat> {
        match self {
            Self::Rational(value) => Some(value),
            Self::Isolated(_) => None,
        }
    }

    /// The number, if it is given by a polynomial over the integers.
    pub fn algebraic(&self) -> Option<RealAlgebraic> {
        if let Description::Algebraic(number) = self.description() { Some(number) } else { None }
    }

    /// The same, from now on with its minimal polynomial if that is cheap to find.
    pub(super) fn minimal(&self) -> Option<RealAlgebraic> {
        let number = self.algebraic()?;
        let is_small = number.polynomial().degree() <= MOST_DEGREE_TO_FACTOR;
        let number = if is_small { number.minimal() } else { number };
        self.describe(Description::Algebraic(number.clone()));
        Some(number)
    }

    /// An upper bound on the absolute logarithmic height, in parts of a bit.
    pub(super) fn height(&self) -> Option<u64> {
        match self.description() {
            Description::Pi(..) => None,
            Description::Fibre(root) => root.height(),
            Description::Algebraic(number) => {
                // Mahler's measure is at most the length, and conjugates share it equally.
                let own = self.minimal().unwrap_or(number);
                let conjugates =
                    if own.is_known_irreducible() { own.polynomial().degree() } else { 1 };
                Some(length(&own.polynomial().to_poly(0)).div_ceil(conjugates as u64))
            }
        }
    }

    /// Replaces the bound on a root's height, once, by what `find` makes of its polynomial.
    pub(super) fn find_height(&self, find: impl FnOnce(&Poly) -> Option<u64>) {
        if let Description::Fibre(root) = self.description()
            && root.true_height.is_none()
        {
            let true_height = find(root.polynomial()).or_else(|| root.height());
            // The search may have narrowed it.
            if let Description::Fibre(mut root) = self.description() {
                root.true_height = true_height;
                self.describe(Description::Fibre(root));
            }
        }
    }

    /// Takes note that this is a root of another polynomial, which has smaller coefficients.
    pub(super) fn also_root_of(&self, fibre: &Arc<Fibre>) {
        if let Description::Fibre(root) = self.description() {
            self.describe(Description::Fibre(root.with_origin(fibre)));
        }
    }

    /// The same number, as a fraction if it can be seen to be one.
    pub fn settled(&self) -> Self {
        let value = match (self, self.description()) {
            (Self::Isolated(_), Description::Algebraic(number)) => number.to_rational(),
            _ => None,
        };
        value.map_or_else(|| self.clone(), Self::Rational)
    }

    /// A polynomial of which this is a simple root, and the only one within [`Self::bounds`].
    /// Its leading coefficient is not zero at the earlier coordinates. π has none.
    pub fn defining(&self, var: Var) -> Option<Poly> {
        match self.description() {
            Description::Pi(..) => None,
            Description::Algebraic(number) => Some(number.polynomial().to_poly(var)),
            Description::Fibre(root) => Some(root.polynomial().clone()),
        }
    }

    /// The degree and the number of terms of [`Self::defining`]; zeros for π.
    pub fn complexity(&self, var: Var) -> (usize, usize) {
        let Self::Isolated(isolated) = self else { return (1, 2) };
        isolated.description.with(|known| match known {
            Description::Pi(..) => (0, 0),
            Description::Algebraic(own) => {
                (own.polynomial().degree(), own.polynomial().terms().count())
            }
            Description::Fibre(own) => (own.polynomial().degree(var), own.polynomial().len()),
        })
    }

    /// Whether this is a root of `p`, a polynomial in `var` over `base`. The gcd that proves it
    /// becomes the defining polynomial, so towers shrink as they are used.
    pub(super) fn is_root_of(&self, p: &Poly, base: &Point, var: Var) -> bool {
        match self.description() {
            // It is transcendental, and no coordinate comes before it.
            Description::Pi(..) => false,
            Description::Algebraic(number) => {
                let number = self.minimal().unwrap_or(number);
                if p.vars() == [var] {
                    return number.sign_of(&UPoly::from_poly(p, var)).is_zero();
                }
                let (low, high) = number.bounds();
                let defining = number.polynomial().to_poly(var);
                let common = base.gcd(&defining, p, var);
                let sign_at = |end: &Rat| base.sign(&common.at(var, end));
                common.degree(var) == defining.degree(var) || sign_at(&low) != sign_at(&high)
            }
            Description::Fibre(root) => {
                let common = base.gcd(root.polynomial(), p, var);
                if common.degree(var) == root.polynomial().degree(var) {
                    return true;
                }
                let Some(simpler) = root.of_divisor(base, common) else { return false };
                if root.may_become(&simpler) {
                    self.describe(Description::Fibre(simpler));
                }
                true
            }
        }
    }

    /// The number lies strictly between these, or equals both.
    pub fn bounds(&self) -> (Rat, Rat) {
        match self {
            Self::Rational(value) => (value.clone(), value.clone()),
            Self::Isolated(isolated) => isolated.description.with(|known| match known {
                Description::Pi(_, bounds) => bounds.clone(),
                Description::Algebraic(number) => number.bounds(),
                Description::Fibre(root) => root.bounds(),
            }),
        }
    }

    /// Narrows the bounds to a width of 2^-`bits` or less.
    pub fn refine(&self, bits: u64) {
        let Self::Isolated(isolated) = self else { return };
        let mut description = isolated.description.get();
        match &mut description {
            Description::Pi(known, _) if *known >= bits => {}
            Description::Pi(..) => description = Description::Pi(bits, pi_bounds(bits)),
            Description::Algebraic(number) => number.refine(bits),
            Description::Fibre(root) => {
                if let Err(value) = root.refine(bits) {
                    description = Description::Algebraic(value.into());
                }
            }
        }
        isolated.description.set(description);
    }

    pub(super) fn ball(&self, bits: u64) -> Ball {
        let isolated = match self {
            Self::Rational(value) => return Ball::of_rational(value, bits),
            Self::Isolated(isolated) => isolated,
        };
        if isolated.ball.with(|known| known.0 < bits) {
            self.refine(bits);
            let (low, high) = self.bounds();
            isolated.ball.set((bits, Ball::between(&low, &high, bits + 8)));
        }
        isolated.ball.get().1
    }

    pub(super) fn estimate(&self) -> Estimate {
        match self {
            Self::Rational(value) => Estimate::of_rational(value),
            Self::Isolated(isolated) => *isolated.estimate.get_or_init(|| {
                self.refine(ESTIMATED_BITS);
                let (low, high) = self.bounds();
                Estimate::between(&low, &high)
            }),
        }
    }

    pub fn compare_rational(&self, value: &Rat) -> Ordering {
        if let Self::Rational(own) = self {
            return compare(own, value);
        }
        match self.description() {
            Description::Pi(..) => self.separate(&Self::Rational(value.clone())),
            Description::Algebraic(number) => number.compare_rational(value),
            Description::Fibre(root) => root.compare_rational(value),
        }
    }

    /// The order of two numbers, if their bounds show it.
    fn apart(&self, other: &Self) -> Option<Ordering> {
        spend(150);
        let ((low, high), (other_low, other_high)) = (self.bounds(), other.bounds());
        match (at_most(&high, &other_low), at_most(&other_high, &low)) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        }
    }

    fn apart_at(&self, other: &Self, bits: u64) -> Option<Ordering> {
        self.refine(bits);
        other.refine(bits);
        self.apart(other)
    }

    /// The order of two numbers that differ, or are both fractions.
    fn separate(&self, other: &Self) -> Ordering {
        let found = self.apart(other).or_else(|| (2..).find_map(|k| self.apart_at(other, 1 << k)));
        found.expect("the search is endless")
    }

    /// Which of some distinct numbers this is. It must be one of them, so exclusion proves it.
    pub(super) fn place_among(&self, numbers: Vec<&Self>) -> Option<usize> {
        let (mut left, mut bits): (Vec<usize>, _) = ((0..numbers.len()).collect(), 4);
        while left.len() > 1 {
            left.retain(|&k| self.apart_at(numbers[k], bits).is_none_or(Ordering::is_eq));
            bits *= 2;
        }
        left.pop()
    }

    /// The order of two values of `var` over `base`.
    pub fn compare(&self, other: &Self, base: &Point, var: Var) -> Ordering {
        if let Some(value) = other.rational() {
            return self.compare_rational(value);
        }
        if let Some(value) = self.rational() {
            return other.compare_rational(value).reverse();
        }
        if self.is_same(other) {
            return Ordering::Equal;
        }
        let quick = || [3, 10, 32].into_iter().find_map(|bits| self.apart_at(other, bits));
        if let Some(order) = self.apart(other).or_else(quick) {
            return order;
        }
        if let (Some(a), Some(b)) = (self.algebraic(), other.algebraic()) {
            return a.cmp(&b);
        }
        let (low, high) = other.bounds();
        if at_most(&high, &low) {
            return self.compare_rational(&low);
        }
        let equal = self.compare_rational(&low).is_gt()
            && self.compare_rational(&high).is_lt()
            && other.defining(var).is_some_and(|p| base.with(var, self.clone()).is_zero(&p));
        if equal { Ordering::Equal } else { self.separate(other) }
    }

    /// The simplest fraction strictly between two numbers, of which `None` is infinite.
    pub fn simplest_between(low: Option<&Self>, high: Option<&Self>) -> Rat {
        let difference = |to: Rat, from: Rat| {
            Rat::new_raw(
                to.numer() * from.denom() - from.numer() * to.denom(),
                to.denom() * from.denom(),
            )
        };
        let width = |c: &Self| {
            let (from, to) = c.bounds();
            difference(to, from)
        };
        // Narrow ends keep the search below short.
        for bits in (1..).map(|k| 1 << k) {
            let room = match (low, high) {
                (Some(a), Some(b)) => difference(b.bounds().0, a.bounds().1),
                _ => Rat::one(),
            };
            if low.into_iter().chain(high).all(|end| !at_most(&room, &width(end))) {
                break;
            }
            low.into_iter().chain(high).for_each(|end| end.refine(bits));
        }
        let (mut from, mut to) = (low.map(|c| c.bounds().0), high.map(|c| c.bounds().1));
        for _ in 0..6 {
            spend(500);
            let guess = simplest_between(from.as_ref(), to.as_ref());
            if low.is_some_and(|c| c.compare_rational(&guess).is_ge()) {
                from = Some(guess);
            } else if high.is_some_and(|c| c.compare_rational(&guess).is_le()) {
                to = Some(guess);
            } else {
                return guess;
            }
        }
        simplest_between(low.map(|c| c.bounds().1).as_ref(), high.map(|c| c.bounds().0).as_ref())
    }
}

fn at_most(a: &Rat, b: &Rat) -> bool {
    compare(a, b).is_le()
}
