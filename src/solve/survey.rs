//! Decides every cell of the parameter space. This finds all outcomes that occur, and all sign
//! vectors, so everything else is proved impossible.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::examples::Examples;
use super::problem::Problem;
use crate::algebra::budget::spend;
use crate::algebra::{Poly, Signs};
use crate::region::{Cylinders, Factor, Point, Table, Within};

pub struct Survey {
    factors: Vec<Factor>,
    /// Each sign vector of the factors that occurs, with the number of an outcome there.
    rows: Vec<(Vec<Signs>, usize)>,
    /// Pairs of points with one sign vector and different outcomes.
    clashes: Vec<[Point; 2]>,
    pub cells: usize,
}

impl Survey {
    /// Each cylindrical cell of `borders` must have one outcome.
    pub fn new(problem: &mut Problem<'_>, examples: &mut Examples, borders: &[Factor]) -> Self {
        let (parameters, assumptions) = (problem.parameters(), problem.assumptions());
        let cylinders = Cylinders::new(&mut problem.basis, borders, &parameters);
        let mut survey =
            Self { factors: cylinders.factors(), rows: Vec::new(), clashes: Vec::new(), cells: 0 };
        // For each sign vector: the outcomes met, each with a sample unless the vector settles it.
        let mut seen: FxHashMap<Vec<Signs>, Vec<(usize, Option<Point>)>> = FxHashMap::default();
        let (base, unknown) =
            (problem.basis.constants().clone(), vec![Signs::ANY; problem.basis.len()]);
        let within = Within { formula: &assumptions, open: false };
        cylinders.visit::<()>(&base, unknown, within, &mut |cell| {
            spend(300 + 4 * survey.factors.len() as u64);
            survey.cells += 1;
            let vector: Vec<Signs> = survey.factors.iter().map(|&f| cell.signs[f]).collect();
            let forced =
                examples.diagram.as_ref().and_then(|d| d.forced(|f| cell.signs[f])).cloned();
            let (outcome, sample) = match forced.map(|outcome| examples.number(&outcome)) {
                Some(outcome) if examples.is_rational(outcome) => (outcome, None),
                Some(outcome) => {
                    examples.keep(outcome, cell.sample());
                    (outcome, None)
                }
                None => {
                    let sample = cell.sample();
                    (
                        examples
                            .offer(problem, sample.clone())
                            .expect("the cell meets the assumptions"),
                        Some(sample),
                    )
                }
            };
            let met = seen.entry(vector.clone()).or_default();
            if met.iter().all(|&(other, _)| other != outcome) {
                let others =
                    met.iter().filter_map(|(_, other)| Some([other.clone()?, sample.clone()?]));
                survey.clashes.extend(others);
                survey.rows.push((vector, outcome));
                met.push((outcome, sample));
            }
            ControlFlow::Continue(())
        });
        survey
    }

    /// The table of all that occurs, if the signs tell the outcomes apart.
    pub fn table(&self, problem: &Problem<'_>) -> Option<Table> {
        self.clashes.is_empty().then(|| Table::new(&problem.basis, &self.factors, &self.rows))
    }

    /// Further factors that tell the clashing points apart: the smallest of the diagram's that do, or
    /// else derivatives, which always do in the end (Thom's lemma).
    pub fn separators(&self, problem: &mut Problem<'_>, examples: &Examples) -> Vec<Factor> {
        let mut candidates = match &examples.diagram {
            Some(diagram) => diagram.factors(),
            None => Vec::new(),
        };
        let polys = self.factors.iter().map(|&f| problem.basis.polynomial(f));
        let derivatives: Vec<Poly> = polys
            .flat_map(|p| problem.parameters().into_iter().map(|var| p.derivative(var)))
            .collect();
        if candidates.is_empty() {
            for derivative in &derivatives {
                candidates.extend(problem.basis.product(derivative).ids());
            }
        }
        candidates.retain(|f| !self.factors.contains(f));
        let size = |&f: &Factor| {
            (problem.basis.polynomial(f).len(), problem.basis.polynomial(f).total_degree(), f)
        };
        candidates.sort_by_key(size);
        candidates.dedup();
        let mut chosen: Vec<Factor> = Vec::new();
        for [a, b] in &self.clashes {
            let separates = |&f: &Factor| {
                a.sign(problem.basis.polynomial(f)) != b.sign(problem.basis.polynomial(f))
            };
            if !chosen.iter().any(separates) {
                match candidates.iter().copied().find(separates) {
                    Some(factor) => chosen.push(factor),
                    None => return candidates,
                }
            }
        }
        chosen
    }
}
