//! Look-ahead: fills a few cells on trial, propagates the laws, and takes the cells back.
//!
//! It answers two questions that propagation alone cannot: whether a line can be completed at all, and how much
//! would follow from the inverse of an element.

use crate::method::propagate::journal::Rule;
use crate::method::propagate::meter::Meter;
use crate::method::propagate::partial::{DeadEnd, Partial};
use crate::method::propagate::plan::Plans;
use crate::method::propagate::query::{Query, below, members, others};
use crate::method::propagate::run::Propagation;
use crate::method::tuning;

/// The table to try things on.
pub struct Lookahead<'a> {
    pub plans: &'a Plans,
    pub table: &'a mut Partial,
    pub meter: &'a mut Meter,
}

impl Lookahead<'_> {
    /// Fails unless the row and the column of each named element can be completed, each by itself.
    /// The elements without a name can be swapped, so the first stands for all.
    ///
    /// This is how the search learns what Lagrange's theorem would tell it: where the laws make the
    /// cycles of a line equally long, a subloop of the wrong order fails here at once.
    pub fn complete_lines(&mut self, named: u8) -> Result<(), DeadEnd> {
        for (place, element) in (0..named).flat_map(|element| [(0, element), (1, element)]) {
            if !self.completes(place, element, named, &mut { tuning::PROBE_CHOICES }) {
                return Err(self.table.dead_end(Rule::Line { place, element }, &[]));
            }
        }
        Ok(())
    }

    /// The cell of a line to try next, if there is one, and the names that are then given out.
    pub fn next_cell(&self, place: u8, element: u8, named: u8) -> Option<(Query, u8)> {
        let open = self.table.unmet(place, element, 1 - place);
        // The latest name goes on with the cycle that is being built. Else a new cycle starts.
        let x = (open & below(named)).checked_ilog2().map_or(named, |latest| latest as u8);
        let cell = if place == 0 { Query::product(element, x) } else { Query::product(x, element) };
        (open & below(x + 1) != 0).then_some((cell, named.max(x + 1)))
    }

    fn completes(&mut self, place: u8, element: u8, named: u8, choices: &mut u32) -> bool {
        let Some((cell, named)) = self.next_cell(place, element, named).filter(|_| *choices > 0) else {
            return true;
        };
        *choices -= 1;
        let mark = self.table.mark();
        members(self.table.options(cell) & below(named + 1)).any(|symbol| {
            let completed = self.survives(cell.with(symbol))
                && self.completes(place, element, named.max(symbol + 1), choices);
            self.table.undo(mark);
            completed
        })
    }

    /// How many lines of an element its inverse ties to others: the row under the left inverse property, and
    /// the column too under the inverse property. The table has the identity's lines, and what follows from them.
    pub fn inverse_ties(&mut self) -> usize {
        let (n, mark) = (self.table.order(), self.table.mark());
        let links = |table: &Partial, place: u8| -> u32 {
            let [next, last] = others(place);
            let queries = (3..n).flat_map(|x| [Query::new(last, [1, x]), Query::new(next, [x, 1])]);
            queries.map(|query| u32::from(table.links.count(query))).sum()
        };
        let before = [0, 1, 2].map(|place| links(self.table, place));
        // Try 1*2 = e. Under an inverse property, that links nearly every cell of a line of 1 to one of a line of 2.
        let survives = n > 3 && self.survives([1, 2, 0]);
        let gains = [0, 1, 2].map(|place| links(self.table, place) - before[usize::from(place)]);
        self.table.undo(mark);
        let is_tied = |gain: &u32| gain + 3 >= n.into();
        if survives && is_tied(&gains.iter().sum()) {
            gains.into_iter().filter(is_tied).count().max(1)
        } else {
            0
        }
    }

    /// Fills a triple, and says whether the plans find no contradiction.
    pub fn survives(&mut self, triple: [u8; 3]) -> bool {
        let old = self.table.filled().len();
        self.table.fill(triple).is_ok()
            && Propagation::new(self.plans, self.table, self.meter).from(old).is_ok()
    }
}
