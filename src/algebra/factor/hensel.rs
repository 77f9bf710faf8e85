//! Hensel lifting of one factor, a variable at a time.

use crate::algebra::gcd::split_content;
use crate::algebra::random::Random;
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::modular::{Field, Residues};
use crate::algebra::zippel::{self, Divisor, Plane, trimmed};
use crate::algebra::{Int, Poly, Var, budget};

/// The factor of `p` with this image in x at the point, and its cofactor.
pub(super) fn lift(
    p: &Poly,
    x: Var,
    point: &[Int],
    image: &UPoly,
    round: usize,
) -> Option<(Poly, Poly)> {
    let lead = p.leading(x);
    let factor = Factor { point, image, lead: lead.value_at(point) };
    zippel::search(&factor, &[p], x, &lead, round, |candidate| {
        let found = split_content(candidate, x).1.normalized();
        let quotient = p.div_exact(&found)?;
        // The proof that it is irreducible rests on its image.
        let own = UPoly::new(found.image(x, point));
        (own.degree() == image.degree() && own.div_exact(image).is_some())
            .then_some((found, quotient))
    })
}

/// The multiple of a factor that has the leading coefficient of the whole.
struct Factor<'a> {
    point: &'a [Int],
    image: &'a UPoly,
    /// The leading coefficient of the whole, at the point.
    lead: Int,
}

/// Taylor's coefficients of a plane at y = base, one by one.
struct Taylor {
    field: Field,
    base: u64,
    rest: Plane,
    done: usize,
}

impl Iterator for Taylor {
    type Item = Vec<u64>;

    /// The remainder of one more division by y - base.
    fn next(&mut self) -> Option<Vec<u64>> {
        let (field, base) = (self.field, self.field.multiplier(self.base));
        let (mut rows, done) = (self.rest.get_mut(self.done..)?.iter_mut().rev(), &mut self.done);
        let mut above = rows.next()?;
        for row in rows {
            budget::spend(4 + 2 * row.len() as u64);
            row.iter_mut()
                .zip(&*above)
                .for_each(|(c, &a)| *c = field.add(*c, field.times(a, base)));
            above = row;
        }
        *done += 1;
        Some(std::mem::take(above))
    }
}

impl Divisor for Factor<'_> {
    fn start(&self, field: Field, _: &mut Random) -> Option<(Vec<u64>, Residues)> {
        let lead = Some(field.residue(&self.lead)).filter(|&lead| lead != 0)?;
        let base = self.point.iter().map(|value| field.residue(value)).collect();
        Some((base, field.scale(&field.monic(&field.image(self.image)), lead)))
    }

    /// Solves f = g h in power series at y = base, with g monic in x. For a true factor, lc(f) g
    /// is a polynomial, so its first zero coefficient is taken for its end.
    fn extend(
        &self,
        field: Field,
        inputs: &[Plane],
        base: u64,
        known: &[u64],
        _: &mut Random,
    ) -> Option<Plane> {
        let plane = &inputs[0];
        let top = plane[0].len() - 1;
        let lead_degree = plane.iter().rposition(|row| row[top] != 0)?;
        let mut series = Taylor { field, base, rest: plane.clone(), done: 0 };
        let first = series.next().filter(|first| first[top] != 0)?;
        let mut leads = vec![first[top]];
        let mut g = vec![field.monic(known)];
        let (cofactor, rest) = field.div_rem(&first, &g[0]);
        let inverse = field.inverse_modulo(&cofactor, &g[0]).filter(|_| rest.is_empty())?;
        let mut h = vec![cofactor];
        let mut scaled = vec![known.to_vec()];
        for k in 1..=plane.len() {
            let f = series.next().unwrap_or_default();
            leads.push(f.get(top).copied().unwrap_or(0));
            let subtract = |error: Residues, i: usize| {
                field.difference(&error, &field.product(&g[i], &h[k - i]))
            };
            let error = (1..k).fold(trimmed(f), subtract);
            let reduced = field.div_rem(&error, &g[0]).1;
            g.push(field.div_rem(&field.product(&reduced, &inverse), &g[0]).1);
            h.push(field.div_rem(&field.difference(&error, &field.product(&g[k], &h[0])), &g[0]).0);
            let coefficient =
                |e| field.dot(leads.iter().zip(g.iter().rev().map(|g| g.get(e).unwrap_or(&0))));
            let next: Vec<u64> = (0..known.len()).map(coefficient).collect();
            if k > lead_degree && next.iter().all(|&c| c == 0) {
                return Some(
                    Taylor { field, base: field.neg(base), rest: scaled, done: 0 }.collect(),
                );
            }
            scaled.push(next);
        }
        None
    }
}
