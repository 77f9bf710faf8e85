//! What the panes show, computed away from the drawing thread.

mod chart;
mod engine;
mod export;
mod job;
mod lists;
mod point;
mod sheet;
mod solved;
mod trail;
mod value;

pub use chart::{Chart, Figure, Framing};
pub use engine::Engine;
pub use export::{Export, Exported, Product};
pub use job::{Failure, Wake};
pub use lists::Lists;
pub use point::Point;
pub use sheet::{Sheet, Written};
pub use solved::{Choice, Question, Solved};
pub use trail::{Move, Trail};
pub use value::{Setting, Stride, Value};
