//! The loops with identity 0 inside a given group, by backtracking down its stabiliser chain.

mod automorphisms;
mod backtrack;
mod classes;
mod isotopy;
mod strategy;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow::{Break, Continue};

use super::{FEW, Job, Method, Out, Outcome, Proposal, Sequel, Work};
use crate::error::Result;
use crate::permutation::Stabilisers;
use crate::problem::Demand::*;
use crate::problem::{Constraint, Task};
use crate::table::{Object, Table};

pub const METHOD: Method = Method {
    name: "the group tree",
    handles: &[Commutative, Even, Odd, Unbreakable, Nonassociative, Alternating, Symmetric, Within, Classes],
    complete: true,
    shards: false,
    with_chosen_solver: false,
    work: Work::Find(find),
};

const ENDED: &str = "an exhaustive search of the group's stabiliser chain ended";

/// The tree has no look-ahead for fixed cells or parity, so those tasks go to the solver.
fn suits(task: &Task, group: &Stabilisers) -> bool {
    let n = group.degree();
    let is_free = task.givens.identity() == Some(0) && task.givens.holes() == (n - 1) * (n - 1);
    let parity_binds = task.rules.needs_even() && !group.is_even();
    is_free && !parity_binds && group.is_transitive() && !group.contains_alternating()
}

fn find(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (rules, watch) = (&job.task.rules, &job.options.watch);
    let Some(group) = job.group.as_ref().filter(|group| suits(job.task, group)) else {
        return Ok(Outcome::HandOver("this is not `free` inside a small group"));
    };
    let group = &group.clone().rebased(watch)?;
    let pruning = backtrack::Pruning {
        commutative: rules.has(Constraint::Commutative),
        no_involution: rules.has(Constraint::Unbreakable) && group.degree() > 2,
    };
    let seed = job.options.seed.unwrap_or(0);
    if job.task.up_to_isomorphism {
        out.collector.filter_classes(watch);
        let flow = strategy::representatives(group, pruning, seed, watch, &mut |table| {
            let transposed = Table::from_fn(table.order(), |i, j| table.at(j, i));
            match out.propose(job, Object::Table(table), Sequel::MayRepeat)? {
                Proposal::Enough => Ok(Break(())),
                _ => Ok(out.propose(job, Object::Table(transposed), Sequel::MayRepeat)?.flow()),
            }
        })?;
        return Ok(Outcome::enough_or_exhausted(flow, ENDED));
    }
    // Up to symmetry first: that settles "none", and finds a few loops soonest.
    let (few, mut any) = (out.wanted() <= FEW, false);
    let flow = strategy::representatives(group, pruning, seed, watch, &mut |table| {
        let Ok(solution) = job.certifier.certify(Object::Table(table))?.solution() else {
            return Ok(Continue(()));
        };
        // It counts even if it went out in an earlier round.
        any = true;
        let flow = out.offer(solution, Sequel::MayRepeat)?.flow();
        Ok(if few { flow } else { Break(()) })
    })?;
    if out.wanted() == 0 || !any {
        return Ok(Outcome::enough_or_exhausted(flow, ENDED));
    }
    let flow = strategy::all(group, pruning, seed, watch, &mut |table| {
        Ok(out.propose(job, Object::Table(table), Sequel::Last)?.flow())
    })?;
    Ok(Outcome::enough_or_exhausted(flow, ENDED))
}
