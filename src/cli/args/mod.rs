//! Options that several commands share. Their structs have no doc comment, since clap would show it
//! as the description of each command.

pub mod constraints;
pub mod input;
mod posing;
mod search;
mod settings;
pub mod size;

use std::time::Duration;

pub use input::{Input, pieces};
pub use posing::{Posing, only};
pub use search::Search;
pub use settings::Settings;
pub use size::{Size, builtin};

use crate::Error;

/// Fails with exit code 2.
pub fn usage<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::Input(message.into()))
}

/// Parses a time limit.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0 && seconds.is_finite());
    seconds
        .map(|s| Duration::try_from_secs_f64(s).unwrap_or(Duration::MAX))
        .ok_or("expected a number of seconds".into())
}

fn positive(text: &str) -> Result<usize, String> {
    text.parse().ok().filter(|&size| size > 0).ok_or("expected a whole number from 1".into())
}
