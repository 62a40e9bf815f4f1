//! From a solver's output for an exported CNF to a certified solution.

use crate::certify::{Certifier, GroupReport, Solution};
use crate::encode::Variables;
use crate::error::{Error, Result};
use crate::format::cnf::Exported;
use crate::sat::output;

/// The solution in a solver's output; `None` if it says "unsatisfiable".
pub fn solution(exported: &Exported, name: &str, text: &str) -> Result<Option<Solution>> {
    let Exported { task, layout, cnf, variables } = exported;
    let Some(model) = output::parse(name, text)?.model(name, cnf, *variables)? else { return Ok(None) };
    let cells = Variables::new(layout, |cell| cell);
    let table = layout.fill(&cells.decode(layout, &model)?)?;
    match Certifier::new(task, GroupReport::Always).certify_with(
        table,
        cells.beyond_cells(&model),
        &Default::default(),
    )? {
        Ok(solution) => Ok(Some(solution)),
        Err(miss) if miss.beyond_cnf => Err(Error::Undecided(format!(
            "the model misses a constraint that is not in the CNF: {}; `solve` with `external=` refines until it is met",
            miss.reason
        ))),
        Err(miss) => Err(miss.into_error()),
    }
}
