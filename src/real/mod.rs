//! Exact real numbers, and the points that they are the coordinates of.

mod chains;
mod convert;
mod coordinate;
mod enclosure;
mod fibre;
mod isolate;
mod known;
mod liouville;
mod number;
mod point;

pub use coordinate::Coordinate;
pub use known::Known;
pub use number::{Bound, Number, Range, Transcendental};
pub use point::Point;
