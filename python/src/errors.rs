//! The library's errors as Python's exceptions, with the command line's message or the system's.

use std::any::Any;
use std::io;

use loopsat::Error;
use pyo3::exceptions::PyOSError;
use pyo3::{PyErr, import_exception};

mod python {
    use super::import_exception;

    import_exception!(loopsat._errors, Error);
    import_exception!(loopsat._errors, InputError);
    import_exception!(loopsat._errors, LimitError);
    import_exception!(loopsat._errors, SolverError);
    import_exception!(loopsat._errors, Undecided);
}

/// The exception for an error.
pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Input(_) => python::InputError::new_err(message),
        Error::Limit(_) => python::LimitError::new_err(message),
        Error::Io { path, source } => os_error(path, &source, message),
        Error::Solver(_) => python::SolverError::new_err(message),
        Error::Undecided(_) | Error::Interrupted => python::Undecided::new_err(message),
        _ => python::Error::new_err(message),
    }
}

/// An `OSError` as Python's own calls raise it. Its number picks the subclass.
fn os_error(path: String, source: &io::Error, message: String) -> PyErr {
    // An error that was wrapped on its way keeps its number only in its text.
    let text = source.to_string();
    let numbered = text.split_once(" (os error ").and_then(|(words, rest)| {
        let number: i32 = rest.split_once(')')?.0.parse().ok()?;
        Some((number, words.to_owned()))
    });
    match numbered {
        // Only Windows heeds the last argument, and derives `errno` from it.
        Some((number, words)) => PyOSError::new_err((number, words, path, number)),
        None => io::Error::new(source.kind(), message).into(),
    }
}

/// An ordinary exception for a panic. PyO3's own would pass through `except Exception`.
pub fn crash(panic: Box<dyn Any + Send>) -> PyErr {
    let formatted = panic.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no cause is known");
    python::Error::new_err(format!("loopsat crashed, which is a fault to report: {cause}"))
}
