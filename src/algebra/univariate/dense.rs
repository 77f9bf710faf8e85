//! Dense polynomials over the integers.

use super::words::divide_in_words;
use crate::algebra::{Int, Poly, Rat, Sign, Var, budget};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use std::ops::{Add, Mul, Neg, Sub};

/// A polynomial in one variable, from the constant term up. The last coefficient is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct UPoly(Vec<Int>);

/// Pays for `count` steps on coefficients; large integers count the rest themselves.
pub(super) fn spend_steps(count: usize) {
    budget::spend(20 + 5 * count as u64);
}

impl UPoly {
    /// From the constant term up; zeros at the end are dropped.
    pub fn new(mut coefficients: Vec<Int>) -> UPoly {
        while coefficients.last().is_some_and(Int::is_zero) {
            coefficients.pop();
        }
        UPoly(coefficients)
    }

    /// The constant 1.
    pub fn one() -> UPoly {
        UPoly(vec![Int::one()])
    }

    /// The primitive polynomial of degree 1 with this root.
    pub fn with_root(root: &Rat) -> UPoly {
        UPoly(vec![-root.numer(), root.denom().clone()])
    }

    /// The polynomial with these coefficients times their least common denominator.
    pub fn from_rationals<'a>(coefficients: impl Iterator<Item = &'a Rat> + Clone) -> UPoly {
        let common = coefficients.clone().fold(Int::one(), |common, c| common.lcm(c.denom()));
        UPoly::new(coefficients.map(|c| c.numer() * (&common / c.denom())).collect())
    }

    /// `poly`, in which no variable but `v` occurs.
    pub fn from_poly(poly: &Poly, v: Var) -> UPoly {
        let length = poly.degree(v) + 1;
        budget::reserve(length.saturating_mul(size_of::<Int>()));
        budget::spend(length as u64 + 10 * poly.len() as u64);
        let mut coefficients = vec![Int::zero(); length];
        for (monomial, c) in poly.terms() {
            debug_assert!(monomial.powers().all(|(other, _)| other == v));
            coefficients[monomial.exponent(v) as usize] = c.clone();
        }
        UPoly::new(coefficients)
    }

    /// The same polynomial, in the variable `v`.
    pub fn to_poly(&self, v: Var) -> Poly {
        Poly::univariate(v, &self.0)
    }

    /// From the constant term up; none for the zero polynomial.
    pub fn coefficients(&self) -> &[Int] {
        &self.0
    }

    /// The coefficients that are not zero, each with its exponent, ascending.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &Int)> + Clone {
        self.0.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    /// 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The leading coefficient; 0 for the zero polynomial.
    pub fn leading(&self) -> &Int {
        static ZERO: std::sync::LazyLock<Int> = std::sync::LazyLock::new(Int::zero);
        self.0.last().unwrap_or_else(|| &ZERO)
    }

    /// The size of the largest coefficient.
    pub fn max_bits(&self) -> u64 {
        self.0.iter().map(Int::bits).max().unwrap_or(0)
    }

    /// The multiplicity of the root 0; 0 for the zero polynomial.
    pub fn order(&self) -> usize {
        self.terms().next().map_or(0, |(k, _)| k)
    }

    /// The quotient by the highest power of x that divides this.
    pub fn without_zero_root(&self) -> UPoly {
        UPoly(self.0[self.order()..].to_vec())
    }

    /// The greatest k with p(x) = q(x^k); 0 for a constant.
    pub fn stride(&self) -> usize {
        let mut stride = 0;
        for (k, _) in self.terms() {
            stride = k.gcd(&stride);
            if stride == 1 {
                break;
            }
        }
        stride
    }

    /// The q with p(x) = q(x^`stride`).
    pub fn deflate(&self, stride: usize) -> UPoly {
        UPoly(self.0.iter().step_by(stride).cloned().collect())
    }

    /// p(x^`stride`).
    pub fn inflate(&self, stride: usize) -> UPoly {
        let mut coefficients = vec![Int::zero(); self.degree() * stride + 1];
        for (k, c) in self.terms() {
            coefficients[k * stride] = c.clone();
        }
        UPoly::new(coefficients)
    }

    fn map(&self, each: impl Fn(usize, &Int) -> Int) -> UPoly {
        UPoly::new(self.0.iter().enumerate().map(|(k, c)| each(k, c)).collect())
    }

    /// p'.
    pub fn derivative(&self) -> UPoly {
        spend_steps(self.0.len());
        UPoly(self.0.iter().enumerate().skip(1).map(|(k, c)| c * Int::from(k)).collect())
    }

    /// p(-x).
    pub fn reflect(&self) -> UPoly {
        self.map(|k, c| if k % 2 == 1 { -c } else { c.clone() })
    }

    /// The product by an integer.
    pub fn scale(&self, factor: &Int) -> UPoly {
        spend_steps(self.terms().count());
        self.map(|_, c| c * factor)
    }

    /// The quotient by an integer that divides every coefficient.
    pub fn div_int(&self, divisor: &Int) -> UPoly {
        self.map(|_, c| c / divisor)
    }

    /// The greatest common divisor of the coefficients; not negative.
    pub fn content(&self) -> Int {
        let shortest = self.terms().map(|(_, c)| c).min_by_key(|c| c.bits());
        let mut content = shortest.map_or_else(Int::zero, Int::abs);
        for (_, c) in self.terms() {
            if content.is_one() {
                break;
            }
            content = content.gcd(c);
        }
        content
    }

    /// The quotient by the content, which keeps every sign.
    pub fn primitive(&self) -> UPoly {
        let content = self.content();
        if content.is_one() || content.is_zero() { self.clone() } else { self.div_int(&content) }
    }

    /// Primitive, with a positive leading coefficient.
    pub fn normalized(&self) -> UPoly {
        let primitive = self.primitive();
        if primitive.leading().is_negative() { -&primitive } else { primitive }
    }

    /// The quotient, if it has integer coefficients and leaves no remainder.
    pub fn div_exact(&self, divisor: &UPoly) -> Option<UPoly> {
        if divisor.is_zero() || self.is_zero() {
            return (!divisor.is_zero()).then(UPoly::default);
        }
        let (n, shift) = (divisor.degree(), self.degree().checked_sub(divisor.degree())?);
        let lower: Vec<_> = divisor.terms().filter(|&(k, _)| k < n).collect();
        if 4 * lower.len() > n
            && let Some(settled) = divide_in_words(&self.0, &divisor.0)
        {
            return settled.map(UPoly);
        }
        // Mignotte's bound on a factor stops a hopeless division before its numbers grow.
        let most_bits = self.max_bits() + shift as u64 + u64::from(self.0.len().ilog2()) + 2;
        let mut rest = self.0.clone();
        for k in (0..=shift).rev() {
            if rest[k + n].is_zero() {
                continue;
            }
            let (quotient, remainder) = rest[k + n].div_rem(divisor.leading());
            if !remainder.is_zero() || quotient.bits() > most_bits {
                return None;
            }
            spend_steps(lower.len() + 2);
            let negated = -&quotient;
            for &(j, c) in &lower {
                rest[k + j].add_mul(&negated, c);
            }
            rest[k + n] = quotient;
        }
        let quotient = rest.split_off(n);
        rest.iter().all(Int::is_zero).then_some(UPoly(quotient))
    }

    /// A positive multiple of the remainder on division by `divisor`, which is not zero.
    pub fn scaled_remainder(&self, divisor: &UPoly) -> UPoly {
        let (n, lead) = (divisor.degree(), divisor.leading().abs());
        let mut rest = self.0.clone();
        while rest.len() > n {
            let Some(top) = rest.pop().filter(|top| !top.is_zero()) else { continue };
            let factor = if divisor.leading().is_negative() { top } else { -top };
            spend_steps(rest.len() + n);
            if !lead.is_one() {
                rest.iter_mut().for_each(|c| *c *= &lead);
            }
            let start = rest.len() - n;
            for (c, d) in rest[start..].iter_mut().zip(&divisor.0) {
                c.add_mul(&factor, d);
            }
        }
        UPoly::new(rest)
    }

    /// Descartes' bound on the number of positive roots.
    pub fn sign_variations(&self) -> usize {
        variations(self.0.iter().map(Int::sign))
    }
}

