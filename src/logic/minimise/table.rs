//! Every sign vector that can occur, with the outcome there.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cover::Care;
use super::rows::{Rows, SparseRows};
use crate::algebra::budget::spend;
use crate::algebra::{Sign, Signs};
use crate::logic::diagram::{Edge, Node, Value};
use crate::logic::{Basis, Diagram, Factor, Formula, Product};
use crate::real::Known;

/// The cost of one test. A polynomial's size and the relation only break ties.
pub(super) const TEST: usize = 1000;

/// Tests on a product of two factors are offered only in tables no wider than this.
const WIDEST_WITH_PAIRS: usize = 16;

/// Rows of sign sets, each with the number of its outcome. Together they must hold every point that
/// matters, and rows of different outcomes must not overlap. Anything else is free to go either way.
pub struct Table {
    pub(super) columns: Vec<Column>,
    pub(super) all: Rows,
    outcomes: Vec<usize>,
    /// Drafts and their parts often ask for the same one.
    pub(super) covers: Known<FxHashMap<Care, Vec<Vec<Literal>>>>,
}

pub(super) struct Column {
    pub product: Product,
    pub cost: usize,
    /// For each of [`Signs::RELATIONS`], the rows all over which it holds.
    holds: [Rows; 6],
    /// Word by word, its [`Allowing`].
    allowing: Vec<[u64; 3]>,
}

impl Column {
    /// The signs that it can have on these rows, unless they are all three or one is `avoided`.
    #[inline]
    fn signs_on(&self, rows: &SparseRows, avoided: Signs) -> Option<Signs> {
        rows.words().iter().try_fold(Signs::NONE, |met, &(place, word)| {
            let allows = |sign: &Sign| self.allowing[place][sign.index()] & word != 0;
            let met = met | Sign::ALL.into_iter().filter(allows).collect();
            (met != Signs::ANY && met & avoided == Signs::NONE).then_some(met)
        })
    }
}

/// For each of [`Sign::ALL`], the rows that allow it.
type Allowing = [Rows; 3];

fn of_product([minus, zero, plus]: &Allowing, other: &Allowing) -> Allowing {
    let by = |unlike: &Rows, like: &Rows| minus.and(unlike).or(&plus.and(like));
    [by(&other[2], &other[0]), zero.or(&other[1]), by(&other[0], &other[2])]
}

/// A test on a column.
pub(super) type Literal = (usize, Signs);

impl Table {
    /// Each row has one entry for each of `factors`.
    pub fn new(basis: &Basis, factors: &[Factor], rows: &[(Vec<Signs>, usize)]) -> Self {
        let all = Rows::of(rows, |_| true);
        let outcomes = rows.iter().map(|&(_, outcome)| outcome).collect();
        let mut table = Self { columns: Vec::new(), all, outcomes, covers: Known::default() };

        let mut order: Vec<usize> = (0..factors.len()).collect();
        order.sort_by_cached_key(|&k| {
            (size(basis, factors[k]), basis.polynomial(factors[k]).vars())
        });
        let allowing = |k: usize| {
            let entries: Vec<Signs> = rows.iter().map(|(signs, _)| signs[k]).collect();
            Sign::ALL.map(Signs::from).map(|own| Rows::of(&entries, |&it| own.is_within(it)))
        };
        let single: Vec<Allowing> = (0..factors.len()).map(allowing).collect();
        let mut seen = FxHashSet::default();
        let mut add = |product: Product, allowing: Allowing| {
            let holds = Signs::RELATIONS.map(|relation| {
                let against = (!relation).iter().map(|sign| &allowing[sign.index()]);
                against.fold(table.all.clone(), |rows, against| rows.without(against))
            });
            let words = Rows::side_by_side(&allowing);
            if seen.insert(allowing) {
                let cost = cost_of(basis, &product);
                table.columns.push(Column { product, cost, holds, allowing: words });
            }
        };
        for &k in &order {
            add(Product::of(factors[k]), single[k].clone());
        }
        for (place, &i) in order.iter().enumerate().filter(|_| order.len() <= WIDEST_WITH_PAIRS) {
            let (f, own) = (factors[i], basis.polynomial(factors[i]));
            for &j in order[place + 1..].iter().filter(|_| own.len() == 1) {
                let product = Product::of(f).times(&Product::of(factors[j]));
                add(product, of_product(&single[i], &single[j]));
            }
        }
        table
    }

