//! Clauses about subloops and subquasigroups: one that refines a search, those of order 1, and a query for a counterexample.

use super::builder::TRUE;
use super::{Builder, Encoding};
use crate::error::Result;

/// The clause "a cell of these rows and columns takes a symbol that is not `barred` for it". Both sets
/// are sorted, and their fixed cells take none.
pub fn escape(
    encoding: &Encoding,
    [rows, columns]: [&[usize]; 2],
    barred: impl Fn(usize, u32) -> bool,
) -> Vec<i32> {
    let has = |i: u32, j: u32| {
        rows.binary_search(&(i as usize)).is_ok() && columns.binary_search(&(j as usize)).is_ok()
    };
    let mut clause = Vec::new();
    for (k, cell) in encoding.layout.cells.iter().enumerate() {
        if has(cell.row, cell.column) || (encoding.layout.symmetric && has(cell.column, cell.row)) {
            clause.extend(
                encoding.candidates(k).filter(|&(symbol, _)| !barred(k, symbol)).map(|(_, literal)| literal),
            );
        }
    }
    clause
}

/// Forbids x * x = x, unless x is the only element.
pub fn forbid_idempotents(encoding: &Encoding, cnf: &mut Builder) {
    let n = encoding.layout.givens.order();
    (0..n).filter(|_| n > 1).for_each(|x| cnf.add(&[-encoding.holds(x, x, x)]));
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
            for (c, holds) in encoding.options(a, b) {
                cnf.add(&[-member[a], -member[b], -holds, member[c]]);
            }
        }
    }
    Ok(())
}
