//! The foot of the screen: the hints, and over them a prompt or a message.

use ratatui::layout::Rect;

use super::canvas::{Canvas, after, padded, row};
use super::top::{draw_input, fitted};
use crate::report::Line;
use crate::store::Role;
use crate::tui::app::App;
use crate::tui::commands::{Command, Scope, bindings};
use crate::tui::mode::Mode;

type Hint = (&'static str, &'static str);

pub fn draw(canvas: &mut Canvas, app: &App) {
    let area = app.scene.areas.hints;
    draw_hints(canvas, app, padded(area, 1));
    let rising = |rows: usize| {
        let rows = (rows as u16).min(area.bottom());
        Rect { y: area.bottom() - rows, height: rows, ..area }
    };
    if let Mode::Prompt(prompt) = &app.mode {
        let line = row(rising(2), 0);
        canvas.clear(line);
        let rest = canvas.text(padded(line, 1), &format!("{}: ", prompt.label), Role::Key);
        if prompt.input.value().is_empty() {
            canvas.text(rest, &tail(&prompt.default, rest.width.into()), Role::Note);
        }
        draw_input(canvas, rest, &prompt.input);
    }
    if let Some(message) = &app.message {
        let width = area.width.saturating_sub(2).into();
        let lines = fitted(app, &Line::plain(&message.text), width, 4);
        let area = rising(lines.len());
        canvas.clear(area);
        canvas.lines(padded(area, 1), &lines);
        canvas.tint(area, if message.is_error { Role::Error } else { Role::Key });
    }
}

/// The end of a path is what tells it from others.
fn tail(text: &str, width: usize) -> String {
    match text.char_indices().nth_back(width.saturating_sub(4)) {
        Some((start, _)) if start > 3 => format!("…{}", &text[start..]),
        _ => text.to_owned(),
    }
}

/// The hints for the keys that work now, and those that are never left out for lack of room.
fn hints(app: &App) -> (Vec<Hint>, &'static [Hint]) {
    const LAST: &[Hint] = &[("?", "help"), ("q", "quit")];
    let is_useful = |command: Command| match command {
        Command::Values | Command::Map => !app.scene.parameters().is_empty(),
        Command::Entry(_) => app.document.session.entries.len() > 1,
        Command::Accept => !matches!(app.mode, Mode::Help(_)),
        Command::Back => !app.is_welcome(),
        _ => true,
    };
    let scopes = app.scopes();
    let mut hints: Vec<Hint> = Vec::new();
    for binding in bindings(&scopes).filter(|binding| is_useful(binding.keys[0].1)) {
        hints.extend(binding.hint.filter(|hint| hints.iter().all(|known| known.0 != hint.0)));
    }
    if scopes.contains(&Scope::Values) {
        hints.insert(hints.len().min(3), ("Esc", "close"));
    }
    (hints, if app.is_welcome() || matches!(app.mode, Mode::Panes) { LAST } else { &[] })
}

fn draw_hints(canvas: &mut Canvas, app: &App, mut area: Rect) {
    let (hints, last) = hints(app);
    let width = |canvas: &Canvas, (keys, word): Hint| canvas.width(keys) + word.len() + 3;
    let reserved: usize = last.iter().map(|&hint| width(canvas, hint)).sum();
    let mut room = usize::from(area.width + 2).saturating_sub(reserved);
    let fits =
        |hint: &Hint| room.checked_sub(width(canvas, *hint)).map(|left| room = left).is_some();
    let fitting: Vec<Hint> = hints.into_iter().take_while(fits).collect();
    for (keys, word) in fitting.iter().chain(last) {
        area = canvas.text(area, keys, Role::Key);
        area = canvas.text(after(area, 1), word, Role::Note);
        area = after(area, 2);
    }
}
