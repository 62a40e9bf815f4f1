//! Counts work, so that a budget does not depend on the machine, and polls the watch meanwhile.
//!
//! Invariant: once the watch has fired, the search sees dead ends everywhere. So whoever draws a
//! conclusion from a search must call [`Meter::verdict`] first.

use super::partial::DeadEnd;
use crate::error::{Error, Result};
use crate::system::watch::Watch;

/// A unit of work is about one look-up in the table, so this is well under a millisecond.
const POLL_EVERY: u64 = 1 << 16;

/// The work of one thread.
pub struct Meter {
    pub work: u64,
    next_poll: u64,
    watch: Watch,
    stopped: Option<Error>,
}

impl Meter {
    /// A meter at zero.
    pub fn new(watch: &Watch) -> Self {
        Self { work: 0, next_poll: 0, watch: watch.clone(), stopped: None }
    }

    /// Records work, and fails if the search is to stop.
    #[inline]
    pub fn spend(&mut self, work: u64) -> Result<(), DeadEnd> {
        self.work += work;
        if self.work < self.next_poll { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), DeadEnd> {
        if let Err(error) = self.watch.poll() {
            self.stopped = Some(error);
            return Err(DeadEnd);
        }
        self.next_poll = self.work + POLL_EVERY;
        Ok(())
    }

    /// Fails if some dead end was only the watch.
    pub fn verdict(&mut self) -> Result<()> {
        self.stopped.take().map_or(Ok(()), Err)
    }
}
