//! The workbench's state.

use std::collections::BTreeMap;

use ratatui::layout::Size;

use super::Start;
use super::commands::Scope;
use super::document::Document;
use super::look::Look;
use super::mode::Mode;
use super::model::{Engine, Question, Setting, Stride, Value, Wake};
use super::scene::{Memos, Scene};
use crate::store::{Entry, Pane, Place, Places, Session, Settings, StoreError, Theme, history};

/// What the process's surroundings say.
pub struct Surroundings {
    pub places: Places,
    /// Whose sessions are on offer besides those in the usual place.
    pub folder: std::path::PathBuf,
    pub no_colour: bool,
    pub no_unicode: bool,
}

pub struct App {
    pub surroundings: Surroundings,
    pub document: Document,
    pub engine: Engine,
    pub look: Look,
    pub takes_mouse: bool,
    pub size: Size,
    pub mode: Mode,
    /// A query that enters the session only when it has an answer.
    pub pending: Option<Pending>,
    /// Stays until the next key.
    pub message: Option<Message>,
    pub search: Option<Search>,
    /// Earlier queries, the newest last.
    pub history: Vec<String>,
    /// The entry's values that have been read, by their text.
    pub known: BTreeMap<String, Value>,
    /// The size of a nudge, once the user has nudged or chosen one.
    pub stride: Option<Stride>,
    /// For the terminal, which takes them after each update.
    pub requests: Vec<Request>,
    pub scene: Scene,
    pub memos: Memos,
}

pub struct Pending {
    pub question: Question,
    pub is_new: bool,
}

pub struct Message {
    pub text: String,
    pub is_error: bool,
}

pub struct Search {
    pub text: String,
    /// The pane and the row of the last match.
    pub found: Option<(Pane, u64)>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    /// Bytes to send as they are.
    Send(String),
    Redraw,
    Suspend,
    Quit,
}

impl App {
    pub fn new(
        start: Start,
        surroundings: Surroundings,
        size: Size,
        wake: &Wake,
    ) -> Result<App, StoreError> {
        let places = &surroundings.places;
        let mut document = match &start {
            Start::File(path) => Document::open(path, places)?,
            _ => Document::new(Session::default(), places),
        };
        if let Start::Query(query) = start {
            document.insert(Entry::new(query));
        }
        let (themes, errors) = Theme::all(places);
        let mut troubles: Vec<String> = errors.iter().map(StoreError::to_string).collect();
        let settings = Settings::load(places).unwrap_or_else(|error| {
            troubles.push(error.to_string());
            Settings::default()
        });
        let name = if surroundings.no_colour { Theme::MONOCHROME } else { &settings.theme };
        let theme = themes.iter().find(|theme| theme.name == name).unwrap_or_else(|| {
            troubles.push(format!("the theme `{name}` is not available"));
            &themes[0]
        });
        let mut app = App {
            look: Look { theme: theme.clone(), ascii: settings.ascii || surroundings.no_unicode },
            takes_mouse: settings.mouse,
            history: history::load(places),
            engine: Engine::new(wake),
            surroundings,
            document,
            size,
            mode: Mode::Panes,
            pending: None,
            message: None,
            search: None,
            known: BTreeMap::new(),
            stride: None,
            requests: Vec::new(),
            scene: Scene::default(),
            memos: Memos::default(),
        };
        if !troubles.is_empty() {
            app.complain(troubles.join("; "));
        }
        app.offer_work_left_on_this_file();
        app.refresh();
        Ok(app)
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message { text: text.into(), is_error: false });
    }

    pub fn complain(&mut self, text: impl Into<String>) {
        self.message = Some(Message { text: text.into(), is_error: true });
    }

    pub fn place(&self) -> &Place {
        &self.document.entry().place
    }

    pub fn place_mut(&mut self) -> &mut Place {
        &mut self.document.entry_mut().place
    }

    /// Whether there is nothing to show but the offer of examples and earlier work.
    pub fn is_welcome(&self) -> bool {
        matches!(&self.mode, Mode::Menu(menu) if menu.is_welcome)
    }

    /// The scopes whose keys work now, the foremost first.
    pub fn scopes(&self) -> Vec<Scope> {
        let scene = &self.scene;
        match &self.mode {
            Mode::Query(_) => vec![Scope::Query],
            Mode::Prompt(_) => vec![Scope::Prompt],
            Mode::Menu(menu) => [Scope::Menu].into_iter().chain(menu.scope).collect(),
            Mode::Help(_) => vec![Scope::Menu],
            Mode::Panes => {
                let own = match scene.focus {
                    _ if scene.parameter.is_some() => &[Scope::Values][..],
                    Pane::Map if scene.axes.len() == 2 => &[Scope::Map, Scope::Slice],
                    Pane::Map => &[Scope::Map],
                    Pane::Zeros => &[Scope::Plot],
                    Pane::Tree => &[Scope::Tree],
                    _ => &[],
                };
                let stepping = scene.step.map(|_| Scope::Stepping);
                let always = [Scope::Panes, Scope::Session, Scope::Program];
                stepping.into_iter().chain(own.iter().copied()).chain(always).collect()
            }
        }
    }

    /// A value for each parameter: the entry's own, or else the selected example's, or else zero.
    pub fn values(&self) -> Vec<Setting> {
        let witness = self.scene.chosen().and_then(|choice| choice.witness.as_ref());
        let setting = |(place, name): (usize, &String)| match self.document.entry().values.get(name)
        {
            Some(text) => {
                self.known.get(text).cloned().map_or(Setting::Unread(text.clone()), Setting::Read)
            }
            None => Setting::Read(witness.map_or_else(Value::zero, |all| all[place].clone())),
        };
        self.scene.parameters().iter().enumerate().map(setting).collect()
    }

    /// Whether the user has chosen the values, so that the selected case follows them.
    pub fn is_exploring(&self) -> bool {
        self.scene.parameters().iter().any(|name| self.document.entry().values.contains_key(name))
    }
}
