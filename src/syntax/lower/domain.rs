//! Where a query is defined. A denominator must not be zero, nor the argument of a root negative.
//! If that depends on a variable, the innermost one leaves those values out. If it depends only on
//! parameters, it is assumed.

use std::collections::BTreeSet;

use super::comparison::{Comparer, test};
use super::prenex::Matrix;
use crate::algebra::{Poly, Sign, Signs, Var};
use crate::logic::Formula;
use crate::query::NoteKind;
use crate::syntax::error::ErrorKind::{Conflict, Undefined, Unsupported};
use crate::syntax::error::{Fault, Notes, Read};
use crate::syntax::expand::{Constants, Expander, Fraction, Role, Root};
use crate::syntax::tree::Clauses;

/// More items than a note lists.
const FEW: usize = 6;

/// The condition that `v` is this root. It holds for one value where the root is defined, and else
/// for none.
pub fn definition(
    v: Var,
    root: &Root,
    comparer: &mut Comparer,
    expander: &Expander<'_>,
) -> Read<Formula<Poly>> {
    let power = Fraction::from(Poly::var_power(v, root.index));
    let difference = power.minus(&root.radicand, &expander.constants)?;
    let signs = if root.is_signed { Signs::ANY } else { Signs::AT_LEAST };
    Ok(Formula::and([
        comparer.fraction(&difference, Signs::EQUAL, expander)?,
        Formula::test(Poly::var(v), signs),
    ]))
}

/// The user's assumptions.
pub fn stated(clauses: &Clauses, expander: &mut Expander<'_>) -> Read<Formula<Poly>> {
    let (mut parts, mut matrix) = (Vec::new(), Matrix::new(Comparer::new(false)));
    for assumption in &clauses.assumptions {
        if let Some(name) = assumption.bound().first() {
            let fault = Fault::new(Unsupported, "an assumption cannot hold a quantifier");
            return Err(fault.at(name.span).help("ask about it first, and assume the answer"));
        }
        parts.push(matrix.of(assumption, true, expander)?);
        if parts.last() == Some(&Formula::FALSE) {
            let fault = match clauses.values.iter().any(|(name, _)| assumption.mentions(name.id)) {
                true => Fault::new(Conflict, "the values after `at` break this assumption")
                    .help("choose other values, or take the assumption out"),
                false => Fault::new(Conflict, "this assumption never holds")
                    .help("check it, or take it out"),
            };
            return Err(fault.at(assumption.span().unwrap_or_default()));
        }
    }
    Ok(Formula::and(parts))
}

/// The assumptions, with what the parameters need for all that was expanded to be defined. The
/// names from `x` on are variables.
pub fn assumed(
    stated: Formula<Poly>,
    x: Var,
    expander: &Expander<'_>,
    notes: &mut Notes,
) -> Read<Formula<Poly>> {
    let mut comparer = Comparer::new(false);
    let mut parts = nonzero(&stated, x, &mut comparer, expander, notes)?;
    let (mut shown, mut left_out) = (Vec::new(), Vec::new());
    for (v, added) in expander.added() {
        let Role::Root(root) = &added.role else { continue };
        if root.is_defined() {
            continue;
        }
        if root.is_signed {
            notes.add(NoteKind::Reading, "An odd root of a negative number is its real root.");
            continue;
        }
        if has_variable(&Poly::var(v), x, expander) {
            left_out.push(root.text.clone());
            continue;
        }
        let condition = comparer.fraction(&root.radicand, Signs::AT_LEAST, expander)?;
        if condition == Formula::FALSE {
            let fault = Fault::new(Undefined, "this argument of a root is negative");
            return Err(fault.at(added.span).help("check it"));
        }
        let is_known = |known: &Formula<Poly>| match (known, &condition) {
            (Formula::Test(p, signs), Formula::Test(q, needed)) => {
                p == q && signs.is_within(*needed)
            }
            _ => false,
        };
        if condition != Formula::TRUE && !stated.conjuncts().iter().any(is_known) {
            if !parts.iter().any(is_known) {
                parts.push(condition);
            }
            shown.push(root.text.clone());
        }
    }
    for (kind, sentence, texts) in [
        (
            NoteKind::Poles,
            "Values that make the argument of a root negative are left out",
            left_out,
        ),
        (NoteKind::Assumption, "Arguments of roots are assumed not to be negative", shown),
    ] {
        if !texts.is_empty() {
            let count = texts.len();
            let short = texts.into_iter().filter(|text| text.len() <= 60).collect();
            notes.add(kind, format!("{sentence}: {}.", few(short, count)));
        }
    }
    Ok(Formula::and([stated].into_iter().chain(parts)))
}

