//! Grows one conjunction greedily, from a row on which it must hold.

use multiversion::multiversion;

use super::cover::Care;
use super::rows::Rows;
use super::table::{Literal, Table};
use crate::algebra::Signs;
use crate::algebra::budget::spend;

/// A test that may join a conjunction. Its two counts only fall as the conjunction grows, so they
/// are bounds, and are taken again only while it may still be the best.
#[derive(Clone, Copy)]
pub(super) struct Offer<'a> {
    literal: Literal,
    holds: &'a Rows,
    fails: &'a Rows,
    cheapness: u64,
    /// Of the wanted rows.
    keeps: u64,
    /// Of the unwanted rows.
    excludes: u64,
}

impl Offer<'_> {
    fn worth(&self) -> u64 {
        (self.excludes * self.keeps).saturating_mul(self.keeps * self.cheapness)
    }
}

/// The first of the offers that are worth most.
#[multiversion(targets("x86_64+popcnt"))]
fn best<'a>(offers: &mut [Offer<'a>], wanted: &Rows, unwanted: &Rows) -> Option<Offer<'a>> {
    let (most_kept, most_excluded) = (wanted.len() as u64, unwanted.len() as u64);
    let (wanted, unwanted) = (wanted.sparse(), unwanted.sparse());
    let (mut best, mut worth, mut work) = (None, 0, 4 * offers.len() as u64);
    for offer in offers {
        offer.keeps = offer.keeps.min(most_kept);
        offer.excludes = offer.excludes.min(most_excluded);
        if offer.worth() > worth {
            offer.excludes = unwanted.shared(offer.fails);
            work += unwanted.cost();
        }
        if offer.worth() > worth {
            offer.keeps = wanted.shared(offer.holds);
            work += wanted.cost();
        }
        if offer.worth() > worth {
            (best, worth) = (Some(*offer), offer.worth());
        }
    }
    spend(work);
    best
}

impl Table {
    pub(super) fn offers(&self, care: &Care) -> Vec<Offer<'_>> {
        let offer = |literal: Literal| {
            let [holds, fails] = [true, false].map(|value| self.test_rows(literal, value));
            let excludes = Some(fails.shared(care.rows(false)) as u64).filter(|&own| own > 0)?;
            let keeps = holds.shared(care.rows(true)) as u64;
            let cheapness = (1 << 24) / self.test_cost(literal) as u64;
            Some(Offer { literal, holds, fails, cheapness, keeps, excludes })
        };
        self.literals().filter_map(offer).collect()
    }

    /// A conjunction that holds on `seed` and on many of `wanted`, and fails on all of `unwanted`.
    /// The offers were made for these rows, or for more.
    pub(super) fn conjunction(
        &self,
        offers: &[Offer<'_>],
        seed: usize,
        wanted: &Rows,
        unwanted: &Rows,
    ) -> Vec<Literal> {
        spend(2 * offers.len() as u64);
        let mut open = Vec::with_capacity(offers.len());
        open.extend(offers.iter().filter(|offer| offer.holds.contains(seed)));
        let (mut kept, mut left, mut tests) = (wanted.clone(), unwanted.clone(), Vec::new());
        while !left.is_empty() {
            let best = best(&mut open, &kept, &left).expect("rows of different outcomes overlap");
            kept = kept.and(best.holds);
            left.remove(best.fails);
            tests.push(best.literal);
        }
        self.weakened(tests, unwanted)
    }

    /// Each test in turn is dropped or weakened as far as the others allow.
    fn weakened(&self, mut tests: Vec<Literal>, unwanted: &Rows) -> Vec<Literal> {
        for place in 0..tests.len() {
            let place = place.min(tests.len() - 1);
            let mut left = unwanted.clone();
            for (_, &other) in tests.iter().enumerate().filter(|&(k, _)| k != place) {
                left.remove(self.test_rows(other, false));
            }
            let (column, own) = tests[place];
            let serves = |&signs: &Signs| {
                own.is_within(signs) && left.is_within(self.test_rows((column, signs), false))
            };
            if left.is_empty() {
                tests.remove(place);
            } else if let Some(weakest) = Signs::RELATIONS.into_iter().rfind(serves) {
                tests[place].1 = weakest;
            }
        }
        tests
    }
}
