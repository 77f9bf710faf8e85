//! Factors modulo a prime: by degree, then by the method of Cantor and Zassenhaus.

use super::{Field, Residues};
use crate::algebra::budget;
use crate::algebra::random::Random;

/// The linear map a → a^p modulo a polynomial; row k gives the image's coefficient of x^k.
struct Frobenius(Vec<Vec<u64>>);

impl Frobenius {
    fn new(field: Field, modulus: &[u64]) -> Frobenius {
        let n = modulus.len() - 1;
        // Paid first, so that a small allowance ends before the memory is taken.
        budget::spend((8 * n * n) as u64);
        budget::reserve(8 * n * n);
        let step = field.power_modulo(&[0, 1], field.prime(), modulus);
        let (mut rows, mut power) = (vec![vec![0; n]; n], vec![1]);
        for column in 0..n {
            rows.iter_mut().zip(&power).for_each(|(row, &c)| row[column] = c);
            power = field.product_modulo(&power, &step, modulus);
        }
        Frobenius(rows)
    }

    /// The result may end in zeros.
    fn apply(&self, field: Field, a: &[u64]) -> Vec<u64> {
        budget::spend((self.0.len() * (a.len() + 10)) as u64);
        self.0.iter().map(|row| field.dot(row.iter().zip(a))).collect()
    }
}

impl Field {
    fn power_modulo(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Residues {
        (0..=exponent.ilog2()).rev().fold(vec![1], |power, bit| {
            let square = self.product_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 {
                self.product_modulo(&square, base, modulus)
            } else {
                square
            }
        })
    }

    /// For each degree that occurs, the product of the irreducible factors of that degree.
    /// `a` is monic and square-free.
    pub fn distinct_degrees(self, a: &[u64]) -> Vec<(Residues, usize)> {
        let frobenius = Frobenius::new(self, a);
        let (mut blocks, mut rest, mut power) = (Vec::new(), a.to_vec(), vec![0, 1]);
        let mut degree = 1;
        while 2 * degree < rest.len() {
            // x^(p^d) - x is the product of the irreducible polynomials whose degree divides d.
            power = frobenius.apply(self, &power);
            let block = self.gcd(&self.difference(&power, &[0, 1]), &rest);
            if block.len() > 1 {
                rest = self.div_rem(&rest, &block).0;
                blocks.push((block, degree));
            }
            degree += 1;
        }
        let degree = rest.len() - 1;
        blocks.extend((degree > 0).then_some((rest, degree)));
        blocks
    }

    /// The factors of a monic product of distinct irreducible polynomials of one degree.
    pub fn equal_degrees(self, block: Residues, degree: usize) -> Vec<Residues> {
        let n = block.len() - 1;
        if n == degree {
            return vec![block];
        }
        let (frobenius, mut random) = (Frobenius::new(self, &block), Random::new(self.prime()));
        let mut factors = vec![block];
        while factors.len() * degree < n {
            // Modulo each factor the trace is a constant, and a square about half of the time.
            let mut conjugate: Vec<_> = (0..n).map(|_| self.reduce(random.word())).collect();
            let mut trace = self.sum(&conjugate, &[]);
            for _ in 1..degree {
                conjugate = frobenius.apply(self, &conjugate);
                trace = self.sum(&trace, &conjugate);
            }
            for factor in std::mem::take(&mut factors) {
                if factor.len() == degree + 1 {
                    factors.push(factor);
                    continue;
                }
                let trace = self.div_rem(&trace, &factor).1;
                let character = self.power_modulo(&trace, self.prime() / 2, &factor);
                let squares = self.gcd(&factor, &self.difference(&character, &[1]));
                let others = self.div_rem(&factor, &squares).0;
                factors.extend([squares, others].into_iter().filter(|part| part.len() > 1));
            }
        }
        factors
    }
}
