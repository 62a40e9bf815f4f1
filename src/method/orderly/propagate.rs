//! Runs the plans of the clauses on a partial table.
//!
//! Invariant: what is filled or forbidden here holds in every completion that obeys the clauses.

use super::clause::MOST_SLOTS;
use super::journal::Rule;
use super::links::Link;
use super::meter::Meter;
use super::partial::{DeadEnd, Partial};
use super::plan::{Label, Plans, STOP, Step};
use super::query::{LARGEST_ORDER, Query, Set, Triple, below, members, only, others};
use crate::method::tuning;

/// One run of the plans.
pub struct Propagation<'a> {
    plans: &'a Plans,
    table: &'a mut Partial,
    meter: &'a mut Meter,
    /// The element in each slot. Slot 0 holds the identity, 0.
    slots: [u8; 256],
    /// For each line, as in [`Partial::unmet`], the triples whose own plans are still to run. An instance
    /// with one of those can wait for them.
    queued: [[[Set; LARGEST_ORDER]; 3]; 3],
}

impl<'a> Propagation<'a> {
    /// Prepares a run.
    pub fn new(plans: &'a Plans, table: &'a mut Partial, meter: &'a mut Meter) -> Self {
        Self { plans, table, meter, slots: [0; _], queued: [[[0; _]; _]; _] }
    }

    /// Draws what holds in any table, and the consequences of the triples that are there.
    pub fn at_first(&mut self) -> Result<(), DeadEnd> {
        self.plans.at_first.iter().try_for_each(|&start| self.run(start))?;
        self.from(0)
    }

    /// Draws the consequences of the filled triples from this position on, and of theirs in turn.
    /// A full table is left to the checker, which is quicker.
    pub fn from(&mut self, mut next: usize) -> Result<(), DeadEnd> {
        let (cells, mut noted) = (usize::from(self.table.order()).pow(2), next);
        while (next + 1..cells).contains(&self.table.filled().len()) {
            let triple = self.table.filled()[next];
            if next < noted {
                self.toggle_queued(triple);
            }
            next += 1;
            if self.table.filled().len() >= next + tuning::LONG_QUEUE {
                (noted.max(next)..self.table.filled().len())
                    .for_each(|k| self.toggle_queued(self.table.filled()[k]));
                noted = self.table.filled().len();
            }
            self.meter.spend(4 * self.plans.triggers.len() as u64)?;
            for trigger in &self.plans.triggers {
                for (slot, element) in trigger.atom.into_iter().zip(triple) {
                    self.slots[usize::from(slot)] = element;
                }
                self.slots[0] = 0;
                if !trigger.special || trigger.atom.map(|slot| self.element(slot)) == triple {
                    self.run(trigger.start)?;
                }
            }
        }
        self.align_links()
    }

    fn toggle_queued(&mut self, triple: Triple) {
        for (place, element) in (0..3).zip(triple) {
            for other in others(place) {
                self.queued[usize::from(place)][usize::from(other)][usize::from(element)] ^=
                    only(triple[usize::from(other)]);
            }
        }
    }

    /// Leaves linked queries only the options that they still share.
    fn align_links(&mut self) -> Result<(), DeadEnd> {
        while let Some(link) = self.table.links.fresh.pop() {
            if self.are_open(link.queries) {
                self.table.links.add(link);
            }
        }
        let kept = self.table.links.kept.len();
        for k in kept.saturating_sub(tuning::ALIGNED_LINKS)..kept {
            let queries = self.table.links.kept[k].queries;
            if self.are_open(queries) {
                let (first, second) = (self.table.options(queries[0]), self.table.options(queries[1]));
                if first != second {
                    self.restrict(&self.table.links.kept[k].clone(), first & second)?;
                }
            }
        }
        self.meter.spend(kept.min(tuning::ALIGNED_LINKS) as u64)
    }

    fn are_open(&self, [first, second]: [Query; 2]) -> bool {
        self.table.answer(first).is_none() && self.table.answer(second).is_none()
    }

