//! Exact points of parameter space.
//!
//! A point is a tower: each coordinate is a fraction, or a root of a polynomial over the
//! coordinates before it. Enclosures prove most signs. A zero is proved by a gcd with the defining
//! polynomial, which specialised subresultants give without any factoring over number fields.

use std::fmt;

use rustc_hash::FxHashMap;

use super::chains::Chains;
use super::enclosure::{Ball, Estimate};
use super::{Coordinate, isolate};
use crate::algebra::budget::{attempt, spend};
use crate::algebra::univariate::{UPoly, real_roots};
use crate::algebra::{Poly, Sign, Var};

/// Bits of precision for a zero test: more are worth some work to avoid, and the most that it takes.
const WIDE_GAP: u64 = 1 << 14;
const WIDEST_GAP: u64 = 1 << 19;

/// The work that a gcd may take before higher precision is tried.
const SHORT_GCD: u64 = 40_000;

/// Values for some variables, in the order in which they were chosen. π, if present, is first.
#[derive(Clone, Default)]
pub struct Point {
    pub(super) coordinates: Vec<(Var, Coordinate)>,
    pub(super) chains: Chains,
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.coordinates.iter().map(|(v, c)| (v, c.bounds()))).finish()
    }
}

impl Point {
    pub fn with(&self, var: Var, value: Coordinate) -> Point {
        let coordinates = self.coordinates.iter().cloned().chain([(var, value)]).collect();
        Point { coordinates, chains: self.chains.clone() }
    }

    /// With zero for each of `vars` that has no value yet.
    pub fn with_zeros(&self, vars: impl IntoIterator<Item = Var>) -> Point {
        let put = |point: Point, var| {
            if point.get(var).is_some() { point } else { point.with(var, 0.into()) }
        };
        vars.into_iter().fold(self.clone(), put)
    }

    /// A copy for another task. It shares no refinement with this point, so what each task counts
    /// as its work does not depend on the others.
    pub fn detached(&self) -> Point {
        let empty = Point { coordinates: Vec::new(), chains: self.chains.detached() };
        self.coordinates
            .iter()
            .fold(empty, |base, (var, value)| base.with(*var, value.detached(&base)))
    }

