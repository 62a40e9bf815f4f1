//! The thread that watches a command: signals, the deadline and the progress bar.
//!
//! Work is asked to stop first. If it has not within a moment, because it is inside a solver or
//! waiting for input, this thread saves what was found, cleans up and ends the process.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::{destination, exit, signals, terminal};
use crate::{Control, Error, Question, Request};

const TICK: Duration = Duration::from_millis(25);
const GRACE: Duration = Duration::from_millis(500);
/// Shorter work gets no progress bar.
const BAR_DELAY: Duration = Duration::from_millis(600);

/// The control with the command's deadline; `None` once the command is over.
type Watched = Mutex<Option<Control>>;

fn lock(watched: &Watched) -> MutexGuard<'_, Option<Control>> {
    watched.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The handle by which a command talks to the watching thread.
pub struct Monitor {
    watched: Arc<Watched>,
    control: Control,
}

impl Monitor {
    /// Sets up logging and signals, and starts the thread.
    pub fn start(quiet: bool, verbose: u8) -> Self {
        let filters = ["loopsat=info", "loopsat=debug", "trace"];
        terminal::start_log(if quiet { "error,loopsat=warn" } else { filters[usize::from(verbose.min(2))] });
        signals::listen();
        let control = Control::new();
        let watched = Arc::new(Mutex::new(Some(control.clone())));
        let (shared, shows_bar) = (Arc::clone(&watched), !quiet && io::stderr().is_terminal());
        let _ = std::thread::Builder::new().spawn(move || supervise(&shared, shows_bar));
        Self { watched, control }
    }

    /// The control for a command with a time limit of so many seconds, which starts now.
    pub fn control(&self, seconds: Option<f64>) -> Result<Control, Error> {
        let control = self.control.within_seconds(seconds)?;
        *lock(&self.watched) = Some(control.clone());
        Ok(control)
    }

    /// Opens a request. Its time runs while its files are read, and then one of those may set a limit.
    pub fn open(&self, request: Request) -> Result<Question, Error> {
        let control = self.control(request.search.time_limit)?;
        let question = request.open(&control)?;
        *lock(&self.watched) = Some(question.control().clone());
        Ok(question)
    }

    /// Runs work that the deadline must not turn into "undecided". A signal still ends it.
    pub fn while_settled<T>(&self, work: impl FnOnce() -> T) -> T {
        let limited = lock(&self.watched).replace(self.control.clone());
        let result = work();
        *lock(&self.watched) = limited;
        result
    }

    /// From now on the exit code is the command's own.
    pub fn stop(&self) {
        *lock(&self.watched) = None;
        terminal::clear_bar();
    }
}

fn supervise(watched: &Watched, shows_bar: bool) {
    let (began, mut asked) = (Instant::now(), None);
    loop {
        std::thread::sleep(TICK);
        // The lock is held until the exit, so the command cannot end in another way meanwhile.
        let guard = lock(watched);
        let Some(control) = guard.as_ref() else { return };
        if signals::received().is_some() {
            control.cancel();
        }
        let Err(stop) = control.poll() else {
            asked = None;
            if shows_bar && began.elapsed() > BAR_DELAY && !destination::is_writing() {
                terminal::draw_bar(control.progress());
            }
            continue;
        };
        // The time limit lets a solution that is being written get to its end.
        let waits = destination::is_writing() && !matches!(stop, Error::Interrupted);
        if asked.get_or_insert_with(Instant::now).elapsed() > GRACE && !waits {
            terminal::clear_bar();
            std::process::exit(exit::conclude(Err(stop)).into());
        }
    }
}
