//! Sparse polynomials over the integers, in any number of variables.

mod accumulate;
mod add;
mod coefficients;
mod derivation;
mod display;
mod divide;
mod evaluate;
mod layout;
mod multiply;
mod order;
#[cfg(test)]
pub mod tests;

use std::borrow::Cow;
use std::sync::Arc;

use num_integer::Integer;
use num_traits::{One, Zero};

use super::budget::{bulk, pace, reserve, spend};
use super::{Int, Sign};
use layout::{Field, Key, Layout, with_key};

pub use display::Scaled;

pub type Var = usize;

/// Bytes that a term takes when its monomial and its coefficient each fit a word.
const TERM_BYTES: usize = 24;

/// A polynomial. Clones share their terms; equality, order and hash ignore the packing.
#[derive(Clone, Default)]
pub struct Poly(Option<Arc<Terms>>);

/// Non-zero terms in descending lexicographic order, with variable 0 most significant.
struct Terms {
    layout: Layout,
    /// The packed monomials, end to end.
    words: Vec<u64>,
    coefficients: Vec<Int>,
    /// See [`Layout::highest`].
    highest: u64,
}

static NO_TERMS: Terms =
    Terms { layout: Layout::USUAL, words: vec![], coefficients: vec![], highest: 0 };

/// The exponents of one term.
#[derive(Clone, Copy)]
pub struct Monomial<'a> {
    layout: &'a Layout,
    words: &'a [u64],
}

impl<'a> Monomial<'a> {
    #[inline]
    pub fn exponent(&self, v: Var) -> u32 {
        self.layout.field(v).get(self.words)
    }

    /// The variables that occur, ascending, with their exponents.
    pub fn powers(&self) -> impl Iterator<Item = (Var, u32)> + Clone + use<'a> {
        let monomial = *self;
        (0..self.layout.var_bound()).map(move |v| (v, monomial.exponent(v))).filter(|p| p.1 > 0)
    }
}

impl Poly {
    /// The polynomial without terms.
    pub const fn zero() -> Poly {
        Poly(None)
    }

    /// The constant 1.
    pub fn one() -> Poly {
        Poly::constant(1)
    }

    /// A polynomial without variables.
    pub fn constant(value: impl Into<Int>) -> Poly {
        Poly::term(&[], value.into())
    }

    /// The variable `v` itself.
    pub fn var(v: Var) -> Poly {
        Poly::var_power(v, 1)
    }

    /// A power of the variable `v`.
    pub fn var_power(v: Var, exponent: u32) -> Poly {
        let mut exponents = vec![0; v + 1];
        exponents[v] = exponent;
        Poly::term(&exponents, Int::one())
    }

    /// One term, with the exponents of variables 0, 1, ….
    pub fn term(exponents: &[u32], coefficient: Int) -> Poly {
        if coefficient.is_zero() {
            return Poly::zero();
        }
        let layout = Layout::holding(exponents);
        let words = layout.pack::<layout::Wide>(exponents).into_vec();
        Poly::from_sorted(layout, words, vec![coefficient])
    }

    /// The polynomial in `v` alone with these coefficients, constant term first.
    pub fn univariate(v: Var, coefficients: &[Int]) -> Poly {
        let mut degrees = vec![0; v + 1];
        degrees[v] = coefficients.len().saturating_sub(1) as u32;
        let layout = Layout::holding(&degrees);
        let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let (count, field) = (terms.clone().count(), layout.field(v));
        reserve(count * TERM_BYTES);
        spend(coefficients.len() as u64 + 6 * count as u64);
        let (mut words, mut numbers) = (vec![0; count * layout.words()], Vec::with_capacity(count));
        for ((k, c), monomial) in terms.zip(words.chunks_exact_mut(layout.words())) {
            field.set(monomial, k as u32);
            numbers.push(c.clone());
        }
        Poly::from_sorted(layout, words, numbers)
    }

    /// The sum of terms in any order, each with the exponents of variables 0, 1, ….
    pub fn from_terms(terms: impl IntoIterator<Item = (Vec<u32>, Int)>) -> Poly {
        fn pack<K: Key>(layout: Layout, terms: Vec<(Vec<u32>, Int)>) -> Poly {
            reserve(terms.len() * TERM_BYTES);
            let terms = terms.into_iter().map(|(e, c)| (layout.pack::<K>(&e), c)).collect();
            Poly::from_unsorted(layout, terms)
        }
        let terms: Vec<_> = terms.into_iter().inspect(|_| pace(30)).collect();
        let mut degrees = Vec::new();
        terms.iter().for_each(|(exponents, _)| raise(&mut degrees, exponents));
        spend(terms.len() as u64 * (20 + 4 * degrees.len() as u64));
        let layout = Layout::holding(&degrees);
        with_key!(layout, pack(layout, terms))
    }

