//! `loopsat count`.

use std::path::PathBuf;

use super::args::{Posing, Search, only};
use super::destination::Destination;
use super::exit::Status;
use super::monitor::Monitor;
use super::terminal::no_effect;
use crate::{BigUint, Control, Document, Error, FixedCells, Problem, ProblemFile, SizeKind};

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
        if self.search.seed.is_some() {
            no_effect("--seed", "on a count");
        }
        if let Document::Problem(file) = &document
            && (self.posing.size.range().is_some() || !file.is_endless())
            && let Some(orders) = self.posing.orders(file)?
        {
            return self.sequence(file, &orders, &control, monitor);
        }
        let mut problems = self.posing.problems(document)?;
        if self.search.is_about_one() || self.search.shard.is_some() {
            problems = vec![only(&self.problem, problems)?];
        }
        let output = self.destination.open()?;
        let mut text = String::new();
        for problem in &problems {
            text += &self.line(&self.search.steer(problem.clone(), &control)?)?;
        }
        monitor.stop();
        self.remark(problems.first());
        output.finish(&text).map(|()| Status::Yes)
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
        let (constraints, mut output, mut last) =
            (self.posing.constraints.load()?, self.destination.open()?, None);
        for &order in orders {
            let problem = file.sized(Some((SizeKind::Order, order)))?.constrained(&constraints)?;
            let problem = last.insert(self.search.steer(problem, control)?);
            output.print(&format!("{order} {}", self.line(problem)?))?;
        }
        monitor.stop();
        self.remark(last.as_ref());
        output.commit().map(|()| Status::Yes)
    }

    /// Says what was counted, and what the count rests on.
    fn remark(&self, problem: Option<&Problem>) {
        if let Some(laws) = problem.map(Problem::understood).filter(|laws| !laws.is_empty()) {
            log::info!("counted where {}", laws.join("; "));
        }
        if self.search.external.is_some() {
            log::warn!(
                "there are no more because the external solver says unsatisfiable; this rests on that solver's word"
            );
        }
    }

    fn line(&self, problem: &Problem) -> Result<String, Error> {
        let is_refuted = self.search.proves_none(problem)?;
        if self.search.shard.is_some() {
            return Ok(problem.count_shard()?.to_string());
        }
        let count = if is_refuted { BigUint::ZERO } else { problem.big_count()? };
        if count == BigUint::ZERO
            && let Ok(FixedCells::Clash(cells)) = problem.check_fixed_cells()
        {
            log::info!("{}: the fixed cells clash: {cells}", problem.name());
        }
        Ok(format!("{count}\n"))
    }
}
