//! Finds the answer, the case, the values and the call that the entry's place stands for.

use std::sync::Arc;

use super::Scene;
use crate::store::Pane;
use crate::tui::app::App;
use crate::tui::model::{Question, Solved, Trail};

impl App {
    pub fn question(&self) -> Question {
        let entry = self.document.entry();
        Question { text: entry.query.as_str().into(), effort: entry.effort }
    }

    /// Works out the scene, and asks for what it lacks.
    pub fn set_scene(&mut self) {
        self.scene = Scene::default();
        if !self.document.is_empty() {
            self.find_answer();
        }
        if let Some(solved) = self.scene.solved.clone() {
            self.scene.choice = solved.choice(&self.place().case);
            self.find_point(&solved);
            self.find_controls(&solved);
            self.find_call(&solved);
        }
        let shown = |pane| match pane {
            Pane::Map => !self.scene.axes.is_empty(),
            Pane::Sequence | Pane::Lists | Pane::Tree => self.scene.axes.len() != 2,
            Pane::Answer | Pane::Zeros => true,
        };
        self.scene.focus = Some(self.place().pane).filter(|&pane| shown(pane)).unwrap_or_default();
        self.lay_out();
    }

    /// The answer comes first and the steps after it, unless a new query has the engine.
    fn find_answer(&mut self) {
        let question = self.question();
        let explained = self.engine.known_answer(&question, true);
        if let Some(Ok(solved)) = explained {
            self.scene.solved = Some(solved);
            if self.pending.is_none() {
                self.engine.answer(&question, true);
            }
            return;
        }
        let plain = self.engine.known_answer(&question, false);
        if self.pending.is_none() {
            self.engine.answer(&question, matches!(plain, Some(Ok(_))));
        }
        self.scene.failure = plain.iter().chain(&explained).find_map(|done| done.clone().err());
        self.scene.solved = plain.and_then(Result::ok);
    }

    fn find_point(&mut self, solved: &Arc<Solved>) {
        let exploring = self.is_exploring();
        if !exploring && self.scene.chosen().is_some_and(|choice| choice.witness.is_none()) {
            return;
        }
        let values = self.values();
        let earlier = self.engine.last_point(solved).filter(|p| exploring || p.is_at(&values));
        self.scene.point = self.engine.point(solved, values).or(earlier.map(Ok));
        let values = self.values();
        let Some(Ok(point)) = self.scene.point.clone() else { return };
        self.scene.is_point_fresh = point.is_at(&values);
        if !(exploring && self.scene.is_point_fresh) {
            return;
        }
        self.known = point.values.iter().map(|value| (value.text.clone(), value.clone())).collect();
        let holding = point.probe.case.and_then(|case| solved.choice_of_case(case));
        if let Some(holding) = holding.filter(|&holding| holding != self.scene.choice) {
            self.pin_values();
            self.turn_to(holding);
        }
    }

    fn find_controls(&mut self, solved: &Solved) {
        let names = solved.parameters();
        self.scene.parameter = names.iter().position(|name| *name == self.place().parameter);
        let find = |name: &String| names.iter().position(|known| known == name);
        if let Some(map) = self.place().map.as_ref().filter(|_| !solved.choices.is_empty()) {
            let mut axes = Vec::new();
            for axis in map.axes.iter().filter_map(find).chain(0..names.len()) {
                if axes.len() < 2 && !axes.contains(&axis) {
                    axes.push(axis);
                }
            }
            self.scene.axes = axes;
        }
    }

    fn find_call(&mut self, solved: &Solved) {
        let record = solved.explanation();
        let (scene, place) = (&mut self.scene, &self.document.entry().place);
        let Some(selection) = scene.selection() else { return };
        let outcome = solved.choices.get(scene.choice).map(|choice| &choice.outcome);
        scene.trail = self.memos.trail.get(selection, || Trail::new(record, outcome));
        scene.step = place.step.min(scene.trail.steps.len()).checked_sub(1);
        scene.call = match scene.current_step() {
            Some(step) => scene.trail.calls.binary_search(&step.call).ok(),
            None => place.call.min(scene.trail.calls.len()).checked_sub(1),
        };
        scene.call = scene.call.or_else(|| scene.own_call(&record.calls));

        // A call without a sequence of its own works on its caller's.
        let own = scene.call.map(|place| &record.calls[scene.trail.calls[place]]);
        let mut callers = std::iter::successors(own, |call| Some(&record.calls[call.parent?]));
        let nearest = callers.find(|call| call.sequence.is_some());
        let first = scene.trail.calls.iter().find_map(|&call| record.calls[call].sequence);
        let sequence = nearest.and_then(|call| call.sequence).or(first).unwrap_or(0);
        scene.sequence = Some(sequence).filter(|&place| place < record.sequences.len());
        scene.sought = nearest.and_then(|call| call.sought);
        scene.lists = scene.sequence.and_then(|it| self.engine.lists(solved, it, scene.sought));
        if let (Some(Ok(lists)), Some(signs)) = (&scene.lists, scene.signs_here()) {
            scene.list_here = lists.pages.position(signs);
        }
    }
}
