//! Products, and sums of products without the products in between.
//!
//! Products by a few terms are merged. Otherwise like terms meet in an array when the result is
//! dense and in a hash table when it is not. A large product is first split by the exponents of its
//! leading variables, so that the table stays in the cache and the terms come out in order.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::Range;

use num_traits::{One, Zero};

use super::accumulate::{DoubleWords, Limbs, MOST_LIMB_BITS, QuadWords, Slots, Sums, Unbounded};
use super::layout::{Field, Key, Layout, add_exponents, with_key};
use super::{Int, Poly, TERM_BYTES, Var, bulk, raise, reserve, spend};

/// Whether it is subtracted, and the two factors.
type Product<'a> = (bool, &'a Poly, &'a Poly);

/// Products of terms from which on an array is considered, and from which on work is split.
const DENSE_FROM: usize = 100;
const SPLIT_FROM: usize = 1 << 16;

/// The most terms in all the shorter factors for which their products are merged.
const MOST_MERGED: usize = 6;

/// The most sums in an array.
const DENSE_LIMIT: usize = 1 << 17;

impl Poly {
    pub(super) fn times(&self, other: &Poly) -> Poly {
        let (short, long) = if self.len() <= other.len() { (self, other) } else { (other, self) };
        match short.numbers() {
            [c] if short.is_constant() => long.scale(c),
            [_] if long.is_constant() => short.scale(&long.numbers()[0]),
            [_] => {
                let layout = product_layout(&[(false, short, long)]);
                with_key!(layout, times_term(long, short, layout))
            }
            _ => Poly::sum_of_products([(false, short, long)]),
        }
    }

    /// The sum of `a * b` over `(subtract, a, b)`.
    pub fn sum_of_products<'a>(products: impl IntoIterator<Item = Product<'a>>) -> Poly {
        let products: Vec<Product> = products
            .into_iter()
            .filter(|(_, a, b)| !a.is_zero() && !b.is_zero())
            .map(|(minus, a, b)| if a.len() <= b.len() { (minus, a, b) } else { (minus, b, a) })
            .collect();
        if products.is_empty() {
            return Poly::zero();
        }
        let layout = product_layout(&products);
        with_key!(layout, by_length(&products, layout))
    }

    /// A power, with 0^0 = 1.
    pub fn pow(&self, exponent: u32) -> Poly {
        match (exponent, self.numbers()) {
            (0, _) => Poly::one(),
            (1, _) | (_, []) => self.clone(),
            (_, [c]) => {
                let times = |d: u32| add_exponents(d.saturating_mul(exponent - 1), d);
                let exponents: Vec<u32> = self.degrees().into_iter().map(times).collect();
                Poly::term(&exponents, c.pow(exponent))
            }
            // In several variables the powers grow so fast that squaring is the dearer way.
            _ if self.len() > 2 && self.vars().len() > 1 => {
                (1..exponent).fold(self.clone(), |power, _| power * self)
            }
            _ => {
                let half = self.pow(exponent / 2);
                if exponent % 2 == 1 { &half * &half * self } else { &half * &half }
            }
        }
    }
}

fn times_term<K: Key>(p: &Poly, term: &Poly, layout: Layout) -> Poly {
    let (monomial, c) = (&term.keys::<K>(&layout)[0], &term.numbers()[0]);
    reserve(p.len() * (TERM_BYTES + c.bits() as usize / 8));
    spend(p.len() as u64 * 4 * K::COST);
    let keys = bulk::map(&p.keys::<K>(&layout), |key| key.times(monomial));
    let numbers = bulk::map(p.numbers(), |n| if c.is_one() { n.clone() } else { n * c });
    Poly::from_sorted::<K>(layout, keys, numbers)
}

fn product_degrees(products: &[Product]) -> Vec<u32> {
    let mut degrees = Vec::new();
    for (_, a, b) in products {
        let (mut sum, b) = (a.degrees(), b.degrees());
        sum.resize(sum.len().max(b.len()), 0);
        sum.iter_mut().zip(b).for_each(|(a, b)| *a = add_exponents(*a, b));
        raise(&mut degrees, &sum);
    }
    degrees
}

fn product_layout(products: &[Product]) -> Layout {
    let first = products[0].2.layout();
    let has_room = |(_, a, b): &Product| {
        a.layout() == first
            && b.layout() == first
            && first.has_room(a.data().highest, b.data().highest)
    };
    if products.iter().all(has_room) {
        return first.clone();
    }
    Layout::holding(&product_degrees(products))
}

