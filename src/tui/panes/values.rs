//! The parameters' values, and the case that holds at them.

use ratatui::layout::Rect;

use crate::report::{Line, Tag};
use crate::tui::app::App;
use crate::tui::look::start_of;
use crate::tui::model::{Setting, Value};
use crate::tui::page::packed;
use crate::tui::view::canvas::{Canvas, padded};

const MOST_ROWS: usize = 3;

/// Marks the value that the keys change.
const CHOSEN: [&str; 2] = ["‹", "›"];

pub fn title(app: &App) -> String {
    let scene = &app.scene;
    let holds = match (&scene.point, scene.chosen()) {
        (Some(Err(failure)), _) => failure.message.clone(),
        (Some(Ok(_)), None) => return "Values".to_owned(),
        (None, Some(chosen)) if chosen.witness.is_none() && !app.is_exploring() => {
            "the selected outcome has none".to_owned()
        }
        _ if !scene.is_point_fresh => "…".to_owned(),
        (Some(Ok(point)), Some(chosen)) if point.probe.case.is_some() => chosen.words.to_string(),
        _ => "outside the assumptions".to_owned(),
    };
    format!("Values: {holds}")
}

fn lines(app: &App, width: usize) -> Vec<Line> {
    let scene = &app.scene;
    let each =
        scene.parameters().iter().zip(app.values()).enumerate().map(|(place, (name, value))| {
            let shown = match value {
                Setting::Read(value) if value.shown.width() < 200 => value.shown,
                other => Line::plain(start_of(other.text(), 40)),
            };
            let line = Line::of(name, Tag::Variable).with(" = ", Tag::Operator).then(shown);
            match scene.parameter == Some(place) {
                true => Line::of(CHOSEN[0], Tag::Warning).then(line).with(CHOSEN[1], Tag::Warning),
                false => line.indented(1).with(" ", Tag::Plain),
            }
        });
    let stride = scene.parameter.map(|parameter| {
        let stride = Value::rational(app.nudge_stride(parameter).exact()).text;
        let other = if scene.parameters().len() > 1 { "; Left and Right choose" } else { "" };
        Line::of(format!("by {}{other}", start_of(&stride, 16)), Tag::Note)
    });
    let rows = packed(each.chain(stride), width);
    let chosen = rows.iter().position(|row| row.0.iter().any(|span| span.text == CHOSEN[0]));
    rows.into_iter()
        .skip((chosen.unwrap_or(0) + 1).saturating_sub(MOST_ROWS))
        .take(MOST_ROWS)
        .collect()
}

pub fn height(app: &App, width: usize) -> usize {
    lines(app, width).len()
}

pub fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let area = padded(area, 1);
    canvas.lines(area, &lines(app, area.width.into()));
}
