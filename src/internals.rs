//! Private parts, opened to the benchmarks and the fuzz targets. No promise covers them.

pub use crate::algebra::factor::factor;
pub use crate::algebra::gcd::gcd;
pub use crate::algebra::random::Random;
pub use crate::algebra::subresultant::{chain, discriminant, discriminant_sequence, resultant};
pub use crate::algebra::univariate::{UPoly, count_roots, real_roots};
pub use crate::algebra::{Int, Poly};
pub use crate::store::Session;
pub use crate::syntax::{decode, parse_number, split_queries};
pub use crate::tui::{Headless, Start};

/// Whether the query's text reads back as the same query, but for the notes on how it was read.
pub fn same_query(query: &crate::Query) -> Result<bool, crate::SyntaxError> {
    Ok(crate::Query { notes: query.notes.clone(), ..crate::parse(&query.text)? } == *query)
}
