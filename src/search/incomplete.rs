//! The quick methods for a few solutions. When they find too few, that proves nothing.

use std::ops::ControlFlow::{Break, Continue};

use super::engine::Engine;
use super::methods::{Flow, Search};
use super::switching::Switcher;
use super::{Certifier, Options, matching};
use crate::band::fold::{FOLDS, Stretches};
use crate::band::{Graph, Walker};
use crate::encode::{Encoding, Layout};
use crate::error::{Error, Result};
use crate::problem::{Constraint, Givens};
use crate::table::Object;

/// An incomplete method hands over after this many candidates that the checker turns down.
const MOST_MISSES: u64 = 40;
/// An incomplete method hands over after a solver call with this many conflicts.
const MOST_CONFLICTS: u64 = 30_000;
/// From this many rows on, a band is walked at random before its whole CNF is solved.
const LONG_BAND: usize = 24;
/// The same for wide seams, whose walks can be slow.
const LONG_WIDE_BAND: usize = 200;
/// A narrow seam has at most this many unfinished lines.
const NARROW_SEAM: usize = 6;
/// With no line longer than this, the solver copes with parity.
const SHORT_LINE: usize = 8;
const SWITCHES_PER_CELL: usize = 300;

impl Search<'_, '_> {
    /// Draws candidates until enough have passed, too many have not, or `draw` has none.
    fn sample(&mut self, mut draw: impl FnMut(u64) -> Result<Option<Object>>) -> Flow {
        let mut seeds = fastrand::Rng::with_seed(self.options.seed.unwrap_or(0));
        let mut misses = 0;
        while misses < MOST_MISSES
            && let Some(object) = draw(seeds.u64(..))?
        {
            match self.propose(object, false)? {
                (Break(()), _) => return Ok(Break(())),
                (_, passed) => misses += u64::from(!passed),
            }
        }
        Ok(Continue(()))
    }

    /// An incomplete method may give up, but the time limit still ends the search.
    fn or_hand_over<T>(&self, result: Result<T>, otherwise: T) -> Result<T> {
        match result {
            Err(Error::Undecided(_) | Error::Limit(_)) => self.options.watch.poll().map(|()| otherwise),
            other => other,
        }
    }

    /// For a Latin rectangle.
    pub(super) fn by_matching(&mut self) -> Flow {
        let (rules, watch) = (&self.task.rules, &self.options.watch);
        let unlikely = rules.has(Constraint::Commutative) || rules.needs_even() || rules.within.is_some();
        let (Givens::Dense(table), false, None) = (&self.task.givens, unlikely, &self.task.contradiction)
        else {
            return Ok(Continue(()));
        };
        self.sample(|seed| Ok(matching::extend(table, seed, watch)?.map(Object::Table)))
    }

    /// A few solutions of a long band. Narrow seams are few, so a walk over them beats any solver
    /// call; with wide ones, or with a solver that the user chose, the band is folded first.
    pub(super) fn by_band(&mut self, layout: &Layout) -> Flow {
        let graph = self.options.backend.is_none().then(|| Graph::new(layout, &self.task.rules)).flatten();
        let mut graph = graph.filter(|graph| graph.steps() >= LONG_BAND);
        let narrow = graph.take_if(|graph| graph.width() <= NARROW_SEAM);
        if self.by_random_walks(layout, narrow)?.is_break() || self.by_folds(layout)?.is_break() {
            return Ok(Break(()));
        }
        self.by_random_walks(layout, graph.filter(|graph| graph.steps() >= LONG_WIDE_BAND))
    }

    fn by_folds(&mut self, layout: &Layout) -> Flow {
        let stretches = Stretches::of(layout);
        for fold in FOLDS.into_iter().filter(|_| self.task.rules.within.is_none()) {
            let Some(original) = stretches.tie(fold) else { continue };
            log::debug!("folding the band: {fold:?}");
            let encoding = Encoding::folded(self.task, layout, &original);
            let listed = Engine::new(&encoding, self.certifier, self.options).and_then(|mut engine| {
                engine.limit(MOST_CONFLICTS, MOST_MISSES);
                engine.list(&mut |solution| self.out.offer(solution, false, self.emit))
            });
            if self.or_hand_over(listed, Continue(()))?.is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    fn by_random_walks(&mut self, layout: &Layout, graph: Option<Graph>) -> Flow {
        let Some(graph) = graph else { return Ok(Continue(())) };
        log::debug!("walking the seams at random");
        let mut walker = Walker::new(graph, &self.options.watch);
        let sampled = self.sample(|seed| {
            let mut found = None;
            let _ = walker.walk(&[], Some(seed), &mut |symbols| {
                found = Some(layout.fill(symbols)?);
                Ok(Break(()))
            })?;
            Ok(found)
        });
        self.or_hand_over(sampled, Continue(()))
    }

    /// For even lines with many open cells: completes the table without parity, and then mends that.
    pub(super) fn by_switching(&mut self, layout: &Layout) -> Flow {
        let (rules, watch) = (&self.task.rules, &self.options.watch);
        if !rules.needs_even()
            || rules.within.is_some()
            || layout.lines.iter().all(|line| line.cells.len() <= SHORT_LINE)
        {
            return Ok(Continue(()));
        }
        let mut relaxed = self.task.clone().without(&[Constraint::Even]);
        relaxed.rules.group = None;
        let (encoding, certifier) =
            (Encoding::new(&relaxed, layout, watch)?, Certifier::new(&relaxed, false));
        let sampled = self.sample(|seed| {
            let options = Options { seed: Some(seed), watch: watch.clone(), ..Options::default() };
            let mut engine = Engine::new(&encoding, &certifier, &options)?;
            engine.limit(MOST_CONFLICTS, 0);
            let Ok(symbols) = engine.model(&[])? else { return Ok(None) };
            let idempotent = |&e: &usize| {
                layout.cell_at(e, e).map(|cell| symbols[cell] as usize).or(layout.givens.get(e, e)) == Some(e)
            };
            let identity =
                (0..layout.givens.order()).find(idempotent).filter(|_| rules.has(Constraint::Unbreakable));
            let mut switcher = Switcher::new(layout, symbols, identity, seed);
            for _ in 0..SWITCHES_PER_CELL {
                watch.poll()?;
                if !switcher.has_hope() || switcher.settle(layout.cells.len()) {
                    break;
                }
            }
            layout.fill(&switcher.symbols).map(Some)
        });
        self.or_hand_over(sampled, Continue(()))
    }
}
