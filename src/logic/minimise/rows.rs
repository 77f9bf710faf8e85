//! Sets of a table's rows.

use multiversion::multiversion;

use crate::algebra::budget::spend;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rows(Vec<u64>);

/// Only the words that are not zero, each with its place. Its callers count the work.
pub struct SparseRows(Vec<(usize, u64)>);

impl SparseRows {
    /// The work of one pass.
    pub fn cost(&self) -> u64 {
        6 + self.0.len() as u64
    }

    /// The number of rows in both.
    #[inline(always)]
    pub fn shared(&self, other: &Rows) -> u64 {
        let mut count = 0;
        for &(place, word) in &self.0 {
            count += u64::from((word & other.0[place]).count_ones());
        }
        count
    }

    pub fn words(&self) -> &[(usize, u64)] {
        &self.0
    }
}

impl Rows {
    pub fn none(total: usize) -> Self {
        Self(vec![0; total.div_ceil(64)])
    }

    /// The rows whose entries are `wanted`.
    pub fn of<T>(entries: &[T], wanted: impl Fn(&T) -> bool) -> Self {
        spend(10 + entries.len() as u64);
        let word = |chunk: &[T]| chunk.iter().rfold(0, |w, it| w << 1 | u64::from(wanted(it)));
        Self(entries.chunks(64).map(word).collect())
    }

    /// The words of sets of one table, place by place.
    pub fn side_by_side<const N: usize>(sets: &[Self; N]) -> Vec<[u64; N]> {
        (0..sets[0].0.len()).map(|place| sets.each_ref().map(|set| set.0[place])).collect()
    }

    pub fn insert(&mut self, row: usize) {
        self.0[row / 64] |= 1 << (row % 64);
    }

    pub fn contains(&self, row: usize) -> bool {
        self.0[row / 64] >> (row % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn len(&self) -> usize {
        self.shared(self)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        let rows = |(place, word): (usize, &u64)| {
            let rest = std::iter::successors(Some(*word), |w| Some(w & w.wrapping_sub(1)));
            rest.take_while(|&w| w != 0).map(move |w| 64 * place + w.trailing_zeros() as usize)
        };
        self.0.iter().enumerate().flat_map(rows)
    }

    fn words<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (u64, u64)> + 'a {
        spend(25 + self.0.len() as u64 / 2);
        self.0.iter().copied().zip(other.0.iter().copied())
    }

    /// The number of rows in both.
    pub fn shared(&self, other: &Self) -> usize {
        #[multiversion(targets("x86_64+popcnt"))]
        fn count(a: &[u64], b: &[u64]) -> usize {
            let mut count = 0;
            for (a, b) in a.iter().zip(b) {
                count += (a & b).count_ones() as usize;
            }
            count
        }
        spend(8 + self.0.len() as u64 / 2);
        count(&self.0, &other.0)
    }

    /// The same rows, for a set that is counted against many others.
    pub fn sparse(&self) -> SparseRows {
        spend(25 + 2 * self.0.len() as u64);
        let mut words = Vec::with_capacity(self.0.len());
        words.extend(self.0.iter().copied().enumerate().filter(|&(_, word)| word != 0));
        SparseRows(words)
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.words(other).all(|(a, b)| a & !b == 0)
    }

    pub fn and(&self, other: &Self) -> Self {
        Self(self.words(other).map(|(a, b)| a & b).collect())
    }

    pub fn or(&self, other: &Self) -> Self {
        Self(self.words(other).map(|(a, b)| a | b).collect())
    }

    pub fn remove(&mut self, other: &Self) {
        spend(8 + self.0.len() as u64 / 2);
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a &= !b);
    }

    pub fn without(&self, other: &Self) -> Self {
        Self(self.words(other).map(|(a, b)| a & !b).collect())
    }
}
