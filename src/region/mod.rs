//! Sets of parameter values: formulas, cells, ranges and shortening.

mod basis;
mod chart;
mod cylinder;
mod diagram;
mod formula;
mod grading;
mod number;
mod point;
mod pruning;
mod shorten;
mod stack;

pub use basis::{Basis, Factor, Product};
pub use chart::Chart;
pub use cylinder::{Cylinders, Within, project};
pub use diagram::{Diagram, Value};
pub use formula::Formula;
pub use grading::gradings;
pub use number::{Bound, Number, Range, Transcendental};
pub use point::{Coordinate, Point};
pub use pruning::pruned;
pub use shorten::{Choice, Choices, Table};
pub use stack::Stack;
