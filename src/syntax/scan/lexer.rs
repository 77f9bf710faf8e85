//! Folded text to tokens.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while1};
use nom::character::complete::{alpha1, alphanumeric1, char, digit1, one_of, satisfy};
use nom::combinator::{not, opt, peek, recognize, verify};
use nom::sequence::{delimited, preceded, terminated};
use nom::{IResult, Parser};
use rustc_hash::FxHashMap;

use super::calculus::derivative;
use super::latex::{self, Command};
use super::token::{Bracket, Gap, Kind, Table, Token};
use super::words::{Function, Keyword, greek_name};
use crate::algebra::{Signs, budget};
use crate::syntax::error::ErrorKind::{Ambiguous, Character, Encoding, Grammar, Unsupported};
use crate::syntax::error::{Fault, Read, Span};
use crate::syntax::limits::{Limit, NAME_LENGTH, WORDS};

pub type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// Longer signs stand before their beginnings.
const SIGNS: &[(&str, Kind)] = &[
    ("+/-", Kind::PlusMinus),
    ("+", Kind::Plus),
    ("->", Kind::Keyword(Keyword::Implies)),
    ("-", Kind::Minus),
    ("**", Kind::Caret),
    ("*", Kind::Star),
    ("^", Kind::Caret),
    ("(", Kind::Open(Bracket::Round)),
    (")", Kind::Close(Bracket::Round)),
    ("[", Kind::Open(Bracket::Square)),
    ("]", Kind::Close(Bracket::Square)),
    ("{", Kind::Open(Bracket::Curly)),
    ("}", Kind::Close(Bracket::Curly)),
    (",", Kind::Comma),
    (";", Kind::Semicolon),
    (":=", Kind::Define),
    (":", Kind::Colon),
    ("\\/", Kind::Keyword(Keyword::Or)),
    ("/=", Kind::Relation(Signs::UNEQUAL)),
    ("/", Kind::Slash),
    ("==>", Kind::Keyword(Keyword::Implies)),
    ("=>", Kind::Keyword(Keyword::Implies)),
    ("==", Kind::Relation(Signs::EQUAL)),
    ("=", Kind::Relation(Signs::EQUAL)),
    ("!=", Kind::Relation(Signs::UNEQUAL)),
    ("~=", Kind::Relation(Signs::UNEQUAL)),
    ("<>", Kind::Relation(Signs::UNEQUAL)),
    ("<==>", Kind::Keyword(Keyword::Iff)),
    ("<=>", Kind::Keyword(Keyword::Iff)),
    ("<->", Kind::Keyword(Keyword::Iff)),
    ("⇔", Kind::Keyword(Keyword::Iff)),
    ("<=", Kind::Relation(Signs::AT_MOST)),
    ("<", Kind::Relation(Signs::LESS)),
    (">=", Kind::Relation(Signs::AT_LEAST)),
    (">", Kind::Relation(Signs::GREATER)),
    ("≠", Kind::Relation(Signs::UNEQUAL)),
    ("≤", Kind::Relation(Signs::AT_MOST)),
    ("≥", Kind::Relation(Signs::AT_LEAST)),
    (".*", Kind::Star),
    ("./", Kind::Slash),
    (".^", Kind::Caret),
    (".", Kind::Dot),
    ("?", Kind::Dot),
    ("%", Kind::Percent),
    ("&&", Kind::Keyword(Keyword::And)),
    ("&", Kind::Keyword(Keyword::And)),
    ("||", Kind::Keyword(Keyword::Or)),
    ("|", Kind::Bar),
    ("!", Kind::Keyword(Keyword::Not)),
    ("~", Kind::Keyword(Keyword::Not)),
    ("'", Kind::Apostrophe),
    ("_", Kind::Underscore),
    ("@", Kind::AtSign),
    ("·", Kind::Times),
    ("±", Kind::PlusMinus),
    ("√", Kind::Keyword(Keyword::Sqrt)),
    ("∛", Kind::Function(Function::CubeRoot)),
    ("ℜ", Kind::Function(Function::Re)),
    ("ℑ", Kind::Function(Function::Im)),
    ("∞", Kind::Keyword(Keyword::Infinity)),
    ("ℝ", Kind::Keyword(Keyword::Reals)),
    ("∀", Kind::Keyword(Keyword::ForAll)),
    ("∃", Kind::Keyword(Keyword::Exists)),
    ("∈", Kind::Keyword(Keyword::In)),
    ("∧", Kind::Keyword(Keyword::And)),
    ("∨", Kind::Keyword(Keyword::Or)),
    ("¬", Kind::Keyword(Keyword::Not)),
    ("⇒", Kind::Keyword(Keyword::Implies)),
];

