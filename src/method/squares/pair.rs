//! The first two rows of a square, the rows that may follow them, and the minimality test.
//!
//! A square is *canonical* if no pair of its rows has a greater cycle type than its first two, which are
//! the identity and a standard row; if one of the others is the first row of an orbit under the
//! relabellings that keep those two, and none is in an earlier orbit; and if it is the least table with
//! that pair and that orbit. Under paratopy, the pairs of all six conjugates compete.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::rows::{self, CycleType, IDENTITY, LARGEST_ORDER, Relabelling, Row, after, places};
use crate::isomorphism::Equivalence;
use crate::method::cover::rows::Block;

/// The rows of a square, by their first symbols.
pub type Square = [Row; LARGEST_ORDER];

/// A row that may follow the first two.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub row: Row,
    pub cells: u128,
}

impl Block for Candidate {
    fn fits(&self, other: &Self) -> bool {
        self.cells & other.cells == 0
    }

    fn heads(&self) -> u16 {
        1 << self.row[0]
    }
}

/// An orbit of the candidates.
pub struct Orbit {
    /// The place of its first row among them.
    pub start: usize,
    /// The relabellings that keep the pair and that row.
    stabiliser: Vec<Relabelling>,
}

/// The identity with one standard row.
pub struct Pair {
    pub n: usize,
    pub second: Row,
    cycle_type: CycleType,
    /// Whether a subsquare of order 3 is ruled out.
    pub no_subsquare: bool,
    /// Orbit by orbit.
    pub candidates: Vec<Candidate>,
    pub orbits: Vec<Orbit>,
    /// The relabellings that keep the two rows, or swap them.
    group: Vec<Relabelling>,
    /// For each candidate: its orbit, and an element of the group that takes the orbit's first row to it.
    known: FxHashMap<Row, (u32, u16)>,
}

/// The standard row of each cycle type, greatest first. `all` holds every permutation of n points.
pub fn second_rows(all: &[Row], n: usize) -> Vec<(CycleType, Row)> {
    let is_consecutive = |row: &&Row| (0..n as u8).zip(*row).all(|(x, &image)| image != x && image <= x + 1);
    let is_standard = |row: &&Row| Relabelling::standardising(&IDENTITY, row, n).columns == IDENTITY;
    let mut rows: Vec<_> = all
        .iter()
        .filter(is_consecutive)
        .filter(is_standard)
        .map(|row| (CycleType::of(row, n), *row))
        .collect();
    rows.sort_unstable_by(|a, b| b.cmp(a));
    rows
}

impl Pair {
    /// The pair with this standard row.
    pub fn new(second: Row, all: &[Row], n: usize, no_subsquare: bool) -> Self {
        let mut group = Vec::new();
        for (first, other) in [(&IDENTITY, &second), (&second, &IDENTITY)] {
            let image = |row: &Row, x: u8| row[usize::from(x)];
            let keeps = |columns: &&Row| {
                columns
                    .iter()
                    .zip(second)
                    .all(|(&x, next)| image(other, x) == image(first, image(columns, next)))
            };
            group.extend(
                all.iter().filter(keeps).map(|&columns| Relabelling::making_identity(first, columns)),
            );
        }
        let (candidates, orbits, known) = Default::default();
        let cycle_type = CycleType::of(&second, n);
        let mut pair = Self { n, second, cycle_type, no_subsquare, candidates, orbits, group, known };
        let back = places(&second);
        for row in all {
            if (0..n).all(|x| row[x] != IDENTITY[x] && row[x] != second[x])
                && !pair.known.contains_key(row)
                && pair.admits(&IDENTITY, row)
                && pair.admits(&back, row)
                && !(no_subsquare && rows::completes_subsquare(row, &[IDENTITY, second], n))
            {
                pair.add_orbit(row);
            }
        }
        pair
    }

    fn add_orbit(&mut self, first: &Row) {
        let mut orbit = Orbit { start: self.candidates.len(), stabiliser: Vec::new() };
        // The group's first element is the identity.
        for (k, element) in (0..).zip(&self.group) {
            let row = element.apply(first);
            if row == *first {
                orbit.stabiliser.push(*element);
            }
            self.known.entry(row).or_insert_with(|| {
                self.candidates.push(Candidate { row, cells: rows::cells(&row, self.n) });
                (self.orbits.len() as u32, k)
            });
        }
        self.orbits.push(orbit);
    }

    /// Whether two rows that differ in every column have no greater type than this pair. The first is
    /// given by the column of each symbol.
    pub fn admits(&self, places: &Row, row: &Row) -> bool {
        CycleType::of(&after(places, row), self.n) <= self.cycle_type
    }

    /// Whether a square is canonical. It has this pair, and the first row of this orbit.
    pub fn is_canonical(&self, square: &Square, orbit: usize, up_to: Equivalence) -> bool {
        up_to.conjugates().iter().all(|&[i, j, k]| {
            let mut conjugate = [IDENTITY; LARGEST_ORDER];
            for (x, row) in square[..self.n].iter().enumerate() {
                for (y, &symbol) in row[..self.n].iter().enumerate() {
                    let triple = [x, y, symbol.into()];
                    conjugate[triple[i]][triple[j]] = triple[k] as u8;
                }
            }
            let rows = &conjugate[..self.n];
            (1..self.n).all(|a| {
                let back = places(&rows[a]);
                (0..a).all(|b| match CycleType::of(&after(&back, &rows[b]), self.n).cmp(&self.cycle_type) {
                    Ordering::Less => true,
                    Ordering::Equal => !self.does_better(rows, [b, a], square, orbit),
                    Ordering::Greater => false,
                })
            })
        })
    }

    /// Whether the rows come before the square, once these two of them are made the first.
    fn does_better(&self, rows: &[Row], [a, b]: [usize; 2], square: &Square, orbit: usize) -> bool {
        let standard = Relabelling::standardising(&rows[a], &rows[b], self.n);
        (0..self.n).filter(|&c| c != a && c != b).any(|c| {
            // A row that is no candidate makes a greater type with one of the two.
            let Some(&(own, element)) = self.known.get(&standard.apply(&rows[c])) else { return true };
            if own as usize != orbit {
                return (own as usize) < orbit;
            }
            let onto_first = standard.then(&self.group[usize::from(element)].inverse());
            self.orbits[orbit].stabiliser.iter().any(|last| {
                let (relabelling, mut image) = (onto_first.then(last), *square);
                for row in rows.iter().map(|row| relabelling.apply(row)) {
                    image[usize::from(row[0])] = row;
                }
                image.as_flattened() < square.as_flattened()
            })
        })
    }
}
