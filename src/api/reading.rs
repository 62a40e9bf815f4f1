//! Files and texts, and what they hold.

use std::path::Path;

use super::entry::Entry;
use super::problem_file::ProblemFile;
pub use super::source::Source;
use crate::error::{Error, warn};
use crate::format::{self, Hints, InputFormat};
use crate::system::text;
use crate::table::{Object, Table};

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Document {
    /// A problem file, a Mace4 input file or a TPTP problem.
    Problem(ProblemFile),
    /// One or more tables, blocks or patterns.
    Entries(Vec<Entry>),
}

impl Document {
    /// The tables, blocks or patterns. A problem file is an error.
    pub fn entries(self) -> Result<Vec<Entry>, Error> {
        match self {
            Self::Entries(entries) => Ok(entries),
            Self::Problem(file) => Err(Error::Input(format!(
                "{}: this is a problem file, not a table; `solve` takes it",
                file.name()
            ))),
        }
    }
}

/// Reads any format that loopsat knows. The content tells the format; the options settle what is
/// truly ambiguous. Each guess is logged as a warning, through the `log` crate.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    hints: Hints,
    latin: bool,
}

impl Reader {
    /// A reader that goes by the content alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Insists on a syntax.
    pub fn format(self, format: InputFormat) -> Self {
        Self { hints: Hints { format: Some(format), ..self.hints }, ..self }
    }

    /// The first numeric symbol, 0 or 1. In a 1-based file, 0 is a hole.
    pub fn base(self, base: u8) -> Self {
        Self { hints: Hints { base: Some(base), ..self.hints }, ..self }
    }

    /// Names the product, among the operations of a Mace4 model or of a first-order file.
    pub fn operation(self, name: &str) -> Self {
        Self { hints: Hints { operation: Some(name.into()), ..self.hints }, ..self }
    }

    /// Takes a first-order file whose axioms do not plainly make the product Latin. Its solutions are
    /// then those of its models in which the product is.
    pub fn latin(self) -> Self {
        Self { latin: true, ..self }
    }

    /// The order of the table, where empty rows and columns leave a doubt.
    pub fn order(self, order: usize) -> Self {
        Self { hints: Hints { order: Some(order), ..self.hints }, ..self }
    }

    /// Reads blocks or patterns, even if they look like tables.
    pub fn pieces(self) -> Self {
        Self { hints: Hints { pieces: true, ..self.hints }, ..self }
    }

    /// Says that the tables are to be completed, so that an odd symbol may well be a hole.
    pub fn partial(self) -> Self {
        Self { hints: Hints { partial: true, ..self.hints }, ..self }
    }

    /// Reads a text.
    pub fn read(&self, source: &Source) -> Result<Document, Error> {
        self.validate()?;
        format::read(&source.name, &source.text, &self.hints)
            .and_then(|found| self.named(&source.name, found))
    }

    /// Reads a file, or standard input for `-`. A large table is streamed.
    pub fn read_path(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.validate()?;
        format::read_path(path.as_ref(), &self.hints)
            .and_then(|found| self.named(&text::name(path.as_ref()), found))
    }

    fn validate(&self) -> Result<(), Error> {
        match self.hints.base {
            Some(base) if base > 1 => Err(Error::Input(format!("the base is 0 or 1, not {base}"))),
            _ => Ok(()),
        }
    }

    fn named(&self, name: &str, document: format::Document) -> Result<Document, Error> {
        let idle = |option| warn(&format!("{name}: {option} has no effect on this kind of file"));
        match document {
            format::Document::Problem(mut definition) => {
                match self.hints.base {
                    Some(1) => {
                        return Err(Error::Input(format!(
                            "{name}: its elements count from 0, whatever --base says"
                        )));
                    }
                    Some(_) => idle("--base"),
                    None => {}
                }
                if self.latin {
                    definition.assume_latin();
                }
                definition.ensure_latin()?;
                Ok(Document::Problem(ProblemFile::of(name, *definition)))
            }
            format::Document::Entries(entries) => {
                if self.latin {
                    idle("--latin");
                }
                let several = entries.len() > 1;
                let entry = |(number, entry): (usize, format::Entry)| {
                    let name = if several { format!("{name}, number {number}") } else { name.into() };
                    let mut named = Entry::of(name, entry.object, entry.labels);
                    named.symbols = entry.symbols;
                    named
                };
                Ok(Document::Entries((1..).zip(entries).map(entry).collect()))
            }
        }
    }
}

/// Reads every table from the content of a file, in any format that loopsat knows.
pub fn read_tables(content: &[u8]) -> Result<Vec<Table>, Error> {
    let not_tables = || Error::Input("input: this holds a problem, a block or a pattern, not tables".into());
    let Document::Entries(entries) = Reader::new().read(&Source::new("input", content)?)? else {
        return Err(not_tables());
    };
    let table = |entry: Entry| match entry.object {
        Object::Table(table) => Ok(table),
        Object::Piece(_) => Err(not_tables()),
    };
    entries.into_iter().map(table).collect()
}
