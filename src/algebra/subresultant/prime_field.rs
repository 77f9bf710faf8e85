//! The signed subresultants of two polynomials over a prime field, with a single inversion.

use std::mem::swap;
use std::ops::Range;

use super::{Pair, Wanted, reversal_is_odd};
use crate::algebra::univariate::modular::Field;

/// A numerator and a non-zero denominator.
type Fraction = [u64; 2];

/// Computes chains of one size again and again, in the same memory.
pub(super) struct Chain<'a> {
    field: Field,
    n: usize,
    m: usize,
    wanted: &'a Wanted,
    /// 2^64, which `Field::combine` divides by.
    radix: u64,
    a: Vec<u64>,
    b: Vec<u64>,
    /// Each sResP_j that was found is a fraction times a range of `stored`.
    found: Vec<(usize, Fraction, Range<usize>)>,
    stored: Vec<u64>,
    /// The place in `found` of each index j.
    places: Vec<Option<usize>>,
}

fn trim(a: &mut Vec<u64>) {
    while a.pop_if(|c| *c == 0).is_some() {}
}

impl<'a> Chain<'a> {
    pub fn new(field: Field, pair: &Pair, wanted: &'a Wanted) -> Chain<'a> {
        let (radix, places) = (field.mul(1 << 32, 1 << 32), vec![None; pair.n]);
        let (a, b, found, stored) = Default::default();
        Chain { field, n: pair.n, m: pair.m, wanted, radix, a, b, found, stored, places }
    }

    /// The coefficients that were asked for, lowest first; those left out are zero.
    pub fn coefficients(&self, j: usize) -> impl Iterator<Item = u64> {
        self.places[j].into_iter().flat_map(move |place| {
            let (_, [factor, _], range) = &self.found[place];
            self.stored[range.clone()].iter().map(move |&c| self.field.mul(c, *factor))
        })
    }

    /// Takes the n + 1 coefficients of p and then as many of q. Either may begin with zeros.
    pub fn compute(&mut self, pair: &[u64]) {
        let field = self.field;
        self.found.clear();
        self.stored.clear();
        self.places.fill(None);
        for (own, given) in [&mut self.a, &mut self.b].into_iter().zip(pair.chunks(self.n + 1)) {
            own.clear();
            own.extend_from_slice(given);
        }
        trim(&mut self.b);
        self.descend();
        // Montgomery's trick turns all the fractions into numbers.
        let mut product = 1;
        for (_, [above, below], _) in &mut self.found {
            (*above, product) = (field.mul(*above, product), field.mul(product, *below));
        }
        let mut inverse = field.inverse(product);
        for (place, (j, [above, below], _)) in self.found.iter_mut().enumerate().rev() {
            (*above, inverse) = (field.mul(*above, inverse), field.mul(inverse, *below));
            self.places[*j] = Some(place);
        }
    }

    /// Notes that sResP_j is `factor` times b.
    fn record(&mut self, j: usize, factor: Fraction) {
        if self.wanted.indices.contains(&j) {
            let start = self.stored.len();
            self.stored.extend(self.b.iter().skip(if self.wanted.principal { j } else { 0 }));
            self.found.push((j, factor, start..self.stored.len()));
        }
    }

    /// The structure theorem, as in the sequence of remainders over the integers.
    fn descend(&mut self) {
        let (field, n) = (self.field, self.n);
        let times = |a: Fraction, b: Fraction| [field.mul(a[0], b[0]), field.mul(a[1], b[1])];
        let pow = |a: u64, e: usize| if e == 1 { a } else { field.pow(a, e as u64) };
        let signed = |a: u64, negate: bool| if negate { field.neg(a) } else { a };
        let Some(mut k) = self.b.len().checked_sub(1) else { return };
        if k < n {
            self.record(n - 1, [if self.m == n { self.a[n] } else { 1 }, 1]);
        }
        // From here on sResP_{j-1} is `factor` times b, and a is a multiple of sResP_j. The padding
        // of q is carried in the factor and in sRes_j, as the theorem is homogeneous in the two.
        let padding = signed(pow(self.a[n], self.m - k), reversal_is_odd(n - k));
        if k + 1 < n {
            self.record(k, [field.mul(padding, pow(self.b[k], n - k - 1)), 1]);
        }
        let mut s = [field.mul(padding, pow(self.b[k], n - k)), 1];
        let mut factor = [field.neg(padding), 1];
        while k > self.wanted.indices.start && padding != 0 {
            self.pseudo_remainder();
            swap(&mut self.a, &mut self.b);
            let (j, Some(degree)) = (k, self.b.len().checked_sub(1)) else { return };
            k = degree;
            self.record(j - 1, factor);
            // sResP_k is ±(t/s)^(j-k-1) sResP_{j-1}, where t = factor · lc(b).
            let (lead, gap) = (self.b[k], j - k);
            let ratio = times(factor, [s[1], s[0]]);
            let mut scale = factor;
            if gap > 1 {
                scale = times(factor, ratio.map(|part| pow(part, gap - 1)));
                scale[0] = signed(scale[0], reversal_is_odd(gap));
            }
            let regular = [field.mul(scale[0], pow(lead, gap - 1)), scale[1]];
            if gap > 1 {
                self.record(k, regular);
            }
            s = [field.mul(regular[0], lead), regular[1]];
            let [above, below] = times(scale, ratio);
            factor = [field.neg(above), field.mul(below, self.a[j])];
        }
    }

    /// Replaces a, of formal degree at least that of b ≥ 1, by its pseudo-remainder.
    fn pseudo_remainder(&mut self) {
        let (field, a, b) = (self.field, &mut self.a, &self.b);
        let k = b.len() - 1;
        if a.len() == k + 2 {
            let (lead, top) = (b[k], a[k + 1]);
            let low = field.sub(field.mul(top, b[k - 1]), field.mul(lead, a[k]));
            let (scaled, low) = (field.mul(lead, self.radix), field.mul(low, self.radix));
            a.truncate(k);
            field.combine(a, b, [field.mul(scaled, lead), low, field.neg(field.mul(scaled, top))]);
        }
        while a.len() > k {
            let top = a.pop().expect("a term");
            let (top, lead, start) = (field.multiplier(top), field.multiplier(b[k]), a.len() - k);
            a.iter_mut().for_each(|c| *c = field.times(*c, lead));
            a[start..]
                .iter_mut()
                .zip(b)
                .for_each(|(c, &b)| *c = field.sub(*c, field.times(b, top)));
        }
        trim(a);
    }
}
