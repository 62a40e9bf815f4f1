//! Files and texts, and the tables that they hold.

use std::path::PathBuf;

use loopsat::{Document, Error, Reader, Source};
use pyo3::prelude::*;

use crate::entry::Entry;
use crate::job::{Job, at_once, start};

/// A text with its name for messages, or a file.
#[derive(FromPyObject)]
pub enum Input {
    Text(String, String),
    File(PathBuf),
}

impl From<Input> for loopsat::Input {
    fn from(input: Input) -> Self {
        match input {
            Input::Text(name, text) => Self::Text { name, text },
            Input::File(path) => Self::File(path),
        }
    }
}

impl Input {
    pub fn load(self) -> Result<Source, Error> {
        loopsat::Input::from(self).load()
    }

    fn read(self, reader: &Reader) -> Result<Document, Error> {
        match self {
            Self::File(path) => reader.read_path(path),
            text => reader.read(&text.load()?),
        }
    }
}

/// What settles a doubt about a file.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Hints {
    format: Option<String>,
    base: Option<usize>,
    operation: Option<String>,
    order: Option<usize>,
    piece: bool,
}

impl Hints {
    fn reader(&self) -> Result<Reader, Error> {
        let mut reader = if self.piece { Reader::new().pieces() } else { Reader::new() };
        if let Some(format) = &self.format {
            reader = reader.format(format.parse()?);
        }
        if let Some(base) = self.base {
            let refusal = |_| Error::Input(format!("the base is 0 or 1, not {base}"));
            reader = reader.base(base.try_into().map_err(refusal)?);
        }
        if let Some(operation) = &self.operation {
            reader = reader.operation(operation);
        }
        if let Some(order) = self.order {
            reader = reader.order(order);
        }
        Ok(reader)
    }
}

#[pyfunction]
pub fn read(input: Input, hints: Hints) -> PyResult<Job> {
    start(None, move |_| {
        Ok(input.read(&hints.reader()?)?.entries()?.into_iter().map(Entry::from).collect::<Vec<_>>())
    })
}

/// The name and the text of each built-in problem.
#[pyfunction]
pub fn builtins() -> PyResult<Vec<(&'static str, &'static str)>> {
    let with_text = |name| Ok((name, loopsat::ProblemFile::builtin_text(name)?));
    at_once(|| loopsat::ProblemFile::builtins().into_iter().map(with_text).collect())
}
