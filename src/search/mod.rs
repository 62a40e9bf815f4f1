//! Solving, listing and counting: picks a method, and passes every result through the checker.
//!
//! Invariant: "none" comes only from a complete method. The others may add solutions, and then
//! hand over.

pub mod certify;
mod collector;
pub mod count;
mod deduce;
mod engine;
pub mod explain;
mod guided;
pub mod implied;
mod incomplete;
pub mod matching;
mod methods;
pub mod plan;
mod portfolio;
pub mod prove;
pub mod repair;
pub mod shard;
mod switching;
#[cfg(test)]
mod tests;

pub use certify::{Certifier, Solution};
pub use shard::Shard;

use crate::encode::{Encoding, Layout};
use crate::error::Result;
use crate::problem::Task;
use crate::sat::Backend;
use crate::watch::Watch;
use collector::Collector;

/// How to search.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The solver that the user chose. Without one, methods that need no solver may run too.
    pub backend: Option<Backend>,
    pub seed: Option<u64>,
    pub shard: Option<Shard>,
    pub watch: Watch,
}

/// How a search ended, unless it was undecided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum End {
    /// It found as many solutions as were wanted.
    Enough,
    /// There are no more, for this reason.
    Exhausted(String),
    /// There are none, because these fixed cells clash.
    Clash(String),
}

/// Receives each certified solution.
pub type Emit<'a> = &'a mut dyn FnMut(Solution) -> Result<()>;

/// Finds up to `limit` distinct solutions.
pub fn solve(task: &Task, options: &Options, limit: u64, emit: Emit) -> Result<End> {
    task.givens.ensure_printable()?;
    methods::run(task, options, &mut Collector::new(limit), emit)
}

/// One solution, if there is any.
pub fn first(task: &Task, options: &Options) -> Result<Option<Solution>> {
    let mut first = None;
    solve(task, options, 1, &mut |solution| {
        first = Some(solution);
        Ok(())
    })?;
    Ok(first)
}

/// One solution from the whole CNF, with no shortcut that relies on a theorem. The audit uses it
/// to test those theorems.
pub fn first_from_cnf(task: &Task, options: &Options) -> Result<Option<Solution>> {
    let Ok(layout) = Layout::new(task)? else { return Ok(None) };
    let (encoding, certifier) = (Encoding::new(task, &layout, &options.watch)?, Certifier::new(task, true));
    Ok(match engine::Engine::new(&encoding, &certifier, options)?.next(&[])? {
        engine::Step::Found(solution, _) => Some(solution),
        engine::Step::Refuted(_) => None,
    })
}
