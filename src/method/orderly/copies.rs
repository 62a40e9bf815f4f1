//! Gives a class the labels of the task: once, or in every way that makes another table.
//!
//! Two orders of the elements give one table exactly if an automorphism turns one into the other.
//! Among those, just one has each generator before the rest of its orbit in [`Symmetry::orbits`].
//!
//! [`Symmetry::orbits`]: super::minimality::Symmetry::orbits

use std::ops::ControlFlow::{self, Continue};

use super::partial::{Set, below, members, only};
use super::theory::Theory;
use super::unit::Class;
use crate::error::Result;
use crate::table::Table;

/// Receives each table of a class.
pub type Visit<'a> = &'a mut dyn FnMut(Table) -> Result<ControlFlow<()>>;

/// Where the elements go in the tables that are sent out.
pub struct Labelling {
    /// The position of the first element, the second, and so on.
    positions: Vec<usize>,
    unmoved: usize,
}

impl Labelling {
    /// Puts the identity where the task has it. A seed shuffles the other elements.
    pub fn new(theory: &Theory, seed: Option<u64>) -> Self {
        let mut positions: Vec<_> = (0..usize::from(theory.order)).collect();
        positions.swap(0, theory.fixed_identity.unwrap_or(0));
        if let Some(seed) = seed {
            fastrand::Rng::with_seed(seed).shuffle(&mut positions[theory.unmoved()..]);
        }
        Self { positions, unmoved: theory.unmoved() }
    }

    /// The first table of a class.
    pub fn first(&self, class: &Class) -> Table {
        self.table(class, 0..self.positions.len() as u8)
    }

    /// Visits each table of a class but the first.
    pub fn others(&self, class: &Class, visit: Visit) -> Result<ControlFlow<()>> {
        self.extend(class, &mut (0..self.unmoved as u8).collect(), visit)
    }

    fn extend(&self, class: &Class, order: &mut Vec<u8>, visit: Visit) -> Result<ControlFlow<()>> {
        let left =
            order.iter().fold(below(self.positions.len() as u8), |left, &element| left ^ only(element));
        if left == 0 && !order.is_sorted() {
            return visit(self.table(class, order.iter().copied()));
        }
        let mut must_wait: Set = 0;
        for &orbit in &class.symmetry.orbits {
            let generator = only(orbit.trailing_zeros() as u8);
            if left & generator != 0 {
                must_wait |= orbit ^ generator;
            }
        }
        for element in members(left & !must_wait) {
            order.push(element);
            let flow = self.extend(class, order, visit)?;
            order.pop();
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }

    fn table(&self, class: &Class, order: impl Iterator<Item = u8>) -> Table {
        let mut position = vec![0; self.positions.len()];
        order.zip(&self.positions).for_each(|(element, &place)| position[usize::from(element)] = place);
        let mut table = Table::empty(position.len());
        for (row, &i) in class.table.rows().zip(&position) {
            for (&symbol, &j) in row.iter().zip(&position) {
                table.set(i, j, position[usize::from(symbol)] as u16);
            }
        }
        table
    }
}
