//! Root isolation by Descartes' rule of signs, with Newton steps at clusters (Sagraloff, "When
//! Newton meets Descartes"). Fixed point does the bisections, and exact arithmetic stands behind it.

use super::Post;
use super::bernstein::Bernstein;
use super::changes::{Probe, Search};
use crate::algebra::univariate::bracket::{Bracket, middle, spans_scales};
use crate::algebra::univariate::dyadic::Dyadic;
use crate::algebra::univariate::words::taylor_shift;
use crate::algebra::univariate::{UPoly, variations};
use crate::algebra::{Int, Sign, budget};
use num_traits::One;

/// After this many bisections that separate nothing, the roots are taken for a cluster.
const STALLS: i64 = 8;

/// An interval of more octaves than this is cut by its exponents, and not in fixed point.
const OCTAVES: i64 = 12;

/// Intervals times the squared degree, from which a level of the search uses all cores.
const PARALLEL_WORK: usize = 1 << 21;

/// The degree, and the bound on the roots, from which changes of sign are looked for first.
const SEARCH_DEGREE: usize = 64;
const SEARCH_ROOTS: usize = 4;

/// An interval that may hold roots.
struct Node {
    low: Post,
    high: Post,
    /// Descartes' bound on the number of roots: it errs by an even number.
    variations: usize,
    /// `None` where the interval will not be cut at its exact middle.
    coefficients: Option<Bernstein>,
    /// The bits that a Newton step may try to gain. Below 1, it counts the stalls up instead.
    gain: i64,
    /// Those of the intervals that it was cut from.
    probes: Vec<Probe>,
}

/// Brackets for the roots of a square-free polynomial in some positive intervals, in no order. The
/// intervals ascend, and hold at most `most` roots.
pub fn isolate(p: &UPoly, intervals: Vec<(Post, Post)>, most: usize) -> Vec<Bracket> {
    let is_searched = p.degree() >= SEARCH_DEGREE && most >= SEARCH_ROOTS;
    let search = intervals.last().filter(|_| is_searched).map(|last| Search::new(p, &last.1.at));
    let (mut brackets, mut probes) = (Vec::new(), Vec::new());
    if let (Some(search), [(low, high)]) = (&search, &intervals[..])
        && let Some(all) = search.brackets([low, high], most, &mut probes)
    {
        return all;
    }
    let mut level = each(p, intervals, |(low, high)| Node::new(p, low, high));
    level.iter_mut().for_each(|node| node.probes.clone_from(&probes));
    while !level.is_empty() {
        let (settled, open): (Vec<_>, _) = level.into_iter().partition(|node| node.variations <= 1);
        brackets.extend(settled.iter().filter_map(|node| node.low.bracket(&node.high)));
        let step = |mut node: Node| match search.as_ref().and_then(|own| node.searched(own)) {
            Some(found) => (found, Vec::new()),
            None => (
                Vec::new(),
                node.newton_step(p).map_or_else(|| node.bisect(p).into(), |it| vec![it]),
            ),
        };
        level = Vec::new();
        for (found, parts) in each(p, open, step) {
            brackets.extend(found);
            level.extend(parts);
        }
    }
    brackets
}

fn each<I: Send, T: Send>(p: &UPoly, items: Vec<I>, work: impl Fn(I) -> T + Sync) -> Vec<T> {
    if items.len() > 1 && items.len().saturating_mul(p.degree().pow(2)) >= PARALLEL_WORK {
        budget::parallel(items, work)
    } else {
        items.into_iter().map(work).collect()
    }
}

impl Node {
    fn new(p: &UPoly, low: Post, high: Post) -> Node {
        let scaled = scaled_bernstein(p, &low.at, &high.at);
        let variations = variations(scaled.iter().map(Int::sign));
        let coefficients = (variations > 1 && high.at.magnitude() - low.at.magnitude() <= OCTAVES)
            .then(|| Bernstein::new(&scaled, variations));
        Node::known(low, high, variations, coefficients)
    }

    fn known(low: Post, high: Post, variations: usize, coefficients: Option<Bernstein>) -> Node {
        Node { low, high, variations, coefficients, gain: -STALLS, probes: Vec::new() }
    }

    /// All its roots, if it is no cluster and their changes of sign are found.
    fn searched(&mut self, search: &Search) -> Option<Vec<Bracket>> {
        (self.variations >= SEARCH_ROOTS && self.gain == -STALLS).then_some(())?;
        search.brackets([&self.low, &self.high], self.variations, &mut self.probes)
    }

