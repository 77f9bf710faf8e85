//! Sign lists.

use crate::algebra::Sign;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignList(pub Vec<Sign>);

/// The lists that a call keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sought {
    /// The number of distinct complex roots, if it matters.
    pub distinct: Option<usize>,
    /// The number that the list counts: real roots, roots in the interval, or a Tarski query.
    pub count: i32,
}

/// All sign lists of a sequence, paged without being written out.
#[derive(Clone, Debug)]
pub struct SignLists {}

pub struct ListRow {
    pub list: SignList,
    pub revised: SignList,
    pub kept: bool,
    /// Such as "PmV 1: 4 distinct, 2 real" or "revised PmV differs".
    pub reason: String,
}

impl SignLists {
    /// Prepares paging; kept lists come first. Without `sought`, every possible list is kept.
    pub fn pages(&self, _sought: Option<Sought>) -> Pages {
        Pages {}
    }
}

#[derive(Clone, Debug)]
pub struct Pages {}

impl Pages {
    /// Saturates.
    pub fn total(&self) -> u64 { 0 }
    pub fn kept(&self) -> u64 { 0 }
    pub fn row(&self, _index: u64) -> Option<ListRow> { None }
    pub fn position(&self, _list: &SignList) -> Option<u64> { None }
    /// The kept lists, condensed, each like `+ 0 0 * 0+ -`; `None` if they are too many.
    pub fn condensed(&self) -> Option<Vec<String>> { None }
}
