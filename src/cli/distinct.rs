//! `loopsat distinct`.

use std::path::PathBuf;

use super::exit::Status;
use super::monitor::Monitor;
use super::output::Formatted;
use super::usage;
use crate::{Equivalence, Error, Format, Reader};

/// Print the first table of each isomorphism, isotopy or main class
///
/// The tables may be any Latin squares, of any orders. Each is printed as soon as it is known to be
/// new, with its elements in the file's order, and their labels in each format that keeps labels.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat distinct models.out more-models.out
  loopsat distinct squares.txt --up-to paratopy
  loopsat solve template --order 21 --all | loopsat distinct - --canonical --format json")]
pub struct Arguments {
    /// Files in any format that loopsat reads
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// When two tables are in one class
    #[arg(long, value_enum, value_name = "EQUIVALENCE", ignore_case = true, default_value_t)]
    up_to: Equivalence,
    /// Print each class's canonical form instead, which is equal exactly for the tables of one class
    #[arg(long)]
    canonical: bool,
    /// Give up after this long, with exit code 3, and keep the tables found
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        if self.output.format() == Format::Svg {
            return usage(
                "an SVG file holds one picture; print the classes first, and draw one with `convert`",
            );
        }
        let (control, printer) = (monitor.control(self.time_limit)?, self.output.open(u64::MAX)?);
        let (mut forms, mut tables) = (rustc_hash::FxHashSet::default(), 0u64);
        let replaces = self.files.iter().any(|path| self.output.destination().replaces(path));
        for path in &self.files {
            for entry in self.reader.read_path(path)?.entries()? {
                tables += 1;
                let form = entry.canonical_form_up_to(self.up_to, &control)?;
                if forms.insert(form.clone()) {
                    printer.entry(&if self.canonical {
                        form.into()
                    } else {
                        self.output.rewritten(entry, replaces)?
                    })?;
                }
            }
        }
        printer.output.commit()?;
        let version = self.up_to.form_version();
        let note =
            if self.canonical { format!("; canonical form, version {version}") } else { String::new() };
        log::info!("tables: {tables}; classes: {}{note}", forms.len());
        Ok(Status::Yes)
    }
}
