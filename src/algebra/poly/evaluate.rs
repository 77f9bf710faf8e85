//! Values and signs at rational points.

use std::ops::Range;

use num_traits::{One, ToPrimitive, Zero};

use super::layout::{Field, Key, with_key};
use super::{Int, Poly, Sign, TERM_BYTES, Var, reserve, spend};
use crate::algebra::{Rat, Signs};

/// The integers n^e d^(degree - e), for the exponents e that a variable has in a polynomial.
struct Weights {
    field: Field,
    /// Ascending.
    exponents: Vec<u32>,
    values: Vec<Int>,
}

impl Weights {
    fn new(p: &Poly, v: Var, n: &Int, d: &Int) -> Weights {
        let degree = p.degree(v);
        let mut exponents: Vec<u32> = if degree <= 2 * p.len() {
            (0..=degree as u32).collect()
        } else {
            p.exponents(v).collect()
        };
        exponents.sort_unstable();
        exponents.dedup();
        spend(100 + 10 * exponents.len() as u64);
        let mut values = Vec::with_capacity(exponents.len());
        let (mut power, mut last) = (Int::one(), 0);
        let advance = |power: &mut Int, base: &Int, by: u32| match by {
            1 => *power *= base,
            _ => *power *= base.pow(by),
        };
        for &e in &exponents {
            advance(&mut power, n, e - last);
            values.push(power.clone());
            last = e;
        }
        if !d.is_one() {
            power = Int::one();
            for (value, &e) in values.iter_mut().zip(&exponents).rev() {
                advance(&mut power, d, last - e);
                *value *= &power;
                last = e;
            }
        }
        Weights { field: p.layout().field(v), exponents, values }
    }

    #[inline]
    fn get(&self, exponent: u32) -> &Int {
        match self.exponents.get(exponent as usize) {
            Some(&e) if e == exponent => &self.values[exponent as usize],
            _ => &self.values[self.exponents.partition_point(|&e| e < exponent)],
        }
    }
}

impl Poly {
    /// A positive multiple of the polynomial at `v = value`: the value's denominator to the power
    /// `degree(v)` times it.
    pub fn at(&self, v: Var, value: &Rat) -> Poly {
        if self.has(v) { self.at_fraction(v, value.numer(), value.denom()) } else { self.clone() }
    }

