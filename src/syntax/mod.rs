//! Text to [`Query`].

mod query;
mod symbols;

pub use query::*;
pub use symbols::{Constant, Symbols};
