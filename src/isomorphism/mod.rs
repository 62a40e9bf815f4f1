//! The canonical form of a Latin square, and the order of its automorphism group.
//!
//! Invariant: the form is a stored format. `docs/isomorphism.md` defines it as the table of the
//! naming with the greatest record. [`colours`] and [`record`] carry out that definition, and a change
//! to either needs a new [`VERSION`]. [`search`] and [`orbits`] only save time.

mod colours;
#[cfg(test)]
pub mod examples;
#[cfg(test)]
mod oracles;
mod orbits;
mod record;
mod search;
mod structure;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

pub use structure::{Structure, counterexample_to, structure};

use crate::check;
use crate::error::{Error, Result};
use crate::permutation::inverse;
use crate::system::watch::Watch;
use crate::table::Table;

/// The version of the canonical form.
pub const VERSION: u32 = 1;

/// What the search for the canonical form finds out.
#[derive(Clone, Debug)]
pub struct Canonical {
    /// Equal exactly for isomorphic tables. A loop has its identity at 0.
    pub table: Table,
    /// An isomorphism onto `table`: the element x becomes `labelling[x]`.
    pub labelling: Vec<usize>,
    /// The order of the automorphism group.
    pub automorphisms: BigUint,
}

/// The canonical form of a Latin square. The checker has confirmed the labelling.
pub fn canonical(table: &Table, watch: &Watch) -> Result<Canonical> {
    if !check::is_latin(table) {
        return Err(Error::Input("only a Latin square has a canonical form".into()));
    }
    let best = search::best_naming(table, watch)?;
    let labelling = inverse(&best.elements);
    let mut cells = Vec::with_capacity(table.order() * table.order());
    for &x in &best.elements {
        let row = table.row(x);
        cells.extend(best.elements.iter().map(|&y| labelling[usize::from(row[y])] as u16));
    }
    let form = Table::from_cells(table.order(), cells);
    confirm(table, &form, &labelling)?;
    Ok(Canonical { table: form, labelling, automorphisms: best.automorphisms })
}

/// An isomorphism between two Latin squares, which the checker has confirmed, if there is one.
pub fn isomorphism(from: &Table, to: &Table, watch: &Watch) -> Result<Option<Vec<usize>>> {
    let (first, second) = (canonical(from, watch)?, canonical(to, watch)?);
    if first.table != second.table {
        return Ok(None);
    }
    let back = inverse(&second.labelling);
    let map: Vec<usize> = first.labelling.iter().map(|&name| back[name]).collect();
    confirm(from, to, &map)?;
    Ok(Some(map))
}

fn confirm(from: &Table, to: &Table, map: &[usize]) -> Result<()> {
    if check::isomorphism::is_isomorphism(from, to, map) {
        Ok(())
    } else {
        Err(Error::Solver("the checker rejected an isomorphism; this is a fault in loopsat".into()))
    }
}
