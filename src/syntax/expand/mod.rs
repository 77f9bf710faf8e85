//! Multiplies expressions out, within the limits.

mod constants;
mod family;
mod fraction;
pub mod literal;
mod size;

use std::collections::BTreeSet;

use num_traits::{One, Signed, ToPrimitive, Zero};
use rustc_hash::FxHashMap;

pub use constants::{Constants, take_out_squares};
pub use fraction::Fraction;

use super::error::{Fault, Read};
use super::limits::{DEGREE, EXPONENT, Limit, RADICAND_DIGITS};
use super::scan::{Id, Scanned};
use super::tree::{Expr, Form, Named};
use crate::algebra::{Int, Poly, Rat, Var, budget};

pub struct Expander<'a> {
    pub scanned: &'a Scanned<'a>,
    pub constants: Constants,
    /// The factors with a name in them of everything that was divided by, cancelled or not.
    pub divisors: BTreeSet<Poly>,
    vars: FxHashMap<Id, Var>,
    values: FxHashMap<Id, Fraction>,
    /// An integer whose square root the constants cannot write.
    missing_root: Option<Int>,
}

/// A number times powers of variables. Most terms of a long query are no more than this, and are
/// gathered without a polynomial for each.
struct Monomial {
    numerator: Int,
    denominator: Int,
    exponents: Vec<u32>,
}

