//! Draws the state. Nothing here changes it.

mod bottom;
pub mod canvas;
pub mod layout;
pub mod overlay;
pub mod top;

use std::time::Duration;

use ratatui::Frame;

use self::canvas::Canvas;
use self::layout::Part;
use super::app::App;
use super::mode::Mode;
use super::panes;

/// `progress` is what the engine is doing, and for how long it has.
pub fn draw(frame: &mut Frame, app: &App, progress: Option<(&str, Duration)>) {
    let mut canvas = Canvas::new(frame.buffer_mut(), &app.look);
    let areas = &app.scene.areas;
    top::draw_header(&mut canvas, app, progress);
    top::draw_query(&mut canvas, app);

    let focus = match app.scene.parameter {
        _ if !matches!(app.mode, Mode::Panes) => None,
        Some(_) => Some(Part::Values),
        None => Some(Part::Pane(app.scene.focus)),
    };
    areas.boxes.iter().for_each(|&(_, frame)| canvas.border(frame, false));
    focus.and_then(|part| areas.frame(part)).into_iter().for_each(|it| canvas.border(it, true));
    for &(part, frame) in &areas.boxes {
        panes::draw(&mut canvas, app, part, frame, focus == Some(part));
    }

    match &app.mode {
        Mode::Menu(menu) => overlay::draw_menu(&mut canvas, app, menu),
        Mode::Help(top) => overlay::draw_help(&mut canvas, app, *top),
        _ if app.document.is_empty() => overlay::draw_query_forms(&mut canvas, areas.body),
        _ => {}
    }
    bottom::draw(&mut canvas, app);
    if let Some(cursor) = canvas.finish() {
        frame.set_cursor_position(cursor);
    }
}
