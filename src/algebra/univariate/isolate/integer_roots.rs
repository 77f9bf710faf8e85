//! Small integer roots. Each is cheaper to divide out than to isolate, and stays exact.

use crate::algebra::budget;
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::modular::large_primes;
use crate::algebra::univariate::words::without_linear_factors;

/// The search ends after this many integers in a row that are no roots.
const PATIENCE: u64 = 64;

/// Some positive integer roots of a square-free polynomial with p(0) ≠ 0, ascending, and the
/// quotient by their factors. `None` if none was found.
pub fn divide_out(p: &UPoly) -> Option<(Vec<u64>, UPoly)> {
    let field = large_primes().next()?;
    let mut image = field.image(p);
    let mut roots: Vec<u64> = Vec::new();
    let mut x = 0;
    while image.len() > 1 && x < roots.last().unwrap_or(&0) + PATIENCE {
        x += 1;
        if roots.is_empty() && p.coefficients()[0].rem_u64(x) != 0 {
            continue;
        }
        budget::spend(3 * image.len() as u64);
        if let Some(quotient) = field.without_root(&image, x) {
            image = quotient;
            roots.push(x);
        }
    }
    roots.first()?;
    // Largest first: the quotients' coefficients then shrink soonest.
    let constants: Vec<u64> = roots.iter().rev().copied().collect();
    let quotient =
        UPoly::new(without_linear_factors(p.reflect().coefficients(), &constants)?).reflect();
    let is_negated = roots.len() % 2 == 1;
    Some((roots, if is_negated { -&quotient } else { quotient }))
}
