//! Links: pairs of open cells that the laws have shown to hold the same symbol.
//!
//! If all cells of an instance of x(yx) = (xy)x are known but the two outermost, the law fills neither, but says
//! that they are equal. Each can then keep only the symbols that the other may hold too. And a cell with many
//! links is a good one to branch on.
//!
//! Invariant: links only guide and prune, so any may be dropped.

use super::clause::MOST_SLOTS;
use super::query::{LARGEST_ORDER, QUERIES, Query, Set, only};

/// Links are counted no further, which bounds their trail.
const MOST_LINKS: u16 = 1000;

/// Two queries, and why they have the same answer.
#[derive(Clone)]
pub struct Link {
    pub queries: [Query; 2],
    /// The step of the plans.
    pub step: u32,
    /// Those of its slots, if there is a journal.
    pub values: Option<Box<[u8; MOST_SLOTS]>>,
}

/// A state to go back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    counted: usize,
    kept: usize,
}

/// The links on one path.
pub struct Links {
    counts: Box<[u16; QUERIES]>,
    /// See [`Self::partners`].
    partners: Box<[Set; QUERIES / LARGEST_ORDER]>,
    counted: Vec<Query>,
    /// Those that wait until the table has been filled as far as it can, which settles many.
    pub fresh: Vec<Link>,
    /// The first link of each query. To keep the others too saves a few nodes, and costs more.
    pub kept: Vec<Link>,
}

impl Links {
    /// None.
    pub fn new() -> Self {
        let (counted, fresh, kept) = Default::default();
        Self { counts: Box::new([0; _]), partners: Box::new([0; _]), counted, fresh, kept }
    }

    /// Adds one.
    #[inline]
    pub fn add(&mut self, link: Link) {
        let mut is_first = false;
        for query in link.queries {
            let count = &mut self.counts[query.index()];
            if *count == 0 {
                is_first = true;
                self.partners[query.index() / LARGEST_ORDER] |= only(query.given()[1]);
            }
            if *count < MOST_LINKS {
                *count += 1;
                self.counted.push(query);
            }
        }
        if is_first {
            self.kept.push(link);
        }
    }

    /// How often a query has been linked: a measure of how much its answer would settle.
    pub fn count(&self, query: Query) -> u16 {
        self.counts[query.index()]
    }

    /// The elements b for which the query at this place about a and b has a link.
    pub fn partners(&self, place: u8, a: u8) -> Set {
        self.partners[Query::new(place, [a, 0]).index() / LARGEST_ORDER]
    }

    /// The present state.
    pub fn mark(&self) -> Mark {
        Mark { counted: self.counted.len(), kept: self.kept.len() }
    }

    /// Takes back all that came after a mark.
    pub fn undo(&mut self, mark: Mark) {
        for query in self.counted.drain(mark.counted..) {
            self.counts[query.index()] -= 1;
            if self.counts[query.index()] == 0 {
                self.partners[query.index() / LARGEST_ORDER] ^= only(query.given()[1]);
            }
        }
        self.fresh.clear();
        self.kept.truncate(mark.kept);
    }
}
