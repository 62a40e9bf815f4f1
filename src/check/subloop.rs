//! The search for a proper nontrivial subloop, or a proper subquasigroup.
//!
//! A finite subset that is closed under the product is a subloop, and a proper one has at most
//! n/2 elements. So the loop is unbreakable when each element's closure outgrows n/2, or meets
//! an element that is already known to generate everything.

use crate::table::Table;

/// A proper closed subset, other than the identity alone if that is given.
pub(super) fn find(table: &Table, identity: Option<usize>) -> Option<Vec<usize>> {
    let n = table.order();
    let mut closure =
        Closure { table, generates: vec![false; n], inside: vec![false; n], members: Vec::new() };
    for x in (0..n).filter(|&x| Some(x) != identity) {
        if closure.close(identity, x).is_some() {
            closure.members.sort_unstable();
            return Some(closure.members);
        }
        closure.generates[x] = true;
    }
    None
}

struct Closure<'a> {
    table: &'a Table,
    generates: Vec<bool>,
    inside: Vec<bool>,
    members: Vec<usize>,
}

impl Closure<'_> {
    /// `None` as soon as the closure is known to be the whole loop.
    fn add(&mut self, x: usize) -> Option<()> {
        if !std::mem::replace(&mut self.inside[x], true) {
            self.members.push(x);
        }
        (!self.generates[x] && self.members.len() <= self.table.order() / 2).then_some(())
    }

    fn close(&mut self, identity: Option<usize>, x: usize) -> Option<()> {
        for member in self.members.drain(..) {
            self.inside[member] = false;
        }
        identity.into_iter().chain([x]).try_for_each(|member| self.add(member))?;
        // Powers of x come first: they reach k members with k products, where pairs may need k².
        let first = usize::from(identity.is_some());
        let (mut powered, mut paired) = (first, first);
        while paired < self.members.len() {
            while let Some(&a) = self.members.get(powered) {
                powered += 1;
                self.add(self.table.at(x, a))?;
            }
            let a = self.members[paired];
            paired += 1;
            for k in first..paired {
                let b = self.members[k];
                self.add(self.table.at(a, b))?;
                self.add(self.table.at(b, a))?;
            }
        }
        Some(())
    }
}
