//! `loopsat census`.

use std::path::PathBuf;

use super::destination::Destination;
use super::exit::Status;
use super::monitor::Monitor;
use super::usage;
use crate::{Census, Error, Shard, ShardResult};

/// Count the loops of an order up to isomorphism, and the unbreakable ones by their groups
///
/// Order 9 is counted without listing its loops, so it has no split by group.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat census 7
  loopsat census 9 --checkpoint census-9.json
  loopsat census 8 --shard 1/4 -o part-1.json")]
pub struct Arguments {
    /// The order, from 1 to 9
    #[arg(value_name = "N")]
    order: usize,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Do part K (from 1) of N, and print a result for `merge`
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,
    /// Save the progress here every second, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Stop after this long, with exit code 3
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let mut census = Census::new(self.order)?;
        if let Some(shard) = self.shard {
            census = census.shard(shard);
        }
        if let Some(path) = &self.checkpoint {
            if self.destination.replaces(&path.with_added_extension("set-up")) {
                return usage("-o names the file in which the checkpoint keeps its set-up");
            }
            census = census.checkpoint(path);
        }
        let (json, output) = (self.destination.wants_json(self.json)?, self.destination.open()?);
        let totals = census.run(&monitor.control(self.time_limit)?)?;
        let text = match (self.shard, json) {
            // A shard's result is JSON in any case, so only the option says how its total is to be printed.
            (Some(_), _) if self.json => ShardResult::from(totals).asking_for_json().to_string(),
            (Some(_), _) => ShardResult::from(totals).to_string(),
            (None, true) => totals.to_json() + "\n",
            (None, false) => totals.to_string(),
        };
        output.finish(&text).map(|()| Status::Yes)
    }
}
