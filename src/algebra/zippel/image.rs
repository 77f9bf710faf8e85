//! The unknown modulo one prime, a variable at a time.

use super::terms::{Orbit, random_unit, residues, weigh};
use super::{Divisor, Field, Plane, Poly, Random, Var, budget, vandermonde};
use crate::algebra::grading::Grading;

/// The order in which the variables are brought in.
pub(super) struct Schedule<'a> {
    inputs: &'a [&'a Poly],
    lead: &'a Poly,
    /// x, then the others.
    vars: Vec<Var>,
    /// A divisor of homogeneous polynomials is homogeneous, so dependent variables need no stage.
    gradings: Vec<Grading>,
    stages: Vec<Var>,
}

/// The terms that multiply one power of x.
#[derive(Default)]
struct Row {
    /// Exponents by variable.
    monomials: Vec<Vec<u32>>,
    coefficients: Vec<u64>,
}

impl<'a> Schedule<'a> {
    pub fn new(inputs: &'a [&'a Poly], x: Var, lead: &'a Poly) -> Schedule<'a> {
        let mut vars: Vec<Var> = inputs.iter().flat_map(|p| p.vars()).collect();
        vars.sort_by_key(|&y| (y != x, inputs[0].degree(y), y));
        vars.dedup();
        let gradings = Grading::basis(inputs, &vars);
        // The last stages need the most points, so they get the variables of lowest degree.
        let stages = Grading::free(&gradings, &vars).rev().collect();
        Schedule { inputs, lead, vars, gradings, stages }
    }

    pub fn image(&self, field: Field, divisor: &impl Divisor, random: &mut Random) -> Option<Poly> {
        let (base, start) = divisor.start(field, random)?;
        let row = |(e, &c): (usize, &u64)| {
            let mut monomial = vec![0; base.len()];
            monomial[self.vars[0]] = e as u32;
            match c {
                0 => Row::default(),
                c => Row { monomials: vec![monomial], coefficients: vec![c] },
            }
        };
        let mut rows: Vec<Row> = start.iter().enumerate().map(row).collect();
        for stage in 0..self.stages.len() {
            rows = self.bring_in(stage, &rows, field, divisor, &base, random)?;
        }
        let mut terms: Vec<_> = rows
            .into_iter()
            .flat_map(|row| row.monomials.into_iter().zip(row.coefficients))
            .collect();
        for grading in &self.gradings {
            let (first, _) = self.lead.terms().next()?;
            let weight = grading.degree(self.vars.iter().map(|&v| first.exponent(v)))
                + grading.weights[0] * (start.len() - 1) as i64;
            let y = self.vars[grading.dependent];
            let inverse = field.inverse(base[y]);
            budget::spend(50 * terms.len() as u64);
            for (monomial, c) in &mut terms {
                monomial[y] = grading.complete(weight, self.vars.iter().map(|&v| monomial[v]))?;
                *c = field.mul(*c, field.pow(inverse, monomial[y].into()));
            }
        }
        Some(Poly::from_terms(terms.into_iter().map(|(monomial, c)| (monomial, field.to_int(c)))))
    }

    /// The rows with one more variable, from planes at the powers of a point in the earlier ones.
    fn bring_in(
        &self,
        stage: usize,
        rows: &[Row],
        field: Field,
        divisor: &impl Divisor,
        base: &[u64],
        random: &mut Random,
    ) -> Option<Vec<Row>> {
        let (x, y) = (self.vars[0], self.stages[stage]);
        let point: Vec<_> =
            self.stages[..stage].iter().map(|&v| (v, random_unit(field, random))).collect();
        let orbit = |p: &&Poly| {
            let (mut values, mut ratios) = (residues(field, p), vec![1; p.len()]);
            for &v in self.vars[1..].iter().filter(|v| !self.stages[..=stage].contains(v)) {
                weigh(field, p, v, base[v], &mut values);
            }
            point.iter().for_each(|&(v, value)| weigh(field, p, v, value, &mut ratios));
            let width = p.degree(x) + 1;
            let group = |(e, d)| d as usize * width + e as usize;
            let groups = p.exponents(x).zip(p.exponents(y)).map(group).collect();
            Orbit { values, ratios, groups, count: width.saturating_mul(p.degree(y) + 1) }
        };
        let mut inputs: Vec<Orbit> = self.inputs.iter().map(orbit).collect();
        let node = |monomial: &Vec<u32>| {
            budget::spend(30 * point.len() as u64);
            let powers = point.iter().map(|&(v, value)| field.pow(value, monomial[v].into()));
            powers.fold(1, |node, power| field.mul(node, power))
        };
        let nodes: Vec<Vec<u64>> =
            rows.iter().map(|row| row.monomials.iter().map(node).collect()).collect();
        let mut known = Orbit {
            values: rows.iter().flat_map(|row| &row.coefficients).copied().collect(),
            ratios: nodes.concat(),
            groups: (0..rows.len()).flat_map(|e| std::iter::repeat_n(e, nodes[e].len())).collect(),
            count: rows.len(),
        };
        // One point more than there are unknowns shows whether terms were missed.
        let points = nodes.iter().map(Vec::len).max()? + stage.min(1);
        let mut planes = Vec::with_capacity(points);
        for _ in 0..points {
            let plane = |(p, orbit): (&&Poly, &mut Orbit)| {
                orbit.advance(field).chunks(p.degree(x) + 1).map(<[u64]>::to_vec).collect()
            };
            let images: Vec<Plane> = self.inputs.iter().zip(&mut inputs).map(plane).collect();
            let at_base = Some(known.advance(field)).filter(|sums| sums.last() != Some(&0))?;
            planes.push(divisor.extend(field, &images, base[y], &at_base, random)?);
        }
        (0..rows.len()).map(|e| rows[e].extended(field, &nodes[e], &planes, e, y)).collect()
    }
}

impl Row {
    /// The row of x^e with y brought in.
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
