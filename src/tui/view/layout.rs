//! Where everything goes. Neighbouring boxes share a border.

use ratatui::layout::{Position, Rect};

use super::top;
use crate::store::Pane;
use crate::tui::app::App;
use crate::tui::page::Page;
use crate::tui::panes::{number_line, step, values};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Pane(Pane),
    Step,
    Values,
    Legend,
}

#[derive(Default)]
pub struct Areas {
    pub header: Rect,
    /// The query, with its note or its reading.
    pub query: Rect,
    pub body: Rect,
    pub hints: Rect,
    /// With their borders, from the top down.
    pub boxes: Vec<(Part, Rect)>,
}

impl Areas {
    /// A shared border belongs to the box whose title is on it.
    pub fn part_at(&self, at: Position) -> Option<Part> {
        self.boxes.iter().rfind(|(_, frame)| frame.contains(at)).map(|(part, _)| *part)
    }

    pub fn frame(&self, part: Part) -> Option<Rect> {
        self.boxes.iter().find(|(own, _)| *own == part).map(|(_, frame)| *frame)
    }
}

pub fn inside(frame: Rect) -> Rect {
    let (width, height) = (frame.width.saturating_sub(2), frame.height.saturating_sub(2));
    Rect::new(frame.x.saturating_add(1), frame.y.saturating_add(1), width, height)
}

/// Takes up to this many rows from the top of an area.
pub fn take_rows(area: &mut Rect, rows: usize) -> Rect {
    let height = rows.min(area.height.into()) as u16;
    let taken = Rect { height, ..*area };
    (area.y, area.height) = (area.y + height, area.height - height);
    taken
}

/// Takes a box with this many rows inside; its lower border stays in the area.
fn take_box(area: &mut Rect, rows: usize) -> Rect {
    let frame = Rect { height: (rows + 2).min(area.height.into()) as u16, ..*area };
    take_rows(area, frame.height.saturating_sub(1).into());
    frame
}

fn side_by_side(area: Rect, left: u16) -> (Rect, Rect) {
    (Rect { width: left + 1, ..area }, Rect { x: area.x + left, width: area.width - left, ..area })
}

pub fn areas(app: &App, answer: &Page) -> Areas {
    let mut rest = Rect::new(0, 0, app.size.width, app.size.height);
    let header = take_rows(&mut rest, usize::from(app.size.height >= 8));
    let query = take_rows(&mut rest, top::height(app).min(usize::from(app.size.height / 2).max(1)));
    let rows = rest.height.saturating_sub(1);
    let body = take_rows(&mut rest, rows.into());
    let boxes = if app.document.is_empty() { Vec::new() } else { boxes(app, body, answer) };
    Areas { header, query, body, hints: rest, boxes }
}

/// The rows from the answer's top to the end of its last case.
fn rows_of_cases(app: &App, answer: &Page) -> usize {
    let Some(solved) = &app.scene.solved else { return usize::MAX };
    let cases = solved.answer.cases.len() as u64;
    let end = match cases.checked_sub(1).filter(|_| !solved.parameters().is_empty()) {
        Some(last) => answer.rows_of(last).map(|rows| rows.end),
        None => answer.rows_of(cases).map(|dropped| dropped.start),
    };
    end.map_or(usize::MAX, |end| end as usize)
}

fn boxes(app: &App, mut area: Rect, answer: &Page) -> Vec<(Part, Rect)> {
    let (scene, focus) = (&app.scene, app.scene.focus);
    let width = usize::from(area.width.saturating_sub(4));
    let mut strips = Vec::new();
    if scene.step.is_some() {
        strips.push((Part::Step, step::height(app, width)));
    }
    if scene.parameter.is_some() || !scene.axes.is_empty() || app.is_exploring() {
        strips.push((Part::Values, values::height(app, width)));
    }
    let alone = |strips: &[(Part, usize)], mut area: Rect| {
        let mut boxes = Vec::new();
        for &(part, rows) in strips.iter().filter(|(part, _)| *part != Part::Pane(focus)) {
            boxes.extend(
                (usize::from(area.height) >= rows + 4).then(|| (part, take_box(&mut area, rows))),
            );
        }
        if focus == Pane::Map && scene.axes.len() == 2 && area.width >= 60 {
            let (map, legend) = side_by_side(area, area.width - area.width / 4);
            return [boxes, vec![(Part::Pane(focus), map), (Part::Legend, legend)]].concat();
        }
        [boxes, vec![(Part::Pane(focus), area)]].concat()
    };
    if app.place().zoomed {
        return alone(&strips, area);
    }
    if scene.axes.len() == 1 {
        strips.push((Part::Pane(Pane::Map), number_line::height(app, width)));
    }

    // The rows inside the answer and the two rows of panes.
    let taken: usize = strips.iter().map(|(_, rows)| rows + 1).sum();
    let free = usize::from(area.height).saturating_sub(taken + 4);
    if free < 4 || area.width < 40 {
        return alone(&strips, area);
    }
    let is_read = focus == Pane::Answer && scene.step.is_none() && scene.parameter.is_none();
    let share = match scene.axes.len() {
        2 if is_read => free / 3,
        2 => free / 7,
        _ if is_read => rows_of_cases(app, answer)
            .min(free.saturating_sub(5))
            .min(free * 3 / 4)
            .max(free * 2 / 5),
        _ => free / 4,
    };
    let answer_rows = answer.height().min(share as u64).max(1) as usize;
    let mut boxes = vec![(Part::Pane(Pane::Answer), take_box(&mut area, answer_rows))];
    boxes.extend(strips.into_iter().map(|(part, rows)| (part, take_box(&mut area, rows))));

    let free = free - answer_rows;
    if scene.axes.len() == 2 {
        let (map, mut right) = side_by_side(area, area.width - area.width * 3 / 8);
        let legend = take_box(&mut right, if focus == Pane::Zeros { free / 3 } else { free / 2 });
        boxes.extend([(Part::Pane(Pane::Map), map), (Part::Legend, legend)]);
        boxes.push((Part::Pane(Pane::Zeros), right));
        return boxes;
    }
    let upper = match focus {
        Pane::Sequence | Pane::Tree => free * 2 / 3,
        Pane::Lists | Pane::Zeros => free / 3,
        _ if scene.parameter.is_some() => free * 2 / 5,
        _ => free / 2,
    };
    let upper = take_box(&mut area, upper.max(1));
    for (row, panes) in [(upper, [Pane::Sequence, Pane::Tree]), (area, [Pane::Lists, Pane::Zeros])]
    {
        let (left, right) = side_by_side(row, (row.width - 1) / 2);
        boxes.extend([(Part::Pane(panes[0]), left), (Part::Pane(panes[1]), right)]);
    }
    boxes
}
