//! Sparse interpolation of a divisor from its images in two variables.
//!
//! The method is Zippel's, "Probabilistic algorithms for sparse polynomials": bring in one variable
//! after another, and assume that a term which was absent stays absent. It serves for gcds, and for
//! factors as in Chen and Monagan, "The complexity and parallel implementation of two sparse
//! multivariate Hensel lifting algorithms for polynomial factorization". The assumption can fail,
//! so a result is only a candidate until a division has confirmed it.

mod image;
mod terms;
mod vandermonde;

use super::random::Random;
use super::univariate::modular::{Field, Residues, large_primes};
use super::{Int, Poly, Var, budget};
use image::Schedule;

pub use terms::{collect, line, random_unit, residues, trimmed, weigh};

/// A polynomial in x and y over a prime field: for each power of y, the coefficients in x. The
/// rows have one length, and may end in zeros.
pub type Plane = Vec<Vec<u64>>;

/// How to find the images of an unknown polynomial from those of known ones.
pub trait Divisor {
    /// A value for each variable, and the unknown's image in x at the others' values.
    fn start(&self, field: Field, random: &mut Random) -> Option<(Vec<u64>, Residues)>;

    /// The unknown's image in x and y, from those of the inputs and from its own at y = `base`.
    fn extend(
        &self,
        field: Field,
        inputs: &[Plane],
        base: u64,
        known: &[u64],
        random: &mut Random,
    ) -> Option<Plane>;
}

/// Looks for the unknown, which divides a product of inputs and has the leading coefficient `lead`
/// in x, until `confirm` takes a candidate.
///
/// None means that a choice was unlucky; another `round` makes other choices.
pub fn search<T>(
    divisor: &impl Divisor,
    inputs: &[&Poly],
    x: Var,
    lead: &Poly,
    round: usize,
    confirm: impl Fn(&Poly) -> Option<T>,
) -> Option<T> {
    // Mignotte's bound on a divisor, generously.
    let length =
        |p: &&Poly| p.max_bits() + 64 + 2 * p.degrees().into_iter().map(u64::from).sum::<u64>();
    let most_bits = 2 * inputs.iter().map(length).sum::<u64>();
    let schedule = Schedule::new(inputs, x, lead);
    let mut random = Random::new(round as u64);
    let (mut candidate, mut modulus) = (Poly::zero(), Int::from(1));
    for field in large_primes().skip(round) {
        let image = schedule.image(field, divisor, &mut random)?;
        let inverse = field.inverse(field.residue(&modulus));
        let digits = (image - &candidate)
            .map_numbers(|c| field.to_int(field.mul(field.residue(c), inverse)));
        candidate += digits.scale(&modulus);
        modulus *= Int::from(field.prime());
        if candidate.max_bits() + 8 < modulus.bits()
            && let Some(found) = confirm(&candidate)
        {
            return Some(found);
        }
        if digits.is_zero() || modulus.bits() > most_bits {
            break;
        }
    }
    None
}
