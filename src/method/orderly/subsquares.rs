//! Keeps subsquares out of a partial table, as each triple is filled.
//!
//! Invariant: both rules read only filled triples, so they treat the elements without a name alike.

use super::partial::{DeadEnd, Partial, Query, Set, Triple, below, members, only, others};

/// Forbids the last triple of each intercalate that has this one and two more.
///
/// Any two triples of an intercalate agree at one place. So the two more are one that agrees with
/// this at some place, and one that does at the next.
pub fn forbid_intercalates(table: &mut Partial, triple: Triple) -> Result<(), DeadEnd> {
    for place in 0..3 {
        let [next, last] = others(place);
        let [here, at_next, at_last] = [place, next, last].map(|place| triple[usize::from(place)]);
        for other_next in members(below(table.order()) & !table.unmet(place, here, next) & !only(at_next)) {
            let other_last =
                table.answer(Query { place: last, given: [here, other_next] }).expect("they have met");
            let Some(other_here) = table.answer(Query { place, given: [at_next, other_last] }) else {
                continue;
            };
            let fourth = Query { place, given: [other_next, at_last] };
            match table.answer(fourth) {
                Some(answer) if answer == other_here => return Err(DeadEnd),
                Some(_) => {}
                None => table.forbid(fourth, only(other_here)),
            }
        }
    }
    Ok(())
}

/// Whether a triple lies in a proper subsquare that is filled in.
pub fn is_in_a_subsquare(table: &Partial, [row, column, _]: Triple) -> bool {
    let other_rows = below(table.order()) & !table.unmet(1, column, 0) & !only(row);
    members(other_rows).any(|other| closes(table, [only(row) | only(other), only(column), 0]).is_some())
}

/// `None` if the least subsquare with these rows, columns and symbols has an open cell or is too large.
fn closes(table: &Partial, mut sets: [Set; 3]) -> Option<()> {
    loop {
        let before = sets;
        for place in [2, 1, 0] {
            let [first, second] = others(place).map(|other| sets[usize::from(other)]);
            for a in members(first) {
                for b in members(second) {
                    sets[usize::from(place)] |= only(table.answer(Query { place, given: [a, b] })?);
                }
            }
            if 2 * sets[usize::from(place)].count_ones() > table.order().into() {
                return None;
            }
        }
        if sets == before {
            return Some(());
        }
    }
}
