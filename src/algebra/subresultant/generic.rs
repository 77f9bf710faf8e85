//! The discriminant sequence of a polynomial whose coefficients are independent variables.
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

/// The sequence, if all but a few of the lower coefficients are variables that occur nowhere else,
/// and those few are numbers.
pub(super) fn sequence(p: &Poly, v: Var) -> Option<Vec<Poly>> {
    let n = p.degree(v);
    if n < LEAST_DEGREE || p.vars().len() <= n - n / 4 {
        return None;
    }
    let mut coefficients = p.coefficients(v);
    let mut unused = (0..).filter(|&y| !p.has(y));
    let (mut vars, mut numbers) = (Vec::new(), Vec::new());
    for (i, c) in coefficients[..n].iter_mut().enumerate() {
        if c.is_constant() && !(c.is_zero() && i == n - 1) {
            let y = unused.next()?;
            numbers.push((y, std::mem::replace(c, Poly::var(y))));
            vars.push(y);
        } else {
            let is_free = |&y: &Var| p.exponents(y).sum::<u32>() == 1;
            vars.push(c.max_var().filter(|y| c.len() == 1 && c.total_degree() == 1 && is_free(y))?);
        }
    }
    let specialize =
        |entry: Poly| numbers.iter().fold(entry, |entry, (y, c)| entry.substitute(*y, c));
    let generic = Generic { coefficients: &coefficients, vars: &vars };
    (numbers.len() <= n / 4).then(|| generic.sequence(v).into_iter().map(specialize).collect())
}

#[derive(Clone, Copy)]
struct Generic<'a> {
    /// Constant term first. Each but the last is a number times its variable.
    coefficients: &'a [Poly],
    vars: &'a [Var],
}

impl Generic<'_> {
    fn sequence(self, v: Var) -> Vec<Poly> {
        let n = self.vars.len();
        let part = |is_last: bool| {
            if is_last {
                return vec![self.last_entry()];
            }
            let mut reduced = self.coefficients.to_vec();
            reduced[n - 1] = Poly::zero();
            let entries =
                sequence_by_subresultants(&Poly::from_coefficients(v, &reduced), v, n - 1);
            entries.into_iter().map(|entry| self.recover(entry, n - 1)).collect()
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
