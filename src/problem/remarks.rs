//! What the user should know of how a question was understood. None of it changes an answer.

use std::path::PathBuf;

use crate::error::warn;
use crate::law::{self, Sentence};

/// What is said beside a verdict.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    /// Where the question may not be the one that was meant. Each has been logged.
    pub warnings: Vec<String>,
    /// Each typed formula as it was understood, and whether it is to hold.
    pub typed: Vec<(String, bool)>,
    /// Whether the tables are Latin only because the user said so.
    pub assumes_latin: bool,
    /// The constant that a first-order file has for its identity, while that is fixed at 0.
    pub placed_identity: Option<String>,
    /// The files that the question was read from. No output may replace one.
    pub sources: Vec<PathBuf>,
}

impl Remarks {
    /// Logs a warning and keeps it, unless that has been done.
    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            warn(&warning);
            self.warnings.push(warning);
        }
    }

    /// Has the verdict repeat a formula, unless it was given by its name.
    pub fn repeat(&mut self, Sentence { law, holds }: &Sentence) {
        if !law::is_name(&law.name) {
            self.typed.push((law.name.clone(), *holds));
        }
    }
}
