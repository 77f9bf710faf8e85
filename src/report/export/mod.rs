//! The whole answer, in the languages of other programs.

mod algebra_system;
mod latex;
mod names;
mod smtlib;

use super::Format;
use crate::solve::Answer;

/// Units of work for finding the minimal polynomials of an answer's numbers.
const FACTORING: u64 = 300_000_000;

/// What stands around the answers in a file.
pub struct Frame {
    pub opening: &'static str,
    pub between: &'static str,
    pub closing: &'static str,
}

pub fn frame(format: Format) -> Frame {
    let (opening, between, closing) = match format {
        Format::Latex => (latex::PREAMBLE, "\n\\bigskip\\hrule\\bigskip\n\n", "\\end{document}\n"),
        Format::Smtlib => ("", "\n(reset)\n", ""),
        Format::Sympy => ("import sympy as sp\n\n", "\n", ""),
        _ => ("", "\n", ""),
    };
    Frame { opening, between, closing }
}

/// One answer; `number` tells it from the others in its file.
pub fn body(format: Format, answer: &Answer, note: &str, number: Option<usize>) -> String {
    match format {
        Format::Latex => latex::body(answer, note),
        Format::Smtlib => smtlib::body(answer, note),
        _ => algebra_system::body(format, answer, note, number),
    }
}
