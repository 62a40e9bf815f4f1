//! Tells a table's border of labels from its body.

use super::elements::{self, Body};
use super::sheet::{BLANK, Row, STAR, Sheet, Tally, Token, is_hole, is_number, is_word};
use super::{Entry, Hints};
use crate::error::{Error, Result};

/// The error for rows that do not make a square.
pub fn not_square(sheet: &Sheet, rows: &[Row], width: usize) -> Error {
    let hint = if width == crate::table::WIDTH { "; for a pattern, use --as" } else { "" };
    let cause = format!(
        "the table that starts here has {} rows of {width} cells, so it is not square{hint}",
        rows.len()
    );
    sheet.error(rows[0].line, cause)
}

fn sorted(tokens: &[Token]) -> Vec<Token> {
    let mut sorted = tokens.to_vec();
    sorted.sort_unstable();
    sorted
}

fn is_distinct(tokens: &[Token]) -> bool {
    !tokens.contains(&BLANK) && sorted(tokens).windows(2).all(|pair| pair[0] != pair[1])
}

/// 0, 1, 2, … or 1, 2, 3, …
fn is_counting(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|&first| first <= 1 && tokens.iter().copied().eq(first..first + tokens.len() as Token))
}

/// Whether these only number or name the lines, and say nothing of the symbols.
fn is_caption(tokens: &[Token], body: &Tally) -> bool {
    is_counting(tokens) || tokens.iter().all(|&token| is_word(token) && body.count(token) == 0)
}

/// Reads one table, with a header, row labels, both or neither. All rows but the first have one
/// width, which is within one of their number.
pub fn read(sheet: &Sheet, rows: &[Row], hints: &Hints) -> Result<Entry> {
    let (height, width) = (rows.len(), rows[rows.len() - 1].cells.len());
    let body = |top: usize, left: usize| {
        Body::new(sheet, rows[top..].iter().map(|row| (row.line, &row.cells[left..])).collect())
    };
    let first_column = |top: usize| rows[top..].iter().map(|row| row.cells[0]).collect::<Vec<_>>();
    if height != width {
        let (top, left) = if height > width { (1, 0) } else { (0, 1) };
        let (labels, body) =
            (if top == 1 { rows[0].cells.clone() } else { first_column(0) }, body(top, left));
        let symbols = body.tally.symbols();
        let names_symbols = is_distinct(&labels) && symbols.iter().all(|symbol| labels.contains(symbol));
        // With holes and plain numbers, a missing row would look just the same.
        let is_plain = !body.tally.has_holes() || labels.iter().all(|&token| is_word(token));
        let numbers_lines = is_caption(&labels, &body.tally) && symbols.len() <= labels.len();
        if !is_plain
            || labels.len() < 2
            || !(numbers_lines || (names_symbols && !labels.iter().all(|&t| is_number(t))))
        {
            return Err(not_square(sheet, rows, width));
        }
        let part = if top == 1 { "row" } else { "column" };
        log::warn!("{}:{}: the first {part} is read as labels", sheet.name, rows[0].line);
        return if numbers_lines {
            elements::unlabelled(body, hints)
        } else {
            elements::labelled(body, &labels)
        };
    }
    let has_corner = rows[0].cells.len() == width;
    let (corner, header) =
        if has_corner { (rows[0].cells[0], &rows[0].cells[1..]) } else { (BLANK, &rows[0].cells[..]) };
    if width == 1 || is_number(corner) || hints.order == Some(width) && has_corner {
        return elements::unlabelled(body(0, 0), hints);
    }
    let (side, mut inner) = (first_column(1), body(1, 1));
    let is_full = !inner.tally.tokens().any(|token| is_hole(token) && !header.contains(&token));
    let is_corner = match corner {
        BLANK | STAR => true,
        mark if is_hole(mark) => is_full,
        word => inner.tally.count(word) == 0 && !header.contains(&word),
    };
    let strays: Vec<_> =
        inner.tally.symbols().into_iter().filter(|symbol| !header.contains(symbol)).collect();
    // One label may look like a hole, as -1 does among the quaternions.
    let marks = header.iter().filter(|&&token| is_hole(token)).count();
    let is_border = is_corner
        && marks < header.len().min(2)
        && !header.contains(&corner)
        && is_distinct(header)
        && sorted(header) == sorted(&side);
    let fits = inner.tally.symbols().len() <= header.len();
    let has_captions = is_corner && is_caption(header, &inner.tally) && is_caption(&side, &inner.tally);
    // A corner that could be a hole may make this a partial table with no border at all.
    let may_be_hole = has_corner && is_hole(corner) && (corner != STAR || inner.tally.count(STAR) > 0);
    // Under a 1-based border, 0 is a hole, unless the body is a full 0-based table.
    let is_zero_based = is_full && fits && inner.tally.count(0) == header.len();
    let zero_is_hole = strays == [0] && (hints.base == Some(1) || !(may_be_hole || is_zero_based));
    if is_border && (strays.is_empty() || zero_is_hole) {
        inner.rows = header
            .iter()
            .filter_map(|label| side.iter().position(|other| other == label))
            .map(|k| inner.rows[k])
            .collect();
        elements::labelled(inner, header)
    } else if has_captions
        && (!may_be_hole || is_word(header[0]) || (corner == BLANK && fits && is_full && width > 2))
    {
        elements::unlabelled(inner, hints)
    } else if is_border
        && !(may_be_hole && strays.len() == 1 && (usize::from(strays[0]) <= width || !is_full))
    {
        Err(inner.error_at(strays[0], "is not one of the labels in the border"))
    } else if has_corner {
        elements::unlabelled(body(0, 0), hints)
    } else {
        let cause = format!(
            "this row has {} cells and the next {width}, but it is not a header of their labels",
            header.len()
        );
        Err(sheet.error(rows[0].line, cause))
    }
}
