//! Canonical forms, isomorphisms and structure.

use loopsat::Expectations;
use pyo3::prelude::*;

use crate::entry::Entry;
use crate::job::{Job, start_on_table};

#[pyfunction]
pub fn canonical(table: &Entry, time_limit: Option<f64>) -> PyResult<Job> {
    table.start(time_limit, |entry, control| {
        let form = entry.canonical_form(control)?;
        Ok(Entry::from(loopsat::Entry::from(form.table().clone())))
    })
}

/// The packed cells of the canonical form.
#[pyfunction]
pub fn class_key(table: &Entry) -> PyResult<Job> {
    table.start(None, |entry, control| Ok(entry.canonical_form(control)?.table().packed()))
}

#[pyfunction]
pub fn isomorphism(first: Entry, second: Entry, time_limit: Option<f64>) -> PyResult<Job> {
    let rows = first.height()?.max(second.height()?);
    start_on_table(rows, time_limit, move |control| first.get().isomorphism_to(second.get(), control))
}

/// The checker's JSON, with the keys of the structure.
#[pyfunction]
pub fn structure(table: &Entry, time_limit: Option<f64>) -> PyResult<Job> {
    table.start(time_limit, |entry, control| {
        Ok(Expectations::new().with_structure().check(entry, control)?.to_json())
    })
}
