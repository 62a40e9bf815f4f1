//! `commutative`. It needs no clause: [i,j] and [j,i] are one cell, with one set of variables.

use super::Clash;
use crate::problem::Givens;
use crate::table::Labels;

/// The position that stands for a cell.
pub fn representative(symmetric: bool, row: usize, column: usize) -> (usize, usize) {
    if symmetric && column < row { (column, row) } else { (row, column) }
}

/// Copies each fixed cell to its mirror image, and says whether any cell changed.
pub fn mirror(givens: &mut Givens, labels: &Labels) -> Result<bool, Clash> {
    let positions: Box<dyn Iterator<Item = (usize, usize)>> = match &*givens {
        Givens::Cyclic(cyclic) => Box::new(cyclic.changes.keys().map(|&(i, j)| (i as usize, j as usize))),
        Givens::Dense(table) => Box::new(table.positions()),
        Givens::Strip(_) => return Ok(false),
    };
    let mut copies = Vec::new();
    for (i, j) in positions {
        match (givens.get(i, j), givens.get(j, i)) {
            (Some(a), Some(b)) if a != b => {
                let (here, there) = (labels.cell(i, j), labels.cell(j, i));
                let (a, b) = (labels.name(a), labels.name(b));
                return Err(Clash(format!("{here} is {a} and {there} is {b}, against commutativity")));
            }
            (None, Some(symbol)) => copies.push((i, j, symbol)),
            _ => {}
        }
    }
    copies.iter().for_each(|&(i, j, symbol)| givens.set(i, j, Some(symbol)));
    Ok(!copies.is_empty())
}
