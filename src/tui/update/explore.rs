//! Changing the parameters' values, and the views of the map and the plot.

use std::collections::BTreeMap;

use crate::report::plot::Window;
use crate::solve::explore::next_threshold;
use crate::store::{MapPlace, Pane};
use crate::tui::app::App;
use crate::tui::commands::Way;
use crate::tui::mode::Purpose;
use crate::tui::model::{Failure, Setting, Stride, Value};

impl App {
    /// Makes the present values the entry's own, so that they stay when the case changes.
    pub fn pin_values(&mut self) {
        let values = self.values();
        let texts = values.iter().map(|value| value.text().to_owned());
        let pinned: BTreeMap<_, _> = self.scene.parameters().iter().cloned().zip(texts).collect();
        self.document.entry_mut().values.extend(pinned);
        let read = values.iter().filter_map(Setting::value);
        self.known = read.map(|value| (value.text.clone(), value.clone())).collect();
    }

    /// Lets the values follow the selected case's example again.
    pub(super) fn release_values(&mut self) {
        if !self.document.entry().values.is_empty() {
            self.document.checkpoint("leaving the chosen values");
            self.document.entry_mut().values.clear();
        }
        self.engine.value.abandon();
        self.stride = None;
        self.place_mut().map.iter_mut().for_each(|map| map.window.clear());
    }

    fn set_value(&mut self, parameter: usize, value: Value) {
        let Some(name) = self.scene.parameters().get(parameter).cloned() else { return };
        self.engine.value.abandon();
        self.pin_values();
        self.document.entry_mut().values.insert(name, value.text.clone());
        self.known.insert(value.text.clone(), value);
    }

    /// A value that could not be read counts as zero.
    fn value(&self, parameter: usize) -> Value {
        self.values()[parameter].value().cloned().unwrap_or_else(Value::zero)
    }

    /// Says why not, if the parameters cannot be explored.
    fn can_explore(&mut self) -> bool {
        match &self.scene.solved {
            None => self.say("There is no answer to explore."),
            Some(solved) if solved.parameters().is_empty() => {
                self.say("This query has no parameters.");
            }
            Some(_) => return true,
        }
        false
    }

    pub(super) fn toggle_values(&mut self) {
        if self.scene.parameter.is_some() {
            self.place_mut().parameter.clear();
        } else if self.can_explore() {
            self.choose_parameter(0);
            if self.scene.chosen().is_some_and(|choice| choice.witness.is_none()) {
                self.pin_values();
            }
        }
    }

    fn choose_parameter(&mut self, parameter: usize) {
        self.place_mut().parameter = self.scene.parameters()[parameter].clone();
        self.stride = None;
    }

    pub(super) fn next_parameter(&mut self, forwards: bool) {
        match (self.scene.parameter, self.scene.parameters().len()) {
            (_, 1) => self.nudge(forwards),
            (Some(own), all) => {
                self.choose_parameter((own + if forwards { 1 } else { all - 1 }) % all)
            }
            (None, _) => {}
        }
    }

    pub fn nudge_stride(&self, parameter: usize) -> Stride {
        self.stride.unwrap_or_else(|| Stride::suiting(self.value(parameter).position))
    }

    pub(super) fn nudge(&mut self, upwards: bool) {
        let Some(parameter) = self.scene.parameter else { return };
        let stride = *self.stride.insert(self.nudge_stride(parameter));
        self.set_value(parameter, stride.nudge(&self.value(parameter), upwards));
        self.follow_cursor();
    }

    pub(super) fn change_stride(&mut self, larger: bool) {
        let stride = self.scene.parameter.map(|parameter| self.nudge_stride(parameter));
        self.stride = stride.map(|stride| stride.times_ten_to(if larger { 1 } else { -1 }));
    }

    pub(super) fn ask_for_value(&mut self, start: String) {
        let Some(parameter) = self.scene.parameter else { return };
        let label = format!("Value of {}", self.scene.parameters()[parameter]);
        let present = self.values()[parameter].text().to_owned();
        self.prompt(&label, &start, &present, Purpose::Value(parameter));
    }

    pub(super) fn read_value(&mut self, parameter: usize, text: &str) {
        let Some(solved) = self.scene.solved.clone() else { return };
        let typed = Setting::Unread(text.trim().to_owned());
        self.engine.value.restart(parameter, move |_| typed.read(&solved.answer));
        self.stride = None;
    }

    pub(super) fn seek_threshold(&mut self, upwards: bool) {
        let parameter = self.scene.parameter.or(self.scene.axes.first().copied());
        let (Some(solved), Some(parameter)) = (self.scene.solved.clone(), parameter) else {
            return;
        };
        let values = self.values();
        self.engine.value.restart(parameter, move |limits| {
            let answer = &solved.answer;
            let values = Setting::numbers(values, answer)?;
            let threshold = next_threshold(answer, &values, parameter, upwards, limits)?;
            threshold.map(|number| Value::of(answer, &number)).ok_or_else(|| {
                let side = if upwards { "above" } else { "below" };
                let name = &solved.parameters()[parameter];
                Failure::new(format!("There is no threshold {side} this value of {name}."))
            })
        });
    }

    pub(super) fn take_value(&mut self) {
        match self.engine.value.take() {
            Some((parameter, Ok(value))) => {
                self.set_value(parameter, Value::clone(&value));
                self.follow_cursor();
            }
            Some((_, Err(failure))) if failure.span.is_some() => self.complain(failure.message),
            Some((_, Err(failure))) => self.say(failure.message),
            None => {}
        }
    }

