//! Fixed cells and numerals under laws.
//!
//! The elements that they name are [pinned](labels::Pinned), and all others are interchangeable. There are two ways
//! to use [orderly generation](super::orderly) for that, and each wins where the other is slow.
//!
//! | Method | How | It is quick with |
//! |---|---|---|
//! | `propagation`, here | The generator starts from the fixed cells, and keeps the names of their elements | Many cells, or a subloop |
//! | [`placement`] | The generator lists the classes of the laws alone, and the cells are sought in each | Few cells, and few classes |
//!
//! Both are complete. Where one solution will do, [`restarts`] takes the first way in many short searches.

mod injection;
pub mod placement;
pub mod restarts;

use num_bigint::BigUint;

use super::labels::{self, Pinned};
use super::{
    Goal, INCOMPLETE, INVARIANT, Job, LAWS, Method, Options, Out, Outcome, RARE_PARTS, USUAL_PARTS, orderly,
    require, tuning,
};
use crate::error::Result;
use crate::problem::{Demand, Task};

/// Two of its tables may be isomorphic, though not by a map that keeps the pinned elements. So it claims no classes.
pub const PROPAGATION: Method = Method {
    name: "propagation",
    about: "orderly generation from the fixed cells and numerals; for laws",
    handles: &[INVARIANT, USUAL_PARTS, RARE_PARTS, LAWS, &[Demand::Cosets]],
    takes_template: true,
    complete: true,
    shards: true,
    resumes: true,
    share: tuning::ORDERLY_SHARE,
    suits: |job| {
        let (task, options) = (job.task, &job.options);
        labels::has_pins(task)?;
        if options.checkpoint.is_none() {
            let prunes = !task.rules.laws.is_empty() || task.rules.forbids_intercalates(task.givens.order());
            return require(prunes, "there is no law");
        }
        require(
            options.shard.is_none() || options.own_split,
            "it saves a shard of a count, but not of a list",
        )?;
        require(cases(task, false).len() <= 1, "the fixed cells leave open which element is the identity")
    },
    run,
    ..INCOMPLETE
};

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    job.layout()?;
    let (parts, options) = match job.options.own_split {
        true => (vec![job.task.clone()], job.options.clone()),
        false => (job.parts()?, Options { shard: None, ..job.options.clone() }),
    };
    let (counts, mut total) = (job.goal == Goal::Count && !job.task.up_to_isomorphism, BigUint::ZERO);
    for (task, weight) in parts.iter().flat_map(|part| cases(part, counts || job.task.up_to_isomorphism)) {
        if counts {
            total += orderly::count(job, &task, &options, out)? * weight;
        } else {
            orderly::list(job, &task, &options, out)?;
        }
    }
    Ok(if counts { Outcome::Counted(total) } else { Outcome::Exhausted(orderly::ENDED.into()) })
}

/// The task with each element that can be its identity, if it needs one, and the number of cases that each stands
/// for. If they are to be `merged`, one element that is not pinned stands for all those.
fn cases(task: &Task, merged: bool) -> Vec<(Task, usize)> {
    if task.givens.identity().is_some() || !task.rules.needs_identity() {
        return vec![(task.clone(), 1)];
    }
    let pinned = Pinned::of(task).elements;
    let (apart, alike): (Vec<_>, Vec<_>) =
        labels::possible_identities(&task.givens).into_iter().partition(|e| !merged || pinned.contains(e));
    let identities =
        alike.first().map(|&e| (e, alike.len())).into_iter().chain(apart.into_iter().map(|e| (e, 1)));
    identities.map(|(e, weight)| (labels::with_identity(task, e), weight)).collect()
}
