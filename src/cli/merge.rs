//! `loopsat merge`.

use std::path::PathBuf;

use super::destination::Destination;
use super::exit::Status;
use crate::{Error, ShardResult, Source, Total};

/// Add up the results of `count --shard` or `census --shard`
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  parallel loopsat census 8 --shard {}/4 -o part-{}.json ::: 1 2 3 4
  loopsat merge part-*.json")]
pub struct Arguments {
    /// Shard results; each shard of the job must be there exactly once
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print a census as JSON, even if its shards ran without --json
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status, Error> {
        let mut parts = Vec::new();
        for path in &self.files {
            parts.extend(ShardResult::read(&Source::load(path)?)?);
        }
        let json =
            self.destination.wants_json(self.json)? || parts.first().is_some_and(ShardResult::asks_for_json);
        let text = match crate::merge(&parts)? {
            Total::Count(count) => format!("{count}\n"),
            Total::Census(totals) if json => totals.to_json() + "\n",
            Total::Census(totals) => totals.to_string(),
        };
        self.destination.open()?.finish(&text).map(|()| Status::Yes)
    }
}
