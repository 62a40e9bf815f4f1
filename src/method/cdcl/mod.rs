//! The whole CNF in one solver, by conflict-driven clause learning.
//!
//! The solver is MiniSat's design (Eén and Sörensson, *An extensible SAT-solver*, 2003), or the
//! user's. What the CNF leaves out is added by refinement, as the checker turns models down.

pub mod engine;
pub mod folding;
pub mod implied;
pub mod prescribed;

use super::{
    ANTIDIAGONAL, INCOMPLETE, INVARIANT, Job, LAWS, Method, Out, Outcome, RARE_PARTS, SYMMETRIES_AND_MATES,
    Sequel, USUAL_PARTS,
};
use crate::encode::Encoding;
use crate::error::{Error, Result};
use crate::problem::Demand::*;
use crate::sat::Backend;
use engine::Engine;

pub const METHOD: Method = Method {
    name: "cdcl",
    about: "the whole CNF in a SAT solver; it takes every task",
    handles: &[
        INVARIANT,
        USUAL_PARTS,
        RARE_PARTS,
        LAWS,
        ANTIDIAGONAL,
        SYMMETRIES_AND_MATES,
        &[Within, New, Cosets],
    ],
    complete: true,
    shards: true,
    with_chosen_solver: true,
    takes_template: true,
    run,
    ..INCOMPLETE
};

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (options, part, layout) = (&job.options, job.part()?, job.layout()?);
    let (whole, relaxed) = (Encoding::new(job.task, layout, &options.watch)?, job.task.without_violations());
    let start = |encoding| Engine::with_at_most(job.most_clauses(), encoding, job.certifier, options);
    let fallback;
    let mut engine = match start(&whole) {
        Err(Error::Limit(_)) if !job.task.rules.violations.is_empty() => {
            log::debug!("the violations take too many clauses, and are left to the checker");
            fallback = Encoding::new(&relaxed, layout, &options.watch)?;
            start(&fallback)?
        }
        engine => engine?,
    };
    if let Some(part) = part {
        part.restrict(&mut engine);
    }
    let listed = engine.list(&mut |solution| out.offer(solution, Sequel::Last).map(drop));
    options.watch.show(("conflicts", engine.conflicts(), 0));
    listed.map(|()| Outcome::Exhausted(options.backend().unwrap_or(Backend::DEFAULT).refutation()))
}
