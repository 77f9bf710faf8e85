//! Private parts, opened to the benchmarks and the fuzz targets. No promise covers them.

pub use crate::store::Session;
pub use crate::syntax::{decode, parse_number, split_queries};
