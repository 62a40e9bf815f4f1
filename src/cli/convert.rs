//! `loopsat convert`.

use std::path::PathBuf;

use super::exit::Status;
use super::output::Formatted;
use crate::{Error, Input, PieceKind, Posing, Reader, Request, Size};

/// Rewrite tables, blocks or patterns in another format, or draw a problem before it is solved
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat convert models.out --format gap -o tables.g
  loopsat convert augmented --order 43 --format svg -o augmented.svg")]
pub struct Arguments {
    /// A file in any format that loopsat reads, a problem file, or a built-in problem
    #[arg(value_name = "FILE")]
    problem: PathBuf,
    /// Read blocks or patterns, even if they look like tables
    #[arg(long = "as", value_enum, value_name = "KIND", ignore_case = true)]
    piece: Option<PieceKind>,
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(self) -> Result<Status, Error> {
        let reader = if self.piece.is_some() { self.reader.pieces() } else { self.reader };
        let posing = Posing { size: self.size, reader, ..Posing::default() };
        let entries =
            Request::new(Input::File(self.problem.clone()), posing).entries(self.output.format())?;
        let printer = self.output.open(entries.len() as u64)?;
        let replaces = self.output.destination().replaces(&self.problem);
        for entry in entries {
            printer.entry(&self.output.rewritten(entry, replaces)?)?;
        }
        printer.output.commit().map(|()| Status::Yes)
    }
}
