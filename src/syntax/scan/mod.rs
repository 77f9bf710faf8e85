//! Text to tokens, with every notation brought to one and every name settled.

mod fold;
mod keywords;
mod label;
mod latex;
mod lexer;
mod names;
mod runs;
mod screen;
mod token;
mod words;

pub use fold::fold;
pub use lexer::count_digits;
pub use token::{Bracket, Gap, Id, Kind, Table, Token, kind_at};
pub use words::{KEYWORDS, Keyword, is_greek, is_reserved, is_suffix};

use super::error::{Notes, Read, Span};
use names::Namer;

/// The tokens of a folded text, up to a [`Kind::End`].
pub struct Scanned<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token>,
    pub table: Table,
    /// The `X` of `P(X) = …`.
    pub argument: Option<(Id, Span)>,
    /// How many levels of brackets and exponents the stack has room for.
    pub nesting: usize,
}

pub fn scan<'a>(text: &'a str, nesting: usize, notes: &mut Notes) -> Read<Scanned<'a>> {
    let mut table = Table::new();
    let mut words = lexer::tokens(text, &mut table)?;
    keywords::mark(&mut words, &table);
    let mut argument = label::strip(&mut words, &table, text)?;
    let mut namer = Namer::new(&words, &argument, text, &mut table, notes);
    let mut tokens = namer.name(&words)?;
    if let Some(first) = argument.first_mut() {
        first.kind = first.kind.id().map_or(first.kind, Kind::Whole);
    }
    let argument = namer.name(&argument)?.first().and_then(|t| Some((t.kind.id()?, t.span)));
    for token in &mut tokens {
        // Only now is it known that no subscript follows.
        if matches!(token.kind, Kind::Name(id) if &table[id] == "pi") {
            token.kind = Keyword::Pi.into();
        }
    }
    let end = Span::new(text.trim_end().len(), text.trim_end().len());
    tokens.push(Token { kind: Kind::End, span: end, gap: Gap::Space, holds_condition: false });
    mark_conditions(&mut tokens);
    Ok(Scanned { text, tokens, table, argument, nesting })
}

/// Marks the brackets around each comparison, so that the grammar never has to try both readings.
/// An interval such as `]0, 1[` upsets the count, but only after `in` has marked what is open.
fn mark_conditions(tokens: &mut [Token]) {
    let mut unmarked = Vec::new();
    for place in 0..tokens.len() {
        match tokens[place].kind {
            Kind::Open(_) => unmarked.push(place),
            Kind::Close(_) => drop(unmarked.pop()),
            Kind::Relation(_) | Kind::Keyword(Keyword::In | Keyword::True | Keyword::False) => {
                unmarked.drain(..).for_each(|open| tokens[open].holds_condition = true);
            }
            _ => {}
        }
    }
}

/// Whether a line starts with a word that only a query can start with.
pub fn starts_query(line: &str) -> bool {
    let verb = lexer::word(line).ok().filter(|(rest, _)| !rest.starts_with('_'));
    line.starts_with(['∀', '∃'])
        || verb.and_then(|(_, word)| Keyword::of(word)).is_some_and(Keyword::is_verb)
}
