//! The irreducible factors of all polynomials that a computation meets.
//!
//! Signs are given to factors rather than to whole polynomials: `-a^2` is never positive, and
//! polynomials with a common factor vanish together.

use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Diagram, Formula};
use crate::algebra::budget::spend;
use crate::algebra::factor::factor;
use crate::algebra::random::Random;
use crate::algebra::subresultant::{discriminant, resultant};
use crate::algebra::{Int, Poly, Rat, Sign, Signs, Var};
use crate::real::Point;

/// A factor's place in its [`Basis`].
pub type Factor = usize;

/// From this many terms on, known factors are divided out before factoring.
const TRIAL_DIVISION_TERMS: usize = 24;

/// Factors with more terms are not compared with those that differ from them by a number.
const MOST_TERMS_OF_A_SHAPE: usize = 16;

/// A polynomial up to a positive number: a sign, and factors with whether their power is odd.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Product {
    pub sign: Sign,
    pub factors: Vec<(Factor, bool)>,
}

impl Product {
    pub fn constant(sign: Sign) -> Self {
        Self { sign, factors: Vec::new() }
    }

    pub fn of(factor: Factor) -> Self {
        Self { sign: Sign::Positive, factors: vec![(factor, true)] }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut factors = self.factors.clone();
        for &(factor, odd) in &other.factors {
            match factors.binary_search_by_key(&factor, |f| f.0) {
                Ok(place) => factors[place].1 ^= odd,
                Err(place) => factors.insert(place, (factor, odd)),
            }
        }
        Self { sign: self.sign * other.sign, factors }
    }

    pub fn squared(&self) -> Self {
        self.times(self)
    }

    pub fn ids(&self) -> impl Iterator<Item = Factor> + '_ {
        self.factors.iter().map(|&(factor, _)| factor)
    }

    /// The signs that are left when each factor has one of `signs`.
    pub fn signs(&self, signs: impl Fn(Factor) -> Signs) -> Signs {
        self.factors
            .iter()
            .fold(self.sign.into(), |so_far, &(factor, odd)| so_far * signs(factor).power(odd))
    }

    /// The sign as a function of the factors' signs, each of which is one of `possible`.
    pub fn sign_diagram(&self, possible: impl Fn(Factor) -> Signs) -> Diagram<Sign> {
        self.factors.iter().rev().fold(Diagram::constant(self.sign), |rest, &(factor, odd)| {
            Diagram::of_factor(factor, possible(factor))
                .zip(&rest, |&s, &r| Some(r * if odd { s } else { s * s }))
        })
    }
}

/// Ascending, without repeats.
pub fn distinct(factors: impl IntoIterator<Item = Factor>) -> Vec<Factor> {
    let mut factors: Vec<Factor> = factors.into_iter().collect();
    factors.sort_unstable();
    factors.dedup();
    factors
}

impl Formula<Product> {
    /// The factors that it tests, ascending.
    pub fn factors(&self) -> Vec<Factor> {
        distinct(self.tests().into_iter().flat_map(|(product, _)| product.ids()))
    }

    /// The truth value when each factor has one of `signs`, if those are seen to settle it.
    pub fn truth(&self, signs: &impl Fn(Factor) -> Signs) -> Option<bool> {
        self.settled(&mut |product| product.signs(signs))
    }
}

/// A polynomial without the variable that comes from one or two factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Derived {
    /// Of this power.
    Coefficient(Factor, Var, usize),
    Discriminant(Factor, Var),
    Resultant(Factor, Factor, Var),
}

