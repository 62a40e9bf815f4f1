//! How a command ends: its message and its exit code.

use std::io::ErrorKind;

use super::terminal::say;
use super::{output, signals};
use crate::Error;

/// How a command that ran to its end came out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Found, counted, or it holds.
    Yes,
    /// Proved that none exists, or it fails.
    No,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

/// Where a panic does not unwind, it still leaves no temporary file and no solver behind.
pub fn clean_up_on_abort() {
    if cfg!(panic = "abort") {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            report(panic);
            crate::clean_up();
            // splr is known to panic, and a solver that fails is exit code 2.
            std::process::exit(if std::thread::current().name() == Some("splr") { 2 } else { 101 });
        }));
    }
}

/// Reports an error, keeps the solutions that were found, and gives the exit code.
pub fn conclude(error: &Error) -> u8 {
    let (code, message) = match error {
        Error::Io { source, .. } if source.kind() == ErrorKind::BrokenPipe => return 0,
        Error::Undecided(cause) => (3, format!("undecided: {cause}")),
        // 128 plus the signal's number, as shells report it.
        Error::Interrupted => (128 + signals::received().unwrap_or(0), "undecided: interrupted".into()),
        _ => (2, format!("error: {error}")),
    };
    let kept = if code == 2 { Ok(0) } else { output::keep_partial() };
    match kept {
        Ok(0) => say(&message),
        Ok(count) => say(&format!("{message}; the {count} found so far are kept")),
        Err(failure) => return conclude(&failure),
    }
    code
}
