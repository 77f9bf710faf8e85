//! RON with a version: what sessions, themes and settings have in common.

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::error::{FormatError, is_control};

const VERSION: u64 = 1;

/// No file of ours nests deeper than half of this.
const DEEPEST: usize = 32;

/// The `version` field: written as the current one, and refused if it is newer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u64(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u64::deserialize(deserializer)? {
            VERSION => Ok(Version),
            0 => Err(D::Error::custom("format versions start at 1")),
            newer => Err(D::Error::custom(format!(
                "format version {newer} needs a newer rootscope; this one reads version {VERSION}"
            ))),
        }
    }
}

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(DEEPEST)
}

pub fn parse<T: DeserializeOwned>(text: &str) -> Result<T, FormatError> {
    #[derive(Deserialize)]
    struct Header {
        #[serde(rename = "version")]
        _version: Version,
    }

    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if text.trim().is_empty() {
        return Err(FormatError::new(1, 1, "the file is empty"));
    }
    options().from_str(text).map_err(|error| {
        // A field that is unknown here may come before the version that explains it.
        let newer = matches!(error.code, ron::Error::NoSuchStructField { .. })
            .then(|| options().from_str::<Header>(text).err())
            .flatten()
            .filter(|header| matches!(header.code, ron::Error::Message(_)));
        let error = newer.unwrap_or(error);
        FormatError::new(error.span.start.line, error.span.start.col, &error.code.to_string())
    })
}

/// The value as a file. Whatever lies `depth` brackets deep stays on one line.
pub fn write<T: Serialize>(value: &T, depth: usize) -> String {
    let written = |escape| {
        let layout = PrettyConfig::new().new_line("\n").depth_limit(depth).escape_strings(escape);
        options().to_string_pretty(value, layout).expect("our types all have a RON form") + "\n"
    };
    // Unescaped strings read best, but must not put control characters into the file.
    let plain = written(false);
    if plain.chars().any(|c| c != '\n' && is_control(c)) { written(true) } else { plain }
}

pub fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
