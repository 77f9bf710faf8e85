//! Signed subresultants, as in Basu, Pollack and Roy, "Algorithms in Real Algebraic Geometry".
//!
//! For p of degree n in a variable and q of lower degree, q is taken with formal degree n - 1, so
//! that every result commutes with giving values to the other variables.

mod bezout;
mod generic;
mod interpolation;
mod modular;
mod prime_field;
mod remainders;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::{Int, Poly, Var, budget};

/// Two polynomials in `v`: p of degree n ≥ 1, and q of formal degree m ≤ n.
#[derive(Clone, Debug)]
struct Pair {
    p: Poly,
    q: Poly,
    v: Var,
    n: usize,
    m: usize,
}

/// What is asked of a pair. A route returns one polynomial for each index j, ascending.
///
/// The indices are below n. If m = n, the results are minors of the Bézout matrix itself. If m is
/// below n - 1, only the resultant, j = 0, may be asked for, and its sign is open.
#[derive(Clone, Debug)]
struct Wanted {
    indices: Range<usize>,
    /// Only the coefficient of v^j in sResP_j.
    principal: bool,
}

impl Wanted {
    const RESULTANT: Wanted = Wanted { indices: 0..1, principal: true };
}

/// Whether reversing `length` rows changes the sign of a determinant.
fn reversal_is_odd(length: usize) -> bool {
    length % 4 >= 2
}

impl Pair {
    fn new(p: &Poly, q: &Poly, v: Var) -> Pair {
        let n = p.degree(v);
        debug_assert!(q.degree(v) < n);
        Pair { p: p.clone(), q: q.clone(), v, n, m: n - 1 }
    }

    /// p' and v p' - n p, which up to sign are the partial derivatives of the binary form.
    fn of_partials(p: &Poly, v: Var) -> Pair {
        let (n, derivative) = (p.degree(v), p.derivative(v));
        let q = Poly::var(v) * &derivative - p.scale(&n.into());
        Pair { p: derivative, q, v, n: n - 1, m: n - 1 }
    }

    /// The first `count` principal coefficients, which read only the top 2 `count` powers of v.
    fn principal(mut self, count: usize) -> Vec<Poly> {
        if count == 0 {
            return Vec::new();
        }
        let unread = self.n.saturating_sub(2 * count - 1);
        if unread > 0 {
            for p in [&mut self.p, &mut self.q] {
                let lower = |(e, c): (u32, _)| Some((e.checked_sub(unread as u32)?, c));
                *p = Poly::from_sparse(
                    self.v,
                    p.sparse_coefficients(self.v).into_iter().filter_map(lower),
                );
            }
            (self.n, self.m) = (self.n - unread, self.m - unread);
        }
        let mut entries =
            self.subresultants(&Wanted { indices: self.n - count..self.n, principal: true });
        entries.reverse();
        entries
    }

    /// Picks the route. The cost of interpolation is known beforehand and the others' is not, so
    /// they may try first, with a part of that cost.
    fn subresultants(&self, wanted: &Wanted) -> Vec<Poly> {
        let rows = self.n - wanted.indices.start;
        let direct = || match self.suits_minors(rows) {
            true => bezout::subresultants(self, wanted),
            false => remainders::subresultants(self, wanted),
        };
        let terms = self.p.len() + self.q.len();
        let is_tiny = rows <= 2 || rows.pow(2).saturating_mul(terms) <= 600;
        let Some(plan) = (!is_tiny).then(|| modular::Plan::new(self, wanted)).flatten() else {
            return direct();
        };
        let allowance = match rows {
            ..=6 => plan.cost().saturating_mul(2),
            _ if terms <= self.n + 2 => plan.cost(),
            _ if rows <= 4 + 3 * self.parameters() || self.m <= self.n / 2 => plan.cost() / 3,
            _ => return plan.run(),
        };
        budget::attempt(allowance, direct).unwrap_or_else(|| plan.run())
    }

    fn parameters(&self) -> usize {
        self.p.vars().len().max(self.q.vars().len()).saturating_sub(1)
    }

