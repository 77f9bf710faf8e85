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
/// The indices are below n. If m is not n - 1, only the resultant, j = 0, may be asked for, and
/// its sign is open.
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
    if count == 0 {
        return Vec::new();
    }
    // h_k reads only the first 2k - 1 coefficients of p and of q.
    let unread = p.degree(v).saturating_sub(2 * count - 1) as u32;
    let top = |p: &Poly| {
        let terms = p.sparse_coefficients(v).into_iter();
        Poly::from_sparse(v, terms.filter_map(|(e, c)| Some((e.checked_sub(unread)?, c))))
    };
    let pair = if unread > 0 { Pair::new(&top(p), &top(q), v) } else { Pair::new(p, q, v) };
    let mut entries =
        pair.subresultants(&Wanted { indices: pair.n - count..pair.n, principal: true });
    entries.reverse();
    entries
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

/// n p - v p': with p', the partial derivatives of the binary form.
fn polar(p: &Poly, derivative: &Poly, v: Var) -> Poly {
    p.scale(&p.degree(v).into()) - Poly::var(v) * derivative
}

/// D_1, …, D_count.
fn sequence_by_subresultants(p: &Poly, v: Var, count: usize) -> Vec<Poly> {
    let (n, lead, derivative) = (p.degree(v), p.leading(v), p.derivative(v));
    if count < 2 || p.len() < n / 2 || !p.coefficient(v, n - 1).is_zero() {
        return principal(p, &derivative, v, count).iter().map(|h| h * &lead).collect();
    }
    // Without a second term the polar is n times the first remainder, which spares a row:
    // h_{k+1}(p, p') = (n lc(p))² h_k(p', -polar) / n^k.
    let (n, factor) = (Int::from(n), lead.pow(3).scale(&(n * n).into()));
    let later = principal(&derivative, &-polar(p, &derivative, v), v, count - 1);
    let later = (1..).zip(later).map(|(k, h)| (h * &factor).div_int(&n.pow(k)));
    [lead.pow(2).scale(&n)].into_iter().chain(later).collect()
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
    // The resultant of the two partial derivatives of the binary form is ±n^(n-2) times it.
    let derivative = p.derivative(v);
    let pair = Pair { q: polar(p, &derivative, v), p: derivative, v, n: n - 1, m: n - 1 };
    pair.subresultants(&Wanted::RESULTANT)[0].div_int(&Int::from(n).pow(n as u32 - 2))
}
