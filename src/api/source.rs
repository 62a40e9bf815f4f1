//! Text from a file or from memory.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::system::text;
use crate::table::printable;

/// Decoded text, with a name for messages.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) name: String,
    pub(super) text: String,
}

impl Source {
    /// Decodes the content of a file: in UTF-8, UTF-16 or an older encoding, with any line ends.
    pub fn new(name: &str, content: impl Into<Vec<u8>>) -> Result<Self, Error> {
        Ok(Self { name: printable(name).into(), text: text::decode(name, content.into())? })
    }

    /// Reads a file, or standard input for `-`.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        Ok(Self { name: text::name(path), text: text::load(path)? })
    }

    /// The name in messages.
    pub fn name(&self) -> &str {
        &self.name
    }
}

/// A file that an option names, or a text in its place. JSON has a string, or an object with `name` and `text`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Input {
    /// A file, or standard input for `-`.
    File(PathBuf),
    /// The content of a file.
    Text {
        /// For messages.
        name: String,
        /// It is decoded as a file is.
        text: String,
    },
}

impl Input {
    /// Reads the file, or takes the text.
    pub fn load(&self) -> Result<Source, Error> {
        match self {
            Self::File(path) => Source::load(path),
            Self::Text { name, text } => Source::new(name, text.as_str()),
        }
    }
}

impl From<OsString> for Input {
    fn from(path: OsString) -> Self {
        Self::File(path.into())
    }
}

impl From<Source> for Input {
    fn from(Source { name, text }: Source) -> Self {
        Self::Text { name, text }
    }
}
