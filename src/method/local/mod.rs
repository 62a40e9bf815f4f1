//! Local searches, with no CNF: hill climbing for tables with many open cells, and the tabu search
//! that the portfolio runs on tight ones.
//!
//! Invariant: they only propose tables. Nothing follows from a failure.

pub mod belief;
mod board;
mod climb;
pub mod matching;
mod parity;
mod pools;
mod span;
mod switch;
pub mod tabu;
#[cfg(test)]
mod tests;

use super::{Job, Method, Out, Outcome, Work};
use crate::error::Result;
use crate::limits;
use crate::problem::Demand::*;
use crate::problem::{Constraint, Task};
use crate::system::watch::Watch;
use crate::table::{Object, Table};
use board::Board;

/// It builds in commutativity, the antidiagonal, the identity and even lines. A random table that
/// has those nearly always meets the other demands too.
pub const CLIMBING: Method = Method {
    name: "hill climbing",
    handles: &[
        Commutative,
        NonzeroAntidiagonal,
        Even,
        Odd,
        Unbreakable,
        Nonassociative,
        Alternating,
        Symmetric,
    ],
    complete: false,
    shards: false,
    with_chosen_solver: false,
    work: Work::Find(find),
};

/// With fewer candidates than this in the average open cell, completions are scarce, and the
/// methods that look ahead do better.
const FEWEST_CANDIDATES: usize = 8;
/// Fresh starts for one table, before the method hands over.
const STARTS: usize = 2;

fn find(job: &Job, out: &mut Out) -> Result<Outcome> {
    let Some(start) = roomy_board(job.task)? else {
        return Ok(Outcome::HandOver("the fixed cells leave too little room"));
    };
    out.draw(job, |seed| Ok(complete(&start, job.task, seed, &job.options.watch)?.map(Object::Table)))
}

/// The task's fixed cells, if they do not clash and leave much freedom.
fn roomy_board(task: &Task) -> Result<Option<Board>> {
    let (n, holes) = (task.givens.order(), task.givens.holes());
    let fits = holes as u64 <= limits::OPEN_CELLS && (n * n) as u64 <= 2 * limits::OPEN_CELLS;
    if holes < FEWEST_CANDIDATES * n || !fits || task.contradiction.is_some() {
        return Ok(None);
    }
    let Object::Table(givens) = task.givens.object()? else { return Ok(None) };
    Ok(Board::new(&givens, &task.rules).filter(|board| board.mean_candidates() >= FEWEST_CANDIDATES))
}

/// A random completion, with even lines and an identity where the task asks for them.
fn complete(start: &Board, task: &Task, seed: u64, watch: &Watch) -> Result<Option<Table>> {
    let mut random = fastrand::Rng::with_seed(seed);
    for _ in 0..STARTS {
        let mut board = start.clone();
        if task.rules.has(Constraint::Unbreakable) && !board.fix_an_identity(&mut random) {
            return Ok(None);
        }
        if climb::fill(&mut board, &mut random, watch)?
            && (!task.rules.needs_even() || parity::make_even(&mut board, &mut random, watch)?)
        {
            return Ok(Some(board.table()));
        }
    }
    Ok(None)
}
