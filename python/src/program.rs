//! The `loopsat` command, and the end of the process.

use std::ffi::OsString;
use std::io::{self, Write};
use std::panic::catch_unwind;

use pyo3::prelude::*;

/// What a Rust program exits with after a panic.
const PANIC_CODE: u8 = 101;

/// Runs the command line, which takes over the process's signals, and gives its exit code.
#[pyfunction]
pub fn run_arguments(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let code = catch_unwind(|| loopsat::run_arguments(arguments)).unwrap_or(PANIC_CODE);
        // Only a Rust program flushes this buffer by itself when it ends.
        let _ = io::stdout().flush();
        code
    })
}

/// At exit: kills the external solvers and removes the temporary files of work that still runs.
#[pyfunction]
pub fn clean_up(py: Python<'_>) {
    crate::job::keep_the_gil(py);
    loopsat::clean_up();
}
