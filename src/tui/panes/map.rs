//! The cases over a plane of two parameters, and their legend.

use std::collections::BTreeSet;

use ratatui::layout::Rect;

use super::dots::{Dots, Scale, draw_labels};
use super::number_line;
use crate::report::plot::{Map, Raster, Window, ticks};
use crate::report::{Line, Tag};
use crate::store::Role;
use crate::tui::app::App;
use crate::tui::model::{Figure, Solved};
use crate::tui::scene::Scene;
use crate::tui::view::canvas::{Canvas, after, padded, row};
use crate::tui::view::top::fitted;

/// The columns of the labels at the left.
const MARGIN: usize = 7;

/// The glyph of the case in this place of the answer.
pub fn letter(choice: usize) -> char {
    let letters = ('a'..='z').chain('A'..='Z').chain('0'..='9');
    letters.cycle().nth(choice % 62).unwrap_or('?')
}

pub fn title(scene: &Scene) -> String {
    let names = scene.parameters();
    match scene.axes[..] {
        [x, y] if names.len() > 2 => format!("Map: {} across, {} up; a slice", names[x], names[y]),
        [x, y] => format!("Map: {} across, {} up", names[x], names[y]),
        _ => format!("Map: the line of {}", names.concat()),
    }
}

/// The cells that stand for parameter values.
pub fn field(area: Rect, scene: &Scene) -> Rect {
    match scene.axes.len() {
        2 => Rect { height: area.height.saturating_sub(1), ..after(area, MARGIN) },
        _ => Rect { height: area.height.min(2), ..padded(area, 1) },
    }
}

/// Where the values are along each axis, unless the selected case has none.
pub fn cursor(app: &App) -> Option<Vec<f64>> {
    let has_values = app.is_exploring() || app.scene.chosen()?.witness.is_some();
    let values = Some(app.values()).filter(|_| has_values)?;
    app.scene.axes.iter().map(|&axis| Some(values[axis].value()?.position)).collect()
}

pub fn draw(canvas: &mut Canvas, app: &App, area: Rect) {
    let scene = &app.scene;
    match (&scene.chart, &scene.solved) {
        (Some(Ok(chart)), Some(solved)) => match &chart.figure {
            Figure::Line(line) => number_line::draw(canvas, app, solved, area, line, chart.window),
            Figure::Plane(map, raster) => {
                draw_cases(canvas, solved, field(area, scene), raster);
                draw_axes(canvas, area, field(area, scene), chart.window);
                draw_points(canvas, app, solved, map, field(area, scene), chart.window);
            }
        },
        (Some(Err(failure)), _) => {
            let line = Line::of(format!("No map: {}", failure.message), Tag::Note);
            canvas.lines(padded(area, 1), &line.wrap(padded(area, 1).width.max(1).into(), 0));
        }
        _ => canvas.lines(padded(area, 1), &[Line::of("Drawing…", Tag::Note)]),
    }
}

/// Boundaries are curves of dots; between them every other cell has its case's letter.
fn draw_cases(canvas: &mut Canvas, solved: &Solved, field: Rect, raster: &Raster) {
    let choices: Vec<_> =
        (0..solved.answer.cases.len()).map(|it| solved.choice_of_case(it)).collect();
    for down in 0..usize::from(field.height).min(raster.rows / 4) {
        for across in 0..usize::from(field.width).min(raster.columns / 2) {
            let mut dots = Dots::default();
            for (x, y) in (0..8).map(|dot| (dot % 2, dot / 2)) {
                if raster.is_boundary(2 * across + x, 4 * down + y) {
                    dots.set(x, y);
                }
            }
            let choice = raster.case(2 * across, 4 * down + 1).and_then(|case| choices[case]);
            let filled = choice.filter(|_| (across + down) % 2 == 0);
            let boundary =
                dots.glyph(canvas.look.ascii).map(|it| (it, canvas.look.style(Role::Heading)));
            if let Some((glyph, style)) =
                boundary.or(filled.map(|it| (letter(it), canvas.look.case(it))))
            {
                canvas.glyph(field.x + across as u16, field.y + down as u16, glyph, style);
            }
        }
    }
}

