//! The Latin property: each open cell takes exactly one candidate, and each line takes each of
//! its missing symbols exactly once.

use super::builder::{FALSE, exactly_one_size};
use super::{Builder, Encoding};
use crate::error::Result;

/// Writes the clauses for every cell and line.
pub fn encode(encoding: &Encoding, cnf: &mut Builder) -> Result<()> {
    for &cell in encoding.variables.owners() {
        cnf.poll()?;
        cnf.exactly_one(&encoding.candidates(cell).map(|(_, literal)| literal).collect::<Vec<_>>());
    }
    for line in &encoding.lines {
        cnf.poll()?;
        for &symbol in &line.symbols {
            let places = line.cells.iter().map(|&cell| encoding.literal(cell as usize, symbol));
            cnf.exactly_one(&places.filter(|&literal| literal != FALSE).collect::<Vec<_>>());
        }
    }
    Ok(())
}

/// The number of clauses, if each line's candidates were spread evenly over its symbols.
pub fn estimate(encoding: &Encoding) -> u64 {
    let size = |cell: usize| exactly_one_size(encoding.layout.cells[cell].symbols.len());
    let in_lines = encoding.lines.iter().flat_map(|line| &line.cells).map(|&cell| cell as usize);
    encoding.variables.owners().iter().copied().chain(in_lines).map(size).sum()
}