/// Picks the sums by the length of the coefficients.
fn by_length<K: Key>(products: &[Product], layout: Layout) -> Poly {
    let (mut factor_bits, mut bits, mut addends, mut work, mut terms) = (0, 0, 0, 0, 0);
    for (_, a, b) in products {
        let (a_bits, b_bits) = (a.max_bits(), b.max_bits());
        factor_bits = a_bits.max(b_bits).max(factor_bits);
        bits = (a_bits + b_bits).max(bits);
        addends += a.len();
        work += a.len() * b.len();
        terms += a.len() + b.len();
    }
    spend(200 + 4 * terms as u64);
    bits += u64::from(addends.ilog2() + 1);
    if factor_bits < 64 && bits < 128 {
        Expansion::<K, DoubleWords>::run(products, layout, bits)
    } else if factor_bits < 126 && bits < 256 {
        Expansion::<K, QuadWords>::run(products, layout, bits)
    } else if bits <= MOST_LIMB_BITS && work > terms {
        Expansion::<K, Limbs>::run(products, layout, bits)
    } else {
        Expansion::<K, Unbounded>::run(products, layout, bits)
    }
}

struct Operand<'a, K: Key, S: Sums> {
    keys: Cow<'a, [K]>,
    factors: Vec<S::Factor>,
}

/// Some terms of one factor times some terms of the other.
struct Block<'a, K: Key, S: Sums> {
    operands: &'a [Operand<'a, K, S>; 2],
    ranges: [Range<usize>; 2],
}

impl<K: Key, S: Sums> Block<'_, K, S> {
    fn side(&self, side: usize) -> (&[K], &[S::Factor]) {
        let (operand, range) = (&self.operands[side], &self.ranges[side]);
        (&operand.keys[range.clone()], &operand.factors[range.clone()])
    }

    /// The runs of terms on one side that agree in this exponent.
    fn runs(&self, side: usize, field: Field) -> Vec<(u32, Range<usize>)> {
        let mut end = self.ranges[side].start;
        let runs = self.side(side).0.chunk_by(|a, b| field.get(a.words()) == field.get(b.words()));
        let place = |run: &[K]| {
            end += run.len();
            (field.get(run[0].words()), end - run.len()..end)
        };
        runs.map(place).collect()
    }
}

fn work<K: Key, S: Sums>(blocks: &[Block<K, S>]) -> usize {
    blocks.iter().map(|block| block.ranges[0].len() * block.ranges[1].len()).sum()
}

struct Expansion<K, S> {
    layout: Layout,
    /// Those of the result; empty if the work is too small to look.
    degrees: Vec<u32>,
    slots: Slots<K>,
    sums: S,
    keys: Vec<K>,
    numbers: Vec<Int>,
}

impl<K: Key, S: Sums> Expansion<K, S> {
    fn run(products: &[Product], layout: Layout, bits: u64) -> Poly {
        let operands: Vec<[Operand<K, S>; 2]> = (products.iter())
            .map(|&(minus, a, b)| {
                [(a, minus), (b, false)].map(|(p, negate)| Operand {
                    keys: p.keys(&layout),
                    factors: bulk::map(p.numbers(), |c| S::factor(c, negate)),
                })
            })
            .collect();
        let blocks: Vec<_> = (operands.iter())
            .map(|operands| Block { operands, ranges: [0, 1].map(|i| 0..operands[i].keys.len()) })
            .collect();
        let is_merged = products.iter().map(|(_, a, _)| a.len()).sum::<usize>() <= MOST_MERGED;
        let is_small = is_merged || work(&blocks) < DENSE_FROM;
        let degrees = if is_small { vec![] } else { product_degrees(products) };
        let (slots, sums) = (Slots::new(), S::new(bits));
        let mut expansion = Self { layout, degrees, slots, sums, keys: vec![], numbers: vec![] };
        if is_merged {
            expansion.merge(&blocks)
        } else {
            expansion.expand(&blocks, 0)
        }
        Poly::from_sorted(expansion.layout, expansion.keys, expansion.numbers)
    }

    /// Each term of a shorter factor gives a descending row of products; this merges the rows.
    fn merge(&mut self, blocks: &[Block<K, S>]) {
        let mut rows = Vec::with_capacity(MOST_MERGED);
        for block in blocks {
            let ((a_keys, a), (b_keys, b)) = (block.side(0), block.side(1));
            rows.extend(a_keys.iter().zip(a).map(|a| (a.0.times(&b_keys[0]), a, b_keys, b)));
        }
        self.sums.grow(1);
        let most = work(blocks);
        self.make_room(most.min(2 * rows.iter().map(|row| row.2.len()).max().unwrap_or(0)));
        let (cost, mut paid) = (6 + rows.len() as u64 * (K::COST + self.sums.cost()), 0);
        while let Some(top) = rows.iter().map(|row| &row.0).max().cloned() {
            if paid == 0 {
                paid = most.min(64);
                spend(paid as u64 * cost);
                self.make_room(paid);
            }
            paid -= 1;
            let mut has_ended = false;
            for (key, a, b_keys, b) in rows.iter_mut().filter(|row| row.0 == top) {
                self.sums.add(0, a.1, &b[0]);
                (*b_keys, *b) = (&b_keys[1..], &b[1..]);
                match b_keys.first() {
                    Some(next) => *key = a.0.times(next),
                    None => has_ended = true,
                }
            }
            if has_ended {
                rows.retain(|row| !row.2.is_empty());
            }
            let c = self.sums.take(0);
            if !c.is_zero() {
                self.keys.push(top);
                self.numbers.push(c);
            }
        }
    }

