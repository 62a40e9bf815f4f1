//! Latin subsquares: the number of those of order 2, and the search for a proper one.
//!
//! Two rows of a subsquare hold the same symbols in its columns, so those columns are whole cycles
//! of the permutation that takes one row to the other. A proper subsquare has at most n/2 rows. So it
//! is enough to close each cycle of each pair of rows. And since a subsquare of order k has two rows
//! at most (n − 1)/(k − 1) apart, distant rows need only be tried for small ones: about n³ steps.

use crate::table::Table;

/// Some rows and as many columns, which meet in only as many symbols. Each set is in increasing order.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Subsquare {
    /// The positions of its rows.
    pub rows: Vec<usize>,
    /// The positions of its columns.
    pub columns: Vec<usize>,
    /// The positions of its symbols.
    pub symbols: Vec<usize>,
}

/// The number of subsquares of order 2 in a Latin square.
pub fn intercalates<E>(table: &Table, poll: impl Fn() -> Result<(), E>) -> Result<u64, E> {
    let mut count = 0;
    each_pair_of_rows(table, poll, |_, next| {
        count += (0..next.len()).filter(|&column| next[next[column]] == column).count() as u64 / 2;
        None
    })?;
    Ok(count)
}

/// A subsquare of a Latin square, of an order from 2 to `largest`.
pub fn find<E>(
    table: &Table,
    largest: usize,
    poll: impl Fn() -> Result<(), E>,
) -> Result<Option<Subsquare>, E> {
    let n = table.order();
    let mut closure = Closure { table, largest, sets: Default::default(), inside: vec![[false; 3]; n] };
    let mut seen = vec![false; n];
    each_pair_of_rows(table, poll, |rows, next| {
        seen.fill(false);
        closure.largest = largest.min((n - 1) / (rows[1] - rows[0]) + 1);
        (0..n).find_map(|first| {
            let (mut column, mut length) = (first, 0);
            while !std::mem::replace(&mut seen[column], true) {
                (column, length) = (next[column], length + 1);
            }
            if (1..=closure.largest).contains(&length) { closure.around(rows, first) } else { None }
        })
    })
}

/// Calls `visit` with two rows, and for each column the one where the first row has the second's symbol.
fn each_pair_of_rows<E>(
    table: &Table,
    poll: impl Fn() -> Result<(), E>,
    mut visit: impl FnMut([usize; 2], &[usize]) -> Option<Subsquare>,
) -> Result<Option<Subsquare>, E> {
    let n = table.order();
    let (mut column_of, mut next) = (vec![0; n], Vec::new());
    for a in 0..n {
        (0..n).for_each(|column| column_of[table.at(a, column)] = column);
        for b in a + 1..n {
            poll()?;
            next.clear();
            next.extend(table.row(b).iter().map(|&symbol| column_of[usize::from(symbol)]));
            if let Some(found) = visit([a, b], &next) {
                return Ok(Some(found));
            }
        }
    }
    Ok(None)
}

const ROWS: usize = 0;
const COLUMNS: usize = 1;
const SYMBOLS: usize = 2;

struct Closure<'a> {
    table: &'a Table,
    largest: usize,
    sets: [Vec<usize>; 3],
    /// For each element: whether each of the three sets has it.
    inside: Vec<[bool; 3]>,
}

impl Closure<'_> {
    /// `None` once the set is too large.
    fn add(&mut self, set: usize, x: usize) -> Option<()> {
        if !std::mem::replace(&mut self.inside[x][set], true) {
            self.sets[set].push(x);
        }
        (self.sets[set].len() <= self.largest).then_some(())
    }

    /// The least subsquare with two rows and a column, unless it is too large.
    fn around(&mut self, rows: [usize; 2], column: usize) -> Option<Subsquare> {
        let (table, n) = (self.table, self.table.order());
        for members in &mut self.sets {
            members.drain(..).for_each(|x| self.inside[x] = [false; 3]);
        }
        rows.into_iter().try_for_each(|row| self.add(ROWS, row))?;
        self.add(COLUMNS, column)?;
        loop {
            for i in 0..self.sets[ROWS].len() {
                for j in 0..self.sets[COLUMNS].len() {
                    self.add(SYMBOLS, table.at(self.sets[ROWS][i], self.sets[COLUMNS][j]))?;
                }
            }
            if self.sets.iter().all(|set| set.len() == self.sets[SYMBOLS].len()) {
                let [rows, columns, symbols] =
                    [ROWS, COLUMNS, SYMBOLS].map(|set| (0..n).filter(|&x| self.inside[x][set]).collect());
                return Some(Subsquare { rows, columns, symbols });
            }
            // Its first row and its first column must each hold all of these symbols.
            for x in 0..n {
                if self.inside[table.at(rows[0], x)][SYMBOLS] {
                    self.add(COLUMNS, x)?;
                }
                if self.inside[table.at(x, column)][SYMBOLS] {
                    self.add(ROWS, x)?;
                }
            }
        }
    }
}
