//! The line over a point, cut at the roots of some polynomials.

use crate::algebra::budget::spend;
use crate::algebra::{Poly, Sign, Var};
use crate::real::{Coordinate, Point};

/// Cells are numbered from the left: even ones are open sectors, odd ones are the sections between.
pub struct Stack {
    pub base: Point,
    pub var: Var,
    pub sections: Vec<Section>,
    /// Each polynomial's sign towards -∞, which is zero if it is nullified.
    first_signs: Vec<Sign>,
}

pub struct Section {
    pub value: Coordinate,
    pub roots: Vec<Root>,
}

/// A root of one of a stack's polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Root {
    /// The polynomial's place.
    pub polynomial: usize,
    /// Among that polynomial's distinct real roots, ascending from 0.
    pub index: usize,
    pub multiplicity: usize,
}

impl Stack {
    /// A polynomial that vanishes on the whole line cuts it nowhere.
    pub fn new(base: &Point, var: Var, polys: &[Poly]) -> Self {
        let mut stack =
            Self { base: base.clone(), var, sections: Vec::new(), first_signs: Vec::new() };
        for p in polys {
            let fibre = base.fibre(p, var);
            stack.insert(&fibre, base.roots(&fibre, var));
        }
        stack
    }

    /// Of irreducible polynomials, each added by [`Self::add_factor`].
    pub fn of_factors(base: &Point, var: Var, factors: &[Poly]) -> Self {
        let mut stack = Self::new(base, var, &[]);
        factors.iter().for_each(|p| _ = stack.add_factor(p));
        stack
    }

    /// Cuts at the roots of an irreducible polynomial, or where it vanishes on the whole line, at
    /// those of its Lazard evaluation. Gives its place.
    pub fn add_factor(&mut self, p: &Poly) -> usize {
        let (base, var) = (&self.base, self.var);
        let fibre = base.fibre(p, var);
        let roots = if fibre.is_zero() {
            base.roots(&base.lazard_fibre(p, var), var)
        } else if p.vars() == [var] {
            Point::conjugates(p, var)
        } else {
            base.roots(&fibre, var)
        };
        self.insert(&fibre, roots)
    }

    /// Changes nothing until all that can be abandoned is done.
    fn insert(&mut self, fibre: &Poly, roots: Vec<(Coordinate, usize)>) -> usize {
        spend(1000 + 4 * self.sections.len() as u64);
        let (base, var, polynomial) = (&self.base, self.var, self.first_signs.len());
        let sign = base.sign(&fibre.leading(var)) * Sign::alternating(fibre.degree(var));
        let mut from = 0;
        let mut places = Vec::with_capacity(roots.len());
        for (value, _) in &roots {
            let order = |section: &Section| section.value.compare(value, base, var);
            let found = self.sections[from..].binary_search_by(order);
            let place = from + found.unwrap_or_else(|place| place);
            let is_simpler = found.is_ok()
                && complexity(value, var) < complexity(&self.sections[place].value, var);
            places.push((place, found.is_err(), is_simpler));
            from = place + usize::from(found.is_ok());
        }
        for (index, ((value, multiplicity), (place, is_new, is_simpler))) in
            roots.into_iter().zip(places).enumerate().rev()
        {
            if is_new {
                self.sections.insert(place, Section { value, roots: Vec::new() });
            } else if is_simpler {
                self.sections[place].value = value;
            }
            self.sections[place].roots.push(Root { polynomial, index, multiplicity });
        }
        self.first_signs.push(sign);
        polynomial
    }

    /// Whether the polynomial at this place vanishes on the whole line.
    pub fn is_nullified(&self, polynomial: usize) -> bool {
        self.first_signs[polynomial].is_zero()
    }

    /// The number of cells.
    pub fn len(&self) -> usize {
        2 * self.sections.len() + 1
    }

    /// The polynomials' signs on each cell in turn.
    pub fn cells(&self) -> impl Iterator<Item = Vec<Sign>> + '_ {
        let mut sector = self.first_signs.clone();
        let later = self.sections.iter().flat_map(move |section| {
            spend(50 + sector.len() as u64);
            let mut at_root = sector.clone();
            for &Root { polynomial, multiplicity, .. } in &section.roots {
                at_root[polynomial] = Sign::Zero;
                sector[polynomial] = sector[polynomial] * Sign::alternating(multiplicity);
            }
            [at_root, sector.clone()]
        });
        std::iter::once(self.first_signs.clone()).chain(later)
    }

    /// The cell that holds a value.
    pub fn locate(&self, value: &Coordinate) -> usize {
        let order = |section: &Section| section.value.compare(value, &self.base, self.var);
        self.sections.binary_search_by(order).map_or_else(|gap| 2 * gap, |section| 2 * section + 1)
    }

    /// The samples of the sectors just below and just above a value, which are one unless it is a root.
    pub fn beside(&self, value: &Coordinate) -> [Point; 2] {
        let cell = self.locate(value);
        [cell - cell % 2, cell + cell % 2].map(|cell| self.sample(cell))
    }

    /// The root, or the simplest fraction in the sector.
    pub fn value(&self, cell: usize) -> Coordinate {
        if cell % 2 == 1 {
            self.sections[cell / 2].value.settled()
        } else {
            self.between(cell, cell)
        }
    }

    /// The simplest fraction from one sector to another.
    pub fn between(&self, first: usize, last: usize) -> Coordinate {
        let root = |k: usize| self.sections.get(k).map(|section| &section.value);
        let below = (first / 2).checked_sub(1).and_then(root);
        Coordinate::Rational(Coordinate::simplest_between(below, root(last / 2)))
    }

    pub fn sample(&self, cell: usize) -> Point {
        self.base.with(self.var, self.value(cell))
    }
}

/// Orders descriptions of one number, the cheapest to compute with first.
fn complexity(value: &Coordinate, var: Var) -> (bool, (usize, usize)) {
    (value.rational().is_none(), value.complexity(var))
}
