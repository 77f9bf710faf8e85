//! Gives each box its page, and each picture its window.

use std::ops::Range;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::{Viewport, gutter};
use crate::report::plot::Window;
use crate::store::Pane;
use crate::tui::app::App;
use crate::tui::model::{Framing, Sheet};
use crate::tui::page::Page;
use crate::tui::panes::{answer, lists, map, sequence, tree, zeros};
use crate::tui::view::layout::{self, Part};

impl App {
    pub(super) fn lay_out(&mut self) {
        let width = self.size.width.saturating_sub(2 + gutter(Pane::Answer));
        let answer = self.page(Pane::Answer, width.into());
        self.scene.areas = layout::areas(self, &answer);
        for (part, frame) in self.scene.areas.boxes.clone() {
            let mut area = layout::inside(frame);
            let Part::Pane(pane) = part else { continue };
            if let (Pane::Map, Some(solved)) = (pane, self.scene.solved.clone()) {
                let framing = self.framing(map::field(area, &self.scene));
                self.scene.chart = self.engine.chart(&solved, framing, self.values());
                continue;
            }
            let margin = gutter(pane).min(area.width);
            (area.x, area.width) = (area.x + margin, area.width - margin);
            let page = self.page(pane, area.width.into());
            if pane == Pane::Zeros && self.scene.graph().is_some() {
                area.height = zeros::rows_for_text(area.height, page.height());
            }
            let viewport = self.viewport(pane, area, page);
            self.scene.viewports.insert(pane, viewport);
        }
    }

    fn page(&mut self, pane: Pane, width: usize) -> Arc<Page> {
        let shape = (width, self.look.ascii);
        let blank = Page::new(width, self.look.ascii);
        let (scene, memos) = (&self.scene, &mut self.memos);
        let place = &self.document.entry().place;
        let (Some(solved), Some(selection)) = (&scene.solved, scene.selection()) else {
            return Arc::new(match (pane, &scene.failure) {
                (Pane::Answer, Some(failure)) => {
                    answer::failure(blank, &self.document.entry().query, failure)
                }
                _ => blank.saying(&scene.excuse("")),
            });
        };
        match pane {
            Pane::Answer => {
                let named = self.engine.definitions(solved).and_then(Result::ok);
                let key = (selection, named.is_some(), shape);
                let named: Arc<Sheet> = named.unwrap_or_default();
                memos.answer.get(key, || answer::page(blank, solved, scene.choice, &named))
            }
            Pane::Sequence => match scene.sequence.map(|place| self.engine.sheet(solved, place)) {
                Some(Some(Ok(sheet))) => {
                    let key = (selection.0, scene.sequence, shape);
                    memos.sequence.get(key, || sequence::page(blank, scene, &sheet))
                }
                Some(Some(Err(failure))) => Arc::new(blank.saying(&failure.message)),
                Some(None) => Arc::new(blank.saying("Factoring the entries…")),
                None => Arc::new(blank.saying(&scene.excuse("This answer needs no sequence."))),
            },
            Pane::Tree if scene.trail.calls.is_empty() => {
                Arc::new(blank.saying(&scene.excuse("This answer needs no recursion.")))
            }
            Pane::Tree => {
                let folded = tree::folded(scene, place).to_vec();
                let key = (selection, folded.clone(), shape);
                memos.tree.get(key, || tree::page(blank, solved, &scene.trail, &folded))
            }
            Pane::Lists => Arc::new(lists::page(blank, scene, place.zoomed)),
            Pane::Zeros | Pane::Map => Arc::new(zeros::page(blank, solved, scene)),
        }
    }

    /// Unless the user has scrolled, a pane shows its top, or has what is selected in the middle.
    fn viewport(&self, pane: Pane, area: Rect, page: Arc<Page>) -> Viewport {
        let item = match pane {
            Pane::Answer => Some(self.scene.choice as u64),
            Pane::Lists => self.scene.list_here,
            Pane::Tree => self.scene.call.map(|call| call as u64),
            _ => None,
        };
        let height = u64::from(area.height);
        let last = page.height().saturating_sub(height);
        let rows = item.and_then(|item| page.rows_of(item)).filter(|rows| rows.end > height);
        let spare = |rows: &Range<u64>| height.saturating_sub(rows.end - rows.start) / 2;
        let home = rows.map_or(0, |rows| rows.start.saturating_sub(spare(&rows))).min(last);
        let top = self.place().scroll.get(&pane).map_or(home, |&top| top.min(last));
        Viewport { area, page, top, home }
    }

    /// The map as the entry has it, at the size of a field of cells.
    pub fn framing(&self, field: Rect) -> Framing {
        let ranges = self.place().map.iter().flat_map(|map| &map.window);
        let window = match ranges.map(|&range| usable(range)).collect::<Vec<_>>()[..] {
            [Some(x), Some(y)] => Some(Window { x, y }),
            [Some(x)] => Some(Window { x, y: [-1.0, 1.0] }),
            _ => None,
        };
        let (columns, rows) = (field.width.max(1).into(), field.height.max(1).into());
        Framing { axes: self.scene.axes.clone(), window, columns, rows }
    }

    pub fn plot_window(&self) -> Option<Window> {
        let graph = self.scene.graph()?;
        Some(self.place().plot.and_then(usable).map_or_else(|| graph.window(), |x| graph.fitted(x)))
    }
}

/// A range from a file may be anything.
fn usable((low, high): (f64, f64)) -> Option<[f64; 2]> {
    (low < high && (high - low).is_normal()).then_some([low, high])
}
