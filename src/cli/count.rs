//! `loopsat count`.

use std::path::PathBuf;

use super::args::{Posing, Search, only, usage};
use super::destination::{Destination, Ending};
use super::exit::Status;
use super::monitor::Monitor;
use super::terminal::no_effect;
use crate::{BigUint, Control, Document, Error, FixedCells, Format, Problem, ProblemFile, SizeKind};

/// Count the solutions exactly
///
/// A band is counted by its transfer matrix, and plain `free` and `quasigroup` up to order 9 by a sum,
/// so neither is listed. Under constraints those two are counted by their isomorphism classes. Any
/// other problem, and any count with --solver or --external, lists every solution.
#[derive(clap::Args)]
#[command(mut_args(only_what_counts))]
#[command(after_help = "\
Examples:
  loopsat count block --index 100
  loopsat count template --order 201 --group alternating
  loopsat count free --order 1..7 --up-to-isomorphism
  loopsat count free --order 16 --with left-bol --up-to-isomorphism --certificate bol.cert
  loopsat count quasigroup --order 8 --with no-intercalate --up-to isotopy
  loopsat count free --order 6 --with unbreakable --shard 1/4 -o part-1.json")]
pub struct Arguments {
    /// A built-in problem (see `loopsat problems`), a problem file, a Mace4 or TPTP file, or a partial table
    problem: PathBuf,
    #[command(flatten)]
    posing: Posing,
    #[command(flatten)]
    search: Search,
    /// How to print a range of orders: text, csv, json or latex [default: what the extension of -o says, or text]
    #[arg(long, value_enum, ignore_case = true, hide_possible_values = true, help_heading = "Output")]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
}

/// The shared options, in the words of a count. `--seed` is accepted, but not offered.
fn only_what_counts(option: clap::Arg) -> clap::Arg {
    match option.get_id().as_str() {
        "seed" => option.hide(true),
        "order" => option.help("The order of the table, or A..B: a line for each order, with its count"),
        "up_to" => option.help("Count the classes that have a solution"),
        "time_limit" => option.help("Give up after this long, with exit code 3"),
        "proof" => {
            option.help("If the count is 0, write a verified DRAT proof for the CNF that `encode` gives")
        }
        "certificate" => option.help("Write the evidence for the count, which `verify` checks"),
        "shard" => option.help("Count part K (from 1) of N disjoint parts, for `merge`"),
        _ => option,
    }
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let (control, document) = (monitor.control(self.search.time_limit), self.posing.read(&self.problem)?);
        let control = self.search.control_for(&document, control, monitor);
        if self.search.seed.is_some() {
            no_effect("--seed", "on a count");
        }
        if let Document::Problem(file) = &document
            && (self.posing.size.range().is_some() || !file.is_endless())
            && let Some(orders) = self.posing.orders(file)?
        {
            return self.sequence(file, &orders, &control, monitor);
        }
        if self.format.is_some_and(|format| format != Format::Text) {
            return match (&document, self.posing.size.order()?) {
                (Document::Problem(file), Some(order)) => self.sequence(file, &[order], &control, monitor),
                _ => usage("--format is for a table of orders and their counts; give --order A..B"),
            };
        }
        let mut problems = self.posing.problems(document)?;
        if self.search.is_about_one() || self.search.shard.is_some() {
            problems = vec![only(&self.problem, problems)?];
        }
        let output = self.destination.open()?;
        for problem in &problems {
            output.print(
                &(self.count(&self.search.steer(problem.clone(), &control, &self.destination)?)? + "\n"),
            )?;
        }
        monitor.stop();
        remark(problems.first());
        output.commit().map(|()| Status::Yes)
    }

    /// Prints each order with its count, as soon as that is known.
    fn sequence(
        &self,
        file: &ProblemFile,
        orders: &[usize],
        control: &Control,
        monitor: &Monitor,
    ) -> Result<Status, Error> {
        self.search.ensure_range()?;
        let format = self.format.unwrap_or_else(|| self.destination.format());
        // A count outgrows the numbers of most readers of JSON, so there it is a string.
        let (mut heading, [before, between, after], ending) = match format {
            Format::Text => ("", ["", " ", "\n"], ""),
            Format::Csv => ("order,count\n", ["", ",", "\n"], ""),
            Format::Json => ("", [r#"{"order":"#, r#","count":""#, "\"}\n"], ""),
            Format::Latex => (
                "\\begin{tabular}{r|r}\norder & count \\\\\n\\hline\n",
                ["", " & ", " \\\\\n"],
                "\\end{tabular}\n",
            ),
            _ => return usage("counts are printed as text, csv, json or latex; say which with --format"),
        };
        let (constraints, mut last) = (self.posing.constraints()?, None);
        let output = self.destination.open_for(format, Ending::Text(ending))?;
        for &order in orders {
            let problem = file.sized(Some((SizeKind::Order, order)))?.constrained(&constraints)?;
            let count = self.count(last.insert(self.search.steer(problem, control, &self.destination)?))?;
            output
                .print(&format!("{}{before}{order}{between}{count}{after}", std::mem::take(&mut heading)))?;
        }
        monitor.stop();
        remark(last.as_ref());
        output.commit().map(|()| Status::Yes)
    }

    /// The number, or a shard's result.
    fn count(&self, problem: &Problem) -> Result<String, Error> {
        let is_refuted = self.search.proves_none(problem)?;
        if self.search.shard.is_some() {
            return Ok(problem.count_shard()?.to_string().trim_end().into());
        }
        let count = if is_refuted { BigUint::ZERO } else { problem.big_count()? };
        if count == BigUint::ZERO
            && let Ok(FixedCells::Clash(cells)) = problem.check_fixed_cells()
        {
            log::info!("{}: the fixed cells clash: {cells}", problem.name());
        }
        Ok(count.to_string())
    }
}

/// Says what was counted.
fn remark(problem: Option<&Problem>) {
    if let Some(laws) = problem.map(Problem::understood).filter(|laws| !laws.is_empty()) {
        log::info!("counted where {}", laws.join("; "));
    }
}
