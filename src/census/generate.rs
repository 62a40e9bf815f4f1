//! Visits one loop of each isomorphism class, with no table of those seen.
//!
//! A loop's *canonical* table has, as row 1, the standard form of the first type among its rows,
//! and is the least such table. The search builds every table whose row 1 is like that, and keeps
//! those that no relabelling makes smaller.

use super::LARGEST_ORDER;
use super::rows::{self, IDENTITY, Permutation, Row, Type};

/// The rows of a loop.
pub type Square<'a> = &'a [Permutation];

/// The search for one order, cut into units of work.
pub struct Generator {
    n: usize,
    types: Vec<Type>,
    /// For each type, and each row of the table: the permutations that fit under rows 0 and 1.
    candidates: Vec<Vec<Vec<Row>>>,
    /// A type, and a candidate for row 2.
    units: Vec<(usize, usize)>,
}

/// The candidates for each row that is still to be chosen, as (cells, position) pairs.
type Lists = [Vec<(u64, u32)>; LARGEST_ORDER];

struct Search<'a> {
    n: usize,
    kind: &'a Type,
    candidates: &'a [Vec<Row>],
    chosen: [&'a Row; LARGEST_ORDER],
    table: [Permutation; LARGEST_ORDER],
}

impl Generator {
    /// Prepares the search for order n.
    pub fn new(n: usize) -> Self {
        let (rows, types) = rows::all(n);
        let fitting = |kind: &Type, first: usize| {
            let fits = |row: &&Row| row.rank >= kind.standard.rank && row.cells & kind.standard.cells == 0;
            rows.iter().filter(|row| usize::from(row.images[0]) == first).filter(fits).copied().collect()
        };
        let candidates: Vec<Vec<Vec<Row>>> =
            types.iter().map(|kind| (0..n).map(|i| fitting(kind, i)).collect()).collect();
        let units = candidates
            .iter()
            .enumerate()
            .flat_map(|(t, rows)| (0..rows.get(2).map_or(0, Vec::len)).map(move |k| (t, k)));
        Self { n, units: units.collect(), types, candidates }
    }

    /// The number of units of work. Below order 3 there is no row 2 to choose, and one unit.
    pub fn units(&self) -> usize {
        self.units.len().max(1)
    }

    /// Passes each canonical table of a unit to `found`.
    pub fn visit(&self, unit: usize, found: &mut impl FnMut(Square)) {
        let mut table = [IDENTITY; LARGEST_ORDER];
        let Some(&(t, second)) = self.units.get(unit) else {
            self.types.iter().for_each(|kind| table[1] = kind.standard.images);
            return found(&table[..self.n]);
        };
        let (kind, candidates) = (&self.types[t], self.candidates[t].as_slice());
        table[1] = kind.standard.images;
        let mut lists = vec![Lists::default(); self.n];
        for (list, rows) in lists[0].iter_mut().zip(candidates) {
            list.extend(rows.iter().map(|row| row.cells).zip(0..));
        }
        lists[0][2] = vec![lists[0][2][second]];
        Search { n: self.n, kind, candidates, chosen: [&kind.standard; LARGEST_ORDER], table }
            .extend(2, &mut lists, found);
    }
}

impl Search<'_> {
    fn extend(&mut self, i: usize, lists: &mut [Lists], found: &mut impl FnMut(Square)) {
        let [current, deeper @ ..] = lists else { return };
        for &(cells, position) in &current[i] {
            let narrow = |later: usize| {
                let list = &mut deeper[0][later];
                list.clone_from(&current[later]);
                // With no branch on the outcome, which is as good as random.
                let mut kept = 0;
                for &candidate in &current[later] {
                    list[kept] = candidate;
                    kept += usize::from(candidate.0 & cells == 0);
                }
                list.truncate(kept);
                kept > 0
            };
            if !(i + 1..self.n).all(narrow) {
                continue;
            }
            self.chosen[i] = &self.candidates[i][position as usize];
            self.table[i] = self.chosen[i].images;
            if i + 1 < self.n {
                self.extend(i + 1, deeper, found);
            } else if self.is_canonical() {
                found(&self.table[..self.n]);
            }
        }
    }

    fn is_canonical(&self) -> bool {
        let alike = (1..self.n).filter(|&i| self.chosen[i].rank == self.kind.standard.rank);
        alike.into_iter().all(|i| {
            // The first symmetry is the identity, which on row 1 gives this very table.
            let mut symmetries = self.kind.symmetries.iter().skip(usize::from(i == 1));
            symmetries.all(|symmetry| {
                !self.is_smaller(symmetry.map(|x| self.chosen[i].standard_order[usize::from(x)]))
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
