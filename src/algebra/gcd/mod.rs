//! Greatest common divisors in several variables.

mod images;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::random::Random;
use super::univariate::UPoly;
use super::univariate::modular::{Field, large_primes};
use super::{Poly, Var, budget, zippel};
use images::{CommonPart, Part};

/// The gcd over the rationals, normalized; zero only if both are zero.
pub fn gcd(a: &Poly, b: &Poly) -> Poly {
    if a.is_zero() || b.is_zero() {
        return (a + b).normalized();
    }
    if a.is_constant() || b.is_constant() {
        return Poly::one();
    }
    let ((a_powers, a), (b_powers, b)) = (a.without_monomial(), b.without_monomial());
    let common: Vec<u32> = a_powers.into_iter().zip(b_powers).map(|(d, e)| d.min(e)).collect();
    let monomial = Poly::term(&common, 1.into());
    if a.len() == 1 || b.len() == 1 {
        return monomial;
    }
    let mut rounds = large_primes().enumerate();
    let found = rounds.find_map(|(round, field)| try_gcd(&a, &b, field, round));
    found.expect("all but finitely many primes are lucky") * monomial
}

/// The gcd of many, taken from the shortest up.
fn gcd_of_all(mut polys: Vec<Poly>) -> Poly {
    polys.sort_by_key(Poly::len);
    let mut common = Poly::zero();
    for p in &polys {
        common = gcd(&common, p);
        if common.is_one() {
            break;
        }
    }
    common
}

fn coefficients(p: &Poly, v: Var) -> Vec<Poly> {
    p.sparse_coefficients(v).into_iter().map(|(_, c)| c).collect()
}

/// The normalized gcd of the coefficients of the powers of `v`, and the quotient by it.
pub fn split_content(p: &Poly, v: Var) -> (Poly, Poly) {
    let mut lengths = FxHashMap::<u32, usize>::default();
    budget::spend(100 + 4 * p.len() as u64);
    p.exponents(v).for_each(|e| *lengths.entry(e).or_default() += 1);
    let mut order: Vec<(usize, u32)> = lengths.into_iter().map(|(e, length)| (length, e)).collect();
    order.sort_unstable();
    let (mut common, mut was_tried) = (Poly::zero(), false);
    for (_, e) in order {
        let next = gcd(&common, &p.coefficient(v, e as usize));
        // A gcd that has stopped falling is most likely the content, and one division shows it.
        if next == common && !was_tried || next.is_one() {
            if let Some(quotient) = p.div_exact(&next) {
                return (next, quotient);
            }
            was_tried = true;
        }
        common = next;
    }
    let quotient = p.div_exact(&common).unwrap_or_default();
    (common, quotient)
}

fn primitive_part(p: &Poly, v: Var) -> Poly {
    split_content(p, v).1.normalized()
}

/// For each variable, a bound on the gcd's degree that is almost always attained: the degree of the
/// gcd at random values of the other variables, where one leading coefficient does not vanish.
fn degree_bounds(
    a: &Poly,
    b: &Poly,
    vars: &[Var],
    field: Field,
    round: usize,
) -> Option<Vec<usize>> {
    let mut random = Random::new(!(round as u64));
    let mut values = [a, b].map(|p| zippel::residues(field, p));
    for &v in vars {
        let base = zippel::random_unit(field, &mut random);
        zippel::weigh(field, a, v, base, &mut values[0]);
        zippel::weigh(field, b, v, base, &mut values[1]);
    }
    // The variable that stays is scaled by its value, which changes no degree.
    let bound = |&v: &Var| {
        if !a.has(v) || !b.has(v) {
            return Some(0);
        }
        let (f, g) =
            (zippel::collect(field, a, v, &values[0]), zippel::collect(field, b, v, &values[1]));
        (f.len() > a.degree(v) || g.len() > b.degree(v)).then(|| field.gcd(&f, &g).len() - 1)
    };
    vars.iter().map(bound).collect()
}

fn try_gcd(a: &Poly, b: &Poly, field: Field, round: usize) -> Option<Poly> {
    let mut vars = [a.vars(), b.vars()].concat();
    vars.sort_unstable();
    vars.dedup();
    if let [v] = vars[..] {
        return Some(UPoly::from_poly(a, v).gcd(&UPoly::from_poly(b, v)).to_poly(v));
    }
    let bounds: Vec<(Var, usize)> =
        vars.iter().copied().zip(degree_bounds(a, b, &vars, field, round)?).collect();
    if bounds.iter().all(|&(_, bound)| bound == 0) {
        return Some(Poly::one());
    }
    for (p, other) in [(a, b), (b, a)] {
        if bounds.iter().all(|&(v, bound)| bound == p.degree(v)) {
            let p = p.normalized();
            return other.div_exact(&p).map(|_| p);
        }
    }
    let content = |v| gcd_of_all([coefficients(a, v), coefficients(b, v)].concat());
    if let Some(&(v, _)) = bounds.iter().find(|&&(_, bound)| bound == 0) {
        return Some(content(v));
    }
    let leads =
        |&&(v, bound): &&(Var, usize)| (a.leading(v).len().min(b.leading(v).len()), Reverse(bound));
    let &(x, degree) = bounds.iter().min_by_key(leads)?;
    // Interpolate the gcd or a cofactor, whichever has room for fewer terms with its lead.
    let room = |degree: &dyn Fn(Var, usize) -> usize| {
        bounds.iter().fold(1usize, |room, &(v, bound)| room.saturating_mul(degree(v, bound) + 1))
    };
    let cofactor_room = |p: &Poly| {
        let lead = p.leading(x);
        room(&|v, bound| p.degree(v).min(p.degree(v).saturating_sub(bound) + lead.degree(v)))
    };
    let (a, b) = if cofactor_room(a) <= cofactor_room(b) { (a, b) } else { (b, a) };
    let (part, lead) = match a.leading(x) {
        lead if room(&|_, bound| bound) > cofactor_room(a) => (Part::Cofactor, lead),
        lead => (
            Part::Gcd,
            gcd(&lead, &b.leading(x)).scale(&lead.content().gcd(&b.leading(x).content())),
        ),
    };
    let inputs = [a, b, &lead];
    // A common divisor without content whose degree attains the bound is the gcd's primitive part.
    let confirm = |candidate: &Poly| {
        let mut common = primitive_part(candidate, x);
        let quotient = a.div_exact(&common)?;
        if part == Part::Cofactor {
            common = primitive_part(&quotient, x);
        }
        (common.degree(x) == degree && b.div_exact(&common).is_some()).then_some(common)
    };
    let divisor = CommonPart { inputs, x, degrees: [degree, a.degree(x)], part };
    Some(zippel::search(&divisor, &inputs, x, &lead, round, confirm)? * content(x))
}
