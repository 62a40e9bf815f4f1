//! `loopsat audit`.

use std::path::PathBuf;

use serde_json::json;

use super::destination::Destination;
use super::exit::Status;
use super::monitor::Monitor;
use crate::{Audit, Claim, Error};

/// Test every figure and statement of the paper; exits with 1, because some fail
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat audit | grep ^fails
  loopsat audit --corrected --max-order 301
  loopsat audit --figures my-copy-of-the-figures --json")]
pub struct Arguments {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Read the figures from a folder laid out like encodings/paper
    #[arg(long, value_name = "DIR")]
    figures: Option<PathBuf>,
    /// Apply corrections.json to the figures first
    #[arg(long)]
    corrected: bool,
    /// Test the lemmas, their proofs and Theorem 1.1 up to this order
    #[arg(long, value_name = "N", default_value_t = 101, value_parser = clap::value_parser!(u16).range(61..=2001))]
    max_order: u16,
    /// Test Propositions 3.3 and 4.1 on every case up to this order, Proposition 2.1 likewise but
    /// to 14 at most, and Lemma 3.1 up to four times this order
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u16).range(10..=40))]
    exhaustive_order: u16,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let mut audit =
            Audit::new().max_order(self.max_order.into()).exhaustive_order(self.exhaustive_order.into());
        if let Some(folder) = &self.figures {
            audit = audit.figures(folder);
        }
        if self.corrected {
            audit = audit.corrected();
        }
        let (json, output) = (self.destination.wants_json(self.json)?, self.destination.open()?);
        let claims = audit.run(&monitor.control(None)?)?;
        let verdict = |claim: &Claim| if claim.holds { "holds" } else { "fails" };
        output.print_verdict(&if json {
            let row =
                |claim: &Claim| json!({ "id": claim.id, "verdict": verdict(claim), "detail": claim.detail });
            format!("{}\n", json!({ "claims": claims.iter().map(row).collect::<Vec<_>>() }))
        } else {
            claims
                .iter()
                .map(|claim| format!("{}  {:<26} {}\n", verdict(claim), claim.id, claim.detail))
                .collect()
        })?;
        output.commit()?;
        let failing = claims.iter().filter(|claim| !claim.holds).count();
        log::info!("{} claims hold, and {failing} fail", claims.len() - failing);
        Ok((failing == 0).into())
    }
}
