//! `even` and `odd`.
//!
//! A line's parity is that of its fixed part plus the inversions among its open cells. A short
//! line, as in a band, is cut in two halves whose fillings are listed. A long one is summed cell by
//! cell, in O(k²) clauses for k open cells.

use super::builder::{FALSE, TRUE, constant};
use super::{Builder, Encoding, Line};
use crate::error::Result;

/// The fillings of half a line are listed up to this many open cells.
const SHORT: usize = 6;

/// `holds[t][r]` says that open cell t of a line holds the missing symbol of rank r.
type Matrix = Vec<Vec<i32>>;

/// Demands that every line is even, that some line is odd, or both.
pub fn encode(encoding: &Encoding, even: bool, odd: bool, cnf: &mut Builder) -> Result<()> {
    let fixed_odd = encoding.layout.fixed_odd.is_some();
    if !even && (!odd || fixed_odd) {
        return Ok(());
    }
    let mut parities = vec![constant(fixed_odd)];
    for line in &encoding.lines {
        cnf.poll()?;
        let Some(fixed_part) = line.odd else { continue };
        let literals =
            |&cell: &u32| line.symbols.iter().map(|&v| encoding.literal(cell as usize, v)).collect();
        let holds: Matrix = line.cells.iter().map(literals).collect();
        let is_odd = if even { FALSE } else { cnf.fresh() };
        let inversions = if fixed_part { -is_odd } else { is_odd };
        if holds.len() <= SHORT {
            by_halves(&holds, inversions, cnf);
            // Redundant here, but these variables spell out a band's states, and solvers learn
            // much shorter lemmas with them.
            used_before(&holds, cnf);
        } else {
            by_sums(&holds, inversions, cnf);
        }
        parities.push(is_odd);
    }
    if even {
        cnf.add(&[-parities[0]]);
    }
    if odd {
        cnf.add(&parities);
    }
    Ok(())
}

/// `used[t][r]` says that one of the cells before t holds rank r.
fn used_before(holds: &Matrix, cnf: &mut Builder) -> Matrix {
    let mut used = vec![vec![FALSE; holds.len()]];
    for (t, cell) in holds.iter().enumerate() {
        let step = |(&before, &here): (&i32, &i32)| {
            cnf.add(&[-before, -here]);
            if t + 1 < holds.len() {
                return cnf.or(before, here);
            }
            cnf.add(&[before, here]);
            TRUE
        };
        let next = used[t].iter().zip(cell).map(step).collect();
        used.push(next);
    }
    used
}

/// Makes `odd` the parity of the inversions. Those that start in the first half depend on that
/// half alone, and the others on the second.
fn by_halves(holds: &Matrix, odd: i32, cnf: &mut Builder) {
    let (front, back) = holds.split_at(holds.len() / 2);
    let first = cnf.fresh();
    let second = cnf.xor(first, odd);
    fillings(front, &mut Vec::new(), &mut Vec::new(), &mut |ranks, clause| {
        let smaller_later =
            |(t, &rank): (usize, &usize)| (0..rank).filter(|r| !ranks[..t].contains(r)).count();
        demand(clause, ranks.iter().enumerate().map(smaller_later).sum(), first, cnf);
    });
    fillings(back, &mut Vec::new(), &mut Vec::new(), &mut |ranks, clause| {
        let smaller_later = |(t, rank): (usize, &usize)| ranks[t..].iter().filter(|&r| r < rank).count();
        demand(clause, ranks.iter().enumerate().map(smaller_later).sum(), second, cnf);
    });
}

fn demand(unless: &mut Vec<i32>, inversions: usize, odd: i32, cnf: &mut Builder) {
    unless.push(if inversions % 2 == 1 { odd } else { -odd });
    cnf.add(unless);
    unless.pop();
}

/// Visits each way to give distinct ranks to some cells, with the literals that deny it.
fn fillings(
    cells: &[Vec<i32>],
    ranks: &mut Vec<usize>,
    clause: &mut Vec<i32>,
    visit: &mut impl FnMut(&[usize], &mut Vec<i32>),
) {
    let Some((cell, rest)) = cells.split_first() else { return visit(ranks, clause) };
    for (rank, &literal) in cell.iter().enumerate() {
        if literal != FALSE && !ranks.contains(&rank) {
            ranks.push(rank);
            clause.push(-literal);
            fillings(rest, ranks, clause, visit);
            ranks.pop();
            clause.pop();
        }
    }
}

/// Makes `odd` the parity of the inversions. A cell adds one for each larger rank used before it.
fn by_sums(holds: &Matrix, odd: i32, cnf: &mut Builder) {
    let mut sum = odd;
    for (cell, used) in holds.iter().zip(used_before(holds, cnf)).skip(1) {
        let (added, mut larger) = (cnf.fresh(), FALSE);
        for (&here, &before) in cell.iter().zip(&used).rev() {
            cnf.add(&[-here, -larger, added]);
            cnf.add(&[-here, larger, -added]);
            larger = cnf.xor(larger, before);
        }
        sum = cnf.xor(sum, added);
    }
    cnf.add(&[-sum]);
}

/// The number of clauses, roughly.
pub fn estimate(lines: &[&Line]) -> u64 {
    lines.iter().map(|line| 10 * (line.cells.len() as u64).pow(2)).sum()
}
