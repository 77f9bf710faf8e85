//! A formula at the roots of a polynomial of degree 3 or more, by the papers' methods.
//!
//! Up to degree 4 the IDS says which root it is that serves. Each test then gets a ψ formula of its
//! own at each root, so the size grows with the number of tests and not with their sign vectors.

use rustc_hash::FxHashMap;

use crate::algebra::{Poly, Sign};
use crate::logic::{Choices, Diagram, Formula, Product, Table};
use crate::method::context::Context;
use crate::method::ids::{IDS_DEGREE, ids};
use crate::method::psi::sign_at_root;
use crate::method::quantifier::at_roots;
use crate::query::outcome::{Place, Root, RootLayout};

type Condition = Formula<Product>;

/// For minimising one diagram: its paths, and the work.
const MOST_ROWS: usize = 20_000;
const WORK: u64 = 15_000_000;

/// Whether `body` holds at one of the roots of `p` whose slope is not opposite to `slope`.
pub fn at_higher_roots(cx: &mut Context<'_>, body: &Condition, p: &Poly, slope: Sign) -> Condition {
    let x = cx.x;
    let is_moving = |cx: &Context<'_>, p: &Product| p.ids().any(|f| cx.basis.polynomial(f).has(x));
    let moving = body.tests().into_iter().filter(|(product, _)| is_moving(cx, product)).count();
    if moving <= 1 || p.degree(x) > IDS_DEGREE {
        let holds = at_roots(cx, p, &cx.basis.expanded_formula(body));
        return written(cx, &holds);
    }
    let candidates = ids(cx, p).map(|layout| candidates(layout, slope));
    let (mut done, mut ways) = (Vec::new(), Vec::new());
    for candidate @ (root, after) in candidates.values().iter().flatten() {
        if done.contains(&candidate) {
            continue;
        }
        done.push(candidate);
        let guard = written(cx, &candidates.map(|own| own.contains(candidate)));
        let mut known = FxHashMap::default();
        let holds = body.replace(&mut |product, signs| {
            if !is_moving(cx, product) {
                return Formula::Test(product.clone(), signs);
            }
            let psi = known.entry(product.clone());
            let psi = psi
                .or_insert_with(|| sign_at_root(cx, &cx.basis.expanded(product), p, root, *after));
            written(cx, &psi.is(signs))
        });
        ways.push(Formula::and([guard, holds]));
    }
    Formula::or(ways)
}

/// The roots to try, each with the sign after it, in a form that several layouts share.
fn candidates(layout: &RootLayout, slope: Sign) -> Vec<(Root, Sign)> {
    let candidate = |(k, root): (usize, &Root)| {
        let after = layout.signs[2 * k + 2];
        (root.multiplicity > 1 || after * slope != Sign::Negative).then(|| match root.place {
            _ if layout.roots.len() == 1 && root.multiplicity == 1 => {
                (Root { multiplicity: 1, place: Place::Between(None, None) }, after)
            }
            Place::Between(..) => (root.clone(), after),
            Place::Exact(_) | Place::Value(_) => {
                (Root { multiplicity: 1, ..root.clone() }, Sign::Zero)
            }
        })
    };
    layout.roots.iter().enumerate().filter_map(candidate).collect()
}

/// A short formula that agrees with a diagram on every path that is possible.
pub fn written(cx: &Context<'_>, holds: &Diagram<bool>) -> Condition {
    let table = Table::of_diagram(cx.basis, holds, |&holds| holds.into(), MOST_ROWS);
    table.and_then(|table| table.draft(1, WORK)).map_or_else(
        || {
            let mut choices = Choices::default();
            let choice = choices.add(holds, |&holds| holds);
            choices.formula(choice)
        },
        |short| short.formula,
    )
}
