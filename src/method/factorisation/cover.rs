//! The 1-factorisations of a graph, as exact covers of its edges by blocks of rows.
//!
//! Invariant: a list of blocks is sorted by the least symbol that each has in column 0. So those
//! that could cover the least open symbol there come first, and each cover is found once.

use super::graph::{LARGEST_ORDER, Row, Set, below};

/// The first of the bits of a block that stand for no edge.
pub const SPARE_BIT: usize = LARGEST_ORDER * LARGEST_ORDER;
/// The price of one look at a block, in about nanoseconds.
pub const WORK_PER_LOOK: u64 = 3;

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

    /// Its symbols in column 0: one for each row.
    pub fn heads(&self) -> Set {
        self.bits as Set & below(LARGEST_ORDER)
    }
}

/// A search for covers.
pub struct Search<V> {
    /// The given blocks, and after them those that are left at each depth.
    lists: Vec<Block>,
    given: usize,
    chosen: Vec<Block>,
    visit: V,
    /// The blocks that it has looked at.
    pub looks: u64,
}

impl<V: FnMut(&[Block])> Search<V> {
    /// A search among these blocks, which passes each cover to `visit`.
    pub fn new(blocks: Vec<Block>, visit: V) -> Self {
        Self { given: blocks.len(), lists: blocks, chosen: Vec::new(), visit, looks: 0 }
    }

    /// Visits the covers of these symbols of column 0. No block has another symbol there.
    pub fn cover(&mut self, open: Set) {
        self.branch(0, open);
    }

    /// Visits those that have this block.
    pub fn cover_with(&mut self, block: Block, open: Set) {
        self.choose(block, 0..self.given, open);
    }

    fn branch(&mut self, start: usize, open: Set) {
        if open == 0 {
            return (self.visit)(&self.chosen);
        }
        let (least, end) = (open.trailing_zeros() as u8, self.lists.len());
        let later = start + self.lists[start..].partition_point(|block| block.row[0] == least);
        for k in start..later {
            self.choose(self.lists[k], later..end, open);
        }
    }

    fn choose(&mut self, block: Block, others: std::ops::Range<usize>, open: Set) {
        let start = self.lists.len();
        self.looks += others.len() as u64;
        for k in others {
            if self.lists[k].bits & block.bits == 0 {
                self.lists.push(self.lists[k]);
            }
        }
        self.chosen.push(block);
        self.branch(start, open & !block.heads());
        self.chosen.pop();
        self.lists.truncate(start);
    }
}
