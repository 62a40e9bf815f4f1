//! The loops of a small order, counted up to isomorphism.

pub mod checkpoint;
mod classify;
mod generate;
mod rows;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::ops::ControlFlow::Continue;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::stored::Shard;
use crate::system::pool;
use crate::system::watch::Watch;
use generate::Generator;

/// A row is a 64-bit set of (column, symbol) pairs, so this is the largest order.
pub const LARGEST_ORDER: usize = 8;
const SAVE_EVERY: Duration = Duration::from_secs(1);

/// Numbers of isomorphism classes. The last four count unbreakable loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Totals {
    pub loops: u64,
    pub unbreakable: u64,
    pub commutative: u64,
    pub symmetric: u64,
    pub alternating: u64,
    pub other: u64,
}

impl Totals {
    /// Each number with its name.
    pub fn named(self) -> [(&'static str, u64); 6] {
        let Self { loops, unbreakable, commutative, symmetric, alternating, other } = self;
        [
            ("loops", loops),
            ("unbreakable", unbreakable),
            ("commutative", commutative),
            ("symmetric", symmetric),
            ("alternating", alternating),
            ("other", other),
        ]
    }

    /// Whether the numbers could come from a census.
    pub fn is_consistent(self) -> bool {
        self.named().iter().all(|&(_, count)| count < 1 << 40)
            && self.symmetric + self.alternating + self.other == self.unbreakable
            && self.commutative <= self.unbreakable
            && self.unbreakable <= self.loops
    }
}

impl std::ops::AddAssign for Totals {
    fn add_assign(&mut self, more: Self) {
        self.loops += more.loops;
        self.unbreakable += more.unbreakable;
        self.commutative += more.commutative;
        self.symmetric += more.symmetric;
        self.alternating += more.alternating;
        self.other += more.other;
    }
}

/// How far a census has come. A unit of work is one choice of rows 1 and 2.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    pub order: usize,
    pub shard: Shard,
    pub totals: Totals,
    /// The units whose loops are in the totals.
    pub done: BTreeSet<usize>,
}

impl Progress {
    /// A census that has not begun. Refuses an order that is out of reach.
    pub fn start(order: usize, shard: Option<Shard>) -> Result<Self> {
        if !(1..=LARGEST_ORDER).contains(&order) {
            return Err(Error::Limit(format!(
                "the census takes orders 1 to {LARGEST_ORDER}: it visits every loop, and order 9 has about 9 × 10¹² of \
                 them, some 90,000 times as many as order 8"
            )));
        }
        Ok(Self {
            order,
            shard: shard.unwrap_or(Shard { index: 1, count: 1 }),
            totals: Totals::default(),
            done: BTreeSet::new(),
        })
    }

    /// Does the remaining units. `save` is called now and then, and at the end,
    /// also when the work is stopped.
    pub fn finish(&mut self, watch: &Watch, save: &mut dyn FnMut(&Self) -> Result<()>) -> Result<Totals> {
        let generator = Generator::new(self.order);
        let own = (0..generator.units()).filter(|&unit| self.shard.owns(unit));
        watch.stage("units of the census", own.clone().count() as u64);
        watch.advance(self.done.len() as u64);
        let left: Vec<_> = own.filter(|unit| !self.done.contains(unit)).collect();
        let count = |&unit: &usize, _: &mut Vec<usize>| {
            let mut totals = Totals::default();
            generator.visit(unit, &mut |square| classify::add(square, &mut totals));
            Ok((unit, totals))
        };
        let mut saved = Instant::now();
        let ended = pool::run(
            left.into_iter(),
            usize::MAX,
            watch,
            |_| count,
            |(unit, totals)| {
                self.totals += totals;
                self.done.insert(unit);
                watch.advance(1);
                if saved.elapsed() > SAVE_EVERY {
                    save(self)?;
                    saved = Instant::now();
                }
                Ok(Continue(()))
            },
        );
        save(self)?;
        let _ = ended?;
        Ok(self.totals)
    }
}

/// The whole census of one order.
pub fn run(order: usize, watch: &Watch) -> Result<Totals> {
    Progress::start(order, None)?.finish(watch, &mut |_| Ok(()))
}
