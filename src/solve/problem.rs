//! A query's question, with the three ways to approach it: by sign lists, at one point, and by the
//! polynomials on whose zeros its outcome can change.

use crate::algebra::budget::attempt;
use crate::algebra::{Poly, Var};
use crate::method::classify::{all_roots_real, classify, count};
use crate::method::context::Context;
use crate::method::hurwitz::stable;
use crate::method::isolation::{Specialised, solution};
use crate::method::outcome::{Outcome, Place};
use crate::method::psi::root_formulas;
use crate::method::quantifier::{eliminate, eliminate_pair};
use crate::method::restriction::{membership, without_poles};
use crate::method::steps::Recorder;
use crate::region::{
    Basis, Coordinate, Diagram, Factor, Formula, Point, Product, gradings, project,
};
use crate::syntax::{Ask, Constant, Interval, Quantifier, Query, Requirement, Subject, Symbols};

pub struct Problem<'q> {
    pub query: &'q Query,
    pub basis: Basis,
    pub recorder: Recorder,
    pub interval: Interval,
    /// Whether the recorder has seen a symbolic method through to its end.
    pub is_explained: bool,
}

/// The point that gives the constants their values.
pub fn constants(symbols: &Symbols) -> Point {
    symbols.constants.iter().enumerate().fold(Point::default(), |point, (var, constant)| {
        let value = match constant {
            Constant::Pi => Coordinate::pi(),
            Constant::Sqrt(n) => {
                point
                    .roots(&(Poly::var(var).pow(2) - Poly::constant(n.clone())), var)
                    .swap_remove(1)
                    .0
            }
        };
        point.with(var, value)
    })
}

/// The one polynomial that the query is about, if there is one.
pub fn subject(query: &Query) -> Option<&Subject> {
    match &query.ask {
        Ask::Classify(subject) | Ask::Count(subject) | Ask::When(subject, _) => Some(subject),
        Ask::Roots(subject) | Ask::Stable(subject, _) => Some(subject),
        _ => None,
    }
}

/// The outcome of `count` or `when` for a number of distinct roots; `None` is infinitely many.
fn count_outcome(ask: &Ask, roots: Option<usize>) -> Outcome {
    match *ask {
        Ask::When(_, Requirement::Exactly(n)) => Outcome::Truth(roots == Some(n)),
        Ask::When(_, Requirement::AtLeast(n)) => {
            Outcome::Truth(roots.is_none_or(|roots| roots >= n))
        }
        Ask::When(_, Requirement::AtMost(n)) => {
            Outcome::Truth(roots.is_some_and(|roots| roots <= n))
        }
        _ => roots.map_or(Outcome::ZeroPolynomial, Outcome::Count),
    }
}

impl<'q> Problem<'q> {
    pub fn new(query: &'q Query, recorder: Recorder) -> Self {
        let mut basis = Basis::new(constants(&query.symbols), query.symbols.constants.len());
        basis.assume(&query.assuming);
        let interval = query.interval.clone().unwrap_or_default();
        Self { query, basis, recorder, interval, is_explained: false }
    }

    pub fn x(&self) -> Var {
        self.query.symbols.x()
    }

    fn y(&self) -> Option<Var> {
        self.query.symbols.second.as_ref().map(|_| self.query.symbols.y())
    }

    pub fn parameters(&self) -> Vec<Var> {
        self.query.symbols.parameter_vars().collect()
    }