    pub(super) fn toggle_map(&mut self) {
        if !self.scene.axes.is_empty() {
            let place = self.place_mut();
            place.map = None;
            if place.pane == Pane::Map {
                place.pane = Pane::Answer;
            }
        } else if self.scene.solved.as_ref().is_some_and(|solved| solved.choices.is_empty()) {
            self.say("This answer has no cases to draw.");
        } else if self.can_explore() {
            self.place_mut().map = Some(MapPlace::default());
            self.place_mut().step = 0;
            self.focus(Pane::Map);
        }
    }

    /// The map's window, with the number of its columns and rows.
    fn map_view(&self) -> Option<(Window, [f64; 2])> {
        let chart = self.scene.chart()?;
        let window = self.framing(Default::default()).window.unwrap_or(chart.window);
        Some((window, [chart.framing.columns as f64, chart.framing.rows as f64]))
    }

    fn set_map_window(&mut self, window: Window) {
        let ranges = [window.x, window.y].into_iter().take(self.scene.axes.len());
        if let Some(map) = &mut self.place_mut().map {
            map.window = ranges.map(tidy).collect();
        }
    }

    /// Shifts the map's window so that the cursor is in it.
    fn follow_cursor(&mut self) {
        let Some((mut window, _)) = self.map_view() else { return };
        for (range, &parameter) in [&mut window.x, &mut window.y].into_iter().zip(&self.scene.axes)
        {
            let ([low, high], at) = (*range, self.value(parameter).position);
            if !(low < at && at < high) {
                let shift = at - at.clamp(low + (high - low) / 4.0, high - (high - low) / 4.0);
                *range = [low + shift, high + shift];
            }
        }
        self.set_map_window(window);
    }

    pub(super) fn move_cursor(&mut self, way: Way) {
        let axis = usize::from(matches!(way, Way::Up | Way::Down));
        let Some(&parameter) = self.scene.axes.get(axis) else { return };
        let Some((window, cells)) = self.map_view() else { return };
        let [low, high] = [window.x, window.y][axis];
        let stride = Stride::covering((high - low) / cells[axis] * 0.7);
        let upwards = matches!(way, Way::Up | Way::Right);
        self.set_value(parameter, stride.beyond(self.value(parameter).position, upwards));
        self.follow_cursor();
    }

    /// Takes the cursor to a place given as fractions of the map, from its lower left corner.
    pub(super) fn place_cursor(&mut self, fractions: [f64; 2]) {
        let Some((window, cells)) = self.map_view() else { return };
        for (axis, parameter) in self.scene.axes.clone().into_iter().enumerate() {
            let [low, high] = [window.x, window.y][axis];
            let stride = Stride::covering((high - low) / cells[axis] / 3.0);
            self.set_value(parameter, stride.nearest(low + fractions[axis] * (high - low)));
        }
        self.set_map_window(window);
    }

    pub(super) fn pan(&mut self, way: Way) {
        let (right, up) = match way {
            Way::Left => (-0.125, 0.0),
            Way::Right => (0.125, 0.0),
            Way::Down => (0.0, -0.125),
            Way::Up => (0.0, 0.125),
        };
        match (self.scene.focus, self.map_view(), self.plot_window()) {
            (Pane::Map, Some((window, _)), _) => self.set_map_window(window.panned(right, up)),
            (Pane::Zeros, _, Some(window)) => {
                self.place_mut().plot = Some(tidy(window.panned(right, 0.0).x));
            }
            _ => {}
        }
    }

    pub(super) fn zoom(&mut self, pane: Pane, closer: bool) {
        let factor = if closer { 0.5 } else { 2.0 };
        match (pane, self.map_view(), self.plot_window()) {
            (Pane::Map, Some((window, _)), _) => {
                // The cursor, if it is in sight, stays where it is on the screen.
                let offset = |axis: usize, [low, high]: [f64; 2]| {
                    let at = self.scene.axes.get(axis).map(|&it| self.value(it).position);
                    let at = at.filter(|at| (low..=high).contains(at));
                    at.map_or(0.0, |at| ((at - low) / (high - low) - 0.5) * (1.0 - factor))
                };
                let centred = window.panned(offset(0, window.x), offset(1, window.y));
                self.set_map_window(centred.zoomed(factor));
            }
            (Pane::Zeros, _, Some(window)) => {
                self.place_mut().plot = Some(tidy(window.zoomed(factor).x));
            }
            _ => {}
        }
    }

    pub(super) fn fit(&mut self) {
        match self.scene.focus {
            Pane::Map => self.place_mut().map.iter_mut().for_each(|map| map.window.clear()),
            _ => self.place_mut().plot = None,
        }
    }

    /// With two parameters the axes change places.
    pub(super) fn next_axis(&mut self, axis: usize) {
        let (names, mut axes) = (self.scene.parameters(), self.scene.axes.clone());
        let mut later = (1..names.len()).map(|offset| (axes[axis] + offset) % names.len());
        match later.find(|parameter| !axes.contains(parameter)) {
            Some(parameter) => axes[axis] = parameter,
            None => axes.reverse(),
        }
        let axes = axes.into_iter().map(|parameter| names[parameter].clone()).collect();
        self.place_mut().map = Some(MapPlace { axes, window: Vec::new() });
    }
}

/// A range with no more digits than a screen can tell apart, so that it reads well in a file.
fn tidy([low, high]: [f64; 2]) -> (f64, f64) {
    let places = (5.0 - (high - low).log10()).clamp(0.0, 330.0) as usize;
    let rounded =
        |end: f64| format!("{end:.places$}").parse().ok().filter(|end: &f64| end.is_finite());
    (rounded(low).unwrap_or(0.0), rounded(high).unwrap_or(0.0))
}