/// Signs that mean something which a query cannot say, or which it says in another way.
const REFUSED: &[(&str, &str, &str)] = &[
    ("...", "an ellipsis leaves terms or digits open", "write every term, and 1/3 for 0.333…"),
    ("..", "`..` is not read as a range", "write an interval as `on [0, 1]`"),
    (
        "{,}",
        "a decimal comma is not read",
        "write a point for a decimal, and nothing for thousands",
    ),
    ("=<", "`=<` is not a relation", "write `<=`"),
    ("//", "`//` rounds, so it does not give a polynomial", "write `/` for the exact quotient"),
    ("≈", "`≈` is not exact", "write `=`, or a tolerance such as `4 ± 0.1` under `zeros`"),
    ("∪", "a query takes one interval, not a union", "ask about each interval in turn"),
];

/// How many digits the text starts with. Most of a large query is digits, so blocks are tested at once.
pub fn count_digits(text: &str) -> usize {
    let is_digits = |block: &&[u8; 32]| block.iter().fold(true, |all, c| all & c.is_ascii_digit());
    let blocks = 32 * text.as_bytes().as_chunks().0.iter().take_while(is_digits).count();
    blocks + text[blocks..].bytes().take_while(u8::is_ascii_digit).count()
}

fn digits(text: &str) -> Lexed<'_, &str> {
    match count_digits(text) {
        0 => Err(nom::Err::Error(())),
        length => Ok((&text[length..], &text[..length])),
    }
}

/// `12`, `1.5`, `2.`, `.5`, `2.5E+2`, and Mathematica's `2.5*^2`.
fn number(text: &str) -> Lexed<'_, &str> {
    let whole = digits(text);
    if whole
        .as_ref()
        .is_ok_and(|(rest, _)| !rest.starts_with(['.', 'e', 'E']) && !rest.starts_with("*^"))
    {
        return whole;
    }
    let point = terminated(char('.'), not(char('.')));
    let mantissa =
        alt((recognize((digits, opt((point, opt(digits))))), recognize((char('.'), digits))));
    let exponent = (alt((one_of("eE"), preceded(char('*'), char('^')))), opt(one_of("+-")), digit1);
    recognize((mantissa, opt(exponent))).parse(text)
}

/// Letters and digits, without the module that Python or JavaScript puts before them.
pub fn word(text: &str) -> Lexed<'_, &str> {
    let is_module = |name: &str| {
        matches!(
            name,
            "math" | "Math" | "np" | "numpy" | "sp" | "sympy" | "control" | "ctrl" | "ct"
        )
    };
    let module = (verify(alpha1, is_module), char('.'), opt(tag("linalg.")), peek(alpha1));
    // Not `recognize((alpha1, alphanumeric0))`: at the end of the input nom 8.0 cuts that short.
    preceded((opt(module), peek(alpha1)), alphanumeric1).parse(text)
}

/// White space, comments, and the quotes and dollar signs around pasted text.
fn blank(text: &str) -> Lexed<'_, &str> {
    let comment = recognize((char('#'), take_till(|c| c == '\n')));
    alt((take_while1(|c: char| c.is_ascii_whitespace() || matches!(c, '$' | '`' | '"')), comment))
        .parse(text)
}

/// `/\`, unless the backslash starts a name or a space of LaTeX in a denominator.
fn wedge(text: &str) -> Lexed<'_, &str> {
    let is_command = |c: char| c.is_ascii_alphabetic() || matches!(c, ',' | ';' | ':' | '!' | '{');
    let command = alt((recognize(satisfy(is_command)), recognize((char('['), alpha1, char(']')))));
    terminated(tag("/\\"), not(command)).parse(text)
}

/// What stands between the braces of `_{…}` or the tags of `<sub>…</sub>`.
fn braced_subscript(text: &str) -> Lexed<'_, &str> {
    let html = delimited(tag("<sub>"), take_till(|c| c == '<'), tag("</sub>"));
    alt((preceded(char('_'), alt((latex::group, latex::letter))), html)).parse(text)
}

/// The tokens, and whether LaTeX wrote any of the text.
pub fn tokens(text: &str, table: &mut Table) -> Read<(Vec<Token>, bool)> {
    let mut lexer = Lexer {
        text,
        table,
        tokens: Vec::new(),
        gap: Gap::None,
        is_latex: false,
        braces: Vec::new(),
        matrices: 0,
        spellings: FxHashMap::default(),
    };
    let mut rest = text;
    while !rest.is_empty() {
        budget::spend(30);
        rest = lexer.step(rest)?;
    }
    Ok((lexer.tokens, lexer.is_latex))
}