fn has_variable(p: &Poly, x: Var, expander: &Expander<'_>) -> bool {
    expander.names_in(p).last().is_some_and(|&v| v >= x)
}

/// The conditions that no divisor vanishes altogether, unless the assumptions say so already.
fn nonzero(
    stated: &Formula<Poly>,
    x: Var,
    comparer: &mut Comparer,
    expander: &Expander<'_>,
    notes: &mut Notes,
) -> Read<Vec<Formula<Poly>>> {
    let nonzero = |part: &Formula<Poly>| match part {
        Formula::Test(p, signs) if !signs.contains(Sign::Zero) => Some(p.clone()),
        _ => None,
    };
    let known: BTreeSet<Poly> = stated.conjuncts().iter().filter_map(nonzero).collect();
    let (mut added, mut poles, mut others) = (Vec::new(), Vec::new(), Vec::new());
    for divisor in &expander.divisors {
        let (condition, shown) = match has_variable(divisor, x, expander) {
            true if divisor.vars().into_iter().any(|v| expander.is_helper(v)) => continue,
            true => (is_not_always_zero(divisor, x, &expander.constants), &mut poles),
            false => (comparer.polynomial(divisor, Signs::UNEQUAL, expander)?, &mut others),
        };
        if condition == Formula::FALSE {
            let message =
                format!("the denominator {} is zero", listed(&[divisor], &expander.texts()));
            return Err(
                Fault::new(Undefined, message).help("nothing can be divided by zero; check it")
            );
        }
        let is_known = |part| nonzero(part).is_some_and(|p| known.contains(&p));
        if condition != Formula::TRUE && !condition.disjuncts().iter().any(is_known) {
            added.push(condition);
            shown.push(divisor);
        }
    }
    let names = expander.texts();
    if !others.is_empty() {
        let others = listed(&others, &names);
        notes.add(
            NoteKind::Assumption,
            format!("Denominators are assumed not to be zero: {others}."),
        );
    }
    if !poles.is_empty() {
        let vars = poles.iter().flat_map(|pole| pole.vars()).filter(|&v| v >= x);
        let vars = Vec::from_iter(vars.map(|v| &*names[v]).collect::<BTreeSet<_>>()).join(", ");
        let poles = listed(&poles, &names);
        let note =
            format!("Denominators are assumed not to vanish for all {vars} at once: {poles}.");
        notes.add(NoteKind::Assumption, note);
    }
    Ok(added)
}

/// The condition that `p` is not zero for all values of the variables from `x` on.
fn is_not_always_zero(p: &Poly, x: Var, constants: &Constants) -> Formula<Poly> {
    match p.max_var() {
        Some(v) if v >= x => {
            let coefficients: BTreeSet<_> =
                p.sparse_coefficients(v).into_iter().map(|c| c.1).collect();
            Formula::or(coefficients.iter().map(|c| is_not_always_zero(c, x, constants)))
        }
        _ => test(p, Signs::UNEQUAL, constants),
    }
}

/// Says what becomes of the zeros of the divisors that hold a name from `x` on, if there are any.
/// Where only `real` values matter, one that plainly has no real zero is passed over.
pub fn note_poles(fate: &str, real: bool, x: Var, expander: &Expander<'_>, notes: &mut Notes) {
    let mut poles: Vec<&Poly> =
        expander.divisors.iter().filter(|d| has_variable(d, x, expander)).collect();
    poles.retain(|p| !(real && is_plainly_positive(&p.normalized())));
    if !poles.is_empty() {
        let poles = listed(&poles, &expander.texts());
        notes.add(NoteKind::Poles, format!("Zeros of a denominator are {fate}: {poles}."));
    }
}

/// Whether it is a positive number plus even powers with positive coefficients.
fn is_plainly_positive(p: &Poly) -> bool {
    p.signs_by_terms(|_| Signs::ANY) == Signs::GREATER
}

/// A few polynomials for a note.
fn listed(polynomials: &[&Poly], names: &[String]) -> String {
    let is_short = |p: &&&Poly| p.len() <= FEW && p.max_bits() < 64;
    let texts = polynomials.iter().filter(is_short).map(|p| p.display(names).to_string());
    few(texts.collect(), polynomials.len())
}

/// Some of `count` things, in the order of their texts.
fn few(mut texts: Vec<String>, count: usize) -> String {
    let is_all = texts.len() == count;
    texts.sort();
    texts.dedup();
    if !is_all || texts.len() > FEW {
        texts.truncate(FEW);
        texts.push("…".to_owned());
    }
    texts.join(", ")
}