/// The changes of sign in a sequence, zeros left out.
pub fn variations(signs: impl IntoIterator<Item = Sign>) -> usize {
    let mut last = Sign::Zero;
    let signs = signs.into_iter().filter(|sign| !sign.is_zero());
    signs.filter(|&sign| std::mem::replace(&mut last, sign) == -sign).count()
}

fn combine(p: &UPoly, q: &UPoly, each: impl Fn(&Int, &Int) -> Int) -> UPoly {
    let (zero, length) = (Int::zero(), p.0.len().max(q.0.len()));
    spend_steps(length);
    let entry = |k| each(p.0.get(k).unwrap_or(&zero), q.0.get(k).unwrap_or(&zero));
    UPoly::new((0..length).map(entry).collect())
}

impl Add for &UPoly {
    type Output = UPoly;
    fn add(self, other: &UPoly) -> UPoly {
        combine(self, other, |a, b| a + b)
    }
}

impl Sub for &UPoly {
    type Output = UPoly;
    fn sub(self, other: &UPoly) -> UPoly {
        combine(self, other, |a, b| a - b)
    }
}

impl Neg for &UPoly {
    type Output = UPoly;
    fn neg(self) -> UPoly {
        self.map(|_, c| -c)
    }
}

impl Mul for &UPoly {
    type Output = UPoly;
    fn mul(self, other: &UPoly) -> UPoly {
        let terms: Vec<_> = other.terms().collect();
        let mut product = vec![Int::zero(); self.degree() + other.degree() + 1];
        for (i, a) in self.terms() {
            spend_steps(terms.len());
            for &(j, b) in &terms {
                product[i + j].add_mul(a, b);
            }
        }
        UPoly::new(product)
    }
}

#[cfg(test)]
mod tests {
    use super::super::samples::{poly, random_poly};
    use crate::algebra::random::Random;

    #[test]
    fn division_undoes_multiplication() {
        let mut random = Random::new(1);
        for round in 0..100 {
            let p = random_poly(&mut random, round % 7, 90);
            let q = random_poly(&mut random, 1 + round % 5, 40);
            let product = &p * &q;
            assert_eq!(product.div_exact(&q), Some(p));
            assert_eq!((&product + &poly(&[1])).div_exact(&q), None);
            assert_eq!((&product - &poly(&[7])).scaled_remainder(&q).primitive(), poly(&[-1]));
        }
    }

    #[test]
    fn deflation_finds_the_common_step_of_the_exponents() {
        let p = poly(&[1, 0, 0, 0, 2, 0, 3]);
        assert_eq!(p.stride(), 2);
        assert_eq!(p.deflate(2).inflate(2), p);
        assert_eq!(super::UPoly::from_poly(&p.to_poly(1), 1), p);
    }
}
