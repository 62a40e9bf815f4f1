//! Counts solutions: over seams where that is exact, and else by listing them.

use num_bigint::BigUint;

use super::collector::Collector;
use super::shard::Part;
use super::{Options, deduce, implied, methods};
use crate::band::Graph;
use crate::encode::{Layout, known};
use crate::error::Result;
use crate::problem::{Givens, Task};
use crate::table::Piece;

/// The exact number of solutions, or of those in the shard.
pub fn count(task: &Task, options: &Options) -> Result<BigUint> {
    if options.backend.is_none()
        && let Some(count) = over_seams(task, options)?
    {
        return Ok(count);
    }
    log::debug!("counting by enumeration");
    let mut tick = |_| {
        options.watch.advance(1);
        Ok(())
    };
    let mut collector = Collector::new(u64::MAX);
    collector.reported = false;
    methods::run(task, options, &mut collector, &mut tick)?;
    Ok(collector.found.into())
}

fn over_seams(task: &Task, options: &Options) -> Result<Option<BigUint>> {
    let watch = &options.watch;
    let Ok(layout) = Layout::new(task)? else { return Ok(None) };
    let Some(mut graph) = Graph::new(&layout, &task.rules) else { return Ok(None) };
    if deduce::impossible(task, None).is_some() || !implied::beyond_cnf(task, &layout, watch)?.is_empty() {
        return Ok(None);
    }
    let prefixes = match options.shard {
        Some(_) if !graph.fits(watch)? => return Ok(None),
        Some(shard) => Part::of(shard, task, &layout, watch)?.prefixes,
        None => vec![Vec::new()],
    };
    let Some(all) = graph.count(&prefixes, watch)? else { return Ok(None) };
    let old: BigUint = prefixes.iter().map(|prefix| known_solutions(task, &layout, prefix)).sum();
    Ok(Some(all - old))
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
    let demands = super::certify::demands(&task.rules);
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
