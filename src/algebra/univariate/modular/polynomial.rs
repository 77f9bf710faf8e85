//! Polynomials over a prime field.

use super::Field;
use crate::algebra::budget;
use crate::algebra::univariate::UPoly;

/// Coefficients from the constant term up; the last is not zero.
pub type Residues = Vec<u64>;

fn trimmed(mut a: Residues) -> Residues {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

fn termwise(a: &[u64], b: &[u64], each: impl Fn(u64, u64) -> u64) -> Residues {
    let at = |p: &[u64], k: usize| p.get(k).copied().unwrap_or(0);
    trimmed((0..a.len().max(b.len())).map(|k| each(at(a, k), at(b, k))).collect())
}

impl Field {
    pub fn image(self, p: &UPoly) -> Residues {
        trimmed(p.coefficients().iter().map(|c| self.residue(c)).collect())
    }

    pub fn evaluate(self, a: &[u64], x: u64) -> u64 {
        let x = self.multiplier(x);
        a.iter().rev().fold(0, |value, &c| self.add(self.times(value, x), c))
    }

    /// The quotient of a polynomial that is not zero by x - `root`, if that divides it.
    pub fn without_root(self, a: &[u64], root: u64) -> Option<Residues> {
        let (root, mut quotient, mut value) = (self.multiplier(root), a.to_vec(), 0);
        for c in quotient.iter_mut().rev() {
            value = self.add(self.times(value, root), std::mem::replace(c, value));
        }
        quotient.pop();
        (value == 0).then_some(quotient)
    }

    pub fn derivative(self, a: &[u64]) -> Residues {
        trimmed((1..a.len()).map(|k| self.mul(a[k], self.reduce(k as u64))).collect())
    }

    /// The product by a constant that is not zero.
    pub fn scale(self, a: &[u64], factor: u64) -> Residues {
        budget::spend(20 + 2 * a.len() as u64);
        let factor = self.multiplier(factor);
        a.iter().map(|&c| self.times(c, factor)).collect()
    }

    pub fn monic(self, a: &[u64]) -> Residues {
        a.last().map_or_else(Vec::new, |&lead| self.scale(a, self.inverse(lead)))
    }

    pub fn sum(self, a: &[u64], b: &[u64]) -> Residues {
        termwise(a, b, |a, b| self.add(a, b))
    }

    pub fn difference(self, a: &[u64], b: &[u64]) -> Residues {
        termwise(a, b, |a, b| self.sub(a, b))
    }

    /// The coefficient of x^k in a b.
    fn convolution(self, a: &[u64], b: &[u64], k: usize) -> u64 {
        let (from, to) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        budget::spend(10 + to.saturating_sub(from) as u64);
        if from >= to {
            return 0;
        }
        self.dot(a[from..to].iter().zip(b[k + 1 - to..=k - from].iter().rev()))
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Residues {
        trimmed(
            (0..(a.len() + b.len()).saturating_sub(1)).map(|k| self.convolution(a, b, k)).collect(),
        )
    }

    pub fn product_modulo(self, a: &[u64], b: &[u64], modulus: &[u64]) -> Residues {
        self.div_rem(&self.product(a, b), modulus).1
    }

    /// Quotient and remainder; `b` is not zero.
    pub fn div_rem(self, a: &[u64], b: &[u64]) -> (Residues, Residues) {
        let n = b.len() - 1;
        let inverse = self.multiplier(self.inverse(b[n]));
        let mut quotient = vec![0; a.len().saturating_sub(n)];
        for k in (0..quotient.len()).rev() {
            let known = self.convolution(&quotient[k..], b, n);
            quotient[k] = self.times(self.sub(a[k + n], known), inverse);
        }
        let rest = (0..n.min(a.len())).map(|k| self.sub(a[k], self.convolution(&quotient, b, k)));
        let rest = trimmed(rest.collect());
        (quotient, rest)
    }

    /// Replaces `a` by a constant multiple of its remainder modulo `b`, which is not zero.
    fn eliminate(self, a: &mut Residues, b: &[u64]) {
        let n = b.len() - 1;
        if a.len() == n + 2 && n > 0 {
            // The usual step of Euclid's algorithm, in one pass and without an inverse:
            // lead² a - (high x + low) b.
            budget::spend(40 + 2 * n as u64);
            let (lead, top) = (b[n], a[n + 1]);
            let low = self.sub(self.mul(top, b[n - 1]), self.mul(lead, a[n]));
            let factors = [self.mul(lead, lead), low, self.neg(self.mul(lead, top))];
            a.truncate(n);
            self.combine(a, b, factors);
        } else if a.len() > n {
            let inverse = self.multiplier(self.neg(self.inverse(b[n])));
            let terms: Vec<_> = b[..n].iter().enumerate().filter(|&(_, &c)| c != 0).collect();
            while a.len() > n {
                let Some(top) = a.pop().filter(|&top| top != 0) else { continue };
                budget::spend(10 + 2 * terms.len() as u64);
                let (factor, start) = (self.multiplier(self.times(top, inverse)), a.len() - n);
                for &(k, &c) in &terms {
                    a[start + k] = self.add(a[start + k], self.times(c, factor));
                }
            }
        }
        *a = trimmed(std::mem::take(a));
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, a: &[u64], b: &[u64]) -> Residues {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while b.len() > 1 {
            self.eliminate(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_empty() { self.monic(&a) } else { vec![1] }
    }

    /// The inverse of `a` modulo `modulus`, if they are coprime.
    pub fn inverse_modulo(self, a: &[u64], modulus: &[u64]) -> Option<Residues> {
        let (mut r, mut s) = ((modulus.to_vec(), self.div_rem(a, modulus).1), (vec![], vec![1]));
        while r.1.len() > 1 {
            let (quotient, rest) = self.div_rem(&r.0, &r.1);
            let next = self.difference(&s.0, &self.product(&quotient, &s.1));
            (r, s) = ((r.1, rest), (s.1, next));
        }
        r.1.first().map(|&constant| self.scale(&s.1, self.inverse(constant)))
    }
}
