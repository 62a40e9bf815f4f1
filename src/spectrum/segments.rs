//! The cells that a problem's statements write, for all large sizes of one class.
//!
//! Invariant: from the threshold on, each statement writes exactly the cells of its segments, or also
//! their mirror images. No size is ever tried.

use std::cell::Cell;

use super::affine::{Affine, Class, K};
use super::region::{Region, Stop};
use crate::problem::expression::Arithmetic;
use crate::problem::{Statement, Statements};
use crate::table::{PieceKind, WIDTH};

/// The regions that one statement may fall into.
const MOST_REGIONS: usize = 20_000;

/// Why a class of sizes has no one description.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// The classes that the remainders of k modulo this number give may have one.
    Refine(usize),
    /// The reason, for the user.
    Final(String),
}

/// One cell, or evenly spaced cells along the band's direction, with one content. All are forms in k.
#[derive(Clone, Copy, Debug)]
pub struct Segment {
    /// The [row, column] of its first and of its last cell. In a piece, the column is an offset.
    pub ends: [[Affine; 2]; 2],
    /// The rows from one cell to the next. `None` for a single cell.
    pub spacing: Option<usize>,
    /// `None` for `open`.
    pub symbol: Option<Affine>,
}

/// The number of rows.
pub fn height(kind: Option<PieceKind>, class: Class) -> Affine {
    class.form() + Affine::number(if kind == Some(PieceKind::Block) { 6 } else { 0 })
}

/// The segments of all statements. They hold for each k from the threshold on, which this raises.
pub fn of(statements: &Statements, class: Class, threshold: &Cell<usize>) -> Result<Vec<Segment>, Obstacle> {
    let obstacle = |line: usize, stop| match stop {
        Stop::Remainder { variable: K, factor } => Obstacle::Refine(factor),
        Stop::Refused(cause) => Obstacle::Final(format!("line {line} of {} {cause}", statements.name)),
        _ => unreachable!("every other stop splits its region"),
    };
    let outermost = Region::outermost(threshold);
    let mut constants = vec![class.form()];
    for constant in &statements.constants {
        let value = constant.evaluate(&outermost, &constants);
        constants.push(value.map_err(|stop| obstacle(constant.place.line, stop))?);
    }
    let mut segments = Vec::new();
    for cells in statements.cells {
        let reader =
            SegmentReader { cells, constants: &constants[..cells.scope], kind: statements.kind, class };
        reader.run(outermost.clone(), &mut segments).map_err(|stop| obstacle(cells.row.place.line, stop))?;
    }
    Ok(segments)
}

/// One statement at one class of sizes.
struct SegmentReader<'a> {
    cells: &'a Statement,
    constants: &'a [Affine],
    kind: Option<PieceKind>,
    class: Class,
}

impl SegmentReader<'_> {
    fn run(&self, outermost: Region, segments: &mut Vec<Segment>) -> Result<(), Stop> {
        let mut waiting = vec![outermost];
        for _ in 0..MOST_REGIONS {
            let Some(region) = waiting.pop() else { return Ok(()) };
            match self.visit(&region, segments) {
                Ok(inner) => waiting.extend(inner),
                Err(stop) => waiting.extend(region.split(stop)?),
            }
        }
        Err(Stop::Refused("falls into too many cases"))
    }

    /// Enters the next loop, or else adds the region's segments. It adds none if it stops.
    fn visit<'r>(
        &self,
        region: &Region<'r>,
        segments: &mut Vec<Segment>,
    ) -> Result<Option<Region<'r>>, Stop> {
        region.ensure_simplified()?;
        let values = &[self.constants, &region.loops].concat();
        if let Some([first, last]) = self.cells.loops.get(region.loops.len()) {
            return region.enter(first.evaluate(region, values)?, last.evaluate(region, values)?);
        }
        if let Some(condition) = &self.cells.condition
            && !condition.holds(region, values)?
        {
            return Ok(None);
        }
        let row = self.cells.row.evaluate(region, values)?;
        let column = self.cells.column.evaluate(region, values)?;
        let mut own = Vec::new();
        for place in 0..self.cells.symbols.len().max(1) {
            let symbol = self.cells.symbols.get(place).map(|s| s.evaluate(region, values)).transpose()?;
            own.push(self.segment(region, [row, column + Affine::number(place as i128)], symbol)?);
        }
        segments.append(&mut own);
        Ok(None)
    }

    fn segment(&self, region: &Region, cell: [Affine; 2], symbol: Option<Affine>) -> Result<Segment, Stop> {
        let [row, column] = cell;
        let width = if self.kind.is_some() { Affine::number(WIDTH as i128) } else { self.class.form() };
        for (value, end) in
            [(row, height(self.kind, self.class)), (column, width), (symbol.unwrap_or(column), width)]
        {
            if region.less(value, Affine::number(0))? || !region.less(value, end)? {
                return Err(Stop::Refused("has a cell or a symbol out of range at large sizes"));
            }
        }
        let varies = |form: Affine| form.last_variable() > Some(K);
        let diagonal = if self.kind.is_some() { column } else { row + column };
        if varies(diagonal) || symbol.is_some_and(varies) {
            return Err(Stop::Refused(
                "writes cells that are no band: their antidiagonals or symbols grow in number",
            ));
        }
        if !varies(row) {
            return Ok(Segment { ends: [cell; 2], spacing: None, symbol });
        }
        let mut counters = region.counters();
        let (Some((variable, top)), None) = (counters.next(), counters.next()) else {
            return Err(Stop::Refused("runs along the band with two loops at once"));
        };
        let ends = [Affine::number(0), top].map(|end| cell.map(|form| form.with(variable, end)));
        Ok(Segment { ends, spacing: Some(row.0[variable].unsigned_abs() as usize), symbol })
    }
}
