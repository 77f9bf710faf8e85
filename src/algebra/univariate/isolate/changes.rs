//! Roots from changes of sign alone. Once the changes among some points come within one of a bound on
//! the number of roots, each holds one root and there is no other. A sign costs far less than a
//! bisection of the coefficients, so this pays where the roots are many and well apart.

use super::Post;
use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::bracket::Bracket;
use crate::algebra::univariate::dyadic::Dyadic;
use crate::algebra::univariate::grid::{LANES, OnGrid};
use crate::algebra::{Sign, budget};
use num_traits::ToPrimitive;
use std::iter::successors;

/// The search ends with this many points for each root that it looks for.
const POINTS_PER_ROOT: usize = 3;

/// Or with this many for each change that it has seen, and for two more.
const POINTS_PER_CHANGE: usize = 16;

/// Points times the degree, from which a round uses all cores.
const PARALLEL_WORK: usize = 1 << 14;

/// An interval of several octaves starts with at most so many points, each below the last by one such
/// part of it.
const FIRST_POINTS: usize = 32;
const FIRST_STEP: u64 = 5;

pub struct Search {
    polynomial: OnGrid,
    degree: usize,
    grid: i64,
}

/// A point of the grid with the polynomial's sign there, which is not zero.
#[derive(Clone, Copy)]
pub struct Probe {
    steps: u64,
    sign: Sign,
    /// The size of the value in words, which tells its neighbours what precision they need.
    top: i64,
}

impl Search {
    /// For positive numbers up to `most`.
    pub fn new(p: &UPoly, most: &Dyadic) -> Search {
        let grid = most.magnitude() - 62;
        Search { polynomial: OnGrid::new(p.coefficients(), grid), degree: p.degree(), grid }
    }

    /// Brackets for all roots between two posts, if it can find them. They are simple, and number
    /// at most `most`. The probes ascend, and are kept for a later search.
    pub fn brackets(
        &self,
        [low, high]: [&Post; 2],
        most: usize,
        probes: &mut Vec<Probe>,
    ) -> Option<Vec<Bracket>> {
        // The ends stand at the grid's points just outside, with the signs of the posts.
        let end = |post: &Post, steps: u64| Probe {
            steps,
            sign: post.sign,
            top: self.polynomial.top_of_terms(steps),
        };
        let first = end(low, low.at.in_units(self.grid).to_u64()?);
        let last = end(high, (-(-&high.at).in_units(self.grid)).to_u64()?);
        probes.retain(|probe| first.steps < probe.steps && probe.steps < last.steps);
        if probes.is_empty() && last.steps / 4 > first.steps {
            *probes = self.spread(first.steps, last.steps, FIRST_POINTS.min(most))?;
        }
        loop {
            budget::spend(500 + 20 * probes.len() as u64);
            let row = [&[first], &probes[..], &[last]].concat();
            let changes: Vec<&[Probe]> = row.windows(2).filter(|gap| changes_sign(gap)).collect();
            if changes.len() + 2 > most {
                let post = |probe: &Probe| match probe.steps {
                    steps if steps == first.steps => low.clone(),
                    steps if steps == last.steps => high.clone(),
                    steps => Post { at: Dyadic::new(steps.into(), self.grid), sign: probe.sign },
                };
                return changes.iter().map(|gap| post(&gap[0]).bracket(&post(&gap[1]))).collect();
            }
            let room = (POINTS_PER_ROOT * most).min(POINTS_PER_CHANGE * (changes.len() + 2));
            // Evenly spread roots would be found by now.
            let favours_ends = 4 * probes.len() > 5 * most;
            let gaps = longest(&row, &changes, favours_ends)
                .into_iter()
                .take(room.saturating_sub(probes.len()));
            let new = self.probed(&gaps.map(middle).collect::<Option<Vec<_>>>()?)?;
            new.first()?;
            probes.extend(new);
            probes.sort_by_key(|probe| probe.steps);
        }
    }

    /// Up to `count` probes strictly between two points, in equal ratios from the upper one down.
    fn spread(&self, low: u64, high: u64, count: usize) -> Option<Vec<Probe>> {
        let lower = |steps: &u64| Some(steps - steps / FIRST_STEP - 1).filter(|&own| own > low);
        let sized = |steps: u64| (steps, self.polynomial.top_of_terms(steps));
        let mut points: Vec<_> = successors(lower(&high), lower).take(count).map(sized).collect();
        points.reverse();
        self.probed(&points)
    }

    /// At some points, each with a guess at the size of its value. `None` if one is too near a root.
    fn probed(&self, points: &[(u64, i64)]) -> Option<Vec<Probe>> {
        let probes = |own: &[(u64, i64)]| {
            let lanes = std::array::from_fn(|lane| own[lane.min(own.len() - 1)].0);
            let top = own.iter().map(|&(_, top)| top).min()?;
            (1..9).find_map(|k| {
                let signs = self.polynomial.signs(lanes, top - (1 << k));
                let probe = |(&(steps, _), found): (&(u64, i64), Option<(Sign, i64)>)| {
                    found.map(|(sign, top)| Probe { steps, sign, top })
                };
                own.iter().zip(signs).map(probe).collect::<Option<Vec<_>>>()
            })
        };
        let all = match points.len() * self.degree >= PARALLEL_WORK {
            true => budget::parallel(points.chunks(LANES).collect(), probes),
            false => points.chunks(LANES).map(probes).collect(),
        };
        Some(all.into_iter().collect::<Option<Vec<_>>>()?.concat())
    }
}

/// A point a little off the middle, since short numbers are often roots, with a guess at its size.
fn middle(gap: &[Probe]) -> Option<(u64, i64)> {
    let length = Some(gap[1].steps - gap[0].steps).filter(|&length| length > 1)?;
    Some((gap[0].steps + length / 2 + length / 811, gap[0].top.min(gap[1].top)))
}

fn changes_sign(gap: &[Probe]) -> bool {
    gap[0].sign != gap[1].sign
}

/// The gaps that most likely hide roots: the longest, among the changes or near them. One with a
/// change would have to hold three, and any other two. The roots of orthogonal polynomials crowd
/// at the ends, so a gap can be measured against the square root of its distance from them.
fn longest<'a>(row: &'a [Probe], changes: &[&[Probe]], favours_ends: bool) -> Vec<&'a [Probe]> {
    let (from, to) = match changes {
        [first, .., last] => (first[0].steps, last[1].steps),
        _ => (row[0].steps, row[row.len() - 1].steps),
    };
    let margin = (to - from) / 16;
    let is_near = |gap: &&[Probe]| gap[1].steps + margin >= from && gap[0].steps <= to + margin;
    let room = |gap: &[Probe]| {
        let length = gap[1].steps - gap[0].steps;
        let inward = gap[0].steps.abs_diff(from).min(gap[1].steps.abs_diff(to)) + length;
        let own = if favours_ends { length / (1 + (inward >> 20).isqrt()) } else { length };
        own / (2 + u64::from(changes_sign(gap)))
    };
    let most = row.windows(2).filter(is_near).map(room).max().unwrap_or(0);
    row.windows(2).filter(is_near).filter(|gap| room(gap) > most - most / 4).collect()
}
