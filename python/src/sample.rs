//! Random solutions.

use pyo3::prelude::*;

use crate::finished::{Finished, Item};
use crate::job::Job;
use crate::problem::show_none;
use crate::request::Request;

/// Draws into `drawn`, and says whether there are solutions.
#[pyfunction]
pub fn sample(request: Request, samples: u64, drawn: Finished) -> PyResult<Job> {
    request.start(move |question, _| {
        let answer = question.problem()?.sample(samples, |solution| {
            drawn.push(Item::Table(solution.into()));
            Ok(())
        })?;
        show_none(&answer);
        Ok(!answer.is_none())
    })
}

#[derive(IntoPyObject)]
struct Share {
    samples: u64,
    hits: u64,
    share: f64,
    low: f64,
    high: f64,
}

#[pyfunction]
pub fn share(request: Request, further: Request, samples: u64) -> PyResult<Job> {
    request.start(move |question, _| {
        let found = question.problem()?.share(&further.filled()?.posing.constraints, samples)?;
        Ok(found.map(|loopsat::Share { samples, hits, share, low, high, .. }| Share {
            samples,
            hits,
            share,
            low,
            high,
        }))
    })
}
