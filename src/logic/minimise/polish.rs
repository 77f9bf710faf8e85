//! Replaces each part of a formula by the cheapest one that does that part's job.

use std::borrow::Cow;

use super::cover::Care;
use super::rows::Rows;
use super::table::Table;
use crate::algebra::budget::spend;
use crate::logic::Formula;

/// Pairs of parts are tried only in a connective with no more parts than this.
const MOST_PARTS_FOR_PAIRS: usize = 6;

/// What may be replaced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    /// A part or two, by a single test or by nothing.
    Tests,
    /// Also a whole part, by a new cover.
    Parts,
}

impl Table {
    /// Improves a formula that meets `care` until no single change helps.
    pub(super) fn polished(
        &self,
        mut formula: Formula<usize>,
        care: &Care,
        depth: Depth,
    ) -> Formula<usize> {
        loop {
            let better = self.improved(&formula, care, depth);
            if self.cost(&better) >= self.cost(&formula) {
                return formula;
            }
            formula = better;
        }
    }

    fn improved(&self, formula: &Formula<usize>, care: &Care, depth: Depth) -> Formula<usize> {
        spend(150);
        if let Some(simple) =
            self.at_most_one_test(care).filter(|f| self.cost(f) <= self.cost(formula))
        {
            return simple;
        }
        let (neutral, mut parts) = match formula {
            Formula::And(parts) => (true, parts.clone()),
            Formula::Or(parts) => (false, parts.clone()),
            _ => return formula.clone(),
        };
        parts.sort_by_cached_key(|part| std::cmp::Reverse(self.cost(part)));
        // The rows that each part settles, and what the parts at `places` must do, given the others.
        let mut settled: Vec<_> = parts.iter().map(|part| self.rows(part, !neutral)).collect();
        let duty = |settled: &[Cow<'_, Rows>], places: &[usize]| {
            let others = (0..settled.len()).filter(|k| !places.contains(k));
            care.without(!neutral, others.map(|k| &*settled[k]))
        };
        for k in 0..parts.len() {
            let care = duty(&settled, &[k]);
            parts[k] = self.improved(&parts[k], &care, depth);
            if depth == Depth::Parts && parts[k].size() > 2 {
                let fresh = self.polished(self.nested(&care), &care, Depth::Tests);
                if self.cost(&fresh) < self.cost(&parts[k]) {
                    parts[k] = fresh;
                }
            }
            settled[k] = self.rows(&parts[k], !neutral);
        }
        let is_needed = |(part, _): &(Formula<usize>, _)| *part != Formula::Constant(neutral);
        (parts, settled) = parts.into_iter().zip(settled).filter(is_needed).unzip();
        let count = if (3..=MOST_PARTS_FOR_PAIRS).contains(&parts.len()) { parts.len() } else { 0 };
        for (i, j) in (0..count).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let old = self.cost(&parts[i]) + self.cost(&parts[j]);
            if let Some(one) =
                self.at_most_one_test(&duty(&settled, &[i, j])).filter(|f| self.cost(f) < old)
            {
                (parts[i], parts[j]) = (one, Formula::Constant(neutral));
                [settled[i], settled[j]] = [i, j].map(|k| self.rows(&parts[k], !neutral));
            }
        }
        Formula::join(neutral, parts)
    }

    fn at_most_one_test(&self, care: &Care) -> Option<Formula<usize>> {
        care.constant().map(Formula::Constant).or_else(|| {
            let (column, signs) = self.separating(care.rows(true), care.rows(false))?;
            Some(Formula::Test(column, signs))
        })
    }
}
