//! What serde_json does not do by itself: long texts, ordered objects, and safe escapes.

use std::fmt::{self, Display};
use std::io::{Result, Write};
use std::rc::Rc;

use serde::{Serialize, Serializer};
use serde_json::ser::{CharEscape, CompactFormatter, Formatter};

use crate::report::line::is_control;

/// A string that is made as it is written.
#[derive(Clone)]
pub struct Text<'a>(Rc<dyn Display + 'a>);

impl<'a> Text<'a> {
    pub fn of(value: impl Display + 'a) -> Self {
        Text(Rc::new(value))
    }
}

impl Serialize for Text<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// Values by name, in the order given.
pub struct Object<'a, V>(Vec<(&'a str, V)>);

impl<'a, N: AsRef<str> + ?Sized, V> FromIterator<(&'a N, V)> for Object<'a, V> {
    fn from_iter<I: IntoIterator<Item = (&'a N, V)>>(fields: I) -> Self {
        Object(fields.into_iter().map(|(name, value)| (name.as_ref(), value)).collect())
    }
}

impl<V: Serialize> Serialize for Object<'_, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// Writes by its number every character that a terminal could take for an instruction.
struct Harmless;

fn write_number<W: ?Sized + Write>(out: &mut W, c: char) -> Result<()> {
    write!(out, "\\u{:04x}", u32::from(c))
}

impl Formatter for Harmless {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> Result<()> {
        if text.is_ascii() && !text.contains('\x7f') {
            return out.write_all(text.as_bytes());
        }
        text.chars()
            .try_for_each(|c| if is_control(c) { write_number(out, c) } else { write!(out, "{c}") })
    }

    fn write_char_escape<W: ?Sized + Write>(&mut self, out: &mut W, c: CharEscape) -> Result<()> {
        match c {
            CharEscape::Backspace => write_number(out, '\x08'),
            CharEscape::Tab => write_number(out, '\t'),
            CharEscape::LineFeed => write_number(out, '\n'),
            CharEscape::FormFeed => write_number(out, '\x0c'),
            CharEscape::CarriageReturn => write_number(out, '\r'),
            other => CompactFormatter.write_char_escape(out, other),
        }
    }
}

fn write_value(out: &mut dyn Write, value: &impl Serialize) -> Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(out, Harmless))?)
}

/// The inside of a string, piece by piece. Most pieces need no escape, which one quick pass shows.
struct Inside<'a> {
    out: &'a mut dyn Write,
    result: Result<()>,
}

impl fmt::Write for Inside<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let is_plain = |byte: u8| (b' '..=b'~').contains(&byte) & (byte != b'"') & (byte != b'\\');
        self.result = if text.bytes().fold(true, |all, byte| all & is_plain(byte)) {
            self.out.write_all(text.as_bytes())
        } else {
            let mut quoted = Vec::new();
            write_value(&mut quoted, &text)
                .and_then(|()| self.out.write_all(&quoted[1..quoted.len() - 1]))
        };
        self.result.as_ref().copied().map_err(|_| fmt::Error)
    }
}

/// An object that is written field by field, so that texts of many megabytes can pass serde_json by.
pub struct Fields<'a> {
    out: &'a mut dyn Write,
    is_first: bool,
}

pub fn write_object(
    out: &mut dyn Write,
    fill: impl FnOnce(&mut Fields<'_>) -> Result<()>,
) -> Result<()> {
    out.write_all(b"{")?;
    fill(&mut Fields { out, is_first: true })?;
    out.write_all(b"}")
}

impl Fields<'_> {
    /// Begins a field, and gives the place for its value.
    pub fn named(&mut self, name: &str) -> Result<&mut dyn Write> {
        self.out.write_all(if std::mem::take(&mut self.is_first) { b"" } else { b"," })?;
        write_value(self.out, &name)?;
        self.out.write_all(b":")?;
        Ok(self.out)
    }

    pub fn value(&mut self, name: &str, value: impl Serialize) -> Result<()> {
        write_value(self.named(name)?, &value)
    }

    /// The field is left out if it has no value.
    pub fn optional(&mut self, name: &str, value: Option<impl Serialize>) -> Result<()> {
        value.map_or(Ok(()), |value| self.value(name, value))
    }

    pub fn text(&mut self, name: &str, text: impl Display) -> Result<()> {
        let mut inside = Inside { out: self.named(name)?, result: Ok(()) };
        inside.out.write_all(b"\"")?;
        let spelt = fmt::write(&mut inside, format_args!("{text}"));
        inside.result.and(spelt.map_err(std::io::Error::other))?;
        inside.out.write_all(b"\"")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_go_by_their_numbers() {
        let (text, mut line) = ("é\"\\\n\u{1b}\u{7f}\u{9b}\u{202e}", Vec::new());
        write_object(&mut line, |it| it.value("a", Text::of(text)).and(it.text("b", text)))
            .unwrap();
        let expected = r#""é\"\\\u000a\u001b\u007f\u009b\u202e""#;
        assert_eq!(String::from_utf8(line), Ok(format!(r#"{{"a":{expected},"b":{expected}}}"#)));
    }
}
