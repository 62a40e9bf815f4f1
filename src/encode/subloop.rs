//! Clauses about subloops: one that refines a search, and a query for a counterexample.

use super::builder::TRUE;
use super::{Builder, Encoding};
use crate::error::Result;

/// The clause "some product of two members leaves the set". `members` is sorted, and is closed
/// under the fixed cells.
pub fn escape(encoding: &Encoding, members: &[usize]) -> Vec<i32> {
    let inside = |x: u32| members.binary_search(&(x as usize)).is_ok();
    let cells = encoding.layout.cells.iter().enumerate().filter(|(_, c)| inside(c.row) && inside(c.column));
    let candidates = cells.flat_map(|(cell, _)| encoding.candidates(cell));
    candidates.filter(|&(symbol, _)| !inside(symbol)).map(|(_, literal)| literal).collect()
}

/// Demands a proper nontrivial subloop, with one variable for "x is a member".
pub fn demand(encoding: &Encoding, identity: usize, cnf: &mut Builder) -> Result<()> {
    let layout = encoding.layout;
    let n = layout.givens.order();
    let member: Vec<_> = (0..n).map(|x| if x == identity { TRUE } else { cnf.fresh() }).collect();
    cnf.add(&member.iter().copied().filter(|&x| x != TRUE).collect::<Vec<_>>());
    cnf.add(&member.iter().map(|x| -x).collect::<Vec<_>>());
    for a in 0..n {
        cnf.poll()?;
        for b in if layout.symmetric { a..n } else { 0..n } {
            let products = match layout.cell_at(a, b) {
                Some(cell) => encoding.candidates(cell).map(|(c, holds)| (c as usize, holds)).collect(),
                None => Vec::from_iter(layout.givens.get(a, b).map(|c| (c, TRUE))),
            };
            products.into_iter().for_each(|(c, holds)| cnf.add(&[-member[a], -member[b], -holds, member[c]]));
        }
    }
    Ok(())
}
