//! Which words are keywords. `at` and `as` are so only where they cannot be products.

use super::token::{Gap, Kind, Table, Token, kind_at};
use super::words::Keyword;
use crate::algebra::Signs;

/// Turns words into keywords, and drops the words that only make a sentence of the query.
pub fn mark(tokens: &mut Vec<Token>, table: &Table) {
    let (mut from, mut to) = (0, 0usize);
    while from < tokens.len() {
        let before = to.checked_sub(1).map(|last| tokens[last].kind);
        let (kind, length) = read(before, &tokens[from..], table, to == 1);
        if let Some(kind) = kind {
            let span = tokens[from].span.to(tokens[from + length - 1].span);
            tokens[to] = Token { kind, span, ..tokens[from] };
            to += 1;
        }
        from += length;
    }
    tokens.truncate(to);
}

/// What the first tokens stand for, if anything, and how many they are.
fn read(
    before: Option<Kind>,
    tokens: &[Token],
    table: &Table,
    is_second: bool,
) -> (Option<Kind>, usize) {
    let word = |k: usize| match kind_at(tokens, k).id() {
        Some(id) if !kind_at(tokens, k + 1).is_subscript() => &table[id],
        _ => "",
    };
    let unchanged = (Some(tokens[0].kind), 1);
    if word(0).len() < 2 {
        return unchanged;
    }
    let is = |k, choices: &[&str]| choices.iter().any(|c| c.eq_ignore_ascii_case(word(k)));
    let phrase = |keyword: Keyword| (Some(keyword.into()), 2);
    let follows_verb = is_second && matches!(before, Some(Kind::Keyword(k)) if k.is_verb());
    match Keyword::of(word(0)) {
        Some(Keyword::For) if is(1, &["all", "every", "each", "any"]) => phrase(Keyword::ForAll),
        Some(Keyword::For) if is(1, &["some"]) => phrase(Keyword::Exists),
        None if is(0, &["there"]) && is(1, &["exists", "exist", "is"]) => phrase(Keyword::Exists),
        None if is(0, &["such", "so"]) && is(1, &["that"]) => phrase(Keyword::SuchThat),
        None if is(0, &["if"]) && tokens[0].gap != Gap::None && tokens.len() > 2 => {
            (Some(Keyword::Assuming.into()), 1)
        }
        _ if follows_verb && is(0, &["the", "distinct", "real", "roots", "zeros", "of"]) => {
            // Before a sign, as in `count real + 2*x`, only `of` cannot be meant as a name.
            let goes_on = tokens.get(1).is_some_and(|next| {
                next.gap != Gap::None && (is(0, &["of"]) || next.kind.starts_operand())
            });
            if goes_on { (None, 1) } else { unchanged }
        }
        Some(Keyword::At) if is(1, &["least", "most"]) => unchanged,
        Some(Keyword::At | Keyword::As) if !is_clause(before, tokens) => unchanged,
        Some(Keyword::Roots | Keyword::Zeros) if before.is_some() => unchanged,
        Some(keyword) => (Some(keyword.into()), 1),
        None => unchanged,
    }
}

/// Tells `… at a = 1` and `… as minors` from `at^2 + bt`, `2as` and `2 at + 1`.
fn is_clause(before: Option<Kind>, tokens: &[Token]) -> bool {
    let next = kind_at(tokens, 1);
    let wants_operand = |kind: Kind| {
        use Kind::*;
        matches!(kind, Plus | Minus | Star | Times | Slash | Caret | Relation(_))
            || matches!(kind, Keyword(k) if k.is_verb())
    };
    let assigns = next.id().is_some() && kind_at(tokens, 2) == Kind::Relation(Signs::EQUAL);
    let stands_apart = tokens[0].gap != Gap::None && !before.is_none_or(wants_operand);
    assigns || stands_apart && !wants_operand(next) && !matches!(next, Kind::Close(_))
}
