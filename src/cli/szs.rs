//! The SZS status of a TPTP problem, on standard error.
//!
//! Invariant: only a model settles a problem. A search of some finite orders that finds none has
//! proved no theorem, so it has given up.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use super::terminal::say;
use crate::{Error, ProblemFile, Solution};

/// The problem whose status is still due. It is global, since the monitor may end the process.
static DUE: Mutex<Option<String>> = Mutex::new(None);

/// Notes that a status is due, if this is a TPTP problem.
pub fn expect(file: &ProblemFile) {
    let name = Path::new(file.name()).file_stem().filter(|_| file.is_tptp());
    *DUE.lock().unwrap_or_else(PoisonError::into_inner) = name.map(|name| name.to_string_lossy().into());
}

/// Prints the status that a solution gives.
pub fn found(solution: &Solution) {
    if is_due()
        && let Some(status) = solution.szs_status()
    {
        print(status);
    }
}

/// Prints the status of a command that has ended with no model, perhaps in an error.
pub fn conclude(error: Option<&Error>) {
    print(match error {
        Some(Error::Undecided(cause)) if cause.contains("the time limit ran out") => "Timeout",
        None | Some(Error::Undecided(_)) => "GaveUp",
        Some(Error::Limit(_)) => "ResourceOut",
        Some(Error::Interrupted) => "User",
        Some(_) => "Error",
    });
}

fn is_due() -> bool {
    DUE.lock().is_ok_and(|due| due.is_some())
}

fn print(status: &str) {
    if let Some(name) = DUE.lock().unwrap_or_else(PoisonError::into_inner).take() {
        say(&format!("% SZS status {status} for {name}"));
    }
}
