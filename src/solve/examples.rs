//! The simplest point found so far for each outcome. A point proves that its outcome occurs.

use num_traits::Signed;

use super::problem::Problem;
use crate::algebra::budget::spend;
use crate::algebra::random::Random;
use crate::algebra::{Int, Poly, Rat, Var};
use crate::method::outcome::Outcome;
use crate::region::{Coordinate, Diagram, Point, Stack};

/// Orders points, the simplest first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Height {
    /// Of the number field; 0 if all values are fractions.
    degree: usize,
    irrationals: usize,
    has_fraction: bool,
    size: Int,
}

pub struct Examples {
    /// Tells the outcome at a point faster than root isolation does.
    pub diagram: Option<Diagram<Outcome>>,
    /// Those of the diagram, or without one those met so far. An outcome's number is its place here.
    pub outcomes: Vec<Outcome>,
    best: Vec<Option<(Height, Point)>>,
    parameters: Vec<Var>,
}

impl Examples {
    pub fn new(problem: &Problem<'_>, diagram: Option<Diagram<Outcome>>) -> Self {
        let outcomes = diagram.as_ref().map_or(Vec::new(), |diagram| diagram.values().to_vec());
        Self {
            diagram,
            best: vec![None; outcomes.len()],
            outcomes,
            parameters: problem.parameters(),
        }
    }

    /// Takes a diagram that came after the first examples.
    pub fn adopt(&mut self, diagram: Diagram<Outcome>) {
        for outcome in diagram.values() {
            self.number(outcome);
        }
        self.diagram = Some(diagram);
    }

    pub fn number(&mut self, outcome: &Outcome) -> usize {
        self.outcomes.iter().position(|known| known == outcome).unwrap_or_else(|| {
            self.outcomes.push(outcome.clone());
            self.best.push(None);
            self.outcomes.len() - 1
        })
    }

    pub fn point(&self, outcome: usize) -> Option<&Point> {
        self.best[outcome].as_ref().map(|(_, point)| point)
    }

    /// Whether the outcome has an example in fractions.
    pub fn is_rational(&self, outcome: usize) -> bool {
        self.best[outcome].as_ref().is_some_and(|(height, _)| height.irrationals == 0)
    }

    /// Whether the outcome has an example in integers.
    pub fn is_integral(&self, outcome: usize) -> bool {
        self.is_rational(outcome)
            && self.best[outcome].as_ref().is_some_and(|(height, _)| !height.has_fraction)
    }

    fn height(&self, point: &Point) -> Height {
        let mut height = Height::default();
        for &var in &self.parameters {
            match point.get(var).and_then(Coordinate::rational) {
                Some(value) => {
                    height.has_fraction |= !value.is_integer();
                    height.size += value.numer().abs() + value.denom();
                }
                None => height.irrationals += 1,
            }
        }
        if height.irrationals > 0 {
            height.degree = point.degree();
        }
        height
    }

    /// Keeps a point that is known to have this outcome, if it is the simplest so far.
    pub fn keep(&mut self, outcome: usize, point: Point) {
        let height = self.height(&point);
        if self.best[outcome].as_ref().is_none_or(|(best, _)| height < *best) {
            self.best[outcome] = Some((height, point));
        }
    }

    /// Finds the outcome at a point, unless the assumptions fail there, and keeps the point.
    pub fn offer(&mut self, problem: &mut Problem<'_>, point: Point) -> Option<usize> {
        spend(500);
        if !problem.admits(&point) {
            return None;
        }
        let outcome = match &self.diagram {
            Some(diagram) => {
                let found = diagram.at(|factor| point.sign(problem.basis.polynomial(factor)));
                found.expect("a point has signs that were proved impossible").clone()
            }
            None => problem.outcome_at(&point),
        };
        let outcome = self.number(&outcome);
        self.keep(outcome, point);
        Some(outcome)
    }

    fn at(&self, problem: &Problem<'_>, values: impl IntoIterator<Item = Rat>) -> Point {
        let put =
            |point: Point, (&var, value): (&Var, Rat)| point.with(var, Coordinate::Rational(value));
        self.parameters.iter().zip(values).fold(problem.basis.constants().clone(), put)
    }

