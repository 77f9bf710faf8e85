//! Hensel lifting: by Newton's method up to a word, and then a word at a time.

use crate::algebra::univariate::UPoly;
use crate::algebra::univariate::modular::{Field, Residues, Sum};
use crate::algebra::{Int, budget};
use num_integer::Integer;
use num_traits::{One, Zero};

/// A polynomial with each coefficient in digits to the base of a ring's modulus, low first.
type Digits = Vec<Vec<u64>>;

/// The monic factors of `p` modulo a number of more than `bits` bits, and that number.
/// They continue `factors`, which are monic and coprime, and at least two.
pub fn lift(p: &UPoly, field: Field, factors: Vec<Residues>, bits: u64) -> (Vec<UPoly>, Int) {
    let exponent = ((1u64 << 62) - 1).ilog(field.prime());
    let ring = Field::new(field.prime().pow(exponent));
    let (factors, inverses) = lift_to_word(p, field, ring, factors);
    let base = Int::from(ring.prime());
    let places = (bits / (base.bits() - 1) + 1) as usize;
    let modulus = base.pow(places as u32);
    budget::reserve(8 * places * (p.degree() + 1) * factors.len());

    let target = monic_digits(p, ring, &modulus, places);
    let start = |a: &Residues| a.iter().map(|&c| vec![c]).collect::<Digits>();
    let mut chain = Chain::new(ring, factors.iter().map(start).collect());
    for place in 1..places {
        let reached = chain.open_place();
        let wanted: Vec<_> = target.iter().map(|digits| digits[place]).collect();
        let error = ring.difference(&wanted, &reached);
        let correction = |(factor, inverse): (&Residues, &Residues)| {
            ring.product_modulo(&ring.div_rem(&error, factor).1, inverse, factor)
        };
        chain.close_place(factors.iter().zip(&inverses).map(correction));
    }
    let number = |digits: &Vec<u64>| {
        digits.iter().rev().fold(Int::zero(), |n, &digit| n * &base + Int::from(digit))
    };
    let polynomial = |factor: &Digits| UPoly::new(factor.iter().map(number).collect());
    (chain.factors.iter().map(polynomial).collect(), modulus)
}

/// The factors in `ring`, each with the inverse of the others' product modulo itself.
fn lift_to_word(
    p: &UPoly,
    field: Field,
    ring: Field,
    mut factors: Vec<Residues>,
) -> (Vec<Residues>, Vec<Residues>) {
    let product =
        |ring: Field, all: &[Residues]| all.iter().fold(vec![1], |a, b| ring.product(&a, b));
    let others = |ring: Field, whole: &[u64], factor: &[u64]| {
        ring.div_rem(&ring.div_rem(whole, factor).0, factor).1
    };
    let whole = product(field, &factors);
    let inverse = |factor: &Residues| {
        field.inverse_modulo(&others(field, &whole, factor), factor).expect("factors are coprime")
    };
    let mut inverses: Vec<_> = factors.iter().map(inverse).collect();
    let (target, mut whole) = (ring.monic(&ring.image(p)), product(ring, &factors));
    let mut reached = field.prime();
    while reached < ring.prime() {
        let error = ring.difference(&target, &whole);
        for (factor, inverse) in factors.iter_mut().zip(&inverses) {
            *factor = ring.sum(factor, &ring.product_modulo(&error, inverse, factor));
        }
        whole = product(ring, &factors);
        for (factor, inverse) in factors.iter().zip(&mut inverses) {
            let nearly_one = ring.product_modulo(inverse, &others(ring, &whole, factor), factor);
            *inverse = ring.product_modulo(inverse, &ring.difference(&[2], &nearly_one), factor);
        }
        reached = reached.saturating_mul(reached);
    }
    (factors, inverses)
}

/// p over its leading coefficient, modulo `modulus`.
fn monic_digits(p: &UPoly, ring: Field, modulus: &Int, places: usize) -> Digits {
    let base = Int::from(ring.prime());
    let mut inverse = Int::from(ring.inverse(ring.residue(p.leading())));
    for round in 1..=places.next_power_of_two().ilog2() {
        let reached = base.pow(places.min(1 << round) as u32);
        let defect = (Int::one() - &inverse * p.leading()).mod_floor(&reached);
        inverse = (&inverse + &inverse * defect).mod_floor(&reached);
    }
    let digits = |c: &Int| {
        let mut words = (c * &inverse).mod_floor(modulus).words();
        (0..places).map(|_| ring.divide_words(&mut words)).collect()
    };
    p.coefficients().iter().map(digits).collect()
}

/// Factors g_0, g_1, … with the products g_0 g_1, g_0 g_1 g_2, …, all known to the same place.
struct Chain {
    ring: Field,
    factors: Vec<Digits>,
    products: Vec<Digits>,
    /// For each coefficient of each product, what the earlier places give to the next one.
    carries: Vec<Vec<Sum>>,
}

impl Chain {
    fn new(ring: Field, factors: Vec<Digits>) -> Chain {
        let mut length = factors[0].len();
        let lengths = factors[1..].iter().map(|factor| {
            length += factor.len() - 1;
            length
        });
        let (products, carries) = lengths.map(|n| (vec![vec![0]; n], vec![Sum::ZERO; n])).unzip();
        let mut chain = Chain { ring, factors, products, carries };
        chain.carries = chain.settle();
        chain
    }

    fn operands(&self, link: usize) -> (&Digits, &Digits) {
        let left = if link == 0 { &self.factors[0] } else { &self.products[link - 1] };
        (left, &self.factors[link + 1])
    }

    /// Starts a place with digits 0 in the factors, and gives that place of their product.
    fn open_place(&mut self) -> Vec<u64> {
        for link in 0..self.products.len() {
            let mut sums = std::mem::take(&mut self.carries[link]);
            let (left, right) = self.operands(link);
            for (i, a) in left.iter().enumerate() {
                budget::spend((right.len() * (a.len() + 2)) as u64);
                for (sum, b) in sums[i..].iter_mut().zip(right) {
                    *sum = sum.plus(a[1..].iter().zip(b.iter().rev()));
                }
            }
            self.carries[link] = sums;
        }
        self.factors.iter_mut().chain(&mut self.products).flatten().for_each(|c| c.push(0));
        self.settle();
        self.products.last().into_iter().flatten().map(|digits| digits[digits.len() - 1]).collect()
    }

    /// Puts in the factors' digits at the open place.
    fn close_place(&mut self, corrections: impl Iterator<Item = Residues>) {
        let place = self.factors[0][0].len() - 1;
        for (factor, correction) in self.factors.iter_mut().zip(corrections) {
            factor.iter_mut().zip(correction).for_each(|(digits, digit)| digits[place] = digit);
        }
        self.carries = self.settle();
    }

    /// Sets the products' digits at the last place, and gives the carries out of it.
    fn settle(&mut self) -> Vec<Vec<Sum>> {
        let place = self.factors[0][0].len() - 1;
        let mut carries = self.carries.clone();
        for (link, sums) in carries.iter_mut().enumerate() {
            let (left, right) = self.operands(link);
            for (i, a) in left.iter().enumerate() {
                budget::spend(10 + 4 * right.len() as u64);
                for (sum, b) in sums[i..].iter_mut().zip(right) {
                    let outer = [(&a[0], &b[place]), (&a[place], &b[0])];
                    *sum = sum.plus(outer.into_iter().take(place + 1));
                }
            }
            for (sum, digits) in sums.iter_mut().zip(&mut self.products[link]) {
                (*sum, digits[place]) = self.ring.split(*sum);
            }
        }
        carries
    }
}
