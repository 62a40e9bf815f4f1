//! Asks for memory before it is needed: an allocation that fails would abort the process.

use std::io;

use crate::error::{Error, Result};

/// Smaller requests are not worth a test.
const SMALL: usize = 8 << 20;
/// Room for the buffers that come with any large table.
const MARGIN: usize = 32 << 20;

/// Fails unless this many bytes can be had now. `what` needs them.
pub fn ensure_room(what: impl std::fmt::Display, bytes: usize) -> Result<()> {
    let mut probe = Vec::<u8>::new();
    let fits = bytes < SMALL || probe.try_reserve_exact(bytes.saturating_add(MARGIN)).is_ok();
    // An allocation that nothing uses may be optimised away.
    std::hint::black_box(&probe);
    if fits {
        return Ok(());
    }
    let cause = format!("it needs {} MB, and that does not fit in memory", bytes / 1_000_000);
    Err(Error::io(what)(io::Error::new(io::ErrorKind::OutOfMemory, cause)))
}

/// Fails unless one more table of this order fits.
pub fn ensure_room_for_table(order: usize) -> Result<()> {
    ensure_room(format_args!("a table of order {order}"), order * order * size_of::<u16>())
}

/// The error for a file that is too large for this machine.
pub fn exhausted(name: &str) -> Error {
    Error::Limit(format!("too large: {name} does not fit in memory"))
}

/// An empty list with room for `count` items of the file `name`.
pub fn room<T>(name: &str, count: usize) -> Result<Vec<T>> {
    let mut list = Vec::new();
    list.try_reserve_exact(count).map_err(|_| exhausted(name))?;
    Ok(list)
}

/// Appends an item of the file `name`.
#[inline]
pub fn push<T>(name: &str, list: &mut Vec<T>, item: T) -> Result<()> {
    list.try_reserve(1).map_err(|_| exhausted(name))?;
    list.push(item);
    Ok(())
}
