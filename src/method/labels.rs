//! Whether a task depends on how the elements are labelled.
//!
//! If it does not, each table that is isomorphic to a solution is one too. A method may then look at one table of
//! each class, or at the same question at another order. That is decided from the cells and the formulas, and never
//! from the name of the problem.

use super::require;
use crate::law::{Law, Term};
use crate::problem::{Constraint, Givens, Rules, Task};
use crate::table::{HOLE, Table};

/// Whether each relabelling that keeps the fixed identity, or any relabelling if there is none,
/// turns solutions into solutions; and if not, why.
pub fn ignores_labels(task: &Task) -> Result<(), &'static str> {
    require(task.piece_kind().is_none() && task.contradiction.is_none(), "it takes only whole tables")?;
    let open_lines = task.givens.order() - usize::from(task.givens.identity().is_some());
    require(task.givens.holes() == open_lines * open_lines, "the fixed cells depend on labels")?;
    formulas_ignore_labels(task)
}

/// Whether no formula has a numeral, but that of the fixed identity.
pub fn formulas_ignore_labels(task: &Task) -> Result<(), &'static str> {
    let mut elements = task.rules.formulas().flat_map(Law::elements);
    require(elements.all(|element| Some(element) == task.givens.identity()), "a formula depends on labels")
}

/// The task with `e` in place of each numeral, which is that of its identity.
pub fn without_numerals(task: &Task) -> Task {
    let mut task = task.clone();
    let Rules { laws, violations, sentences, .. } = &mut task.rules;
    for law in laws.iter_mut().chain(violations).chain(sentences.iter_mut().map(|sentence| &mut sentence.law))
    {
        law.formula = law.formula.substituted(&Term::identity_for_numeral);
    }
    task
}

/// An open table of any order, with the task's laws and violations and those constraints that are
/// such in all but name. If the task is about loops, 0 is the identity.
pub fn at_order(task: &Task, order: usize) -> Task {
    let is_loop = task.is_of_loops();
    let cell = |i, j| if is_loop && (i == 0 || j == 0) { i + j } else { HOLE.into() };
    let mut open = Task::new(format!("order {order}"), Givens::Dense(Table::from_fn(order, cell)));
    let Rules { laws, violations, .. } = without_numerals(task).rules;
    (open.rules.laws, open.rules.violations) = (laws, violations);
    for constraint in [
        Constraint::Commutative,
        Constraint::Nonassociative,
        Constraint::PowerAssociative,
        Constraint::Diassociative,
    ] {
        open.rules.set(constraint, task.rules.has(constraint));
    }
    open
}
