//! The workbench without a terminal, for tests and benchmarks.

use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Instant;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::layout::Size;

use super::app::{App, Surroundings};
use super::commands::NAMED_KEYS;
use super::model::Wake;
use super::terminal::GRACE;
use super::{Start, view};
use crate::store::Places;

/// A workbench that draws into memory.
pub struct Headless {
    pub(super) app: App,
    pub(super) terminal: Terminal<TestBackend>,
    woken: mpsc::Receiver<()>,
}

impl Headless {
    /// All its files are under `home`.
    pub fn new(start: Start, home: &Path, (width, height): (u16, u16)) -> Headless {
        let (sender, woken) = mpsc::channel();
        let wake: Wake = Arc::new(move || sender.send(()).unwrap_or_default());
        let (places, folder) = (Places::under(&home.join("own")), home.to_owned());
        let surroundings = Surroundings { places, folder, no_colour: false, no_unicode: false };
        let app = App::new(start, surroundings, Size::new(width, height), &wake).unwrap();
        Headless { app, terminal: Terminal::new(TestBackend::new(width, height)).unwrap(), woken }
    }

    /// Takes an event and draws the frame that follows, after the same short wait for fresh work
    /// as in a terminal.
    pub fn send(&mut self, event: Event) {
        let began = Instant::now();
        if let Event::Resize(width, height) = event {
            self.terminal.backend_mut().resize(width, height);
        }
        self.app.update(event);
        while self.app.engine.has_fresh_work(GRACE)
            && let Some(wait) = GRACE.checked_sub(began.elapsed())
            && self.woken.recv_timeout(wait).is_ok()
        {
            self.app.refresh();
        }
        self.draw();
    }

    /// Sends a key by the name that the help gives it.
    pub fn press(&mut self, name: &str) {
        let (letter, modifiers) = match name.strip_prefix("Ctrl-") {
            Some(letter) => (letter, KeyModifiers::CONTROL),
            None => (name, KeyModifiers::NONE),
        };
        let named = NAMED_KEYS.iter().find(|(known, _)| *known == name).map(|(_, code)| *code);
        let code = named.unwrap_or_else(|| KeyCode::Char(letter.parse().expect("a key's name")));
        self.send(Event::Key(KeyEvent::new(code, modifiers)));
    }

    /// Whether any job is still to end.
    pub fn is_busy(&mut self) -> bool {
        self.app.engine.progress().is_some()
    }

    /// Waits for every job, and draws.
    pub fn settle(&mut self) {
        while self.is_busy() {
            self.woken.recv().unwrap();
            self.app.refresh();
        }
        self.draw();
    }

    fn draw(&mut self) {
        self.terminal.draw(|frame| view::draw(frame, &self.app, None)).unwrap();
    }
}
