//! Runs the plans of the equations on a partial table.
//!
//! Invariant: what is filled or forbidden here holds in every completion that obeys the equations.

use super::journal::Rule;
use super::meter::Meter;
use super::partial::{DeadEnd, Partial, Query, below, members};
use super::plan::{Label, MOST_SLOTS, Plans, STOP, Step};

/// One run of the plans.
pub struct Propagation<'a> {
    plans: &'a Plans,
    table: &'a mut Partial,
    meter: &'a mut Meter,
    /// The element in each slot. Slot 0 holds the identity, 0.
    slots: [u8; 256],
}

impl<'a> Propagation<'a> {
    /// Prepares a run.
    pub fn new(plans: &'a Plans, table: &'a mut Partial, meter: &'a mut Meter) -> Self {
        Self { plans, table, meter, slots: [0; _] }
    }

    /// Fills what holds in any table.
    pub fn at_first(&mut self) -> Result<(), DeadEnd> {
        self.plans.at_first.iter().try_for_each(|&start| self.run(start))
    }

    /// Draws the consequences of the filled triples from this position on, and of theirs in turn.
    pub fn from(&mut self, mut next: usize) -> Result<(), DeadEnd> {
        while let Some(&triple) = self.table.filled().get(next) {
            next += 1;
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
        let (mut once, mut twice) = (0, 0);
        for line in lines {
            let unmet = self.table.unmet(line.place, self.element(line.slot), line.other);
            twice |= once & unmet;
            once |= unmet;
        }
        let mut work = 4;
        for element in members(below(self.table.order()) & !if spare { twice } else { once }) {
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
            match steps[at as usize] {
                Step::Test { query, slot, holds, otherwise } => {
                    let answer = self.table.answer(query.mapped(&self.slots));
                    at = if answer == Some(self.element(slot)) { holds } else { otherwise };
                }
                Step::Fill(atom) => {
                    let (triple, rule) =
                        (atom.map(|slot| self.element(slot)), Rule::Equation { step: at, place: 0 });
                    return self.table.derive(triple, rule, &self.slots[..MOST_SLOTS]).map(|()| STOP);
                }
                Step::Equate { queries: [first, second], .. } => {
                    return self
                        .equate(first.mapped(&self.slots), second.mapped(&self.slots), at)
                        .map(|()| STOP);
                }
                _ => return Ok(at),
            }
        }
    }

    fn equate(&mut self, first: Query, second: Query, step: Label) -> Result<(), DeadEnd> {
        // A loop between the look and this step may have filled either. That triggers a plan of its own.
        if self.table.answer(first).is_some() || self.table.answer(second).is_some() {
            return Ok(());
        }
        if first == second {
            return Ok(());
        }
        let in_one_line = (first.given[0] == second.given[0]) != (first.given[1] == second.given[1]);
        let must_differ = first.place == second.place && in_one_line;
        let common = if must_differ { 0 } else { self.table.options(first) & self.table.options(second) };
        for query in [first, second] {
            self.table.forbid(
                query,
                !common,
                Rule::Equation { step, place: query.place },
                &self.slots[..MOST_SLOTS],
            );
            if common == 0 {
                return self.table.fill_last_option(query);
            }
            self.table.link(query);
        }
        Ok(())
    }
}
