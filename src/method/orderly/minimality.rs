//! The minimality test, which keeps one table of each class, and finds its automorphisms on the way.
//!
//! The search has reached a full table, or a full subquasigroup, by one choice of generators. Any other choice
//! gives the elements other names, and so leads along another path of the tree. The table is kept only if none
//! of those paths comes earlier. A choice that leads along the very same path is an automorphism.
//!
//! As in nauty (McKay, *Practical graph isomorphism*, 1981), the generators are varied from the last to the first,
//! and a generator is skipped if the automorphisms found so far take it to one that has been tried. So Z2⁶ takes
//! a few dozen choices, and not its 2 × 10¹⁰.

use super::naming::{Decision, Generator, Naming};
use crate::method::propagate::journal::Rule;
use crate::method::propagate::meter::Meter;
use crate::method::propagate::partial::{DeadEnd, Partial};
use crate::method::propagate::query::{Query, Set, below, members, only};

/// The automorphism group, as the orbit of each generator under the stabiliser of those before it.
/// A generator is the least element of its orbit, and orbits of one element are left out.
#[derive(Clone, Debug, Default)]
pub struct Automorphisms {
    pub orbits: Vec<Set>,
}

impl Automorphisms {
    /// The order of the group. Each generator at least doubles the table, so it is below 64⁷.
    pub fn order(&self) -> u64 {
        self.orbits.iter().map(|orbit| u64::from(orbit.count_ones())).product()
    }
}

/// The test of one table, whose first `size` elements are closed and have all their products.
pub struct MinimalityTest<'a> {
    table: &'a mut Partial,
    path: &'a [Decision],
    size: u8,
    meter: &'a mut Meter,
    automorphisms: Vec<Naming>,
}

impl<'a> MinimalityTest<'a> {
    /// Prepares the test.
    pub fn new(table: &'a mut Partial, path: &'a [Decision], size: u8, meter: &'a mut Meter) -> Self {
        Self { table, path, size, meter, automorphisms: Vec::new() }
    }

    /// The automorphisms, unless some naming comes earlier.
    pub fn run(mut self, generators: &[Generator], rising: bool) -> Result<Automorphisms, DeadEnd> {
        let mut symmetry = Automorphisms::default();
        for &Generator { step, name: own } in generators.iter().rev() {
            let (start, mut tried) = (Naming::identical(own, rising), only(own));
            for generator in own + 1..self.size {
                if tried & only(generator) == 0 {
                    self.follow(start, generator, step)?;
                    tried = self.orbits(tried | only(generator), start.used);
                }
            }
            let orbit = self.orbits(only(own), start.used);
            if orbit != only(own) {
                symmetry.orbits.push(orbit);
            }
        }
        Ok(symmetry)
    }

    /// The images of a set under those known automorphisms that move no element of `fixed`.
    fn orbits(&self, mut set: Set, fixed: Set) -> Set {
        let mut fresh = set;
        while fresh != 0 {
            let mut images = 0;
            for Naming { elements, .. } in &self.automorphisms {
                if members(fixed).all(|x| elements[usize::from(x)] == x) {
                    images = members(fresh).fold(images, |images, x| images | only(elements[usize::from(x)]));
                }
            }
            fresh = images & !set;
            set |= images;
        }
        set
    }

    /// Takes a generator at this step, and goes on in every way, until one is an automorphism.
    fn follow(&mut self, mut naming: Naming, generator: u8, step: usize) -> Result<bool, DeadEnd> {
        self.meter.spend(16)?;
        naming.push(generator);
        for (step, &decision) in self.path.iter().enumerate().skip(step + 1) {
            let Decision::Answer(query, name) = decision else { return self.branch(naming, step) };
            let answer = self.table.answer(query.mapped(&naming.elements)).expect("the table is closed");
            // The paths part here. If the other is the later one, it is of no interest. If not, this table is a copy.
            if only(answer) & naming.called(name) == 0 {
                if only(answer) & naming.before(name) == 0 {
                    return Ok(false);
                }
                return Err(self.table.dead_end(Rule::Naming { step }, naming.images()));
            }
            if name == naming.named {
                naming.push(answer);
            }
        }
        // The path forced all other cells, given that no naming comes earlier. So if this naming
        // gives another table, some naming does come earlier. A certificate has to show that one.
        if !self.is_automorphism(&naming) {
            return if self.table.journal().is_some() { Ok(false) } else { Err(DeadEnd) };
        }
        self.automorphisms.push(naming);
        Ok(true)
    }

    fn branch(&mut self, naming: Naming, step: usize) -> Result<bool, DeadEnd> {
        let mut tried = 0;
        for generator in members(below(self.size) & !naming.used) {
            if tried & only(generator) == 0 {
                if self.follow(naming, generator, step)? {
                    return Ok(true);
                }
                tried |= self.orbits(only(generator), naming.used);
            }
        }
        Ok(false)
    }

    fn is_automorphism(&self, naming: &Naming) -> bool {
        let keeps = |query: Query| {
            let image = self.table.answer(query).map(|product| naming.elements[usize::from(product)]);
            image == self.table.answer(query.mapped(&naming.elements))
        };
        (0..self.size).all(|a| (0..self.size).all(|b| keeps(Query::product(a, b))))
    }
}
