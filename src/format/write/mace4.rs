//! Mace4 interpretations.
//!
//! Mace4 has no ragged tables. A piece is written as a partial operation called `block` or
//! `pattern`, with its rows at the left, and its number of rows among the statistics.

use std::io::{self, Write};

use super::drawing::{Drawing, noun};
use super::plain::Style;
use crate::law::Symbol;
use crate::table::{HOLE, Object, WIDTH, printable};

/// Writes one interpretation, with `-` for a hole. `number` counts the objects from 1.
pub fn write(out: &mut dyn Write, &Drawing { object, symbols, .. }: &Drawing, number: u64) -> io::Result<()> {
    let style = Style {
        base: 0,
        hole: "-",
        separator: ",",
        row_start: "    ",
        row_end: ",\n",
        last_row_end: " ])\n]).\n",
    };
    let rows = object.rows();
    if let Object::Table(table) = object {
        let (n, product) = (table.order(), symbols.product.as_deref().map_or("*".into(), spelt));
        // A reader would take `*` for the product, and the file may have that too.
        let remark = if product == "*" {
            String::new()
        } else {
            format!(", product=\"{}\"", product.trim_matches('"'))
        };
        writeln!(
            out,
            "interpretation( {n}, [number={number}, seconds=0{remark}], [\n  function({product}(_,_), ["
        )?;
        Style { last_row_end: " ])", ..style }.write_rows(out, &rows)?;
        for (symbol, values) in symbols.defined.iter().chain(&symbols.witness) {
            let is_taken = symbol.arity == 2 && symbol.name == product;
            write_symbol(
                out,
                &if is_taken { format!("\"{product}\"") } else { spelt(&symbol.name) },
                symbol,
                values,
                n,
            )?;
        }
        return out.write_all(b"\n]).\n");
    }
    let (height, noun) = (rows.len(), noun(object));
    let n = height.max(WIDTH);
    let cell = |r: usize, k: usize| rows.get(r).and_then(|row| row.get(k)).copied().unwrap_or(HOLE);
    let square: Vec<Vec<_>> = (0..n).map(|r| (0..n).map(|k| cell(r, k)).collect()).collect();
    writeln!(out, "interpretation( {n}, [number={number}, rows={height}], [\n  function({noun}(_,_), [")?;
    style.write_rows(out, &square.iter().map(Vec::as_slice).collect::<Vec<_>>())
}

/// A name in Mace4's spelling: TPTP's single quotes become double ones.
fn spelt(name: &str) -> String {
    match printable(name).strip_prefix('\'').and_then(|quoted| quoted.strip_suffix('\'')) {
        Some(inner) if !inner.is_empty() => format!("\"{}\"", inner.replace('"', "'")),
        _ => printable(name).into(),
    }
}

fn write_symbol(
    out: &mut dyn Write,
    name: &str,
    symbol: &Symbol,
    values: &[u16],
    order: usize,
) -> io::Result<()> {
    let kind = if symbol.is_relation { "relation" } else { "function" };
    let places =
        if symbol.arity == 0 { String::new() } else { format!("({})", vec!["_"; symbol.arity].join(",")) };
    let row = |row: &[u16]| row.iter().map(u16::to_string).collect::<Vec<_>>().join(",");
    let rows: Vec<_> = values.chunks(order).map(row).collect();
    let start = if rows.len() > 1 { "\n    " } else { " " };
    write!(out, ",\n  {kind}({name}{places}, [{start}{} ])", rows.join(",\n    "))
}
