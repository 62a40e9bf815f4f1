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
        self.options.method = Some(known(name)?);
        self.with_a_method_left()
    }

    /// Keeps this one of the [`methods`] from searching.
    pub fn without_method(mut self, name: &str) -> Result<Self, Error> {
        self.options.without_methods.push(known(name)?);
        self.with_a_method_left()
    }

    /// Lets each search compute on at most this many threads at once. No result depends on it.
    pub fn threads(mut self, threads: NonZero<usize>) -> Self {
        self.options.threads = Some(threads.get());
        self
    }

    fn with_a_method_left(self) -> Result<Self, Error> {
        if METHODS.iter().any(|method| self.options.allows(method.name)) {
            Ok(self)
        } else {
            Err(Error::Input("--method and --without-method leave no method".into()))
        }
    }
}

fn known(name: &str) -> Result<&'static str, Error> {
    let names = || METHODS.iter().map(|method| method.name);
    names().find(|known| known.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let all = names().collect::<Vec<_>>().join(", ");
        Error::Input(format!("no method is called `{}`; the methods are {all}", excerpt(name)))
    })
}
