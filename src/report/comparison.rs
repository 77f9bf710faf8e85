//! Sign tests as a person writes them: `a < 0`, `-3 < k <= 2`, `b^2 - 4 a c > 0`.

use num_traits::{One, Signed};

use super::notation::{Notation, terms};
use super::text::is_backwards;
use crate::algebra::{Poly, Rat, Sign, Signs, Var};
use crate::solve::{Answer, Condition};

/// A polynomial that is wider than this goes by its name.
const IN_PLACE: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub enum Side {
    Number(Rat),
    Polynomial(Poly),
    /// A place in the answer's polynomials.
    Named(usize),
}

/// `first`, then each relation with the side that follows it.
pub struct Comparison {
    pub first: Side,
    pub rest: Vec<(Signs, Side)>,
}

/// A part of a conjunction.
pub enum Conjunct<'a> {
    Comparison(Comparison),
    Other(&'a Condition),
}

fn mirrored(signs: Signs) -> Signs {
    signs * Sign::Negative.into()
}

impl Comparison {
    pub fn new(answer: &Answer, names: &[String], place: usize, signs: Signs) -> Self {
        let compare = |first, signs, second| Self { first, rest: vec![(signs, second)] };
        let zero = Side::Number(Rat::default());
        let p = &answer.polynomials[place].value.numerator;
        if p.len() > IN_PLACE / 4 || p.max_bits() > 4 * IN_PLACE as u64 {
            return compare(Side::Named(place), signs, zero);
        }
        let p = p.primitive();
        let (p, relation) = if is_backwards(&p) { (-p, mirrored(signs)) } else { (p, signs) };
        if Notation::person(names).polynomial(&p).len() > IN_PLACE {
            return compare(Side::Named(place), signs, zero);
        }
        let parameters: Vec<Var> =
            p.vars().into_iter().filter(|&v| v >= answer.query.symbols.constants.len()).collect();
        let part = |is_positive: bool| {
            let chosen = terms(&p).filter(|term| term.coefficient.is_positive() == is_positive);
            Poly::sum(chosen.map(|term| {
                let powers = term.powers.iter().map(|&(v, exponent)| Poly::var(v).pow(exponent));
                powers
                    .fold(Poly::constant(term.coefficient.abs()), |product, power| product * power)
            }))
        };
        match parameters[..] {
            [v] if p.degree(v) == 1 => {
                let rest = -p.coefficients(v).swap_remove(0);
                let (parameter, slope) =
                    (Side::Polynomial(Poly::var(v)), p.leading(v).as_constant());
                let relation = match &slope {
                    Some(slope) => relation * slope.sign().into(),
                    None => relation,
                };
                match (slope, rest.as_constant()) {
                    (Some(slope), Some(rest)) => {
                        compare(parameter, relation, Side::Number(Rat::new(rest, slope)))
                    }
                    (Some(slope), None) if slope.abs().is_one() => {
                        compare(parameter, relation, Side::Polynomial(rest.scale(&slope)))
                    }
                    (Some(slope), None) if slope.is_negative() => {
                        compare(Side::Polynomial(-p), relation, zero)
                    }
                    _ => compare(Side::Polynomial(p), relation, zero),
                }
            }
            [_, _] if p.len() == 2 && p.total_degree() == 1 && !part(false).is_zero() => {
                compare(Side::Polynomial(part(true)), relation, Side::Polynomial(part(false)))
            }
            _ => compare(Side::Polynomial(p), relation, zero),
        }
    }

    /// `low < x <= high`, if this is `x > low` and the other is `x <= high`.
    fn chained(&self, upper: &Self) -> Option<Self> {
        let ([(above, low)], [(below, high)]) = (&self.rest[..], &upper.rest[..]) else {
            return None;
        };
        let is_pair = self.first == upper.first
            && above.is_within(Signs::AT_LEAST)
            && below.is_within(Signs::AT_MOST)
            && ![*above, *below].contains(&Signs::EQUAL);
        let rest = vec![(mirrored(*above), self.first.clone()), (*below, high.clone())];
        is_pair.then(|| Self { first: low.clone(), rest })
    }
}

/// The parts of a conjunction, with a lower and an upper bound on the same thing joined.
pub fn conjuncts<'a>(
    answer: &Answer,
    names: &[String],
    parts: &'a [Condition],
) -> Vec<Conjunct<'a>> {
    let mut joined: Vec<Conjunct<'a>> = Vec::new();
    for part in parts {
        let Condition::Test(place, signs) = *part else {
            joined.push(Conjunct::Other(part));
            continue;
        };
        let new = Comparison::new(answer, names, place, signs);
        let partner = joined.iter_mut().find_map(|old| match old {
            Conjunct::Comparison(old) => {
                Some((old.chained(&new).or_else(|| new.chained(old))?, old))
            }
            Conjunct::Other(_) => None,
        });
        match partner {
            Some((chain, old)) => *old = chain,
            None => joined.push(Conjunct::Comparison(new)),
        }
    }
    joined
}
