//! Short conditions.
//!
//! Every step keeps the truth value on every row of a [`Table`], and a table lists every sign
//! vector that has not been proved impossible. So shortening never rests on a sample.

mod conjunction;
mod cover;
mod narrow;
mod polish;
mod rows;
mod shared;
mod table;
mod trim;

use cover::Care;
pub use narrow::narrowed;
use polish::Depth;
pub use shared::{Choice, Choices};
pub use table::Table;
pub use trim::Trimming;

use super::{Basis, Formula, Product};
use crate::algebra::Signs;
use crate::algebra::budget::{attempt, spent};

/// A condition, with a measure of how hard it is to read.
#[derive(Clone)]
pub struct Short {
    pub formula: Formula<Product>,
    pub cost: usize,
}

impl Short {
    pub fn new(basis: &Basis, formula: Formula<Product>) -> Self {
        let cost = formula.tests().into_iter().map(|(p, _)| table::cost_of(basis, p)).sum();
        Self { formula, cost }
    }
}

impl Table {
    fn care(&self, outcome: usize) -> Care {
        let own = self.rows_of(outcome);
        Care([self.all.without(&own), own])
    }

    /// The best condition for an outcome that `allowance` finds, if it finds one.
    pub fn condition(&self, outcome: usize, allowance: u64) -> Option<Short> {
        let care = self.care(outcome);
        let mut best: Option<Formula<usize>> = None;
        let mut offer = |formula: &Formula<usize>| {
            if best.as_ref().is_none_or(|best| self.cost(formula) < self.cost(best)) {
                best = Some(formula.clone());
            }
        };
        let start = spent();
        attempt(allowance, || {
            let mut drafts: Vec<Formula<usize>> = Vec::new();
            for kind in [None, Some(true), Some(false)] {
                let draft =
                    kind.map_or_else(|| self.nested(&care), |kind| self.two_level(&care, kind));
                offer(&draft);
                let draft = self.polished(draft, &care, Depth::Tests);
                offer(&draft);
                if draft.size() <= 2 {
                    return;
                }
                if !drafts.contains(&draft) {
                    drafts.push(draft);
                }
            }
            // The best draft is always reworked, and the others while that is cheap.
            drafts.sort_by_key(|draft| self.cost(draft));
            for draft in drafts {
                offer(&self.polished(draft, &care, Depth::Parts));
                if spent() - start > allowance / 10 {
                    return;
                }
            }
        });
        Some(self.checked(best?, &care))
    }

    /// The first condition that comes to hand, for a formula that is shortened later as a whole.
    pub fn draft(&self, outcome: usize, allowance: u64) -> Option<Short> {
        let care = self.care(outcome);
        let draft = attempt(allowance, || self.polished(self.nested(&care), &care, Depth::Tests))?;
        Some(self.checked(draft, &care))
    }

    fn checked(&self, best: Formula<usize>, care: &Care) -> Short {
        let meets = |value: bool| care.rows(value).is_within(&self.rows(&best, value));
        assert!(meets(true) && meets(false), "a shortened condition differs from its table");
        let formula = self.ordered(best.clone());
        let product = &mut |&column: &usize, signs| {
            Formula::Test(self.columns[column].product.clone(), signs)
        };
        Short { formula: formula.replace(product), cost: self.cost(&best) }
    }

    /// Conjunctions that hold, together, exactly where the outcome does.
    pub fn disjuncts(&self, outcome: usize) -> Vec<Vec<(Product, Signs)>> {
        let test = |(column, signs): (usize, Signs)| (self.columns[column].product.clone(), signs);
        let conjunctions = self.conjunctions(&self.care(outcome));
        conjunctions.into_iter().map(|tests| tests.into_iter().map(test).collect()).collect()
    }

    /// The tests on single factors that hold wherever the outcome does.
    pub fn necessary(&self, outcome: usize) -> Vec<(Product, Signs)> {
        let is_single = |&(k, _): &(usize, Signs)| self.columns[k].product.factors.len() == 1;
        let held = self.tests_within(&self.rows_of(outcome), true).into_iter().filter(is_single);
        held.map(|(column, signs)| (self.columns[column].product.clone(), signs)).collect()
    }

    /// Single tests before groups, and small polynomials before large ones.
    fn ordered(&self, formula: Formula<usize>) -> Formula<usize> {
        let sorted = |parts: Vec<Formula<usize>>| {
            let mut parts: Vec<_> = parts.into_iter().map(|part| self.ordered(part)).collect();
            parts.sort_by_cached_key(|part| {
                let columns: Vec<usize> =
                    part.tests().into_iter().map(|(&column, _)| column).collect();
                (columns.len(), columns)
            });
            parts
        };
        match formula {
            Formula::And(parts) => Formula::And(sorted(parts)),
            Formula::Or(parts) => Formula::Or(sorted(parts)),
            other => other,
        }
    }
}