/// Runs `work` with `names` numbered after the constants, and with the names in `values` fixed.
///
/// A radicand is known only once it is expanded, so `work` starts again for each new square root.
pub fn expanding<T>(
    scanned: &Scanned<'_>,
    has_pi: bool,
    names: &[Id],
    values: &[(Named, Expr)],
    mut work: impl FnMut(&mut Expander<'_>) -> Read<T>,
) -> Read<T> {
    let (mut constants, mut radicands) = (Constants::new(has_pi), Vec::new());
    loop {
        let vars = names.iter().copied().zip(constants.count()..).collect();
        let (divisors, fixed) = Default::default();
        let mut expander =
            Expander { scanned, constants, divisors, vars, values: fixed, missing_root: None };
        let result = expander.fix(values).and_then(|()| work(&mut expander));
        let Some(radicand) = expander.missing_root else { return result };
        radicands.push(radicand);
        constants = expander.constants.for_roots(&radicands)?;
    }
}

impl Expander<'_> {
    fn fix(&mut self, values: &[(Named, Expr)]) -> Read<()> {
        for (name, value) in values {
            let value = self.fraction(value)?;
            self.values.insert(name.id, value);
        }
        Ok(())
    }

    /// The value of an expression, in lowest terms as far as its denominator's factors show.
    pub fn fraction(&mut self, expr: &Expr) -> Read<Fraction> {
        Ok(self.expand(expr)?.cancelled())
    }

    pub fn difference(&mut self, left: &Expr, right: &Expr) -> Read<Fraction> {
        let parts = vec![self.expand(left)?, self.expand(right)?.negated_if(true)];
        let sum = Fraction::sum(parts, &self.constants);
        Ok(sum.map_err(|fault| fault.at(left.span.to(right.span)))?.cancelled())
    }

    fn expand(&mut self, expr: &Expr) -> Read<Fraction> {
        budget::spend(100);
        let value = match &expr.form {
            Form::Sum(terms) => self.sum(terms),
            Form::Product(factors) => self.product(factors),
            Form::Power(pair) => self.power(&pair[0], &pair[1]),
            Form::Sqrt(radicand) => self.square_root(radicand),
            _ => self.atom(expr),
        };
        value.map_err(|fault| fault.at(expr.span))
    }

    #[inline(never)]
    fn atom(&mut self, expr: &Expr) -> Read<Fraction> {
        match expr.form {
            Form::Literal(span) => {
                let (numerator, denominator) = literal::value(span.of(self.scanned.text))?;
                Ok(Fraction::over(Poly::constant(numerator), denominator))
            }
            Form::Integer(n) => Ok(Poly::constant(n).into()),
            Form::Pi => Ok(Poly::var(0).into()),
            Form::Name(id) => match (self.vars.get(&id), self.values.get(&id)) {
                (Some(&v), _) => Ok(Poly::var(v).into()),
                (_, Some(value)) => Ok(value.clone()),
                _ => Err(Fault::new(format!("`{}` has no value", &self.scanned.table[id]))
                    .help("write a number")),
            },
            Form::Infinity => Err(Fault::new("`inf` is not a number")
                .help("it can only end an interval, as in `on (0, inf)`")),
            _ => Err(Fault::new("an interval or a tolerance can only be a coefficient").help(
                "write `zeros` or `stable` for interval coefficients, as in `zeros [1, 2]*x + 1`,\n\
                 or put a name in its place and add `assuming 1 <= a <= 2`",
            )),
        }
    }

    fn sum(&mut self, terms: &[(bool, Expr)]) -> Read<Fraction> {
        const BATCH: usize = 1 << 16;
        let (mut parts, mut monomials) = (Vec::new(), Vec::new());
        for (negative, term) in terms {
            if !self.gather(term, *negative, &mut monomials)? {
                parts.push(self.expand(term)?.negated_if(*negative));
            }
            if monomials.len() == BATCH || parts.len() == BATCH {
                parts = vec![self.total(parts, std::mem::take(&mut monomials))?];
            }
        }
        self.total(parts, monomials)
    }

    /// Adds the term to the list, if it is a monomial.
    #[inline(never)]
    fn gather(&self, term: &Expr, negative: bool, monomials: &mut Vec<Monomial>) -> Read<bool> {
        let (sign, one) = (Int::from(if negative { -1 } else { 1 }), Int::one());
        let mut monomial = Monomial { numerator: sign, denominator: one, exponents: Vec::new() };
        let mut absorb = |divides, factor: &Expr| {
            self.absorb(&mut monomial, divides, factor).map_err(|fault| fault.at(factor.span))
        };
        let is_monomial = match &term.form {
            Form::Product(factors) => (factors.iter())
                .try_fold(true, |so_far, (divides, factor)| {
                    Ok(so_far && absorb(*divides, factor)?)
                })?,
            _ => absorb(false, term)?,
        };
        monomials.extend(is_monomial.then_some(monomial));
        Ok(is_monomial)
    }

    /// Multiplies or divides by the factor, if that leaves a monomial.
    fn absorb(&self, monomial: &mut Monomial, divides: bool, factor: &Expr) -> Read<bool> {
        budget::spend(50);
        if let Form::Literal(span) = factor.form {
            let (top, bottom) = literal::value(span.of(self.scanned.text))?;
            let (top, bottom) = if divides { (bottom, top) } else { (top, bottom) };
            for (total, n) in [(&mut monomial.numerator, top), (&mut monomial.denominator, bottom)]
            {
                *total = if total.is_one() { n } else { size::number(&*total * n)? };
            }
            return Ok(!monomial.denominator.is_zero());
        }
        let Some((v, exponent)) = self.power_of_variable(factor).filter(|_| !divides) else {
            return Ok(false);
        };
        monomial.exponents.resize(monomial.exponents.len().max(v + 1), 0);
        let degree = u64::from(monomial.exponents[v]) + u64::from(exponent);
        Limit::Degree.require(degree <= DEGREE)?;
        monomial.exponents[v] = degree as u32;
        Ok(true)
    }

    fn power_of_variable(&self, expr: &Expr) -> Option<(Var, u32)> {
        let Form::Power(pair) = &expr.form else {
            return Some((*self.vars.get(&expr.name()?)?, 1));
        };
        let exponent = match pair[1].form {
            Form::Integer(n) => n,
            Form::Literal(span) => span.of(self.scanned.text).parse().ok()?,
            _ => return None,
        };
        Some((*self.vars.get(&pair[0].name()?)?, exponent))
    }

    #[inline(never)]
    fn total(&self, mut parts: Vec<Fraction>, monomials: Vec<Monomial>) -> Read<Fraction> {
        let scale = fraction::common_multiple(monomials.iter().map(|m| &m.denominator))?;
        size::admit(monomials.len() as u64, scale.bits())?;
        let terms = monomials.into_iter().map(|m| match m.denominator == scale {
            true => (m.exponents, m.numerator),
            false => (m.exponents, m.numerator * (&scale / m.denominator)),
        });
        let polynomial = Fraction::over(size::checked(Poly::from_terms(terms))?, scale);
        if parts.is_empty() {
            return Ok(polynomial);
        }
        parts.push(polynomial);
        Fraction::sum(parts, &self.constants)
    }

    fn product(&mut self, factors: &[(bool, Expr)]) -> Read<Fraction> {
        let mut product = Fraction::from(Poly::one());
        for (divides, factor) in factors {
            let value = if *divides { self.reciprocal(factor)? } else { self.expand(factor)? };
            product = product.times(value, &self.constants)?;
        }
        Ok(product)
    }

    #[inline(never)]
    fn reciprocal(&mut self, expr: &Expr) -> Read<Fraction> {
        let value = self.fraction(expr)?;
        self.invert(&value, expr)
    }

    #[inline(never)]
    fn invert(&mut self, value: &Fraction, expr: &Expr) -> Read<Fraction> {
        if value.numerator.is_zero() {
            let is_fixed = self.values.keys().any(|&id| expr.mentions(id));
            let (message, help) = match is_fixed {
                true => ("the values after `at` make this denominator zero", "choose other values"),
                false => ("this denominator is zero", "nothing can be divided by zero; check it"),
            };
            return Err(Fault::new(message).at(expr.span).help(help));
        }
        let reciprocal = value.reciprocal(&self.constants)?;
        let named = reciprocal.factors.keys().filter(|factor| !self.constants.is_number(factor));
        self.divisors.extend(named.cloned());
        Ok(reciprocal)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Read<Fraction> {
        let value = self.fraction(base)?;
        let amount = self.rational(exponent)?;
        self.raise(value, amount, [base, exponent])
    }

    /// The value of an expression, if it is a rational number.
    pub fn rational(&mut self, expr: &Expr) -> Read<Option<Rat>> {
        Ok(self.fraction(expr)?.rational())
    }

    #[inline(never)]
    fn raise(&mut self, value: Fraction, amount: Option<Rat>, pair: [&Expr; 2]) -> Read<Fraction> {
        let [base, exponent] = pair;
        let refusal = |help: String| {
            let written = exponent.span.quote(self.scanned.text);
            let message = format!("the exponent `{written}` is not a whole number");
            Err(Fault::new(message).at(exponent.span).help(help))
        };
        let Some(amount) = amount else {
            return refusal(match exponent.name() {
                Some(id)
                    if self.vars.get(&id) != self.vars.values().max() || self.vars.len() < 2 =>
                {
                    format!("write a number, or add `at {} = 3`", &self.scanned.table[id])
                }
                _ => "a polynomial's exponents are fixed numbers, as in `x^3`".to_owned(),
            });
        };
        let mut value = match value.rational() {
            _ if amount.is_integer() => value,
            // Maple prints `sqrt(2)` as `2^(1/2)`.
            Some(radicand) if *amount.denom() == Int::from(2) => self.root_of(&radicand)?,
            Some(_) => {
                return refusal("of the roots of numbers, only square roots are read".into());
            }
            None => {
                let (name, root) = (base.span.quote(self.scanned.text), amount.denom());
                let root = if root.bits() < 20 { root.to_string() } else { "k".to_owned() };
                return refusal(format!("put `u^{root}` in the place of `{name}`, with u > 0"));
            }
        };
        let is_number = self.constants.is_number(&value.numerator) && value.factors.is_empty();
        let limit = if is_number { Limit::Exponent } else { Limit::Degree };
        let count = amount.numer().abs().to_u32().filter(|&count| count <= EXPONENT);
        if amount.is_negative() {
            value = self.invert(&value, base)?;
        }
        value.power(count.ok_or_else(|| limit.passed())?, &self.constants)
    }

    #[inline(never)]
    fn square_root(&mut self, radicand: &Expr) -> Read<Fraction> {
        match self.rational(radicand)? {
            Some(value) => self.root_of(&value),
            None => Err(Fault::new("`sqrt` takes only a rational number")
                .help("name the root, and add `assuming r^2 = … and r >= 0`")),
        }
    }

    #[inline(never)]
    fn root_of(&mut self, value: &Rat) -> Read<Fraction> {
        if value.is_negative() {
            let help = "coefficients must be real";
            return Err(Fault::new("this is the square root of a negative number").help(help));
        }
        let integer = value.numer() * value.denom();
        Limit::Radicand.require(integer.bits() <= RADICAND_DIGITS as u64 * 3322 / 1000)?;
        let root =
            if integer.is_zero() { Some(Poly::zero()) } else { self.constants.root(&integer) };
        let Some(root) = root else {
            self.missing_root = Some(integer);
            return Err(Limit::SquareRoots.passed());
        };
        Ok(Fraction::over(root, value.denom().clone()))
    }
}
