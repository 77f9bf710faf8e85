//! What went wrong, and the exit status that says so.

use std::fmt::Display;
use std::io::{self, Write};

use super::terminal;
use crate::report::{Line, Tag, printable};
use crate::solve::SolveError;
use crate::syntax::SyntaxError;

/// With several queries, the program exits with the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answered = 0,
    File = 1,
    BadInput = 2,
    OutOfTime = 3,
    Internal = 70,
}

#[derive(Debug)]
pub struct Failure {
    pub status: Status,
    /// One or more lines.
    pub text: String,
}

impl Failure {
    pub fn new(status: Status, text: impl Display) -> Self {
        Self { status, text: text.to_string() }
    }

    /// A reader that has seen enough is no error.
    pub fn unless_closed_pipe(error: io::Error) -> Result<(), Failure> {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Ok(()),
            _ => Err(Self::new(Status::File, format!("cannot write the output: {error}"))),
        }
    }

    /// Prints the failure on standard error; `place` says where in a file it arose, or is empty.
    pub fn announce(self, place: &str) -> Status {
        let mut rest = self.text.trim_start_matches("error: ").lines().map(printable);
        let place =
            if place.is_empty() { String::new() } else { format!("{}: ", printable(place)) };
        let first = Line::of("error: ", Tag::No).with(place, Tag::Heading);
        let mut lines = vec![first.with(rest.next().unwrap_or_default(), Tag::Plain)];
        lines.extend(rest.map(Line::plain));
        let text = terminal::painted(&lines, terminal::has_colour(&io::stderr()));
        // There is nowhere left to report a failure to write this.
        let _ = io::stderr().write_all(text.as_bytes());
        self.status
    }
}

impl From<SyntaxError> for Failure {
    fn from(error: SyntaxError) -> Self {
        Self::new(Status::BadInput, error)
    }
}

impl From<SolveError> for Failure {
    fn from(error: SolveError) -> Self {
        let status = match error {
            SolveError::OutOfTime | SolveError::Cancelled => Status::OutOfTime,
            SolveError::OutOfMemory | SolveError::Limit(_) => Status::BadInput,
            SolveError::Internal(_) => Status::Internal,
        };
        Self::new(status, error)
    }
}
