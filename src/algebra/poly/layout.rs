//! How the exponents of a monomial are packed into words.
//!
//! Variable 0 takes the highest bits of the first word, so that in every layout the order of the
//! words is the lexicographic order of the monomials, and their sum is the product.

use std::borrow::Cow;
use std::sync::Arc;

use super::Var;
use crate::algebra::budget::give_up;

/// Widths of the shared layouts, most wanted first. Polynomials that share one need no repacking.
const EVEN_WIDTHS: [u32; 8] = [8, 16, 4, 32, 12, 10, 6, 5];

/// By width, the top bits of the fields of an even layout.
const TOPS: [u64; 33] = {
    let (mut tops, mut bits) = ([0; 33], 1);
    while bits <= 32 {
        let mut end = bits;
        while end <= 64 {
            tops[bits] |= 1 << (63 + bits - end);
            end += bits;
        }
        bits += 1;
    }
    tops
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    /// One word, cut into fields of this many bits.
    Even(u32),
    /// A field for each variable that is just wide enough, in as many words as that takes.
    Fitted(Arc<[Field]>),
}

/// The place of one exponent. A variable without a place has the mask 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Field {
    pub word: u32,
    pub shift: u32,
    pub mask: u32,
}

impl Field {
    #[inline]
    pub fn get(self, words: &[u64]) -> u32 {
        (words[self.word as usize] >> self.shift) as u32 & self.mask
    }

    #[inline]
    pub fn set(self, words: &mut [u64], exponent: u32) {
        debug_assert!(exponent <= self.mask);
        let word = &mut words[self.word as usize];
        *word = *word & !(u64::from(self.mask) << self.shift) | u64::from(exponent) << self.shift;
    }
}

fn mask(bits: u32) -> u32 {
    ((1u64 << bits) - 1) as u32
}

/// The sum of two exponents, if there is room for it in any layout.
pub(super) fn add_exponents(a: u32, b: u32) -> u32 {
    a.checked_add(b).unwrap_or_else(|| give_up("an exponent above 4294967295"))
}

impl Layout {
    pub const USUAL: Layout = Layout::Even(EVEN_WIDTHS[0]);

    /// A layout with room for these exponents.
    pub fn holding(degrees: &[u32]) -> Layout {
        let used = &degrees[..degrees.iter().rposition(|&d| d > 0).map_or(0, |last| last + 1)];
        let highest = used.iter().copied().max().unwrap_or(0);
        let fits = |&bits: &u32| used.len() * bits as usize <= 64 && highest <= mask(bits);
        if let Some(bits) = EVEN_WIDTHS.into_iter().find(fits) {
            return Layout::Even(bits);
        }
        let (mut word, mut free) = (0, 64);
        let place = |degree: &u32| {
            let bits = 32 - degree.leading_zeros();
            if bits > free {
                (word, free) = (word + 1, 64);
            }
            free -= bits;
            Field { word, shift: free % 64, mask: mask(bits) }
        };
        Layout::Fitted(used.iter().map(place).collect())
    }

    /// Words in a monomial.
    #[inline]
    pub fn words(&self) -> usize {
        match self {
            Layout::Even(_) => 1,
            Layout::Fitted(fields) => fields.last().map_or(1, |last| last.word as usize + 1),
        }
    }

    /// No variable from this one on has a place.
    #[inline]
    pub fn var_bound(&self) -> Var {
        match self {
            Layout::Even(bits) => (64 / bits) as usize,
            Layout::Fitted(fields) => fields.len(),
        }
    }

    #[inline]
    pub fn field(&self, v: Var) -> Field {
        match *self {
            Layout::Even(bits) if v < 64 && (v as u32 + 1) * bits <= 64 => {
                Field { word: 0, shift: 64 - (v as u32 + 1) * bits, mask: mask(bits) }
            }
            Layout::Even(_) => Field::default(),
            Layout::Fitted(ref fields) => fields.get(v).copied().unwrap_or_default(),
        }
    }

