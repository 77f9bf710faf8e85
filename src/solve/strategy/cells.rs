//! Decides every cell of the parameter space. This finds all outcomes that occur, and all sign
//! vectors, so everything else is proved impossible.

use super::sign_vectors::SignVectors;
use super::{Cases, Claim, Goal, Problem, Strategies, Strategy, claims};
use crate::algebra::budget::attempt;
use crate::algebra::{Poly, Var};
use crate::cad::{Content, Decomposition, Partition, Projection, Sample};
use crate::logic::{Factor, Formula, Product};
use crate::query::outcome::Outcome;
use crate::query::trace::Refutation;
use crate::real::Range;
use crate::solve::tuning::{self, Share, UNLIMITED};
use crate::solve::{Effort, record};

/// Where the polynomials come from on whose cells the outcome is constant.
pub enum Source {
    /// The question's own, or else those of its diagram.
    Question,
    /// The factors of a condition for `true`.
    Formula(Formula<Product>),
    Partition(Partition, Vec<Var>),
}

/// A cell's outcome; `None` outside the assumptions, and on a border that is ignored.
pub type Verdict = Option<Outcome>;

pub struct Cells {
    source: Source,
    /// Further factors, whose signs tell outcomes apart.
    separators: Vec<Factor>,
    has_new_separators: bool,
    decomposition: Option<Decomposition<Verdict>>,
    /// Those of the last decomposition, if they did not tell the outcomes apart.
    coarser: Option<SignVectors>,
    /// What the projection has been allowed so far.
    projecting: u64,
    only_shortens: bool,
    is_done: bool,
}

impl Cells {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            separators: Vec::new(),
            has_new_separators: false,
            decomposition: None,
            coarser: None,
            projecting: 0,
            only_shortens: false,
            is_done: false,
        }
    }

    /// For a condition for `true` that has fewer factors than the one before, if there is one.
    pub fn of_fewer_factors(cases: &Cases, before: usize) -> Strategies {
        let fewer = cases.truth_condition().filter(|own| own.factors().len() < before);
        let cells = fewer
            .map(|own| Self { only_shortens: true, ..Self::new(Source::Formula(own.clone())) });
        cells.map(|cells| Box::new(cells) as Box<dyn Strategy>).into_iter().collect()
    }

    /// Whether lifting stops where the outcome is settled. That leaves more sign vectors possible.
    fn is_partial(&self, problem: &Problem<'_>) -> bool {
        match &self.source {
            Source::Question => false,
            Source::Formula(formula) => {
                problem.dimension() > 2 && formula.factors().len() > FEW_FACTORS
            }
            Source::Partition(..) => problem.dimension() > 2,
        }
    }

    fn projection(&self, problem: &mut Problem<'_>, cases: &Cases) -> Projection {
        let (is_flat, work) = (problem.dimension() <= 2, &mut problem.work);
        let mut blocks = vec![problem.parameters.clone()];
        let mut factors = match (&self.source, &cases.diagram) {
            (Source::Question, Some(diagram)) if !problem.question.has_projection() => {
                diagram.factors()
            }
            (Source::Question, _) => problem.question.projection_factors(work),
            (Source::Formula(formula), _) => formula.factors(),
            (Source::Partition(partition, order), _) => {
                blocks = order.iter().map(|&var| vec![var]).collect();
                partition.projection_factors()
            }
        };
        factors.extend(work.assumptions().factors().iter().chain(&self.separators));
        if is_flat && problem.parameters.len() > 1 {
            // In a plane the axes cost little, and give the shortest tests.
            let axes: Vec<Poly> = problem.parameters.iter().map(|&var| Poly::var(var)).collect();
            factors.extend(work.basis.factors_of(&axes));
        }
        Projection::new(&mut work.basis, &factors, &blocks)
    }
}

/// So few factors are cheap to lift in full.
const FEW_FACTORS: usize = 6;

const FIRST_STEP: u64 = 500_000;

