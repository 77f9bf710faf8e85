//! Phrases that say where roots lie: `in the left half-plane`, `greater than`, `and one root > 1`.

use super::token::{Bracket, Gap, Kind, Table, Token, kind_at};
use super::words::{Function, Keyword, NUMBERS, is_root_noun};
use crate::algebra::{Signs, budget};
use crate::syntax::area::Area;
use crate::syntax::error::Span;

/// Words in the longest phrase.
const WORDS: usize = 10;

/// What is left of a phrase, in small letters and with a space after each word.
struct Phrase<'a>(&'a str);

impl Phrase<'_> {
    /// Reads the first of these choices, which bars part, that stands here.
    fn take(&mut self, choices: &str) -> bool {
        let rest = choices.split('|').find_map(|c| self.0.strip_prefix(c)?.strip_prefix(' '));
        rest.map(|rest| self.0 = rest).is_some()
    }

    fn area(&mut self) -> Option<Area> {
        let start = self.0;
        if self.take("with negative real parts|with negative real part") {
            return Some(Area::Left { closed: false });
        }
        if self.take("with positive real parts|with positive real part") {
            return Some(Area::Right { closed: false });
        }
        let is_strict = self.take("strictly");
        let [is_on, is_outside] = ["on ", "outside "].map(|word| self.0.starts_with(word));
        if !self.take("in|on|inside of|inside|within|outside of|outside") {
            self.0 = start;
            return None;
        }
        self.take("the");
        let (is_open, closed) = (self.take("open"), !is_strict && self.take("closed"));
        if self.take("unit") {
            let is_circle = self.take("circle");
            return match is_circle || self.take("disc|disk") {
                false => None,
                _ if is_outside && is_open => {
                    (!is_strict).then_some(Area::Outside { closed: true })
                }
                // The disc is open, yet nobody means its border by "outside".
                _ if is_outside => {
                    (is_circle || closed || is_strict).then_some(Area::Outside { closed: false })
                }
                _ if is_on && is_circle => Some(Area::Circle),
                _ => Some(Area::Disc { closed }),
            };
        }
        if is_outside {
            return None;
        }
        if self.take("imaginary axis|jw axis|j omega axis") {
            return Some(Area::Axis);
        }
        let sides = [
            ("left", "lhp", Area::Left { closed }),
            ("right", "rhp", Area::Right { closed }),
            ("upper", "uhp", Area::Upper { closed }),
            ("lower", "lower half plane", Area::Lower { closed }),
        ];
        let planes = "halfplane|half plane|half s plane|half of the s plane|half complex plane|\
            half of the complex plane|hand plane|hand half plane";
        let is_named = |&(side, short, _): &(_, _, _)| {
            self.take(short) || self.take(side) && self.take(planes)
        };
        sides.into_iter().find(is_named).map(|side| side.2)
    }

    fn relation(&mut self) -> Option<Signs> {
        let signs = match self.take("greater than|larger than|bigger than") {
            true => Signs::GREATER,
            false => self.take("less than|smaller than").then_some(Signs::LESS)?,
        };
        Some(if self.take("or equal to") { signs | Signs::EQUAL } else { signs })
    }
}

/// What `read` makes of the words with which the tokens start, and how many tokens it took.
fn phrase<T>(
    tokens: &[Token],
    table: &Table,
    read: impl Fn(&mut Phrase<'_>) -> Option<T>,
) -> Option<(T, usize)> {
    let (mut text, mut ends, mut place) = (String::new(), Vec::new(), 0);
    while let Some(id) = kind_at(tokens, place).id().filter(|_| ends.len() < WORDS) {
        text.extend([&table[id].to_ascii_lowercase(), " "]);
        ends.push(place + 1);
        let is_hyphen = |token: &Token| token.kind == Kind::Minus && token.gap == Gap::None;
        place += 1 + usize::from(tokens.get(place + 1).is_some_and(is_hyphen));
    }
    let mut phrase = Phrase(&text);
    let found = read(&mut phrase)?;
    Some((found, ends[ends.len() - 1 - phrase.0.matches(' ').count()]))
}

fn word<'a>(tokens: &[Token], place: usize, table: &'a Table) -> &'a str {
    match kind_at(tokens, place).id() {
        Some(id) if !kind_at(tokens, place + 1).is_subscript() => &table[id],
        _ => "",
    }
}

fn is_any(word: &str, choices: &str) -> bool {
    let mut each = choices.as_bytes().split(|&byte| byte == b' ');
    !word.is_empty() && each.any(|choice| choice.eq_ignore_ascii_case(word.as_bytes()))
}

/// Whether a number of roots stands here, as after `has`.
fn is_amount(tokens: &[Token], table: &Table) -> bool {
    let word = |place: usize| word(tokens, place, table);
    let is_kind =
        |k: usize| is_root_noun(word(k)) || is_any(word(k), "real positive negative distinct");
    is_any(word(0), NUMBERS)
        || is_any(word(0), "exactly another")
        || is_any(word(0), "at the") && is_any(word(1), "least most other")
        || (kind_at(tokens, 0) == Kind::Number || is_any(word(0), "a no all both")) && is_kind(1)
}

