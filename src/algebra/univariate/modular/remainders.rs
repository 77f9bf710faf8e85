//! Chinese remaindering.

use super::Field;
use crate::algebra::Int;
use num_traits::{One, Zero};

/// The integers of least absolute value that have the residues given so far.
#[derive(Clone, Debug)]
pub struct Lifted {
    pub values: Vec<Int>,
    pub modulus: Int,
}

impl Lifted {
    pub fn new(length: usize) -> Lifted {
        Lifted { values: vec![Int::zero(); length], modulus: Int::one() }
    }

    /// Takes in the residues modulo a further prime, and tells whether any value changed.
    pub fn extend(&mut self, field: Field, residues: &[u64]) -> bool {
        let inverse = field.multiplier(field.inverse(field.residue(&self.modulus)));
        let mut changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = field.times(field.sub(residue, field.residue(value)), inverse);
            if digit != 0 {
                value.add_mul(&self.modulus, &field.to_int(digit));
                changed = true;
            }
        }
        self.modulus *= Int::from(field.prime());
        changed
    }
}