    fn from_sorted<K: Key>(layout: Layout, keys: Vec<K>, coefficients: Vec<Int>) -> Poly {
        if coefficients.is_empty() {
            return Poly::zero();
        }
        spend(60);
        let words = K::join(keys);
        Poly(Some(Arc::new(Terms { highest: layout.highest(&words), layout, words, coefficients })))
    }

    fn from_unsorted<K: Key>(layout: Layout, mut terms: Vec<(K, Int)>) -> Poly {
        reserve(terms.len() * TERM_BYTES);
        spend(terms.len() as u64 * 20 * K::COST);
        bulk::sort_by(&mut terms, |a, b| b.0.cmp(&a.0));
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                kept.1 += &next.1;
            }
            alike
        });
        terms.retain(|(_, c)| !c.is_zero());
        reserve(terms.len() * TERM_BYTES);
        let (keys, coefficients) = terms.into_iter().unzip();
        Poly::from_sorted::<K>(layout, keys, coefficients)
    }

    #[inline]
    fn data(&self) -> &Terms {
        self.0.as_deref().unwrap_or(&NO_TERMS)
    }

    #[inline]
    fn layout(&self) -> &Layout {
        &self.data().layout
    }

    /// The coefficients of the terms, in their order.
    #[inline]
    pub fn numbers(&self) -> &[Int] {
        &self.data().coefficients
    }

    #[inline]
    fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.data().words.chunks_exact(self.layout().words())
    }

    /// The monomials in a layout that has room for them.
    fn keys<K: Key>(&self, layout: &Layout) -> Cow<'_, [K]> {
        if self.layout() == layout {
            K::split(&self.data().words, layout.words())
        } else {
            self.repacked(layout, |v| v).into()
        }
    }

    fn repacked<K: Key>(&self, layout: &Layout, rename: impl Fn(Var) -> Var) -> Vec<K> {
        reserve(self.len() * 8 * layout.words());
        let mut keys = vec![K::zero(layout.words()); self.len()];
        for (v, from) in self.fields() {
            spend(self.len() as u64);
            let to = layout.field(rename(v));
            for (key, words) in keys.iter_mut().zip(self.monomials()) {
                key.words_mut()[to.word as usize] += u64::from(from.get(words)) << to.shift;
            }
        }
        keys
    }

    /// The variables that occur, with their places.
    fn fields(&self) -> impl Iterator<Item = (Var, Field)> {
        let layout = self.layout();
        let all = (0..layout.var_bound()).map(|v| (v, layout.field(v)));
        all.filter(|&(v, field)| field.mask != 0 && self.has(v))
    }

    /// The exponent of `v` in each term.
    #[inline]
    pub fn exponents(&self, v: Var) -> impl ExactSizeIterator<Item = u32> + Clone {
        let field = self.layout().field(v);
        self.monomials().map(move |words| field.get(words))
    }

    /// In descending lexicographic order, with variable 0 most significant.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial<'_>, &Int)> + ExactSizeIterator + Clone {
        let layout = self.layout();
        self.monomials().map(move |words| Monomial { layout, words }).zip(self.numbers())
    }

    /// The number of terms.
    #[allow(clippy::len_without_is_empty, reason = "that is `is_zero`")]
    #[inline]
    pub fn len(&self) -> usize {
        self.numbers().len()
    }

    /// Whether it has no terms.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_none()
    }

    /// Whether it is the constant 1.
    pub fn is_one(&self) -> bool {
        matches!(self.numbers(), [c] if c.is_one()) && self.is_constant()
    }

    /// Whether no variable occurs, as in zero.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.data().words.iter().all(|&word| word == 0)
    }

    /// Its value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Int> {
        self.is_constant().then(|| self.numbers().first().cloned().unwrap_or_default())
    }

    /// The degree in `v`; 0 for the zero polynomial.
    #[inline]
    pub fn degree(&self, v: Var) -> usize {
        match self.data() {
            Terms { layout: layout @ Layout::Even(_), highest, .. } => {
                layout.field(v).get(&[*highest]) as usize
            }
            _ => self.scan_degree(v),
        }
    }

    fn scan_degree(&self, v: Var) -> usize {
        if self.layout().field(v).mask == 0 {
            return 0;
        }
        spend(self.len() as u64);
        self.exponents(v).max().unwrap_or(0) as usize
    }

    /// The degrees in variables 0, 1, …, up to the last that occurs.
    pub fn degrees(&self) -> Vec<u32> {
        let mut degrees = Vec::with_capacity(8);
        for (v, _) in self.fields() {
            degrees.resize(v, 0);
            degrees.push(self.degree(v) as u32);
        }
        degrees
    }

    /// The highest sum of the exponents of a term.
    pub fn total_degree(&self) -> usize {
        let fields: Vec<_> = self.fields().collect();
        let degree = |words| fields.iter().map(|(_, field)| field.get(words) as usize).sum();
        self.monomials().map(degree).max().unwrap_or(0)
    }

    /// The variables that occur, ascending.
    pub fn vars(&self) -> Vec<Var> {
        self.fields().map(|(v, _)| v).collect()
    }

    /// The last variable that occurs.
    pub fn max_var(&self) -> Option<Var> {
        self.fields().last().map(|(v, _)| v)
    }

    /// Whether `v` occurs.
    #[inline]
    pub fn has(&self, v: Var) -> bool {
        self.degree(v) > 0
    }

    /// The length of the largest coefficient.
    pub fn max_bits(&self) -> u64 {
        self.numbers().iter().map(Int::bits).max().unwrap_or(0)
    }

    /// The sign of the first term.
    pub fn leading_sign(&self) -> Sign {
        self.numbers().first().map_or(Sign::Zero, Int::sign)
    }

    /// The non-negative gcd of the coefficients.
    pub fn content(&self) -> Int {
        let mut content = self.numbers().last().cloned().unwrap_or_default();
        for c in self.numbers() {
            spend(10);
            content = content.gcd(c);
            if content.is_one() {
                break;
            }
        }
        content
    }

    /// The polynomial divided by its positive content.
    pub fn primitive(&self) -> Poly {
        self.div_int(&self.content())
    }

    /// The primitive multiple whose first term is positive.
    pub fn normalized(&self) -> Poly {
        self.div_int(&(self.content() * Int::from(self.leading_sign().value())))
    }

    /// The product with an integer.
    pub fn scale(&self, factor: &Int) -> Poly {
        if factor.is_one() {
            return self.clone();
        }
        reserve(self.len() * (factor.bits() / 8) as usize);
        self.map_numbers(|c| c * factor)
    }

    /// The quotient by an integer that divides every coefficient.
    pub fn div_int(&self, divisor: &Int) -> Poly {
        if divisor.is_one() { self.clone() } else { self.map_numbers(|c| c / divisor) }
    }

    /// Replaces each coefficient, in the order of the terms, and drops those that become zero.
    pub fn map_numbers(&self, replace: impl FnMut(&Int) -> Int) -> Poly {
        reserve(self.len() * TERM_BYTES);
        spend(self.len() as u64 * 4);
        let mut coefficients = bulk::map(self.numbers(), replace);
        let mut words = bulk::map(&self.data().words, u64::clone);
        if coefficients.iter().any(Int::is_zero) {
            let kept = self.monomials().zip(&coefficients).filter(|(_, c)| !c.is_zero());
            words = kept.flat_map(|(words, _)| words).copied().collect();
            coefficients.retain(|c| !c.is_zero());
        }
        Poly::from_sorted(self.layout().clone(), words, coefficients)
    }

    /// Replaces each variable `v` by `rename(v)`; several may become one.
    pub fn rename(&self, rename: impl Fn(Var) -> Var) -> Poly {
        fn renamed<K: Key>(p: &Poly, layout: Layout, rename: &dyn Fn(Var) -> Var) -> Poly {
            let keys = p.repacked::<K>(&layout, rename);
            reserve(p.len() * TERM_BYTES);
            if keys.is_sorted_by(|a, b| a > b) {
                return Poly::from_sorted(layout, keys, bulk::map(p.numbers(), Int::clone));
            }
            Poly::from_unsorted(layout, keys.into_iter().zip(p.numbers().iter().cloned()).collect())
        }
        if self.fields().all(|(v, _)| rename(v) == v) {
            return self.clone();
        }
        let mut degrees = Vec::new();
        for (v, _) in self.fields() {
            let to = rename(v);
            degrees.resize(degrees.len().max(to + 1), 0);
            degrees[to] = layout::add_exponents(degrees[to], self.degree(v) as u32);
        }
        let layout = Layout::holding(&degrees);
        with_key!(layout, renamed(self, layout, &rename))
    }
}

/// Raises each of `degrees` to at least the matching one of `others`.
fn raise(degrees: &mut Vec<u32>, others: &[u32]) {
    degrees.resize(degrees.len().max(others.len()), 0);
    degrees.iter_mut().zip(others).for_each(|(degree, &other)| *degree = other.max(*degree));
}

/// A layout with room for each of the polynomials.
fn common_layout<'a>(polys: impl Iterator<Item = &'a Poly> + Clone) -> Layout {
    let mut layouts = polys.clone().filter(|p| !p.is_zero()).map(Poly::layout);
    let first = layouts.next().unwrap_or(&NO_TERMS.layout);
    if layouts.all(|layout| layout == first) {
        return first.clone();
    }
    let mut degrees = Vec::new();
    polys.for_each(|p| raise(&mut degrees, &p.degrees()));
    Layout::holding(&degrees)
}

impl From<Int> for Poly {
    fn from(value: Int) -> Poly {
        Poly::constant(value)
    }
}
