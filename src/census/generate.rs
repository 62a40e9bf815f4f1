//! Visits one loop of each isomorphism class, with no table of those seen.
//!
//! A loop's *canonical* table has, as row 1, the standard form of the first type among its rows,
//! and is the least such table. The search builds every table whose row 1 is like that, and keeps
//! those that no relabelling makes smaller.

use super::LARGEST_ORDER;
use super::rows::{self, IDENTITY, Permutation, Row, Type};
use crate::method::cover::rows::{Block, Covers};

/// The rows of a loop.
pub type Square<'a> = &'a [Permutation];

/// The search for one order, cut into units of work.
pub struct Generator {
    n: usize,
    /// Each type, with the rows that fit under rows 0 and 1 and have no earlier type, by their first symbols.
    types: Vec<(Type, Vec<Row>)>,
    /// A type, and a candidate for row 2. A checkpoint has their numbers.
    units: Vec<(usize, usize)>,
}

/// A row's cells, and its place among the candidates. The search copies these often, so they are small.
#[derive(Clone, Copy)]
struct Candidate(u64, u32);

impl Block for Candidate {
    fn fits(&self, other: &Self) -> bool {
        self.0 & other.0 == 0
    }

    fn heads(&self) -> u16 {
        (self.0 as u8).into()
    }
}

/// A full table, whose row 1 is the standard form of a type.
struct Leaf<'a> {
    n: usize,
    kind: &'a Type,
    chosen: [&'a Row; LARGEST_ORDER],
    table: [Permutation; LARGEST_ORDER],
}

impl Generator {
    /// Prepares the search for order n.
    pub fn new(n: usize) -> Self {
        let (rows, types) = rows::all(n);
        let with_candidates = |kind: Type| {
            let fits = |row: &&Row| row.rank >= kind.standard.rank && row.cells & kind.standard.cells == 0;
            let candidates: Vec<Row> = rows.iter().filter(fits).copied().collect();
            (kind, candidates)
        };
        let types: Vec<_> = types.into_iter().map(with_candidates).collect();
        let seconds = |(t, (_, rows)): (usize, &(Type, Vec<Row>))| {
            (0..rows.partition_point(|row| row.images[0] == 2)).map(move |k| (t, k))
        };
        Self { n, units: types.iter().enumerate().flat_map(seconds).collect(), types }
    }

    /// The number of units of work. Below order 3 there is no row 2 to choose, and one unit.
    pub fn units(&self) -> usize {
        self.units.len().max(1)
    }

    /// Passes each canonical table of a unit to `found`.
    pub fn visit(&self, unit: usize, found: &mut impl FnMut(Square)) {
        let (n, mut table) = (self.n, [IDENTITY; LARGEST_ORDER]);
        let Some(&(t, second)) = self.units.get(unit) else {
            self.types.iter().for_each(|(kind, _)| table[1] = kind.standard.images);
            return found(&table[..n]);
        };
        let (kind, rows) = &self.types[t];
        table[1] = kind.standard.images;
        let mut leaf = Leaf { n, kind, chosen: [&kind.standard; LARGEST_ORDER], table };
        let candidates: Vec<_> = rows.iter().zip(0..).map(|(row, k)| Candidate(row.cells, k)).collect();
        let mut covers = Covers::new(|cover: &[Candidate]| {
            for (i, &Candidate(_, k)) in (2..).zip(cover) {
                (leaf.chosen[i], leaf.table[i]) = (&rows[k as usize], rows[k as usize].images);
            }
            if leaf.is_canonical() {
                found(&leaf.table[..n]);
            }
        });
        // Rows 0 and 1 have the heads 0 and 1.
        covers.cover_with(&candidates[second], &candidates, (1 << n) - 4);
    }
}

impl Leaf<'_> {
    /// Whether no other row of the same type, made row 1 in any way, gives a smaller table.
    fn is_canonical(&self) -> bool {
        let alike = (1..self.n).filter(|&i| self.chosen[i].rank == self.kind.standard.rank);
        alike.into_iter().all(|i| {
            // The first symmetry is the identity, which on row 1 gives this very table.
            let mut symmetries = self.kind.symmetries.iter().skip(usize::from(i == 1));
            let order = &self.chosen[i].standard_order;
            symmetries.all(|symmetry| {
                !self.is_smaller(std::array::from_fn(|x| order[usize::from(symmetry[x]) % LARGEST_ORDER]))
            })
        })
    }

    /// Whether the table is smaller once `old[x]` is called x.
    fn is_smaller(&self, old: Permutation) -> bool {
        let mut new = IDENTITY;
        (0..).zip(old).for_each(|(x, was)| new[usize::from(was)] = x);
        for i in 2..self.n {
            let row = &self.table[usize::from(old[i])];
            for j in 1..self.n {
                let symbol = new[usize::from(row[usize::from(old[j])])];
                if symbol != self.table[i][j] {
                    return symbol < self.table[i][j];
                }
            }
        }
        false
    }
}
