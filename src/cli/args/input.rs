//! The options for reading files.

use std::path::Path;

use super::{positive, usage};
use crate::error::Result;
use crate::format::{self, Document, Entry, Hints, InputFormat, source};
use crate::paper::Figures;
use crate::table::{Object, Piece};

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Reading files")]
pub struct Input {
    /// The file's syntax, if the content leaves a doubt
    #[arg(long, value_enum, value_name = "FORMAT", ignore_case = true)]
    input_format: Option<InputFormat>,
    /// The first numeric symbol; in a 1-based file, 0 is a hole
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    base: Option<u8>,
    /// The product, in a Mace4 file with several operations
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    operation: Option<String>,
    /// Take only table K (from 1) of a file that has several
    #[arg(long, value_name = "K", value_parser = positive)]
    table: Option<usize>,
}

impl Input {
    /// Reads a file; `hints` has what the command itself knows.
    pub fn read(&self, path: &Path, hints: Hints) -> Result<Document> {
        let hints =
            Hints { format: self.input_format, base: self.base, operation: self.operation.clone(), ..hints };
        Ok(match (format::read_path(path, &hints)?, self.table) {
            (Document::Entries(entries), Some(k)) if k > entries.len() => {
                return usage(format!(
                    "{}: there is no table {k}; the file has {}",
                    source::name(path),
                    entries.len()
                ));
            }
            (Document::Entries(mut entries), Some(k)) => Document::Entries(vec![entries.swap_remove(k - 1)]),
            (document, _) => document,
        })
    }

    /// Reads a file that must hold tables or pieces.
    pub fn entries(&self, path: &Path, hints: Hints) -> Result<Vec<Entry>> {
        match self.read(path, hints)? {
            Document::Entries(entries) => Ok(entries),
            Document::Problem(_) => usage(format!(
                "{}: this is a problem file, not a table; `solve` takes it",
                source::name(path)
            )),
        }
    }
}

/// The name of entry `k` (from 0) among `count` in a file.
pub fn entry_name(path: &Path, k: usize, count: usize) -> String {
    if count == 1 { source::name(path) } else { format!("{}, number {}", source::name(path), k + 1) }
}

/// The pieces of a file, or the paper's block of that name, such as `B10`.
pub fn pieces(path: &Path, figures: &Figures) -> Result<Vec<(String, Piece)>> {
    let text = path.to_string_lossy();
    if let Some(index) = text.strip_prefix(['B', 'b']).and_then(|index| index.parse::<usize>().ok()) {
        let blocks = figures.pieces(crate::table::PieceKind::Block);
        if let Some((_, block)) = blocks.iter().find(|(_, block)| block.size() == index) {
            return Ok(vec![(text.into(), block.clone())]);
        } else if !path.exists() {
            let names: Vec<_> = blocks.iter().map(|(_, block)| format!("B{}", block.size())).collect();
            return usage(format!("{text} is no file, and the paper's blocks are {}", names.join(", ")));
        }
    }
    let entries = Input::default().entries(path, Hints { pieces: true, ..Hints::default() })?;
    let count = entries.len();
    let named = |(k, entry): (usize, Entry)| match entry.object {
        Object::Piece(piece) => Ok((entry_name(path, k, count), piece)),
        Object::Table(_) => {
            usage(format!("{} is a table, not a block or a pattern", entry_name(path, k, count)))
        }
    };
    entries.into_iter().enumerate().map(named).collect()
}
