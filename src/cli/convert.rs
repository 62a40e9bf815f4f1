//! `loopsat convert`.

use std::path::PathBuf;

use super::Status;
use super::args::{Input, Size};
use super::output::Formatted;
use crate::error::Result;
use crate::format::{Document, Drawing, Entry, Hints, source};
use crate::table::PieceKind;

/// Rewrite tables, blocks or patterns in another format, or draw a problem before it is solved
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat convert models.out --format gap -o tables.g
  loopsat convert augmented --order 43 --format svg -o augmented.svg")]
pub struct Arguments {
    /// A file in any format that loopsat reads, a problem file, or a built-in problem
    file: PathBuf,
    /// Read blocks or patterns, even if they look like tables
    #[arg(long = "as", value_enum, value_name = "KIND", ignore_case = true)]
    kind: Option<PieceKind>,
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status> {
        let entries = match self.size.resolve(
            &self.file,
            &self.input,
            Hints { pieces: self.kind.is_some(), ..Hints::default() },
        )? {
            Document::Entries(entries) => entries,
            Document::Problem(definition) => {
                self.output.format.ensure_fits(self.size.order.unwrap_or(0), false)?;
                let task = self.size.instantiate(&source::name(&self.file), &definition)?;
                task.contradiction
                    .iter()
                    .for_each(|cells| log::warn!("{}: {cells}; the later one is shown", task.name));
                vec![Entry { object: task.givens.object()?, labels: task.labels }]
            }
        };
        let printer = self.output.open(entries.len() > 1)?;
        entries.iter().try_for_each(|Entry { object, labels }| {
            printer.object(&Drawing { object, labels, givens: None })
        })?;
        printer.commit().map(|()| Status::Yes)
    }
}
