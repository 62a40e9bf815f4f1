//! The map between cells and variables. An open cell has one variable for each candidate,
//! numbered in a row; all cell variables come before the auxiliary ones.

use super::Layout;
use crate::error::{Error, Result};

/// The cell variables of one encoding.
pub struct Variables {
    first: Vec<i32>,
    owners: Vec<usize>,
    count: i32,
}

impl Variables {
    /// Numbers the variables. A cell shares those of `original(cell)`, if that is an earlier cell.
    pub fn new(layout: &Layout, original: impl Fn(usize) -> usize) -> Self {
        let mut map = Self { first: Vec::new(), owners: Vec::new(), count: 0 };
        for (k, cell) in layout.cells.iter().enumerate() {
            if original(k) == k {
                map.owners.push(k);
                map.first.push(map.count + 1);
                map.count += cell.symbols.len() as i32;
            } else {
                map.first.push(map.first[original(k)]);
            }
        }
        map
    }

    /// The variable of a cell's first candidate.
    pub fn first(&self, cell: usize) -> i32 {
        self.first[cell]
    }

    /// The cells that have variables of their own.
    pub fn owners(&self) -> &[usize] {
        &self.owners
    }

    /// The number of cell variables.
    pub fn count(&self) -> i32 {
        self.count
    }

    /// The symbol in each open cell. `model[v]` is the value of variable v.
    pub fn decode(&self, layout: &Layout, model: &[bool]) -> Result<Vec<u32>> {
        let cells = layout.cells.iter().zip(&self.first);
        cells
            .map(|(cell, &first)| {
                let is_true = |&(_, v): &(&u32, usize)| model.get(v) == Some(&true);
                let mut chosen = cell.symbols.iter().zip(first as usize..).filter(is_true);
                match (chosen.next(), chosen.next()) {
                    (Some((&symbol, _)), None) => Ok(symbol),
                    _ => Err(Error::Solver(format!(
                        "the model does not put exactly one symbol in [{},{}]",
                        cell.row, cell.column
                    ))),
                }
            })
            .collect()
    }
}