    /// Appends the terms of blocks whose products all agree in the variables before `v`.
    fn expand(&mut self, blocks: &[Block<K, S>], v: Var) {
        let work = work(blocks);
        let volume = |size: usize, &degree: &u32| size.saturating_mul(degree as usize + 1);
        let volume = self.degrees.iter().skip(v).fold(1, volume);
        if !self.degrees.is_empty() && volume <= DENSE_LIMIT.min(work) {
            self.in_array(blocks, v, volume);
        } else if work < SPLIT_FROM || !self.split(blocks, v, work) {
            self.in_table(blocks);
        }
    }

    /// Expands one exponent of `v` after another, unless that would make the blocks too small.
    fn split(&mut self, blocks: &[Block<K, S>], v: Var, work: usize) -> bool {
        let field = self.layout.field(v);
        let mut parts = Vec::new();
        for block in blocks {
            let (left, right) = (block.runs(0, field), block.runs(1, field));
            let count = parts.len() + left.len() * right.len();
            if count > (work / 32).min(1 << 20) {
                return false;
            }
            bulk::make_room(&mut parts, left.len() * right.len());
            for (d, a) in &left {
                parts.extend(right.iter().map(|(e, b)| {
                    (d + e, Block { operands: block.operands, ranges: [a.clone(), b.clone()] })
                }));
            }
        }
        spend(30 * parts.len() as u64);
        reserve(size_of_val(&parts[..]));
        parts.sort_by_key(|&(exponent, _)| Reverse(exponent));
        let (exponents, parts): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let mut start = 0;
        for run in exponents.chunk_by(|d, e| d == e) {
            self.expand(&parts[start..start + run.len()], v + 1);
            start += run.len();
        }
        true
    }

    fn in_table(&mut self, blocks: &[Block<K, S>]) {
        for block in blocks {
            let ((a_keys, a), (b_keys, b)) = (block.side(0), block.side(1));
            for (a_key, a) in a_keys.iter().zip(a) {
                spend(b.len() as u64 * (3 * K::COST + self.sums.cost()));
                self.sums.grow(self.slots.make_room(b.len()));
                for (b_key, b) in b_keys.iter().zip(b) {
                    self.sums.add(self.slots.slot(a_key.times(b_key)), a, b);
                }
            }
        }
        spend(self.slots.keys.len() as u64 * 20 * K::COST);
        self.make_room(self.slots.keys.len());
        for (key, slot) in self.slots.drain_sorted() {
            let c = self.sums.take(slot);
            if !c.is_zero() {
                self.keys.push(key);
                self.numbers.push(c);
            }
        }
    }

    /// Numbers the monomials in the variables from `first` on by their exponents, in mixed radix.
    fn in_array(&mut self, blocks: &[Block<K, S>], first: Var, volume: usize) {
        let digits: Vec<(Field, u32)> = (first..self.degrees.len())
            .filter(|&v| self.degrees[v] > 0)
            .map(|v| (self.layout.field(v), self.degrees[v] + 1))
            .collect();
        let index = |key: &K| {
            digits.iter().fold(0, |n, (field, radix)| n * radix + field.get(key.words())) as usize
        };
        self.sums.grow(volume);
        for block in blocks {
            let ((a_keys, a), (b_keys, b)) = (block.side(0), block.side(1));
            let offsets: Vec<usize> = bulk::map(b_keys, index);
            for (start, a) in a_keys.iter().map(index).zip(a) {
                spend(b.len() as u64 * self.sums.cost());
                for (offset, b) in offsets.iter().zip(b) {
                    self.sums.add(start + offset, a, b);
                }
            }
        }
        spend(3 * volume as u64);
        self.make_room(volume.min(1024));
        let mut key = blocks[0].side(0).0[0].times(&blocks[0].side(1).0[0]);
        for slot in (0..volume).rev() {
            let c = self.sums.take(slot);
            if !c.is_zero() {
                digits.iter().rev().fold(slot as u32, |n, (field, radix)| {
                    field.set(key.words_mut(), n % radix);
                    n / radix
                });
                self.keys.push(key.clone());
                self.numbers.push(c);
            }
        }
    }

    fn make_room(&mut self, more: usize) {
        bulk::make_room(&mut self.keys, more);
        bulk::make_room(&mut self.numbers, more);
    }
}
