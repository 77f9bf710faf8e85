//! [`Query`] to [`Answer`]: picks methods, and finds witnesses.

mod answer;
pub mod explore;
mod options;

pub use answer::{Answer, Case, Condition, Evidence, Named};
pub use options::{Effort, Options, SolveError};

use crate::syntax::Query;

/// Answers a query exactly.
pub fn solve(_query: &Query, _options: &Options) -> Result<Answer, SolveError> {
    Err(SolveError::Cancelled)
}
