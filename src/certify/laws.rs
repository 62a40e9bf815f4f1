//! Holds a Latin square to a task's laws, violations, symmetries and mates, by the checker's word.

use super::Miss;
use crate::check::law::{Counterexample, counterexample, repeated_pair, unpreserved_cell};
use crate::problem::{Task, cycles};
use crate::table::{Labels, Table};

/// A law that was to fail, and where it does.
#[derive(Clone, Debug)]
pub struct Violation {
    /// The law's name, or else its text.
    pub law: String,
    pub witness: Counterexample,
}

impl Violation {
    /// For example "moufang fails at x = 1, y = 2, z = 4".
    pub fn describe(&self, labels: &Labels) -> String {
        format!("{} {}", self.law, self.witness.describe(labels))
    }
}

/// The first law, symmetry or mate that the table does not have, in words.
pub(super) fn fault(task: &Task, table: &Table) -> Option<String> {
    let labels = &task.labels;
    for law in &task.rules.laws {
        if let Some(witness) = counterexample(table, law) {
            return Some(Violation { law: law.name.clone(), witness }.describe(labels));
        }
    }
    for images in &task.rules.automorphisms {
        if let Some([i, j]) = unpreserved_cell(table, [images; 3]) {
            let (permutation, cell) = (cycles::write(images, labels), labels.cell(i, j));
            return Some(format!("{permutation} is no automorphism: it does not preserve {cell}"));
        }
    }
    for images in &task.rules.autotopisms {
        if let Some([i, j]) = unpreserved_cell(table, images.each_ref()) {
            let (permutations, cell) = (cycles::write_three(images, labels), labels.cell(i, j));
            return Some(format!("{permutations} is no autotopism: it does not preserve {cell}"));
        }
    }
    let cells = task.rules.mates.iter().find_map(|mate| repeated_pair(table, mate))?;
    let [first, second] = cells.map(|(i, j)| labels.cell(i, j));
    Some(format!("it is not orthogonal to a given table: {first} and {second} hold the same pair"))
}

/// A witness for each law that is to fail. A search may leave this test to the certifier.
pub(super) fn violations(task: &Task, table: &Table) -> Result<Vec<Violation>, Miss> {
    let mut found = Vec::new();
    for law in &task.rules.violations {
        let Some(witness) = counterexample(table, law) else {
            return Err(Miss::lazy(format!("it satisfies {}", law.name)));
        };
        let has_values = matches!(witness, Counterexample::Values(_));
        let violation = Violation { law: law.name.clone(), witness };
        if !has_values {
            return Err(Miss::lazy(violation.describe(&task.labels)));
        }
        found.push(violation);
    }
    Ok(found)
}
