//! For a partial table with no completion: a small set of given cells that already has none.
//!
//! The table is encoded with every cell open, and the given cells become assumptions. The
//! solver's core is then shrunk one cell at a time, for as long as that stays cheap.

use std::time::Duration;

use super::engine::{Engine, Step};
use super::{Certifier, Options};
use crate::encode::{Encoding, Layout};
use crate::error::{Error, Result};
use crate::problem::{Givens, Task};
use crate::table::{Object, Table};

/// The open CNF has n³ variables.
const LARGEST_OPEN_ORDER: usize = 50;
const FIRST_CONFLICTS: u64 = 300_000;
const SHRINK_CONFLICTS: u64 = 3_000;
const MOST_REFINEMENTS: u64 = 2_000;
/// The verdict is known by now, so its explanation may not keep the user waiting.
const PATIENCE: Duration = Duration::from_secs(6);

/// Given cells, as (row, column, symbol), that rule out every solution. `None` if none were found
/// in time; the task has no solution all the same.
pub fn small_cause(task: &Task, options: &Options) -> Result<Option<Vec<[usize; 3]>>> {
    let Object::Table(table) = task.givens.object()? else { return Ok(None) };
    let options = Options { watch: options.watch.limited(Some(PATIENCE)), ..Options::default() };
    options.watch.stage("looking for the cause", 0);
    let local = starved_cell(&table);
    if table.order() > LARGEST_OPEN_ORDER {
        return Ok(local);
    }
    match core(task, &table, local.clone(), &options) {
        Err(Error::Undecided(_) | Error::Limit(_)) => Ok(local),
        result => result,
    }
}

fn core(
    task: &Task,
    table: &Table,
    start: Option<Vec<[usize; 3]>>,
    options: &Options,
) -> Result<Option<Vec<[usize; 3]>>> {
    let open = Task { givens: Givens::Dense(Table::empty(table.order())), ..task.clone() };
    let Ok(layout) = Layout::new(&open)? else { return Ok(None) };
    let (encoding, certifier) =
        (Encoding::new(&open, &layout, &options.watch)?, Certifier::new(&open, false));
    let mut engine = Engine::new(&encoding, &certifier, options)?;
    let literal = |&[i, j, symbol]: &[usize; 3]| encoding.holds(i, j, symbol);
    let mut refuted = |cells: &[[usize; 3]], conflicts| -> Result<Option<Vec<[usize; 3]>>> {
        engine.limit(conflicts, MOST_REFINEMENTS);
        Ok(match engine.next(&cells.iter().map(literal).collect::<Vec<_>>())? {
            Step::Refuted(core) => {
                Some(cells.iter().copied().filter(|cell| core.contains(&literal(cell))).collect())
            }
            Step::Found(..) => None,
        })
    };
    let all = || table.positions().filter_map(|(i, j)| Some([i, j, table.get(i, j)?])).collect();
    let Some(mut cells) = refuted(&start.unwrap_or_else(all), FIRST_CONFLICTS)? else { return Ok(None) };
    for cell in cells.clone() {
        let rest: Vec<_> = cells.iter().copied().filter(|&other| other != cell).collect();
        if rest.len() < cells.len() {
            match refuted(&rest, SHRINK_CONFLICTS) {
                Ok(Some(smaller)) => cells = smaller,
                Ok(None) | Err(Error::Undecided(_)) => {}
                Err(error) => return Err(error),
            }
        }
    }
    Ok(Some(cells))
}

/// n given cells that take every symbol from one open cell of their row or column.
fn starved_cell(table: &Table) -> Option<Vec<[usize; 3]>> {
    let n = table.order();
    let mut in_row = vec![vec![false; n]; n];
    let mut column_lacks = Vec::new();
    for (k, present) in in_row.iter_mut().enumerate() {
        (0..n).filter_map(|j| table.get(k, j)).for_each(|symbol| present[symbol] = true);
        let mut lacks = vec![true; n];
        (0..n).filter_map(|i| table.get(i, k)).for_each(|symbol| lacks[symbol] = false);
        column_lacks.push((0..n).filter(|&symbol| lacks[symbol]).collect::<Vec<_>>());
    }
    let is_starved =
        |&(i, j): &(usize, usize)| table.get(i, j).is_none() && column_lacks[j].iter().all(|&v| in_row[i][v]);
    let (i, j) = table.positions().find(is_starved)?;
    let row = (0..n).filter_map(|k| Some([i, k, table.get(i, k)?]));
    let column = (0..n).filter_map(|k| Some([k, j, table.get(k, j).filter(|&symbol| !in_row[i][symbol])?]));
    Some(row.chain(column).collect())
}
