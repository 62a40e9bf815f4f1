//! Orderly generation: one table of each isomorphism class, with nothing stored.
//!
//! The idea is Read's (*Every one a winner*, 1978) and Faradžev's (1978), and new elements are named
//! as in the least number heuristic of Zhang and Zhang's SEM (1995). It differs in that a node may
//! ask for any cell, so the table that is kept has the first path, and is not the least.
//! `docs/classes.md` has the argument.
//!
//! [`tree`] is the search. It fills a [`partial`] table, draws what follows from the laws by
//! [`plan`], [`lemmas`] and [`propagate`] or by [`formula`], and keeps one [`naming`] of each table by
//! the [`minimality`] test, and by [`pruning`] before that. For a [`certificate`] the table keeps a
//! [`journal`], from which the [`scribe`] writes the steps.
//!
//! Invariant: the search only proposes, so what it does not know of a task costs time and nothing else.

pub mod certificate;
mod copies;
mod formula;
mod journal;
mod lemmas;
mod meter;
mod minimality;
mod naming;
mod partial;
mod plan;
mod probe;
pub mod product;
mod propagate;
mod pruning;
mod scribe;
mod subsquares;
#[cfg(test)]
mod tests;
pub mod theory;
mod tree;
mod unit;
pub mod witness;

use std::collections::BTreeMap;
use std::ops::ControlFlow::{self, Break, Continue};

use num_bigint::BigUint;

pub use copies::Labelling;
pub use partial::LARGEST_ORDER;
pub use unit::SCHEME;

use super::{
    Goal, INCOMPLETE, INVARIANT, Job, LAWS, Method, Options, Out, Outcome, RARE_PARTS, Sequel, USUAL_PARTS,
    require, tuning,
};
use crate::certify::{Certifier, GroupReport, Solution};
use crate::error::Result;
use crate::problem::{Demand, Task};
use crate::stored::Shard;
use crate::system::pool;
use crate::system::watch::Watch;
use crate::table::{Object, Table};
use theory::Theory;
use tree::Cursor;
use unit::{Class, Unit};

/// Relabelling keeps each of these demands, if no formula has a numeral: it turns every line into
/// a conjugate. It does not keep the antidiagonal, a given group or a given automorphism.
pub const METHOD: Method = Method {
    name: "orderly",
    about: "orderly generation of the isomorphism classes of `free` and `quasigroup`",
    handles: &[INVARIANT, USUAL_PARTS, RARE_PARTS, LAWS, &[Demand::Classes]],
    complete: true,
    shards: true,
    share: tuning::ORDERLY_SHARE,
    suits: |job| {
        let is_shard_of_tables = job.options.shard.is_some() && !job.task.up_to_isomorphism;
        require(
            !is_shard_of_tables || job.options.certificate.is_some(),
            "a shard of the tables is not made of whole classes",
        )?;
        require(job.task.givens.order() <= LARGEST_ORDER, "the order is above 64")?;
        theory::ignores_labels(job.task)
    },
    run: |job, out| {
        let is_filtered = job.task.classes() == Some(Demand::Isotopy);
        if job.goal == Goal::Count && !is_filtered { count(job, out) } else { list(job, out) }
    },
    ..INCOMPLETE
};

/// The steps of the progress bar.
const STEPS: f64 = 1e6;

/// Receives the classes of one unit that the certifier has accepted, and the work that it took.
type Deliver<'a, T> = &'a mut dyn FnMut(Vec<T>, u64) -> Result<ControlFlow<()>>;