impl Strategy for Cells {
    fn phase(&self) -> &'static str {
        "decomposing the parameter space"
    }

    fn claims(&self, problem: &Problem<'_>, cases: &Cases) -> Vec<Claim> {
        let is_ready = match self.source {
            // Any other diagram is that of a formula, whose own cells are tried.
            Source::Question => problem.question.has_projection() || problem.has_sign_lists,
            Source::Formula(_) | Source::Partition(..) => true,
        };
        if self.is_done || !is_ready || cases.has_exact_table {
            return Vec::new();
        }
        let share = match self.source {
            Source::Partition(..) => tuning::CELLS_OF_A_COVERING,
            _ if problem.dimension() <= 2 => tuning::CELLS_IN_A_PLANE,
            _ => tuning::CELLS,
        };
        let lacks_line = problem.parameters.len() == 1 && cases.line.is_none();
        let needs = match &self.decomposition {
            Some(own) => own.forecast() / if self.is_partial(problem) { 4 } else { 1 },
            None if problem.dimension() > 2 => {
                tuning::LIFTING_OVER_PROJECTING.saturating_mul(self.projecting)
            }
            None => 0,
        };
        let (deciding, shortening) = match self.decomposition {
            Some(_) => (tuning::DECIDING_LIFTING, tuning::SHORTENING_LIFTING),
            None => (tuning::DECIDING_CELLS, tuning::SHORTENING_CELLS),
        };
        let cheap = match problem.dimension() {
            _ if cases.is_brief => tuning::CHEAP_CELLS_BESIDE_FEW_TESTS,
            ..=2 if self.coarser.is_some() => tuning::CHEAP_CELLS_WITH_SEPARATORS,
            ..=2 if problem.question.has_short_criterion() => {
                tuning::CHEAP_CELLS_BESIDE_A_CRITERION
            }
            dimension => tuning::CHEAP_CELLS[dimension.clamp(2, 4) - 2],
        };
        // Quick cells go before the other routes. Beyond two parameters they wait their turn, since
        // the factors that a covering finds often give a shorter condition.
        let is_quick = problem.parameters.len() <= 2
            && self.projecting == 0
            && needs <= Effort::Normal.allow(tuning::QUICK_CELLS);
        let cheap = if is_quick { Share { weight: UNLIMITED, ..cheap } } else { cheap };
        let all = claims([
            Goal::Exact.claim(share, !cases.is_exact() || lacks_line),
            Goal::Cheap.claim(cheap, !self.only_shortens),
            Goal::Decided.claim(deciding, !cases.undecided().is_empty()),
            Goal::Shorter.claim(shortening, !cases.is_brief || self.only_shortens),
        ]);
        all.into_iter().map(|claim| Claim { needs, ..claim }).collect()
    }

    fn advance(&mut self, problem: &mut Problem<'_>, cases: &mut Cases) -> Strategies {
        if self.decomposition.is_none() {
            if let Some(coarser) = self.coarser.as_ref().filter(|_| !self.has_new_separators) {
                let separators =
                    coarser.separators(&mut problem.work.basis, cases.diagram.as_ref());
                self.is_done = separators.iter().all(|own| self.separators.contains(own));
                assert!(!self.is_done || cases.is_exact(), "derivatives tell any two cells apart");
                self.separators.extend(separators);
                self.has_new_separators = true;
            }
            if self.is_done {
                return Vec::new();
            }
            // It goes in steps, so that its forecast is heard. The basis keeps the resultants.
            let step = self.projecting.max(FIRST_STEP);
            self.decomposition = attempt(step, || {
                Decomposition::new(self.projection(problem, cases), problem.work.basis.constants())
            });
            self.projecting =
                if self.decomposition.is_some() { 0 } else { self.projecting.saturating_add(step) };
            return Vec::new();
        }
        let (assumptions, is_partial) = (problem.work.assumptions(), self.is_partial(problem));
        let (shared, known_cases) = (&*problem, &*cases);
        let Some(decomposition) = &mut self.decomposition else { return Vec::new() };
        decomposition.lift(&|sample: &Sample<'_>| {
            let signs = |factor: Factor| sample.signs(factor);
            let is_ignored = shared.work.basis.is_generic() && !sample.is_open();
            if is_ignored || !assumptions.truth(&signs)? {
                return Some(None);
            }
            (is_partial || sample.is_full).then_some(())?;
            Some(Some(match &self.source {
                Source::Formula(formula) => Outcome::Truth(formula.truth(&signs)?),
                Source::Partition(partition, _) => Outcome::Truth(partition.at(sample.point)?),
                Source::Question => {
                    let known = self.coarser.as_ref().and_then(|coarser| coarser.outcome(sample));
                    known
                        .cloned()
                        .unwrap_or_else(|| known_cases.outcome_with(shared, sample.point, signs))
                }
            }))
        });

        let vectors = SignVectors::new(decomposition, cases, &problem.parameters);
        cases.limit_to(&vectors.outcomes(), Refutation::Cells);
        if let ([var], None) = (&problem.parameters[..], &cases.line) {
            cases.line = Some(line(decomposition, cases, *var));
        }
        let (basis, are_apart) = (&problem.work.basis, vectors.are_apart());
        let continued = vectors.continued_table(basis, cases, are_apart);
        // The plain table has less to offer, but a greedy cover may do better with less.
        let is_plain_wanted = continued.is_none() || vectors.len() <= tuning::FEW_ROWS;
        let plain = (are_apart && is_plain_wanted).then(|| vectors.exact_table(basis, cases));
        cases.tables.extend(plain.into_iter().chain(continued));
        self.is_done = are_apart;
        cases.has_exact_table |= self.is_done && !is_partial;
        if self.coarser.is_none() {
            record::cells(&mut problem.work.recorder, decomposition, vectors.cells);
        }
        (self.coarser, self.decomposition) = (Some(vectors), None);
        self.has_new_separators = false;
        Vec::new()
    }
}

/// The cells of one parameter, with neighbours of one outcome joined.
fn line(decomposition: &Decomposition<Verdict>, cases: &Cases, var: Var) -> Vec<(Range, usize)> {
    let cells = &decomposition.cells;
    let number = |cell: usize| match &cells[cell].content {
        Content::Verdict(verdict) => cases.find(verdict.as_ref()?),
        Content::Pending | Content::Stack(_) => {
            unreachable!("every cell of a line has its verdict")
        }
    };
    let threshold =
        |cell: usize| decomposition.base.with(var, cells[cell].value.clone()).number(var, var);
    let numbers: Vec<Option<usize>> = (0..cells.len()).map(number).collect();
    Range::runs(&numbers, threshold).expect("a threshold lies directly over the constants")
}
