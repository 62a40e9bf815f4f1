//! The methods of search, and the choice among them.

use std::num::NonZero;

use super::problem::Problem;
use crate::error::{Error, excerpt};
use crate::method::{self, METHODS};

/// One way to search. The names are for measuring, and may change from one release to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Method {
    /// For [`Problem::method`] and [`Problem::without_method`].
    pub name: &'static str,
    /// What it does, in one line.
    pub about: &'static str,
    /// Whether it can prove that there is no solution, or no further one.
    pub complete: bool,
}

/// Every method. Those that can take a problem work on it in turns.
pub fn methods() -> Vec<Method> {
    METHODS
        .iter()
        .map(|&method::Method { name, about, complete, .. }| Method { name, about, complete })
        .collect()
}

impl Problem {
    /// Lets only this one of the [`methods`] search. If it cannot take the problem, the search fails
    /// with [`Error::Input`]; if it gives up, with [`Error::Undecided`].
    ///
    /// ```
    /// let problem = loopsat::Problem::builtin("free", 5)?;
    /// assert_eq!(problem.clone().method("cdcl")?.count()?, problem.without_method("cdcl")?.count()?);
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn method(mut self, name: &str) -> Result<Self, Error> {
        self.options.method = Some(name.into());
        self.with_valid_options()
    }

    /// Keeps this one of the [`methods`] from searching.
    pub fn without_method(mut self, name: &str) -> Result<Self, Error> {
        self.options.without_method.push(name.into());
        self.with_valid_options()
    }

    /// Lets each search compute on at most this many threads at once. No result depends on it.
    pub fn threads(mut self, threads: NonZero<usize>) -> Self {
        self.options.threads = Some(threads.get());
        self
    }

    /// Refuses options with which no search could run.
    pub(super) fn with_valid_options(self) -> Result<Self, Error> {
        let (options, names) = (&self.options, Vec::from_iter(METHODS.iter().map(|method| method.name)));
        let is_unknown = |name: &&String| !names.iter().any(|known| known.eq_ignore_ascii_case(name.trim()));
        if let Some(name) = options.method.iter().chain(&options.without_method).find(is_unknown) {
            refuse!("no method is called `{}`; the methods are {}", excerpt(name), names.join(", "));
        }
        let is_blank = options.external.as_ref().is_some_and(|command| command.trim().is_empty());
        let is_zero = options.threads == Some(0) || options.shard.is_some_and(|shard| !shard.is_valid());
        refuse_if!(
            !names.iter().any(|name| options.allows(name)),
            "`method=` and `without_method=` leave no method"
        );
        refuse_if!(is_blank, "`external=` needs a command, such as `cadical`");
        refuse_if!(is_zero, "threads and shards count from 1, and part K of N has K ≤ N");
        Ok(self)
    }
}
