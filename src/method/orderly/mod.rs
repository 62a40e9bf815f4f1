//! One table of each isomorphism class, with nothing stored. `docs/classes.md` has the argument.
//!
//! [`tree`] is the search. It fills a [`partial`] table, draws what follows from the laws by
//! [`plan`], [`lemmas`] and [`propagate`] or by [`formula`], and keeps one [`naming`] of each table by
//! [`pruning`] and [`minimality`]. [`pool`] spreads it over the cores. This file has the rows for the
//! table of methods.
//!
//! Invariants: the search only proposes, so what it does not know of a task costs time and nothing
//! else; and a row that hands over has sent nothing out.

mod copies;
mod formula;
mod lemmas;
mod meter;
mod minimality;
mod naming;
mod partial;
mod plan;
mod pool;
mod probe;
mod propagate;
mod pruning;
mod race;
#[cfg(test)]
mod tests;
mod theory;
mod tree;
mod unit;

use std::collections::BTreeMap;
use std::ops::ControlFlow::{self, Break, Continue};

use num_bigint::BigUint;

pub use unit::SCHEME;

use super::{FEW, Job, Method, Out, Outcome, Sequel, Work};
use crate::certify::{Certifier, Solution};
use crate::encode::Encoding;
use crate::error::Result;
use crate::problem::Demand::*;
use crate::sat::Backend;
use crate::table::Object;
use copies::Labelling;
use pool::{Halt, Pool};
use race::Winner;
use theory::Theory;
use unit::Class;

/// Relabelling keeps each of these demands, if no formula has a numeral: it turns every line into
/// a conjugate. It does not keep the antidiagonal, a given group or a given automorphism.
pub const COUNT: Method = Method {
    name: "counting by classes",
    handles: &[
        Commutative,
        Even,
        Odd,
        Unbreakable,
        Nonassociative,
        Alternating,
        Symmetric,
        Law,
        Violation,
        Classes,
    ],
    complete: true,
    shards: true,
    with_chosen_solver: false,
    work: Work::Count(count),
};

pub const CLASSES: Method = Method { name: "generating classes", work: Work::Find(list_classes), ..COUNT };

pub const TABLES: Method = Method {
    name: "generating classes beside the solver",
    shards: false,
    work: Work::Find(list_tables),
    ..COUNT
};

/// Up to this order the classes may well be fewer than are wanted, and a filter would then have to
/// go through every table.
const SMALL_ORDER: usize = 9;

/// It stands before the guessed symmetries, which can take seconds to fail where this takes none.
pub const GLANCE: Method = Method { name: "a glance by the generator", work: Work::Find(glance), ..TABLES };

/// Above this order, a glance hardly ever comes to an end.
const LARGEST_GLANCE: usize = 16;

const ENDED: &str = "an exhaustive search up to isomorphism ended";

/// A class, and its first table, which the certifier has accepted.
struct Accepted {
    class: Class,
    solution: Solution,
}

fn accept(certifier: &Certifier, labelling: &Labelling, class: Class) -> Result<Option<Accepted>> {
    let verdict = certifier.certify(Object::Table(labelling.first(&class)))?;
    Ok(verdict.solution().ok().map(|solution| Accepted { class, solution }))
}

/// Counts the classes, or the tables: a class has one for each coset of its automorphism group.
fn count(job: &Job) -> Result<Outcome> {
    let (options, certifier) = (job.options, &job.certifier);
    if options.shard.is_some() && !job.task.up_to_isomorphism {
        return Ok(Outcome::HandOver("a shard of the tables is not made of whole classes"));
    }
    let theory = match Theory::of(job.task) {
        Ok(theory) => theory,
        Err(reason) => return Ok(Outcome::HandOver(reason)),
    };
    let labelling = Labelling::new(&theory, None);
    let judge = |class| Ok(accept(certifier, &labelling, class)?.map(|found| found.class.symmetry.order()));
    let units = unit::units(&theory, options.shard, &options.watch)?;
    let mut classes_by_automorphisms = BTreeMap::<u64, u64>::new();
    Pool::new(&theory, units, &judge, &options.watch).run(u64::MAX, &mut |automorphisms| {
        *classes_by_automorphisms.entry(automorphisms).or_default() += 1;
        Ok(Continue(()))
    })?;
    let mut total = BigUint::ZERO;
    for (automorphisms, classes) in classes_by_automorphisms {
        let each =
            if job.task.up_to_isomorphism { 1u8.into() } else { theory.relabellings() / automorphisms };
        total += each * classes;
    }
    Ok(Outcome::Counted(total))
}