/// Generates the classes of a task. `keep` runs on the workers, and says what is delivered of each.
fn generate<T: Send>(
    task: &Task,
    certifier: &Certifier,
    options: &Options,
    keep: impl Fn(Class, Solution) -> T + Sync,
    deliver: Deliver<T>,
) -> Result<()> {
    let labelling = Labelling::new(task, options.seed);
    let judge = &|class: Class, watch: &Watch| {
        watch.poll()?;
        let verdict = certifier.certify_with(Object::Table(labelling.first(&class)), &[], watch)?;
        Ok(verdict.solution().ok().map(|solution| keep(class, solution)))
    };
    if let Some(path) = &options.certificate {
        return certificate::generate(task, options, path, judge, deliver);
    }
    let (theory, watch, shard) = (&Theory::of(task), &options.watch, options.shard.unwrap_or(Shard::WHOLE));
    let accepted = &|classes: Vec<Class>, watch: &Watch| -> Result<Vec<T>> {
        classes.into_iter().filter_map(|class| judge(class, watch).transpose()).collect()
    };
    // The search for a witness has no bound on its work. So it runs on this thread, which takes turns.
    let has_unknowns = !task.rules.unknowns().is_empty();
    let hire = |watch: Watch| {
        let mut cursor = Cursor::new(theory, &watch);
        move |unit: &Unit, rest: &mut Vec<Unit>| {
            let (classes, looks) = unit.explore(&mut cursor, rest)?;
            let work = looks * tuning::WORK_PER_LOOK + classes.len() as u64 * tuning::work_to_check(task);
            let (kept, left) =
                if has_unknowns { (Vec::new(), classes) } else { (accepted(classes, &watch)?, Vec::new()) };
            Ok((kept, left, work, unit.share() - rest.iter().map(Unit::share).sum::<f64>()))
        }
    };
    let (units, mut done) = (unit::dealt(&unit::layer(theory, shard, watch)?, shard), 0.0);
    pool::run(units.into_iter(), tuning::BACKLOG, watch, hire, |(kept, left, work, share)| {
        for class in left {
            if deliver(accepted(vec![class], watch)?, 0)?.is_break() {
                return Ok(Break(()));
            }
        }
        done += share;
        watch.show(("parts of the search", (done * STEPS) as u64, STEPS as u64));
        let flow = deliver(kept, work)?;
        watch.spend(work).map(|()| flow)
    })
    .map(drop)
}

/// The first solution of a task that does not depend on labels, if it has any.
pub fn first(task: &Task, watch: &Watch) -> Result<Option<Table>> {
    let (certifier, mut first) = (Certifier::new(task, GroupReport::IfAsked), None);
    generate(task, &certifier, &Options::watched(watch), |class, _| class.table, &mut |tables, _| {
        first = tables.into_iter().next();
        Ok(if first.is_some() { Break(()) } else { Continue(()) })
    })?;
    Ok(first)
}

/// Counts the classes, or the tables: a class has one for each coset of its automorphism group.
fn count(job: &Job, out: &mut Out) -> Result<Outcome> {
    let relabellings = Labelling::new(job.task, None).relabellings();
    let weight =
        |automorphisms| if job.task.up_to_isomorphism { 1u8.into() } else { &relabellings / automorphisms };
    let mut classes_by_automorphisms = BTreeMap::<u64, u64>::new();
    generate(job.task, job.certifier, &job.options, |class, _| class.symmetry.order(), &mut |orders, _| {
        if let Some(&first) = orders.first() {
            out.tally(u64::try_from(weight(first) * orders.len()).unwrap_or(u64::MAX));
        }
        orders.into_iter().for_each(|order| *classes_by_automorphisms.entry(order).or_default() += 1);
        Ok(Continue(()))
    })?;
    let totals =
        classes_by_automorphisms.into_iter().map(|(automorphisms, classes)| weight(automorphisms) * classes);
    Ok(Outcome::Counted(totals.sum::<BigUint>()))
}

/// Sends out one table of each class, and the others too if tables are wanted. Where a few will do,
/// the others wait for a while, since tables of different classes tell the user more.
fn list(job: &Job, out: &mut Out) -> Result<Outcome> {
    let labelling = Labelling::new(job.task, job.options.seed);
    let send_others = |classes: &mut Vec<Class>, out: &mut Out| {
        let mut offer =
            |table| out.offer(job.certifier.demand(Object::Table(table))?, Sequel::Last).map(drop);
        classes.drain(..).try_for_each(|class| labelling.others(&class, &mut offer))
    };
    let (mut held, mut spent) = (Vec::new(), 0);
    generate(
        job.task,
        job.certifier,
        &job.options,
        |class, solution| (class, solution),
        &mut |found, work| {
            for (class, solution) in found {
                out.offer(solution, Sequel::Last)?;
                if !job.task.up_to_isomorphism {
                    held.push(class);
                }
            }
            spent += work;
            if job.goal.is_whole() || spent > tuning::CLASSES_FIRST {
                send_others(&mut held, out)?;
            }
            Ok(Continue(()))
        },
    )?;
    send_others(&mut held, out)?;
    Ok(Outcome::Exhausted("an exhaustive search up to isomorphism ended".into()))
}
