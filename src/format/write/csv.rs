//! CSV that reads back with its labels, and that a spreadsheet does not run.

use std::io::{self, Write};

use super::plain::{Style, TEXT};
use crate::format::source::is_comment;
use crate::format::spelling::guarded;
use crate::table::{Labels, Object, Table, printable};

/// A field may hold a tab or a line break, but no code for a terminal.
fn harmless(label: &str) -> String {
    label
        .chars()
        .map(|c| if "\t\n".contains(c) { c.into() } else { printable(&c.to_string()).into_owned() })
        .collect()
}

/// Writes a table. It gets a border if it would not read back the same without one.
fn write_table(out: &mut dyn Write, table: &Table, labels: &Labels) -> io::Result<()> {
    let n = table.order();
    let names: Vec<_> = (0..n).map(|k| guarded(harmless(&labels.verbatim(k)))).collect();
    let is_numbered = labels.names().is_none() || *labels == Labels::one_based(n);
    let bordered = !is_numbered || !crate::check::is_latin(table);
    let mut builder = csv::WriterBuilder::new();
    if names.iter().any(|name| is_comment(name)) {
        builder.quote_style(csv::QuoteStyle::Always);
    }
    let mut writer = builder.from_writer(out);
    let written: csv::Result<()> = (|| {
        if bordered {
            writer.write_record(["*"].into_iter().chain(names.iter().map(String::as_str)))?;
        }
        for (name, row) in names.iter().zip(table.rows()) {
            let cells = row.iter().map(|&symbol| names.get(usize::from(symbol)).map_or("", String::as_str));
            writer.write_record(bordered.then_some(name.as_str()).into_iter().chain(cells))?;
        }
        Ok(())
    })();
    written.map_err(|cause| match cause.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        other => io::Error::other(format!("{other:?}")),
    })?;
    writer.flush()
}

/// Writes a table or a piece.
pub fn write(out: &mut dyn Write, object: &Object, labels: &Labels) -> io::Result<()> {
    match object {
        Object::Table(table) => write_table(out, table, labels),
        Object::Piece(_) => Style { separator: ",", ..TEXT }.write(out, object),
    }
}
