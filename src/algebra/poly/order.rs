//! Equality, order and hash, none of which depends on the packing.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::layout::{Key, Layout, with_key};
use super::{Poly, common_layout};

/// Fewer terms first, then by monomials, then by coefficients.
impl Ord for Poly {
    fn cmp(&self, other: &Poly) -> Ordering {
        fn by_monomials<K: Key>(a: &Poly, b: &Poly, layout: &Layout) -> Ordering {
            a.keys::<K>(layout).cmp(&b.keys(layout))
        }
        if std::ptr::eq(self.data(), other.data()) {
            return Ordering::Equal;
        }
        let monomials = || {
            let layout = common_layout([self, other].into_iter());
            with_key!(layout, by_monomials(self, other, &layout))
        };
        let numbers = || self.numbers().cmp(other.numbers());
        self.len().cmp(&other.len()).then_with(monomials).then_with(numbers)
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Poly) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Poly) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Poly {}

/// Reads only the outer terms, so that a long polynomial is as cheap a key as a short one.
impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.numbers().iter().take(16).for_each(|c| c.hash(state));
        for (monomial, c) in self.terms().take(2).chain(self.terms().next_back()) {
            monomial.powers().for_each(|power| power.hash(state));
            c.hash(state);
        }
    }
}
