//! What can go wrong with a file.

use std::io;
use std::path::{Path, PathBuf};

/// A text that is no session, theme or settings file of a version that this program reads.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct FormatError {
    /// From 1, as is the column.
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// A file that could not be used. Its text holds no control character.
#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("cannot read {}: {}", shown(.0), cause(.1))]
    Read(PathBuf, io::Error),
    #[error("cannot write {}: {}", shown(.0), cause(.1))]
    Write(PathBuf, io::Error),
    #[error("{}, {}", shown(.0), .1)]
    Format(PathBuf, FormatError),
    /// The file is not as the caller last saw it.
    #[error("{} has changed on disk", shown(.0))]
    Changed(PathBuf),
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// The system's words, without its number and without the name of a temporary file.
fn cause(error: &io::Error) -> String {
    let text = printable(&error.to_string());
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// Whether a terminal would act on this character, or reorder the text around it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn printable(text: &str) -> String {
    text.chars().map(|c| if is_control(c) { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

impl FormatError {
    pub(super) fn new(line: usize, column: usize, message: &str) -> Self {
        Self { line, column, message: printable(message).chars().take(400).collect() }
    }
}
