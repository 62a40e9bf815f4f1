//! `--orthogonal-to`: among the cells in which a mate has one symbol, the table has each symbol once.

use super::builder::{FALSE, exactly_one_size};
use super::{Builder, Encoding};
use crate::error::Result;

/// Writes the clauses for each mate.
pub fn encode(encoding: &Encoding, cnf: &mut Builder) -> Result<()> {
    for mate in &encoding.task.rules.mates {
        let mut cells = vec![Vec::new(); mate.order()];
        mate.positions().for_each(|(i, j)| cells[mate.at(i, j)].push((i, j)));
        for (cells, symbol) in itertools::iproduct!(&cells, 0..mate.order()) {
            cnf.poll()?;
            let places = cells.iter().map(|&(i, j)| encoding.holds(i, j, symbol));
            cnf.exactly_one(&places.filter(|&literal| literal != FALSE).collect::<Vec<_>>());
        }
    }
    Ok(())
}

/// Their number, at most.
pub fn estimate(encoding: &Encoding) -> u64 {
    let n = encoding.layout.givens.order();
    (encoding.task.rules.mates.len() * n * n) as u64 * exactly_one_size(n)
}
