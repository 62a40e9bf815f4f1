//! Large noncommutative tables under laws that commutativity implies, such as the flexible law.
//!
//! An instance of such a law can fail only where it meets a pair that does not commute. So those
//! pairs are taken from a small solution, and hill climbing fills all other cells symmetrically.
//! Design theory would call them a Latin trade. No theorem says that this works: the checker decides.

use super::board::{Board, Spot};
use super::{complete, has_room};
use crate::error::Result;
use crate::method::propagate::query::LARGEST_ORDER;
use crate::method::{
    INCOMPLETE, INVARIANT, Job, LAWS, Method, Out, Outcome, TOO_FEW, USUAL_PARTS, implication, labels,
    orderly, require, tuning,
};
use crate::problem::Constraint::{Commutative, Nonassociative};
use crate::table::{Object, Table};

pub const METHOD: Method = Method {
    name: "planting",
    about: "hill climbing around a part of a small solution; for laws that commutativity implies",
    handles: &[INVARIANT, USUAL_PARTS, LAWS],
    takes_template: true,
    suits: |job| {
        require(!job.task.rules.laws.is_empty(), "there is no law")?;
        has_room(job.task).and(labels::formulas_ignore_labels(job.task))
    },
    run,
    ..INCOMPLETE
};

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, watch, n) = (job.task, &job.options.watch, job.task.givens.order());
    let mut commutative = labels::at_order(task, n.min(LARGEST_ORDER)).with(&[Commutative]);
    for law in std::mem::take(&mut commutative.rules.laws) {
        if !implication::follows(&law, &commutative, watch)? {
            return Ok(Outcome::Unsuited("commutativity is not seen to imply the laws".into()));
        }
    }
    let Object::Table(givens) = task.givens.object()? else { unreachable!("it takes only tables") };
    let (identity, symmetric) = (task.givens.identity().unwrap_or(0), task.clone().with(&[Commutative]));
    let label = |x: usize| (x + identity) % n;
    // Fixed cells would be in the way of the pairs, so with those the table is symmetric throughout.
    let largest = if labels::ignores_labels(task).is_ok() { LARGEST_ORDER.min(n / 2) } else { 1 };
    for order in 1..=largest {
        let Some(small) = orderly::first(&labels::at_order(task, order).without(&[Nonassociative]), watch)?
        else {
            continue;
        };
        watch.spend((n * n) as u64 * tuning::WORK_PER_CLIMB)?;
        let (pairs, Some(mut board)) = (noncommuting(&small), Board::new(&givens, &symmetric.rules)) else {
            break;
        };
        // A second empty set of pairs would only repeat the first.
        if pairs.is_empty() && order > 1 {
            continue;
        }
        for (x, y) in pairs {
            board.plant(Spot { line: label(x), position: label(y) }, label(small.at(x, y)));
        }
        out.draw(|seed| Ok(complete(&board, task, seed, watch)?.map(Object::Table)))?;
    }
    Ok(TOO_FEW)
}

/// The cells that differ from their mirror images. In these, a row has the symbols of its column.
fn noncommuting(table: &Table) -> Vec<(usize, usize)> {
    table.positions().filter(|&(x, y)| table.at(x, y) != table.at(y, x)).collect()
}
