//! Chooses the cell that a node asks for.
//!
//! Any choice gives the right classes, so this is a heuristic. It starts from the usual one of constraint solvers,
//! the cell with the fewest symbols left, and weighs three more things:
//!
//! - the number of open cells that are known to equal this one, its *links*, since one answer fills them all;
//! - how well filled the other lines are in which the laws look up the cell's two elements, its *promise*, since
//!   a law can only conclude something from cells that are filled;
//! - how early the two elements got their names, since a search that stays among few elements meets its
//!   contradictions sooner.
//!
//! The cost of a query is a weighted sum of the logarithms of these, and the cheapest query is asked.
//!
//! Invariant: the choice is the same on every machine, as shards need. So it uses no function of the
//! system's mathematical library.

use crate::method::propagate::clause::IDENTITY;
use crate::method::propagate::partial::Partial;
use crate::method::propagate::plan::Plans;
use crate::method::propagate::query::{LARGEST_ORDER, Query, below, members, others};
use crate::method::tuning;

/// A number for each place and element.
type ByLine<T> = [[T; LARGEST_ORDER]; 3];

/// What the choice knows of a theory.
pub struct Chooser {
    /// How the laws use an element that stands as a row, a column or a symbol of some triple. Each entry says how
    /// often it then stands as a row, a column and a symbol in the law's other triples, and how many such uses there are.
    uses: [Vec<([u8; 3], f32)>; 3],
    loops: bool,
    /// What it costs that the two elements of a query have late names.
    lateness: Box<[[i32; LARGEST_ORDER]]>,
    /// How many lines an inverse ties to others. With more, inverses are asked sooner.
    pub inverse_ties: usize,
}

/// Up to a constant, about 256 times the binary logarithm.
fn log(x: f32) -> i32 {
    // The bits of a float start with its exponent, and the next eight interpolate between the powers of 2.
    (x.to_bits() >> 15) as i32
}

impl Chooser {
    /// For these plans.
    pub fn new(plans: &Plans, loops: bool) -> Self {
        let mut uses: [Vec<([u8; 3], f32)>; 3] = Default::default();
        for atoms in plans.clauses.iter().map(|(clause, _)| &clause.atoms) {
            for atom in atoms.iter().filter(|atom| !atom.contains(&IDENTITY)) {
                for (place, uses) in uses.iter_mut().enumerate() {
                    let count =
                        |at: usize| atoms.iter().filter(|other| other[at] == atom[place]).count() as u8;
                    let mut counts = [0, 1, 2].map(count);
                    counts[place] -= 1;
                    match uses.iter_mut().find(|(known, _)| *known == counts) {
                        Some((_, slots)) => *slots += 1.0,
                        None => uses.push((counts, 1.0)),
                    }
                }
            }
        }
        // The last term breaks ties.
        let cost =
            |a: usize, b: usize| tuning::LATENESS_WEIGHT * log((a + b + 1) as f32 + a.min(b) as f32 / 64.0);
        let lateness = (0..LARGEST_ORDER).map(|a| std::array::from_fn(|b| cost(a, b))).collect();
        Self { uses, loops, lateness, inverse_ties: 0 }
    }

    /// The open query about named elements that costs least. Once all have names, it is one with links,
    /// if there is any.
    pub fn best(&self, table: &Partial, named: u8) -> Option<Query> {
        let promises = self.promises(table, named);
        let linked = if named == table.order() { self.best_of(table, named, &promises, true) } else { None };
        linked.or_else(|| self.best_of(table, named, &promises, false))
    }

    /// The logarithm of the number of ways to look an element up in the other atoms, by filled triples.
    fn promises(&self, table: &Partial, named: u8) -> ByLine<i32> {
        let (mut promises, size) = ([[0; _]; _], usize::from(named));
        if self.uses[0].is_empty() {
            return promises;
        }
        let mut filled: ByLine<f32> = [[0.0; _]; _];
        for (place, filled) in (0..3).zip(&mut filled) {
            for (a, filled) in (0..named).zip(filled.iter_mut()) {
                let open = table.unmet(place, a, others(place)[0]).count_ones();
                *filled = (u32::from(table.order()) - open) as f32;
            }
            // The identity's lines are full from the start, which says nothing.
            if self.loops {
                filled[0] = tuning::IDENTITY_FILL * filled[1..size].iter().copied().fold(1.0, f32::max);
            }
        }
        for (uses, promises) in self.uses.iter().zip(&mut promises) {
            let mut sums = [1.0; LARGEST_ORDER];
            for &(counts, slots) in uses {
                let mut ways = [slots; LARGEST_ORDER];
                for (filled, count) in filled.iter().zip(counts) {
                    for _ in 0..count {
                        ways[..size].iter_mut().zip(filled).for_each(|(ways, filled)| *ways *= filled);
                    }
                }
                sums[..size].iter_mut().zip(ways).for_each(|(sum, ways)| *sum += ways);
            }
            promises[..size].iter_mut().zip(sums).for_each(|(promise, sum)| *promise = log(sum));
        }
        promises
    }

    fn best_of(
        &self,
        table: &Partial,
        named: u8,
        promises: &ByLine<i32>,
        only_linked: bool,
    ) -> Option<Query> {
        let (mut best, mut least, bonus) = (None, i32::MAX, tuning::INVERSE_BONUS[self.inverse_ties.min(2)]);
        for place in [2, 1, 0] {
            let [first, second] = others(place);
            let promise = |place: u8, element: u8| promises[usize::from(place)][usize::from(element)];
            for a in 0..named {
                let wanted = if only_linked { table.links.partners(place, a) } else { below(named) };
                let lateness = &self.lateness[usize::from(a)];
                for b in members(table.unmet(first, a, second) & wanted) {
                    let query = Query::new(place, [a, b]);
                    let unbranched = lateness[usize::from(b)]
                        - 100 * log(f32::from(table.links.count(query) + 1))
                        - tuning::PROMISE_WEIGHT * (promise(first, a) + promise(second, b))
                        - if a == 0 || b == 0 { bonus } else { 0 };
                    // Counting the branches is the dear part, and is skipped if even one branch would cost too much.
                    if unbranched + 100 * log(1.0) < least {
                        let branches = (table.options(query) & below(named + 1)).count_ones() as f32;
                        let cost = unbranched + 100 * log(branches);
                        if cost < least {
                            (best, least) = (Some(query), cost);
                        }
                    }
                }
            }
        }
        best
    }
}