#[derive(Clone)]
pub struct Basis {
    /// The query's constants, which are the variables below `first_unknown`.
    constants: Point,
    first_unknown: Var,
    factors: Vec<Poly>,
    /// The signs that each factor can have under the assumptions, as far as they are plain to see.
    possible: Vec<Signs>,
    /// Each factor's value at one fixed integer point, computed on demand.
    fingerprints: Vec<Option<Int>>,
    products: FxHashMap<Poly, Product>,
    places: FxHashMap<Poly, Factor>,
    /// Factors that decide the sign of an entry of a sequence: its name, and its quotient by the
    /// factor if that is a number.
    names: FxHashMap<Factor, (String, Option<Int>)>,
    /// Each short factor as a multiple of a shape plus a number; shapes have no constant term.
    offsets: Vec<Option<(usize, Rat)>>,
    shapes: FxHashMap<Poly, usize>,
    shapes_of_variables: FxHashMap<Var, usize>,
    /// The first variable that nothing uses.
    unused: Var,
    derived: FxHashMap<Derived, Vec<Factor>>,
    /// If only a dense set of parameter values matters: the first variable after the parameters.
    generic_below: Option<Var>,
}

impl Basis {
    /// For polynomials in this many variables, of which the first are the constants.
    pub fn new(constants: Point, variables: usize) -> Self {
        let first_unknown = constants.len();
        Self {
            constants,
            first_unknown,
            factors: Vec::new(),
            possible: Vec::new(),
            fingerprints: Vec::new(),
            products: FxHashMap::default(),
            places: FxHashMap::default(),
            names: FxHashMap::default(),
            offsets: Vec::new(),
            shapes: FxHashMap::default(),
            shapes_of_variables: FxHashMap::default(),
            unused: variables,
            derived: FxHashMap::default(),
            generic_below: None,
        }
    }

    /// Takes note of the assumptions that bound the sign of one factor.
    pub fn assume(&mut self, assumptions: &Formula<Poly>) {
        for conjunct in assumptions.conjuncts() {
            let Formula::Test(p, signs) = conjunct else { continue };
            let product = self.product(p);
            for factor in product.ids() {
                let with = |sign: Sign| {
                    product.signs(|f| if f == factor { sign.into() } else { self.possible[f] })
                };
                let left =
                    self.possible[factor].iter().filter(|&s| with(s) & *signs != Signs::NONE);
                self.possible[factor] = left.collect();
            }
        }
    }

    /// From now on no factor in the variables before `x` is taken to be zero. So what is derived
    /// holds on a dense open set, and may fail elsewhere.
    pub fn assume_generic(&mut self, x: Var) {
        self.generic_below = Some(x);
        (0..self.factors.len()).for_each(|factor| self.exclude_zero(factor));
    }

    pub fn is_generic(&self) -> bool {
        self.generic_below.is_some()
    }

    fn exclude_zero(&mut self, factor: Factor) {
        let p = &self.factors[factor];
        if p.max_var() < self.generic_below && !self.constants.nullifies(p) {
            self.possible[factor] = self.possible[factor] & Signs::UNEQUAL;
        }
    }

    pub fn constants(&self) -> &Point {
        &self.constants
    }

    #[cfg(test)]
    pub fn len(&self) -> usize {
        self.factors.len()
    }

    pub fn polynomial(&self, factor: Factor) -> &Poly {
        &self.factors[factor]
    }

    pub fn possible(&self, factor: Factor) -> Signs {
        self.possible[factor]
    }

    /// The factor's shape, and the number that is added to it.
    pub(super) fn offset(&self, factor: Factor) -> Option<&(usize, Rat)> {
        self.offsets[factor].as_ref()
    }

    pub(super) fn shape_of(&self, var: Var) -> Option<usize> {
        self.shapes_of_variables.get(&var).copied()
    }

    /// A variable that nothing else uses.
    pub fn fresh_var(&mut self) -> Var {
        self.unused += 1;
        self.unused - 1
    }

    /// The first variable that nothing uses; those from it on serve for a moment.
    pub fn spare_var(&self) -> Var {
        self.unused
    }

    /// Whether a formula holds the variable.
    pub fn occurs(&self, var: Var, formula: &Formula<Product>) -> bool {
        match formula {
            Formula::Constant(_) => false,
            Formula::Test(product, _) => product.ids().any(|f| self.factors[f].has(var)),
            Formula::And(parts) | Formula::Or(parts) => {
                spend(20 * parts.len() as u64);
                parts.iter().any(|part| self.occurs(var, part))
            }
        }
    }

    pub fn name(&self, factor: Factor) -> Option<&(String, Option<Int>)> {
        self.names.get(&factor)
    }

