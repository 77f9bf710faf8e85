//! Factors over the integers, in several variables.
//!
//! A polynomial without content in x is irreducible if its image in x at one point is, with the
//! same degree. By Hilbert's irreducibility theorem most points show this, and at most points the
//! factors of the image are the images of the factors.

mod hensel;
mod polytope;
#[cfg(test)]
mod tests;

use super::gcd::{gcd, split_content};
use super::random::Random;
use super::univariate::UPoly;
use super::{Int, Poly, Var};

/// A constant times powers of distinct irreducible polynomials, which are normalized.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub constant: Int,
    /// Small ones first.
    pub factors: Vec<(Poly, u32)>,
}

type Factors<P = Poly, Multiplicity = u32> = Vec<(P, Multiplicity)>;

/// The complete factorization. Zero has the constant 0 and no factors.
pub fn factor(p: &Poly) -> Factored {
    let constant = p.content() * Int::from(p.leading_sign().value());
    if p.is_constant() {
        return Factored { constant, factors: Vec::new() };
    }
    let (powers, rest) = p.div_int(&constant).without_monomial();
    let mut factors = split(&rest);
    let powers = powers.into_iter().enumerate().filter(|&(_, e)| e > 0);
    factors.extend(powers.map(|(v, e)| (Poly::var(v), e)));
    factors.sort_by_cached_key(|(f, _)| (f.len(), f.total_degree(), std::cmp::Reverse(f.clone())));
    Factored { constant, factors }
}

fn exactly(p: &Poly, divisor: &Poly) -> Poly {
    p.div_exact(divisor).expect("a known divisor")
}

/// The factors of a normalized polynomial that no variable divides.
fn split(p: &Poly) -> Factors {
    if p.is_constant() {
        return Vec::new();
    }
    if let Some(factors) = polytope::factors(p) {
        return factors;
    }
    let x = main_variable(p);
    let by_content = |v| {
        let (content, rest) = split_content(p, v);
        (!content.is_one()).then(|| [split(&content), split(&rest)].concat())
    };
    if let Some(factors) = by_content(x) {
        return factors;
    }
    if p.degree(x) == 1 {
        return vec![(p.clone(), 1)];
    }
    let (mut rest, mut factors) = (p.clone(), Vec::new());
    let mut is_prepared = false;
    for round in 0.. {
        let Some((point, images)) = image_factors(&rest, x, round) else { continue };
        let is_square_free = images.iter().all(|(_, multiplicity)| *multiplicity == 1);
        if !is_prepared && (images.len() > 1 || !is_square_free) {
            // Factors that lack a variable, and repeated ones, come cheaper from gcds.
            if let Some(factors) = p.vars().into_iter().filter(|&v| v != x).find_map(by_content) {
                return factors;
            }
            if !is_square_free && let Some(factors) = by_repeated_part(p, x) {
                return factors;
            }
            is_prepared = true;
        }
        if is_square_free {
            let mut unlifted = images.len();
            for (image, _) in &images[..images.len() - 1] {
                if let Some((found, quotient)) = hensel::lift(&rest, x, &point, image, round) {
                    factors.push((found, 1));
                    (rest, unlifted) = (quotient, unlifted - 1);
                }
            }
            if unlifted == 1 {
                break;
            }
        }
    }
    factors.push((rest, 1));
    factors
}

/// Low degree makes the image quick to factor, and a short leading coefficient the lifting.
fn main_variable(p: &Poly) -> Var {
    let cost = |&v: &Var| {
        let degree = p.degree(v);
        let lead = p.exponents(v).filter(|&e| e as usize == degree).count();
        (degree - 1) * (1 + lead.ilog2() as usize)
    };
    p.vars().into_iter().min_by_key(cost).expect("not a constant")
}

/// A point and the factors of the image there, lowest degree first, unless the degree drops.
/// Later rounds choose from wider ranges.
fn image_factors(p: &Poly, x: Var, round: usize) -> Option<(Vec<Int>, Factors<UPoly, usize>)> {
    let mut random = Random::new(round as u64);
    let range = 1 << (5 + 4 * round).min(60);
    let value = |_| Int::from(random.between(2, range) * [1, -1][random.below(2)]);
    let point: Vec<Int> = (0..=p.max_var()?).map(value).collect();
    let image =
        Some(UPoly::new(p.image(x, &point))).filter(|image| image.degree() == p.degree(x))?;
    let mut factors = image.factor();
    factors.sort_by_key(|(f, _)| f.degree());
    Some((point, factors))
}

/// The factors of a polynomial without content in x, if it has a repeated one.
fn by_repeated_part(p: &Poly, x: Var) -> Option<Factors> {
    let repeated = Some(gcd(p, &p.derivative(x))).filter(|repeated| !repeated.is_one())?;
    let mut simple = exactly(p, &repeated);
    let mut factors = split(&repeated);
    for (f, multiplicity) in &mut factors {
        simple = exactly(&simple, f);
        *multiplicity += 1;
    }
    factors.extend(split(&simple));
    Some(factors)
}
