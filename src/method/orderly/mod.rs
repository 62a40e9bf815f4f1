//! Orderly generation: one table of each isomorphism class, with nothing stored.
//!
//! The idea is Read's (*Every one a winner*, 1978) and Faradžev's (1978), and new elements are named
//! as in the least number heuristic of Zhang and Zhang's SEM (1995). It differs in that a node may
//! ask for any cell, so the table that is kept has the first path, and is not the least.
//! `docs/classes.md` has the argument.
//!
//! [`tree`] is the search. It fills a [`partial`] table in the order of its [`choice`], draws what follows
//! from the laws by [`forms`], [`lemmas`], [`clause`], [`plan`], [`cycle`] and [`propagate`] or by [`formula`], and keeps one
//! [`naming`] of each table by the [`minimality`] test, and by [`pruning`] before that. For a [`certificate`]
//! the table keeps a [`journal`], from which the [`scribe`] writes the steps.
//!
//! Invariant: the search only proposes, so what it does not know of a task costs time and nothing else.

pub mod certificate;
mod choice;
mod clause;
mod copies;
mod cycle;
mod forecast;
mod forms;
mod formula;
mod found;
mod journal;
mod lemmas;
mod links;
mod meter;
mod minimality;
mod naming;
mod partial;
mod plan;
mod probe;
pub mod product;
mod propagate;
mod pruning;
mod query;
mod scribe;
mod slots;
mod subsquares;
#[cfg(test)]
mod tests;
pub mod theory;
mod tree;
mod unit;
pub mod witness;

use std::collections::BTreeMap;
use std::ops::ControlFlow::{Break, Continue};

use num_bigint::BigUint;

pub use copies::Labelling;
pub use forecast::show_estimate;
pub use query::LARGEST_ORDER;
pub use unit::scheme;

use super::checkpoint::Checkpoint;
use super::{
    Goal, INCOMPLETE, INVARIANT, Job, LAWS, Method, Options, Out, Outcome, RARE_PARTS, Sequel, USUAL_PARTS,
    require, tuning,
};
use crate::certify::{Certifier, GroupReport};
use crate::error::Result;
use crate::problem::{Demand, Task};
use crate::stored::Shard;
use crate::system::watch::Watch;
use crate::table::{Object, Table};
use forecast::Forecast;
use found::{Deliver, Judge};
use minimality::Symmetry;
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
    certifies: true,
    resumes: true,
    share: tuning::ORDERLY_SHARE,
    suits: |job| {
        match job.options.certificate {
            Some(_) => require(job.task.rules.unknowns().is_empty(), "it does not handle unknown symbols")?,
            None => require(
                job.options.shard.is_none() || job.task.up_to_isomorphism,
                "a shard of the tables is not made of whole classes",
            )?,
        }
        require(job.task.givens.order() <= LARGEST_ORDER, "the order is above 64")?;
        theory::ignores_labels(job.task)
    },
    run: |job, out| {
        let is_filtered = job.task.classes() == Some(Demand::Isotopy);
        if job.goal == Goal::Count && !is_filtered { count(job, out) } else { list(job, out) }
    },
    ..INCOMPLETE
};

/// Generates the classes of a task. It returns their numbers, by the order of the automorphism group.
fn generate(
    task: &Task,
    certifier: &Certifier,
    options: &Options,
    lists: bool,
    deliver: Deliver,
) -> Result<BTreeMap<u64, u64>> {
    let (judge, watch) =
        (&Judge { certifier, labelling: Labelling::new(task, options.seed), lists }, &options.watch);
    let scheme = if options.checkpoint.is_some() { scheme(task) } else { "" };
    let mut checkpoint = Checkpoint::open(task, options, scheme, lists, &mut |table, orbits| {
        let found = judge.sift([Class { table, symmetry: Symmetry { orbits } }], watch)?;
        let is_accepted = !found.classes.is_empty();
        deliver(found, 0).map(|_| is_accepted)
    })?;
    if let Some(path) = &options.certificate {
        certificate::generate(task, options, path, judge, &mut checkpoint, deliver)?;
        return Ok(checkpoint.state.counts);
    }
    let (theory, shard) = (&Theory::of(task), options.shard.unwrap_or(Shard::WHOLE));
    // The search for a witness has no bound on its work. So it runs on this thread, if that takes turns.
    let judges_here = !task.rules.unknowns().is_empty() && options.checkpoint.is_none();
    let hire = |watch: Watch| {
        let mut cursor = Cursor::new(theory, &watch);
        move |unit: &Unit, rest: &mut Vec<Unit>| {
            let (mut classes, looks) = unit.explore(&mut cursor, rest)?;
            let work = theory.work(looks, classes.len());
            let unjudged = if judges_here { std::mem::take(&mut classes) } else { Vec::new() };
            Ok((judge.sift(classes, &watch)?, unjudged, work))
        }
    };
    let units = || Ok(unit::dealt(&unit::layer(theory, shard, watch)?, shard));
    let mut forecast = Forecast::new(theory, watch);
    let _ = checkpoint.run(units, tuning::BACKLOG, watch, hire, |(found, unjudged, work), checkpoint| {
        found.record(checkpoint)?;
        for class in unjudged {
            let found = judge.sift([class], watch)?;
            found.record(checkpoint)?;
            if deliver(found, 0)?.is_break() {
                return Ok(Break(()));
            }
        }
        let flow = deliver(found, work)?;
        forecast.advance(work, &mut checkpoint.state)?;
        watch.spend(work).map(|()| flow)
    })?;
    Ok(checkpoint.state.counts)
}

/// The first solution of a task that does not depend on labels, if it has any.
pub fn first(task: &Task, watch: &Watch) -> Result<Option<Table>> {
    let (certifier, mut first) = (Certifier::new(task, GroupReport::IfAsked), None);
    generate(task, &certifier, &Options::watched(watch), true, &mut |found, _| {
        first = found.classes.into_iter().next().map(|(class, _)| class.table);
        Ok(if first.is_some() { Break(()) } else { Continue(()) })
    })?;
    Ok(first)
}

/// Counts the classes, or the tables: a class has one for each coset of its automorphism group.
fn count(job: &Job, out: &mut Out) -> Result<Outcome> {
    let relabellings = Labelling::new(job.task, None).relabellings();
    let weight =
        |automorphisms| if job.task.up_to_isomorphism { 1u8.into() } else { &relabellings / automorphisms };
    let counts = generate(job.task, job.certifier, &job.options, false, &mut |found, _| {
        if let Some(&first) = found.automorphisms.first() {
            out.tally(u64::try_from(weight(first) * found.automorphisms.len()).unwrap_or(u64::MAX));
        }
        Ok(Continue(()))
    })?;
    let totals = counts.into_iter().map(|(automorphisms, classes)| weight(automorphisms) * classes);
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
    generate(job.task, job.certifier, &job.options, true, &mut |found, work| {
        for (class, solution) in found.classes {
            out.offer(solution, Sequel::Last)?;
            if !job.task.up_to_isomorphism {
                held.push(class);
            }
            if job.goal.is_whole() {
                send_others(&mut held, out)?;
            }
        }
        spent += work;
        if spent > tuning::CLASSES_FIRST {
            send_others(&mut held, out)?;
        }
        Ok(Continue(()))
    })?;
    send_others(&mut held, out)?;
    Ok(Outcome::Exhausted("an exhaustive search up to isomorphism ended".into()))
}