    fn bisect(self, p: &UPoly) -> [Node; 2] {
        let Node { low, high, variations: whole, coefficients, gain, probes } = self;
        let mut halves = coefficients.map(Bernstein::bisect);
        let at = match halves {
            Some(_) => (&low.at + &high.at).shift(-1),
            None => middle(&low.at, &high.at),
        };
        // A sign that fixed point cannot tell is as bad as a root: both halves would be in doubt.
        let mut centre = match &halves {
            Some([_, right]) => Post { at, sign: right.first_sign().unwrap_or(Sign::Zero) },
            None => Post::new(p, at),
        };
        while centre.sign == Sign::Zero {
            // An uneven step, so that later middles miss the other short roots too.
            let step = (&high.at - &centre.at).min(centre.at.clone()).magnitude() - 12;
            centre = Post::new(p, &centre.at + &Dyadic::power_of_two(step));
            halves = None;
        }
        // The variations of the halves add up to at most those of the whole, and each has the
        // parity of its change of sign. That often settles a half without a test.
        let half = |low: Post, high: Post, mut coefficients: Option<Bernstein>, most: usize| {
            let parity = usize::from(low.sign != high.sign);
            let known = match most < parity + 2 {
                true => Some(parity),
                false => coefficients.as_mut().and_then(|c| c.variations(low.sign, high.sign)),
            };
            let mut node = match known {
                Some(variations) => Node::known(low, high, variations, coefficients),
                None => Node::new(p, low, high),
            };
            node.probes.clone_from(&probes);
            if node.variations == whole {
                node.gain = if gain < 1 { gain + 1 } else { gain / 2 };
            }
            node
        };
        let [left, right] = halves.map_or([None, None], |halves| halves.map(Some));
        let left = half(low, centre.clone(), left, whole - usize::from(centre.sign != high.sign));
        let right = half(centre, high, right, whole - left.variations);
        [left, right]
    }

    /// A much shorter interval with all the variations, so that the rest holds no root.
    fn newton_step(&self, p: &UPoly) -> Option<Node> {
        let (low, high) = (&self.low.at, &self.high.at);
        if self.gain < 1 || spans_scales(low, high) {
            return None;
        }
        let bits = self.gain + 4;
        let (derivative, accuracy) = (p.derivative(), bits as u64 + 8);
        let newton = |x: &Dyadic| {
            let slope = derivative.value(x, accuracy);
            (!slope.sign().is_zero()).then(|| p.value(x, accuracy).divide(&slope, accuracy))
        };
        // Near a k-fold cluster at c, p/p' is about (x - c)/k: a line, whatever k is.
        let (at_low, at_high) = (newton(low)?, newton(high)?);
        if at_high <= at_low {
            return None;
        }
        let width = high - low;
        let centre = low + &(&width * &at_low.divide(&(&at_low - &at_high), accuracy));
        let grid = width.magnitude() - bits;
        let post = |steps: i64, end: &Post| {
            let at = &centre.floor(grid) + &Dyadic::new(steps.into(), grid);
            if *low < at && at < *high { Post::new(p, at) } else { end.clone() }
        };
        let (from, to) = (post(-1, &self.low), post(2, &self.high));
        let promising = (from.sign, to.sign) == (self.low.sign, self.high.sign)
            && &to.at - &from.at <= Dyadic::new(3.into(), grid);
        let cluster = promising.then(|| Node::new(p, from, to))?;
        (cluster.variations == self.variations).then_some(Node { gain: 2 * self.gain, ..cluster })
    }
}

/// A positive multiple of the Bernstein coefficients on (low, high) times the binomial coefficients.
pub fn scaled_bernstein(p: &UPoly, low: &Dyadic, high: &Dyadic) -> Vec<Int> {
    let (n, grid) = (p.degree(), low.exponent().min(high.exponent()));
    let (start, width) = (low.in_units(grid), (high - low).in_units(grid));
    let growth = grid.unsigned_abs() + start.bits() + width.bits();
    let bits = p.max_bits().saturating_add(growth.saturating_mul(n as u64));
    budget::reserve((n + 1).saturating_mul(bits as usize / 8));
    let places = |k: usize| grid.unsigned_abs() as usize * if grid < 0 { n - k } else { k };
    let mut q: Vec<_> = p.coefficients().iter().enumerate().map(|(k, c)| c << places(k)).collect();
    taylor_shift(&mut q, &start);
    let mut power = Int::one();
    for c in &mut q[1..] {
        power *= &width;
        *c *= &power;
    }
    q.reverse();
    taylor_shift(&mut q, &Int::one());
    q.reverse();
    q
}
