//! Work on a thread of its own, which never touches Python. Work on a small table needs no thread.
//!
//! Python waits for it in `_jobs.py`, without the GIL, so it can stop waiting even for work that does
//! not poll its control. No Python code is called from here: at exit, the interpreter unwinds a daemon
//! thread's stack, and the process aborts if Rust is on it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use loopsat::{Control, Error};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::errors::{crash, exception};
use crate::notes;

/// As much as the command line's main thread has.
const STACK_BYTES: usize = 8 << 20;
/// Up to this many rows, a step that does not poll its control is over in a moment.
const SMALL: usize = 64;
/// How long work on a small table may keep the GIL, before it starts again on a thread.
const MOMENT: Duration = Duration::from_millis(20);

/// Longer than any one wait of `_jobs.py`.
const LONGEST_WAIT: Duration = Duration::from_millis(500);

static IS_EXITING: AtomicBool = AtomicBool::new(false);
/// The threads that have given up the GIL inside [`Job::wait`].
static WITHOUT_GIL: AtomicUsize = AtomicUsize::new(0);

/// At exit: lets every waiting thread get back to Python, and keeps it from giving up the GIL here again.
///
/// The interpreter ends a daemon thread when that next asks for the GIL, by unwinding its stack. That crashes
/// on a frame of Rust if the wheel has an unwinder of its own, as one that zig has linked does.
pub fn keep_the_gil(py: Python<'_>) {
    IS_EXITING.store(true, SeqCst);
    let began = Instant::now();
    py.detach(|| {
        while WITHOUT_GIL.load(SeqCst) > 0 && began.elapsed() < LONGEST_WAIT {
            std::thread::sleep(Duration::from_millis(1));
        }
    });
}

fn settle<T>(outcome: std::thread::Result<Result<T, Error>>) -> PyResult<T> {
    outcome.map_err(crash)?.map_err(exception)
}

/// Runs work that is over at once, on this thread.
pub fn at_once<T>(work: impl FnOnce() -> Result<T, Error>) -> PyResult<T> {
    settle(catch_unwind(AssertUnwindSafe(work)))
}

/// An outcome, which becomes a Python value or an exception once the GIL is at hand.
type Answer = Box<dyn FnOnce(Python<'_>) -> PyResult<Py<PyAny>> + Send>;

#[derive(Default)]
enum State {
    #[default]
    Running,
    Done(Answer),
    Delivered,
}

impl State {
    fn done<T: for<'py> IntoPyObject<'py> + Send + 'static>(
        outcome: std::thread::Result<Result<T, Error>>,
    ) -> Self {
        Self::Done(Box::new(|py| settle(outcome)?.into_py_any(py)))
    }
}

#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    ended: Condvar,
}

impl Shared {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Work that has been started. Dropping it before its end cancels the work.
#[pyclass(frozen, module = "loopsat._native")]
pub struct Job {
    shared: Arc<Shared>,
    control: Control,
}

/// Starts work, with a time limit in seconds.
pub fn start<T: for<'py> IntoPyObject<'py> + Send + 'static>(
    time_limit: Option<f64>,
    work: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
) -> PyResult<Job> {
    start_under(limited(time_limit)?, work)
}

fn limited(seconds: Option<f64>) -> PyResult<Control> {
    Control::new().within_seconds(seconds).map_err(exception)
}

/// [`start`] for work on a table of this many rows, which has no effect but its result. A thread
/// costs more than most work on a small table, so that is tried here first.
pub fn start_on_table<T: for<'py> IntoPyObject<'py> + Send + 'static>(
    rows: usize,
    time_limit: Option<f64>,
    work: impl Fn(&Control) -> Result<T, Error> + Send + 'static,
) -> PyResult<Job> {
    let control = limited(time_limit)?;
    if rows <= SMALL {
        notes::collect();
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&control.time_limit(MOMENT))));
        if !matches!(outcome, Ok(Err(Error::Undecided(_)))) {
            let shared = Shared { state: Mutex::new(State::done(outcome)), ended: Condvar::new() };
            return Ok(Job { shared: Arc::new(shared), control });
        }
    }
    start_under(control, work)
}

/// Starts work under a given control.
pub fn start_under<T: for<'py> IntoPyObject<'py> + Send + 'static>(
    control: Control,
    work: impl FnOnce(&Control) -> Result<T, Error> + Send + 'static,
) -> PyResult<Job> {
    notes::collect();
    let job = Job { shared: Arc::default(), control: control.clone() };
    let shared = Arc::clone(&job.shared);
    std::thread::Builder::new().name("loopsat".into()).stack_size(STACK_BYTES).spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&control)));
        *shared.state() = State::done(outcome);
        shared.ended.notify_all();
    })?;
    Ok(job)
}

#[pymethods]
impl Job {
    /// Waits for up to this long, and says whether the work has ended.
    fn wait(&self, py: Python<'_>, milliseconds: u64) -> bool {
        if !matches!(*self.shared.state(), State::Running) {
            return true;
        }
        let has_ended_after = |milliseconds| {
            let is_running = |state: &mut State| matches!(state, State::Running);
            let patience = Duration::from_millis(milliseconds);
            let waited = self.shared.ended.wait_timeout_while(self.shared.state(), patience, is_running);
            !is_running(&mut waited.unwrap_or_else(PoisonError::into_inner).0)
        };
        // The GIL is held from this test to the count, so `keep_the_gil` cannot come between them.
        if IS_EXITING.load(SeqCst) {
            return has_ended_after(1);
        }
        WITHOUT_GIL.fetch_add(1, SeqCst);
        let has_ended = py.detach(|| has_ended_after(milliseconds));
        WITHOUT_GIL.fetch_sub(1, SeqCst);
        has_ended
    }

    /// Raises `Undecided` once the time has run out.
    fn poll(&self) -> PyResult<()> {
        self.control.poll().map_err(exception)
    }

    fn cancel(&self) {
        self.control.cancel();
    }

    /// The result of work that has ended. It is given only once.
    fn result(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let state = std::mem::replace(&mut *self.shared.state(), State::Delivered);
        match state {
            State::Done(answer) => answer(py),
            State::Running | State::Delivered => Err(crash(Box::new("a result was not there"))),
        }
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        if matches!(*self.shared.state(), State::Running) {
            self.cancel();
        }
    }
}

/// For the tests, which know no input that makes the library panic.
#[pyfunction]
pub fn provoke_panic(on_a_thread: bool) -> PyResult<Job> {
    if on_a_thread { start::<()>(None, |_| panic!("provoked")) } else { at_once(|| panic!("provoked")) }
}
