//! How a question was understood.

use super::problem::Problem;
use crate::error::warn;
use crate::sat::external::ON_ITS_WORD;
use crate::search::plan;

impl Problem {
    /// Where the question that will be answered may not be the one that was meant, and the options
    /// that have no effect. Each has also been logged, with the target `loopsat::question`.
    pub fn warnings(&self) -> &[String] {
        &self.task.remarks.warnings
    }

    /// Each typed law as it was understood, fully bracketed, with "holds" or "fails" after it. A constant
    /// that was given the value 0 is among them.
    pub fn understood(&self) -> Vec<String> {
        let remarks = &self.task.remarks;
        let laws = remarks
            .typed
            .iter()
            .map(|(law, holds)| format!("{law} {}", if *holds { "holds" } else { "fails" }));
        laws.chain(remarks.placed_identity.iter().map(|name| format!("the identity `{name}` is 0"))).collect()
    }

    /// [`Self::qualify_whole`], after a count.
    pub(super) fn qualify_count(&self) {
        if self.options.seed.is_some() {
            warn("`seed=` has no effect on a count");
        }
        self.qualify_whole();
    }

    /// After a count, or a list that has come to its end: says what that rests on, and what it is of.
    pub(super) fn qualify_whole(&self) {
        if self.options.external.is_some() {
            log::warn!("there are no more because {ON_ITS_WORD}");
        }
        if let Some(constant) =
            self.task.remarks.placed_identity.as_ref().filter(|_| !self.task.up_to_isomorphism)
        {
            warn(&format!(
                "only the tables with the identity `{constant}` at 0 are taken; each other place has as many"
            ));
        }
    }

    /// After a search for any loop that found none: names the constraints that nobody asked for.
    pub(super) fn hint_at_defaults(&self) {
        let (rules, defaults) = (&self.task.rules, plan::any_loop(self.task.givens.order()).rules);
        let on: Vec<_> = defaults.names().into_iter().filter(|name| rules.names().contains(name)).collect();
        let is_changed = rules.demands().iter().any(|demand| !defaults.demands().contains(demand));
        if self.any_loop && is_changed && !on.is_empty() {
            warn(&format!(
                "with no problem, these are on by default: {}; try `without='{}'`, or the problem `free`",
                on.join(", "),
                on[0]
            ));
        }
    }
}
