//! The whole CNF in one solver, with refinement for what it leaves out. It takes every task that
//! the other methods pass over.

pub mod engine;
pub mod fold;
pub mod implied;
pub mod prescribed;

use super::{Job, Method, Out, Outcome, Sequel, Work};
use crate::encode::Encoding;
use crate::error::{Error, Result};
use crate::problem::Demand::*;
use crate::problem::Task;
use crate::sat::Backend;
use engine::Engine;

pub const METHOD: Method = Method {
    name: "the whole CNF",
    handles: &[
        Commutative,
        NonzeroAntidiagonal,
        Even,
        Odd,
        Unbreakable,
        Nonassociative,
        Alternating,
        Symmetric,
        Within,
        New,
        Law,
        Violation,
        Automorphism,
    ],
    complete: true,
    shards: true,
    with_chosen_solver: true,
    work: Work::Find(find),
};

fn find(job: &Job, out: &mut Out) -> Result<Outcome> {
    let found = out.found();
    match list(job, job.task, out) {
        Err(Error::Limit(_)) if !job.task.rules.violations.is_empty() && out.found() == found => {
            log::debug!("the violations take too many clauses, and are left to the checker");
            list(job, &job.task.without_violations(), out)
        }
        outcome => outcome,
    }
}

/// Lists those models of `encoded`'s CNF that solve the job's task.
fn list(job: &Job, encoded: &Task, out: &mut Out) -> Result<Outcome> {
    let (options, part) = (job.options, job.part()?);
    options.watch.stage("solutions", 0);
    let encoding = Encoding::new(encoded, job.layout()?, &options.watch)?;
    let mut engine = Engine::new(&encoding, &job.certifier, options)?;
    if let Some(part) = part {
        part.restrict(&mut engine);
    }
    let flow = engine.list(&mut |solution| Ok(out.offer(solution, Sequel::Last)?.flow()))?;
    Ok(Outcome::enough_or_exhausted(flow, options.backend.as_ref().unwrap_or(&Backend::DEFAULT).refutation()))
}
