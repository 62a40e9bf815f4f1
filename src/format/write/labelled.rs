//! The `text` format. A completion keeps the symbols of its input, so that the given cells look as they did.

use std::io::{self, Write};

use super::drawing::Drawing;
use super::plain::{self, Style, TEXT};
use crate::check;
use crate::format::source::is_comment;
use crate::table::{HOLE, Labels, Object};

/// A label that has a space in it, or could be taken for a comment, stands in double quotes as in CSV.
fn field(label: String) -> String {
    let is_plain = !label.is_empty() && !label.contains([' ', '"']) && !is_comment(&label);
    if is_plain { label } else { format!("\"{}\"", label.replace('"', "\"\"")) }
}

/// Writes an object, perhaps with its columns lined up. As in CSV, labels get a border unless they number
/// a Latin square from 1.
pub fn write(
    out: &mut dyn Write,
    &Drawing { object, labels, shows_labels, .. }: &Drawing,
    aligned: bool,
) -> io::Result<()> {
    let table = match object {
        Object::Table(table) if shows_labels && labels.names().is_some() => table,
        _ if aligned => return plain::write_aligned(out, object),
        _ => return TEXT.write(out, object),
    };
    let bordered = *labels != Labels::one_based(table.order()) || !check::is_latin(table);
    if !bordered && !aligned {
        return Style { base: 1, ..TEXT }.write(out, object);
    }
    let names: Vec<_> = (0..table.order()).map(|x| field(labels.name(x))).collect();
    let hole =
        [".", "?", "_"].into_iter().find(|&mark| names.iter().all(|name| name != mark)).unwrap_or("null");
    let width = names.iter().filter(|_| aligned).map(|name| name.chars().count()).max().unwrap_or(0);
    let mut line = |first: &str, cells: &mut dyn Iterator<Item = &str>| {
        let pad = |cell: &str| format!("{cell:>width$}");
        let padded: Vec<_> = bordered.then(|| pad(first)).into_iter().chain(cells.map(pad)).collect();
        writeln!(out, "{}", padded.join(" "))
    };
    if bordered {
        line("*", &mut names.iter().map(String::as_str))?;
    }
    for (name, row) in names.iter().zip(table.rows()) {
        line(name, &mut row.iter().map(|&x| if x == HOLE { hole } else { &names[usize::from(x)] }))?;
    }
    Ok(())
}
