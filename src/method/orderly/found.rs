//! The way of a class from a leaf of the tree: the certifier sees it, and it is counted or kept.

use std::ops::ControlFlow;

use super::copies::Labelling;
use super::unit::{Class, Unit};
use crate::certify::{Certifier, Solution};
use crate::error::Result;
use crate::method::checkpoint::Checkpoint;
use crate::system::watch::Watch;
use crate::table::Object;

/// Some classes that the certifier has accepted.
#[derive(Default)]
pub struct Found {
    /// The order of each one's automorphism group.
    pub automorphisms: Vec<u64>,
    /// Each with its first table. A count keeps none.
    pub classes: Vec<(Class, Solution)>,
}

impl Found {
    /// Adds them to a checkpoint.
    pub fn record(&self, checkpoint: &mut Checkpoint<Unit>) -> Result<()> {
        let tables = self.classes.iter().map(|(class, _)| (&class.table, &class.symmetry.orbits[..]));
        checkpoint.record(self.automorphisms.iter().copied(), tables)
    }
}

/// Decides on the classes of one task.
pub struct ClassFilter<'a> {
    pub certifier: &'a Certifier<'a>,
    pub labelling: Labelling,
    /// Whether the classes are kept, and not only counted.
    pub lists: bool,
}

impl ClassFilter<'_> {
    /// Adds a class if the certifier accepts it, and says whether it does.
    pub fn admit(&self, class: Class, found: &mut Found, watch: &Watch) -> Result<bool> {
        watch.poll()?;
        let verdict = self.certifier.certify_with(Object::Table(self.labelling.first(&class)), &[], watch)?;
        let Ok(solution) = verdict else { return Ok(false) };
        found.automorphisms.push(class.symmetry.order());
        if self.lists {
            found.classes.push((class, solution));
        }
        Ok(true)
    }

    /// Those of some classes that the certifier accepts.
    pub fn sift(&self, classes: impl IntoIterator<Item = Class>, watch: &Watch) -> Result<Found> {
        let mut found = Found::default();
        classes.into_iter().try_for_each(|class| self.admit(class, &mut found, watch).map(drop))?;
        Ok(found)
    }
}

/// Receives the classes of one unit, and the work that it took.
pub type Deliver<'a> = &'a mut dyn FnMut(Found, u64) -> Result<ControlFlow<()>>;
