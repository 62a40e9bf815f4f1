//! The fewest cells to change so that a table meets its constraints.
//!
//! A cell is *suspect* if it is open, or its symbol is repeated in its row or column. A line that
//! lacks d symbols needs d changes among its suspects, which gives a lower bound; a change
//! anywhere else comes on top. So a best repair of the suspects alone is the best of all if it is
//! within one of that bound. Only otherwise is every cell opened.

use super::Options;
use crate::certify::{Certifier, GroupReport, Solution};
use crate::encode::{Encoding, Layout, distance};
use crate::error::{Error, Result};
use crate::method::cdcl::engine::{Engine, Step};
use crate::method::deduce;
use crate::problem::{Givens, Rules, Task};
use crate::table::{HOLE, Object, Table};

/// Opening every cell takes n³ variables.
const LARGEST_OPEN_ORDER: usize = 64;

/// A nearest table that the checker has accepted.
pub struct Repair {
    pub solution: Solution,
    /// The changed cells, as (row, column, new symbol).
    pub changes: Vec<[usize; 3]>,
}

struct Goal<'a> {
    table: &'a Table,
    rules: &'a Rules,
    needs_identity: bool,
    options: &'a Options,
}

/// A nearest table that is Latin, obeys the rules, and is a loop if `needs_identity`.
/// `None` if no table of this order is.
pub fn repair(
    table: &Table,
    rules: &Rules,
    needs_identity: bool,
    options: &Options,
) -> Result<Option<Repair>> {
    let (n, goal) = (table.order(), Goal { table, rules, needs_identity, options });
    let (suspects_open, least) = open_suspects(table);
    options.watch.stage("repairing", 0);
    let local = goal.nearest(suspects_open, least, n * n)?;
    let most = local.as_ref().map_or(n * n, |repair| repair.changes.len().saturating_sub(1));
    if local.is_some() && most <= least {
        return Ok(local);
    }
    if n > LARGEST_OPEN_ORDER {
        let known = local.map_or(String::new(), |repair| format!(", and {} suffice", repair.changes.len()));
        return Err(Error::Undecided(format!(
            "more than {least} changes are needed{known}; the search for the fewest opens every cell, which is \
             limited to order {LARGEST_OPEN_ORDER}"
        )));
    }
    Ok(goal.nearest(Table::empty(n), least + 1, most)?.or(local))
}

/// The table with its suspects open, and the lower bound.
fn open_suspects(table: &Table) -> (Table, usize) {
    let n = table.order();
    let mut opened = table.clone();
    let mut lacking = [0; 2];
    for (side, lacking) in lacking.iter_mut().enumerate() {
        for line in 0..n {
            let cells = || (0..n).map(|k| if side == 0 { (line, k) } else { (k, line) });
            let mut counts = vec![0; n];
            cells().filter_map(|(i, j)| table.get(i, j)).for_each(|symbol| counts[symbol] += 1);
            *lacking += counts.iter().filter(|&&count| count == 0).count();
            let repeated = cells().filter(|&(i, j)| table.get(i, j).is_some_and(|symbol| counts[symbol] > 1));
            repeated.for_each(|(i, j)| opened.set(i, j, HOLE));
        }
    }
    (opened, lacking[0].max(lacking[1]))
}

impl Goal<'_> {
    /// The nearest completion of `partial`, if it has at most `most` changes. None has under `least`.
    fn nearest(&self, partial: Table, least: usize, most: usize) -> Result<Option<Repair>> {
        let opened: Vec<_> = partial.positions().filter(|&(i, j)| partial.get(i, j).is_none()).collect();
        let task = Task { rules: self.rules.clone(), ..Task::new("the repair", Givens::Dense(partial)) };
        let Ok(layout) = Layout::lay(&task)? else { return Ok(None) };
        if deduce::impossible(&task, None).is_some() {
            return Ok(None);
        }
        let (encoding, certifier) =
            (Encoding::new(&task, &layout, &self.options.watch)?, Certifier::new(&task, GroupReport::Always));
        let mut engine = Engine::new(&encoding, &certifier, self.options)?;
        if self.needs_identity {
            crate::encode::identity::demand(&encoding, &mut engine.cnf());
        }
        // Holes change in every repair, so the counter leaves them out.
        let changed: Vec<_> =
            opened.iter().filter_map(|&(i, j)| Some(-encoding.holds(i, j, self.table.get(i, j)?))).collect();
        let holes = opened.len() - changed.len();
        let mut at_least = Vec::new();
        for allowed in least.max(holes) - holes..=(most.saturating_sub(holes)).min(changed.len()) {
            if at_least.len() <= allowed + 1 {
                at_least = distance::at_least(&changed, 2 * allowed + 4, &mut engine.cnf());
            }
            match engine.next(&[-at_least[allowed + 1]])? {
                Step::Found(solution, _) => return self.accept(solution, &opened).map(Some),
                Step::Refuted(core) if core.is_empty() => break,
                Step::Refuted(_) => {}
            }
        }
        Ok(None)
    }

    fn accept(&self, solution: Solution, opened: &[(usize, usize)]) -> Result<Repair> {
        let is_fit = solution.report().is_some_and(|report| report.is_loop() || !self.needs_identity);
        let (Object::Table(mended), true) = (&solution.object, is_fit) else {
            return Err(Error::Solver("the checker rejected the repair: it is not a loop".into()));
        };
        let changes = opened.iter().filter(|&&(i, j)| mended.at(i, j) != self.table.at(i, j));
        Ok(Repair { changes: changes.map(|&(i, j)| [i, j, mended.at(i, j)]).collect(), solution })
    }
}

impl Repair {
    /// The changes in words.
    pub fn describe(&self, before: &Table, labels: &crate::table::Labels) -> String {
        let change = |&[i, j, symbol]: &[usize; 3]| {
            let old = before.get(i, j).map_or("open".into(), |old| labels.name(old));
            format!("{} {old} → {}", labels.cell(i, j), labels.name(symbol))
        };
        let changes: Vec<_> = self.changes.iter().map(change).collect();
        format!("the fewest cells to change: {} ({})", changes.len(), changes.join(", "))
    }
}
