//! The terms of a recurrence. Each of `y[n - 1]`, `y(k + 1)` and `y_{n+1}` becomes the sequence's name
//! and a [`Kind::Order`].

use rustc_hash::FxHashSet;

use super::token::{Bracket, Gap, Id, Kind, Table, Token, kind_at};
use super::words::{Keyword, is_index_letter};
use crate::algebra::Signs;
use crate::syntax::error::ErrorKind::Unsupported;
use crate::syntax::error::{Fault, Read};
use crate::syntax::limits::{DEGREE, Limit};

/// A term of a sequence, as it was found.
struct Term<'a> {
    sequence: &'a str,
    index: &'a str,
    is_earlier: bool,
    distance: &'a str,
    length: usize,
}

/// `y[n]` or `y(n - 1)`. But `k(t - 1)^2` is a product, unless `k` is the label.
fn bracketed<'a>(
    tokens: &[Token],
    label: Option<Id>,
    table: &'a Table,
    text: &'a str,
) -> Option<Term<'a>> {
    use Kind::{Close, Minus, Name, Number, Open, Plus};
    let [Name(sequence), Open(bracket @ (Bracket::Round | Bracket::Square)), Name(index)] =
        [0, 1, 2].map(|place| kind_at(tokens, place))
    else {
        return None;
    };
    let (length, distance) = match [3, 4, 5].map(|place| kind_at(tokens, place)) {
        [Close(_), ..] => (4, "0"),
        [Plus | Minus, Number, Close(_)] => (6, tokens[4].span.of(text)),
        _ => return None,
    };
    let is_factor = kind_at(tokens, length) == Kind::Caret
        && length > 4
        && bracket == Bracket::Round
        && label != Some(sequence);
    let (sequence, index, is_earlier) = (&table[sequence], &table[index], tokens[3].kind == Minus);
    (tokens[1].gap == Gap::None && !is_factor && is_index_letter(index)).then_some(Term {
        sequence,
        index,
        is_earlier,
        distance,
        length,
    })
}

/// The names that `y_n` and `y_{n+1}` have become.
fn subscripted(kind: Kind, table: &Table) -> Option<Term<'_>> {
    let (sequence, subscript) = table[kind.id()?].rsplit_once('_')?;
    let (index, shift) = subscript.split_at_checked(1)?;
    let (is_earlier, distance) = match (shift.strip_prefix("plus"), shift.strip_prefix("minus")) {
        _ if shift.is_empty() => (false, "0"),
        (later, earlier) => (earlier.is_some(), later.or(earlier)?),
    };
    is_index_letter(index).then_some(Term { sequence, index, is_earlier, distance, length: 1 })
}

/// Whether the name at this place is not part of the subject, as in `for z` and `|z| < 1`.
fn is_in_clause(tokens: &[Token], place: usize) -> bool {
    /// Tokens between the start of a region and its variable.
    const REACH: usize = 24;
    let starts = |token: &Token| {
        matches!(token.kind, Kind::Keyword(Keyword::In | Keyword::On | Keyword::Assuming))
    };
    let follows = || tokens[place.saturating_sub(REACH)..place].iter().any(starts);
    tokens[place].kind == Kind::Name(Id::Z)
        && match tokens[..place] {
            [.., last] if last.kind == Keyword::For.into() => true,
            [.., last] if last.kind == Kind::Open(Bracket::Bar) => follows(),
            [.., function, _] => matches!(function.kind, Kind::Function(_)) && follows(),
            _ => false,
        }
}

/// Whether the label has a term in brackets; or a sequence has two, and nothing else could be the
/// variable.
fn has_bracketed_terms(tokens: &[Token], label: Option<Id>, table: &Table, text: &str) -> bool {
    if !tokens
        .windows(2)
        .any(|pair| matches!([pair[0].kind, pair[1].kind], [Kind::Name(_), Kind::Open(_)]))
    {
        return false;
    }
    let mut sequences = FxHashSet::default();
    let (mut indices, mut others) = (FxHashSet::from_iter(["x", "s", "z"]), FxHashSet::default());
    let (mut is_repeated, mut place) = (false, 0);
    while place < tokens.len() {
        let Some(term) = bracketed(&tokens[place..], label, table, text) else {
            let name = tokens[place].kind.id().filter(|_| !is_in_clause(tokens, place));
            others.extend(name.map(|id| &table[id]));
            place += 1;
            continue;
        };
        if label.is_some_and(|label| &table[label] == term.sequence) {
            return true;
        }
        indices.insert(term.index);
        is_repeated |= !sequences.insert(term.sequence);
        place += term.length;
    }
    is_repeated && indices.is_disjoint(&others)
}