struct Lexer<'a> {
    text: &'a str,
    table: &'a mut Table,
    tokens: Vec<Token>,
    gap: Gap,
    is_latex: bool,
    /// For each open brace, whether it groups; the one in `\text{` does not.
    braces: Vec<bool>,
    /// How many matrices of LaTeX are open.
    matrices: usize,
    /// How each Greek letter was first written, by its name and its notation: `α`, `\alpha` or `\[Alpha]`.
    spellings: FxHashMap<(&'a str, [bool; 2]), &'a str>,
}

impl<'a> Lexer<'a> {
    fn span(&self, from: &str, rest: &str) -> Span {
        Span::new(self.text.len() - from.len(), self.text.len() - rest.len())
    }

    fn push(&mut self, kind: Kind, from: &str, rest: &'a str) -> Read<&'a str> {
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        self.tokens.push(Token::new(kind, self.span(from, rest), gap));
        Ok(rest)
    }

    fn push_word(
        &mut self,
        kind: fn(super::Id) -> Kind,
        word: &str,
        from: &str,
        rest: &'a str,
    ) -> Read<&'a str> {
        Limit::Name.require(word.len() <= NAME_LENGTH).map_err(|f| f.at(self.span(from, rest)))?;
        let id = self.table.id(word);
        Limit::Words
            .require(self.table.size() <= WORDS)
            .map_err(|f| f.at(self.span(from, rest)))?;
        self.push(kind(id), from, rest)
    }