    /// In an even layout, the monomial with the highest exponent of each variable; otherwise 0.
    pub fn highest(&self, words: &[u64]) -> u64 {
        let Layout::Even(bits) = *self else { return 0 };
        let tops = TOPS[bits as usize];
        let mut highest = words.first().copied().unwrap_or(0);
        for &word in words {
            // The top bit of each field in which `highest` is the smaller.
            let low_holds = (highest | tops) - (word & !tops);
            let smaller = (!highest & word | !(highest ^ word) & !low_holds) & tops;
            if smaller != 0 {
                // Keeps this rare case a branch, so that the words do not wait for each other.
                std::hint::black_box(());
                highest ^= (highest ^ word) & (smaller | (smaller - (smaller >> (bits - 1))));
            }
        }
        highest
    }

    /// Whether this even layout has room for the product of two monomials.
    pub fn has_room(&self, a: u64, b: u64) -> bool {
        let Layout::Even(bits) = *self else { return false };
        (a & b | (a | b) & !a.wrapping_add(b)) & TOPS[bits as usize] == 0
    }

    pub fn pack<K: Key>(&self, exponents: &[u32]) -> K {
        let mut key = K::zero(self.words());
        for (v, &exponent) in exponents.iter().enumerate() {
            self.field(v).set(key.words_mut(), exponent);
        }
        key
    }
}

/// A packed monomial: `u64`, or [`Wide`] in a layout of several words.
pub(super) trait Key: Clone + Ord {
    /// The work of an operation, in units of that on a word.
    const COST: u64;
    fn zero(words: usize) -> Self;
    fn words(&self) -> &[u64];
    fn words_mut(&mut self) -> &mut [u64];
    fn split(words: &[u64], width: usize) -> Cow<'_, [Self]>;
    fn join(keys: Vec<Self>) -> Vec<u64>;

    /// The product, for which the layout must have room.
    #[inline]
    fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        product.words_mut().iter_mut().zip(other.words()).for_each(|(a, b)| *a += b);
        product
    }

    /// The quotient by a divisor.
    #[inline]
    fn over(&self, other: &Self) -> Self {
        let mut quotient = self.clone();
        quotient.words_mut().iter_mut().zip(other.words()).for_each(|(a, b)| *a -= b);
        quotient
    }
}

pub(super) type Wide = Box<[u64]>;

impl Key for u64 {
    const COST: u64 = 1;

    fn zero(_: usize) -> u64 {
        0
    }

    #[inline]
    fn words(&self) -> &[u64] {
        std::slice::from_ref(self)
    }

    #[inline]
    fn words_mut(&mut self) -> &mut [u64] {
        std::slice::from_mut(self)
    }

    fn split(words: &[u64], _: usize) -> Cow<'_, [u64]> {
        words.into()
    }

    fn join(keys: Vec<u64>) -> Vec<u64> {
        keys
    }
}

impl Key for Wide {
    const COST: u64 = 10;

    fn zero(words: usize) -> Wide {
        vec![0; words].into()
    }

    fn words(&self) -> &[u64] {
        self
    }

    fn words_mut(&mut self) -> &mut [u64] {
        self
    }

    fn split(words: &[u64], width: usize) -> Cow<'_, [Wide]> {
        words.chunks_exact(width).map(Wide::from).collect()
    }

    fn join(keys: Vec<Wide>) -> Vec<u64> {
        keys.concat()
    }
}

/// Calls a function that is generic in [`Key`] with the kind of key that a layout needs.
macro_rules! with_key {
    ($layout:expr, $function:ident($($argument:expr),*)) => {
        if $layout.words() == 1 {
            $function::<u64>($($argument),*)
        } else {
            $function::<$crate::algebra::poly::layout::Wide>($($argument),*)
        }
    };
}
pub(super) use with_key;
