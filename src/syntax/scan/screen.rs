//! Words that are no names: functions, misspelt keywords and prose.

use super::runs::Letters;
use super::token::{Bracket, Gap, Kind, Token, kind_at};
use super::words::{Keyword, PLAIN_FUNCTIONS, is_function, is_greek, is_prose, near_keyword};
use crate::syntax::error::{Fault, Read};

/// What surrounds a word.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Setting {
    /// It would be split into letters.
    pub is_run: bool,
    /// It is a LaTeX command, or stands in a font of its own.
    pub is_marked: bool,
    /// It occurs nowhere else.
    pub is_lone: bool,
    is_first: bool,
    has_subscript: bool,
    /// The bracket that follows with no space.
    call: Option<Bracket>,
    /// Whether only a space parts it from an operand on its left, and on its right.
    apart: [bool; 2],
}

impl Setting {
    /// Of the first of `tokens`. In a vector, spaces part the entries and mean nothing else.
    pub fn of(before: Option<Kind>, tokens: &[Token], in_vector: bool) -> Setting {
        let (next, is_first) = (kind_at(tokens, 1), before.is_none());
        let is_spaced = |k: usize| tokens.get(k).is_some_and(|token| token.gap != Gap::None);
        let left = before.is_some_and(Kind::ends_operand);
        let right = next.starts_operand() || is_first && next == Kind::Minus;
        Setting {
            is_first,
            has_subscript: next.is_subscript(),
            call: if let (Kind::Open(bracket), false) = (next, is_spaced(1)) {
                Some(bracket)
            } else {
                None
            },
            apart: [left && is_spaced(0), right && is_spaced(1)].map(|apart| apart && !in_vector),
            ..Setting::default()
        }
    }

    fn stands_out(self) -> bool {
        self.call.is_some() || self.apart.contains(&true)
    }
}

pub fn screen(word: &str, setting: Setting, letters: &Letters) -> Read<()> {
    if setting.has_subscript && word != "log" || is_greek(word) || letters.is_variable(word) {
        return Ok(());
    }
    refuse_function(word, setting, letters)?;
    refuse_keyword(word, setting)?;
    refuse_prose(word, setting)
}

fn refuse_function(word: &str, setting: Setting, letters: &Letters) -> Read<()> {
    let is_applied = |f: &&str| word.strip_prefix(f).is_some_and(|x| letters.is_variable(x));
    let function = if is_function(word) {
        // In `max*x` it is a name.
        let is_name =
            !(setting.is_run || setting.is_marked || setting.has_subscript || setting.stands_out());
        Some(word).filter(|_| !is_name)
    } else {
        let within = PLAIN_FUNCTIONS.into_iter().find(|f| setting.is_run && word.contains(f));
        within.or_else(|| PLAIN_FUNCTIONS.into_iter().chain(["ln"]).find(is_applied))
    };
    let Some(function) = function else { return Ok(()) };
    let help = match &*function.to_ascii_lowercase() {
        "abs" | "fabs" => "square both sides, or ask about each sign in turn",
        "cbrt" | "surd" | "root" if setting.is_first => "write `roots P` for the roots of P",
        "cbrt" | "surd" | "root" => "name the root, and add its equation: `assuming c^3 = 2`",
        _ => "put a name in its place, or a polynomial that approximates it",
    };
    Err(Fault::new(format!("the function `{function}` cannot be part of a polynomial")).help(help))
}

fn refuse_keyword(word: &str, setting: Setting) -> Read<()> {
    if let Some(keyword) = Keyword::of(word).filter(|&k| !setting.is_run || k.is_verb()) {
        let product: Vec<String> = word.chars().map(String::from).collect();
        let help = match keyword.is_verb() {
            true => format!("`{word}` can only start a query"),
            false => format!("write `{}` for a product, or choose another name", product.join("*")),
        };
        return Err(Fault::new(format!("`{word}` is a keyword, not a name")).help(help));
    }
    let is_suspect = word.len() > 2 && setting.stands_out() || word.len() > 3 && setting.is_run;
    match is_suspect.then(|| near_keyword(word)).flatten() {
        Some(keyword) => Err(Fault::new(format!("`{word}` is not a keyword"))
            .help(format!("did you mean `{keyword}`?"))),
        None => Ok(()),
    }
}

fn refuse_prose(word: &str, setting: Setting) -> Read<()> {
    let Setting { is_run, is_first, apart, .. } = setting;
    let is_small =
        |letters: &str| letters.len() > 2 && letters.bytes().all(|c| c.is_ascii_lowercase());
    let (is_lower, is_long) = (is_small(word), is_small(&word[1..]));
    let is_stray = match is_run {
        true => is_first && is_long && is_lower && apart[1] || is_lower && apart == [true; 2],
        false => is_lower && apart.contains(&true),
    };
    if is_prose(word) && (is_run || setting.stands_out())
        || is_stray && setting.is_lone && !setting.is_marked
        || apart == [true; 2] && matches!(word, "is" | "of" | "to")
    {
        let message = format!("`{word}` is not a word of the query language");
        return Err(Fault::new(message).help(advice(word, is_first)));
    }
    match setting.call {
        Some(bracket)
            if is_lower && !is_run
                || is_long && bracket == Bracket::Square
                || matches!(word, "Eq" | "Poly") =>
        {
            let message = format!("`{word}` is not a function that a polynomial can hold");
            Err(Fault::new(message).help(format!("write `{word}*(…)` if it is a product")))
        }
        _ => Ok(()),
    }
}

fn advice(word: &str, is_first: bool) -> String {
    const VERBS: &str = "classify, count, when, roots, forall, exists, stable, zeros or sequence";
    match &*word.to_ascii_lowercase() {
        "solve" | "find" => "write `roots P` for the roots, or `classify P`".to_owned(),
        "number" | "how" | "real" if is_first => "write `count P` or `roots P`".to_owned(),
        "wrt" | "var" => "name the variable with `for`".to_owned(),
        "positive" | "negative" | "nonzero" | "real" | "between" | "from" | "within" => {
            "write `on (0, inf)` for the variable, or `assuming a > 0` for a parameter".to_owned()
        }
        _ if is_first => {
            format!("start with {VERBS};\nif `{word}` is a name, write `*` in every product")
        }
        _ => format!("if `{word}` is a name, write `*` in every product"),
    }
}
