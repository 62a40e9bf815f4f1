//! How a question was understood.

use super::problem::Problem;
use super::solutions::Ending;
use crate::error::warn;
use crate::problem::Constraint;
use crate::search::plan;

impl Problem {
    /// Where the question that will be answered may not be the one that was meant, and the options
    /// that have no effect. Each has also been logged, with the target `loopsat::question`.
    pub fn warnings(&self) -> &[String] {
        &self.task.remarks.warnings
    }

    /// Each typed law as it was understood, fully bracketed, with "holds" or "fails" after it.
    pub fn understood(&self) -> Vec<String> {
        let typed = self.task.remarks.typed.iter();
        typed.map(|(law, holds)| format!("{law} {}", if *holds { "holds" } else { "fails" })).collect()
    }

    /// After a search for any loop that found none: names the constraints that nobody asked for.
    pub(super) fn hint_at_defaults(&self, ending: &Ending) {
        let (rules, defaults) = (&self.task.rules, plan::default_rules(self.task.givens.order()));
        let all = [Constraint::Commutative, Constraint::Unbreakable, Constraint::Nonassociative];
        let on: Vec<_> =
            all.into_iter().filter(|&c| defaults.has(c) && rules.has(c)).map(Constraint::name).collect();
        let is_changed = rules.demands().iter().any(|demand| !defaults.demands().contains(demand));
        if self.any_loop && is_changed && *ending != Ending::Enough && !on.is_empty() {
            warn(&format!(
                "with no PROBLEM, these are on by default: {}; try --without {}, or the problem `free`",
                on.join(", "),
                on[0]
            ));
        }
    }
}
