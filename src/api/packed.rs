//! A table as the bytes of an array, for NumPy and its kin: row by row, an `i16` a cell, with -1 for a hole.

use crate::limits;
use crate::table::{HOLE, Table};

impl Table {
    /// The table with these bytes. `None` unless they are n × n symbols below n or holes.
    pub fn from_packed(bytes: &[u8]) -> Option<Self> {
        let cells: Vec<u16> = bytes.as_chunks().0.iter().map(|&cell| u16::from_ne_bytes(cell)).collect();
        let n = cells.len().isqrt();
        let is_square = bytes.len() == 2 * n * n && (1..=limits::TABLE_ORDER).contains(&(n as u64));
        let is_table = is_square && cells.iter().all(|&cell| cell == HOLE || usize::from(cell) < n);
        is_table.then(|| Self::from_cells(n, cells))
    }

    /// Its bytes, in this machine's order.
    pub fn packed(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(2 * self.order().pow(2));
        for row in self.rows() {
            bytes.extend(row.iter().flat_map(|cell| cell.to_ne_bytes()));
        }
        bytes
    }
}