/// Whether `damping` names a region: it is only ever compared, and in a clause about roots.
fn is_damping_a_ratio(tokens: &[Token], table: &Table) -> bool {
    let word = |place: usize| word(tokens, place, table);
    let Some(first) = (0..tokens.len()).find(|&k| word(k) == "damping") else { return false };
    let is_compared = |k: usize| {
        let next = k + 1 + usize::from(word(k + 1) == "ratio");
        let is_apart = |kind: Kind| !matches!(kind, Kind::Star | Kind::Slash | Kind::Caret);
        (matches!(kind_at(tokens, next), Kind::Relation(_))
            || is_any(word(next), "in greater larger less smaller")
            || matches!(tokens[k - 1].kind, Kind::Relation(_)))
            && is_apart(tokens[k - 1].kind)
            && is_apart(kind_at(tokens, next))
    };
    let verb = (0..first).find(|&k| is_any(word(k), "stable count when has"));
    verb.is_some_and(|verb| (verb..first).any(|k| is_any(word(k), "in on with where assuming")))
        && (first..tokens.len()).filter(|&k| word(k) == "damping").all(is_compared)
}

/// The function of control or of matrices that is called here. None of them is a likely product.
fn call(tokens: &[Token], before: &str, table: &Table) -> Option<Function> {
    let open = tokens.get(1)?;
    let is_call =
        matches!(open.kind, Kind::Open(Bracket::Round | Bracket::Square)) && open.gap == Gap::None;
    let is_of_a_name =
        kind_at(tokens, 2).id().is_some() && matches!(kind_at(tokens, 3), Kind::Close(_));
    let is_marked = matches!(open.kind, Kind::Open(_)) && open.gap == Gap::None
        || is_any(before, "in on") && open.kind.starts_operand();
    Some(match word(tokens, 0, table) {
        "Re" if is_marked => Function::Re,
        "Im" if is_marked => Function::Im,
        "det" | "Det" | "Determinant" if open.kind.starts_operand() => Function::Determinant,
        _ if !is_call => return None,
        "re" | "real" if is_of_a_name => Function::Re,
        "im" | "imag" if is_of_a_name => Function::Im,
        "feedback" => Function::Feedback,
        "tf" | "TransferFunction" => Function::Transfer,
        "poles" | "pole" => Function::Poles,
        "trace" | "Trace" => Function::Trace,
        "transpose" | "Transpose" => Function::Transpose,
        _ => return None,
    })
}

/// Where the query says `real` or `distinct` of its roots.
pub fn real_or_distinct(tokens: &[Token], table: &Table) -> Vec<Span> {
    let places = (0..tokens.len()).filter(|&k| is_any(word(tokens, k, table), "real distinct"));
    places.map(|k| tokens[k].span).collect()
}

/// Turns each phrase into one token, and repeats `has` before each further number of roots.
pub fn mark(tokens: &mut Vec<Token>, table: &Table) {
    let is_ratio = is_damping_a_ratio(tokens, table);
    let (mut marked, mut place) = (Vec::with_capacity(tokens.len()), 0usize);
    let mut follows_has = false;
    while place < tokens.len() {
        let (rest, first) = (&tokens[place..], tokens[place]);
        let word = |k: usize| word(rest, k, table);
        if word(0).len() < 2 {
            marked.push(first);
            place += 1;
            continue;
        }
        budget::spend(100);
        let before = place.checked_sub(1).map_or("", |last| self::word(tokens, last, table));
        let is = |choices: &str| is_any(word(0), choices);
        let locates = follows_has && (is_root_noun(before) || is_any(before, "real one other and"));
        let is_apart = place > 0 && first.gap != Gap::None;
        follows_has |= is("has");
        let (kind, length) = if is("with strictly in on inside within outside")
            && let Some((area, length)) = phrase(rest, table, |phrase| phrase.area())
        {
            (Keyword::Area(area).into(), length)
        } else if is("greater larger bigger less smaller")
            && let Some((signs, length)) = phrase(rest, table, |phrase| phrase.relation())
        {
            (Kind::Relation(signs), length)
        } else if let Some(function) = call(rest, before, table) {
            (Kind::Function(function), 1)
        } else if locates && is("above below") {
            (Kind::Relation(if is("above") { Signs::GREATER } else { Signs::LESS }), 1)
        } else if locates && is("between") {
            (Keyword::Between.into(), 1)
        } else if is_ratio && word(0) == "damping" {
            (Keyword::Damping.into(), 1 + usize::from(word(1) == "ratio"))
        } else if is_apart && is("imaginary") && word(1).len() == 1 && rest[1].gap != Gap::None {
            (Keyword::Imaginary.into(), 1)
        } else if follows_has && is("and") && is_amount(&rest[1..], table) {
            marked.push(first);
            (Keyword::Has.into(), 1)
        } else if follows_has
            && is("and")
            && is_any(before, "real")
            && is_any(
                word(1),
                "positive negative greater larger less smaller between in above below",
            )
        {
            place += 1;
            continue;
        } else {
            (first.kind, 1)
        };
        marked.push(Token { kind, span: first.span.to(rest[length - 1].span), ..first });
        place += length;
    }
    *tokens = marked;
}
