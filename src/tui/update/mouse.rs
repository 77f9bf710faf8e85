//! The mouse selects and scrolls.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use crate::store::Pane;
use crate::tui::app::App;
use crate::tui::commands::{Command, Way};
use crate::tui::mode::Mode;
use crate::tui::model::Move;
use crate::tui::panes::map;
use crate::tui::view::layout::{Part, inside};
use crate::tui::view::overlay;

impl App {
    pub(super) fn mouse(&mut self, event: MouseEvent) {
        let at = Position::new(event.column, event.row);
        match event.kind {
            MouseEventKind::ScrollUp => self.wheel(at, false),
            MouseEventKind::ScrollDown => self.wheel(at, true),
            MouseEventKind::Down(MouseButton::Left) => {
                self.message = None;
                self.click(at);
            }
            MouseEventKind::Drag(MouseButton::Left) if matches!(self.mode, Mode::Panes) => {
                self.point_at_map(at);
            }
            _ => {}
        }
    }

    fn wheel(&mut self, at: Position, down: bool) {
        let go = Some(Command::Go(if down { Way::Down } else { Way::Up }));
        let is_below_text = |pane| {
            self.scene.viewports.get(&pane).is_none_or(|viewport| at.y >= viewport.area.bottom())
        };
        match (&self.mode, self.scene.areas.part_at(at)) {
            (Mode::Menu(_), _) => self.menu_command(go),
            (&Mode::Help(top), _) => self.help_command(top, go),
            (_, Some(Part::Pane(pane @ (Pane::Map | Pane::Zeros)))) if is_below_text(pane) => {
                self.zoom(pane, !down);
            }
            (_, Some(Part::Pane(pane))) => self.scroll(pane, 2, down),
            (Mode::Panes, Some(Part::Step)) => {
                self.step(if down { Move::Next } else { Move::Back })
            }
            (Mode::Panes, Some(Part::Values)) => self.nudge(!down),
            _ => {}
        }
    }

    fn click(&mut self, at: Position) {
        match (&self.mode, self.scene.areas.part_at(at)) {
            (Mode::Menu(menu), _) => {
                let row = overlay::menu_row_at(self, menu, at);
                if let Some(action) = row.and_then(|row| menu.rows.get(row)?.1.clone()) {
                    self.act(action);
                }
            }
            (Mode::Help(_), _) => self.mode = Mode::Panes,
            (Mode::Query(_) | Mode::Prompt(_), _) => {}
            (Mode::Panes, None) if self.scene.areas.query.contains(at) => self.edit(),
            (Mode::Panes, Some(Part::Values)) => self.toggle_values(),
            (Mode::Panes, Some(Part::Pane(pane))) => {
                self.focus(pane);
                self.point_at_map(at);
                self.click_row(pane, at);
            }
            (Mode::Panes, _) => {}
        }
    }

    /// What is selected stays under the pointer.
    fn click_row(&mut self, pane: Pane, at: Position) {
        let Some(viewport) = self.scene.viewports.get(&pane) else { return };
        let (top, area) = (viewport.top, viewport.area);
        let Some(offset) = at.y.checked_sub(area.y).filter(|&it| it < area.height) else { return };
        let row = top + u64::from(offset);
        match (pane, viewport.page.rows(row..row + 1).first().and_then(|row| row.item)) {
            (Pane::Answer, Some(choice)) => self.select(choice as usize),
            (Pane::Tree, Some(call)) => self.select_call(call as usize),
            _ => return,
        }
        self.place_mut().scroll.insert(pane, top);
    }

    fn point_at_map(&mut self, at: Position) {
        let Some(frame) = self.scene.areas.frame(Part::Pane(Pane::Map)) else { return };
        let field = map::field(inside(frame), &self.scene);
        if field.contains(at) {
            let fraction = |cell: u16, cells: u16| (f64::from(cell) + 0.5) / f64::from(cells);
            let up = 1.0 - fraction(at.y - field.y, field.height);
            self.place_cursor([fraction(at.x - field.x, field.width), up]);
        }
    }
}
