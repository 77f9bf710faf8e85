//! Removes a prefix of quantifiers. Cheap steps come first, and coverings take what is left. Since a
//! step can make a formula worse, the forms before and after it take turns.

use std::rc::Rc;

use super::options::Effort;
use super::problem::Workspace;
use super::record;
use super::schedule::Account;
use super::tuning::{self, Share};
use crate::algebra::Var;
use crate::cad::{Covering, Heuristic, Partition};
use crate::logic::{Formula, Prenex, Product};
use crate::method::virtual_substitution::{Reach, Reduced, reduce};
use crate::real::Point;

pub struct Portfolio {
    formula: Prenex<Product>,
    /// With the free variables, it accounts for all that are not bound.
    base: Point,
    free: Vec<Var>,
    /// What the steps have left so far.
    forms: Vec<Prenex<Product>>,
    rivals: Vec<(Account, Route)>,
}

enum Route {
    Substitution(Reach),
    /// Of one alternative of one of the forms.
    Covering(usize, Rc<Reduced>, Box<Covering>),
}

pub enum Found {
    Formula(Formula<Product>),
    /// With the order of its variables.
    Partition(Partition, Vec<Var>),
    /// Without free variables; with values of the first block, if they settle it.
    Truth(bool, Option<Point>),
}

impl Portfolio {
    pub fn new(formula: Prenex<Product>, base: Point, free: Vec<Var>) -> Self {
        let rivals = vec![(Account::default(), Route::Substitution(Reach::Shrinking))];
        Self { formula, base, free, forms: Vec::new(), rivals }
    }

    pub fn is_exhausted(&self) -> bool {
        self.rivals.is_empty()
    }

    /// Gives one route a turn, and its result if it has one.
    pub fn turn(&mut self, work: &mut Workspace<'_>) -> Option<Found> {
        let mut crowds = vec![0; self.forms.len()];
        self.rivals.iter().filter_map(|rival| rival.1.form()).for_each(|form| crowds[form] += 1);
        let rank = |(account, route): &(Account, Route)| {
            let own = account.rank(route.share());
            match *route {
                Route::Substitution(Reach::Any) => {
                    own.max(Effort::Normal.allow(tuning::BEFORE_ANY_DEGREE))
                }
                Route::Substitution(_) => own,
                Route::Covering(form, ..) => own.saturating_mul(crowds[form]),
            }
        };
        let place = (0..self.rivals.len()).min_by_key(|&k| rank(&self.rivals[k]))?;
        let (account, route) = &self.rivals[place];
        let turn = account.turn(route.share());
        let result = work.attempt(turn, |work| self.advance(work, place));
        if result.is_none() {
            self.rivals[place].0.charge(turn);
        }
        result.flatten()
    }

    /// Runs a route to its end, and removes it.
    fn advance(&mut self, work: &mut Workspace<'_>, place: usize) -> Option<Found> {
        let (form, part, covering) = match &mut self.rivals[place].1 {
            &mut Route::Substitution(reach) => return self.substitute(work, place, reach),
            Route::Covering(form, part, covering) => (*form, Rc::clone(part), covering),
        };
        let partition = covering.run(&mut work.basis);
        let order = covering.order()[..self.free.len()].to_vec();
        let truth = partition.truth().filter(|_| self.free.is_empty());
        record::covering(work, covering, &part.formula.matrix, truth);
        let first = self.formula.blocks.first().filter(|b| Some(b.quantifier.decisive()) == truth);
        let witness = first.map(|first| {
            part.completed(
                &work.basis,
                covering.witness.as_ref().unwrap_or(&self.base),
                &first.vars,
            )
        });
        self.rivals.retain(
            |(_, route)| !matches!(route, Route::Covering(_, own, _) if Rc::ptr_eq(own, &part)),
        );
        let is_last = self.rivals.iter().all(|rival| rival.1.form() != Some(form));
        match truth {
            Some(truth) => (is_last || witness.is_some()).then_some(Found::Truth(truth, witness)),
            None => Some(Found::Partition(partition, order)),
        }
    }

    fn substitute(
        &mut self,
        work: &mut Workspace<'_>,
        place: usize,
        reach: Reach,
    ) -> Option<Found> {
        let at = self.free.is_empty().then_some(&self.base);
        let reduced = reduce(&mut work.context(), &self.formula, reach, at);
        let is_done = reduced.formula.blocks.is_empty();
        let mut more = Vec::new();
        let further = Reach::ALL.into_iter().find(|&further| further > reach && !is_done);
        more.extend(further.map(Route::Substitution));
        let found =
            (is_done && at.is_none()).then(|| Found::Formula(reduced.formula.matrix.clone()));
        if found.is_none() && !self.forms.contains(&reduced.formula) {
            let assumptions = if at.is_none() { work.assumptions() } else { Formula::TRUE };
            for part in reduced.alternatives(&work.basis).into_iter().map(Rc::new) {
                let matrix = Formula::and([assumptions.clone(), part.formula.matrix.clone()]);
                let (formula, free) =
                    (Prenex { matrix, ..part.formula.clone() }, [self.free.clone()]);
                let mut orders = Vec::new();
                for heuristic in Heuristic::ALL {
                    let covering =
                        Covering::new(&work.basis, &self.base, &free, &formula, None, heuristic);
                    if !orders.contains(&covering.order()) {
                        orders.push(covering.order());
                        more.push(Route::Covering(
                            self.forms.len(),
                            Rc::clone(&part),
                            Box::new(covering),
                        ));
                    }
                }
            }
            self.forms.push(reduced.formula);
        }
        self.rivals.remove(place);
        self.rivals.extend(more.into_iter().map(|route| (Account::default(), route)));
        found
    }
}

impl Route {
    fn form(&self) -> Option<usize> {
        match self {
            Self::Substitution(_) => None,
            Self::Covering(form, ..) => Some(*form),
        }
    }

    fn share(&self) -> Share {
        match self {
            Self::Substitution(Reach::Any) => tuning::SUBSTITUTION_OF_ANY_DEGREE,
            Self::Substitution(_) => tuning::SUBSTITUTION,
            Self::Covering(..) => tuning::COVERING,
        }
    }
}
