//! Counts loops and Latin squares up to order 9 without listing them, by the 1-factorisations of K(n,n).
//!
//! The sum over classes of regular bipartite graphs is McKay and Wanless's (*On the number of Latin
//! squares*, 2005). It differs in that one factor is set apart as row 0, so that subloops can be left out.
//! `docs/census.md` has the argument.
//!
//! [`halves`] counts the tables, from a [`catalogue`] of graphs and the subloops at each [`corner`].
//! [`burnside`] counts those with an automorphism, and [`sum`] makes the answer of both.
//!
//! Invariant: no table is made, so the checker sees none. All arithmetic is exact, and a sum that is no
//! whole number is an error.

mod block;
mod burnside;
mod cache;
mod catalogue;
mod corner;
mod fraction;
mod graph;
mod halves;
mod sum;
#[cfg(test)]
mod tests;

pub use cache::Cache;
pub use fraction::Fraction;
pub use graph::LARGEST_ORDER;
pub use sum::{Question, SCHEME, Sums};

use super::{Goal, INCOMPLETE, Job, Method, Options, Out, Outcome, labels, require};
use crate::error::Result;
use crate::problem::{Constraint, Demand, Task};
use crate::stored::Shard;
use crate::threads;

/// A part of its sum is no number of solutions, so it must not take turns with methods that split the
/// solutions. It does its shards alone, in [`shard`].
pub const METHOD: Method = Method {
    name: "factorisation",
    about: "1-factorisations of K(n,n); it counts `free` and `quasigroup` up to order 9 without listing",
    handles: &[DEMANDS],
    complete: true,
    suits: |job| {
        require(job.goal == Goal::Count, "it only counts").and_then(|()| question(job.task).map(drop))
    },
    run,
    ..INCOMPLETE
};

const DEMANDS: &[Demand] = &[Demand::Holds(Constraint::Unbreakable), Demand::Classes];

/// Below this order a shard lists its solutions, and so adds up with the shards of any other method.
/// From here on that is too slow: order 7 has 1.7 × 10⁷ tables, and order 8 has 5.4 × 10¹¹.
const FIRST_SHARDED_ORDER: usize = 8;

/// What a task asks, or why that is no question for this method.
fn question(task: &Task) -> Result<Question, &'static str> {
    require((1..=LARGEST_ORDER).contains(&task.givens.order()), "the order is above 9")?;
    labels::ignores_labels(task)?;
    let demands = task.demands();
    require(
        demands.iter().all(|demand| DEMANDS.contains(demand)),
        "it counts only tables and their classes",
    )?;
    Ok(Question {
        has_identity: task.givens.identity().is_some(),
        unbreakable: task.rules.has(Constraint::Unbreakable),
        classes: demands.contains(&Demand::Classes),
    })
}

fn add_up(question: Question, task: &Task, shard: Shard, options: &Options) -> Result<Fraction> {
    let [sum] = Sums::new(task.givens.order(), [question], &options.watch)?.add_up(shard, &options.watch)?;
    Ok(sum)
}

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let question = question(job.task).expect("the task suits it");
    // It has no solutions to show on the way, but no method that lists them can keep up with it.
    out.tally(u64::MAX);
    Ok(Outcome::Counted(add_up(question, job.task, Shard::WHOLE, &job.options)?.count()?.into()))
}

/// A shard's terms of a count, if that is to be split into terms. This never depends on the shard.
pub fn shard(task: &Task, shard: Shard, options: &Options) -> Result<Option<Fraction>> {
    let is_preferred = options.method.is_some() || task.givens.order() >= FIRST_SHARDED_ORDER;
    match question(task) {
        Ok(question) if is_preferred && options.allows(METHOD.name) && options.backend().is_none() => {
            let sum = threads::limited(options.threads(), || add_up(question, task, shard, options))?;
            log::debug!("answered by {}", METHOD.name);
            Ok(Some(sum))
        }
        _ => Ok(None),
    }
}
