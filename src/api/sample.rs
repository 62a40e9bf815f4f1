//! Random solutions.

use super::answer::{Answer, Grounds};
use super::constraints::Constraints;
use super::entry::Solution;
use super::problem::Problem;
use crate::error::Error;
use crate::problem::{Rules, Task};
use crate::sample::{self, Plan, Sampled};

/// An estimate of the share of a problem's solutions that meet further constraints.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Share {
    /// The number of solutions drawn.
    pub samples: u64,
    /// Those of them that met the constraints.
    pub hits: u64,
    /// `hits` over `samples`.
    pub share: f64,
    /// The lower end of a 95% interval for the share among all solutions.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

impl Problem {
    /// Passes independent, uniformly random solutions to `visit`; they may repeat. The draw is exact
    /// on a band, and by a Markov chain on all loops or quasigroups. A problem that cannot be sampled
    /// without bias is an [`Error::Input`]. [`Self::seed`] alone decides what is drawn, and is 0
    /// unless it is set. The answer has grounds only if there is no solution.
    pub fn sample(
        &self,
        samples: u64,
        mut visit: impl FnMut(Solution) -> Result<(), Error>,
    ) -> Result<Answer, Error> {
        let task = self.whole_task()?;
        let mut emit = |found| visit(Solution::of(found, &task));
        Ok(match sample::sample(&task, &self.sampling(samples)?, &mut emit)? {
            Sampled::Drawn(()) => self.answer(samples.into(), None),
            Sampled::NoSolution(reason) => self.answer(0u8.into(), Some(Grounds::Search(reason))),
        })
    }

    /// Estimates, from random solutions, the share of all solutions that meet these constraints
    /// too. `None` is a proof that the problem has no solution.
    ///
    /// ```
    /// use loopsat::{Constraints, Problem};
    ///
    /// let share = Problem::builtin("free", 9)?.share(&Constraints::new().with("unbreakable"), 1000)?.unwrap();
    /// assert!(0.35 < share.share && share.share < 0.47);
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn share(&self, constraints: &Constraints, samples: u64) -> Result<Option<Share>, Error> {
        let task = self.whole_task()?;
        let mut further = Task { rules: Rules::default(), known: Vec::new(), ..Task::clone(&task) };
        constraints.apply(&mut further)?;
        Ok(match sample::share(&task, &further, &self.sampling(samples)?)? {
            Sampled::Drawn(sample::Share { samples, hits, low, high }) => {
                Some(Share { samples, hits, share: hits as f64 / samples as f64, low, high })
            }
            Sampled::NoSolution(reason) => {
                log::info!("{}: {reason}", task.name);
                None
            }
        })
    }

    fn sampling(&self, samples: u64) -> Result<Plan, Error> {
        let options = self.options();
        if options.shard.is_some() || options.backend().is_some() || options.selects_methods() {
            refuse!("sampling takes no shard, no solver and no method");
        }
        Ok(Plan {
            samples,
            seed: options.seed.unwrap_or(0),
            threads: options.threads(),
            watch: options.watch,
        })
    }
}
