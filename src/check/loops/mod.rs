//! The subloops, quotients and direct factors of a loop, each from its definition.
//!
//! | File | Job |
//! |---|---|
//! | [`quotient`] | Congruences, and the largest quotient that is a group |
//! | [`subloops`] | All subloops, and which are normal |
//! | [`factors`] | The decomposition into a direct product |
//! | [`maps`] | Whether a given loop is a subloop or a quotient |
//!
//! A set of elements is a list in increasing order.

pub mod factors;
pub mod maps;
pub mod quotient;
pub mod subloops;

use crate::table::Table;

/// Is called now and then, and stops the work by an error.
pub type Poll<'a, E> = &'a dyn Fn() -> Result<(), E>;

/// A Latin square with an identity.
#[derive(Clone, Copy)]
pub struct Loop<'a> {
    pub table: &'a Table,
    pub identity: usize,
}

impl<'a> Loop<'a> {
    /// `None` if a Latin square has no identity.
    pub fn of(table: &'a Table) -> Option<Self> {
        let is_neutral = |&e: &usize| (0..table.order()).all(|x| table.at(e, x) == x && table.at(x, e) == x);
        (0..table.order()).find(is_neutral).map(|identity| Self { table, identity })
    }

    /// e, x, x*x, x*(x*x) and so on, until e would come again.
    fn powers(self, x: usize) -> Vec<usize> {
        let next = |&power: &usize| Some(self.table.at(x, power)).filter(|&next| next != self.identity);
        std::iter::successors(Some(self.identity), next).collect()
    }

    /// A nontrivial subloop that is a group. If there is any, there is a cyclic one.
    pub fn subgroup(self) -> Option<Vec<usize>> {
        let is_cyclic = |powers: &Vec<usize>| {
            let k = powers.len();
            k > 1
                && (0..k).all(|i| (0..k).all(|j| self.table.at(powers[i], powers[j]) == powers[(i + j) % k]))
        };
        let mut group = (0..self.table.order()).map(|x| self.powers(x)).find(is_cyclic)?;
        group.sort_unstable();
        Some(group)
    }

    /// A proper nontrivial subloop.
    pub fn proper_subloop(self) -> Option<Vec<usize>> {
        super::subloop::find(self.table, Some(self.identity))
    }
}

/// The least closed set that has a closed one and some more elements. A proper one has at most half of all. So it is
/// `None`, for all, once it has more, or has an element that `is_enough`.
pub fn generated(table: &Table, closed: &[usize], more: &[usize], is_enough: &[bool]) -> Option<Vec<usize>> {
    let (mut members, mut inside) = ([closed, more].concat(), vec![false; table.order()]);
    members.iter().for_each(|&x| inside[x] = true);
    let mut paired = closed.len();
    while let Some(&a) = members.get(paired) {
        paired += 1;
        for k in 0..paired {
            for product in [table.at(a, members[k]), table.at(members[k], a)] {
                if !std::mem::replace(&mut inside[product], true) {
                    members.push(product);
                    if 2 * members.len() > table.order() || is_enough.get(product) == Some(&true) {
                        return None;
                    }
                }
            }
        }
    }
    members.sort_unstable();
    Some(members)
}

/// The table of a closed set, in which each member has its place in the set. `None` unless it is closed.
pub fn restricted(table: &Table, members: &[usize]) -> Option<Table> {
    let mut place = vec![None; table.order()];
    members.iter().enumerate().for_each(|(k, &x)| place[x] = Some(k as u16));
    let products = members.iter().flat_map(|&a| members.iter().map(move |&b| table.at(a, b)));
    Some(Table::from_cells(members.len(), products.map(|product| place[product]).collect::<Option<_>>()?))
}
