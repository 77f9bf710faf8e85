//! Text to [`Query`].
//!
//! `scan` brings every notation to the same tokens, `grammar` builds the `tree` of what was written,
//! and `lower` turns that into a query, with `expand` to multiply out and `print` for its text.

mod decode;
mod error;
mod expand;
mod grammar;
mod limits;
mod lines;
mod lower;
mod number;
mod print;
mod query;
mod scan;
mod symbols;
mod tree;

pub use decode::decode;
pub use error::SyntaxError;
pub use limits::FILE_BYTES;
pub use lines::split_queries;
pub use number::{number_text, parse_number};
pub use query::*;
pub use scan::KEYWORDS;
pub use symbols::{Constant, Symbols};

use crate::algebra::budget::{self, Limits, Stop};
use error::{Fault, Notes, Read};
use limits::Limit;

/// Reads one query, in plain syntax or as pasted from LaTeX, another program or a web page.
///
/// Time, memory and stack are bounded for every input.
///
/// # Errors
///
/// If the text is not a query, can be read in two ways, or passes a limit.
pub fn parse(text: &str) -> Result<Query, SyntaxError> {
    read(text, |text| {
        let mut notes = Notes::default();
        let mut scanned = scan::scan(text, &mut notes)?;
        let statement = grammar::statement(&scanned, &mut notes)?;
        scanned.tokens = Vec::new();
        lower::query(statement, &scanned, notes)
    })
}

/// Runs a reader on the folded text, within the limits on length, work and memory.
fn read<T>(text: &str, reader: impl FnOnce(&str) -> Read<T>) -> Result<T, SyntaxError> {
    Limit::Query.require(text.len() <= limits::QUERY_BYTES).map_err(Fault::unplaced)?;
    let folded = scan::fold(text);
    let guard = Limits { memory: Some(limits::MEMORY), ..Limits::default() };
    let work = || budget::attempt(limits::work(text.len()), || reader(&folded.text));
    let result = match budget::run(&guard, work) {
        Ok(Some(result)) => result,
        Err(Stop::OutOfMemory) => Err(Limit::Memory.passed()),
        Ok(None) | Err(_) => Err(Limit::Work.passed()),
    };
    result.map_err(|fault| fault.locate(text, |span| folded.origin(span)))
}
