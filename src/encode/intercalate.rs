//! No intercalate: in two rows and two columns, the two diagonals do not both repeat a symbol.

use super::builder::{FALSE, TRUE};
use super::{Builder, Encoding};
use crate::error::Result;

/// About the number of clauses: n⁵ for an empty table.
pub fn estimate(encoding: &Encoding) -> u64 {
    let (cells, n) = (&encoding.layout.cells, encoding.layout.givens.order());
    let width = cells.len().div_ceil(n) as u64;
    encoding.variables.count() as u64 * width * width
}

/// Writes one clause for each rectangle that could be an intercalate.
pub fn forbid(encoding: &Encoding, cnf: &mut Builder) -> Result<()> {
    let n = encoding.layout.givens.order();
    // Where orbits share variables, many rectangles have the same clauses.
    let mut known = rustc_hash::FxHashMap::default();
    let mut equal = |first: &Options, second: &Options, cnf: &mut Builder| {
        let literal_of =
            |symbol| second.iter().find(|other| other.0 == symbol).map_or(FALSE, |other| other.1);
        let mut pairs: Vec<_> =
            first.iter().map(|&(symbol, literal)| [literal, literal_of(symbol)]).collect();
        pairs.sort_unstable();
        match encoding.layout.shared {
            Some(_) => *known.entry(pairs).or_insert_with_key(|pairs| agreement(pairs, cnf)),
            None => agreement(&pairs, cnf),
        }
    };
    let mut written = rustc_hash::FxHashSet::default();

    let (mut columns_with, mut partners) = (vec![Vec::new(); n], Vec::new());
    let table: Vec<_> =
        (0..n).map(|row| Vec::from_iter((0..n).map(|column| encoding.options(row, column)))).collect();
    for (a, upper) in table.iter().enumerate() {
        columns_with.iter_mut().for_each(Vec::clear);
        for (column, cell) in upper.iter().enumerate() {
            cell.iter().for_each(|&(symbol, _)| columns_with[symbol].push(column));
        }
        for lower in &table[a + 1..] {
            for left in 0..n {
                cnf.poll()?;
                partners.clear();
                partners.extend(lower[left].iter().flat_map(|&(symbol, _)| &columns_with[symbol]));
                partners.sort_unstable();
                partners.dedup();
                for &right in partners.iter().filter(|&&right: &&usize| right > left) {
                    if upper[left].iter().any(|one| lower[right].iter().any(|other| one.0 == other.0)) {
                        let clause = [
                            -equal(&upper[left], &lower[right], cnf),
                            -equal(&upper[right], &lower[left], cnf),
                        ];
                        if encoding.layout.shared.is_none() || written.insert(clause) {
                            cnf.add(&clause);
                        }
                    }
                }
            }
        }
    }
    Ok(())
}

/// The symbols that a cell may hold, each with its literal.
type Options = Vec<(usize, i32)>;

/// A literal for "two cells hold one symbol", from the literals of each symbol of the first in both.
fn agreement(pairs: &[[i32; 2]], cnf: &mut Builder) -> i32 {
    if let &[[TRUE, second]] = pairs { second } else { cnf.agreement(pairs.iter().copied()) }
}