    /// Some positive multiple of the polynomial at values of several different variables.
    pub fn at_each<'a>(&self, values: impl Iterator<Item = (Var, &'a Rat)> + Clone) -> Poly {
        let values = values.filter(|&(v, _)| self.has(v));
        if values.clone().next().is_none() {
            return self.clone();
        }
        self.at_each_in_words(values.clone())
            .unwrap_or_else(|| values.fold(self.clone(), |p, (v, value)| p.at(v, value)))
    }

    /// In one pass, if every monomial and every number fits a word.
    fn at_each_in_words<'a>(&self, values: impl Iterator<Item = (Var, &'a Rat)>) -> Option<Poly> {
        const MOST_DEGREE: usize = 63;
        (self.layout().words() == 1 && self.len() < 1 << 12).then_some(())?;
        let mut terms = Vec::with_capacity(self.len());
        for (&key, c) in self.data().words.iter().zip(self.numbers()) {
            terms.push((key, c.to_i64()?));
        }
        for (v, value) in values {
            let (field, degree) = (self.layout().field(v), self.degree(v));
            let (n, d) = (value.numer().to_i64()?, value.denom().to_i64()?);
            spend(20 + 4 * terms.len() as u64);
            (degree <= MOST_DEGREE).then_some(())?;
            let mut weights = [d.checked_pow(degree as u32)?; MOST_DEGREE + 1];
            for e in 1..=degree {
                weights[e] =
                    if d == 1 { weights[e - 1] } else { weights[e - 1] / d }.checked_mul(n)?;
            }
            for (key, c) in &mut terms {
                *c = c.checked_mul(weights[field.get(key.words()) as usize])?;
                field.set(key.words_mut(), 0);
            }
        }
        let terms = terms.into_iter().map(|(key, c)| (key, c.into())).collect();
        Some(Poly::from_unsorted::<u64>(self.layout().clone(), terms))
    }

    pub(super) fn at_fraction(&self, v: Var, n: &Int, d: &Int) -> Poly {
        fn weigh<K: Key>(p: &Poly, weights: &Weights) -> Poly {
            reserve(p.len() * TERM_BYTES);
            let term = |(key, c): (&K, &Int)| {
                let (mut rest, exponent) = (key.clone(), weights.field.get(key.words()));
                weights.field.set(rest.words_mut(), 0);
                (rest, c * weights.get(exponent))
            };
            let terms = p.keys::<K>(p.layout()).iter().zip(p.numbers()).map(term).collect();
            Poly::from_unsorted(p.layout().clone(), terms)
        }
        if n.is_zero() {
            return self.coefficient(v, 0).scale(&d.pow(self.degree(v) as u32));
        }
        with_key!(self.layout(), weigh(self, &Weights::new(self, v, n, d)))
    }

    /// The sign where each variable `v` that occurs has the value `point[v]`.
    pub fn sign_at(&self, point: &[Rat]) -> Sign {
        if self.is_constant() {
            return self.leading_sign();
        }
        self.sign_by_floats(point).unwrap_or_else(|| {
            let weights =
                |(v, _): (Var, _)| Weights::new(self, v, point[v].numer(), point[v].denom());
            self.value(0..self.len(), &self.fields().map(weights).collect::<Vec<_>>()).sign()
        })
    }

    /// The signs that are left where each variable has one of these, as far as the terms show it: a sum
    /// of terms that are never negative is never negative, and so on.
    pub fn signs_by_terms(&self, of_variable: impl Fn(Var) -> Signs) -> Signs {
        let mut sum = Signs::EQUAL;
        for (monomial, c) in self.terms() {
            let times = |term: Signs, (v, e): (Var, u32)| term * of_variable(v).power(e % 2 == 1);
            let term = monomial.powers().fold(c.sign().into(), times);
            let both = sum | term;
            if Signs::UNEQUAL.is_within(both) {
                return Signs::ANY;
            }
            sum = (both & Signs::UNEQUAL) | (sum & term & Signs::EQUAL);
        }
        sum
    }

    /// The value where each variable `v` is `point[v]`.
    pub fn value_at(&self, point: &[Int]) -> Int {
        self.value(0..self.len(), &self.powers_at(point, None))
    }

    /// The coefficients in `x`, constant term first, where each other variable `v` is `point[v]`.
    pub fn image(&self, x: Var, point: &[Int]) -> Vec<Int> {
        let weights = self.powers_at(point, Some(x));
        self.coefficients(x).iter().map(|c| c.value(0..c.len(), &weights)).collect()
    }

    fn powers_at(&self, point: &[Int], except: Option<Var>) -> Vec<Weights> {
        let vars = self.fields().map(|(v, _)| v).filter(|&v| Some(v) != except);
        vars.map(|v| Weights::new(self, v, &point[v], &Int::one())).collect()
    }

    /// The sum of some terms, which differ only in the variables of `weights`, at those.
    fn value(&self, terms: Range<usize>, weights: &[Weights]) -> Int {
        let Some((first, later)) = weights.split_first() else {
            return self.numbers().get(terms.start).cloned().unwrap_or_default();
        };
        spend(10 + 2 * terms.len() as u64);
        let (words, width) = (&self.data().words, self.layout().words());
        let exponent = |place: usize| first.field.get(&words[place * width..]);
        let (mut sum, mut start) = (Int::zero(), terms.start);
        while start < terms.end {
            let e = exponent(start);
            let end = (start + 1..terms.end).find(|&i| exponent(i) != e).unwrap_or(terms.end);
            if !first.get(e).is_zero() {
                sum.add_mul(first.get(e), &self.value(start..end, later));
            }
            start = end;
        }
        sum
    }

    /// The sign, if a floating-point value exceeds its error bound.
    ///
    /// No product leaves the range of normal floats, so each operation has a relative error of at
    /// most ε. A power x^e takes 4e of them, a term one more for its coefficient and one for each
    /// variable, and the sum one for each term.
    fn sign_by_floats(&self, point: &[Rat]) -> Option<Sign> {
        const MOST_VARS: usize = 16;
        const MOST_POWERS: usize = 192;
        let mut powers = [1.0; MOST_POWERS];
        let mut places = [(Field::default(), 0); MOST_VARS];
        let (mut vars, mut used, mut range) = (0, 0, 0);
        for (v, field) in self.fields() {
            let degree = self.degree(v);
            let (n, d) = (point[v].numer(), point[v].denom());
            range += degree as u64 * (n.bits().abs_diff(d.bits()) + 1);
            if used + degree >= MOST_POWERS || range > 900 || n.bits().max(d.bits()) > 1000 {
                return None;
            }
            *places.get_mut(vars)? = (field, used);
            let x = n.to_f64()? / d.to_f64()?;
            (used..used + degree).for_each(|i| powers[i + 1] = powers[i] * x);
            (vars, used) = (vars + 1, used + degree + 1);
        }
        spend(40 + (self.len() * (vars + 1)) as u64);
        let (mut sum, mut size) = (0.0, 0.0);
        for (words, c) in self.monomials().zip(self.numbers()) {
            let power =
                |&(field, start): &(Field, usize)| powers[start + field.get(words) as usize];
            let term = places[..vars].iter().map(power).product::<f64>() * c.to_f64()?;
            sum += term;
            size += term.abs();
        }
        // An overflow through a long coefficient leaves `size` infinite or NaN, and decides nothing.
        let error = size * ((5 * used + self.len() + 2) as f64 * 2.0 * f64::EPSILON);
        if size == 0.0 {
            return Some(Sign::Zero);
        }
        (sum.abs() > error).then_some(if sum > 0.0 { Sign::Positive } else { Sign::Negative })
    }
}
