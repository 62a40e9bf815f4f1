//! The parts of a result, which Python can take even from a job that has been stopped.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;

use crate::entry::Entry;

/// One finished part of a result.
#[derive(IntoPyObject)]
pub enum Item {
    Table(Entry),
    /// An order, and the bytes of its count.
    Count(Option<usize>, Vec<u8>),
}

/// The parts of a result so far.
#[pyclass(frozen, from_py_object, module = "loopsat._native")]
#[derive(Clone, Default)]
pub struct Finished(Arc<Mutex<Vec<Item>>>);

impl Finished {
    pub fn push(&self, item: Item) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(item);
    }
}

#[pymethods]
impl Finished {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn take(&self) -> Vec<Item> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
