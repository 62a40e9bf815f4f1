//! `even` and `odd`.
//!
//! A line's parity is that of its fixed part plus the inversions among its open cells. The cells
//! are read in order: a cell that holds v adds one inversion for each larger symbol used before
//! it. That takes O(k²) clauses for k open cells, and the "used" variables of a band's columns
//! spell out its seams, which gives the solver short lemmas to learn.

use super::builder::{FALSE, TRUE, constant};
use super::{Builder, Encoding, Line};
use crate::error::Result;

pub fn encode(encoding: &Encoding, even: bool, odd: bool, cnf: &mut Builder) -> Result<()> {
    let fixed_odd = encoding.layout.fixed_odd.is_some();
    if !even && (!odd || fixed_odd) {
        return Ok(());
    }
    let mut parities = vec![constant(fixed_odd)];
    for line in &encoding.lines {
        cnf.poll()?;
        parities.extend(line.odd.map(|odd| is_odd(encoding, line, odd, cnf)));
    }
    if even {
        parities.iter().for_each(|&parity| cnf.add(&[-parity]));
    }
    if odd {
        cnf.add(&parities);
    }
    Ok(())
}

/// A literal that is true when the line is an odd permutation.
fn is_odd(encoding: &Encoding, line: &Line, fixed_part: bool, cnf: &mut Builder) -> i32 {
    let k = line.cells.len();
    let holds = |t: usize, rank: usize| encoding.literal(line.cells[t] as usize, line.symbols[rank]);
    let mut parity = constant(fixed_part);
    let mut used = vec![FALSE; k];
    for t in 1..k {
        // Before the last cell, every symbol but its own has been used.
        for (rank, used) in used.iter_mut().enumerate().skip(1) {
            *used = if t + 1 == k { TRUE } else { cnf.or(*used, holds(t - 1, rank)) };
        }
        let added = cnf.fresh();
        let mut larger = FALSE;
        for rank in (0..k).rev() {
            cnf.add(&[-holds(t, rank), -larger, added]);
            cnf.add(&[-holds(t, rank), larger, -added]);
            larger = cnf.xor(larger, used[rank]);
        }
        parity = cnf.xor(parity, added);
    }
    parity
}

/// The number of clauses, at most.
pub fn estimate(lines: &[&Line]) -> u64 {
    lines.iter().map(|line| line.cells.len() as u64).map(|k| 9 * k * (k - 1) + 1).sum()
}
