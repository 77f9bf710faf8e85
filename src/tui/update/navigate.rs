//! Moving among cases, panes, rows, calls and steps.

use crate::store::Pane;
use crate::tui::app::{App, Search};
use crate::tui::model::{Failure, Move};
use crate::tui::panes::tree;

impl App {
    /// Makes a choice the selected one, and lets the panes follow it.
    pub fn turn_to(&mut self, choice: usize) {
        self.scene.choice = choice;
        let key = self.scene.chosen().map(|chosen| chosen.key.clone()).unwrap_or_default();
        let place = self.place_mut();
        (place.case, place.call, place.step) = (key, 0, place.step.min(1));
        place.folded.clear();
        place.scroll.clear();
    }

    /// The user's own selection, which also takes the values to the case's example.
    pub(super) fn select(&mut self, choice: usize) {
        if choice != self.scene.choice {
            self.release_values();
            self.turn_to(choice);
        }
    }

    pub(super) fn select_call(&mut self, call: usize) {
        let place = self.place_mut();
        (place.call, place.step) = (call + 1, 0);
        place.scroll.retain(|&pane, _| matches!(pane, Pane::Answer | Pane::Zeros));
    }

    /// Moves the selection. Where it can go no further, or the pane has none, the text scrolls.
    pub(super) fn go(&mut self, down: bool) {
        let (scene, pane) = (&self.scene, self.scene.focus);
        let beside = |place: usize| place.checked_add_signed(if down { 1 } else { -1 });
        let viewport = scene.viewports.get(&pane);
        let is_past = viewport.is_some_and(|viewport| viewport.top > viewport.home) && !down;
        let is_seen = |item: usize| {
            let seen = viewport.zip(viewport.and_then(|it| it.page.rows_of(item as u64)));
            seen.is_none_or(|(viewport, rows)| viewport.visible().contains(&rows.start))
        };
        match (pane, &scene.solved) {
            (Pane::Answer, Some(solved)) if !is_past || is_seen(scene.choice) => {
                if let Some(next) = beside(scene.choice).filter(|&it| it < solved.choices.len()) {
                    return self.select(next);
                }
            }
            (Pane::Tree, Some(solved)) => {
                let shown = tree::shown(solved, &scene.trail, tree::folded(scene, self.place()));
                let own = shown.partition_point(|&call| Some(call) <= scene.call).saturating_sub(1);
                if let Some(&next) = beside(own).and_then(|next| shown.get(next)) {
                    return self.select_call(next);
                }
            }
            _ => {}
        }
        self.scroll(pane, 1, down);
    }

    pub(super) fn scroll(&mut self, pane: Pane, rows: u64, down: bool) {
        let Some(viewport) = self.scene.viewports.get(&pane) else { return };
        let top = viewport.top;
        self.scroll_to(
            pane,
            if down { top.saturating_add(rows) } else { top.saturating_sub(rows) },
        );
    }

    pub(super) fn scroll_to(&mut self, pane: Pane, top: u64) {
        let Some(viewport) = self.scene.viewports.get(&pane) else { return };
        let (top, home) = (top.min(viewport.last_top()), viewport.home);
        let scroll = &mut self.place_mut().scroll;
        if top == home {
            scroll.remove(&pane)
        } else {
            scroll.insert(pane, top)
        };
    }

    pub(super) fn turn_page(&mut self, down: bool) {
        let height = self.scene.viewports.get(&self.scene.focus).map_or(0, |it| it.area.height);
        self.scroll(self.scene.focus, height.saturating_sub(1).max(1).into(), down);
    }

    pub(super) fn focus(&mut self, pane: Pane) {
        let is_covered = matches!(pane, Pane::Sequence | Pane::Lists | Pane::Tree);
        if is_covered && self.scene.axes.len() == 2 {
            self.place_mut().map = None;
        }
        self.place_mut().pane = pane;
        self.place_mut().parameter.clear();
    }

