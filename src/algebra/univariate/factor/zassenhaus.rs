//! Zassenhaus' algorithm: factors modulo a prime, lifted and recombined.

use super::hensel;
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::modular::{Field, Residues, small_primes};
use crate::algebra::{Int, budget};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

/// Bits of the modulus beyond the bound on factors; they make the test of traces sharp.
const SPARE_BITS: u64 = 40;

/// The irreducible factors of a square-free, normalized polynomial with p(0) ≠ 0.
pub fn factors(p: &UPoly) -> Vec<UPoly> {
    let Some(Survey { field, blocks, degrees }) = survey(p) else { return vec![p.clone()] };
    let split = |(block, degree)| field.equal_degrees(block, degree);
    let modular = blocks.into_iter().flat_map(split).collect();
    // Mignotte: a factor scaled to the leading coefficient of p has coefficients below 2^n ‖p‖.
    let norm_bits = p.max_bits() + u64::from(p.degree().ilog2()) + 1;
    let (lifted, modulus) =
        hensel::lift(p, field, modular, norm_bits + p.degree() as u64 + SPARE_BITS);
    let piece = |factor: UPoly| {
        let trace = (p.leading() * &factor.coefficients()[factor.degree() - 1]).mod_floor(&modulus);
        let trace = ((trace << 64) / &modulus).to_u64().expect("a fraction below 1");
        Piece { factor, trace }
    };
    let pieces = lifted.into_iter().map(piece).collect();
    Search { rest: p.clone(), lead: p.leading().clone(), modulus, degrees, pieces }.run()
}

/// The prime with the fewest factors among those tried.
struct Survey {
    field: Field,
    blocks: Vec<(Residues, usize)>,
    /// Whether a factor of each degree is possible modulo all the primes tried.
    degrees: Vec<bool>,
}

/// `None` if the degrees of the factors modulo some primes prove `p` irreducible.
fn survey(p: &UPoly) -> Option<Survey> {
    let n = p.degree();
    let mut degrees = vec![true; n + 1];
    let mut best = None;
    let mut fewest = usize::MAX;
    let usable = small_primes().filter_map(|field| {
        let image = field.monic(&field.image(p));
        (image.len() > n && field.gcd(&image, &field.derivative(&image)).len() == 1)
            .then_some((field, image))
    });
    for (tried, (field, image)) in usable.enumerate() {
        let blocks = field.distinct_degrees(&image);
        let (mut sums, mut count) = (vec![false; n + 1], 0);
        sums[0] = true;
        for (block, degree) in &blocks {
            for _ in 0..(block.len() - 1) / degree {
                (*degree..=n).rev().for_each(|k| sums[k] |= sums[k - degree]);
                count += 1;
            }
        }
        degrees.iter_mut().zip(sums).for_each(|(possible, here)| *possible &= here);
        if !degrees[1..n].contains(&true) {
            return None;
        }
        if count < fewest {
            (best, fewest) = (Some((field, blocks)), count);
        }
        if tried >= (3 + fewest / 2).min(20) || fewest == n && tried >= 3 {
            break;
        }
    }
    best.map(|(field, blocks)| Survey { field, blocks, degrees })
}

/// A lifted factor.
struct Piece {
    factor: UPoly,
    /// Its second coefficient times the leading one of p, in units of 2^-64 of the modulus.
    trace: u64,
}

/// The search for sets of pieces whose products are true factors.
struct Search {
    rest: UPoly,
    lead: Int,
    modulus: Int,
    degrees: Vec<bool>,
    pieces: Vec<Piece>,
}

impl Search {
    fn run(mut self) -> Vec<UPoly> {
        let (mut factors, mut size) = (Vec::new(), 1);
        while 2 * size <= self.pieces.len() {
            let mut chosen = Vec::new();
            let Some((factor, rest)) = self.complete(&mut chosen, size, 0, 0) else {
                size += 1;
                continue;
            };
            for &index in chosen.iter().rev() {
                self.pieces.remove(index);
            }
            factors.push(factor);
            self.rest = rest;
        }
        factors.push(self.rest);
        factors
    }

    /// Adds `missing` later pieces to `chosen` so that they make a factor; gives it and the rest.
    fn complete(
        &self,
        chosen: &mut Vec<usize>,
        missing: usize,
        degree: usize,
        trace: u64,
    ) -> Option<(UPoly, UPoly)> {
        budget::spend(8);
        if missing == 0 {
            // A true factor's trace is under 2^-SPARE_BITS of the modulus; each piece's was cut.
            let slack = (1 << (64 - SPARE_BITS)) + chosen.len() as u64;
            let plausible = self.degrees[degree] && (trace as i64).unsigned_abs() <= slack;
            return plausible.then(|| self.divide_by(chosen)).flatten();
        }
        for index in chosen.last().map_or(0, |last| last + 1)..=self.pieces.len() - missing {
            let piece = &self.pieces[index];
            chosen.push(index);
            let (degree, trace) = (degree + piece.factor.degree(), trace.wrapping_add(piece.trace));
            if let Some(found) = self.complete(chosen, missing - 1, degree, trace) {
                return Some(found);
            }
            chosen.pop();
        }
        None
    }

    fn divide_by(&self, chosen: &[usize]) -> Option<(UPoly, UPoly)> {
        let half = &self.modulus >> 1;
        let balanced = |c: &Int| (c + &half).mod_floor(&self.modulus) - &half;
        let factors = || chosen.iter().map(|&index| &self.pieces[index].factor);
        let constant =
            factors().fold(self.lead.clone(), |c, g| balanced(&(c * &g.coefficients()[0])));
        if constant.is_zero()
            || !(&self.lead * &self.rest.coefficients()[0]).is_multiple_of(&constant)
        {
            return None;
        }
        let times = |product: UPoly, factor| {
            UPoly::new((&product * factor).coefficients().iter().map(balanced).collect())
        };
        let factor = factors().fold(UPoly::new(vec![self.lead.clone()]), times).normalized();
        self.rest.div_exact(&factor).map(|rest| (factor, rest))
    }
}
