//! Asking a problem for one solution, or for some.

use super::entry::Solution;
use super::problem::Problem;
use crate::error::{Error, warn};
use crate::method::orderly::certificate;
use crate::sat::Backend;
use crate::search::{self, End, Options, plan};
use crate::system::staged::Staged;

/// How a search ended. One that gave up ends in an error instead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It found as many solutions as were wanted.
    Enough,
    /// It proved that there are no more, in this way.
    Exhausted(String),
    /// There are none, because these fixed cells clash.
    Clash(String),
}

/// Whether a problem has a solution. A search that gave up ends in an error instead.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Decision {
    /// The checker has accepted this one.
    Found(Solution),
    /// It is proved that none exists, for this reason.
    NoneExists(String),
    /// An external solver says that none exists, or may have had a part in that verdict. Nothing
    /// has checked its word.
    NoneOnSolversWord(String),
}

type Visit<'a> = &'a mut dyn FnMut(Solution) -> Result<(), Error>;

impl Problem {
    /// One solution, or why there is none. Giving up is [`Error::Undecided`].
    ///
    /// ```
    /// use loopsat::{Decision, Problem};
    ///
    /// assert!(matches!(Problem::unbreakable_loop(5)?.decide()?, Decision::Found(_)));
    /// assert!(matches!(Problem::unbreakable_loop(4)?.decide()?, Decision::NoneExists(_)));
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn decide(&self) -> Result<Decision, Error> {
        let mut found = None;
        let ending = self.for_each(Some(1), |solution| {
            found = Some(solution);
            Ok(())
        })?;
        let is_external = matches!(self.options().backend, Some(Backend::External(_)));
        Ok(match (found, ending) {
            (Some(solution), _) => Decision::Found(solution),
            (None, Ending::Exhausted(reason)) if is_external => Decision::NoneOnSolversWord(reason),
            (None, Ending::Exhausted(reason)) => Decision::NoneExists(reason),
            (None, Ending::Clash(cells)) => Decision::NoneExists(format!("the fixed cells clash: {cells}")),
            (None, Ending::Enough) => return Err(Error::Solver("the search lost its solution".into())),
        })
    }

    /// [`Self::decide`] without the reason: `Ok(None)` means that none exists.
    pub fn solve(&self) -> Result<Option<Solution>, Error> {
        Ok(self.solutions(1)?.pop())
    }

    /// Up to `limit` distinct solutions. If there are fewer, these are all.
    pub fn solutions(&self, limit: usize) -> Result<Vec<Solution>, Error> {
        let mut all = Vec::new();
        let ending = self.for_each(Some(limit as u64), |solution| {
            all.push(solution);
            Ok(())
        })?;
        if all.is_empty() && matches!(ending, Ending::Exhausted(_)) {
            self.qualify_end();
        }
        Ok(all)
    }

    /// Passes distinct solutions to `visit` as they are found, up to a limit if there is one. An
    /// error from `visit` ends the search.
    pub fn for_each(
        &self,
        limit: Option<u64>,
        mut visit: impl FnMut(Solution) -> Result<(), Error>,
    ) -> Result<Ending, Error> {
        if limit == Some(0) {
            return Ok(Ending::Enough);
        }
        self.search(&self.options(), limit.unwrap_or(u64::MAX), &mut visit)
    }

    pub(super) fn search(&self, options: &Options, limit: u64, visit: Visit) -> Result<Ending, Error> {
        let mut is_empty = options.shard.is_none();
        let mut emit = |found, task: &_| {
            is_empty = false;
            options.watch.advance(1);
            visit(Solution::of(found, task))
        };
        let mut usual = || match self.any_loop {
            true => plan::find(&self.task, options, limit, &mut emit),
            false => search::solve(&self.task, options, limit, &mut |found| emit(found, &self.task)),
        };
        let end = if let Some(path) = &self.certificate {
            let (task, options) = (self.whole_task()?, self.with_files(options.clone())?);
            certificate::ensure_possible(&task, &options)?;
            certificate::ensure_listable(&task, &options)?;
            // Another method may find the one solution long before the generator would.
            let wants_one = limit == 1 && options.shard.is_none();
            if wants_one && Staged::create(path).and_then(|_| usual())? == End::Enough {
                End::Enough
            } else {
                search::solve(&task, &options, limit, &mut |found| emit(found, &task))?
            }
        } else if self.checkpoint.is_some() {
            let task = self.whole_task()?;
            search::solve(&task, &self.with_files(options.clone())?, limit, &mut |found| emit(found, &task))?
        } else {
            usual()?
        };
        let ending = match end {
            End::Enough => Ending::Enough,
            End::Exhausted(reason) => Ending::Exhausted(reason),
            End::Clash(cells) => Ending::Clash(cells),
        };
        match ending {
            Ending::Enough if self.certificate.is_some() => {
                warn("there is a solution, so no certificate is written")
            }
            Ending::Enough => {}
            _ if is_empty => self.hint_at_defaults(),
            _ => self.qualify_whole(),
        }
        Ok(ending)
    }
}
