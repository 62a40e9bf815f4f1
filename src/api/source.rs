//! Text from a file or from memory.

use std::path::Path;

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
    /// Decodes the content of a file: UTF-8, UTF-16 or Windows-1252, with any line ends.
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
