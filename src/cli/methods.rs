//! `loopsat methods`.

use super::destination::Destination;
use super::exit::Status;
use crate::{Error, Method, methods};

/// List the methods of search, for --method and --without-method
///
/// Those that can take a task work on it in turns. Only a complete one can prove "none", or count.
/// The names are for measuring, and may change.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat methods
  loopsat count free --order 6 --method cdcl")]
pub struct Arguments {}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status, Error> {
        let line = |Method { name, about, complete, .. }| {
            format!("{name:<12} {:<11} {about}\n", if complete { "complete" } else { "incomplete" })
        };
        let text: String = methods().into_iter().map(line).collect();
        Destination::default().open()?.finish(&text).map(|()| Status::Yes)
    }
}