/// Whether a name such as `y_{n+1}` occurs, and is no coefficient as in `a_n t^2 + a_{n-1} t`.
fn has_subscripted_terms(tokens: &[Token], table: &Table) -> bool {
    let is_shifted = |kind| subscripted(kind, table).is_some_and(|term| term.distance != "0");
    // Whatever follows `stable y_{n+1} =` is a recurrence.
    let is_announced = tokens.windows(3).any(|three| {
        three[0].kind == Keyword::Stable.into()
            && subscripted(three[1].kind, table).is_some()
            && three[2].kind == Kind::Relation(Signs::EQUAL)
    });
    let has_stable = tokens.iter().any(|token| token.kind == Keyword::Stable.into());
    let shows_variable = |place: usize| match tokens[place].kind {
        Kind::Name(id) => {
            matches!(&table[id], "x" | "s" | "z" | "t") && !is_in_clause(tokens, place)
        }
        Kind::Keyword(Keyword::For) => !is_announced,
        Kind::Caret => !is_announced,
        Kind::Keyword(Keyword::ForAll | Keyword::Exists) => !has_stable,
        Kind::Open(Bracket::Square) => {
            !has_stable || tokens[..place].last().is_none_or(|last| last.kind != Keyword::In.into())
        }
        _ => false,
    };
    tokens.iter().any(|token| is_shifted(token.kind)) && !(0..tokens.len()).any(shows_variable)
}

/// The label is the `y` of `y[n] = …`, if that was taken out.
pub fn is_recurrence(tokens: &[Token], label: Option<Id>, table: &Table, text: &str) -> bool {
    has_bracketed_terms(tokens, label, table, text) || has_subscripted_terms(tokens, table)
}

/// Marks the terms of a recurrence, and returns its index.
pub fn mark(
    tokens: &mut Vec<Token>,
    label: Option<Id>,
    table: &mut Table,
    text: &str,
) -> Read<Option<Id>> {
    let has_brackets = has_bracketed_terms(tokens, label, table, text);
    let term_at = |place: usize| match has_brackets {
        true => bracketed(&tokens[place..], label, table, text),
        false => subscripted(tokens[place].kind, table),
    };
    let shifted = (0..tokens.len()).filter_map(term_at).find(|term| term.distance != "0");
    let Some(index) = shifted.map(|term| term.index.to_owned()) else { return Ok(None) };
    // In `k_i y_{n-1}` the first name is a gain.
    let is_own = |term: &Term<'_>| term.index == index || has_brackets || term.distance != "0";
    let mut found = Vec::new();
    for (place, term) in (0..tokens.len()).filter_map(|k| Some((k, term_at(k).filter(is_own)?))) {
        let span = tokens[place].span.to(tokens[place + term.length - 1].span);
        let distance = term.distance.parse::<u64>().ok().filter(|_| term.index == index);
        let Some(distance) = distance else {
            let message = format!("this term is not a whole number of steps from `{index}`");
            let fault = Fault::new(Unsupported, message).at(span);
            return Err(fault.help("write a recurrence as in `stable y[n] = a*y[n-1] + b*y[n-2]`"));
        };
        Limit::Degree.require(distance <= DEGREE).map_err(|fault| fault.at(span))?;
        let shift = if term.is_earlier { -(distance as i32) } else { distance as i32 };
        found.push((place..place + term.length, term.sequence.to_owned(), shift, span));
    }
    let (mut marked, mut done) = (Vec::with_capacity(tokens.len()), 0);
    for (places, sequence, shift, span) in found {
        marked.extend(&tokens[done..places.start]);
        marked.push(Token { kind: Kind::Name(table.id(&sequence)), ..tokens[places.start] });
        marked.push(Token::new(Kind::Order(shift), span, Gap::None));
        done = places.end;
    }
    marked.extend(&tokens[done..]);
    *tokens = marked;
    Ok(Some(table.id(&index)))
}