    /// Minors number 2^rows, but spare the large products and divisions of remainders, which grow
    /// with the parameters. Remainders gain when they skip many degrees at once.
    fn suits_minors(&self, rows: usize) -> bool {
        let most_rows = [3, 5, 8, 12, 15, 18].get(self.parameters()).copied().unwrap_or(20);
        let gap = |p: &Poly| {
            let degree = p.degree(self.v) as u32;
            (degree - p.exponents(self.v).filter(|&e| e < degree).max().unwrap_or(0)) as usize
        };
        let skipped = gap(&self.p).min(gap(&self.q)).max(self.n - self.q.degree(self.v));
        rows <= 3 || (rows <= most_rows && 2 * skipped <= rows)
    }
}

/// The coefficients h_1, …, h_count, where h_k is sRes_{n-k}(p, q) and `count` ≤ n.
pub fn principal(p: &Poly, q: &Poly, v: Var, count: usize) -> Vec<Poly> {
    Pair::new(p, q, v).principal(count)
}

/// The signed subresultant polynomial sResP_j, for j < n. The last, sResP_{n-1}, is q.
pub fn polynomial(p: &Poly, q: &Poly, v: Var, j: usize) -> Poly {
    Pair::new(p, q, v).subresultants(&Wanted { indices: j..j + 1, principal: false }).remove(0)
}

/// All of sResP_0, …, sResP_{n-1}, the defective and the zero ones included.
pub fn chain(p: &Poly, q: &Poly, v: Var) -> Vec<Poly> {
    let pair = Pair::new(p, q, v);
    pair.subresultants(&Wanted { indices: 0..pair.n, principal: false })
}

/// The discriminant sequence D_1, …, D_n, where D_k = lc(p) sRes_{n-k}(p, p').
pub fn discriminant_sequence(p: &Poly, v: Var) -> Vec<Poly> {
    generic::sequence(p, v).unwrap_or_else(|| sequence_by_subresultants(p, v, p.degree(v)))
}

/// D_1, …, D_count.
fn sequence_by_subresultants(p: &Poly, v: Var, count: usize) -> Vec<Poly> {
    let square = p.leading(v).pow(2);
    discriminant_minors(p, v, count).iter().map(|minor| minor * &square).collect()
}

/// D_1, …, D_count, each divided by lc(p)².
///
/// The first is n. The others are the leading minors of the Bézout matrix of the partial
/// derivatives, which is one row smaller than that of p and p', over 1, n, n², ….
pub fn discriminant_minors(p: &Poly, v: Var, count: usize) -> Vec<Poly> {
    if count == 0 {
        return Vec::new();
    }
    let n = Int::from(p.degree(v));
    let minors = (0..).zip(Pair::of_partials(p, v).principal(count - 1));
    let later =
        minors.map(|(k, minor)| if minor.is_zero() { minor } else { minor.div_int(&n.pow(k)) });
    [Poly::constant(&n)].into_iter().chain(later).collect()
}

/// sResP_j(p, p') for j < n, without the factor lc(p) that it has unless it is p' itself.
pub fn multiple_factor(p: &Poly, v: Var, j: usize) -> Poly {
    let pair = Pair::of_partials(p, v);
    if j == pair.n {
        return pair.p;
    }
    let multiple = pair.subresultants(&Wanted { indices: j..j + 1, principal: false }).remove(0);
    multiple.div_int(&Int::from(pair.n + 1).pow((pair.n - 1 - j) as u32))
}

/// The resultant, up to its sign, of polynomials of any degrees.
pub fn resultant(p: &Poly, q: &Poly, v: Var) -> Poly {
    let (p, q) = if p.degree(v) >= q.degree(v) { (p, q) } else { (q, p) };
    let (n, m) = (p.degree(v), q.degree(v));
    if p.is_zero() || q.is_zero() {
        Poly::zero()
    } else if m == 0 {
        q.pow(n as u32)
    } else if m == 1 {
        p.substitute_fraction(v, &-q.coefficient(v, 0), &q.leading(v))
    } else {
        Pair { p: p.clone(), q: q.clone(), v, n, m }.subresultants(&Wanted::RESULTANT).remove(0)
    }
}

/// The discriminant, up to its sign; 1 if the degree is below 2.
pub fn discriminant(p: &Poly, v: Var) -> Poly {
    let n = p.degree(v);
    if n < 2 {
        return Poly::one();
    }
    let resultant = Pair::of_partials(p, v).subresultants(&Wanted::RESULTANT).remove(0);
    resultant.div_int(&Int::from(n).pow(n as u32 - 2))
}
