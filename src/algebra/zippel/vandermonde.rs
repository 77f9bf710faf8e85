//! Transposed Vandermonde systems, in quadratic time.

use crate::algebra::budget;
use crate::algebra::univariate::modular::Field;

/// For each series of values Σ c_i node_i^t, t = 1, 2, …, reports the non-zero c_i, after the
/// places of node and series. Fails if a value beyond the needed ones disagrees, or two nodes agree.
pub(super) fn solve(
    field: Field,
    nodes: &[u64],
    series: &[Vec<u64>],
    mut found: impl FnMut(usize, usize, u64),
) -> Option<()> {
    let size = nodes.len();
    // Π (z - node), which annihilates every such series.
    let mut master = vec![0; size + 1];
    master[size] = 1;
    for (count, &node) in nodes.iter().enumerate() {
        budget::spend(2 * count as u64);
        let node = field.multiplier(node);
        for i in size - count - 1..size {
            master[i] = field.sub(master[i], field.times(master[i + 1], node));
        }
    }
    if series.iter().any(|values| values.len() > size && field.dot(master.iter().zip(values)) != 0)
    {
        return None;
    }
    let mut others = vec![0; size];
    for (place, &node) in nodes.iter().enumerate() {
        budget::spend(((size + 10) * (series.len() + 6)) as u64);
        // The product without this node's factor leaves only this node's part of a series.
        let (factor, mut carry) = (field.multiplier(node), 0);
        for i in (0..size).rev() {
            carry = field.add(field.times(carry, factor), master[i + 1]);
            others[i] = carry;
        }
        let scale = Some(field.mul(node, field.evaluate(&others, node))).filter(|&s| s != 0)?;
        let inverse = field.inverse(scale);
        for (index, values) in series.iter().enumerate() {
            match field.dot(others.iter().zip(values)) {
                0 => {}
                part => found(place, index, field.mul(part, inverse)),
            }
        }
    }
    Some(())
}
