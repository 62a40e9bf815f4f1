//! Rows of plain integers, at the speed of the disk: a 10,001 × 10,001 table is half a gigabyte.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use super::hints::Hints;
use crate::error::{Error, Result};
use crate::limits;
use crate::system::{memory, text};
use crate::table::Table;

/// Smaller files go to the general reader.
const LARGE: u64 = 1 << 16;

/// Streams a large file that is exactly one full table in the `text` format, so that only the
/// table is ever in memory. `None` for any other file, which the general reader then takes.
pub fn read_large(path: &Path, hints: &Hints) -> Result<Option<Table>> {
    let size = std::fs::metadata(path).ok().filter(|about| about.is_file()).map_or(0, |about| about.len());
    let is_plain = hints.format.is_none() && hints.base != Some(1) && !hints.pieces && !hints.partial;
    if !is_plain || path == Path::new("-") || !(LARGE..=limits::FILE_BYTES).contains(&size) {
        return Ok(None);
    }
    let name = text::name(path);
    let mut input = BufReader::with_capacity(1 << 18, File::open(path).map_err(Error::io(&name))?);
    let (mut line, mut cells, mut order) = (Vec::new(), Vec::new(), 0);
    loop {
        line.clear();
        let longest = 8 * limits::TABLE_ORDER;
        if io::Read::take(&mut input, longest).read_until(b'\n', &mut line).map_err(Error::io(&name))? == 0 {
            break;
        }
        let before = cells.len();
        if parse_row(&line, &mut cells).is_none() || (before > 0 && cells.len() != before + order) {
            return Ok(None);
        }
        if before == 0 {
            order = cells.len();
            if 2 * (order * order) as u64 > size {
                return Ok(None);
            }
            limits::ensure(format!("the order of the table in {name}"), order as u64, limits::TABLE_ORDER)?;
            // A row more than the table needs, so that a line too many causes no second allocation.
            cells.try_reserve_exact(order * order).map_err(|_| memory::exhausted(&name))?;
        }
        let (low, high) =
            cells[before..].iter().fold((u16::MAX, 0), |(low, high), &v| (low.min(v), high.max(v)));
        if (before == 0 && low > 0) || usize::from(high) >= order || cells.len() > order * order {
            return Ok(None);
        }
    }
    Ok((order > 0 && cells.len() == order * order).then(|| Table::from_cells(order, cells)))
}

/// Numbers, each followed by one space or by the end of the line.
fn parse_row(line: &[u8], cells: &mut Vec<u16>) -> Option<()> {
    let (mut number, mut digits) = (0u32, 0);
    for &byte in line {
        if byte.is_ascii_digit() && digits < 5 {
            (number, digits) = (10 * number + u32::from(byte - b'0'), digits + 1);
        } else if (byte == b' ' || byte == b'\n') && digits > 0 {
            cells.push(number.try_into().ok()?);
            (number, digits) = (0, 0);
        } else {
            return None;
        }
    }
    (line.last() == Some(&b'\n')).then_some(())
}
