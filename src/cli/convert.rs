//! `loopsat convert`.

use std::path::PathBuf;

use super::args::{Input, Settings, Size};
use super::exit::Status;
use super::output::{Amount, Formatted};
use crate::{Document, Error, PieceKind, Reader};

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
    kind: Option<PieceKind>,
    #[command(flatten)]
    size: Size,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status, Error> {
        let order = self.size.order()?;
        let reader = if self.kind.is_some() { Reader::new().pieces() } else { Reader::new() };
        let entries = match self.settings.apply(self.size.resolve(&self.problem, &self.input, reader)?)? {
            Document::Problem(file) => {
                self.output.format().ensure_order(order.unwrap_or(0))?;
                vec![file.sized(self.size.given()?)?.givens()?]
            }
            tables => tables.entries()?,
        };
        let printer = self.output.open(Amount::up_to(entries.len() as u64))?;
        let replaces = self.output.destination().replaces(&self.problem);
        for entry in entries {
            printer.entry(&self.output.rewritten(entry, replaces)?)?;
        }
        printer.output.commit().map(|()| Status::Yes)
    }
}
