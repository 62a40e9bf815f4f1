//! Files and texts, and the tables or the problem that they hold.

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

impl Input {
    pub fn load(&self) -> Result<Source, Error> {
        match self {
            Self::Text(name, text) => Source::new(name, text.as_str()),
            Self::File(path) => Source::load(path),
        }
    }

    fn read(&self, reader: &Reader) -> Result<Document, Error> {
        match self {
            Self::Text(..) => reader.read(&self.load()?),
            Self::File(path) => reader.read_path(path),
        }
    }
}

/// What settles a doubt about a file.
#[derive(Default, FromPyObject)]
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

/// A problem before its size is chosen.
#[pyclass(frozen, from_py_object, module = "loopsat._native")]
#[derive(Clone)]
pub struct ProblemFile(pub loopsat::ProblemFile);

#[pymethods]
impl ProblemFile {
    fn admits(&self, size: usize) -> bool {
        self.0.admits(size)
    }

    fn set(&self, values: Vec<(String, i64)>) -> PyResult<Self> {
        at_once(|| self.0.set(values).map(Self))
    }
}

/// What can stand for a problem.
#[derive(FromPyObject, IntoPyObject)]
pub enum Subject {
    File(ProblemFile),
    Table(Entry),
}

#[pyfunction]
pub fn read(input: Input, hints: Hints) -> PyResult<Job> {
    start(None, move |_| {
        Ok(input.read(&hints.reader()?)?.entries()?.into_iter().map(Entry::from).collect::<Vec<_>>())
    })
}

/// The one problem of a file, or each of its tables.
#[pyfunction]
pub fn read_problem(
    input: Input,
    order: Option<usize>,
    operation: Option<String>,
    latin: bool,
    time_limit: Option<f64>,
) -> PyResult<Job> {
    start(time_limit, move |_| {
        let reader = Hints { order, operation, ..Hints::default() }.reader()?.partial();
        let reader = if latin { reader.latin() } else { reader };
        match input.read(&reader)? {
            Document::Problem(file) => Ok(vec![Subject::File(ProblemFile(file))]),
            tables => Ok(tables.entries()?.into_iter().map(|entry| Subject::Table(entry.into())).collect()),
        }
    })
}

#[pyfunction]
pub fn builtin(name: &str) -> PyResult<ProblemFile> {
    at_once(|| loopsat::ProblemFile::builtin(name).map(ProblemFile))
}

/// The name and the text of each built-in problem.
#[pyfunction]
pub fn builtins() -> PyResult<Vec<(&'static str, &'static str)>> {
    let with_text = |name| Ok((name, loopsat::ProblemFile::builtin_text(name)?));
    at_once(|| loopsat::ProblemFile::builtins().into_iter().map(with_text).collect())
}
