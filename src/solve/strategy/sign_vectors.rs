//! The sign vectors of a decomposition's cells, and factors that tell their outcomes apart.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::successors;

use rustc_hash::FxHashMap;

use super::Cases;
use super::cells::Verdict;
use crate::algebra::budget::spend;
use crate::algebra::{Poly, Sign, Signs, Var};
use crate::cad::{Decomposition, Projection, Sample};
use crate::logic::{Basis, Diagram, Factor, Table, distinct, narrowed};
use crate::query::outcome::Outcome;
use crate::real::{Coordinate, Point};
use crate::solve::tuning::{MOST_ROWS, MOST_ROWS_CONTINUED, ROWS_OF_CELLS};

/// Samples that are kept of one vector and outcome, to be told from the others.
const MOST_SAMPLES: usize = 6;

/// Clashes by which further factors are chosen.
const MOST_PAIRS: usize = 3000;

pub struct SignVectors {
    projection: Projection,
    factors: Vec<Factor>,
    /// The samples of the first level.
    first: Vec<Coordinate>,
    /// The signs of the factors up to the level that settles a cell, with the outcomes met there.
    seen: BTreeMap<Vec<Sign>, Vec<(Outcome, Vec<Point>)>>,
    pub cells: usize,
}

impl SignVectors {
    /// The samples are also kept as witnesses.
    pub fn new(
        decomposition: &Decomposition<Verdict>,
        cases: &mut Cases,
        parameters: &[Var],
    ) -> Self {
        let projection = decomposition.projection.clone();
        let first = decomposition.cells.iter().map(|cell| cell.value.clone()).collect();
        let mut vectors = Self {
            factors: projection.factors(),
            projection,
            first,
            seen: BTreeMap::new(),
            cells: 0,
        };
        decomposition.verdicts(&mut |sample, verdict| {
            let Some(outcome) = verdict else { return };
            spend(600 + 8 * vectors.factors.len() as u64);
            vectors.cells += 1;
            let number = cases.number(outcome);
            cases.keep(number, sample.point.with_zeros(parameters.iter().copied()));
            let met = vectors.seen.entry(vector(&vectors.factors, sample)).or_default();
            match met.iter_mut().find(|own| own.0 == *outcome) {
                Some((_, points)) if points.len() < MOST_SAMPLES => {
                    points.push(sample.point.clone())
                }
                Some(_) => {}
                None => met.push((outcome.clone(), vec![sample.point.clone()])),
            }
        });
        vectors
    }

    /// The number of different vectors.
    pub fn len(&self) -> usize {
        self.seen.len()
    }

    pub fn outcomes(&self) -> Vec<Outcome> {
        let mut outcomes = Vec::new();
        for (outcome, _) in self.seen.values().flatten() {
            if !outcomes.contains(outcome) {
                outcomes.push(outcome.clone());
            }
        }
        outcomes
    }

    /// The outcome at a full sample of a finer decomposition, if only one was met with its signs.
    pub fn outcome(&self, sample: &Sample<'_>) -> Option<&Outcome> {
        match &self.seen.get(&vector(&self.factors, sample))?[..] {
            [(outcome, _)] => Some(outcome),
            _ => None,
        }
    }

    /// Pairs of samples with different outcomes and no different sign.
    fn clashes(&self) -> impl Iterator<Item = [&Point; 2]> {
        self.seen.iter().flat_map(|(signs, met)| {
            let longer =
                self.seen.range(signs.clone()..).take_while(|own| own.0.starts_with(signs));
            let pairs = longer.flat_map(|own| own.1).flat_map(|a| met.iter().map(move |b| (a, b)));
            let pairs = pairs.filter(|(a, b)| a.0 != b.0);
            pairs.flat_map(|(a, b)| a.1.iter().flat_map(|a| b.1.iter().map(move |b| [a, b])))
        })
    }

    pub fn are_apart(&self) -> bool {
        self.clashes().next().is_none()
    }

    /// A table of all that can occur, if the vectors have one outcome each.
    pub fn exact_table(&self, basis: &Basis, cases: &Cases) -> Table {
        let row = |(signs, met): (&Vec<Sign>, &Vec<(Outcome, _)>)| {
            spend(100 + 2 * self.factors.len() as u64);
            let own = (0..self.factors.len())
                .map(|k| signs.get(k).map_or(Signs::ANY, |&sign| sign.into()));
            (own.collect(), cases.find(&met[0].0).expect("it has its number"))
        };
        let (factors, rows) =
            narrowed(basis, &self.factors, self.seen.iter().map(row).collect(), ROWS_OF_CELLS);
        Table::new(basis, &factors, &rows)
    }