    /// The variables that have values, in the order of the tower.
    pub fn vars(&self) -> impl Iterator<Item = Var> + '_ {
        self.coordinates.iter().map(|(var, _)| *var)
    }

    pub fn get(&self, var: Var) -> Option<&Coordinate> {
        self.coordinates.iter().find(|(v, _)| *v == var).map(|(_, value)| value)
    }

    /// A bound on the degree of the number field that the coordinates lie in.
    pub fn degree(&self) -> usize {
        let own = |(var, value): &(Var, Coordinate)| value.complexity(*var).0.max(1);
        self.coordinates.iter().map(own).fold(1, usize::saturating_mul)
    }

    /// The number of coordinates.
    pub fn len(&self) -> usize {
        self.coordinates.len()
    }

    pub(super) fn value(&self, var: Var) -> &Coordinate {
        self.get(var).expect("the point fixes every variable of the polynomial")
    }

    /// The point of the first `length` coordinates.
    pub fn prefix(&self, length: usize) -> Point {
        Point { coordinates: self.coordinates[..length].to_vec(), chains: self.chains.clone() }
    }

    /// A positive multiple of `p` with the rational coordinates put in.
    pub fn specialise(&self, p: &Poly) -> Poly {
        let rational = self.coordinates.iter().filter_map(|(var, it)| Some((*var, it.rational()?)));
        p.at_each(rational).primitive()
    }

    /// A positive multiple of `p` here, of lower degree in each coordinate than its own polynomial
    /// over the integers. It is quicker to compute with, but cancels more in floating point.
    pub(super) fn reduced(&self, p: Poly) -> Poly {
        let reduce = |p: Poly, (var, value): &(Var, Coordinate)| {
            let own = p.has(*var).then(|| value.minimal()).flatten();
            match own.filter(|own| own.polynomial().degree() <= p.degree(*var)) {
                Some(own) => p.pseudo_remainder(&own.polynomial().to_poly(*var), *var),
                None => p,
            }
        };
        self.coordinates.iter().fold(p, reduce).primitive()
    }

    pub(super) fn estimate(&self, p: &Poly) -> Estimate {
        spend(50 + 30 * p.len() as u64);
        let mut terms: Vec<Estimate> = p.numbers().iter().map(Estimate::of_integer).collect();
        for var in p.vars() {
            let value = self.value(var).estimate();
            let mut last = (0, Estimate::ONE);
            for (term, e) in terms.iter_mut().zip(p.exponents(var)).filter(|&(_, e)| e > 0) {
                if last.0 != e {
                    last = (e, value.pow(e));
                }
                *term = term.times(last.1);
            }
        }
        terms.into_iter().fold(Estimate::ZERO, Estimate::plus)
    }

    pub(super) fn balls(&self, polys: &[Poly], bits: u64) -> Vec<Ball> {
        let mut powers: FxHashMap<(Var, u32), Ball> = FxHashMap::default();
        let mut value = |p: &Poly| {
            let mut sum = Ball::default();
            for (monomial, c) in p.terms() {
                let mut term = Ball::of_integer(c, bits);
                for (var, e) in monomial.powers() {
                    let power = powers.entry((var, e));
                    let power = power.or_insert_with(|| self.value(var).ball(bits).pow(e, bits));
                    term = term.times(power, bits);
                }
                sum = sum.plus(&term, bits);
            }
            sum
        };
        polys.iter().map(&mut value).collect()
    }

    /// The exact sign of a polynomial in this point's variables.
    pub fn sign(&self, p: &Poly) -> Sign {
        if let Some(constant) = p.as_constant() {
            return constant.sign();
        }
        self.estimate(p).sign().unwrap_or_else(|| {
            let p = self.specialise(p);
            let at = |bits: u64| self.balls(std::slice::from_ref(&p), bits)[0].sign();
            if let Some(constant) = p.as_constant() {
                constant.sign()
            } else if self.is_zero_exactly(&p) {
                Sign::Zero
            } else {
                (7..).find_map(|k| at(1 << k)).expect("the search is endless")
            }
        })
    }

    pub fn is_zero(&self, p: &Poly) -> bool {
        p.is_zero()
            || (self.estimate(p).sign().is_none() && self.is_zero_exactly(&self.specialise(p)))
    }

    /// `p` holds no rational coordinate.
    fn is_zero_exactly(&self, p: &Poly) -> bool {
        let Some(level) = self.coordinates.iter().rposition(|(var, _)| p.has(*var)) else {
            return p.is_zero();
        };
        let (var, value) = &self.coordinates[level];
        // Large coefficients often cancel by as many bits as they have.
        let is_clear = |bits: u64| self.balls(std::slice::from_ref(p), bits)[0].sign().is_some();
        let is_simple = p.vars().len() == 1 && value.algebraic().is_some();
        let by_gcd = || value.is_root_of(p, &self.prefix(level), *var);
        let is_long = p.max_bits() > 32;
        // Short ones seldom cancel in floating point, unless the value is zero.
        if let Some(is_zero) =
            (!is_simple && !is_long).then(|| attempt(SHORT_GCD, by_gcd)).flatten()
        {
            return is_zero;
        }
        if !is_simple && (is_clear(128) || (is_long && is_clear(128 + 2 * p.max_bits()))) {
            return false;
        }
        let own = self.prefix(level + 1);
        let Some(mut gap) = (!is_simple).then(|| own.gap(p)).flatten() else { return by_gcd() };
        // The gcd may shrink the tower, so it has the first try, for a part of what the other would take.
        let cost = |gap: u64| {
            (p.len() as u64 + 30).saturating_mul(20_000 + 2 * (gap.min(WIDEST_GAP) / 64).pow(2))
        };
        if let Some(is_zero) = attempt(cost(gap.min(WIDE_GAP)), by_gcd) {
            return is_zero;
        }
        if gap > WIDE_GAP {
            attempt(cost(gap), || own.sharpen_heights(p));
            gap = own.gap(p).unwrap_or(gap);
        }
        if gap > WIDEST_GAP {
            return by_gcd();
        }
        let is_zero = (gap > WIDE_GAP).then(|| attempt(cost(gap), by_gcd)).flatten();
        is_zero.unwrap_or_else(|| own.is_zero_by_gap(p, gap))
    }

    /// Whether `p` is zero here for all values of its other variables.
    pub fn nullifies(&self, p: &Poly) -> bool {
        match p.vars().into_iter().find(|&var| self.get(var).is_none()) {
            Some(free) => {
                self.nullifies(&p.leading(free))
                    && p.sparse_coefficients(free)[1..].iter().all(|(_, c)| self.nullifies(c))
            }
            None => self.is_zero(p),
        }
    }

    /// `p` without the leading terms in `var` that vanish here.
    pub fn trimmed(&self, p: &Poly, var: Var) -> Poly {
        if p.is_zero() || !self.is_zero(&p.leading(var)) {
            return p.clone();
        }
        let mut coefficients = p.coefficients(var);
        coefficients.pop();
        while coefficients.last().is_some_and(|c| self.is_zero(c)) {
            coefficients.pop();
        }
        Poly::from_coefficients(var, &coefficients)
    }

    /// A positive multiple of what `p` is here as a polynomial in `var`, with its true degree.
    pub fn fibre(&self, p: &Poly, var: Var) -> Poly {
        self.trimmed(&self.specialise(p), var)
    }

    /// Lazard's evaluation: where `p` vanishes identically, its first derivative that does not.
    pub fn lazard_fibre(&self, p: &Poly, var: Var) -> Poly {
        self.fibre(&self.lazard_derivative(p), var)
    }

    /// That derivative, with no value put in.
    pub fn lazard_derivative(&self, p: &Poly) -> Poly {
        let mut p = p.clone();
        for (level, (fixed, _)) in self.coordinates.iter().enumerate() {
            let prefix = self.prefix(level + 1);
            while p.has(*fixed) && prefix.nullifies(&p) {
                p = p.derivative(*fixed);
            }
        }
        p
    }

    /// The index of the first subresultant whose principal coefficient is not zero here.
    pub(super) fn gcd_degree(&self, chain: &[Poly], var: Var) -> usize {
        let regular = |(j, s): (usize, &Poly)| s.degree(var) == j && !self.is_zero(&s.leading(var));
        chain.iter().enumerate().position(regular).unwrap_or(chain.len())
    }

    /// The gcd of two fibres, up to a factor. The leading coefficient of `p` must not vanish.
    pub fn gcd(&self, p: &Poly, q: &Poly, var: Var) -> Poly {
        if !p.has(var) {
            return Poly::one();
        }
        if p.vars() == [var] && q.vars() == [var] {
            return UPoly::from_poly(p, var).gcd(&UPoly::from_poly(q, var)).to_poly(var);
        }
        let (divisor, mut q) = (self.reduced(p.clone()), self.reduced(q.clone()));
        let (degree, lead) = (divisor.degree(var), divisor.leading(var));
        while q.degree(var) >= degree {
            let shifted = q.leading(var) * Poly::var_power(var, (q.degree(var) - degree) as u32);
            q = self.reduced(&q * &lead - shifted * &divisor);
        }
        let q = self.trimmed(&q, var);
        if !q.has(var) {
            return if q.is_zero() { p.clone() } else { Poly::one() };
        }
        let chain = self.chains.of(&divisor, &q, var);
        self.reduced(chain[self.gcd_degree(&chain, var)].clone())
    }

    /// The same as [`Self::roots`], for an irreducible polynomial in `var` alone.
    pub fn conjugates(p: &Poly, var: Var) -> Vec<(Coordinate, usize)> {
        let roots = real_roots(&UPoly::from_poly(p, var)).into_iter();
        roots.map(|(root, _)| (root.known_irreducible().into(), 1)).collect()
    }

    /// The distinct real roots of a non-zero [`Self::fibre`], ascending, with their multiplicities.
    pub fn roots(&self, fibre: &Poly, var: Var) -> Vec<(Coordinate, usize)> {
        if !fibre.has(var) {
            Vec::new()
        } else if fibre.vars() == [var] {
            let roots = real_roots(&UPoly::from_poly(fibre, var));
            roots.into_iter().map(|(root, multiplicity)| (root.into(), multiplicity)).collect()
        } else {
            isolate::isolate(self, fibre, var)
        }
    }
}
