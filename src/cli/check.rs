//! `loopsat check`.

use std::path::PathBuf;

use super::destination::{Output, unless_closed};
use super::exit::Status;
use super::monitor::Monitor;
use super::output::{Formatted, Printer};
use super::terminal::say;
use super::usage;
use crate::{Control, Entry, Error, Expectations, Finding, Format, PieceKind, Reader, Repair};

/// Check tables, blocks or patterns from the definitions, with a witness for each "no"
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat check table.csv
  loopsat check models.out --json --expect unbreakable,alternating
  loopsat check table.csv --expect flexible --law 'x*(x*x) = e'
  loopsat check table.csv --structure
  loopsat check b20.txt --as block
  loopsat check misprinted.txt --repair -o mended.txt")]
pub struct Arguments {
    /// Files in any format that loopsat reads; every table in each is checked
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Check blocks or patterns; for a block, the inversion numbers are shown too
    #[arg(long = "as", value_enum, value_name = "KIND", ignore_case = true, conflicts_with_all = ["expect", "laws", "repair", "structure", "transversals"])]
    piece: Option<PieceKind>,
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    #[arg(help = format!("Exit with 0 only if all these hold: {}, or a named law (see `loopsat laws`) [default: loop]", Expectations::names()))]
    expect: Vec<String>,
    /// Expect a formula to hold for all values of its variables; may be repeated
    #[arg(long = "law", value_name = "FORMULA", allow_hyphen_values = true)]
    laws: Vec<String>,
    /// Add the nuclei, commutant and centre, the automorphism group's order, whether the table is
    /// simple, and the named laws that hold
    #[arg(long)]
    structure: bool,
    /// Add the number of transversals: the ways to pick n cells with no row, column or symbol in common
    #[arg(long)]
    transversals: bool,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// Print a nearest table that meets the expectations, and name the cells that were changed.
    /// The exit code is still that of the table as given
    #[arg(long)]
    repair: bool,
    /// Give up after this long, with exit code 3
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    /// The order of the table, if empty rows and columns leave a doubt
    #[arg(long, value_name = "N", help_heading = "Reading files")]
    order: Option<usize>,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    output: Formatted,
}

/// What the command prints.
enum Results {
    Reports(Output),
    Repairs(Printer),
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        if self.output.option().is_some_and(|format| format != Format::Text) && (self.json || !self.repair) {
            return usage("--format is for the table that --repair prints; for the report, use --json");
        }
        if (self.structure || self.transversals) && self.repair && !self.json {
            return usage(
                "--repair prints a table in place of the report; to have --structure or --transversals too, add --json",
            );
        }
        let (control, expectations) = (monitor.control(self.time_limit)?, self.expectations()?);
        let prints_tables = self.repair && !self.json;
        let json = !prints_tables && self.output.destination().wants_json(self.json)?;
        let results = if prints_tables {
            Results::Repairs(self.output.open(1)?)
        } else {
            Results::Reports(self.output.destination().open()?)
        };
        let (mut all_hold, mut unsettled, mut checked, mut mended) = (true, None, 0, 0);
        for path in &self.files {
            let entries = self.reader().read_path(path)?.entries()?;
            for entry in &entries {
                control.poll()?;
                let mut finding = self.check(entry, &expectations, &control)?;
                match finding.holds() {
                    Ok(holds) => all_hold &= holds,
                    Err(undecided) => unsettled = Some(undecided),
                }
                let repair = if self.repair { mend(entry, &expectations, &control)? } else { None };
                let several = entries.len() > 1 || self.files.len() > 1;
                match (&results, repair) {
                    (Results::Repairs(_), None) => {}
                    (Results::Repairs(printer), Some(repair)) => {
                        if several {
                            printer.output.mark(checked + 1);
                        }
                        unless_closed(printer.solution(&repair.solution))?;
                        mended += 1;
                    }
                    (Results::Reports(output), repair) if json => {
                        if let Some(repair) = repair {
                            finding.add_repair(&repair);
                        }
                        output.print_verdict(&(finding.to_json() + "\n"))?;
                    }
                    (Results::Reports(output), _) => {
                        let gap = if checked > 0 { "\n" } else { "" };
                        let heading = if several { format!("{}\n", entry.name()) } else { String::new() };
                        output.print_verdict(&format!("{gap}{heading}{finding}"))?;
                    }
                }
                checked += 1;
            }
        }
        match results {
            Results::Reports(output) => output.commit()?,
            Results::Repairs(printer) if mended > 0 => printer.output.commit()?,
            Results::Repairs(_) => {}
        }
        match unsettled {
            Some(undecided) if all_hold => Err(undecided),
            _ => Ok(all_hold.into()),
        }
    }

    fn expectations(&self) -> Result<Expectations, Error> {
        let named = self.expect.iter().try_fold(Expectations::new(), |all, name| all.expect(name))?;
        let expectations = self.laws.iter().fold(named, |all, formula| all.law(formula));
        let expectations = if self.transversals { expectations.with_transversals() } else { expectations };
        Ok(if self.structure { expectations.with_structure() } else { expectations })
    }

    fn reader(&self) -> Reader {
        let reader = self.order.into_iter().fold(self.reader.clone(), Reader::order);
        if self.piece.is_some() { reader.pieces() } else { reader }
    }

    fn check(&self, entry: &Entry, expectations: &Expectations, control: &Control) -> Result<Finding, Error> {
        let expects_a_table = !self.expect.is_empty()
            || !self.laws.is_empty()
            || self.repair
            || self.structure
            || self.transversals;
        let implied = (entry.is_block() && !expects_a_table).then_some(PieceKind::Block);
        if let Some(kind) = self.piece.or(implied) {
            return crate::check_piece(entry, kind);
        }
        let finding = expectations.check(entry, control)?;
        if let Some(failure) = finding.failure() {
            log::info!("{} fails: {failure}", entry.name());
        }
        Ok(finding)
    }
}

fn mend(entry: &Entry, expectations: &Expectations, control: &Control) -> Result<Option<Repair>, Error> {
    let (repair, name) = (expectations.repair(entry, control)?, entry.name());
    match &repair {
        Some(repair) if repair.changes.is_empty() => log::info!("{name} needs no repair"),
        Some(repair) => log::info!("{name}: {}", repair.description),
        None => {
            let order = entry.table().map_or(0, |table| table.order());
            say(&format!("none exists: no table of order {order} meets the expectations"));
        }
    }
    Ok(repair)
}
