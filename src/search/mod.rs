//! Solving, listing and counting: drives the methods, and what is built on them.
//!
//! Invariant: "none" comes only from a complete method. The others may add solutions, and then
//! hand over.

pub mod decode;
mod drive;
pub mod explain;
pub mod merge;
pub mod plan;
pub mod prove;
pub mod repair;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

pub use crate::method::{Emit, Options};

use crate::certify::{Certifier, GroupReport, Solution};
use crate::encode::{Encoding, Layout};
use crate::error::Result;
use crate::method::cdcl::engine::{Engine, Step};
use crate::method::{Collector, FEW, Out, Outcome};
use crate::problem::Task;
use drive::Goal;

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

/// How many solutions a caller wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    UpTo(u64),
    /// All, but the first ones soon: the caller may stop at any time.
    AsTheyCome,
}

/// Finds up to `limit` distinct solutions.
pub fn solve(task: &Task, options: &Options, limit: u64, emit: Emit) -> Result<End> {
    find(task, options, Wanted::UpTo(limit), emit)
}

/// Finds distinct solutions.
pub fn find(task: &Task, options: &Options, wanted: Wanted, emit: Emit) -> Result<End> {
    in_rounds(task, options, wanted, |collector| collect(task, options, collector, emit))
}

/// Runs a search to its limit. The quick methods serve only small limits, so solutions that are
/// wanted as they come are sought in rounds: one, then a few, then all.
fn in_rounds(
    task: &Task,
    options: &Options,
    wanted: Wanted,
    mut search: impl FnMut(&mut Collector) -> Result<End>,
) -> Result<End> {
    let (early, last): (&[u64], _) = match wanted {
        Wanted::UpTo(limit) => (&[], limit),
        Wanted::AsTheyCome if task.up_to_isomorphism || options.shard.is_some() => (&[], u64::MAX),
        Wanted::AsTheyCome => (&[1, FEW], u64::MAX),
    };
    let mut collector = Collector::new(last);
    for &limit in early {
        (collector.limit, collector.resumes) = (limit, true);
        let end = search(&mut collector)?;
        if end != End::Enough {
            return Ok(end);
        }
    }
    (collector.limit, collector.resumes) = (last, false);
    search(&mut collector)
}

/// [`solve`] into a collector that may have the solutions of earlier tasks.
fn collect(task: &Task, options: &Options, collector: &mut Collector, emit: Emit) -> Result<End> {
    task.givens.ensure_printable()?;
    Ok(match drive::run(task, options, Goal::Solutions, &mut Out { collector, emit })? {
        Outcome::Enough => End::Enough,
        Outcome::Exhausted(reason) => End::Exhausted(reason),
        Outcome::Clash(cells) => End::Clash(cells),
        outcome => unreachable!("a search for solutions ended in {outcome:?}"),
    })
}

/// The exact number of solutions, or of those in the shard.
pub fn count(task: &Task, options: &Options) -> Result<BigUint> {
    let mut collector = Collector::new(u64::MAX);
    let mut tick = |_| {
        options.watch.advance(1);
        Ok(())
    };
    Ok(
        match drive::run(task, options, Goal::Count, &mut Out { collector: &mut collector, emit: &mut tick })?
        {
            Outcome::Counted(count) => count,
            _ => collector.found.into(),
        },
    )
}

/// One solution, if there is any.
#[cfg(test)]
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
    let Some(layout) = Layout::lay(task)?.open() else { return Ok(None) };
    let (encoding, certifier) =
        (Encoding::new(task, &layout, &options.watch)?, Certifier::new(task, GroupReport::Always));
    Ok(match Engine::new(&encoding, &certifier, options)?.next(&[])? {
        Step::Found(solution, _) => Some(solution),
        Step::Refuted(_) => None,
    })
}
