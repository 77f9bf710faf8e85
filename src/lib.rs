//! How the real roots of a problem depend on its parameters, exactly.
//!
//! [`parse`] reads a query, [`solve()`] answers it, and [`Answer::report`] writes the answer in a
//! [`Format`]. Witnesses and ranges are exact [`Real`]s. For the conditions as data, read the JSON
//! report.
//!
//! ```
//! use rootscope::{Format, Options, parse, solve};
//!
//! let query = parse("forall x: x^2 + k*x + 1 > 0")?;
//! let answer = solve(&query, &Options::default())?;
//!
//! let holds = answer.cases().find(|case| case.truth() == Some(true)).unwrap();
//! assert_eq!(holds.condition(), "-2 < k < 2");
//! assert_eq!(holds.witness().as_deref(), Some("k = 0"));
//!
//! let at_root_two = answer.case_at(&["sqrt(2)".parse()?])?.unwrap();
//! assert_eq!(at_root_two.truth(), Some(true));
//! assert!(answer.report(Format::Json).contains(r#""kind":"forall""#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A computation that passes a limit stops by unwinding, so do not build with `panic = "abort"`.
#![warn(missing_docs)]

mod algebra;
mod cad;
mod cli;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod logic;
mod method;
mod query;
mod real;
mod report;
mod solve;
mod store;
mod syntax;
mod tui;

#[doc(hidden)]
pub use algebra::budget::Recycling;
#[doc(hidden)]
pub use cli::main;
pub use query::Query;
pub use report::{Case, Format, Real};
pub use solve::{Answer, Effort, Options, SolveError, solve};
pub use syntax::{SyntaxError, parse};
