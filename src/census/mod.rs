//! The loops of a small order, counted up to isomorphism.
//!
//! Up to order 8 it visits each loop. At order 9 it adds up the terms of [`factorisation`], which
//! knows nothing of their groups, and has the commutative loops generated.

mod classify;
mod generate;
mod rows;
#[cfg(test)]
mod tests;
mod totals;

use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::io::Write;
use std::ops::ControlFlow::Continue;
use std::path::Path;

pub use totals::{Counts, Totals};

use crate::error::{Error, Result};
use crate::method::factorisation::{self, Cache, Fraction, Question, Sums};
use crate::method::{Collector, Goal, Options, Outcome, Prepared, orderly, schedule};
use crate::problem::{Constraint, builtin};
use crate::stored::{self, CheckpointFile, Shard};
use crate::system::watch::Watch;
use crate::system::{pool, text};
use generate::Generator;

/// A row is a 64-bit set of (column, symbol) pairs, so this is the largest order that is listed.
const LARGEST_ORDER: usize = 8;
/// That of a checkpoint. Its version covers the numbering of the units too.
const FORMAT: &str = "loopsat-checkpoint";

/// Where the progress is saved now and then, and at the end, also when the work is stopped.
type Saved = Option<CheckpointFile>;

/// How far a census has come. Where loops are listed, a unit of work is one choice of rows 1 and 2. Where
/// they are summed, unit 0 is the commutative loops, and the terms follow.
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
        if !(1..=factorisation::LARGEST_ORDER).contains(&order) {
            return Err(Error::Limit(format!(
                "the census takes orders 1 to {}: order 10 has about 2 × 10¹⁹ loops, and its method leaves out \
                 no subloop of order 5",
                factorisation::LARGEST_ORDER
            )));
        }
        Ok(Self {
            order,
            shard: shard.unwrap_or(Shard::WHOLE),
            totals: Totals::default(),
            done: BTreeSet::new(),
        })
    }

    /// Does the remaining units, from where a checkpoint says that it has got.
    pub fn finish(&mut self, watch: &Watch, checkpoint: Option<&Path>) -> Result<Totals> {
        let file = &mut checkpoint.map(CheckpointFile::at).transpose()?;
        checkpoint.filter(|path| path.exists()).map_or(Ok(()), |path| self.resume(path))?;
        self.save(file)?;
        if self.order <= LARGEST_ORDER {
            self.list(watch, file)?
        } else {
            self.sum(watch, file)?
        }
        if self.shard == Shard::WHOLE { self.totals.whole() } else { Ok(self.totals) }
    }

    fn resume(&mut self, path: &Path) -> Result<()> {
        let name = path.display().to_string();
        stored::ensure_short(&name, path.metadata().map_or(0, |file| file.len()))?;
        let Some(saved) = stored::read::<Self>(&name, &text::load(path)?, FORMAT)?.pop() else {
            return Ok(());
        };
        let Self { order, shard, .. } = saved;
        if (order, shard) != (self.order, self.shard) {
            refuse!("{name}: this is the checkpoint of order {order}, shard {shard}; use another file");
        }
        log::info!("resuming from {name}, with {} units done", saved.done.len());
        *self = saved;
        Ok(())
    }

    fn save(&self, file: &mut Saved) -> Result<()> {
        let record = || stored::write(FORMAT, self);
        file.as_mut().map_or(Ok(()), |file| file.save(|out| out.write_all(record().as_bytes())))
    }

    fn list(&mut self, watch: &Watch, file: &mut Saved) -> Result<()> {
        let generator = Generator::new(self.order);
        self.work(generator.units(), watch, file, |unit, _| {
            let mut counts = Counts::default();
            generator.visit(unit, &mut |square| classify::add(square, &mut counts));
            Ok(Totals::Listed(counts))
        })
    }

    /// Until it is done, a sum keeps its set-up in a file beside the checkpoint.
    fn sum(&mut self, watch: &Watch, file: &mut Saved) -> Result<()> {
        let cache = file.as_ref().map(|file| file.path.with_added_extension("set-up"));
        if self.shard.owns(0) && !self.done.contains(&0) {
            let (zero, commutative) = (Fraction::ZERO, commutative(self.order, watch)?);
            self.record(0, Totals::Summed { loops: zero, unbreakable: zero, commutative })?;
            self.save(file)?;
        }
        let mut sums = Sums::new(self.order, Question::CENSUS, watch)?;
        let units = 1 + sums.terms();
        if (0..units).all(|unit| !self.shard.owns(unit) || self.done.contains(&unit)) {
            return Ok(());
        }
        sums.set_up(cache.as_deref().map(Cache::open).transpose()?.as_mut(), watch)?;
        self.work(units, watch, file, |unit, watch| {
            let ([loops, unbreakable], _) = sums.term(unit - 1, watch)?;
            Ok(Totals::Summed { loops, unbreakable, commutative: 0 })
        })?;
        cache.map_or(Ok(()), |path| std::fs::remove_file(&path).map_err(Error::io(path.display())))
    }

    fn record(&mut self, unit: usize, totals: Totals) -> Result<()> {
        self.totals = self.totals.plus(totals)?;
        self.done.insert(unit);
        Ok(())
    }

    fn work(
        &mut self,
        units: usize,
        watch: &Watch,
        file: &mut Saved,
        count: impl Fn(usize, &Watch) -> Result<Totals> + Sync,
    ) -> Result<()> {
        let own = (0..units).filter(|&unit| self.shard.owns(unit));
        watch.stage("units of the census", own.clone().count() as u64);
        watch.advance(self.done.len() as u64);
        let left: Vec<_> = own.filter(|unit| !self.done.contains(unit)).collect();
        let count = &count;
        let new_worker =
            |watch: Watch| move |&unit: &usize, _: &mut Vec<usize>| Ok((unit, count(unit, &watch)?));
        let ended = pool::run(left.into_iter(), usize::MAX, watch, new_worker, |(unit, totals)| {
            self.record(unit, totals)?;
            watch.advance(1);
            if file.as_ref().is_some_and(CheckpointFile::is_due) {
                self.save(file)?;
            }
            Ok(Continue(()))
        });
        self.save(file)?;
        ended.map(drop)
    }
}

/// The number of commutative unbreakable loops, by orderly generation.
fn commutative(order: usize, watch: &Watch) -> Result<u64> {
    let mut task = builtin::task("free", order)?.with(&[Constraint::Commutative, Constraint::Unbreakable]);
    task.up_to_isomorphism = true;
    let options = Options::watched(watch).only(orderly::METHOD.name);
    let prepared = Prepared::new(&task, Goal::Count, watch)?;
    let outcome = schedule::run(&prepared.job(options), &mut Collector::default(), &mut |_| Ok(()));
    // At the time limit the schedule advises options that a census does not have.
    match outcome.or_else(|error| watch.poll().and(Err(error)))? {
        Outcome::Counted(count) => Ok(count.try_into().expect("each one was generated")),
        _ => Err(Error::Undecided("the commutative loops could not be counted".into())),
    }
}

/// The whole census of an order whose loops can be listed.
pub fn list(order: usize, watch: &Watch) -> Result<Counts> {
    match Progress::start(order, None)?.finish(watch, None)? {
        Totals::Listed(counts) => Ok(counts),
        Totals::Summed { .. } => Err(Error::Limit(format!("the loops of order {order} cannot be listed"))),
    }
}
