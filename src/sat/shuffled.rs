//! `--seed` for any solver: the cell variables are renumbered at random.
//!
//! Signs are kept. Almost every cell variable is false in a solution, and solvers try false first.

use super::{Answer, Solver};
use crate::encode::Sink;
use crate::error::Result;

pub struct Shuffled {
    inner: Box<dyn Solver>,
    /// The inner name of each variable; later ones keep their own.
    names: Vec<i32>,
}

impl Shuffled {
    pub fn new(inner: Box<dyn Solver>, variables: i32, seed: u64) -> Self {
        let mut names: Vec<_> = (0..=variables).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut names[1..]);
        Self { inner, names }
    }

    fn rename(&self, literal: i32) -> i32 {
        self.names.get(literal.unsigned_abs() as usize).map_or(literal, |name| name * literal.signum())
    }

    fn rename_all(&self, literals: &[i32]) -> Vec<i32> {
        literals.iter().map(|&literal| self.rename(literal)).collect()
    }
}

impl Sink for Shuffled {
    fn add_clause(&mut self, clause: &[i32]) {
        self.inner.add_clause(&self.rename_all(clause));
    }
}

impl Solver for Shuffled {
    fn solve(&mut self, assumptions: &[i32]) -> Result<Answer> {
        Ok(match self.inner.solve(&self.rename_all(assumptions))? {
            Answer::Satisfiable(model) => {
                let value = |v: usize| model.get(self.rename(v as i32) as usize) == Some(&true);
                Answer::Satisfiable((0..model.len().max(self.names.len())).map(value).collect())
            }
            Answer::Unsatisfiable(core) => Answer::Unsatisfiable(
                assumptions.iter().copied().filter(|&l| core.contains(&self.rename(l))).collect(),
            ),
        })
    }

    fn limit_conflicts(&mut self, conflicts: u64) {
        self.inner.limit_conflicts(conflicts);
    }
}
