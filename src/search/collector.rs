//! Counts the solutions that go out, and keeps one method from repeating another's.

use std::ops::ControlFlow::{self, Break, Continue};

use rustc_hash::FxHashSet;
use sha2::{Digest, Sha256};

use super::{Emit, Solution};
use crate::error::Result;

/// The tally of one search, which may span several tasks.
pub struct Collector {
    limit: u64,
    pub found: u64,
    /// The digests of the solutions that a later method may find again.
    seen: FxHashSet<[u8; 32]>,
    /// Whether another task follows this one.
    pub provisional: bool,
    /// Whether solutions need their multiplication group even when no constraint asks.
    pub reported: bool,
}

impl Collector {
    /// A collector that wants `limit` solutions.
    pub fn new(limit: u64) -> Self {
        Self { limit, found: 0, seen: FxHashSet::default(), provisional: false, reported: true }
    }

    /// How many more solutions are wanted.
    pub fn wanted(&self) -> u64 {
        self.limit - self.found
    }

    /// Passes on a solution unless it has been seen. `last` says that no method follows this one.
    pub fn offer(&mut self, solution: Solution, last: bool, emit: Emit) -> Result<ControlFlow<()>> {
        let remember = (!last || self.provisional) && self.wanted() > 1;
        if remember || !self.seen.is_empty() {
            let mut hasher = Sha256::new();
            for row in solution.object.rows() {
                hasher.update(row.iter().flat_map(|symbol| symbol.to_le_bytes()).collect::<Vec<_>>());
            }
            let digest = hasher.finalize().into();
            if self.seen.contains(&digest) {
                return Ok(Continue(()));
            }
            if remember {
                self.seen.insert(digest);
            }
        }
        emit(solution)?;
        self.found += 1;
        Ok(if self.wanted() == 0 { Break(()) } else { Continue(()) })
    }
}
