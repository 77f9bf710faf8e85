//! Covers the rows of an outcome by few conjunctions, and takes out common tests.

use super::rows::Rows;
use super::table::{Literal, Table};
use crate::logic::Formula;

/// The rows on which a formula must be false, and those on which it must be true.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Care(pub [Rows; 2]);

impl Care {
    pub fn rows(&self, value: bool) -> &Rows {
        &self.0[usize::from(value)]
    }

    fn negated(&self) -> Self {
        Self([self.0[1].clone(), self.0[0].clone()])
    }

    /// What is left when `settled` rows no longer need to take `value`.
    pub fn without<'a>(&self, value: bool, settled: impl IntoIterator<Item = &'a Rows>) -> Self {
        let mut care = self.clone();
        settled.into_iter().for_each(|rows| care.0[usize::from(value)].remove(rows));
        care
    }

    pub fn constant(&self) -> Option<bool> {
        [false, true].into_iter().find(|&value| self.rows(!value).is_empty())
    }
}

/// Rows that serve as seeds of conjunctions in each round of the cover.
const SEEDS: usize = 2;

impl Table {
    /// Alternately takes out the tests that are necessary and those that are sufficient.
    pub(super) fn nested(&self, care: &Care) -> Formula<usize> {
        if let Some(value) = care.constant() {
            return Formula::Constant(value);
        }
        for neutral in [true, false] {
            let settles = |l: Literal| self.test_rows(l, !neutral).shared(care.rows(!neutral));
            let common = self.tests_within(care.rows(neutral), neutral).into_iter();
            let worth = common.map(|l| (settles(l) * (1 << 20) / self.test_cost(l), l));
            if let Some((_, literal)) = worth.filter(|&(w, _)| w > 0).max_by_key(|&(w, _)| w) {
                let rest =
                    self.nested(&care.without(!neutral, [self.test_rows(literal, !neutral)]));
                return Formula::join(neutral, [Formula::Test(literal.0, literal.1), rest]);
            }
        }
        let [a, b] = [true, false].map(|disjunctive| self.two_level(care, disjunctive));
        if self.cost(&a) <= self.cost(&b) { a } else { b }
    }

    /// An `or` of `and`s, or an `and` of `or`s, with common tests taken out.
    pub(super) fn two_level(&self, care: &Care, disjunctive: bool) -> Formula<usize> {
        if disjunctive {
            factored(self.conjunctions(care))
        } else {
            factored(self.conjunctions(&care.negated())).negated()
        }
    }

    /// Conjunctions that together hold on all true rows, and each on no false row.
    pub(super) fn conjunctions(&self, care: &Care) -> Vec<Vec<Literal>> {
        let known = self.covers.with(|covers| covers.get(care).cloned());
        known.unwrap_or_else(|| {
            let cover = self.cover(care);
            self.covers.with(|covers| covers.insert(care.clone(), cover.clone()));
            cover
        })
    }

    fn cover(&self, care: &Care) -> Vec<Vec<Literal>> {
        let mut pool: Vec<(Vec<Literal>, Rows)> = Vec::new();
        let mut chosen: Vec<usize> = Vec::new();
        let mut open = care.rows(true).clone();
        let offers = self.offers(care);
        while !open.is_empty() {
            for seed in open.iter().step_by(open.len().div_ceil(SEEDS)) {
                let tests = self.conjunction(&offers, seed, &open, care.rows(false));
                let rows =
                    tests.iter().fold(self.all.clone(), |r, &l| r.and(self.test_rows(l, true)));
                pool.push((tests, rows));
            }
            let worth = |(tests, rows): &(Vec<Literal>, Rows)| {
                let cost: usize = tests.iter().map(|&l| self.test_cost(l)).sum();
                rows.shared(&open) * (1 << 24) / (cost + 1)
            };
            let best = (0..pool.len()).max_by_key(|&k| worth(&pool[k])).expect("a seed was grown");
            open = open.without(&pool[best].1);
            chosen.push(best);
        }
        for place in (0..chosen.len()).rev() {
            let others = chosen.iter().filter(|&&k| k != chosen[place]);
            if others.fold(care.rows(true).clone(), |left, &k| left.without(&pool[k].1)).is_empty()
            {
                chosen.remove(place);
            }
        }
        chosen.into_iter().map(|k| pool[k].0.clone()).collect()
    }
}

/// Takes the most frequent test out of the conjunctions that have it, and so on.
fn factored(mut conjunctions: Vec<Vec<Literal>>) -> Formula<usize> {
    let test = |&(column, signs): &Literal| Formula::Test(column, signs);
    let mut parts = Vec::new();
    loop {
        let count = |l: &Literal| conjunctions.iter().filter(|tests| tests.contains(l)).count();
        crate::algebra::budget::spend(20 * (conjunctions.len() * conjunctions.len()) as u64);
        let frequent = conjunctions.iter().flatten().copied().max_by_key(count);
        let Some(common) = frequent.filter(|l| count(l) > 1) else { break };
        let (mut with, without): (Vec<_>, Vec<_>) =
            conjunctions.into_iter().partition(|tests| tests.contains(&common));
        with.iter_mut().for_each(|tests| tests.retain(|&l| l != common));
        parts.push(Formula::and([test(&common), factored(with)]));
        conjunctions = without;
    }
    parts.extend(conjunctions.iter().map(|tests| Formula::and(tests.iter().map(test))));
    Formula::or(parts)
}