    /// A table of all that can occur and more: vectors are continued by the paths of the diagram. That
    /// tells several outcomes of one vector apart. If `is_thorough` it is done for all, so that tests
    /// on the diagram's factors can stand beside the others.
    pub fn continued_table(
        &self,
        basis: &Basis,
        cases: &Cases,
        is_thorough: bool,
    ) -> Option<Table> {
        let most = if is_thorough { MOST_ROWS_CONTINUED } else { MOST_ROWS as usize };
        let is_full = self.seen.keys().all(|signs| signs.len() == self.factors.len());
        let diagram = cases.diagram.as_ref().filter(|_| is_full && self.seen.len() <= most)?;
        let more = diagram.factors();
        let factors = distinct(self.factors.iter().copied().chain(more));
        (!is_thorough || factors.len() > self.factors.len()).then_some(())?;
        let columns: Vec<usize> =
            self.factors.iter().map(|f| factors.partition_point(|g| g < f)).collect();
        let mut rows: Vec<(Vec<Signs>, usize)> = Vec::new();
        for (signs, met) in &self.seen {
            spend(100 + 4 * factors.len() as u64);
            let mut known: Vec<Signs> = factors.iter().map(|&f| basis.possible(f)).collect();
            columns.iter().zip(signs).for_each(|(&column, &sign)| known[column] = sign.into());
            let mut add = |signs: &[Signs], outcome: &Outcome| {
                rows.extend(cases.find(outcome).map(|number| (signs.to_vec(), number)));
            };
            match &met[..] {
                [(outcome, _)] if !is_thorough => add(&known, outcome),
                _ => {
                    let is_met = |outcome: &Outcome| met.iter().any(|own| own.0 == *outcome);
                    diagram.paths(&factors, &known, true, &is_met, &mut add);
                }
            }
            if rows.len() > most {
                return None;
            }
        }
        Some(Table::new(basis, &factors, &rows))
    }

    /// Few and small further factors that tell the clashing samples apart, by a greedy set cover.
    pub fn separators(&self, basis: &mut Basis, diagram: Option<&Diagram<Outcome>>) -> Vec<Factor> {
        let mut pairs: Vec<[&Point; 2]> = self.clashes().collect();
        pairs = pairs.iter().step_by(1 + pairs.len() / MOST_PAIRS).copied().collect();
        let known = diagram.map_or(Vec::new(), Diagram::factors);
        let between: BTreeSet<Poly> = pairs.iter().flat_map(|[a, b]| self.between(a, b)).collect();
        let offers = distinct(basis.factors_of(&between).into_iter().chain(known));
        let separated = |factor: Factor| {
            let (p, mut signs) = (basis.polynomial(factor), FxHashMap::default());
            let mut sign = |point: &Point| {
                let is_fixed = || p.vars().into_iter().all(|var| point.get(var).is_some());
                *signs
                    .entry(std::ptr::from_ref(point))
                    .or_insert_with(|| is_fixed().then(|| point.sign(p)))
            };
            let is_apart = |[a, b]: &[&Point; 2]| sign(a).zip(sign(b)).is_some_and(|(a, b)| a != b);
            (factor, pairs.iter().map(is_apart).collect::<Vec<bool>>())
        };
        let offers: Vec<_> =
            offers.into_iter().filter(|f| !self.factors.contains(f)).map(separated).collect();
        let (mut left, mut chosen): (Vec<usize>, _) = ((0..pairs.len()).collect(), Vec::new());
        loop {
            spend(10 * (left.len() * offers.len()) as u64);
            let worth = |(factor, apart): &&(Factor, Vec<bool>)| {
                left.iter().filter(|&&pair| apart[pair]).count() * 1_000_000
                    / self.cost(basis.polynomial(*factor))
            };
            let Some((factor, apart)) =
                offers.iter().max_by_key(worth).filter(|best| worth(best) > 0)
            else {
                return chosen;
            };
            left.retain(|&pair| !apart[pair]);
            chosen.push(*factor);
        }
    }

    /// About how much a further factor adds to the decomposition: the more, the later it is lifted.
    fn cost(&self, p: &Poly) -> usize {
        let levels = &self.projection.levels;
        let level = levels.iter().rposition(|level| p.has(level.var)).unwrap_or(0);
        (p.total_degree() * p.degree(levels[level].var).max(1) * (1 + level * level)).min(1_000_000)
    }

    /// Polynomials of which one separates two samples: the fractions between their first coordinates,
    /// and the derivatives on the line where they part (Thom's lemma).
    fn between(&self, a: &Point, b: &Point) -> Vec<Poly> {
        let levels = &self.projection.levels;
        let differs = |var: Var| a.get(var).zip(b.get(var)).is_some_and(|(a, b)| !a.is_same(b));
        let Some(level) = levels.iter().find(|level| differs(level.var)) else { return Vec::new() };
        let (var, mut polys) = (level.var, Vec::new());
        if var == levels[0].var {
            let place = |point: &Point| {
                self.first.iter().position(|own| point.get(var).is_some_and(|v| v.is_same(own)))
            };
            if let Some((a, b)) = place(a).zip(place(b)) {
                let sectors = (a.min(b) + 1..a.max(b)).filter(|cell| cell % 2 == 0);
                polys.extend(sectors.filter_map(|cell| self.first[cell].defining(var)));
            }
        }
        if polys.is_empty() {
            let next = |p: &Poly| Some(p.derivative(var)).filter(|p| p.has(var));
            polys.extend(level.polys.iter().flat_map(|p| successors(next(p), next)));
        }
        polys
    }
}

fn vector(factors: &[Factor], sample: &Sample<'_>) -> Vec<Sign> {
    factors.iter().map_while(|&factor| sample.signs(factor).only()).collect()
}
