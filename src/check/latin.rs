//! One pass over every row and column: the Latin property, symmetry and parity.

use crate::table::{HOLE, Table};

/// A row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// A left translation.
    Row(usize),
    /// A right translation.
    Column(usize),
}

/// Why a table is not a Latin square.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LatinFault {
    /// This cell is open.
    Hole([usize; 2]),
    /// Two cells of one line hold the same symbol.
    Repeat { line: Line, symbol: usize, cells: [[usize; 2]; 2] },
}

#[derive(Default)]
pub(super) struct Scan {
    pub fault: Option<LatinFault>,
    pub asymmetry: Option<[usize; 2]>,
    pub odd_line: Option<Line>,
}

/// Columns are copied out this many at a time, so that each cache line is fetched once.
const STRIP: usize = 32;

pub(super) fn scan(table: &Table) -> Scan {
    let n = table.order();
    let mut scan = Scan::default();
    let mut seen = vec![false; n];
    for (i, row) in table.rows().enumerate() {
        scan.visit(Line::Row(i), row, &mut seen);
    }
    let mut strip = vec![0; STRIP.min(n) * n];
    for first in (0..n).step_by(STRIP) {
        let width = STRIP.min(n - first);
        for (i, row) in table.rows().enumerate() {
            for (column, &symbol) in strip.chunks_exact_mut(n).zip(&row[first..first + width]) {
                column[i] = symbol;
            }
        }
        for (j, column) in (first..first + width).zip(strip.chunks_exact(n)) {
            let row = table.row(j);
            // A column that equals its row has been visited already.
            if column != row {
                let differing = || (0..n).find(|&i| row[i] != column[i]).map(|i| [j, i]);
                scan.asymmetry = scan.asymmetry.or_else(differing);
                scan.visit(Line::Column(j), column, &mut seen);
            }
        }
    }
    scan
}

impl Scan {
    fn visit(&mut self, line: Line, symbols: &[u16], seen: &mut [bool]) {
        if self.fault.is_some() {
            return;
        }
        match parity(symbols, seen) {
            Some(true) => self.odd_line = self.odd_line.or(Some(line)),
            Some(false) => {}
            None => self.fault = fault_in(line, symbols),
        }
    }
}

/// Whether a permutation is odd, by its cycles; `None` if it is not a permutation.
fn parity(images: &[u16], seen: &mut [bool]) -> Option<bool> {
    seen.fill(false);
    let mut cycles = 0;
    for start in 0..images.len() {
        if seen[start] {
            continue;
        }
        cycles += 1;
        let mut x = start;
        while !std::mem::replace(seen.get_mut(x)?, true) {
            x = usize::from(images[x]);
        }
        if x != start {
            return None;
        }
    }
    Some((images.len() - cycles) % 2 == 1)
}

/// Whether `images` is an odd permutation.
pub fn is_odd(images: &[u16]) -> bool {
    parity(images, &mut vec![false; images.len()]) == Some(true)
}

fn fault_in(line: Line, symbols: &[u16]) -> Option<LatinFault> {
    let cell = |k| match line {
        Line::Row(i) => [i, k],
        Line::Column(j) => [k, j],
    };
    let mut place = vec![None; symbols.len()];
    symbols.iter().enumerate().find_map(|(k, &v)| {
        if v == HOLE {
            return Some(LatinFault::Hole(cell(k)));
        }
        let symbol = usize::from(v);
        let earlier = place[symbol].replace(k)?;
        Some(LatinFault::Repeat { line, symbol, cells: [cell(earlier), cell(k)] })
    })
}
