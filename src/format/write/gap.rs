//! GAP assignments.

use std::io::{self, Write};

use super::drawing::noun;
use super::plain::Style;
use crate::table::Object;

fn variable(noun: &str, number: u64) -> String {
    if number > 1 { format!("{noun}{number}") } else { noun.into() }
}

/// Writes one list of all the objects so far, given their nouns.
pub fn write_list(out: &mut dyn Write, nouns: &[&str]) -> io::Result<()> {
    let Some(first) = nouns.first() else { return Ok(()) };
    let variables: Vec<_> = nouns.iter().zip(1..).map(|(noun, number)| variable(noun, number)).collect();
    let lines: Vec<_> = variables.chunks(8).map(|line| line.join(", ")).collect();
    writeln!(out, "\n{first}s := [ {} ];", lines.join(",\n  "))
}

/// Writes a GAP assignment: 1-based, with 0 for a hole. `number` counts the objects from 1.
pub fn write(out: &mut dyn Write, object: &Object, number: u64) -> io::Result<()> {
    writeln!(out, "{} := [", variable(noun(object), number))?;
    Style {
        base: 1,
        hole: "0",
        separator: ", ",
        row_start: "  [ ",
        row_end: " ],\n",
        last_row_end: " ]\n];\n",
    }
    .write(out, object)
}
