//! Sessions, themes and settings as RON files.

mod disk;
mod error;
mod examples;
mod format;
pub mod history;
mod paint;
mod places;
mod recovery;
mod session;
mod settings;
mod theme;

pub use disk::{Expect, Fingerprint, write};
pub use error::{FormatError, StoreError, is_control};
pub use examples::examples;
pub use paint::{Colour, Paint};
pub use places::{Places, ron_files};
pub use recovery::{Recovery, Unsaved};
pub use session::{Effort, Entry, MapPlace, Pane, Place, Session};
pub use settings::Settings;
pub use theme::{Role, Theme};