    /// Lends the name of the product of `parts` to the factor that decides its sign, if just one does.
    pub fn lend_name(&mut self, product: &Product, parts: &[Poly], name: impl FnOnce() -> String) {
        let [(factor, true)] = product.factors[..] else { return };
        let degree: usize = parts.iter().map(Poly::total_degree).sum();
        let scale = (degree == self.factors[factor].total_degree()).then(|| {
            parts.iter().fold(Int::from(product.sign.value()), |scale, p| scale * p.content())
        });
        if self.names.get(&factor).is_none_or(|known| known.1.is_none() && scale.is_some()) {
            self.names.insert(factor, (name(), scale));
        }
    }

    /// `p` with each square of a square root replaced by its value.
    pub fn reduced(&self, p: &Poly) -> Poly {
        (0..self.first_unknown).fold(p.clone(), |p, var| {
            match self.constants.get(var).and_then(|value| value.defining(var)) {
                Some(square) if p.degree(var) >= 2 => p.pseudo_remainder(&square, var),
                _ => p,
            }
        })
    }

    /// The factors that decide the sign of `p`.
    pub fn product(&mut self, p: &Poly) -> Product {
        let product = self.factored(&self.reduced(p));
        if product.sign.is_zero() { Product::constant(Sign::Zero) } else { product }
    }

    /// The factors of `p` as it stands, also where its value is zero through the constants.
    pub fn factored(&mut self, p: &Poly) -> Product {
        if let Some(constant) = p.as_constant() {
            return Product::constant(constant.sign());
        }
        spend(200 + 20 * p.len() as u64);
        let normal = p.normalized();
        let product = self.products.get(&normal).cloned().unwrap_or_else(|| {
            let product = self.split(normal.clone());
            self.products.insert(normal, product.clone());
            product
        });
        product.times(&Product::constant(p.leading_sign()))
    }

    /// The factors of a derived polynomial, which is computed once.
    pub fn derived(&mut self, which: Derived) -> &[Factor] {
        spend(60);
        let which = match which {
            Derived::Resultant(f, g, var) => Derived::Resultant(f.min(g), f.max(g), var),
            Derived::Coefficient(..) | Derived::Discriminant(..) => which,
        };
        if !self.derived.contains_key(&which) {
            let p = match which {
                Derived::Coefficient(f, var, power) => self.factors[f].coefficient(var, power),
                Derived::Discriminant(f, var) => discriminant(&self.factors[f], var),
                Derived::Resultant(f, g, _) if f == g => Poly::one(),
                Derived::Resultant(f, g, var) => resultant(&self.factors[f], &self.factors[g], var),
            };
            let factors = self.factored(&p).ids().collect();
            self.derived.insert(which, factors);
        }
        &self.derived[&which]
    }

