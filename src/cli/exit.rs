//! How a command ends: its message and its exit code.

use std::io::ErrorKind;

use super::terminal::say;
use super::{destination, paths, signals, szs};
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

/// Ends a command in good order, and gives its exit code. After a signal, the process dies of that instead.
pub fn conclude(result: Result<Status, Error>) -> u8 {
    szs::conclude(result.as_ref().err());
    let code = match result {
        Ok(status) => u8::from(status == Status::No),
        Err(error) => report(&error),
    };
    paths::point_out_old_files();
    crate::clean_up();
    signals::pass_on();
    code
}

/// Reports an error, and keeps the results so far.
fn report(error: &Error) -> u8 {
    let (code, message) = match error {
        Error::Io { source, .. } if source.kind() == ErrorKind::BrokenPipe => return 0,
        Error::Undecided(cause) => (3, format!("undecided: {cause}")),
        // 128 plus the signal's number, as shells report it.
        Error::Interrupted => (128 + signals::received().unwrap_or(0), "undecided: interrupted".into()),
        _ => (2, format!("error: {error}")),
    };
    let kept = destination::keep_partial();
    say(&message);
    match kept {
        Ok((count, Some(file))) => say(&format!("the {count} found so far are kept in {}", file.display())),
        Ok((count @ 1.., None)) => say(&format!("only the {count} found so far are printed")),
        Ok(_) => {}
        Err(failure) => return report(&failure),
    }
    code
}