fn draw_axes(canvas: &mut Canvas, area: Rect, field: Rect, window: Window) {
    let down = Scale::downwards(window.y, field.height);
    for offset in 0..field.height.into() {
        canvas.text(after(row(area, offset), MARGIN - 1), "│", Role::Border);
    }
    for (value, label) in ticks(window.y, usize::from(field.height / 3).max(2)) {
        let (Some(offset), true) = (down.cell(value), label.len() < MARGIN) else { continue };
        let rest = after(row(area, offset.into()), MARGIN - 1 - label.len());
        let rest = canvas.text(rest, &label, Role::Note);
        canvas.text(rest, "┤", Role::Border);
    }
    let labels = after(row(area, field.height.into()), MARGIN);
    let across = Scale { range: window.x, cells: field.width };
    draw_labels(canvas, labels, across, &ticks(window.x, usize::from(field.width / 9).max(2)));
}

/// The examples of the cases that fill no area, and the cursor.
fn draw_points(
    canvas: &mut Canvas,
    app: &App,
    solved: &Solved,
    map: &Map,
    field: Rect,
    window: Window,
) {
    let across = Scale { range: window.x, cells: field.width };
    let down = Scale::downwards(window.y, field.height);
    let cell = |x: f64, y: f64| Some((field.x + across.cell(x)?, field.y + down.cell(y)?));
    let filling = filling(&app.scene);
    for &(case, [x, y]) in map.examples.iter().filter(|(case, _)| !filling.contains(case)) {
        if let (Some((x, y)), Some(choice)) = (cell(x, y), solved.choice_of_case(case)) {
            canvas.glyph(x, y, letter(choice), canvas.look.case(choice).bold());
        }
    }
    if let Some((x, y)) = cursor(app).and_then(|at| cell(at[0], *at.get(1)?)) {
        canvas.glyph(x, y, '◉', canvas.look.style(Role::Found));
    }
}

/// The cases that fill some cell of the map.
fn filling(scene: &Scene) -> BTreeSet<usize> {
    let Some(Figure::Plane(_, raster)) = scene.chart().map(|chart| &chart.figure) else {
        return BTreeSet::new();
    };
    let rows = (1..raster.rows).step_by(4);
    let cells = rows.flat_map(|y| (0..raster.columns).step_by(2).map(move |x| (x, y)));
    cells
        .filter(|&(x, y)| !raster.is_boundary(x, y))
        .filter_map(|(x, y)| raster.case(x, y))
        .collect()
}

/// The cases that fill an area come first, then those that the map shows as points.
pub fn draw_legend(canvas: &mut Canvas, app: &App, area: Rect) {
    let scene = &app.scene;
    let (Some(solved), Some(Figure::Plane(map, _))) =
        (&scene.solved, scene.chart().map(|it| &it.figure))
    else {
        return canvas.lines(padded(area, 1), &[Line::of("No map yet.", Tag::Note)]);
    };
    let filling = filling(scene);
    let cases = filling.iter().chain(map.examples.iter().map(|(case, _)| case));
    let mut choices: Vec<usize> = cases.filter_map(|&case| solved.choice_of_case(case)).collect();
    choices.extend(scene.chosen().and_then(|chosen| chosen.case).map(|_| scene.choice));
    let fills = |choice: usize| solved.choices[choice].case.is_some_and(|it| filling.contains(&it));
    choices.sort_by_key(|&choice| (!fills(choice), choice));
    choices.dedup();

    let text = after(area, 3);
    let words =
        |choice: usize, most| fitted(app, &solved.choices[choice].words, text.width.into(), most);
    let wrapped: usize = choices.iter().map(|&choice| words(choice, 3).len()).sum();
    let most = if wrapped <= area.height.into() { 3 } else { 1 };
    let selected = choices.iter().position(|&choice| choice == scene.choice).unwrap_or(0);
    let mut offset = 0;
    for &choice in &choices[(selected + 1).saturating_sub(area.height.into()).min(choices.len())..]
    {
        let first = row(area, offset);
        canvas.text(first, if choice == scene.choice { "▸" } else { "" }, Role::Key);
        canvas.styled(
            after(first, 1),
            &letter(choice).to_string(),
            canvas.look.case(choice).bold(),
        );
        for line in words(choice, most) {
            canvas.line(row(text, offset), &line);
            offset += 1;
        }
    }
    if choices.is_empty() {
        canvas.text(padded(area, 1), "No case is in sight.", Role::Note);
    }
}
