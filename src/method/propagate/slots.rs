//! The queries and lines of a plan, which name slots in place of elements.

use super::query::{Line, Query, Triple};

/// The element in each slot. Slot 0 holds the identity, 0. No slot's number needs a bounds check.
pub type Values = [u8; 256];

/// A query about the elements in two slots.
#[derive(Clone, Copy, Debug)]
pub struct SlotQuery {
    /// The same about 0 and 0.
    first: Query,
    slots: [u8; 2],
}

impl SlotQuery {
    /// Asks for the slot of an atom at one place.
    pub fn of(atom: Triple, place: u8) -> Self {
        Self { first: Query::new(place, [0, 0]), slots: Query::of(atom, place).given() }
    }

    /// The query about the slots themselves.
    pub fn slots(&self) -> Query {
        self.first.about(self.slots)
    }

    /// The query about their values.
    pub fn at(&self, values: &Values) -> Query {
        self.first.about([values[usize::from(self.slots[0])], values[usize::from(self.slots[1])]])
    }
}

/// A line of the element in a slot.
#[derive(Clone, Copy, Debug)]
pub struct SlotLine {
    /// The same for 0.
    first: Line,
    slot: u8,
}

impl SlotLine {
    /// The line of the slot that an atom has at one place, towards an other.
    pub fn of(atom: Triple, place: u8, other: u8) -> Self {
        Self { first: Line::new(place, 0, other), slot: atom[usize::from(place)] }
    }

    /// The line of the slot's value.
    pub fn at(&self, values: &Values) -> Line {
        self.first.of(values[usize::from(self.slot)])
    }
}
