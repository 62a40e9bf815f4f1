//! The path to a node of the search, and the ways in which a table can follow it.
//!
//! Elements get their names 0, 1, 2, … as the path meets them: as a new generator, or as the answer
//! to a query about named elements. A choice of generators is thus a *naming* of a table, and leads
//! it down one path. Of all its paths, only the first in the order of the search is kept.

use serde::{Deserialize, Serialize};

use crate::method::propagate::query::{LARGEST_ORDER, Query, Set, only};

/// One step of a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Decision {
    /// The named elements are closed, and any other one gets the next name.
    Generator,
    /// A query has this answer. If that is the next name, it stands for any element without one.
    Answer(Query, u8),
}

/// A generator on the path.
#[derive(Clone, Copy, Debug)]
pub struct Generator {
    /// The position of its decision.
    pub step: usize,
    pub name: u8,
}

/// The elements that have got the names so far.
#[derive(Clone, Copy, Debug)]
pub struct Naming {
    /// By name.
    pub elements: [u8; LARGEST_ORDER],
    pub named: u8,
    pub used: Set,
    /// Whether the branches of a node come in increasing order.
    rising: bool,
}

impl Naming {
    /// The first `named` elements keep their own names.
    pub fn identical(named: u8, rising: bool) -> Self {
        let mut naming = Self { elements: [0; _], named: 0, used: 0, rising };
        (0..named).for_each(|element| naming.push(element));
        naming
    }

    /// Gives the next name to an element.
    pub fn push(&mut self, element: u8) {
        self.elements[usize::from(self.named)] = element;
        self.named += 1;
        self.used |= only(element);
    }

    /// The elements that have a name, by name.
    pub fn images(&self) -> &[u8] {
        &self.elements[..usize::from(self.named)]
    }

    /// The elements that, as an answer, would be given this name.
    pub fn called(&self, name: u8) -> Set {
        if name == self.named { !self.used } else { only(self.elements[usize::from(name)]) }
    }

    /// The elements that, as an answer, would lead to an earlier branch than this name.
    pub fn before(&self, name: u8) -> Set {
        let less = self.elements[..usize::from(name)].iter().fold(0, |set, &element| set | only(element));
        if self.rising { less } else { !(less | self.called(name)) }
    }
}
