//! The terms of a polynomial at a point over a prime field.

use super::{Field, Plane, Poly, Random, Residues, Var, budget};

/// The plane at one value of y.
pub fn line(field: Field, plane: &Plane, y: u64) -> Residues {
    budget::spend(30 + 2 * (plane.len() * plane[0].len()) as u64);
    let (y, mut sum) = (field.multiplier(y), vec![0; plane[0].len()]);
    for row in plane.iter().rev() {
        sum.iter_mut().zip(row).for_each(|(sum, &c)| *sum = field.add(field.times(*sum, y), c));
    }
    trimmed(sum)
}

pub fn trimmed(mut a: Vec<u64>) -> Residues {
    while a.pop_if(|c| *c == 0).is_some() {}
    a
}

pub fn random_unit(field: Field, random: &mut Random) -> u64 {
    1 + random.word() % (field.prime() - 1)
}

/// The coefficients of `p` in the field.
pub fn residues(field: Field, p: &Poly) -> Vec<u64> {
    p.numbers().iter().map(|c| field.residue(c)).collect()
}

/// Multiplies the value that belongs to each term of `p` by `base` to its exponent of `v`.
pub fn weigh(field: Field, p: &Poly, v: Var, base: u64, values: &mut [u64]) {
    let degree = p.degree(v);
    budget::spend(4 * p.len() as u64);
    if degree > 8 * p.len() {
        let power = |e: u32| field.pow(base, e.into());
        values.iter_mut().zip(p.exponents(v)).for_each(|(c, e)| *c = field.mul(*c, power(e)));
    } else if degree > 0 {
        let powers = std::iter::successors(Some(1), |&power| Some(field.mul(power, base)));
        let powers: Vec<u64> = powers.take(degree + 1).collect();
        let terms = values.iter_mut().zip(p.exponents(v));
        terms.for_each(|(c, e)| *c = field.mul(*c, powers[e as usize]));
    }
}

/// The values of the terms of `p`, summed by their exponents of `v`.
pub fn collect(field: Field, p: &Poly, v: Var, values: &[u64]) -> Residues {
    let length = p.degree(v) + 1;
    budget::reserve(8 * length);
    budget::spend((3 * p.len() + length) as u64);
    let mut sums = vec![0; length];
    for (e, &value) in p.exponents(v).zip(values) {
        sums[e as usize] = field.add(sums[e as usize], value);
    }
    trimmed(sums)
}

/// The values of terms at the points β, β², β³, …, summed in groups.
pub(super) struct Orbit {
    pub values: Vec<u64>,
    pub ratios: Vec<u64>,
    pub groups: Vec<usize>,
    pub count: usize,
}

impl Orbit {
    /// The sums at the next point.
    pub fn advance(&mut self, field: Field) -> Vec<u64> {
        budget::reserve(self.count.saturating_mul(16));
        budget::spend((4 * self.values.len()).saturating_add(self.count) as u64);
        let mut sums = vec![0; self.count];
        for ((value, &ratio), &group) in self.values.iter_mut().zip(&self.ratios).zip(&self.groups)
        {
            *value = field.mul(*value, ratio);
            sums[group] = field.add(sums[group], *value);
        }
        sums
    }
}
