//! `--new`: leaves out some known pieces and, if they are blocks, all their joins.
//!
//! `joined[r]` says that the block, down to the butterfly that starts at row r, is a join of
//! known blocks. The last of these must be false.

use super::builder::{FALSE, TRUE};
use super::{Builder, Encoding};
use crate::problem::Givens;

/// Excludes the task's known pieces; it adds nothing for a table.
pub fn encode(encoding: &Encoding, cnf: &mut Builder) {
    let Givens::Strip(strip) = &encoding.layout.givens else { return };
    let (known, size) = (&encoding.task.known, strip.cells.size());
    let mut joined = vec![FALSE; size + 1];
    joined[0] = TRUE;
    for top in 0..size {
        for piece in known.iter().filter(|piece| fits(piece, top, size)) {
            let cells = piece.positions().map(|(r, k)| encoding.holds(top + r, k, piece.at(r, k).into()));
            let here = cnf.all(&cells.chain([joined[top]]).collect::<Vec<_>>());
            joined[top + piece.size()] = cnf.or(joined[top + piece.size()], here);
        }
    }
    cnf.add(&[-joined[size]]);
}

/// Whether a known piece may start at row `top` of one of this size. Patterns are not joined.
pub fn fits(piece: &crate::table::Piece, top: usize, size: usize) -> bool {
    if piece.is_block() { top + piece.size() <= size } else { top == 0 && piece.size() == size }
}
