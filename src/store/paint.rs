//! A style in words, such as `bold yellow on #202020`.

use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    /// The terminal's own.
    Default,
    /// One of the terminal's 256; the first 16 have names.
    Indexed(u8),
    Rgb(u8, u8, u8),
}

/// A colour that is not given shows through from below.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Paint {
    pub foreground: Option<Colour>,
    pub background: Option<Colour>,
    pub bold: bool,
    pub dim: bool,
    pub italic: bool,
    pub underline: bool,
    pub reverse: bool,
}

const NAMES: [&str; 8] = ["black", "red", "green", "yellow", "blue", "magenta", "cyan", "white"];

fn colour(word: &str) -> Result<Colour, String> {
    let (name, first) = word.strip_prefix("bright-").map_or((word, 0), |name| (name, 8));
    let named = (first..).zip(NAMES).find(|&(_, known)| known == name).map(|(index, _)| index);
    let hex = word.strip_prefix('#').filter(|digits| digits.len() == 6);
    if word == "default" {
        Ok(Colour::Default)
    } else if let Some(index) = named.or_else(|| word.parse().ok()) {
        Ok(Colour::Indexed(index))
    } else if let Some(value) = hex.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        let [_, red, green, blue] = value.to_be_bytes();
        Ok(Colour::Rgb(red, green, blue))
    } else {
        Err(format!(
            "`{word}` is no colour; write one like `red`, `bright-red`, `196` or `#ff0000`"
        ))
    }
}

impl TryFrom<String> for Paint {
    type Error = String;

    fn try_from(text: String) -> Result<Paint, String> {
        let text = text.to_lowercase();
        let mut words = text.split_whitespace();
        let mut paint = Paint::default();
        while let Some(word) = words.next() {
            match word {
                "bold" => paint.bold = true,
                "dim" => paint.dim = true,
                "italic" => paint.italic = true,
                "underline" => paint.underline = true,
                "reverse" => paint.reverse = true,
                "on" => {
                    let word = words.next().ok_or("`on` needs a colour after it")?;
                    paint.background = Some(colour(word)?);
                }
                _ if paint.foreground.replace(colour(word)?).is_some() => {
                    return Err(format!("`{word}` is a second colour; write `on {word}`"));
                }
                _ => {}
            }
        }
        Ok(paint)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn paint(text: &str) -> Result<Paint, String> {
        text.to_owned().try_into()
    }

    #[test]
    fn words_give_colours_and_attributes() {
        let expected = Paint {
            foreground: Some(Colour::Indexed(11)),
            background: Some(Colour::Rgb(0x20, 0x30, 0xff)),
            bold: true,
            ..Paint::default()
        };
        assert_eq!(paint("Bold bright-yellow on #2030FF"), Ok(expected));
        assert_eq!(paint("on #2030ff 11 bold"), Ok(expected));
        assert_eq!(paint(""), Ok(Paint::default()));
        for bad in ["redd", "256", "#12345", "red on", "red blue", "bright-7"] {
            assert!(paint(bad).is_err(), "{bad}");
        }
    }
}
