//! Solving, listing and counting: runs the schedule of methods, and what is built on them.
//!
//! Invariant: "none" comes only from a complete method. The others only add solutions.

pub mod decode;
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
use crate::error::{Error, Result};
use crate::method::cdcl::engine::{Engine, Step};
use crate::method::{Collector, Goal, Outcome, Prepared, orderly, schedule, squares};
use crate::problem::{Demand, Task};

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

/// Finds up to `limit` distinct solutions.
pub fn solve(task: &Task, options: &Options, limit: u64, emit: Emit) -> Result<End> {
    end(run(task, options, Goal::Solutions(limit), &mut Collector::default(), emit)?, task)
}

/// The exact number of solutions, or of those in the shard.
pub fn count(task: &Task, options: &Options) -> Result<BigUint> {
    match run(task, options, Goal::Count, &mut Collector::default(), &mut |_| Ok(()))? {
        Outcome::Counted(count) => Ok(count),
        outcome => end(outcome, task).map(|_| BigUint::ZERO),
    }
}

/// Runs the schedule, into a collector that may have the solutions of earlier tasks.
fn run(task: &Task, options: &Options, goal: Goal, collector: &mut Collector, emit: Emit) -> Result<Outcome> {
    if goal != Goal::Count {
        task.givens.ensure_printable()?;
    }
    let (option, needs) = match task.classes() {
        Some(Demand::Isotopy) => (
            format!("--up-to {}", task.equivalence.name()),
            "a task that the method `squares` takes, and -v says why it does not take this one",
        ),
        _ => (
            "--up-to-isomorphism".into(),
            "`free` or `quasigroup`, constraints that do not depend on labels, and no chosen solver",
        ),
    };
    if let Some(kind) = task.piece_kind().filter(|_| task.up_to_isomorphism) {
        return Err(Error::Input(format!("{option} applies to tables, not to a {}", kind.name())));
    }
    let (prepared, mut steered) = (Prepared::new(task, goal, &options.watch)?, options.clone());
    if options.certificate.is_some() {
        orderly::certificate::ensure_possible(task, options)?;
        steered.method = Some(orderly::METHOD.name);
    } else if options.checkpoint.is_some() {
        let job = prepared.job(options.clone());
        steered.method = Some(match (squares::METHOD.objection(&job), orderly::METHOD.objection(&job)) {
            (None, _) => squares::METHOD.name,
            (_, None) => orderly::METHOD.name,
            (_, Some(why)) => {
                return Err(Error::Input(format!(
                    "{}: --checkpoint needs a search that generates classes, and `orderly` cannot take this one: {why}",
                    task.name
                )));
            }
        });
    }
    match schedule::run(&prepared.job(steered), collector, emit)? {
        Outcome::Unsuited(_)
            if task.up_to_isomorphism && options.shard.is_some() && !options.selects_methods() =>
        {
            Err(Error::Input(format!(
                "{}: --shard cannot be used with {option} here, since two shards could share a class. \
                 That needs {needs}. Shard without it, and pass the results to `loopsat distinct`",
                task.name
            )))
        }
        outcome => Ok(outcome),
    }
}

/// From here on, to give up is an error.
fn end(outcome: Outcome, task: &Task) -> Result<End> {
    match outcome {
        Outcome::Enough => Ok(End::Enough),
        Outcome::Exhausted(reason) => Ok(End::Exhausted(reason)),
        Outcome::Clash(cells) => Ok(End::Clash(cells)),
        Outcome::Unsuited(why) => Err(Error::Input(format!("{}: {why}", task.name))),
        Outcome::GaveUp(report) => Err(Error::Undecided(format!("{}: {report}", task.name))),
        Outcome::Counted(_) => unreachable!("only a count ends in a number"),
    }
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
