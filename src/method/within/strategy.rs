//! Which parts of the tree are searched, and in what order.
//!
//! Invariant: a search returns `Continue` only after the whole tree, or a set of subtrees that
//! covers it up to symmetry, has ended. Everything else only finds loops sooner.

use std::ops::ControlFlow::{self, Break, Continue};

use super::automorphisms::Symmetry;
use super::backtrack::{Halt, Pruning, Subtree, Tree, Visit};
use super::classes::Classes;
use super::isotopy;
use crate::error::Result;
use crate::method::tuning;
use crate::permutation::Stabilisers;
use crate::system::watch::Watch;

/// Visits every loop.
pub fn all(
    group: &Stabilisers,
    pruning: Pruning,
    seed: u64,
    watch: &Watch,
    visit: Visit,
) -> Result<ControlFlow<()>> {
    let halt = Tree::new(group, pruning, seed, watch).run(&Subtree::default(), u64::MAX, visit)?;
    Ok(halt.map_break(|_| ()))
}

/// Visits at least one loop of each isomorphism class or its transpose, some more than once.
pub fn representatives(
    group: &Stabilisers,
    pruning: Pruning,
    seed: u64,
    watch: &Watch,
    visit: Visit,
) -> Result<ControlFlow<()>> {
    // Where loops are plentiful or the tree is tiny, a few blind tries save listing anything.
    let mut tree = Tree::new(group, pruning, seed, watch);
    for _ in 0..tuning::BLIND_TRIES {
        match tree.run(&Subtree::default(), tuning::FIRST_NODES, visit)? {
            Break(Halt::OutOfNodes) => {}
            done => return Ok(done.map_break(|_| ())),
        }
    }
    match Classes::of(group, watch)? {
        None => beside_automorphisms(group, pruning, seed, watch, visit),
        // Isotopy does not keep commutativity, which prunes far more.
        Some(classes) if isotopy::suits(group) && !pruning.commutative => {
            isotopy::search(group, &classes, watch, &mut |table| {
                isotopy::isotopes(&table, pruning, watch, visit)
            })
        }
        Some(classes) => by_classes(Tree::new(group, pruning, seed, watch), &classes, seed, watch, visit),
    }
}

/// The classes of the first row take turns, with a growing budget and a new random order each
/// round, so a barren one cannot hide a loop in the next.
pub(super) fn by_classes<'a>(
    mut tree: Tree<'a>,
    classes: &'a Classes<'a>,
    seed: u64,
    watch: &Watch,
    visit: Visit,
) -> Result<ControlFlow<()>> {
    let mut open = Vec::new();
    for (class, row) in classes.representatives.iter().enumerate() {
        open.push(Subtree { rows: vec![row.clone()], classes: Some((classes, class)), automorphism: None });
    }
    watch.stage("classes of the first row", open.len() as u64);
    let (mut budget, mut random) = (tuning::FIRST_NODES, fastrand::Rng::with_seed(seed));
    while !open.is_empty() {
        log::debug!("{} subtrees are open; each gets {budget} nodes", open.len());
        random.shuffle(&mut open);
        for subtree in std::mem::take(&mut open) {
            match tree.run(&subtree, budget, visit)? {
                Break(Halt::Enough) => return Ok(Break(())),
                Break(Halt::OutOfNodes) => open.push(subtree),
                Continue(()) => watch.advance(1),
            }
        }
        budget = budget.saturating_mul(4);
    }
    Ok(Continue(()))
}

/// For a group too large to list its classes. The whole tree takes turns with the far smaller ones
/// of the loops that have a given automorphism, whose isotopes are visited.
fn beside_automorphisms(
    group: &Stabilisers,
    pruning: Pruning,
    seed: u64,
    watch: &Watch,
    visit: Visit,
) -> Result<ControlFlow<()>> {
    let mut open = Symmetry::sample(group, watch)?;
    let mut whole = Tree::new(group, pruning, seed, watch);
    let (mut budget, mut random) = (tuning::FIRST_NODES, fastrand::Rng::with_seed(seed));
    loop {
        for symmetry in std::mem::take(&mut open) {
            log::debug!("{budget} nodes for the loops with an automorphism of order {}", symmetry.order);
            let subtree = Subtree { automorphism: Some(&symmetry.automorphism), ..Subtree::default() };
            // A loop with an involution may well have an isotope without one.
            let loose = Pruning { no_involution: pruning.no_involution && pruning.commutative, ..pruning };
            let mut tree = Tree::new(&symmetry.group, loose, random.u64(..), watch).interleaved();
            match tree.run(&subtree, budget, &mut |table| isotopy::isotopes(&table, pruning, watch, visit))? {
                Break(Halt::Enough) => return Ok(Break(())),
                Break(Halt::OutOfNodes) => open.push(symmetry),
                Continue(()) => {}
            }
        }
        match whole.run(&Subtree::default(), budget, visit)? {
            Break(Halt::OutOfNodes) => budget = budget.saturating_mul(4),
            done => return Ok(done.map_break(|_| ())),
        }
    }
}