    pub fn context(&mut self) -> Context<'_> {
        Context::new(&mut self.basis, &mut self.recorder, &self.query.symbols)
    }

    pub fn admits(&self, point: &Point) -> bool {
        self.query.assuming.holds(&mut |p| point.sign(p))
    }

    pub fn assumptions(&mut self) -> Formula<Product> {
        self.basis.formula(&self.query.assuming)
    }

    /// The outcome as a function of signs, on the assumed parameter values.
    pub fn diagram(&mut self) -> Diagram<Outcome> {
        let (query, interval, y) = (self.query, &self.interval.clone(), self.y());
        let assumed = Diagram::of_formula(&query.assuming, &mut |p| self.basis.sign_of(p));
        let truth = |holds: Diagram<bool>| holds.map(|&holds| Outcome::Truth(holds));
        let cx = &mut self.context();
        let outcomes = match (&query.ask, subject(query), y) {
            (Ask::Quantified(_, body), _, Some(y)) => truth(eliminate_pair(cx, body, interval, y)),
            (Ask::Quantified(quantifier, body), ..) => {
                truth(eliminate(cx, *quantifier, body, interval))
            }
            (ask, Some(subject), _) => without_poles(cx, subject, &mut |cx, p| match ask {
                Ask::Classify(_) => classify(cx, &p, interval),
                Ask::Roots(_) => root_formulas(cx, &p, interval),
                Ask::Stable(_, region) => truth(stable(cx, &p, *region)),
                Ask::When(_, Requirement::AllReal) => truth(all_roots_real(cx, &p, interval)),
                _ => count(cx, &p, interval, &|roots| count_outcome(ask, roots)),
            }),
            _ => unreachable!("interval polynomials and sequences have no cases to tell apart"),
        };
        self.is_explained = true;
        assumed
            .filter_map(|&holds| holds.then_some(()))
            .zip(&outcomes, |(), outcome| Some(outcome.clone()))
    }

    /// The diagram, unless it takes more than this work; then the record stays as it was.
    pub fn diagram_within(&mut self, allowance: u64) -> Option<Diagram<Outcome>> {
        let before = self.recorder.clone();
        let diagram = attempt(allowance, || self.diagram());
        if diagram.is_none() {
            (self.recorder, self.is_explained) = (before, false);
        }
        diagram
    }

    /// Under a quantifier: values of the variables that make `exists` true or `forall` false.
    pub fn decisive_values(&mut self, point: &Point) -> Option<Point> {
        let Ask::Quantified(quantifier, body) = &self.query.ask else { return None };
        let sought =
            if *quantifier == Quantifier::Exists { body.clone() } else { body.clone().negated() };
        let (x, y) = (self.x(), self.y());
        solution(
            &mut self.basis,
            &Formula::and([sought, membership(&self.interval, x)]),
            point,
            x,
            y,
        )
    }

    /// The outcome at a point, by root isolation. `place` describes a root under `roots`.
    pub fn outcome_with(
        &mut self,
        point: &Point,
        place: impl FnMut(&Coordinate) -> Place,
    ) -> Outcome {
        let ask = &self.query.ask;
        let Some(subject) = subject(self.query) else {
            let is_found = self.decisive_values(point).is_some();
            return Outcome::Truth(
                is_found == matches!(ask, Ask::Quantified(Quantifier::Exists, _)),
            );
        };
        let interval = &self.interval;
        match (ask, Specialised::new(subject, point, self.x())) {
            (Ask::Stable(_, region), p) => Outcome::Truth(p.is_some_and(|p| p.is_stable(*region))),
            (Ask::When(_, Requirement::AllReal), p) => Outcome::Truth(p.is_some_and(|p| {
                p.real_multiplicities(interval).iter().sum::<usize>() == p.degree()
            })),
            (Ask::Classify(_), Some(p)) => Outcome::Classified(p.classification(interval)),
            (Ask::Roots(_), Some(p)) => Outcome::Roots(p.layout(interval, place)),
            (_, p) => count_outcome(ask, p.map(|p| p.real_multiplicities(interval).len())),
        }
    }

    /// The outcome at a point, by root isolation; under `roots`, without the roots' places.
    pub fn outcome_at(&mut self, point: &Point) -> Outcome {
        self.outcome_with(point, |_| Place::Between(None, None))
    }

    /// The polynomials in the variables that the query speaks of.
    pub fn inputs(&self) -> Vec<Poly> {
        let mut polys = match (&self.query.ask, subject(self.query)) {
            (_, Some(subject)) => vec![subject.polynomial.clone(), subject.poles.clone()],
            (Ask::Quantified(_, body), _) => {
                body.tests().into_iter().map(|(p, _)| p.clone()).collect()
            }
            _ => Vec::new(),
        };
        polys.extend(
            membership(&self.interval, self.x()).tests().into_iter().map(|(p, _)| p.clone()),
        );
        polys
    }

    /// Whether the outcome follows from how the roots of the inputs lie, so that [`Self::borders`]
    /// and [`Self::outcome_at`] need no diagram.
    pub fn has_borders(&self) -> bool {
        !matches!(self.query.ask, Ask::Stable(..) | Ask::Roots(_))
    }

    /// Factors in the parameters whose cylindrical cells have one outcome each, and either meet the
    /// assumptions all over or nowhere.
    pub fn borders(&mut self, diagram: Option<&Diagram<Outcome>>) -> Vec<Factor> {
        let mut factors = match diagram.filter(|_| !self.has_borders()) {
            Some(diagram) => diagram.factors(),
            None => {
                let products: Vec<Product> =
                    self.inputs().iter().map(|p| self.basis.product(p)).collect();
                let mut factors: Vec<Factor> = products.iter().flat_map(Product::ids).collect();
                factors.sort_unstable();
                factors.dedup();
                let variables = self.y().into_iter().chain([self.x()]);
                variables.fold(factors, |factors, var| project(&mut self.basis, &factors, var))
            }
        };
        factors
            .extend(self.assumptions().tests().into_iter().flat_map(|(product, _)| product.ids()));
        factors.sort_unstable();
        factors.dedup();
        factors
    }

    /// That of the parameter space, less what homogeneity takes off.
    pub fn dimension(&self) -> usize {
        self.parameters().len().saturating_sub(self.scalings().len())
    }

    /// Weights of the parameters under which scaling keeps the inputs and assumptions homogeneous.
    pub fn scalings(&self) -> Vec<Vec<i64>> {
        let parameters = self.parameters();
        let vars: Vec<Var> = parameters.iter().copied().chain([self.x()]).chain(self.y()).collect();
        let inputs = self.inputs();
        let assumed = self.query.assuming.tests().into_iter().map(|(p, _)| p);
        let mut weights = gradings(inputs.iter().chain(assumed), &vars);
        weights.iter_mut().for_each(|w| w.truncate(parameters.len()));
        weights.retain(|w| w.iter().any(|&weight| weight != 0));
        weights
    }
}
