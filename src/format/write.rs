//! The output formats.

use std::io::{self, Write};

use super::{brackets, delimited, json, latex, mace4, plain, svg};
use crate::error::Result;
use crate::limits;
use crate::problem::Givens;
use crate::table::{Labels, Object};

/// An output format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// 0-based integers between spaces; a hole is `.`
    #[default]
    Text,
    /// One object a line, with `table` or `rows`
    Json,
    /// For spreadsheets
    Csv,
    /// A 1-based list of lists, assigned to `table`
    Gap,
    /// A Mace4 interpretation
    Mace4,
    /// A tabular environment
    Latex,
    /// A picture
    Svg,
}

impl Format {
    /// Refuses an object with so many rows that the format is no use for it.
    pub fn ensure_fits(self, rows: usize, is_piece: bool) -> Result<()> {
        let is_picture = matches!(self, Self::Latex | Self::Svg) || (self == Self::Mace4 && is_piece);
        let most = if is_picture { limits::PICTURE_ORDER } else { u64::MAX };
        limits::ensure("the number of rows to print in this format", rows as u64, most)
    }
}

/// Something to write.
#[derive(Clone, Copy)]
pub struct Drawing<'a> {
    pub object: &'a Object,
    pub labels: &'a Labels,
    /// The cells that were fixed, if the object is a solution.
    pub givens: Option<&'a Givens>,
}

/// What a file calls the object.
pub(super) fn noun(object: &Object) -> &'static str {
    match object {
        Object::Table(_) => "table",
        Object::Piece(piece) if piece.is_block() => "block",
        Object::Piece(_) => "pattern",
    }
}

/// Writes the object that is `number` (from 1) in its stream. Except in JSON, a blank line
/// stands between two objects.
pub fn write(out: &mut dyn Write, format: Format, drawing: &Drawing, number: u64) -> io::Result<()> {
    if number > 1 && format != Format::Json {
        out.write_all(b"\n")?;
    }
    match format {
        Format::Text => plain::TEXT.write(out, drawing.object),
        Format::Json => json::write(out, drawing),
        Format::Csv => delimited::write(out, drawing.object, drawing.labels),
        Format::Gap => brackets::write_gap(out, drawing.object, number),
        Format::Mace4 => mace4::write(out, drawing.object, number),
        Format::Latex => latex::write(out, drawing.object, drawing.labels),
        Format::Svg => svg::write(out, drawing),
    }
}
