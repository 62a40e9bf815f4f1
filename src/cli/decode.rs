//! `loopsat decode`.

use std::path::PathBuf;

use super::exit::Status;
use super::output::Formatted;
use super::terminal::say;
use super::usage;
use crate::{Decision, Error, Source};

/// Turn any solver's output for a CNF from `encode` into a checked table
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat decode t43.cnf t43.out
  kissat t43.cnf | loopsat decode t43.cnf - --format gap")]
pub struct Arguments {
    /// The file that `loopsat encode` wrote
    cnf: PathBuf,
    /// What the solver printed, or the result file of MiniSat or Glucose
    solver_output: PathBuf,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status, Error> {
        if self.cnf == self.solver_output {
            return usage("the CNF and the solver's output must be two different files");
        }
        match crate::decode(&Source::load(&self.cnf)?, &Source::load(&self.solver_output)?)? {
            Decision::Found(solution) => self.output.print_only(&solution).map(|()| Status::Yes),
            Decision::NoneExists(grounds) | Decision::NoneOnSolversWord(grounds) => {
                say(&format!("none exists: {grounds}"));
                Ok(Status::No)
            }
        }
    }
}
