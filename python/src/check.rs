//! The checker's findings. They cross as the JSON that the command line prints.

use loopsat::{BigUint, Error, Expectations, Finding, GroupKind, Report};
use pyo3::prelude::*;

use crate::entry::Entry;
use crate::job::{Job, at_once};

#[derive(IntoPyObject)]
pub struct Found {
    json: String,
    text: String,
    failure: Option<String>,
    settled: bool,
}

impl From<Finding> for Found {
    fn from(finding: Finding) -> Self {
        Self {
            json: finding.to_json(),
            text: finding.to_string(),
            failure: finding.failure().map(str::to_owned),
            settled: finding
                .report()
                .and_then(Report::group)
                .is_none_or(|group| group.kind() != GroupKind::Unknown),
        }
    }
}

#[pyfunction]
pub fn check(
    table: &Entry,
    expect: Vec<String>,
    laws: Vec<String>,
    transversals: bool,
    time_limit: Option<f64>,
) -> PyResult<Job> {
    table.start(time_limit, move |entry, control| {
        let mut expectations =
            if transversals { Expectations::new().with_transversals() } else { Expectations::new() };
        for name in &expect {
            expectations = expectations.expect(name)?;
        }
        for formula in &laws {
            expectations = expectations.law(formula);
        }
        expectations.check(entry, control).map(Found::from)
    })
}

#[pyfunction]
pub fn check_piece(piece: &Entry, kind: String) -> PyResult<Job> {
    piece.start(None, move |entry, _| loopsat::check_piece(entry, kind.parse()?).map(Found::from))
}

/// The name and the formula of each named law.
#[pyfunction]
pub fn laws() -> PyResult<Vec<(String, String)>> {
    at_once(|| Ok(loopsat::laws().into_iter().map(|law| (law.name, law.formula)).collect()))
}

/// The bytes of a decimal number, lowest first. Python's `int` refuses more than 4300 digits.
#[pyfunction]
pub fn integer(decimal: &str) -> PyResult<Vec<u8>> {
    at_once(|| match decimal.parse::<BigUint>() {
        Ok(number) => Ok(number.to_bytes_le()),
        Err(cause) => Err(Error::Input(cause.to_string())),
    })
}
