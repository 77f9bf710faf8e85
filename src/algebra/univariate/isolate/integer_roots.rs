//! Small integer roots. Each is cheaper to divide out than to isolate, and stays exact.

use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::modular::large_primes;
use crate::algebra::univariate::words::{Words, divide_linear};
use crate::algebra::{Int, budget};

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
    let mut words: Vec<_> = p.coefficients().iter().map(Words::from).collect();
    // Largest first: the quotients' coefficients then shrink soonest.
    for (done, &root) in roots.iter().rev().enumerate() {
        divide_linear(&mut words[done..], root);
        if !words[done].is_zero() {
            return None;
        }
    }
    let quotient = words.into_iter().skip(roots.len()).map(Int::from).collect();
    Some((roots, UPoly::new(quotient)))
}
