//! What lies over the panes, or in their place: menus, the help, and the forms of queries.

use ratatui::layout::{Position, Rect};

use super::canvas::{Canvas, after, padded, row};
use super::layout::inside;
use crate::report::{Line, Tag};
use crate::store::Role;
use crate::tui::app::App;
use crate::tui::commands::BINDINGS;
use crate::tui::mode::Menu;

/// A query of each kind, and what it asks.
pub const QUERY_FORMS: [(&str, &str); 11] = [
    ("x^3 + p*x + q", "every way the roots can lie"),
    ("count x^3 - 3*x + a on (0, inf)", "how many real roots there are"),
    ("when x^3 + p*x + q has all roots real", "where that holds"),
    ("roots x^3 - 2*x - 5", "each real root"),
    ("forall x: x^4 + a*x + b > 0", "where it is positive throughout"),
    ("exists x: x^2 = a and x > b", "where it has a solution"),
    ("stable s^3 + 2*s^2 + s + k", "where all roots lie left of the axis"),
    ("zeros x^2 + [-3, 3]*x + [2, 6]", "the zeros, given tolerances"),
    ("sequence x^4 + a*x + b", "the discriminant sequence"),
    ("count x^2 + a*x + b assuming b < 0", "only these parameter values"),
    ("count t^2 + a*t + b for t at b = 1", "name the variable, fix a parameter"),
];

fn query_forms() -> impl Iterator<Item = Line> {
    QUERY_FORMS.iter().map(|(query, asks)| Line::plain(*query).padded(39).with(*asks, Tag::Note))
}

fn draw_box(canvas: &mut Canvas, frame: Rect, title: &str, remark: &str) {
    canvas.clear(frame);
    canvas.border(frame, true);
    canvas.title(frame, title, remark, Role::Focus);
}

pub fn draw_query_forms(canvas: &mut Canvas, frame: Rect) {
    canvas.border(frame, false);
    canvas.title(frame, "What you can ask", "", Role::Heading);
    canvas.lines(after(inside(frame), 1), &query_forms().collect::<Vec<_>>());
}

/// A menu's box, and the first of its rows that is in sight.
fn menu_place(app: &App, menu: &Menu) -> (Rect, usize) {
    let mut frame = app.scene.areas.body;
    if !menu.is_welcome {
        let widths = menu.rows.iter().map(|(line, _)| line.width());
        let width = widths.fold(menu.title.len(), usize::max) + 6;
        let width = width.min(frame.width.into()) as u16;
        let height = (menu.rows.len() + 2).min(frame.height.into()) as u16;
        let (x, y) = ((frame.width - width) / 2, frame.y + (frame.height - height) / 3);
        frame = Rect::new(x, y, width, height);
    }
    let rows = usize::from(inside(frame).height);
    (frame, menu.selected.saturating_sub(rows / 2).min(menu.rows.len().saturating_sub(rows)))
}

pub fn menu_row_at(app: &App, menu: &Menu, at: Position) -> Option<usize> {
    let (frame, top) = menu_place(app, menu);
    inside(frame).contains(at).then(|| top + usize::from(at.y - inside(frame).y))
}

pub fn draw_menu(canvas: &mut Canvas, app: &App, menu: &Menu) {
    let (frame, top) = menu_place(app, menu);
    let area = inside(frame);
    let more = if top + usize::from(area.height) < menu.rows.len() { "↓" } else { "" };
    draw_box(canvas, frame, &menu.title, more);
    for (place, (line, action)) in menu.rows.iter().enumerate().skip(top).take(area.height.into()) {
        let area = row(area, place - top);
        canvas.line(after(area, if action.is_some() { 3 } else { 1 }), line);
        if place == menu.selected {
            canvas.text(after(area, 1), "▸", Role::Key);
            canvas.tint(area, Role::Selected);
        }
    }
}

fn help(app: &App) -> Vec<Line> {
    const KEYS: usize = 21;
    let width = usize::from(app.size.width).saturating_sub(KEYS + 4).max(8);
    let mut lines = Vec::new();
    for group in BINDINGS.chunk_by(|a, b| a.scope.title() == b.scope.title()) {
        lines.push(Line::of(group[0].scope.title(), Tag::Heading));
        for binding in group {
            let keys: Vec<&str> = binding.keys.iter().map(|(key, _)| *key).collect();
            let keys = Line::of(keys.join(" "), Tag::Name).indented(1).padded(KEYS);
            lines.extend(keys.hang(Line::plain(binding.help).wrap(width, 0)));
        }
        lines.push(Line::default());
    }
    lines.push(Line::of("Queries", Tag::Heading));
    lines.extend(query_forms().map(|line| line.indented(1)));
    lines
}

fn help_frame(app: &App) -> Rect {
    app.scene.areas.query.union(app.scene.areas.body)
}

pub fn last_help_top(app: &App) -> usize {
    help(app).len().saturating_sub(inside(help_frame(app)).height.into())
}

pub fn draw_help(canvas: &mut Canvas, app: &App, top: usize) {
    let (frame, last) = (help_frame(app), last_help_top(app));
    draw_box(canvas, frame, "Help", if top < last { "↓ more" } else { "" });
    canvas.lines(padded(inside(frame), 1), &help(app)[top.min(last)..]);
}
