//! Where the queries come from: an argument, a text file or a saved session.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::failure::{Failure, Status};
use crate::report::printable;
use crate::solve::Effort;
use crate::store::{self, Session};
use crate::syntax;

#[derive(Default)]
pub struct Entry {
    pub query: String,
    pub note: String,
    pub effort: Effort,
    /// Such as `queries.txt, line 3`; empty where there can be no doubt.
    pub place: String,
}

pub fn argument(word: &OsStr) -> Result<String, Failure> {
    match super::unknown_flag(word) {
        Some(failure) => Err(failure),
        None => Ok(syntax::decode(word.as_encoded_bytes())?),
    }
}

pub fn file(path: &Path) -> Result<Vec<Entry>, Failure> {
    let is_piped = path == Path::new("-");
    let name = if is_piped { "standard input".into() } else { printable(&path.to_string_lossy()) };
    let refuse = |why: String| Failure::new(Status::BadInput, format!("{name}: {why}"));
    let mut bytes = Vec::new();
    let mut read =
        |source: &mut dyn Read| source.take(syntax::FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    if is_piped { read(&mut io::stdin()) } else { File::open(path).and_then(|mut f| read(&mut f)) }
        .map_err(|error| Failure::new(Status::File, format!("cannot read {name}: {error}")))?;
    let text = syntax::decode(&bytes).map_err(|error| refuse(error.explanation()))?;
    drop(bytes);
    let mut entries: Vec<Entry> = if store::is_session(path, &text) {
        let session = Session::parse(&text).map_err(|error| refuse(error.to_string()))?;
        let numbered = session.entries.into_iter().zip(1..);
        numbered
            .map(|(entry, number): (_, usize)| Entry {
                note: entry.paragraphs().join("\n"),
                query: entry.query,
                effort: entry.effort.into(),
                place: format!("{name}, entry {number}"),
            })
            .collect()
    } else if syntax::is_script(&text) {
        vec![Entry { query: text, place: name.clone(), ..Entry::default() }]
    } else {
        let place = |line| format!("{name}, line {line}");
        let queries = syntax::split_queries(&text).into_iter();
        queries
            .map(|(line, query)| Entry { query, place: place(line), ..Entry::default() })
            .collect()
    };
    match &mut entries[..] {
        [] => return Err(refuse("there is no query".to_owned())),
        [only] if is_piped => only.place.clear(),
        _ => {}
    }
    Ok(entries)
}
