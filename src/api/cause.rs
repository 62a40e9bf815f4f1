//! Why a problem has no solution: fixed cells that clash, or a few that rule out a completion.

use super::problem::Problem;
use crate::encode::Layout;
use crate::error::Error;
use crate::search::explain;

/// What [`Problem::check_fixed_cells`] finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FixedCells {
    /// No two of them clash. It does not follow that there is a solution.
    Compatible,
    /// These, in words, cannot stand together. So there is no solution.
    Clash(String),
}

/// What [`Problem::find_cause`] finds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// These given cells, as row, column and symbol, already have no completion.
    Cells(Vec<[usize; 3]>),
    /// No table of this order meets the constraints, whatever cells are given.
    Constraints,
    /// No cause was found within a few seconds. Nothing follows about existence.
    NotFound,
}

impl Problem {
    /// Looks for fixed cells that cannot stand together, with no search.
    pub fn check_fixed_cells(&self) -> Result<FixedCells, Error> {
        Ok(match Layout::clash(&*self.whole_task()?) {
            Some(clash) => FixedCells::Clash(clash.0),
            None => FixedCells::Compatible,
        })
    }

    /// For a table with no completion: looks for a few given cells that already have none.
    ///
    /// ```
    /// use loopsat::{Cause, Problem, read_tables};
    ///
    /// let table = read_tables(b"0 .\n. 1\n")?.remove(0);
    /// assert_eq!(Problem::completing(table).find_cause()?, Cause::Cells(vec![[0, 0, 0], [1, 1, 1]]));
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn find_cause(&self) -> Result<Cause, Error> {
        Ok(match explain::small_cause(&*self.whole_task()?, &self.options())? {
            Some(cells) if cells.is_empty() => Cause::Constraints,
            Some(cells) => Cause::Cells(cells),
            None => Cause::NotFound,
        })
    }
}
