//! The symmetry of the search for a loop inside a group G.
//!
//! Relabelling by the stabiliser G₀ of the identity, and transposing, turn such a loop into
//! another with the same properties. They conjugate its translations. Take the translations by
//! the elements in the G₀-orbit of the second base point b, and number their conjugacy classes:
//! some equivalent loop has the lowest of its classes in row b, as that class's representative.

use rustc_hash::FxHashMap;

use super::Stabilisers;
use super::stabilisers::{Permutation, compose};

/// A group with this many elements is never listed.
const TOO_LARGE: u64 = 1_000_000;

pub struct Classes {
    /// For each class, its member that takes 0 to b. Large classes come first: they prune most.
    pub representatives: Vec<Permutation>,
    /// The class of each fixed-point-free element that takes 0 into the orbit of b.
    pub number: FxHashMap<Permutation, usize>,
}

impl Classes {
    /// `None` if the group is too large to list, or has no stabiliser to use.
    pub fn of(group: &Stabilisers) -> Option<Self> {
        let second = group.levels().get(1)?.base;
        group.order().filter(|&order| order < TOO_LARGE)?;
        let is_translation =
            |g: &Permutation| usize::from(g[0]) == second && (0..).zip(g).all(|(x, &y)| x != y);
        let mut number = FxHashMap::default();
        let mut classes = Vec::new();
        for first in group.elements().into_iter().filter(is_translation) {
            if number.contains_key(&first) {
                continue;
            }
            let before = number.len();
            number.insert(first.clone(), classes.len());
            let mut frontier = vec![first.clone()];
            while let Some(member) = frontier.pop() {
                for h in group.generators(1) {
                    let mut conjugate = member.clone();
                    h.iter().zip(compose(h, &member)).for_each(|(&x, y)| conjugate[usize::from(x)] = y);
                    if number.insert(conjugate.clone(), classes.len()).is_none() {
                        frontier.push(conjugate);
                    }
                }
            }
            classes.push((number.len() - before, classes.len(), first));
        }
        classes.sort_by_key(|&(size, found, _)| (std::cmp::Reverse(size), found));
        let mut rank = vec![0; classes.len()];
        classes.iter().enumerate().for_each(|(k, &(_, found, _))| rank[found] = k);
        number.values_mut().for_each(|class| *class = rank[*class]);
        Some(Self { representatives: classes.into_iter().map(|(_, _, first)| first).collect(), number })
    }
}
