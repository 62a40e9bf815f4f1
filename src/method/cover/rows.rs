//! Exact cover, row by row: the ways to fill a Latin square from a list of possible rows.
//!
//! A row is a set of pairs (column, symbol), and rows fit together if these sets are disjoint. Each symbol
//! stands in column 0 of exactly one row, as its *head*. So the search takes the least symbol that is still
//! missing there, tries each row with that head, and keeps of the other rows only those that fit with it. The
//! lists shrink fast, so copying them is cheaper than the links of Knuth's *Dancing links* (2000).
//!
//! Invariant: a list is sorted by the least head of each block. So those that could cover the least open symbol
//! come first, and each cover is found once.

use super::search::keep;

/// One row, or several that are taken together, as an orbit under an automorphism is.
pub trait Block: Copy {
    /// Whether the two have no pair in common.
    fn fits(&self, other: &Self) -> bool;

    /// Its symbols in column 0, one bit each.
    fn heads(&self) -> u16;
}

/// Puts those of some blocks that fit with the chosen one at the start of `kept`, in their order, and counts them.
#[inline]
pub fn keep_fitting<B: Block>(blocks: &[B], chosen: &B, kept: &mut Vec<B>) -> usize {
    kept.resize(blocks.len().max(kept.len()), *chosen);
    keep(blocks, |block| block.fits(chosen), kept)
}

/// A search for covers, which passes each to `visit`.
pub struct Covers<B, V> {
    chosen: Vec<B>,
    /// Lists that are not in use, kept for their memory.
    spare: Vec<Vec<B>>,
    visit: V,
    /// The blocks that it has tested, as a measure of its work.
    pub tests: u64,
}

impl<B: Block, V: FnMut(&[B])> Covers<B, V> {
    pub fn new(visit: V) -> Self {
        Self { chosen: Vec::new(), spare: Vec::new(), visit, tests: 0 }
    }

    /// Visits the covers of the `open` heads by these blocks, which have no other head.
    pub fn cover(&mut self, blocks: &[B], open: u16) {
        if open == 0 {
            return (self.visit)(&self.chosen);
        }
        let least = open & open.wrapping_neg();
        // Most lists are short, so a scan beats a binary search.
        let (leaders, others) =
            blocks.split_at(blocks.iter().take_while(|block| block.heads() & least != 0).count());
        leaders.iter().for_each(|leader| self.cover_with(leader, others, open));
    }

    /// Visits those that have one more block.
    pub fn cover_with(&mut self, block: &B, others: &[B], open: u16) {
        let (open, mut room) = (open & !block.heads(), self.spare.pop().unwrap_or_default());
        let count = keep_fitting(others, block, &mut room);
        self.tests += others.len() as u64;
        // A head that no block has left cannot be covered, however the others are chosen.
        if room[..count].iter().fold(open, |missing, block| missing & !block.heads()) == 0 {
            self.chosen.push(*block);
            self.cover(&room[..count], open);
            self.chosen.pop();
        }
        self.spare.push(room);
    }
}
