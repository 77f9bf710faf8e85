//! Sets of parameter values: formulas, cells, ranges and shortening.

mod formula;
mod number;

pub use formula::Formula;
pub use number::{Bound, Number, Range, Transcendental};
