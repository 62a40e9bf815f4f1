//! The solutions of a band: their number, some at random, or the list of them.

use std::ops::ControlFlow::{Break, Continue};

use num_bigint::BigUint;

use super::graph::MOST_CELLS;
use super::{Graph, Walker};
use crate::certify::{self, Verdict};
use crate::encode::{Layout, known};
use crate::error::Result;
use crate::method::cdcl::implied;
use crate::method::{Goal, INCOMPLETE, INVARIANT, Job, Method, Out, Outcome, Sequel, require, tuning};
use crate::problem::{Demand, Givens, Task};
use crate::table::Piece;

/// A walk may miss `unbreakable`, `nonassociative` and the groups. Then the checker drops it, and a
/// count has to list the walks.
pub const METHOD: Method = Method {
    name: "transfer",
    about: "the transfer matrix of a narrow band; it counts without listing",
    handles: &[INVARIANT, &[Demand::NonzeroAntidiagonal, Demand::New]],
    complete: true,
    shards: true,
    suits: |job| {
        let givens = &job.task.givens;
        require(job.task.piece_kind().is_some() || givens.holes() <= MOST_CELLS * givens.order(), NO_BAND)
    },
    run,
    ..INCOMPLETE
};

const NO_BAND: &str = "this is no narrow band";
const TOO_WIDE: &str = "the band has too many states";
const ENDED: &str = "the transfer matrix has no other walk";

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, layout, watch) = (job.task, job.layout()?, &job.options.watch);
    watch.spend(tuning::work_to_lay_out(task))?;
    let Some(graph) = Graph::new(layout, &task.rules) else { return Ok(Outcome::Unsuited(NO_BAND.into())) };
    let prefixes = job.part()?.map_or(vec![Vec::new()], |part| part.prefixes.clone());
    let (mut walker, is_shard) = (Walker::new(graph, watch), job.options.shard.is_some());
    if job.goal == Goal::Count
        && !task.up_to_isomorphism
        && implied::beyond_cnf(task, layout, watch)?.is_empty()
    {
        return count(job, walker, &prefixes);
    }
    // Neighbours in the list differ only in their last rows, and so tend to fail together.
    if !job.goal.is_whole() && !is_shard && draw(layout, &mut walker, out)? {
        return Ok(Outcome::Exhausted(ENDED.into()));
    }
    if !walker.graph.fits(watch)? {
        return Ok(Outcome::GaveUp(TOO_WIDE.into()));
    }
    watch.stage("walks", 0);
    let seeks_identity = task.rules.needs_identity() && layout.givens.identity().is_none();
    let mut offer = |symbols: &[u32]| {
        watch.advance(1);
        match job.certifier.certify(layout.fill(symbols)?)? {
            Verdict::Accepted(solution) => out.offer(solution, Sequel::Last).map(|_| Continue(())),
            Verdict::Rejected(miss) if miss.beyond_cnf || seeks_identity => {
                watch.spend(tuning::work_to_check(task)).map(Continue)
            }
            Verdict::Rejected(miss) => Err(miss.into_error()),
        }
    };
    for prefix in &prefixes {
        let _ = walker.walk(prefix, job.options.seed, &mut offer)?;
    }
    Ok(Outcome::Exhausted(ENDED.into()))
}

/// Offers random walks while most are new solutions. It says whether there is no walk at all.
fn draw(layout: &Layout, walker: &mut Walker, out: &mut Out) -> Result<bool> {
    let mut has_none = false;
    out.draw(|seed| {
        let mut found = None;
        let mut keep = |symbols: &[u32]| layout.fill(symbols).map(|object| found = Some(object)).map(Break);
        has_none = walker.walk(&[], Some(seed), &mut keep)?.is_continue();
        Ok(found)
    })?;
    Ok(has_none)
}

/// For a task whose walks are all solutions, but for the pieces that are not new.
fn count(job: &Job, mut walker: Walker, prefixes: &[Vec<u32>]) -> Result<Outcome> {
    let (layout, watch) = (job.layout()?, &job.options.watch);
    // The prefixes are whole rows only if the graph fits.
    let fits = job.options.shard.is_none() || walker.graph.fits(watch)?;
    let Some(all) = (if fits { walker.graph.count(prefixes, watch)? } else { None }) else {
        return Ok(Outcome::GaveUp(TOO_WIDE.into()));
    };
    let old: BigUint = prefixes.iter().map(|prefix| known_solutions(job.task, layout, prefix)).sum();
    let mut check = |symbols: &[u32]| match job.certifier.certify(layout.fill(symbols)?)? {
        Verdict::Accepted(_) => Ok(Break(())),
        Verdict::Rejected(miss) if miss.beyond_cnf && !job.task.known.is_empty() => Ok(Continue(())),
        Verdict::Rejected(miss) => Err(miss.into_error()),
    };
    if all > old && walker.graph.steps() <= tuning::LONGEST_CHECKED {
        for prefix in prefixes {
            if walker.walk(prefix, job.options.seed, &mut check)?.is_break() {
                break;
            }
        }
    }
    Ok(Outcome::Counted(all - old))
}

/// The solutions with this prefix that `--new` leaves out. No known block splits, so distinct
/// sequences of them give distinct joins.
fn known_solutions(task: &Task, layout: &Layout, prefix: &[u32]) -> BigUint {
    let Givens::Strip(strip) = &layout.givens else { return BigUint::ZERO };
    let size = strip.cells.size();
    let allows = |row, offset, symbol: u16| match layout.cell_at(row, offset) {
        Some(cell) => prefix.get(cell).is_none_or(|&due| due == u32::from(symbol)),
        None => strip.cells.at(row, offset) == symbol,
    };
    let demands = certify::demands(&task.rules);
    let is_solution = |piece: &&Piece| crate::check::piece::check_with(piece, strip.kind, demands).is_ok();
    let pieces: Vec<_> = task.known.iter().filter(is_solution).collect();
    let mut ways = vec![BigUint::ZERO; size + 1];
    ways[0] = 1u8.into();
    for top in 0..size {
        for piece in pieces.iter().filter(|piece| known::fits(piece, top, size)) {
            if piece.positions().all(|(r, k)| allows(top + r, k, piece.at(r, k))) {
                let before = ways[top].clone();
                ways[top + piece.size()] += before;
            }
        }
    }
    ways.swap_remove(size)
}
