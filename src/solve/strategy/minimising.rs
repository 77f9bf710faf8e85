//! Conditions from the tables of sign vectors.

use super::cells::Cells;
use super::{Cases, Claim, Goal, Problem, Strategies, Strategy, claims};
use crate::algebra::budget::attempt;
use crate::logic::Table;
use crate::query::outcome::Outcome;
use crate::solve::tuning::{self, MINIMISING, UNLIMITED, once};

#[derive(Default)]
pub struct Minimising {
    /// The number of refuted outcomes when the diagram was last used.
    used_diagram: Option<usize>,
    /// The tries that have left an outcome without any condition.
    failures: u32,
}

impl Minimising {
    fn has_news(&self, cases: &Cases) -> bool {
        let is_settled = cases.has_exact_table && cases.longest() < usize::MAX;
        let is_news = |refuted: usize| refuted < cases.refuted.len() && !cases.has_exact_table;
        cases.diagram.is_some() && !is_settled && self.used_diagram.is_none_or(is_news)
    }
}

impl Strategy for Minimising {
    fn phase(&self) -> &'static str {
        "shortening the conditions"
    }

    fn claims(&self, _: &Problem<'_>, cases: &Cases) -> Vec<Claim> {
        let has_tables = !cases.tables.is_empty();
        claims([
            Goal::Exact.claim(tuning::MINIMISING_CELLS, has_tables && !cases.is_exact()),
            Goal::Short.claim(once(UNLIMITED), has_tables || self.has_news(cases)),
        ])
    }

    fn advance(&mut self, problem: &mut Problem<'_>, cases: &mut Cases) -> Strategies {
        let (basis, effort) = (&problem.work.basis, problem.work.effort);
        let allowance = effort.allow(MINIMISING) << self.failures;
        let before =
            cases.truth_condition().map_or(usize::MAX, |condition| condition.factors().len());
        let mut wanted = cases.possible();
        // `false` gets the negation of `true`.
        if wanted.len() == 2 {
            wanted.retain(|&number| cases.all[number].outcome != Outcome::Truth(false));
        }
        for place in 0..cases.tables.len() {
            for &number in &wanted {
                let short = cases.tables[place].condition(number, allowance);
                short.map(|short| cases.offer_condition(number, short));
            }
        }
        if !cases.is_exact() {
            self.failures += 1;
            return Vec::new();
        }
        cases.tables.clear();
        if self.has_news(cases) {
            self.used_diagram = Some(cases.refuted.len());
            let table = attempt(effort.allow(tuning::TABLE_OF_A_DIAGRAM), || {
                Table::of_diagram(
                    basis,
                    &cases.numbered_diagram()?,
                    |&number| number,
                    effort.scale(tuning::MOST_ROWS) as usize,
                )
            });
            for (table, &number) in
                table.iter().flatten().flat_map(|table| wanted.iter().map(move |k| (table, k)))
            {
                table
                    .condition(number, allowance)
                    .map(|short| cases.offer_condition(number, short));
            }
        }
        Cells::of_fewer_factors(cases, before)
    }
}
