//! The minors of the discrimination matrix (Yang and Xia, "An explicit criterion to determine the
//! number of roots in an interval of a polynomial").

use super::context::Entry;
use crate::algebra::subresultant::{discriminant_minors, principal};
use crate::algebra::{Int, Poly, Var};

/// D₁ … D_count, where Dₖ = d₂ₖ.
pub fn even_minors(p: &Poly, x: Var, count: usize) -> Vec<Entry> {
    let lead = p.leading(x);
    let entry = |(minor, k): (Poly, usize)| Entry {
        label: k.to_string(),
        parts: vec![lead.clone(), lead.clone(), minor],
    };
    discriminant_minors(p, x, count).into_iter().zip(1..).map(entry).collect()
}

/// d₁ … d_(2 count + 1). The odd ones are, up to sign, the minors of the pair (p, x p′ - n p), as
/// in the proof of Theorem 7.
pub fn all_minors(p: &Poly, x: Var, count: usize) -> Vec<Entry> {
    let lead = p.leading(x);
    let twisted = Poly::var(x) * p.derivative(x) - p.scale(&Int::from(p.degree(x)));
    let mut parts = vec![vec![lead.clone()]];
    for ((even, odd), k) in
        even_minors(p, x, count).into_iter().zip(principal(p, &twisted, x, count)).zip(1..)
    {
        parts.push(even.parts);
        parts.push(vec![lead.clone(), lead.clone(), if k % 2 == 1 { -odd } else { odd }]);
    }
    parts
        .into_iter()
        .zip(1..)
        .map(|(parts, k): (_, usize)| Entry { label: k.to_string(), parts })
        .collect()
}

/// p(x²), whose real roots are the square roots of the positive roots of p. For a polynomial that
/// was mapped from an interval, this is the Ψ₂ of Liang, Jeffrey and Moreno Maza.
pub fn psi2(p: &Poly, x: Var) -> Poly {
    p.substitute(x, &Poly::var(x).pow(2))
}