    fn restrict(&mut self, &Link { queries, step, ref values }: &Link, common: Set) -> Result<(), DeadEnd> {
        for query in queries {
            self.table.forbid(query, !common, Rule::Clause { step, place: query.place }, values);
            if common == 0 {
                return self.table.fill_last_option(query);
            }
        }
        Ok(())
    }

    fn equate(&mut self, queries: [Query; 2], step: Label) -> Result<(), DeadEnd> {
        let [first, second] = queries;
        // A loop between the look and this step may have filled either. That triggers a plan of its own.
        if !self.are_open(queries) || first == second {
            return Ok(());
        }
        let values = self.table.journal().map_or_else(Box::default, |_| self.slots[..MOST_SLOTS].into());
        let link = Link { queries, step, values };
        let in_one_line = (first.given[0] == second.given[0]) != (first.given[1] == second.given[1]);
        let must_differ = first.place == second.place && in_one_line;
        if must_differ || self.table.options(first) & self.table.options(second) == 0 {
            return self.restrict(&link, 0);
        }
        self.table.links.fresh.push(link);
        Ok(())
    }

    fn element(&self, slot: u8) -> u8 {
        self.slots[usize::from(slot)]
    }

    fn run(&mut self, start: Label) -> Result<(), DeadEnd> {
        let at = self.follow(start)?;
        let Step::Each { slot, spare, body, ref lines } = self.plans.steps[at as usize] else {
            return Ok(());
        };
        let (mut once, mut twice, mut queued) = (0, 0, 0);
        for line in lines {
            let element = self.element(line.slot);
            let unmet = self.table.unmet(line.place, element, line.other);
            twice |= once & unmet;
            queued |= self.queued[usize::from(line.place)][usize::from(line.other)][usize::from(element)];
            once |= unmet;
        }
        let mut work = 4;
        for element in members(below(self.table.order()) & !queued & !if spare { twice } else { once }) {
            self.slots[usize::from(slot)] = element;
            work += 4;
            let inner = self.follow(body)?;
            if inner != STOP {
                self.run(inner)?;
            }
        }
        self.meter.spend(work)
    }

    /// Follows a plan to its end, which gives [`STOP`], or to its next loop.
    #[inline(always)]
    fn follow(&mut self, mut at: Label) -> Result<Label, DeadEnd> {
        let steps = &self.plans.steps[..];
        loop {
            while let Step::Look { query, slot, known, open } = steps[at as usize] {
                at = match self.table.answer(query.mapped(&self.slots)) {
                    Some(answer) => {
                        self.slots[usize::from(slot)] = answer;
                        known
                    }
                    None if open == STOP => return Ok(STOP),
                    None => open,
                };
            }
            let rule = Rule::Clause { step: at, place: 0 };
            match steps[at as usize] {
                Step::Test { query, slot, holds, otherwise } => {
                    let answer = self.table.answer(query.mapped(&self.slots));
                    at = if answer == Some(self.element(slot)) { holds } else { otherwise };
                }
                Step::Differ { slots: [a, b], next } => {
                    at = if self.element(a) == self.element(b) { STOP } else { next };
                }
                Step::Fill(atom) => {
                    let triple = atom.map(|slot| self.element(slot));
                    return self.table.derive(triple, rule, &self.slots[..MOST_SLOTS]).map(|()| STOP);
                }
                Step::Forbid(atom) => {
                    let (query, answer) = (Query::of(atom, 2).mapped(&self.slots), self.element(atom[2]));
                    self.table.forbid(query, only(answer), rule, &self.slots[..MOST_SLOTS]);
                    return Ok(STOP);
                }
                Step::Equate { queries: [first, second], .. } => {
                    return self
                        .equate([first.mapped(&self.slots), second.mapped(&self.slots)], at)
                        .map(|()| STOP);
                }
                Step::Fail => return Err(self.table.dead_end(rule, &self.slots[..MOST_SLOTS])),
                Step::Stop | Step::Look { .. } | Step::Each { .. } => return Ok(at),
            }
        }
    }
}
