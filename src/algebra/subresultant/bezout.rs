//! Subresultants as minors of the Bézout matrix, expanded without division.
//!
//! The rows are those of the hybrid matrix, whose minors have no extra factor lc(p): see Diaz-Toca
//! and Gonzalez-Vega, "Various new expressions for subresultants and their applications".

use std::collections::BTreeMap;

use super::{Pair, Wanted};
use crate::algebra::{Poly, budget};

/// Work from which on the minors of one size are shared among the cores.
const PARALLEL_FROM: u64 = 1 << 22;

/// The non-zero minors on the first few columns, by their set of rows.
type Minors = BTreeMap<u32, Poly>;

/// The first `count` rows, each as the coefficients of v^(n-1), v^(n-2), …, as far as `width`.
///
/// The first n - m are q times powers of v. The others are P q - Q p, where P and Q are what stands
/// above one power of v in p and in q.
fn rows(pair: &Pair, count: usize, width: usize) -> Vec<Vec<Poly>> {
    let &Pair { n, m, v, .. } = pair;
    let (p, mut q) = (pair.p.coefficients(v), pair.q.coefficients(v));
    q.resize(n + 1, Poly::zero());
    let entry = |i: usize, e: usize| {
        if i < n - m {
            return e.checked_sub(i).map_or_else(Poly::zero, |e| q[e].clone());
        }
        let cut = n - i;
        let pairs = (e.saturating_sub(i)..cut.min(e + 1)).map(|low| (cut + e - low, low));
        let products = pairs.flat_map(|(hi, lo)| [(false, &p[hi], &q[lo]), (true, &q[hi], &p[lo])]);
        Poly::sum_of_products(products)
    };
    (0..count).map(|i| (1..=width).map(|column| entry(i, n - column)).collect()).collect()
}

/// The determinant of a set of rows, on the columns of `minors` and one more.
fn expand(rows: &[Vec<Poly>], minors: &Minors, set: u32, column: usize) -> Poly {
    let members = (0..rows.len()).rev().filter(|i| set >> i & 1 == 1);
    Poly::sum_of_products(members.enumerate().filter_map(|(place, i)| {
        Some((place % 2 == 1, &rows[i][column], minors.get(&(set ^ 1 << i))?))
    }))
}

fn next_minors(rows: &[Vec<Poly>], minors: &Minors, column: usize) -> Minors {
    budget::spend(20 * (rows.len() * minors.len()) as u64);
    let words = |p: &Poly| p.max_bits() / 64 + 1;
    let lengths: Vec<u64> = rows.iter().map(|row| words(&row[column])).collect();
    let (mut sets, mut work) = (Vec::new(), 0);
    for (&set, minor) in minors {
        let length = words(minor);
        for i in (0..rows.len()).filter(|&i| set >> i & 1 == 0 && !rows[i][column].is_zero()) {
            sets.push(set | 1 << i);
            work += (minor.len() * rows[i][column].len()) as u64 * (3 + length * lengths[i]);
        }
    }
    sets.sort_unstable();
    sets.dedup();
    let minor = |set| (set, expand(rows, minors, set, column));
    let next = if work < PARALLEL_FROM {
        sets.into_iter().map(minor).collect()
    } else {
        // Paid for in advance, so that an attempt which cannot afford it ends at once.
        budget::spend(work);
        budget::uncounted(|| budget::parallel(sets, minor))
    };
    next.into_iter().filter(|(_, minor)| !minor.is_zero()).collect()
}

/// sResP_{n-k} is the determinant polynomial of the first k rows.
pub(super) fn subresultants(pair: &Pair, wanted: &Wanted) -> Vec<Poly> {
    let count = pair.n - wanted.indices.start;
    let rows = rows(pair, count, if wanted.principal { count } else { pair.n });
    let mut minors = Minors::from([(0, Poly::one())]);
    let mut results = Vec::new();
    for k in 1..=count {
        let (first_rows, j) = ((1 << k) - 1, pair.n - k);
        let next = next_minors(&rows, &minors, k - 1);
        if wanted.indices.contains(&j) {
            let lead = next.get(&first_rows).cloned().unwrap_or_default();
            results.push(if wanted.principal {
                lead
            } else {
                let lower = (0..j).map(|e| expand(&rows, &minors, first_rows, pair.n - 1 - e));
                Poly::from_sparse(pair.v, (0..).zip(lower.chain([lead])))
            });
        }
        minors = next;
    }
    results.reverse();
    results
}