/// Refutes a task with laws, if the generator's first stint is enough for that.
fn glance(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, certifier, watch) = (job.task, &job.certifier, &job.options.watch);
    if !task.rules.is_algebraic() || out.wanted() > FEW || task.givens.order() > LARGEST_GLANCE {
        return Ok(Outcome::HandOver("it is for a few small tables under laws"));
    }
    let theory = match Theory::of(task) {
        Ok(theory) => theory,
        Err(reason) => return Ok(Outcome::HandOver(reason)),
    };
    let labelling = Labelling::new(&theory, None);
    let judge = |class| accept(certifier, &labelling, class);
    let pool = Pool::new(&theory, unit::units(&theory, None, watch)?, &judge, watch);
    Ok(match race::stint(&pool, 1)? {
        (found, Halt::Exhausted) if found.is_empty() => Outcome::Exhausted(ENDED.into()),
        _ => Outcome::HandOver("there may be solutions"),
    })
}

fn list_classes(job: &Job, out: &mut Out) -> Result<Outcome> {
    if !job.task.up_to_isomorphism {
        return Ok(Outcome::HandOver("tables are wanted, not classes"));
    }
    list(job, out)
}

fn list_tables(job: &Job, out: &mut Out) -> Result<Outcome> {
    if job.task.up_to_isomorphism || !job.task.rules.is_algebraic() {
        return Ok(Outcome::HandOver("it lists tables only under laws"));
    }
    list(job, out)
}

/// Sends out one table of each class, or all of them. Where some solutions will do, and the
/// generator is slow to find the first, another method gets its chance.
fn list(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, options, certifier) = (job.task, job.options, &job.certifier);
    let theory = match Theory::of(task) {
        Ok(theory) => theory,
        Err(reason) => return Ok(Outcome::HandOver(reason)),
    };
    let labelling = Labelling::new(&theory, options.seed);
    let judge = |class| accept(certifier, &labelling, class);
    let pool =
        Pool::new(&theory, unit::units(&theory, options.shard, &options.watch)?, &judge, &options.watch);
    // An earlier method may have sent out some of the tables that are found here.
    let enough = out.wanted().saturating_add(out.found());
    let (found, halt) = if goes_alone(job, enough) {
        (Vec::new(), Halt::Paused)
    } else if task.rules.is_algebraic() {
        let encoding = Encoding::new(task, job.layout()?, &options.watch)?;
        match race::run(job, &encoding, &pool, enough)? {
            Winner::Generator(found, halt) => (found, halt),
            Winner::Refuted => return Ok(Outcome::Exhausted(Backend::DEFAULT.refutation())),
            Winner::Solver(..) if task.up_to_isomorphism && enough > 1 => {
                return Ok(Outcome::HandOver("the solver finds tables sooner"));
            }
            Winner::Solver(solution, mut engine) => {
                let mut flow = out.offer(solution, Sequel::MayRepeat)?.flow();
                if flow.is_continue() {
                    flow = engine.list(&mut |solution| Ok(out.offer(solution, Sequel::Last)?.flow()))?;
                }
                return Ok(Outcome::enough_or_exhausted(flow, Backend::DEFAULT.refutation()));
            }
        }
    } else {
        match race::stint(&pool, enough)? {
            (_, Halt::Paused) => return Ok(Outcome::HandOver("it is slow to find a few")),
            settled => settled,
        }
    };
    if send(job, &labelling, found, out)?.is_break() {
        return Ok(Outcome::Enough);
    }
    assert!(halt != Halt::Enough, "as many classes as were wanted give as many tables");
    Ok(match pool.run(u64::MAX, &mut |found| send(job, &labelling, vec![found], out))? {
        Halt::Exhausted => Outcome::Exhausted(ENDED.into()),
        Halt::Enough => Outcome::Enough,
        Halt::Paused => unreachable!("the budget has no end"),
    })
}

/// Whether no other method could hope to find this many solutions sooner.
fn goes_alone(job: &Job, wanted: u64) -> bool {
    let (task, all) = (job.task, wanted == u64::MAX || job.options.shard.is_some());
    all || (task.up_to_isomorphism && (wanted > FEW || task.givens.order() <= SMALL_ORDER))
}

/// Offers the first table of each class, and then the others if tables are wanted.
fn send(job: &Job, labelling: &Labelling, found: Vec<Accepted>, out: &mut Out) -> Result<ControlFlow<()>> {
    let mut classes = Vec::new();
    for Accepted { class, solution } in found {
        if out.offer(solution, Sequel::Last)?.flow().is_break() {
            return Ok(Break(()));
        }
        classes.push(class);
    }
    let mut offer = |table| {
        job.options.watch.poll()?;
        Ok(out.offer(job.certifier.demand(Object::Table(table))?, Sequel::Last)?.flow())
    };
    for class in classes.iter().filter(|_| !job.task.up_to_isomorphism) {
        if labelling.others(class, &mut offer)?.is_break() {
            return Ok(Break(()));
        }
    }
    Ok(Continue(()))
}
