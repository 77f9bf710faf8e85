//! How meanings appear: the theme's styles, and the spelling for a terminal without Unicode.

use ratatui::style::{Color, Modifier, Style};

use crate::report::{self, Line, Span, Tag};
use crate::store::{Colour, Paint, Role, Theme};

pub struct Look {
    pub theme: Theme,
    pub ascii: bool,
}

impl Look {
    pub fn style(&self, role: Role) -> Style {
        style(self.theme.paint(role))
    }

    pub fn case(&self, choice: usize) -> Style {
        style(self.theme.case(choice))
    }

    pub fn tag(&self, tag: Tag) -> Style {
        self.style(match tag {
            Tag::Plain => return Style::new(),
            Tag::Heading => Role::Heading,
            Tag::Query => Role::Query,
            Tag::Keyword => Role::Keyword,
            Tag::Name => Role::Name,
            Tag::Variable => Role::Variable,
            Tag::Number => Role::Number,
            Tag::Operator => Role::Operator,
            Tag::Outcome => Role::Outcome,
            Tag::Yes => Role::Yes,
            Tag::No => Role::No,
            Tag::Warning => Role::Warning,
            Tag::Note => Role::Note,
        })
    }
}

fn style(paint: Paint) -> Style {
    let colour = |colour| match colour {
        Colour::Default => Color::Reset,
        Colour::Indexed(index) => Color::Indexed(index),
        Colour::Rgb(red, green, blue) => Color::Rgb(red, green, blue),
    };
    let attributes = [
        (paint.bold, Modifier::BOLD),
        (paint.dim, Modifier::DIM),
        (paint.italic, Modifier::ITALIC),
        (paint.underline, Modifier::UNDERLINED),
        (paint.reverse, Modifier::REVERSED),
    ];
    let plain = Style {
        fg: paint.foreground.map(colour),
        bg: paint.background.map(colour),
        ..Style::new()
    };
    attributes.into_iter().filter(|&(on, _)| on).fold(plain, |style, (_, a)| style.add_modifier(a))
}

/// The ASCII stand-in, one cell wide, for a character that the workbench draws with.
pub fn stand_in(glyph: char) -> Option<char> {
    Some(match glyph {
        '─' => '-',
        '━' => '=',
        '│' | '┃' | '┊' => '|',
        '\u{2500}'..='\u{257f}' => '+',
        '▸' | '›' => '>',
        '‹' => '<',
        '↑' | '▲' => '^',
        '↓' => 'v',
        '●' | '◆' => '*',
        '○' => 'o',
        '█' => '#',
        '░' => ':',
        '◉' => '@',
        _ => return None,
    })
}

/// Text that is safe to send to the terminal.
pub fn spelt(text: &str, ascii: bool) -> String {
    let text = report::printable(text);
    if !ascii || text.is_ascii() {
        return text;
    }
    report::ascii(&text.chars().map(|c| stand_in(c).unwrap_or(c)).collect::<String>())
}

pub fn spelt_line(line: &Line, ascii: bool) -> Line {
    Line(line.0.iter().map(|span| Span { text: spelt(&span.text, ascii), tag: span.tag }).collect())
}

/// The first characters of a text that may be very long.
pub fn start_of(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Such as "1 entry" or "3 entries".
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
