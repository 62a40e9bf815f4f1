//! Asking a problem for one solution, for some, or for their number.

use num_bigint::BigUint;

use super::answer::{Answer, Decision, Grounds};
use super::cause::FixedCells;
use super::entry::Solution;
use super::problem::Problem;
use crate::error::{Error, warn};
use crate::search::{self, End, Options, plan};
use crate::system::staged::Staged;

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
        let (mut found, answer) = self.collect(1)?;
        Ok(match (found.pop(), answer.grounds) {
            (Some(solution), _) => Decision::Found(solution),
            (None, Some(Grounds::SolversWord(reason))) => Decision::NoneOnSolversWord(reason),
            (None, Some(grounds)) => Decision::NoneExists(grounds.to_string()),
            (None, None) => return Err(Error::Solver("the search lost its solution".into())),
        })
    }

    /// Up to `limit` distinct solutions. If there are fewer, these are all.
    pub fn solutions(&self, limit: usize) -> Result<Vec<Solution>, Error> {
        let (found, answer) = self.collect(limit as u64)?;
        answer.warn_if_unproved();
        Ok(found)
    }

    fn collect(&self, limit: u64) -> Result<(Vec<Solution>, Answer), Error> {
        let mut found = Vec::new();
        let answer = self.for_each(Some(limit), |solution| {
            found.push(solution);
            Ok(())
        })?;
        Ok((found, answer))
    }

    /// Passes distinct solutions to `visit` as they are found, up to a limit if there is one. An
    /// error from `visit` ends the search.
    pub fn for_each(
        &self,
        limit: Option<u64>,
        mut visit: impl FnMut(Solution) -> Result<(), Error>,
    ) -> Result<Answer, Error> {
        match limit {
            Some(0) => Ok(self.answer(BigUint::ZERO, None)),
            _ => self.search(&self.options(), limit.unwrap_or(u64::MAX), &mut visit),
        }
    }

    pub(super) fn search(&self, options: &Options, limit: u64, visit: Visit) -> Result<Answer, Error> {
        let mut count = 0u64;
        let mut emit = |found, task: &_| {
            count += 1;
            options.watch.advance(1);
            visit(Solution::of(found, task))
        };
        let mut usual = || match self.any_loop {
            true => plan::find(&self.task, options, limit, &mut emit),
            false => search::solve(&self.task, options, limit, &mut |found| emit(found, &self.task)),
        };
        let end = if self.options.records() {
            let (task, recording) = (self.whole_task()?, self.with_files(options.clone())?);
            let mut is_found = false;
            if let Some(path) = &recording.certificate {
                search::ensure_certifiable(&task, &recording)?;
                // Another method may find the one solution long before the generator would.
                is_found = limit == 1
                    && options.shard.is_none()
                    && Staged::create(path).and_then(|_| usual())? == End::Enough;
            }
            if is_found {
                End::Enough
            } else {
                search::solve(&task, &recording, limit, &mut |found| emit(found, &task))?
            }
        } else {
            usual()?
        };
        let answer = self.answer(count.into(), self.grounds(end));
        match answer.grounds {
            None if self.options.certificate.is_some() => {
                warn("there is a solution, so no certificate is written")
            }
            None => {}
            Some(_) if answer.is_none() => self.hint_at_defaults(),
            Some(_) => self.qualify_whole(),
        }
        Ok(answer)
    }

    /// The exact number of solutions.
    pub fn count(&self) -> Result<BigUint, Error> {
        let count = search::count(&*self.whole_task()?, &self.with_files(self.options())?)?;
        self.qualify_count();
        Ok(count)
    }

    /// The same, with its grounds.
    pub(super) fn counted(&self) -> Result<Answer, Error> {
        let count = self.count()?;
        let end = match (count == BigUint::ZERO).then(|| self.check_fixed_cells()) {
            Some(Ok(FixedCells::Clash(cells))) => End::Clash(cells),
            _ => End::Exhausted("all were counted".into()),
        };
        Ok(self.answer(count, self.grounds(end)))
    }
}