    fn skip(&mut self, gap: Gap, rest: &'a str) -> Read<&'a str> {
        self.gap = self.gap.max(gap);
        Ok(rest)
    }

    /// Reads one token or gap, and returns what is left.
    fn step(&mut self, text: &'a str) -> Read<&'a str> {
        if self.matrices > 0
            && let Ok((rest, kind)) = latex::separator(text)
        {
            return self.push(kind, text, rest);
        }
        if let Ok((rest, _)) = wedge(text) {
            return self.push(Keyword::And.into(), text, rest);
        }
        if text.starts_with(['+', '-', '*', '/', '^', '(', ')', '[', ']', '{', '}', ',']) {
            return self.sign(text);
        }
        if let Ok((rest, blank)) = blank(text) {
            if !blank.starts_with('#') {
                self.is_latex |= blank.contains('$');
                if let Some(rest) = self.double_prime(text) {
                    self.push(Kind::Apostrophe, text, rest)?;
                    return self.push(Kind::Apostrophe, text, rest);
                }
            }
            return self.skip(if blank.contains('\n') { Gap::Line } else { Gap::Space }, rest);
        }
        if let Ok((rest, _)) = number(text) {
            // `\frac12` is one half.
            let is_argument = match self.tokens[..] {
                [.., last] if last.kind == Kind::Frac => true,
                [.., command, last] => command.kind == Kind::Frac && last.kind == Kind::Number,
                _ => false,
            };
            let rest = if is_argument && !text.starts_with('.') { &text[1..] } else { rest };
            return self.push(Kind::Number, text, rest);
        }
        if let Ok((rest, word)) = word(text) {
            return match text.strip_prefix("s.t.") {
                Some(rest) => self.push(Keyword::SuchThat.into(), text, rest),
                None => self.push_word(Kind::Word, word, text, rest),
            };
        }
        if text.starts_with(['_', '<']) {
            if let Ok((rest, word)) = preceded(char::<_, ()>('_'), alphanumeric1).parse(text) {
                return self.push_word(Kind::Subscript, word, text, rest);
            }
            if let Ok((rest, inside)) = braced_subscript(text) {
                let word = latex::subscript(inside).map_err(|f| f.at(self.span(text, rest)))?;
                return self.push_word(Kind::BracedSubscript, &word, text, rest);
            }
            if let Some(rest) = text.strip_prefix("_{") {
                let fault =
                    Fault::new(Grammar, "this subscript's bracket is never closed").help("add `}`");
                return Err(fault.at(self.span(text, rest)));
            }
            if let Some(rest) = text.strip_prefix("<sup>") {
                self.push(Kind::Caret, text, rest)?;
                return self.push(Kind::Open(Bracket::Curly), text, rest);
            }
            if let Some(rest) = text.strip_prefix("</sup>") {
                return self.push(Kind::Close(Bracket::Curly), text, rest);
            }
        }
        if let Ok((rest, command)) = latex::command(text) {
            self.is_latex |= !text.starts_with("\\/") && !text.starts_with("\\sfrac");
            return self.command(command, text, rest);
        }
        self.sign(text)
    }

    /// What follows the mark in `y" + y`, which closes no quotation.
    fn double_prime(&self, text: &'a str) -> Option<&'a str> {
        let rest = text.strip_prefix('"')?;
        let before = &self.text[..self.text.len() - text.len()];
        let follows_name = self.gap == Gap::None
            && self.tokens.last().is_some_and(|last| last.kind.id().is_some());
        (follows_name && !rest.trim().is_empty() && before.rfind('"').is_none()).then_some(rest)
    }

    /// `\(` and `\)` enclose a formula and group nothing, so `2*\(x + 1\)` would lose its brackets.
    fn delimiter(&mut self, opens: bool, text: &'a str, rest: &'a str) -> Read<&'a str> {
        use Kind::{Caret, Minus, Slash, Star};
        let is_operand = match opens {
            true => {
                self.tokens.last().is_some_and(|t| matches!(t.kind, Star | Slash | Caret | Minus))
            }
            false => rest.trim_start().starts_with(['*', '/', '^']),
        };
        if is_operand {
            let fault = Fault::new(Ambiguous, "this could be a bracket or the edge of a formula");
            return Err(fault.at(self.span(text, rest)).help("write brackets without a backslash"));
        }
        self.skip(Gap::Space, rest)
    }

    fn command(&mut self, command: Command<'a>, text: &'a str, rest: &'a str) -> Read<&'a str> {
        match command {
            Command::Matrix { has_bars } => {
                self.matrices += 1;
                if has_bars {
                    self.push(Kind::Function(Function::Determinant), text, rest)?;
                }
                self.push(Kind::Open(Bracket::Matrix), text, rest)
            }
            Command::Token(kind @ Kind::Close(Bracket::Matrix)) => {
                self.matrices = self.matrices.saturating_sub(1);
                self.tokens.pop_if(|last| last.kind == Kind::Row);
                self.push(kind, text, rest)
            }
            Command::Token(kind) => self.push(kind, text, rest),
            Command::Letter(name) => self.letter(name, text, rest),
            Command::Word(word) => self.push_word(Kind::Whole, word, text, rest),
            Command::Blank(gap) => self.skip(gap, rest),
            Command::Font => {
                self.braces.push(false);
                Ok(rest)
            }
            Command::Delimiter { opens } => self.delimiter(opens, text, rest),
            Command::Unknown => Err(latex::unknown(self.span(text, rest), self.text)),
        }
    }

    /// A Greek letter. Its two shapes, such as `\phi` and `\varphi`, have one name.
    fn letter(&mut self, name: &'a str, text: &'a str, rest: &'a str) -> Read<&'a str> {
        let span = self.span(text, rest);
        let spelling = span.of(self.text);
        let notation = [spelling.is_ascii(), spelling.ends_with(']')];
        let first = *self.spellings.entry((name, notation)).or_insert(spelling);
        if first != spelling {
            let message = format!("`{first}` and `{spelling}` would both be named `{name}`");
            return Err(Fault::new(Ambiguous, message)
                .at(span)
                .help("use one shape, or rename one of them"));
        }
        self.push_word(Kind::Whole, name, text, rest)
    }

    fn sign(&mut self, text: &'a str) -> Read<&'a str> {
        let first = text.as_bytes()[0];
        let after = |sign: &str| (sign.as_bytes()[0] == first).then(|| text.strip_prefix(sign))?;
        for &(sign, message, help) in REFUSED {
            if let Some(rest) = after(sign) {
                return Err(Fault::new(Unsupported, message).at(self.span(text, rest)).help(help));
            }
        }
        if let Some((kind, rest)) =
            SIGNS.iter().find_map(|&(sign, kind)| Some((kind, after(sign)?)))
        {
            match first {
                b'{' => self.braces.push(true),
                b'}' if self.braces.pop() == Some(false) => return Ok(rest),
                _ => {}
            }
            return self.push(kind, text, rest);
        }
        let mut characters = text.chars();
        let (c, rest) = (characters.next().unwrap_or_default(), characters.as_str());
        match greek_name(c) {
            Some(name) => self.letter(name, text, rest),
            None => Err(unknown_character(c).at(self.span(text, rest))),
        }
    }
}

fn unknown_character(c: char) -> Fault {
    let code = format!("U+{:04X}", u32::from(c));
    match c {
        '∂' => derivative(),
        '\u{fffd}' | 'Â' | 'â' | 'Î' | 'Ï' => {
            Fault::new(Encoding, "the text was damaged by a wrong encoding")
                .help("copy it again, or save the file as UTF-8")
        }
        _ if c.is_control() || ('\u{e000}'..='\u{f8ff}').contains(&c) => {
            Fault::new(Character, format!("the character {code} has no meaning here"))
                .help("a sign may have been lost in pasting; type it again")
        }
        _ if c.is_alphabetic() => {
            Fault::new(Character, format!("the letter `{c}` ({code}) cannot be in a name"))
                .help("use Latin letters without accents, or Greek ones")
        }
        _ => Fault::new(Character, format!("the character `{c}` ({code}) has no meaning here"))
            .help("a polynomial is written with numbers, names, brackets and + - * / ^"),
    }
}
