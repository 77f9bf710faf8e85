//! Sets of parameter values: formulas, cells, ranges and shortening.

mod basis;
mod chart;
mod cylinder;
mod diagram;
mod formula;

mod number;
mod point;
mod pruning;
mod shorten;
mod stack;

pub use basis::{Basis, Factor, Product};
pub use chart::Chart;
pub use cylinder::{Cylinders, Within, never_vanishes, project, project_along};
pub use diagram::{Diagram, Value};
pub use formula::Formula;

pub use number::{Bound, Number, Range, Transcendental};
pub use point::{Coordinate, Point, Tower};
pub use pruning::pruned;
pub use shorten::{Choice, Choices, Table};
pub use stack::Stack;
