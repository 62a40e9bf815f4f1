//! The ways to search, one in each file or folder, and the table of them.
//!
//! Invariants: a method runs only if it claims every demand of the task, only a complete method
//! may say that there are no more solutions, and each solution passes the certifier.

#[cfg(test)]
mod agreement;
pub mod cdcl;
mod collector;
pub mod deduce;
mod job;
pub mod local;
pub mod orderly;
mod portfolio;
pub mod split;
mod switching;
#[cfg(test)]
mod tests;
pub mod transfer;
mod within;

use std::ops::ControlFlow;

use num_bigint::BigUint;

pub use collector::{Collector, Emit, Out, Proposal, Sequel};
pub use job::{Job, Options};

use crate::error::Result;
use crate::problem::Demand;

/// Every method, in order of preference. `solve` and `count` both go down this table.
pub const METHODS: &[Method] = &[
    deduce::ARGUMENTS,
    local::matching::METHOD,
    local::CLIMBING,
    deduce::CLASH,
    within::METHOD,
    orderly::COUNT,
    orderly::CLASSES,
    transfer::COUNT,
    transfer::NARROW_WALKS,
    transfer::FOLDING,
    transfer::WIDE_WALKS,
    switching::METHOD,
    orderly::GLANCE,
    cdcl::prescribed::METHOD,
    transfer::LISTING,
    portfolio::METHOD,
    orderly::TABLES,
    cdcl::METHOD,
];

/// Up to this many solutions come from the incomplete methods if they can.
pub const FEW: u64 = 1000;

/// One way to search, and what it can be trusted with.
pub struct Method {
    /// For `-v`.
    pub name: &'static str,
    /// The demands that it meets, by itself or by dropping what the certifier turns down.
    pub handles: &'static [Demand],
    /// Whether it can show that there are no more solutions. If not, it runs only for a few.
    pub complete: bool,
    /// Whether it can do one shard of a task.
    pub shards: bool,
    /// Whether it runs when the user has chosen a solver.
    pub with_chosen_solver: bool,
    pub work: Work,
}

/// What a method does.
#[derive(Clone, Copy)]
pub enum Work {
    /// It sends solutions out. A complete one serves `count` too.
    Find(fn(&Job, &mut Out) -> Result<Outcome>),
    /// It counts the solutions without listing them.
    Count(fn(&Job) -> Result<Outcome>),
}

/// How a method's turn ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// As many solutions as were wanted have gone out.
    Enough,
    /// There are no more, for this reason.
    Exhausted(String),
    /// There are none, because these fixed cells clash.
    Clash(String),
    /// There are exactly this many.
    Counted(BigUint),
    /// The next method takes over, for this reason. Nothing follows about existence.
    HandOver(&'static str),
}

impl Outcome {
    /// For a search that went through everything, unless it had enough first.
    fn enough_or_exhausted(flow: ControlFlow<()>, reason: impl Into<String>) -> Self {
        if flow.is_break() { Self::Enough } else { Self::Exhausted(reason.into()) }
    }

    /// For a search that may have missed solutions.
    fn enough_or_hand_over(flow: ControlFlow<()>) -> Self {
        if flow.is_break() { Self::Enough } else { Self::HandOver("it found too few") }
    }
}

impl Method {
    /// Why this method may not take the job, if it may not.
    pub fn objection(&self, job: &Job, wanted: u64) -> Option<String> {
        if let Some(demand) = job.task.demands().into_iter().find(|demand| !self.handles.contains(demand)) {
            Some(format!("it does not handle {}", demand.name()))
        } else if job.options.backend.is_some() && !self.with_chosen_solver {
            Some("a solver was chosen".into())
        } else if job.options.shard.is_some() && !self.shards {
            Some("it cannot do one shard".into())
        } else if wanted > FEW && !self.complete {
            Some("it finds only a few solutions".into())
        } else {
            None
        }
    }
}
