//! Sparse interpolation of a divisor from its images in two variables.
//!
//! The method is Zippel's, "Probabilistic algorithms for sparse polynomials": bring in one variable
//! after another, and assume that a term which was absent stays absent. It serves for gcds, and for
//! factors as in Chen and Monagan, "The complexity and parallel implementation of two sparse
//! multivariate Hensel lifting algorithms for polynomial factorization". The assumption can fail,
//! so a result is only a candidate until a division has confirmed it.

mod vandermonde;

use super::random::Random;
use super::univariate::modular::{Field, Residues, large_primes};
use super::{Int, Poly, Var, budget};

/// A polynomial in x and y over a prime field: for each power of y, the coefficients in x. The
/// rows have one length, and may end in zeros.
pub type Plane = Vec<Vec<u64>>;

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

/// Looks for the unknown, which divides a product of inputs, until `confirm` takes a candidate.
///
/// None means that a choice was unlucky; another `round` makes other choices.
pub fn search<T>(
    divisor: &impl Divisor,
    inputs: &[&Poly],
    x: Var,
    round: usize,
    confirm: impl Fn(&Poly) -> Option<T>,
) -> Option<T> {
    // Mignotte's bound on a divisor, generously.
    let length =
        |p: &&Poly| p.max_bits() + 64 + 2 * p.degrees().into_iter().map(u64::from).sum::<u64>();
    let most_bits = 2 * inputs.iter().map(length).sum::<u64>();
    let mut random = Random::new(round as u64);
    let (mut candidate, mut modulus) = (Poly::zero(), Int::from(1));
    for field in large_primes().skip(round) {
        let image = image(field, divisor, inputs, x, &mut random)?;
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

/// The terms that multiply one power of x.
#[derive(Default)]
struct Row {
    /// Exponents by variable.
    monomials: Vec<Vec<u32>>,
    coefficients: Vec<u64>,
}

/// Values of terms at the points β, β², β³, ….
struct Orbit {
    values: Vec<u64>,
    ratios: Vec<u64>,
}

impl Orbit {
    fn advance(&mut self, field: Field) -> &[u64] {
        budget::spend(5 * self.values.len() as u64);
        self.values.iter_mut().zip(&self.ratios).for_each(|(c, &ratio)| *c = field.mul(*c, ratio));
        &self.values
    }
}

/// The unknown modulo one prime.
fn image(
    field: Field,
    divisor: &impl Divisor,
    inputs: &[&Poly],
    x: Var,
    random: &mut Random,
) -> Option<Poly> {
    let (base, start) = divisor.start(field, random)?;
    let row = |(e, &c): (usize, &u64)| {
        let mut monomial = vec![0; base.len()];
        monomial[x] = e as u32;
        if c == 0 {
            Row::default()
        } else {
            Row { monomials: vec![monomial], coefficients: vec![c] }
        }
    };
    let mut rows: Vec<Row> = start.iter().enumerate().map(row).collect();
    // The last stages need the most points, so they get the variables of lowest degree.
    let mut vars: Vec<Var> =
        (0..base.len()).filter(|&y| y != x && inputs.iter().any(|p| p.has(y))).collect();
    vars.sort_by_cached_key(|&y| std::cmp::Reverse(inputs[0].degree(y)));
    for stage in 0..vars.len() {
        let point: Vec<(Var, u64)> =
            vars[..stage].iter().map(|&v| (v, random_unit(field, random))).collect();
        let orbit = |p: &&Poly| {
            let (mut values, mut ratios) = (residues(field, p), vec![1; p.len()]);
            vars[stage + 1..].iter().for_each(|&v| weigh(field, p, v, base[v], &mut values));
            point.iter().for_each(|&(v, value)| weigh(field, p, v, value, &mut ratios));
            Orbit { values, ratios }
        };
        let mut orbits: Vec<Orbit> = inputs.iter().map(orbit).collect();
        let y = vars[stage];
        let shapes: Vec<_> = inputs.iter().map(|p| (p.degree(x) + 1, p.degree(y) + 1)).collect();
        let node = |monomial: &Vec<u32>| {
            budget::spend(30 * point.len() as u64);
            point
                .iter()
                .fold(1, |node, &(v, value)| field.mul(node, field.pow(value, monomial[v].into())))
        };
        let orbit = |row: &Row| Orbit {
            values: row.coefficients.clone(),
            ratios: row.monomials.iter().map(node).collect(),
        };
        let mut known: Vec<Orbit> = rows.iter().map(orbit).collect();
        // One point more than there are unknowns shows whether terms were missed.
        let points = rows.iter().map(|row| row.monomials.len()).max()? + stage.min(1);
        let mut planes = Vec::with_capacity(points);
        for _ in 0..points {
            let images = inputs.iter().zip(&mut orbits).zip(&shapes);
            let images: Vec<Plane> = images
                .map(|((p, orbit), &shape)| plane(field, p, [x, y], shape, orbit.advance(field)))
                .collect();
            let sum = |orbit: &mut Orbit| {
                orbit.advance(field).iter().fold(0, |sum, &c| field.add(sum, c))
            };
            let at_base: Vec<u64> = known.iter_mut().map(sum).collect();
            at_base.last().filter(|&&lead| lead != 0)?;
            planes.push(divisor.extend(field, &images, base[y], &at_base, random)?);
        }
        for (e, (row, orbit)) in rows.iter_mut().zip(&known).enumerate() {
            *row = row.extended(field, &orbit.ratios, &planes, e, y)?;
        }
    }
    let terms = rows.into_iter().flat_map(|row| row.monomials.into_iter().zip(row.coefficients));
    Some(Poly::from_terms(terms.map(|(monomial, c)| (monomial, field.to_int(c)))))
}

fn plane(field: Field, p: &Poly, [x, y]: [Var; 2], shape: (usize, usize), values: &[u64]) -> Plane {
    budget::reserve(shape.0.saturating_mul(shape.1).saturating_mul(8));
    budget::spend(((shape.0 + 20) as u64).saturating_mul(shape.1 as u64));
    let mut plane = vec![vec![0; shape.0]; shape.1];
    for ((e, d), &value) in p.exponents(x).zip(p.exponents(y)).zip(values) {
        let sum = &mut plane[d as usize][e as usize];
        *sum = field.add(*sum, value);
    }
    plane
}

impl Row {
    /// The row of x^e with y brought in, from the images at the powers of the point.
    fn extended(
        &self,
        field: Field,
        nodes: &[u64],
        planes: &[Plane],
        e: usize,
        y: Var,
    ) -> Option<Row> {
        let height = planes.iter().map(Vec::len).max()?;
        let series = |d: usize| {
            let values = planes.iter().take(nodes.len() + 1);
            values.map(|plane| plane.get(d).map_or(0, |row| row[e])).collect()
        };
        let series: Vec<Vec<u64>> = (0..height).map(series).collect();
        let mut row = Row::default();
        vandermonde::solve(field, nodes, &series, |place, d, c| {
            let mut monomial = self.monomials[place].clone();
            monomial[y] = d as u32;
            row.monomials.push(monomial);
            row.coefficients.push(c);
        })?;
        Some(row)
    }
}
