//! Arithmetic modulo a prime that fits a machine word.

mod coprime;
mod field;
mod polynomial;
mod remainders;
mod split;

pub use coprime::are_seen_coprime;
pub use field::{Field, Sum, large_primes, small_primes};
pub use polynomial::Residues;
pub use remainders::Lifted;

use super::UPoly;
use crate::algebra::budget;

/// Whether a small prime proves that `p` has no rational root, by leaving it no root at all.
pub fn lacks_rational_roots(p: &UPoly) -> bool {
    let usable = small_primes().filter(|field| field.residue(p.leading()) != 0);
    usable.take(12).any(|field| {
        let image = field.image(p);
        budget::spend(4 * field.prime() * image.len() as u64);
        (0..field.prime()).all(|x| field.evaluate(&image, x) != 0)
    })
}
