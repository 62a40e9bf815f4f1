//! Looks for a first solution with the generator and the solver in turn.
//!
//! The generator refutes far sooner, and the solver often finds sooner at a large order. The rounds
//! double, and their length is counted in work, not time, so the winner is always the same.

use std::ops::ControlFlow::{Break, Continue};

use super::pool::{Halt, Pool};
use crate::certify::Solution;
use crate::encode::Encoding;
use crate::error::{Error, Result};
use crate::limits;
use crate::method::Job;
use crate::method::cdcl::engine::{Engine, Step};

/// The generator's work at one go, which is all of the first round: about a tenth of a second.
const STINT: u64 = 20_000_000;
/// The solver joins once the generator has worked as long as it takes to load the clauses.
const WORK_PER_CLAUSE: u64 = 40;
/// A conflict takes as long as this much work, and more in a large CNF.
const WORK_PER_CONFLICT: u64 = 4000;
const CLAUSES_PER_WORK: u64 = 100;
/// The models that the checker may turn down in one round.
const REFINEMENTS: u64 = 20;

/// Who has something first.
pub enum Winner<'a, T> {
    /// The generator has found these, or has ended, or both.
    Generator(Vec<T>, Halt),
    /// The solver has found this, and can go on.
    Solver(Solution, Box<Engine<'a>>),
    /// The solver has shown that there is none.
    Refuted,
}

/// What the generator finds at one go, up to `wanted`.
pub fn stint<T: Send>(pool: &Pool<T>, wanted: u64) -> Result<(Vec<T>, Halt)> {
    let mut found = Vec::new();
    let halt = pool.run(STINT, &mut |one| {
        found.push(one);
        Ok(if found.len() as u64 == wanted { Break(()) } else { Continue(()) })
    })?;
    Ok((found, halt))
}

/// Runs rounds until there is a winner. A CNF that is too large never joins.
pub fn run<'a, T: Send>(
    job: &'a Job,
    encoding: &'a Encoding<'a>,
    pool: &Pool<T>,
    wanted: u64,
) -> Result<Winner<'a, T>> {
    let (mut engine, mut clauses, mut budget) = (None, 0, STINT);
    loop {
        for _ in 0..budget / STINT {
            let (found, halt) = stint(pool, wanted)?;
            if !found.is_empty() || halt != Halt::Paused {
                return Ok(Winner::Generator(found, halt));
            }
        }
        if engine.is_none() {
            clauses = (budget / WORK_PER_CLAUSE).min(limits::SOLVED_CLAUSES);
            if encoding.ensure_at_most(clauses).is_ok() {
                engine = Some(Box::new(Engine::new(encoding, &job.certifier, job.options)?));
            }
        }
        if let Some(mut solver) = engine.take() {
            solver.limit(budget / (WORK_PER_CONFLICT + clauses / CLAUSES_PER_WORK), REFINEMENTS);
            match solver.next(&[]) {
                Ok(Step::Found(solution, _)) => {
                    solver.limit(u64::MAX, u64::MAX);
                    return Ok(Winner::Solver(solution, solver));
                }
                Ok(Step::Refuted(_)) => return Ok(Winner::Refuted),
                Err(Error::Undecided(_)) => job.options.watch.poll()?,
                Err(error) => return Err(error),
            }
            engine = Some(solver);
        }
        budget = budget.saturating_mul(2);
    }
}
