//! The three ways in which Latin squares count as the same, and the maps that show it.
//!
//! A square is a set of triples (row, column, symbol). An *isotopism* permutes each of the three
//! entries by a map of its own, and a *paratopism* also changes their places.

use crate::permutation::{divide, identity};
use crate::table::Table;

/// When two Latin squares are in one class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, clap::ValueEnum)]
#[non_exhaustive]
pub enum Equivalence {
    /// One map relabels the rows, the columns and the symbols.
    #[default]
    Isomorphism,
    /// Each of the three has a map of its own.
    Isotopy,
    /// The three may also change roles. The classes are the main classes.
    Paratopy,
}

/// The place in a triple from which each entry of the new triple is taken.
pub type Conjugate = [usize; 3];

/// The order is part of no stored format, but the square itself comes first.
const CONJUGATES: [Conjugate; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

impl Equivalence {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Isomorphism => "isomorphism",
            Self::Isotopy => "isotopy",
            Self::Paratopy => "paratopy",
        }
    }

    /// The conjugates of a square that are in its class by definition.
    pub(crate) fn conjugates(self) -> &'static [Conjugate] {
        if self == Self::Paratopy { &CONJUGATES } else { &CONJUGATES[..1] }
    }
}

/// A map of one Latin square onto another.
///
/// If the first has the symbol s in row r and column c, let `t = [rows[r], columns[c], symbols[s]]`.
/// The second then has the symbol `t[conjugate[2]]` in row `t[conjugate[0]]` and column `t[conjugate[1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paratopism {
    /// The image of each row of the first square.
    pub rows: Vec<usize>,
    /// The image of each of its columns.
    pub columns: Vec<usize>,
    /// The image of each of its symbols.
    pub symbols: Vec<usize>,
    /// Which of those become the rows, the columns and the symbols. An isotopism has `[0, 1, 2]`.
    pub conjugate: [usize; 3],
}

impl Paratopism {
    pub(super) fn isotopism([rows, columns, symbols]: [Vec<usize>; 3]) -> Self {
        Self { rows, columns, symbols, conjugate: CONJUGATES[0] }
    }

    /// The map that only changes the places in a triple.
    pub(crate) fn conjugation(order: usize, conjugate: Conjugate) -> Self {
        Self { conjugate, ..Self::isotopism(std::array::from_fn(|_| identity(order))) }
    }

    /// The map onto the principal isotope at the cell [a,b], in which (x·b)∘(a·y) = x·y. That is a
    /// loop, and its identity a·b changes names with 0.
    pub(crate) fn principal(table: &Table, a: usize, b: usize) -> Self {
        let n = table.order();
        let mut symbols: Vec<usize> = identity(n);
        symbols.swap(0, table.at(a, b));
        let rows = (0..n).map(|x| symbols[table.at(x, b)]).collect();
        let columns = (0..n).map(|y| symbols[table.at(a, y)]).collect();
        Self::isotopism([rows, columns, symbols])
    }

    pub(super) fn maps(&self) -> [&[usize]; 3] {
        [&self.rows, &self.columns, &self.symbols]
    }

    /// The image of a Latin square.
    pub(crate) fn apply(&self, table: &Table) -> Table {
        let (mut image, [i, j, k]) = (Table::empty(table.order()), self.conjugate);
        for (row, &x) in table.rows().zip(&self.rows) {
            for (&symbol, &y) in row.iter().zip(&self.columns) {
                let triple = [x, y, self.symbols[usize::from(symbol)]];
                image.set(triple[i], triple[j], triple[k] as u16);
            }
        }
        image
    }

    /// This map, followed by the inverse of the other.
    pub(super) fn then_undo(&self, other: &Self) -> Self {
        let (mut maps, mut conjugate) = (<[Vec<usize>; 3]>::default(), [0; 3]);
        for (own, others) in self.conjugate.into_iter().zip(other.conjugate) {
            maps[own] = divide(other.maps()[others], self.maps()[own]);
            conjugate[others] = own;
        }
        Self { conjugate, ..Self::isotopism(maps) }
    }

    /// For an isotopism: the same map, for a square of which it takes this conjugate.
    pub(super) fn after_conjugation(&self, conjugate: Conjugate) -> Self {
        let mut maps = <[Vec<usize>; 3]>::default();
        for (place, map) in conjugate.into_iter().zip(self.maps()) {
            maps[place] = map.to_vec();
        }
        Self { conjugate, ..Self::isotopism(maps) }
    }
}
