//! JSON, one object on each line.

use std::io::{self, Write};

use super::drawing::{Drawing, noun};
use super::plain::Style;
use crate::format::spelling::{FROM_TABLE, JSON_VERSION, quoted};
use crate::law::{Symbol, Values};
use crate::table::{Labels, Object};

/// Writes one object on one line. Cells are 0-based positions in `labels`.
pub fn write(
    out: &mut dyn Write,
    Drawing { object, labels, symbols, from_table, .. }: &Drawing,
) -> io::Result<()> {
    let witness = &symbols.witness[..];
    write!(out, r#"{{"version":{JSON_VERSION},"kind":"{}","#, noun(object))?;
    if let Some(table) = from_table {
        write!(out, r#""{}":{table},"#, FROM_TABLE[0])?;
    }
    if let Some(names) = labels.names() {
        write!(
            out,
            r#""labels":[{}],"#,
            names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(",")
        )?;
    }
    if let (Object::Table(table), [_, ..]) = (object, witness) {
        let entry = |(symbol, values): &(Symbol, Values)| {
            let is_shared = witness.iter().any(|(other, _)| other != symbol && other.name == symbol.name);
            let key =
                if is_shared { format!("{}/{}", symbol.name, symbol.arity) } else { symbol.name.clone() };
            format!("{}:{}", quoted(&key), symbol.listed(values, table.order(), &Labels::default()))
        };
        write!(out, r#""witness":{{{}}},"#, witness.iter().map(entry).collect::<Vec<_>>().join(","))?;
    }
    match object {
        Object::Table(table) => write!(out, r#""order":{},"table":["#, table.order())?,
        Object::Piece(piece) if piece.is_block() => write!(out, r#""index":{},"rows":["#, piece.size())?,
        Object::Piece(_) => write!(out, r#""rows":["#)?,
    }
    Style { base: 0, hole: "null", separator: ",", row_start: "[", row_end: "],", last_row_end: "]]}\n" }
        .write(out, object)
}
