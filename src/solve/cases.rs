//! What the strategies have proved so far. Each adds to it, and none takes anything back.

use super::problem::Problem;
use super::witness::Witness;
use crate::algebra::budget::spend;
use crate::algebra::{Signs, Var};
use crate::logic::{Basis, Diagram, Factor, Formula, Product, Short, Table};
use crate::query::outcome::Outcome;
use crate::query::trace::Refutation;
use crate::real::{Point, Range};

/// A diagram with more terms in its factors is slower to follow than root isolation.
const MOST_TERMS: usize = 3000;

pub struct Cases {
    /// An outcome's number is its place here.
    pub all: Vec<Candidate>,
    /// Whether no other outcome can occur.
    pub is_complete: bool,
    pub diagram: Option<Diagram<Outcome>>,
    is_diagram_slow: bool,
    /// Tables of all sign vectors that can occur, which wait to be minimised.
    pub tables: Vec<Table>,
    /// Whether one such table had no vector but those that do occur.
    pub has_exact_table: bool,
    /// With one parameter: its assumed values, ascending, by outcome.
    pub line: Option<Vec<(Range, usize)>>,
    /// The outcomes that are proved impossible, in order, with how.
    pub refuted: Vec<(usize, Refutation)>,
    /// Whether a first look gave a condition of so few tests that cells have little to add.
    pub is_brief: bool,
    /// Whether a turn was cut short in a hurry.
    pub is_provisional: bool,
    parameters: Vec<Var>,
}

pub struct Candidate {
    pub outcome: Outcome,
    /// The simplest so far.
    pub witness: Option<Witness>,
    /// The shortest so far.
    pub condition: Option<Short>,
    /// Whether the allowance ended a search for a witness among chosen roots.
    pub has_guesses_left: bool,
}

impl Cases {
    pub fn new(problem: &Problem<'_>) -> Self {
        Self {
            all: Vec::new(),
            is_complete: false,
            diagram: None,
            is_diagram_slow: false,
            tables: Vec::new(),
            has_exact_table: false,
            line: None,
            refuted: Vec::new(),
            is_brief: false,
            is_provisional: false,
            parameters: problem.parameters.clone(),
        }
    }

    pub fn find(&self, outcome: &Outcome) -> Option<usize> {
        self.all.iter().position(|known| known.outcome == *outcome)
    }

    pub fn number(&mut self, outcome: &Outcome) -> usize {
        self.find(outcome).unwrap_or_else(|| {
            self.all.push(Candidate {
                outcome: outcome.clone(),
                witness: None,
                condition: None,
                has_guesses_left: false,
            });
            self.all.len() - 1
        })
    }

    pub fn possible(&self) -> Vec<usize> {
        (0..self.all.len()).filter(|&number| !self.is_refuted(number)).collect()
    }

    fn is_refuted(&self, number: usize) -> bool {
        self.refuted.iter().any(|refuted| refuted.0 == number)
    }

    pub fn is_undecided(&self, number: usize) -> bool {
        self.all[number].witness.is_none() && !self.is_refuted(number)
    }

    pub fn undecided(&self) -> Vec<usize> {
        (0..self.all.len()).filter(|&number| self.is_undecided(number)).collect()
    }

    /// Whether every outcome that may occur has a condition.
    pub fn is_exact(&self) -> bool {
        self.diagram.is_some() || (self.is_complete && self.longest() < usize::MAX)
    }

    /// The most tests in a condition; one that is only a part of the diagram counts as endless.
    pub fn longest(&self) -> usize {
        let size =
            |k: usize| self.all[k].condition.as_ref().map_or(usize::MAX, |own| own.formula.size());
        self.possible().into_iter().map(size).max().unwrap_or(0)
    }

    /// Where the outcome is `true`.
    pub fn truth_condition(&self) -> Option<&Formula<Product>> {
        Some(&self.all[self.find(&Outcome::Truth(true))?].condition.as_ref()?.formula)
    }

    /// The diagram by the outcomes' numbers, without those that are refuted.
    pub fn numbered_diagram(&self) -> Option<Diagram<usize>> {
        let number = |outcome: &Outcome| self.find(outcome).filter(|&k| !self.is_refuted(k));
        Some(self.diagram.as_ref()?.filter_map(number))
    }

    pub fn refute(&mut self, number: usize, how: Refutation) {
        if self.is_undecided(number) {
            self.refuted.push((number, how));
        }
    }

