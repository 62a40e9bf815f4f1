//! Estimates the work that is left, by probing the tree.
//!
//! A probe is a search that drops most nodes at random, and lets each of the others stand for those,
//! as in Knuth's *Estimating the efficiency of backtrack programs* (1975). As in Chen's *Heuristic
//! sampling* (1992), about equally many nodes are kept of each *stratum*: those of one [`Standing`].
//!
//! Invariant: it counts work and never reads a clock, so it is the same in every run.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::partial::DeadEnd;
use super::theory::Theory;
use super::tree::{Cursor, Fork, Sight};
use super::unit::{Standing, Unit};
use crate::error::Result;
use crate::method::checkpoint::State;
use crate::method::tuning;
use crate::system::watch::Watch;

/// The work in one step of the progress bar.
const STEP: f64 = tuning::MILLISECOND as f64;

/// For each stratum, its number of nodes.
type Widths = FxHashMap<Standing, f64>;

/// The estimate of one search, which improves as that goes on.
pub struct Forecast<'a> {
    theory: &'a Theory,
    watch: &'a Watch,
    work_per_class: f64,
    /// It is made for the first probe, which a short search never has.
    cursor: Option<Cursor<'a>>,
    random: Rng,
    /// As the last probe saw them.
    widths: Widths,
    /// How many nodes of a stratum the next probe is to keep.
    kept: f64,
    /// The work of the search in this run, of all its probes, and of the last one.
    searched: f64,
    probed: f64,
    last_probe: f64,
    /// The probes that have gone to their end.
    probes: u32,
    /// The work that is left, and that of the probes on which this still rests.
    left: f64,
    evidence: f64,
}

impl<'a> Forecast<'a> {
    /// Before any work.
    pub fn new(theory: &'a Theory, work_per_class: u64, watch: &'a Watch) -> Self {
        Self {
            theory,
            watch,
            work_per_class: work_per_class as f64,
            cursor: None,
            random: Rng::with_seed(0),
            widths: Widths::default(),
            kept: 2.0,
            searched: 0.0,
            probed: 0.0,
            last_probe: tuning::FIRST_PROBE as f64,
            probes: 0,
            left: 0.0,
            evidence: 0.0,
        }
    }

    /// Takes note of some work, which has led to this state, and shows the progress.
    pub fn advance(&mut self, work: u64, state: &mut State<Unit>) -> Result<()> {
        state.work += work;
        let (work, done, units) = (work as f64, state.work as f64, &state.left);
        self.searched += work;
        // A probe's error is a part of what was left then, so it counts for less as that shrinks.
        let part = (1.0 - work / self.left).max(0.0);
        (self.left, self.evidence) = (self.left * part, self.evidence * part * part);
        let whole = if self.evidence > 0.0 { done + self.left } else { f64::INFINITY };
        let allowance = tuning::work_to_probe(self.searched, whole) - self.probed;
        if allowance > 2.0 * self.last_probe && !units.is_empty() {
            self.probe(units, allowance)?;
        }
        // Early estimates are too low, if anything. One that is huge all the same is worth showing.
        if self.probes >= tuning::FEWEST_PROBES || self.left > 100.0 * done {
            let left = if units.is_empty() { 0.0 } else { self.left.max(done / 100.0) };
            self.watch.show(("estimated work", (done / STEP) as u64, ((done + left) / STEP) as u64));
        }
        Ok(())
    }

    fn probe(&mut self, units: &[Unit], allowance: f64) -> Result<()> {
        let cursor = self.cursor.get_or_insert_with(|| Cursor::new(self.theory, self.watch));
        let began = cursor.meter.work;
        let mut probe = Probe {
            until: began + allowance as u64 / tuning::WORK_PER_LOOK,
            theory: self.theory,
            cursor,
            random: &mut self.random,
            known: &self.widths,
            widths: Widths::default(),
            kept: self.kept,
            work_per_class: self.work_per_class,
            work: 0.0,
        };
        let mut is_whole = true;
        for unit in units.iter().rev() {
            let before = probe.cursor.meter.work;
            is_whole = !unit.reach(probe.cursor)? || probe.below(unit.fork, 1.0)?;
            self.watch.spend((probe.cursor.meter.work - before) * tuning::WORK_PER_LOOK)?;
            if !is_whole {
                break;
            }
        }
        let cost = ((probe.cursor.meter.work - began) * tuning::WORK_PER_LOOK) as f64;
        (self.probed, self.last_probe) = (self.probed + cost, cost);
        if is_whole {
            (self.probes, self.evidence) = (self.probes + 1, self.evidence + cost);
            self.left += (probe.work.min(f64::MAX) - self.left) * (cost / self.evidence);
            self.widths = probe.widths;
            self.kept *= if cost < (self.probed / 2.0).min(tuning::LONG_PROBE as f64) { 1.5 } else { 1.0 };
        } else {
            self.left = self.left.max(probe.work.min(f64::MAX));
        }
        Ok(())
    }
}

/// One random search.
struct Probe<'p, 'a> {
    theory: &'a Theory,
    cursor: &'p mut Cursor<'a>,
    /// The reading of the meter at which it gives up.
    until: u64,
    random: &'p mut Rng,
    known: &'p Widths,
    widths: Widths,
    kept: f64,
    work_per_class: f64,
    /// Its estimate so far.
    work: f64,
}

impl Probe<'_, '_> {
    /// Goes through the branches of a node that stands for `weight` nodes, unless it gives up.
    fn below(&mut self, fork: Fork, weight: f64) -> Result<bool> {
        let (top, mut forks) = (self.cursor.path().len(), vec![(fork, weight)]);
        while let Some((fork, weight)) = forks.last_mut() {
            let (Some(decision), weight) = (fork.take(), *weight) else {
                forks.pop();
                continue;
            };
            let (depth, before) = (top + forks.len() - 1, self.cursor.meter.work);
            if before > self.until {
                return Ok(false);
            }
            self.cursor.back_to(depth);
            let sight = self.cursor.enter(decision);
            self.work += weight * ((self.cursor.meter.work - before) * tuning::WORK_PER_LOOK) as f64;
            match sight {
                Ok(Sight::Fork(fork)) => {
                    let stratum = Standing::of(self.theory, self.cursor.path().iter().copied());
                    let width = self.widths.entry(stratum).or_default();
                    *width += weight;
                    let due = weight.max(width.max(*self.known.get(&stratum).unwrap_or(&0.0)) / self.kept);
                    if self.random.f64() * due < weight {
                        forks.push((fork, due));
                    }
                }
                Ok(Sight::Leaf(_)) => self.work += weight * self.work_per_class,
                Err(DeadEnd) => self.cursor.meter.verdict()?,
            }
        }
        Ok(true)
    }
}
