//! The blocks of rows whose exact covers are the 1-factorisations of a graph.

use super::graph::{LARGEST_ORDER, Row, Set, below};
use crate::method::cover::rows;

/// The first of the bits of a block that stand for no edge.
pub const SPARE_BIT: usize = LARGEST_ORDER * LARGEST_ORDER;
/// The price of one test of a block, in about nanoseconds.
pub const WORK_PER_TEST: u64 = 3;

/// One row or several. Blocks fit together if they have no bit in common.
#[derive(Clone, Copy)]
pub struct Block {
    /// Bit 9c + s stands for symbol s in column c.
    pub bits: u128,
    /// The row with the least symbol in column 0.
    pub row: Row,
}

impl Block {
    /// The block of one row.
    pub fn of(row: Row, order: usize) -> Self {
        let edge = |column: usize| 1 << (LARGEST_ORDER * column + usize::from(row[column]));
        Self { bits: (0..order).map(edge).sum(), row }
    }
}

impl rows::Block for Block {
    fn fits(&self, other: &Self) -> bool {
        self.bits & other.bits == 0
    }

    fn heads(&self) -> Set {
        self.bits as Set & below(LARGEST_ORDER)
    }
}
