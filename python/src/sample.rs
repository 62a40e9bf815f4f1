//! Random solutions.

use std::sync::{Arc, Mutex, PoisonError};

use loopsat::Ending;
use pyo3::prelude::*;

use crate::entry::Entry;
use crate::job::{Job, start};
use crate::problem::{Request, Rules};

/// The solutions that have been drawn so far. They outlast a job that is stopped.
#[pyclass(frozen, from_py_object, module = "loopsat._native")]
#[derive(Clone, Default)]
pub struct Drawn(Arc<Mutex<Vec<Entry>>>);

#[pymethods]
impl Drawn {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn take(&self) -> Vec<Entry> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}

/// Draws into `drawn`, and says whether there are solutions.
#[pyfunction]
pub fn sample(request: Request, samples: u64, drawn: Drawn) -> PyResult<Job> {
    start(request.time_limit, move |control| {
        let problem = request.pose(control)?;
        let ending = problem.sample(samples, |solution| {
            drawn.0.lock().unwrap_or_else(PoisonError::into_inner).push(Entry::from(solution));
            Ok(())
        })?;
        match ending {
            Ending::Enough => Ok(true),
            Ending::Exhausted(reason) | Ending::Clash(reason) => {
                log::info!("none exists: {}: {reason}", problem.name());
                Ok(false)
            }
        }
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
pub fn share(request: Request, further: Rules, samples: u64) -> PyResult<Job> {
    start(request.time_limit, move |control| {
        let found = request.pose(control)?.share(&further.load()?, samples)?;
        Ok(found.map(|loopsat::Share { samples, hits, share, low, high, .. }| Share {
            samples,
            hits,
            share,
            low,
            high,
        }))
    })
}
