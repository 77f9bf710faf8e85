//! Subresultants by a remainder sequence.
//!
//! The signs are those of the structure theorem in Basu, Pollack and Roy. The steps are those of
//! Ducos, "Optimizations of the subresultant algorithm", which divide as early as they can.

use super::{Pair, Wanted, reversal_is_odd};
use crate::algebra::{Poly, Var};

/// From this gap in the degrees on, a sparse pseudo-remainder can beat Ducos's step.
const WIDE_GAP: usize = 8;

fn exactly(dividend: Poly, divisor: &Poly) -> Poly {
    dividend.div_exact(divisor).expect("the structure theorem of subresultants")
}

/// Lazard's t^e / s^(e-1) for e ≥ 1, in which every partial result is a polynomial.
fn reduced_power(t: &Poly, s: &Poly, e: usize) -> Poly {
    (0..e.ilog2()).rev().fold(t.clone(), |power, bit| {
        let square = exactly(&power * &power, s);
        if e >> bit & 1 == 1 { exactly(square * t, s) } else { square }
    })
}

/// The subresultant b = sResP_{j-1} of degree k, and what stands above it.
struct Step {
    v: Var,
    /// A multiple of sResP_j, of degree j.
    above: Poly,
    /// sRes_j.
    s: Poly,
    b: Poly,
}

impl Step {
    /// sResP_k = ±(t / s)^(j-k-1) b, where t = lc(b).
    fn regular(&self) -> Poly {
        match self.above.degree(self.v) - self.b.degree(self.v) {
            1 => self.b.clone(),
            gap => {
                let factor = reduced_power(&self.b.leading(self.v), &self.s, gap - 1);
                exactly(factor.negated_if(reversal_is_odd(gap)) * &self.b, &self.s)
            }
        }
    }

    /// sResP_{k-1} = -(t sRes_k / s) Rem(above / lc(above), b), given sResP_k.
    fn next(&self, regular: &Poly) -> Poly {
        let Step { v, ref above, ref s, ref b } = *self;
        let (j, k) = (above.degree(v), b.degree(v));
        if j - k >= WIDE_GAP && s.len() == 1 {
            let divisor = s.pow((j - k) as u32) * above.leading(v);
            let divisor = divisor.negated_if(!reversal_is_odd(j - k));
            return exactly(above.pseudo_remainder(b, v), &divisor);
        }
        let (x, t, s_k) = (Poly::var(v), b.leading(v), regular.leading(v));
        let a = above.coefficients(v);
        // The remainders of sRes_k v^i modulo b, for i = k, …, j - 1.
        let mut reduced = vec![&s_k * Poly::var_power(v, k as u32) - regular];
        for i in 1..j - k {
            let shifted = &reduced[i - 1] * &x;
            reduced.push(&shifted - exactly(shifted.coefficient(v, k) * b, &t));
        }
        let low = Poly::from_coefficients(v, &a[..k]);
        let products = a[k..].iter().zip(&reduced).chain([(&low, &s_k)]);
        let sum = exactly(Poly::sum_of_products(products.map(|(a, h)| (false, a, h))), &a[j]);
        let shifted = &reduced[j - k - 1] * &x;
        let top = shifted.coefficient(v, k);
        exactly(Poly::sum_of_products([(true, &t, &(shifted + sum)), (false, &top, b)]), s)
    }
}

pub(super) fn subresultants(pair: &Pair, wanted: &Wanted) -> Vec<Poly> {
    let Pair { ref p, ref q, v, n, m } = *pair;
    let mut results = vec![Poly::zero(); wanted.indices.len()];
    if q.is_zero() {
        return results;
    }
    // The sequence runs on the actual degree of q; each formal degree more is a factor lc(p).
    let (mut k, lowest) = (q.degree(v), wanted.indices.start);
    let padding = if k < lowest { Poly::one() } else { p.leading(v).pow((m - k) as u32) };
    let mut record = |j: usize, subresultant: &Poly, factor: &Poly| {
        if wanted.indices.contains(&j) {
            results[j - lowest] = match wanted.principal {
                true => subresultant.coefficient(v, j) * factor,
                false => subresultant * factor,
            };
        }
    };
    if k < n {
        record(n - 1, q, &if m == n { p.leading(v) } else { Poly::one() });
    }
    if k < lowest {
        return results;
    }
    let s = q.leading(v).pow((n - k) as u32).negated_if(reversal_is_odd(n - k));
    if k + 1 < n {
        record(k, &(exactly(s.clone(), &q.leading(v)) * q), &padding);
    }
    if k == lowest {
        return results;
    }
    let b = p.pseudo_remainder(q, v).negated_if(!reversal_is_odd(n - k));
    let mut step = Step { v, above: q.clone(), s, b };
    while !step.b.is_zero() {
        record(k - 1, &step.b, &padding);
        let is_defective = step.b.degree(v) < k - 1;
        k = step.b.degree(v);
        if k < lowest {
            break;
        }
        let regular = step.regular();
        if is_defective {
            record(k, &regular, &padding);
        }
        if k == lowest {
            break;
        }
        step = Step { v, b: step.next(&regular), s: regular.leading(v), above: regular };
    }
    results
}
