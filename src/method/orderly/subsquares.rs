//! Keeps subsquares out of a partial table, as each triple is filled.
//!
//! Invariant: both rules read only filled triples, so they treat the elements without a name alike.

use crate::method::propagate::journal::Rule;
use crate::method::propagate::partial::{DeadEnd, Partial};
use crate::method::propagate::query::{Query, Set, Triple, below, members, only, others};

/// Forbids the last triple of each intercalate that has this one and two more.
///
/// Any two triples of an intercalate agree at one place. So the two more are one that agrees with
/// this at some place, and one that does at the next.
pub fn forbid_intercalates(table: &mut Partial, triple: Triple) -> Result<(), DeadEnd> {
    for place in 0..3 {
        let [next, last] = others(place);
        let [here, at_next, at_last] = [place, next, last].map(|place| triple[usize::from(place)]);
        for other_next in members(below(table.order()) & !table.unmet(place, here, next) & !only(at_next)) {
            let other_last = table.answer(Query::new(last, [here, other_next])).expect("they have met");
            let Some(other_here) = table.answer(Query::new(place, [at_next, other_last])) else {
                continue;
            };
            let fourth = Query::new(place, [other_next, at_last]);
            let rule = || {
                let mut sets = [0; 3];
                for (place, a, b) in
                    [(place, here, other_here), (next, at_next, other_next), (last, at_last, other_last)]
                {
                    sets[usize::from(place)] = only(a) | only(b);
                }
                Rule::Block { rows: sets[0], columns: sets[1] }
            };
            match table.answer(fourth) {
                Some(answer) if answer == other_here => return Err(table.dead_end(rule(), &[])),
                Some(_) => {}
                None => table.forbid(fourth, only(other_here), rule(), &[]),
            }
        }
    }
    Ok(())
}

/// Fails if a triple lies in a proper subsquare that is filled in.
pub fn avoid_larger(table: &mut Partial, [row, column, _]: Triple) -> Result<(), DeadEnd> {
    let other_rows = below(table.order()) & !table.unmet(1, column, 0) & !only(row);
    let found =
        members(other_rows).find_map(|other| closure(table, [only(row) | only(other), only(column), 0]));
    found.map_or(Ok(()), |[rows, columns, _]| Err(table.dead_end(Rule::Block { rows, columns }, &[])))
}

/// The least subsquare with these rows, columns and symbols, unless it has an open cell or is too large.
fn closure(table: &Partial, mut sets: [Set; 3]) -> Option<[Set; 3]> {
    loop {
        let before = sets;
        for place in [2, 1, 0] {
            let [first, second] = others(place).map(|other| sets[usize::from(other)]);
            for a in members(first) {
                for b in members(second) {
                    sets[usize::from(place)] |= only(table.answer(Query::new(place, [a, b]))?);
                }
            }
            if 2 * sets[usize::from(place)].count_ones() > table.order().into() {
                return None;
            }
        }
        if sets == before {
            return Some(sets);
        }
    }
}