    /// The paths of a diagram, unless there are more than `most`.
    pub fn of_diagram<T: Value>(
        basis: &Basis,
        diagram: &Diagram<T>,
        outcome: impl Fn(&T) -> usize,
        most: usize,
    ) -> Option<Self> {
        // Single signs leave the cover the most freedom; joining equal branches gives fewer rows.
        let joined =
            [false, true].into_iter().find(|&joined| count_paths(diagram, joined) <= most)?;
        let (factors, mut rows) = (diagram.factors(), Vec::new());
        let known: Vec<Signs> = factors.iter().map(|&f| basis.possible(f)).collect();
        diagram.paths(&factors, &known, joined, &|_| true, &mut |signs, value| {
            rows.push((signs.to_vec(), outcome(value)));
        });
        Some(Self::new(basis, &factors, &rows))
    }

    /// The rows of one outcome.
    pub(super) fn rows_of(&self, outcome: usize) -> Rows {
        Rows::of(&self.outcomes, |&own| own == outcome)
    }

    /// The tests that have this truth value all over `rows`.
    pub(super) fn tests_within(&self, rows: &Rows, value: bool) -> Vec<Literal> {
        let (rows, mut tests) = (rows.sparse(), Vec::new());
        spend(rows.cost() * self.columns.len() as u64);
        for (place, column) in self.columns.iter().enumerate() {
            let Some(met) = column.signs_on(&rows, Signs::NONE) else { continue };
            let serves = |&signs: &Signs| met.is_within(if value { signs } else { !signs });
            tests.extend(Signs::RELATIONS.into_iter().filter(serves).map(|signs| (place, signs)));
        }
        tests
    }

    /// The cheapest test that holds all over `holding` and fails all over `failing`.
    pub(super) fn separating(&self, holding: &Rows, failing: &Rows) -> Option<Literal> {
        let (holding, failing) = (holding.sparse(), failing.sparse());
        spend(holding.cost() + failing.cost() + 6 * self.columns.len() as u64);
        let own = |(place, column): (usize, &Column)| {
            let met = column.signs_on(&holding, Signs::NONE)?;
            let avoided = column.signs_on(&failing, met)?;
            let serves = |&signs: &Signs| met.is_within(signs) && avoided.is_within(!signs);
            Some((place, Signs::RELATIONS.into_iter().find(serves)?))
        };
        self.columns.iter().enumerate().filter_map(own).min_by_key(|&l| self.test_cost(l))
    }

    pub(super) fn literals(&self) -> impl Iterator<Item = Literal> + Clone + use<> {
        (0..self.columns.len()).flat_map(|column| Signs::RELATIONS.map(|signs| (column, signs)))
    }

    /// The rows all over which a test has this truth value.
    pub(super) fn test_rows(&self, (column, signs): Literal, value: bool) -> &Rows {
        &self.columns[column].holds[if value { signs } else { !signs }.rank()]
    }

    /// The rows all over which a formula is seen, test by test, to have this truth value.
    pub(super) fn rows(&self, formula: &Formula<usize>, value: bool) -> Cow<'_, Rows> {
        match formula {
            Formula::Constant(own) if *own == value => Cow::Borrowed(&self.all),
            Formula::Constant(_) => Cow::Owned(Rows::none(self.outcomes.len())),
            Formula::Test(column, signs) => Cow::Borrowed(self.test_rows((*column, *signs), value)),
            Formula::And(parts) | Formula::Or(parts) => {
                let join = match matches!(formula, Formula::And(_)) == value {
                    true => Rows::and,
                    false => Rows::or,
                };
                let each = parts.iter().map(|part| self.rows(part, value));
                each.reduce(|a, b| Cow::Owned(join(&a, &b))).expect("a connective has parts")
            }
        }
    }

    pub(super) fn test_cost(&self, (column, signs): Literal) -> usize {
        self.columns[column].cost + signs.rank()
    }

    pub(super) fn cost(&self, formula: &Formula<usize>) -> usize {
        match formula {
            Formula::Constant(_) => 0,
            &Formula::Test(column, signs) => self.test_cost((column, signs)),
            Formula::And(parts) | Formula::Or(parts) => parts.iter().map(|it| self.cost(it)).sum(),
        }
    }
}

