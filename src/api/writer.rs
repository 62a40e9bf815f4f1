//! A file of several tables, blocks or patterns.

use std::io::{self, Write};

use super::entry::Entry;
use crate::format::{self, Drawing, Format};

/// Writes entries one after another, and what ends their file.
///
/// ```
/// use loopsat::{Format, Problem, Writer};
///
/// let (mut writer, mut file) = (Writer::new(Format::Gap), Vec::new());
/// for solution in Problem::builtin("quasigroup", 2)?.solutions(10)? {
///     writer.write(&mut file, solution.entry())?;
/// }
/// writer.finish(&mut file)?;
/// assert!(file.ends_with(b"tables := [ table, table2 ];\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Writer {
    format: Format,
    aligned: bool,
    from_table: Option<usize>,
    written: u64,
    /// What GAP calls each entry so far.
    nouns: Vec<&'static str>,
}

impl Writer {
    /// The start of a file.
    pub fn new(format: Format) -> Self {
        Self { format, aligned: false, from_table: None, written: 0, nouns: Vec::new() }
    }

    /// The same, for a terminal: the columns of the `text` format are lined up.
    pub fn aligned(format: Format) -> Self {
        Self { aligned: format == Format::Text, ..Self::new(format) }
    }

    /// Marks the entries from now on as belonging to this table, from 1, of an input with several. The mark
    /// is a comment, or in JSON the key `from_table`.
    pub fn mark(&mut self, table: usize) {
        self.from_table = Some(table);
    }

    /// Writes the next entry.
    pub fn write(&mut self, out: &mut dyn Write, entry: &Entry) -> io::Result<()> {
        let drawing = Drawing { from_table: self.from_table, ..entry.drawing() };
        self.written += 1;
        self.nouns.extend((self.format == Format::Gap).then(|| format::noun(drawing.object)));
        match self.aligned {
            true => format::write_aligned(out, &drawing, self.written),
            false => format::write(out, self.format, &drawing, self.written),
        }
    }

    /// Ends a file that may have several entries. For GAP, it adds one list of them all.
    pub fn finish(&self, out: &mut dyn Write) -> io::Result<()> {
        format::write_list(out, &self.nouns)
    }
}