    /// Takes the list of all outcomes that can occur; any other that is known is refuted.
    pub fn limit_to(&mut self, outcomes: &[Outcome], how: Refutation) {
        for number in 0..self.all.len() {
            if !outcomes.contains(&self.all[number].outcome) {
                assert!(self.all[number].witness.is_none(), "an outcome that occurs is refuted");
                self.refute(number, how);
            }
        }
        for outcome in outcomes {
            let (is_new, number) = (self.find(outcome).is_none(), self.number(outcome));
            if is_new && self.is_complete {
                self.refute(number, Refutation::Cells);
            }
        }
        self.is_complete = true;
    }

    pub fn set_diagram(&mut self, problem: &Problem<'_>, diagram: Diagram<Outcome>) {
        let terms = diagram.factors().into_iter().map(|f| problem.work.basis.polynomial(f).len());
        self.is_diagram_slow =
            problem.question.has_projection() && terms.sum::<usize>() > MOST_TERMS;
        self.limit_to(diagram.values(), Refutation::Signs);
        self.diagram = Some(diagram);
    }

    /// Keeps a condition of an outcome, if it is the shortest so far, and says whether it is.
    pub fn offer_condition(&mut self, number: usize, short: Short) -> bool {
        let known = self.all[number].condition.as_ref();
        let is_best = known.is_none_or(|known| short.cost < known.cost);
        if is_best {
            if let Outcome::Truth(truth) = self.all[number].outcome
                && let Some(other) = self.find(&Outcome::Truth(!truth))
            {
                let formula = short.formula.clone().negated();
                self.all[other].condition = Some(Short { formula, ..short });
            }
            self.all[number].condition = Some(short);
        }
        is_best
    }

    /// The same, for a formula that holds just where the outcome is `true`.
    pub fn offer_formula(&mut self, basis: &Basis, formula: Formula<Product>) -> bool {
        let both = [true, false].map(Outcome::Truth);
        self.limit_to(&both, Refutation::Signs);
        let number = self.number(&both[0]);
        self.offer_condition(number, Short::new(basis, formula))
    }

    /// Keeps a point that is known to have this outcome, if it is the simplest so far.
    pub fn keep(&mut self, number: usize, point: Point) {
        assert!(!self.is_refuted(number), "an outcome that occurs is refuted");
        let (new, best) = (Witness::new(point, &self.parameters), &mut self.all[number].witness);
        if best.as_ref().is_none_or(|best| new.height < best.height) {
            *best = Some(new);
        }
    }

    /// The outcome at a point that meets the assumptions, by the quickest means.
    pub fn outcome_at(&self, problem: &Problem<'_>, point: &Point) -> Outcome {
        let basis = &problem.work.basis;
        if basis.is_generic() {
            return problem.question.outcome_at(point);
        }
        if let Some(condition) = self.truth_condition() {
            return Outcome::Truth(basis.holds_at(condition, point));
        }
        self.outcome_with(problem, point, |_| Signs::ANY)
    }

    /// The same, where some signs are known already.
    pub fn outcome_with(
        &self,
        problem: &Problem<'_>,
        point: &Point,
        known: impl Fn(Factor) -> Signs,
    ) -> Outcome {
        match self.diagram.as_ref().filter(|_| !self.is_diagram_slow) {
            Some(diagram) => {
                let sign = |factor| point.sign(problem.work.basis.polynomial(factor));
                let found =
                    diagram.at(|factor| known(factor).only().unwrap_or_else(|| sign(factor)));
                found.expect("a point has signs that were proved impossible").clone()
            }
            None => problem.question.outcome_at(point),
        }
    }

    /// With a generic basis, moves each witness off the zeros of the factors that are tested.
    pub fn leave_borders(&mut self, problem: &Problem<'_>) {
        let basis = &problem.work.basis;
        let conditions = self.all.iter().filter_map(|own| own.condition.as_ref());
        let mut tested: Vec<Factor> = conditions.flat_map(|own| own.formula.factors()).collect();
        tested.extend(self.diagram.iter().flat_map(Diagram::factors));
        for Candidate { outcome, witness, .. } in &mut self.all {
            let Some(witness) = witness else { continue };
            witness.nudge(basis.constants(), &self.parameters, &mut |point| {
                tested.iter().all(|&factor| !point.is_zero(basis.polynomial(factor)))
                    && problem.work.admits(point)
                    && problem.question.outcome_at(point) == *outcome
            });
        }
    }

    /// Finds the outcome at a point, unless the assumptions fail there, and keeps the point.
    pub fn offer(&mut self, problem: &Problem<'_>, point: Point) -> Option<usize> {
        spend(500);
        let outcome = problem.work.admits(&point).then(|| self.outcome_at(problem, &point))?;
        let number = self.number(&outcome);
        self.keep(number, point);
        Some(number)
    }
}
