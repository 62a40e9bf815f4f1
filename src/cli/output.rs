//! Prints tables, blocks and patterns one after another.

use super::destination::{Destination, Ending, Output, in_file};
use crate::{Entry, Error, Format, Solution};

#[derive(clap::Args, Clone)]
pub struct Formatted {
    /// How to print tables, blocks and patterns [default: what the extension of -o says, or text]
    #[arg(long, value_enum, ignore_case = true, help_heading = "Output")]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
}

/// Prints objects one after another.
pub struct Printer {
    format: Format,
    pub output: Output,
}

impl Formatted {
    /// The format that `--format` names, or else the file's name.
    pub fn format(&self) -> Format {
        self.format.unwrap_or_else(|| self.destination.format())
    }

    /// The format that `--format` names.
    pub fn option(&self) -> Option<Format> {
        self.format
    }

    /// Opens the destination, for up to so many objects.
    pub fn open(&self, most: u64) -> Result<Printer, Error> {
        let format = self.format();
        if most > 1 && format == Format::Svg {
            return super::usage(
                "an SVG file holds one picture; ask for one solution, or pick a table with --table",
            );
        }
        let ending = if most > 1 { Ending::List } else { Ending::Text("") };
        Ok(Printer { format, output: self.destination.open_for(format, ending)? })
    }

    /// An entry of an input file, ready to be printed. If the output `replaces` that file, nothing of it may be lost.
    pub fn rewritten(&self, entry: Entry, replaces: bool) -> Result<Entry, Error> {
        if !replaces {
            return Ok(entry);
        } else if !entry.witness().is_empty() && ![Format::Json, Format::Mace4].contains(&self.format()) {
            return super::usage(format!(
                "{} has the values of other symbols too, and replacing it would lose them; add --format json or \
                 --format mace4, or write another file",
                entry.name()
            ));
        }
        Ok(entry.in_own_symbols())
    }

    /// Prints the one result of a command.
    pub fn print_only(&self, solution: &Solution) -> Result<(), Error> {
        let printer = self.open(1)?;
        printer.solution(solution)?;
        printer.output.commit()
    }

    /// The destination alone, for output that is not an object.
    pub fn destination(&self) -> &Destination {
        &self.destination
    }
}

impl Printer {
    /// Prints the next object.
    pub fn entry(&self, entry: &Entry) -> Result<(), Error> {
        entry.ensure_fits(self.format)?;
        self.output.write_with(|out, name, writer| writer.write(out, entry).map_err(in_file(name)))
    }

    /// Prints a solution, and the checker's verdict on standard error.
    pub fn solution(&self, solution: &Solution) -> Result<(), Error> {
        self.entry(solution.entry())?;
        log::info!("certified: {}", solution.summary());
        Ok(())
    }
}
