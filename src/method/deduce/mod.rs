//! Short arguments that rule out every solution, and that a solver would need ages to rediscover.
//!
//! They are Proposition 2.1 of Beaudry and Marchand, facts about permutation groups, and [`laws`].

mod laws;
#[cfg(test)]
mod tests;

use super::{INCOMPLETE, INVARIANT, LAWS, Method, Outcome};
use crate::permutation::Stabilisers;
use crate::problem::Demand::*;
use crate::problem::{Constraint, Task};

/// An argument against some of the demands holds whatever the others are.
pub const METHOD: Method = Method {
    name: "arguments",
    about: "short arguments from parity, counting and known laws; it only refutes",
    handles: &[INVARIANT, LAWS, &[NonzeroAntidiagonal, Within, New, Automorphism, Classes]],
    complete: true,
    shards: true,
    with_chosen_solver: true,
    run: |job, _| {
        Ok(impossible(job.task, job.group)
            .map_or(Outcome::Unsuited("none applies".into()), Outcome::Exhausted))
    },
    ..INCOMPLETE
};

/// Why the task has no solution, if one of the arguments applies.
pub fn impossible(task: &Task, within: Option<&Stabilisers>) -> Option<String> {
    let (rules, n) = (&task.rules, task.givens.order());
    let unbreakable = rules.has(Constraint::Unbreakable);
    if rules.needs_even() && rules.needs_odd(n) {
        return Some("the constraints ask for every line to be even, and for one to be odd".into());
    }
    if unbreakable && rules.has(Constraint::Commutative) && n > 2 && n.is_multiple_of(2) {
        return Some("a commutative loop of even order has a subloop of order 2 (Proposition 2.1)".into());
    }
    if let Some(reason) = laws::impossible(task) {
        return Some(reason);
    }
    let group = within?;
    if !group.is_transitive() {
        Some("the given group is not transitive, and a multiplication group always is".into())
    } else if rules.group.is_some() && !group.contains_alternating() {
        Some("the given group does not contain the alternating group".into())
    } else if rules.needs_odd(n) && group.is_even() {
        Some("the given group has no odd element".into())
    } else {
        let size = group.block().filter(|_| unbreakable)?.len();
        Some(format!(
            "the given group has blocks of {size} points, and the one with the identity would be a subloop"
        ))
    }
}
