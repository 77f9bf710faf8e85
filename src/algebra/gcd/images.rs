//! Images of a gcd in two variables, by dense interpolation (Brown, "On Euclid's algorithm and the
//! computation of polynomial greatest common divisors").

use crate::algebra::random::Random;
use crate::algebra::univariate::modular::{Field, Residues};
use crate::algebra::zippel::{self, Divisor, Plane};
use crate::algebra::{Poly, Var, budget};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Gcd,
    /// The first input divided by the gcd.
    Cofactor,
}

/// The multiple of a part whose leading coefficient in x is the third input.
pub(super) struct CommonPart<'a> {
    pub inputs: [&'a Poly; 3],
    pub x: Var,
    /// Those in x of the gcd and of the first input.
    pub degrees: [usize; 2],
    pub part: Part,
}

impl CommonPart<'_> {
    /// From the inputs' images in x alone, unless the point is unlucky.
    fn image(&self, field: Field, [a, b, lead]: [Residues; 3]) -> Option<Residues> {
        let common = field.gcd(&a, &b);
        if common.len() != self.degrees[0] + 1 || a.len() != self.degrees[1] + 1 {
            return None;
        }
        let monic = match self.part {
            Part::Gcd => common,
            Part::Cofactor => field.monic(&field.div_rem(&a, &common).0),
        };
        Some(field.scale(&monic, *lead.first()?))
    }
}

impl Divisor for CommonPart<'_> {
    fn start(&self, field: Field, random: &mut Random) -> Option<(Vec<u64>, Residues)> {
        let last = self.inputs.iter().filter_map(|p| p.max_var()).max()?;
        let base: Vec<u64> = (0..=last).map(|_| zippel::random_unit(field, random)).collect();
        let images = self.inputs.map(|p| {
            let mut values = zippel::residues(field, p);
            for v in p.vars().into_iter().filter(|&v| v != self.x) {
                zippel::weigh(field, p, v, base[v], &mut values);
            }
            zippel::collect(field, p, self.x, &values)
        });
        let start = self.image(field, images)?;
        Some((base, start))
    }

    /// Newton's interpolation, until a random point brings nothing new.
    fn extend(
        &self,
        field: Field,
        inputs: &[Plane],
        base: u64,
        known: &[u64],
        random: &mut Random,
    ) -> Option<Plane> {
        let mut plane = vec![known.to_vec()];
        let mut vanishing = vec![field.neg(base), 1];
        while plane.len() < inputs[0].len() + inputs[2].len() - 1 {
            let y = zippel::random_unit(field, random);
            let image = self.image(field, [0, 1, 2].map(|i| zippel::line(field, &inputs[i], y)))?;
            let error = field.difference(&image, &zippel::line(field, &plane, y));
            if error.is_empty() {
                break;
            }
            let scale = Some(field.evaluate(&vanishing, y)).filter(|&scale| scale != 0)?;
            let error = field.scale(&error, field.inverse(scale));
            budget::spend(3 * (vanishing.len() * error.len()) as u64);
            plane.push(vec![0; known.len()]);
            for (row, &factor) in plane.iter_mut().zip(&vanishing) {
                row.iter_mut()
                    .zip(&error)
                    .for_each(|(c, &e)| *c = field.add(*c, field.mul(e, factor)));
            }
            vanishing = field.product(&vanishing, &[field.neg(y), 1]);
        }
        Some(plane)
    }
}
