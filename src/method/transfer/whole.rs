//! Every solution of a band: their number, or the list of them.

use std::ops::ControlFlow::{self, Break, Continue};

use num_bigint::BigUint;

use super::{Graph, Walker};
use crate::certify::{self, Solution, Verdict};
use crate::encode::{Layout, known};
use crate::error::Result;
use crate::method::{FEW, Job, Method, Out, Outcome, Sequel, Work, cdcl::implied};
use crate::problem::Demand::*;
use crate::problem::{Givens, Task};
use crate::table::Piece;

/// Up to this many rows, a count has one of its solutions checked. Beyond, the check would cost
/// more than the count.
const LONGEST_CHECKED: usize = 300;

/// `unbreakable`, `nonassociative` and the groups are met only where the other demands imply them.
pub const COUNT: Method = Method {
    name: "counting over states",
    handles: &[
        Commutative,
        NonzeroAntidiagonal,
        Even,
        Odd,
        Unbreakable,
        Nonassociative,
        Alternating,
        Symmetric,
        New,
    ],
    complete: true,
    shards: true,
    with_chosen_solver: false,
    work: Work::Count(count),
};

pub const LISTING: Method = Method { name: "listing over states", work: Work::Find(list), ..COUNT };

const NO_BAND: Outcome = Outcome::HandOver("this is no band, or its states are too many");
const NOT_IMPLIED: Outcome = Outcome::HandOver("a walk over the states may miss a constraint");

fn prefixes(job: &Job) -> Result<Vec<Vec<u32>>> {
    Ok(job.part()?.map_or(vec![Vec::new()], |part| part.prefixes.clone()))
}

fn count(job: &Job) -> Result<Outcome> {
    let (task, layout, watch) = (job.task, job.layout()?, &job.options.watch);
    let Some(mut graph) = Graph::new(layout, &task.rules) else { return Ok(NO_BAND) };
    if !implied::beyond_cnf(task, layout, watch)?.is_empty() {
        return Ok(NOT_IMPLIED);
    }
    if job.options.shard.is_some() && !graph.fits(watch)? {
        return Ok(NO_BAND);
    }
    let prefixes = prefixes(job)?;
    let Some(all) = graph.count(&prefixes, watch)? else { return Ok(NO_BAND) };
    let old: BigUint = prefixes.iter().map(|prefix| known_solutions(task, layout, prefix)).sum();
    if all > old && graph.steps() <= LONGEST_CHECKED {
        let _ = walk(job, graph, &prefixes, &mut |_| Ok(Break(())))?;
    }
    Ok(Outcome::Counted(all - old))
}

fn list(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (layout, watch) = (job.layout()?, &job.options.watch);
    if job.options.shard.is_none() && out.wanted() <= FEW {
        return Ok(Outcome::HandOver("only a few solutions are wanted"));
    }
    let Some(mut graph) = Graph::new(layout, &job.task.rules) else { return Ok(NO_BAND) };
    if !graph.fits(watch)? {
        return Ok(NO_BAND);
    }
    if !implied::beyond_cnf(job.task, layout, watch)?.is_empty() {
        return Ok(NOT_IMPLIED);
    }
    let (prefixes, before) = (prefixes(job)?, out.found());
    watch.stage("solutions", 0);
    let flow = walk(job, graph, &prefixes, &mut |solution| Ok(out.offer(solution, Sequel::Last)?.flow()))?;
    if out.found() == before && job.options.shard.is_none() {
        return Ok(Outcome::HandOver("it found none, which the solver is to confirm"));
    }
    Ok(Outcome::enough_or_exhausted(flow, "every walk over the states has been listed"))
}

/// Visits the certified completions of the prefixes. A walk that the checker rejects is an error,
/// unless it is only a piece that is not new.
fn walk(
    job: &Job,
    graph: Graph,
    prefixes: &[Vec<u32>],
    visit: &mut dyn FnMut(Solution) -> Result<ControlFlow<()>>,
) -> Result<ControlFlow<()>> {
    let (layout, mut walker) = (job.layout()?, Walker::new(graph, &job.options.watch));
    let mut certify = |symbols: &[u32]| match job.certifier.certify(layout.fill(symbols)?)? {
        Verdict::Accepted(solution) => visit(solution),
        Verdict::Rejected(miss) if miss.beyond_cnf && !job.task.known.is_empty() => Ok(Continue(())),
        Verdict::Rejected(miss) => Err(miss.into_error()),
    };
    for prefix in prefixes {
        if walker.walk(prefix, job.options.seed, &mut certify)?.is_break() {
            return Ok(Break(()));
        }
    }
    Ok(Continue(()))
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
