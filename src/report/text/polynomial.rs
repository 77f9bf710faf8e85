//! Polynomials for people: whole, factored, or summarised.

use std::ops::Range;

use num_traits::{One, Signed};

use super::words::{counted, grouped};
use crate::algebra::factor::{Factored, factor};
use crate::algebra::{Poly, Rat, Scaled, Var, budget};
use crate::report::notation::{self, Notation};
use crate::report::{Line, Tag};

/// Units of work for factoring one polynomial.
const FACTORING: u64 = 50_000_000;

/// A definition longer than this is summarised.
pub const READABLE: usize = 1600;

fn polynomial(names: &[String], p: &Scaled) -> Line {
    Line::math(&Notation::person(names).scaled(p))
}

/// Some of the terms, in the order in which they are stored.
pub fn terms(names: &[String], p: &Scaled, which: Range<usize>) -> Line {
    if which.start == 0 && which.end >= p.numerator.len() {
        return polynomial(names, p);
    }
    let chosen = p.numerator.terms().skip(which.start).take(which.len()).map(notation::Term::from);
    Line::math(&Notation::person(names).sum(chosen, &p.denominator, which.start == 0))
}

pub fn in_variable(names: &[String], p: &Poly, x: Var) -> Line {
    Line::math(&Notation::person(names).collected(&p.clone().into(), x))
}

/// Whether the text can be this short, judged without writing it.
fn may_fit(p: &Scaled, width: usize) -> bool {
    let digits = || p.numerator.terms().map(|(_, c)| c.bits() * 3 / 10).sum::<u64>();
    p.numerator.len().saturating_sub(1) <= width / 4 && digits() <= width as u64
}

/// The polynomial, collected in `x` if that is given, unless it is wider than `width`.
pub fn within(names: &[String], p: &Scaled, x: Option<Var>, width: usize) -> Option<Line> {
    let write = || match x {
        Some(x) => Line::math(&Notation::person(names).collected(p, x)),
        None => polynomial(names, p),
    };
    may_fit(p, width).then(write).filter(|line| line.width() <= width)
}

/// `degree 12, 4,312 terms`
pub fn summary(p: &Scaled) -> Line {
    let p = &p.numerator;
    let digits = grouped((p.max_bits() as f64 * std::f64::consts::LOG10_2).ceil() as u64);
    let size = format!("degree {}, {}", p.total_degree(), counted(p.len(), "term"));
    let text = match p.max_bits() {
        _ if p.is_constant() => format!("a number of about {digits} digits"),
        0..100 => size,
        _ => format!("{size} of up to {digits} digits"),
    };
    Line::of(text, Tag::Note)
}

pub fn brief(names: &[String], p: &Scaled, width: usize) -> Line {
    within(names, p, None, width).unwrap_or_else(|| summary(p))
}

pub fn factored(names: &[String], p: &Scaled) -> Line {
    factored_within(names, p, READABLE).unwrap_or_else(|| summary(p))
}

/// The product of its factors, or failing that the expanded polynomial, if one is short enough.
pub fn factored_within(names: &[String], p: &Scaled, width: usize) -> Option<Line> {
    // Factors can be far shorter than their product.
    let is_worth_trying = !p.numerator.is_constant() && may_fit(p, width.saturating_mul(8));
    let factors = is_worth_trying.then(|| budget::attempt(FACTORING, || factor(&p.numerator)));
    let product = factors.flatten().map(|factors| Line::math(&product(names, factors, p)));
    product.filter(|line| line.width() <= width).or_else(|| within(names, p, None, width))
}

fn product(names: &[String], Factored { constant, mut factors }: Factored, p: &Scaled) -> String {
    let notation = Notation::person(names);
    let mut constant = Rat::new(constant, p.denominator.clone());
    if matches!(factors[..], [(_, 1)]) && constant.abs().is_one() {
        return notation.scaled(p);
    }
    for (factor, exponent) in factors.iter_mut().filter(|(factor, _)| is_backwards(factor)) {
        *factor = -&*factor;
        constant = if *exponent % 2 == 1 { -constant } else { constant };
    }
    factors.sort_by_key(|(factor, _)| (factor.len(), factor.vars()));
    let size = constant.numer().abs();
    let mut parts = if size.is_one() { Vec::new() } else { vec![size.to_string()] };
    for (factor, exponent) in &factors {
        let text = notation.polynomial(factor);
        let mut part = if factor.len() > 1 { format!("({text})") } else { text };
        notation.raise(&mut part, *exponent);
        parts.push(part);
    }
    let sign = if constant.is_negative() { "-" } else { "" };
    let below =
        if constant.is_integer() { String::new() } else { format!("/{}", constant.denom()) };
    format!("{sign}{}{below}", parts.join(" "))
}

/// Whether a person would rather write `-p`: `b^2 - 4 a c`, not `4 a c - b^2`.
pub fn is_backwards(p: &Poly) -> bool {
    let mut terms: Vec<_> = notation::terms(p).collect();
    if p.vars().len() > 1 {
        let balance: i32 = terms.iter().map(|term| term.coefficient.sign().value()).sum();
        if balance != 0 {
            return balance < 0;
        }
        terms.sort_by_key(|term| (term.powers.is_empty(), term.coefficient.abs(), !term.degree()));
    }
    terms.first().is_some_and(|term| term.coefficient.is_negative())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn factoring_keeps_the_sign_and_the_scale() {
        let names = ["a", "b", "c"].map(String::from);
        let [a, b, c] = [0, 1, 2].map(Poly::var);
        let numerator = Poly::constant(6) * a.pow(3) * (Poly::constant(4) * &a * c - b.pow(2));
        let p = Scaled { numerator, denominator: 5.into() };
        assert_eq!(factored(&names, &p).to_string(), "-6 a^3 (b^2 - 4 a c)/5");
        assert_eq!(brief(&names, &p, 10).to_string(), "degree 5, 2 terms");
    }
}
