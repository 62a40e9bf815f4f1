//! Sorts a small loop into the columns of the census.
//!
//! The checker would take too long on 10⁸ loops, so subloops are found with bit sets, and at
//! order 8 a product with a 5-cycle settles the group (Jordan). All else goes to the checker.

use super::Counts;
use super::generate::Square;
use crate::check::{self, GroupKind};
use crate::table::Table;

/// Counts one loop.
pub fn add(square: Square, counts: &mut Counts) {
    counts.loops += 1;
    if !is_unbreakable(square) {
        return;
    }
    let n = square.len();
    counts.unbreakable += 1;
    counts.commutative += u64::from((0..n).all(|i| (0..i).all(|j| square[i][j] == square[j][i])));
    match group(square) {
        GroupKind::Symmetric => counts.symmetric += 1,
        GroupKind::Alternating => counts.alternating += 1,
        _ => counts.other += 1,
    }
}

/// The loop as the checker takes it.
pub fn table(square: Square) -> Table {
    Table::from_fn(square.len(), |i, j| square[i][j].into())
}

fn is_unbreakable(square: Square) -> bool {
    let n = square.len();
    if n > 2 && (1..n).any(|x| square[x][x] == 0) {
        return false;
    }
    let members = |set: u32| (1..n).filter(move |&x| set >> x & 1 == 1);
    let mut generators = 0;
    (1..n).all(|x| {
        let mut set: u32 = 1 | 1 << x | 1 << square[x][x];
        while set & generators == 0 && 2 * set.count_ones() as usize <= n {
            let grown = members(set)
                .fold(set, |grown, a| members(set).fold(grown, |grown, b| grown | 1 << square[a][b]));
            if std::mem::replace(&mut set, grown) == grown {
                return false;
            }
        }
        generators |= 1 << x;
        true
    })
}

fn group(square: Square) -> GroupKind {
    let n = square.len();
    let has_five_cycle = |a: usize, b: usize| {
        let step = |x: u8| square[a][usize::from(square[b][usize::from(x)])];
        // A cycle of five of the eight points passes through one of the first four.
        (0..4).any(|x| step(x) != x && (0..5).fold(x, |y, _| step(y)) == x)
    };
    if n == 8 && (0..n).any(|a| (1..n).any(|b| has_five_cycle(a, b))) {
        let is_odd = |line: &dyn Fn(usize) -> u8| {
            (0..n).map(|x| (0..x).filter(|&w| line(w) > line(x)).count()).sum::<usize>() % 2 == 1
        };
        let any_odd = (1..n).any(|k| is_odd(&|x| square[k][x]) || is_odd(&|x| square[x][k]));
        return if any_odd { GroupKind::Symmetric } else { GroupKind::Alternating };
    }
    check::check(&table(square)).group().map_or(GroupKind::Other, |group| group.kind())
}
