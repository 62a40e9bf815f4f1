//! A few solutions of a long band. Narrow states are few, so a random walk over them beats any
//! solver call; with wide ones, or with a solver that the user chose, the band is folded first.

use std::ops::ControlFlow::Break;

use super::{Graph, Walker};
use crate::encode::Encoding;
use crate::error::Result;
use crate::method::cdcl::engine::{Engine, PATIENT_CONFLICTS};
use crate::method::cdcl::fold::{FOLDS, Stretches};
use crate::method::collector::MOST_MISSES;
use crate::method::{Job, Method, Out, Outcome, Sequel, Work};
use crate::problem::Demand::{self, *};

/// From this many rows on, a band is walked at random before its whole CNF is solved.
const LONG_BAND: usize = 24;
/// The same for wide states, whose walks can be slow.
const LONG_WIDE_BAND: usize = 200;
/// A narrow state has at most this many unfinished lines.
const NARROW_STATE: usize = 6;

const HANDLES: &[Demand] =
    &[Commutative, NonzeroAntidiagonal, Even, Odd, Unbreakable, Nonassociative, Alternating, Symmetric, New];

pub const NARROW_WALKS: Method = Method {
    name: "random walks over narrow states",
    handles: HANDLES,
    complete: false,
    shards: false,
    with_chosen_solver: false,
    work: Work::Find(|job, out| {
        walk(job, out, |graph| graph.width() <= NARROW_STATE && graph.steps() >= LONG_BAND)
    }),
};

pub const WIDE_WALKS: Method = Method {
    name: "random walks over wide states",
    work: Work::Find(|job, out| {
        walk(job, out, |graph| graph.width() > NARROW_STATE && graph.steps() >= LONG_WIDE_BAND)
    }),
    ..NARROW_WALKS
};

pub const FOLDING: Method = Method {
    name: "folding the band",
    handles: HANDLES,
    complete: false,
    shards: false,
    with_chosen_solver: true,
    work: Work::Find(fold),
};

fn walk(job: &Job, out: &mut Out, suits: fn(&Graph) -> bool) -> Result<Outcome> {
    let layout = job.layout()?;
    let Some(graph) = Graph::new(layout, &job.task.rules).filter(suits) else {
        return Ok(Outcome::HandOver("this is no long band with such states"));
    };
    let mut walker = Walker::new(graph, &job.options.watch);
    job.or_hand_over(out.draw(job, |seed| {
        let mut found = None;
        let _ = walker.walk(&[], Some(seed), &mut |symbols| {
            found = Some(layout.fill(symbols)?);
            Ok(Break(()))
        })?;
        Ok(found)
    }))
}

fn fold(job: &Job, out: &mut Out) -> Result<Outcome> {
    let layout = job.layout()?;
    let stretches = Stretches::of(layout);
    for fold in FOLDS {
        let Some(original) = stretches.tie(fold) else { continue };
        log::debug!("folding the band: {fold:?}");
        let encoding = Encoding::folded(job.task, layout, &original);
        let listed = Engine::new(&encoding, &job.certifier, job.options).and_then(|mut engine| {
            engine.limit(PATIENT_CONFLICTS, MOST_MISSES);
            engine.list(&mut |solution| Ok(out.offer(solution, Sequel::MayRepeat)?.flow()))
        });
        if job.or_hand_over(listed.map(Outcome::enough_or_hand_over))? == Outcome::Enough {
            return Ok(Outcome::Enough);
        }
    }
    Ok(Outcome::HandOver("no fold has enough solutions"))
}
