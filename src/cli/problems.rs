//! `loopsat problems`.

use super::Status;
use super::output::Destination;
use crate::error::Result;
use crate::problem::builtin;

/// List the built-in problems, or print one to copy and edit
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  loopsat problems template > mine.loop
  loopsat solve mine.loop --order 45")]
pub struct Arguments {
    /// The problem to print
    name: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status> {
        let describe = |(name, text): (&str, &str)| {
            let definition = builtin::definition(name)?;
            let size = format!("--{} {}", definition.size_kind().name(), definition.admitted());
            let about = text.lines().find_map(|line| line.strip_prefix("# ")).unwrap_or_default();
            Ok(format!("{name:<17} {size:<21} {about}\n"))
        };
        let text = match &self.name {
            Some(name) => builtin::text(name)?.to_owned(),
            None => builtin::ALL.into_iter().map(describe).collect::<Result<_>>()?,
        };
        self.destination.open()?.finish(&text).map(|()| Status::Yes)
    }
}
