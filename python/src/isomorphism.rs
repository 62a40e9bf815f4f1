//! Canonical forms, isomorphisms, structure, subloops and products.

use loopsat::Expectations;
use pyo3::prelude::*;

use crate::entry::Entry;
use crate::job::{Job, start, start_on_table};

#[pyfunction]
pub fn canonical(table: &Entry, up_to: String, time_limit: Option<f64>) -> PyResult<Job> {
    table.start(time_limit, move |entry, control| {
        let form = entry.canonical_form_up_to(up_to.parse()?, control)?;
        Ok(Entry::from(loopsat::Entry::from(form)))
    })
}

/// The packed cells of the canonical form.
#[pyfunction]
pub fn class_key(table: &Entry, up_to: String) -> PyResult<Job> {
    table.start(None, move |entry, control| Ok(entry.canonical_form_up_to(up_to.parse()?, control)?.packed()))
}

/// The maps of the rows, the columns and the symbols, and the conjugate.
#[pyfunction]
pub fn isomorphism(first: Entry, second: Entry, up_to: String, time_limit: Option<f64>) -> PyResult<Job> {
    let rows = first.height()?.max(second.height()?);
    start_on_table(rows, time_limit, move |control| {
        let map = first.get().isomorphism_up_to(second.get(), up_to.parse()?, control)?;
        Ok(map.map(|map| vec![map.rows, map.columns, map.symbols, map.conjugate.into()]))
    })
}

/// The checker's JSON, with the keys of the structure.
#[pyfunction]
pub fn structure(table: &Entry, time_limit: Option<f64>) -> PyResult<Job> {
    table.start(time_limit, |entry, control| {
        Ok(Expectations::new().with_structure().check(entry, control)?.to_json())
    })
}

/// The JSON of each subloop.
#[pyfunction]
pub fn subloops(table: Entry, time_limit: Option<f64>) -> PyResult<Job> {
    // Even a small loop may have a great many, so this is never done at once.
    start(time_limit, move |control| {
        let mut found = Vec::new();
        table.get().subloops(control, |subloop| {
            found.push(subloop.to_json());
            Ok(())
        })?;
        Ok(found)
    })
}

#[pyfunction]
pub fn times(first: Entry, second: Entry) -> PyResult<Job> {
    start_on_table(first.height()? * second.height()?, None, move |_| {
        first.get().times(second.get()).map(Entry::from)
    })
}