/// A product reads worse than a test on each of its factors, and better than one test more.
pub(super) fn cost_of(basis: &Basis, product: &Product) -> usize {
    product.ids().map(|f| TEST + 100 + size(basis, f)).sum::<usize>().saturating_sub(100)
}

/// How hard a factor is to read, well below the cost of a test.
fn size(basis: &Basis, factor: Factor) -> usize {
    let p = basis.polynomial(factor);
    let unnamed = usize::from(p.len() > 3 && basis.name(factor).is_none());
    (30 * (p.len() * p.len()).ilog2() as usize + 2 * p.total_degree() + 20 * unnamed).min(700)
}

/// The children that are possible, each with the signs that lead to it.
pub(super) fn branches(children: [Edge; 3], joined: bool) -> impl Iterator<Item = (Edge, Signs)> {
    Sign::ALL.into_iter().filter_map(move |sign| {
        let child = children[sign.index()];
        let same = |s: &Sign| *s == sign || (joined && children[s.index()] == child);
        let signs: Signs = Sign::ALL.into_iter().filter(same).collect();
        (child != Edge::Impossible && signs.iter().next() == Some(sign)).then_some((child, signs))
    })
}

impl<T: Value> Diagram<T> {
    /// Visits each path to a `wanted` value that `known` allows, with `known` narrowed to it. That has
    /// an entry for each of `factors`, which ascend and include the diagram's.
    pub fn paths(
        &self,
        factors: &[Factor],
        known: &[Signs],
        joined: bool,
        wanted: &dyn Fn(&T) -> bool,
        visit: &mut dyn FnMut(&[Signs], &T),
    ) {
        let column = |node: &Node| factors.partition_point(|&f| f < node.factor);
        spend(100 + 30 * self.nodes.len() as u64);
        let mut leads: Vec<bool> = Vec::with_capacity(self.nodes.len());
        let is_live = |edge: Edge, leads: &[bool]| match edge {
            Edge::Node(k) => leads[k as usize],
            _ => self.value(edge).is_some_and(wanted),
        };
        for node in &self.nodes {
            let mut allowed = known[column(node)].iter();
            leads.push(allowed.any(|sign| is_live(node.children[sign.index()], &leads)));
        }
        let mut pending = vec![(self.root, known.to_vec())];
        while let Some((edge, signs)) = pending.pop() {
            spend(100 + factors.len() as u64);
            if let Some(value) = self.value(edge).filter(|value| wanted(value)) {
                visit(&signs, value);
            } else if let Some(node) = self.node(edge) {
                for (child, set) in branches(node.children, joined) {
                    let set = set & signs[column(&node)];
                    if set != Signs::NONE && is_live(child, &leads) {
                        let mut signs = signs.clone();
                        signs[column(&node)] = set;
                        pending.push((child, signs));
                    }
                }
            }
        }
    }
}

fn count_paths<T>(diagram: &Diagram<T>, joined: bool) -> usize {
    let mut counts: Vec<usize> = Vec::new();
    let at = |edge: Edge, counts: &[usize]| {
        if let Edge::Node(k) = edge { counts[k as usize] } else { 1 }
    };
    for node in &diagram.nodes {
        let each = branches(node.children, joined).map(|(child, _)| at(child, &counts));
        counts.push(each.fold(0, usize::saturating_add));
    }
    at(diagram.root, &counts)
}