    pub(super) fn next_pane(&mut self, forwards: bool) {
        use Pane::{Answer, Lists, Map, Sequence, Tree, Zeros};
        let order = match self.scene.axes.len() {
            0 => &[Answer, Sequence, Lists, Tree, Zeros][..],
            1 => &[Answer, Map, Sequence, Lists, Tree, Zeros],
            _ => &[Answer, Map, Zeros],
        };
        let own = order.iter().position(|&pane| pane == self.scene.focus).unwrap_or(0);
        self.focus(order[(own + if forwards { 1 } else { order.len() - 1 }) % order.len()]);
    }

    pub(super) fn fold(&mut self, hide: bool) {
        let (Some(solved), Some(call)) = (&self.scene.solved, self.scene.call) else { return };
        let is_open = !self.place().folded.contains(&(call + 1))
            && tree::inner_calls(solved, &self.scene.trail, call) > 0;
        let parent = self.scene.current_call().and_then(|call| call.parent);
        match parent.and_then(|parent| self.scene.trail.calls.binary_search(&parent).ok()) {
            Some(parent) if hide && !is_open => self.select_call(parent),
            _ => {
                self.select_call(call);
                let folded = &mut self.place_mut().folded;
                folded.retain(|&row| row != call + 1);
                folded.extend((hide && is_open).then_some(call + 1));
            }
        }
    }

    pub(super) fn step(&mut self, how: Move) {
        let scene = &self.scene;
        let Some(solved) = &scene.solved else { return };
        let (record, trail) = (solved.explanation(), &scene.trail);
        let reached = match scene.step {
            Some(step) => trail.moved(record, step, how),
            // Keys that come before the steps do are not lost.
            None if !solved.has_steps() && scene.failure.is_none() => Some(self.place().step),
            None if trail.steps.is_empty() => {
                return self.say(scene.excuse("This answer took no steps."));
            }
            // A call that the user chose in the tree is where stepping begins.
            None => {
                let chosen = scene.call.filter(|_| self.place().call > 0).map(|it| trail.calls[it]);
                let is_start = |&step: &usize| Some(record.steps[step].call) == chosen;
                Some(trail.steps.iter().position(is_start).unwrap_or(0))
            }
        };
        let Some(reached) = reached else {
            return self.say(match how {
                Move::Back | Move::BackOver => "This is the first step.",
                Move::Into => "No further call begins.",
                Move::Out => "No call lies around this step.",
                Move::Next | Move::Over => "This is the last step.",
            });
        };
        if self.scene.axes.len() == 2 {
            self.toggle_map();
        }
        let place = self.place_mut();
        (place.step, place.call) = (reached.saturating_add(1), 0);
        place.scroll.retain(|&pane, _| matches!(pane, Pane::Answer | Pane::Zeros));
    }

    pub(super) fn start_search(&mut self, text: &str) {
        self.search =
            Some(Search { text: text.to_owned(), found: None }).filter(|_| !text.is_empty());
        if self.search.is_some() {
            self.find(true);
        }
    }

    pub(super) fn find(&mut self, forwards: bool) {
        let pane = self.scene.focus;
        let Some(search) = &self.search else { return self.say("Press / to search the pane.") };
        let Some(viewport) = self.scene.viewports.get(&pane) else { return };
        let last =
            search.found.filter(|(own, row)| *own == pane && viewport.visible().contains(row));
        let from = match last {
            Some((_, row)) if forwards => row + 1,
            Some((_, row)) => row.checked_sub(1).unwrap_or(u64::MAX),
            None => viewport.top,
        };
        let (page, text) = (viewport.page.clone(), search.text.clone());
        self.engine.search.restart(pane, move |_| {
            let missing = || Failure::new(format!("`{text}` is not in this pane"));
            page.find(&text, from, forwards).ok_or_else(missing)
        });
    }

    pub(super) fn take_match(&mut self) {
        match (self.engine.search.take(), &mut self.search) {
            (Some((pane, Ok(row))), Some(search)) => {
                search.found = Some((pane, *row));
                let viewport = self.scene.viewports.get(&pane);
                if let Some(viewport) = viewport.filter(|it| !it.visible().contains(&row)) {
                    self.scroll_to(pane, row.saturating_sub((viewport.area.height / 2).into()));
                }
            }
            (Some((_, Err(failure))), _) => self.say(failure.message),
            _ => {}
        }
    }
}