    /// The factors that decide the signs of all of `polys`, ascending.
    pub fn factors_of<'p>(&mut self, polys: impl IntoIterator<Item = &'p Poly>) -> Vec<Factor> {
        let products: Vec<Product> = polys.into_iter().map(|p| self.product(p)).collect();
        distinct(products.iter().flat_map(Product::ids))
    }

    pub fn holds_at(&self, formula: &Formula<Product>, point: &Point) -> bool {
        let mut known: FxHashMap<Factor, Sign> = FxHashMap::default();
        formula.holds(&mut |product| {
            spend(30);
            product.factors.iter().fold(product.sign, |so_far, &(factor, odd)| {
                let sign =
                    *known.entry(factor).or_insert_with(|| point.sign(&self.factors[factor]));
                so_far * if odd { sign } else { sign * sign }
            })
        })
    }

    fn split(&mut self, mut rest: Poly) -> Product {
        let mut product = Product::constant(Sign::Positive);
        if rest.len() >= TRIAL_DIVISION_TERMS {
            let mut value = fingerprint(&rest);
            for known in 0..self.factors.len() {
                while let Some(quotient) = self.divide(&rest, &mut value, known) {
                    rest = quotient;
                    product = product.times(&Product::of(known));
                }
            }
        }
        let factored = factor(&rest);
        product.sign = factored.constant.sign();
        for (f, power) in factored.factors {
            let part = if f.max_var().is_some_and(|var| var >= self.first_unknown) {
                Product { sign: Sign::Positive, factors: vec![(self.place(f), power % 2 == 1)] }
            } else {
                Product::constant(self.constants.sign(&f).pow(power as usize))
            };
            product = product.times(&part);
        }
        product
    }

    /// `p` over a known factor, if that divides it. `value` is, and stays, the dividend's fingerprint.
    fn divide(&mut self, p: &Poly, value: &mut Int, known: Factor) -> Option<Poly> {
        let divisor = &self.factors[known];
        spend(100);
        if divisor.len() < 2 || divisor.vars().into_iter().any(|v| divisor.degree(v) > p.degree(v))
        {
            return None;
        }
        let own = self.fingerprints[known].get_or_insert_with(|| fingerprint(divisor));
        if own.is_zero() || !(&*value % &*own).is_zero() {
            return None;
        }
        let quotient = p.div_exact(divisor)?;
        *value = &*value / &*own;
        Some(quotient)
    }

    fn place(&mut self, f: Poly) -> Factor {
        if let Some(&place) = self.places.get(&f) {
            return place;
        }
        let of_variable = |var| self.places.get(&Poly::var(var)).map(|&own| self.possible[own]);
        let possible = self.signs_by_terms(&f, |var| of_variable(var).unwrap_or(Signs::ANY));
        let offset = (f.len() <= MOST_TERMS_OF_A_SHAPE).then(|| {
            let constant = f.terms().find(|(monomial, _)| monomial.powers().next().is_none());
            let constant = constant.map_or_else(Int::zero, |(_, c)| c.clone());
            let rest = &f - Poly::constant(constant.clone());
            let (shape, offset) = (rest.primitive(), Rat::new(constant, rest.content()));
            let count = self.shapes.len();
            let variable = shape.max_var().filter(|&var| shape == Poly::var(var));
            let place = *self.shapes.entry(shape).or_insert(count);
            self.shapes_of_variables.extend(variable.map(|var| (var, place)));
            (place, offset)
        });
        self.offsets.push(offset);
        self.places.insert(f.clone(), self.factors.len());
        self.factors.push(f);
        self.possible.push(possible);
        self.fingerprints.push(None);
        self.exclude_zero(self.factors.len() - 1);
        self.factors.len() - 1
    }

    /// As [`Poly::signs_by_terms`], where the constants are positive.
    pub(super) fn signs_by_terms(&self, f: &Poly, of_unknown: impl Fn(Var) -> Signs) -> Signs {
        f.signs_by_terms(
            |var| if var < self.first_unknown { Signs::GREATER } else { of_unknown(var) },
        )
    }

    pub fn sign_of(&mut self, p: &Poly) -> Diagram<Sign> {
        self.product(p).sign_diagram(|factor| self.possible[factor])
    }

    /// A polynomial with the sign of the product.
    pub fn expanded(&self, product: &Product) -> Poly {
        product.factors.iter().fold(Poly::constant(product.sign.value()), |p, &(factor, odd)| {
            p * self.factors[factor].pow(if odd { 1 } else { 2 })
        })
    }

    /// The formula with its products multiplied out.
    pub fn expanded_formula(&self, formula: &Formula<Product>) -> Formula<Poly> {
        formula.replace(&mut |product, signs| Formula::Test(self.expanded(product), signs))
    }

    /// The formula with its polynomials factored.
    pub fn formula(&mut self, formula: &Formula<Poly>) -> Formula<Product> {
        formula.replace(&mut |p, signs| Formula::Test(self.product(p), signs))
    }
}

/// The value at a fixed point with coordinates of a few bits. A divisor's value divides it.
fn fingerprint(p: &Poly) -> Int {
    let coordinate = |var: Var| Int::from(2 * Random::new(var as u64).between(3, 40) + 1);
    p.value_at(&(0..=p.max_var().unwrap_or(0)).map(coordinate).collect::<Vec<_>>())
}
