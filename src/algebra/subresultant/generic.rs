//! The discriminant sequence of a polynomial whose coefficients are mostly independent variables.
//!
//! Each D_k depends only on the differences of the roots, so the derivation that belongs to
//! x → x + t, namely Σ (i + 1) a_{i+1} ∂/∂a_i, annihilates it. That equation gives the higher powers
//! of any one coefficient from the part that is free of it, for a few operations a term.

use num_integer::Integer;

use super::sequence_by_subresultants;
use crate::algebra::{Int, Poly, Var, budget};

/// Below this degree the minors are as quick.
const LEAST_DEGREE: usize = 5;
const PARALLEL_FROM_DEGREE: usize = 9;

/// A longer coefficient costs more to put in than the minors do.
const MOST_TERMS: usize = 4;

/// The sequence, if all but a few of the lower coefficients are different variables. Each of those
/// few gets a variable of its own, which is replaced at the end: determinants commute with that.
pub(super) fn sequence(p: &Poly, v: Var) -> Option<Vec<Poly>> {
    let n = p.degree(v);
    if n < LEAST_DEGREE || p.vars().len() <= n - n / 4 {
        return None;
    }
    let mut coefficients = p.coefficients(v);
    // The minors of a reduced polynomial are quick.
    if coefficients[n - 1].is_zero() || coefficients.iter().any(|c| c.len() > MOST_TERMS) {
        return None;
    }
    let mut unused = (0..).filter(|&y| !p.has(y));
    let (mut vars, mut values) = (Vec::new(), Vec::new());
    for (i, c) in coefficients.iter_mut().enumerate() {
        let is_term = c.len() == 1 && !c.vars().iter().any(|y| vars.contains(y));
        if !(is_term && (i == n || c.total_degree() == 1)) {
            let y = unused.next()?;
            values.push((y, std::mem::replace(c, Poly::var(y))));
        }
        vars.extend(c.max_var().filter(|_| i < n));
    }
    let generic = Generic { coefficients: &coefficients, vars: &vars };
    (values.len() <= n / 4).then(|| generic.sequence(v, &values))
}

#[derive(Clone, Copy)]
struct Generic<'a> {
    /// Constant term first. Each but the last is a number times its variable.
    coefficients: &'a [Poly],
    vars: &'a [Var],
}

impl Generic<'_> {
    /// With these values put in.
    fn sequence(self, v: Var, values: &[(Var, Poly)]) -> Vec<Poly> {
        let n = self.vars.len();
        let put_in = |entry: Poly| values.iter().fold(entry, |it, (y, c)| it.substitute(*y, c));
        let part = |is_last: bool| {
            if is_last {
                return vec![put_in(self.last_entry())];
            }
            let mut reduced = self.coefficients.to_vec();
            reduced[n - 1] = Poly::zero();
            let entries =
                sequence_by_subresultants(&Poly::from_coefficients(v, &reduced), v, n - 1);
            entries.into_iter().map(|entry| put_in(self.recover(entry, n - 1))).collect()
        };
        match n >= PARALLEL_FROM_DEGREE {
            true => budget::parallel(vec![false, true], part).concat(),
            false => [false, true].map(part).concat(),
        }
    }

    /// D_n. At a_0 = 0 the polynomial is x r, and D_n is a_1² times the last entry of r.
    fn last_entry(self) -> Poly {
        let Generic { coefficients, vars } = self;
        let square = coefficients[1].pow(2);
        match vars.len() {
            1 => square,
            _ => {
                let lower = Generic { coefficients: &coefficients[1..], vars: &vars[1..] };
                self.recover(lower.last_entry() * square, 0)
            }
        }
    }

    /// The entry that is `start` where a_i is zero.
    fn recover(self, start: Poly, i: usize) -> Poly {
        let n = self.vars.len();
        let scale = |k: usize| &self.coefficients[k].numbers()[0];
        let multiple = (0..n).fold(Int::from(1), |lcm, k| lcm.lcm(scale(k)));
        let factor = |k: usize| Int::from(k + 1) * &multiple / scale(k);
        let image = |k: usize| (self.vars[k], self.coefficients[k + 1].scale(&factor(k)));
        start.invariant(&(0..n).map(image).collect::<Vec<_>>(), self.vars[i], n as u32)
    }
}