    /// Tries `most` integer points by ascending sum of sizes, then as many at random, until every
    /// `wanted` outcome has one.
    pub fn try_small_points(&mut self, problem: &mut Problem<'_>, wanted: &[usize], most: usize) {
        let count = self.parameters.len();
        let mut random = Random::new(1);
        let mut shells = (0..).flat_map(|size| shell(count, size, most));
        for tried in 0..2 * most {
            if wanted.iter().all(|&outcome| self.is_integral(outcome)) && tried >= most {
                break;
            }
            let values = shells.next().filter(|_| tried < most).unwrap_or_else(|| {
                let mut value = || {
                    let range = [2, 4, 10, 10, 30, 200][random.below(6)];
                    random.between(-range, range)
                };
                (0..count).map(|_| value()).collect()
            });
            let point = self.at(problem, values.into_iter().map(|value| Int::from(value).into()));
            let height = self.height(&point);
            let may_improve = |&outcome: &usize| {
                self.best[outcome].as_ref().is_none_or(|(best, _)| height < *best)
            };
            if wanted.iter().any(may_improve) {
                self.offer(problem, point);
            } else if tried < most {
                break;
            }
        }
    }

    /// Fixes all parameters but one at random, and tries every cell that `polys` cut from that line.
    pub fn try_a_line(
        &mut self,
        problem: &mut Problem<'_>,
        polys: &[Poly],
        random: &mut Random,
        height: i64,
    ) {
        let free = self.parameters[random.below(self.parameters.len())];
        let fix =
            |point: Point, &var: &Var| point.with(var, random.between(-height, height).into());
        let base = self
            .parameters
            .iter()
            .filter(|&&var| var != free)
            .fold(problem.basis.constants().clone(), fix);
        let stack = Stack::new(&base, free, polys);
        for cell in 0..=2 * stack.sections.len() {
            self.offer(problem, stack.sample(cell));
        }
    }

    /// Scales each rational example, as far as homogeneity allows, towards small integers.
    pub fn rescale(&mut self, problem: &mut Problem<'_>) {
        let scalings = problem.scalings();
        for (outcome, weights) in
            (0..self.outcomes.len()).flat_map(|k| scalings.iter().map(move |w| (k, w)))
        {
            for prime in [2, 3, 5, 7, 11, 13] {
                for factor in
                    [Rat::from(Int::from(prime)), Rat::new(Int::from(1), Int::from(prime))]
                {
                    while self.scale(problem, outcome, weights, &factor) {}
                }
            }
        }
    }

    /// Whether scaling by `factor` gave a simpler example. Smaller denominators count as progress.
    fn scale(
        &mut self,
        problem: &mut Problem<'_>,
        outcome: usize,
        weights: &[i64],
        factor: &Rat,
    ) -> bool {
        let Some((height, point)) =
            self.best[outcome].clone().filter(|(height, _)| height.irrationals == 0)
        else {
            return false;
        };
        let values: Vec<Rat> =
            self.parameters.iter().filter_map(|&var| point.get(var)?.rational().cloned()).collect();
        let power = |weight: i64| {
            Rat::new(
                factor.numer().pow(weight.unsigned_abs() as u32),
                factor.denom().pow(weight.unsigned_abs() as u32),
            )
        };
        if weights.iter().any(|weight| weight.abs() > 200) {
            return false;
        }
        let scaled = values
            .iter()
            .zip(weights)
            .map(|(v, &w)| if w < 0 { v / power(w) } else { v * power(w) });
        let scaled: Vec<Rat> = scaled.collect();
        let denominators =
            |values: &[Rat]| values.iter().fold(Int::from(1), |product, v| product * v.denom());
        let point = self.at(problem, scaled.iter().cloned());
        let progress =
            (denominators(&scaled), self.height(&point)) < (denominators(&values), height);
        let is_better = progress && self.offer(problem, point.clone()) == Some(outcome);
        if is_better {
            self.best[outcome] = Some((self.height(&point), point));
        }
        is_better
    }
}

/// Up to `most` integer vectors of this length whose entries' sizes add up to `size`.
fn shell(length: usize, size: i64, most: usize) -> Vec<Vec<i64>> {
    if length == 0 {
        return if size == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let lasts = (0..=size).flat_map(|k| [k, -k]).skip(1);
    let with = |last: i64| {
        shell(length - 1, size - last.abs(), most)
            .into_iter()
            .map(move |rest| [rest, vec![last]].concat())
    };
    lasts.flat_map(with).take(most).collect()
}
