//! The work of a search for exact covers, and the estimate of what is left.

use crate::error::Result;
use crate::method::orderly::show_estimate;
use crate::method::tuning;
use crate::system::watch::Watch;

/// How far some searches have got, which together settle one question.
pub struct Progress<'a> {
    watch: &'a Watch,
    work: u64,
    reported: u64,
    /// The share of the tree that is done, if the branches of each node count alike.
    done: f64,
    /// The work and the share at two earlier times, each with half the work of the next or less.
    marks: [(u64, f64); 2],
}

impl<'a> Progress<'a> {
    /// Before any work.
    pub fn new(watch: &'a Watch) -> Self {
        Self { watch, work: 0, reported: 0, done: 0.0, marks: Default::default() }
    }

    /// Records work, by which a share of the tree is done.
    #[inline]
    pub fn advance(&mut self, work: u64, share: f64) -> Result<()> {
        (self.work, self.done) = (self.work + work, self.done + share);
        if self.work < self.reported + tuning::MILLISECOND / 10 { Ok(()) } else { self.report() }
    }

    /// A dead end near the root is a large share at no cost. So the estimate goes by the recent pace alone.
    #[cold]
    fn report(&mut self) -> Result<()> {
        if self.work >= 2 * self.marks[1].0 {
            self.marks = [self.marks[1], (self.work, self.done)];
        }
        let (work, done) = self.marks[0];
        if work >= tuning::MILLISECOND {
            let left = (1.0 - self.done) * (self.work - work) as f64 / (self.done - done);
            show_estimate(self.watch, self.work as f64, left.max(0.0));
        }
        self.watch.spend(self.work - std::mem::replace(&mut self.reported, self.work))
    }
}
