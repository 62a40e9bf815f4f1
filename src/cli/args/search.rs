//! The options that steer a search.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{seconds, usage};
use crate::cli::destination::{Destination, print};
use crate::cli::monitor::Monitor;
use crate::cli::terminal::say;
use crate::{AtomicFile, BuiltIn, Control, Document, Equivalence, Error, Problem, Shard};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Keep one solution from each class that has any
    #[arg(long, value_enum, value_name = "EQUIVALENCE", ignore_case = true)]
    pub up_to: Option<Equivalence>,
    /// The same as --up-to isomorphism
    #[arg(long, conflicts_with = "up_to")]
    up_to_isomorphism: bool,
    /// Let only this method search; `loopsat methods` lists them
    #[arg(long, value_name = "NAME")]
    method: Option<String>,
    /// Keep this method from searching; may be repeated
    #[arg(long, value_name = "NAME", value_delimiter = ',', conflicts_with = "method")]
    without_method: Vec<String>,
    /// Use this built-in solver, and no method that needs none
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "external")]
    solver: Option<BuiltIn>,
    /// Run this solver. {cnf} and {out} stand for its files; else the CNF's path is appended and
    /// standard output is read
    #[arg(long, value_name = "COMMAND")]
    pub external: Option<String>,
    /// Vary the solutions; the same seed gives the same output
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Give up after this long, with exit code 3, and keep the solutions found
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// If none exists, write a verified DRAT proof for the CNF that `encode` gives
    #[arg(long, value_name = "FILE")]
    pub proof: Option<PathBuf>,
    /// Write the evidence for "none exists", or for the whole list with --all, which `verify` checks
    #[arg(long, value_name = "FILE", conflicts_with = "proof")]
    pub certificate: Option<PathBuf>,
    /// Where classes are generated: save the progress here every second, and resume from it if it exists
    #[arg(long, value_name = "FILE", conflicts_with_all = ["proof", "certificate"])]
    checkpoint: Option<PathBuf>,
    /// Do part K (from 1) of N disjoint parts
    #[arg(long, value_name = "K/N")]
    pub shard: Option<Shard>,
}

impl Search {
    /// The classes of which one solution each is wanted.
    pub fn classes(&self) -> Option<Equivalence> {
        if self.up_to_isomorphism { Some(Equivalence::Isomorphism) } else { self.up_to }
    }

    /// Whether an option makes a file that is about one problem at one order.
    pub fn is_about_one(&self) -> bool {
        self.proof.is_some() || self.certificate.is_some() || self.checkpoint.is_some()
    }

    /// Refuses the options that do not suit a range of orders.
    pub fn ensure_range(&self) -> Result<(), Error> {
        if self.is_about_one() || self.shard.is_some() {
            return usage(
                "--certificate, --checkpoint, --proof and --shard are about one order, not a range",
            );
        }
        Ok(())
    }

    /// The control for a document. With no `--time-limit`, a Mace4 file's own `max_seconds` starts now.
    pub fn control_for(&self, document: &Document, control: Control, monitor: &Monitor) -> Control {
        match document {
            Document::Problem(file) if self.time_limit.is_none() => monitor.control(file.limits().time),
            _ => control,
        }
    }

    /// The problem with these options, whose answer will go to `destination`.
    pub fn steer(
        &self,
        problem: Problem,
        control: &Control,
        destination: &Destination,
    ) -> Result<Problem, Error> {
        destination.ensure_spares(&problem)?;
        let mut problem = problem.control(control);
        if let Some(limit) = self.time_limit {
            problem = problem.time_limit(limit);
        }
        if let Some(equivalence) = self.classes() {
            problem = problem.up_to(equivalence);
        }
        if let Some(name) = &self.method {
            problem = problem.method(name)?;
        }
        for name in &self.without_method {
            problem = problem.without_method(name)?;
        }
        if let Some(solver) = self.solver {
            problem = problem.solver(solver);
        }
        if let Some(command) = &self.external {
            problem = problem.external(command)?;
        }
        if let Some(seed) = self.seed {
            problem = problem.seed(seed);
        }
        if let Some(shard) = self.shard {
            problem = problem.shard(shard);
        }
        match &self.checkpoint {
            Some(path) if path == Path::new("-") => return usage("--checkpoint needs a file"),
            Some(path) => problem = problem.checkpoint(path),
            None => {}
        }
        match &self.certificate {
            Some(path) if path == Path::new("-") => {
                usage("--certificate needs a file: standard output has the answer")
            }
            Some(path) => Ok(problem.certificate(path)),
            None => Ok(problem),
        }
    }

    /// With `--proof`: tries to refute the problem, writes the proof, and says whether it did.
    pub fn proves_none(&self, problem: &Problem) -> Result<bool, Error> {
        let Some(path) = &self.proof else { return Ok(false) };
        problem.ensure_not_read_from(path)?;
        let file = (path != Path::new("-")).then(|| AtomicFile::create(path)).transpose()?;
        let Some(proof) = problem.refutation()? else {
            log::warn!("{} has solutions, so no proof is written", problem.name());
            return Ok(false);
        };
        match file {
            Some(file) => file.save(proof.as_bytes())?,
            None => print(&proof)?,
        }
        let clash = problem.clash().map_or(String::new(), |cells| format!("{cells}; "));
        let (name, steps, path) = (problem.name(), proof.lines().count(), path.display());
        say(&format!(
            "none exists: {name}: {clash}proved, by a verified DRAT proof of {steps} steps in {path}"
        ));
        Ok(true)
    }
}
