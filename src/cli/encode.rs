//! `loopsat encode`.

use super::destination::{Destination, unless_closed};
use super::exit::Status;
use super::monitor::Monitor;
use super::terminal::say;
use crate::{Error, Input, Posing, Request};

/// Write a problem as DIMACS CNF, for any solver
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  loopsat encode template --order 43 --group alternating -o t43.cnf
  cadical t43.cnf > t43.out
  loopsat decode t43.cnf t43.out")]
pub struct Arguments {
    /// A built-in problem (see `loopsat problems`), a problem file, a Mace4 or TPTP file, or a partial table
    problem: Input,
    #[command(flatten)]
    posing: Posing,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    /// Runs the command.
    pub fn run(self, monitor: &Monitor) -> Result<Status, Error> {
        let problem = monitor.open(Request::new(self.problem, self.posing))?.problem()?;
        let (cnf, name) = (problem.dimacs()?, problem.name());
        self.destination.ensure_spares(&problem)?;
        let output = self.destination.open()?;
        let size = unless_closed(output.write_with(|out, name, _| cnf.write(out, name)))?;
        output.commit()?;
        if let Some(cells) = cnf.clash() {
            say(&format!(
                "none exists: {name}: the fixed cells clash: {cells}; the CNF is a plain contradiction"
            ));
            return Ok(Status::No);
        }
        if let Some(size) = size {
            for note in cnf.notes() {
                log::warn!("{note}");
            }
            problem.understood().iter().for_each(|law| log::info!("encoded that {law}"));
            log::info!("{name}: {} variables, {} clauses", size.variables, size.clauses);
        }
        Ok(Status::Yes)
    }
}
