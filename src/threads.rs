//! How many threads may work at once.

use std::cell::Cell;
use std::num::NonZero;
use std::sync::LazyLock;

static CORES: LazyLock<usize> = LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));

thread_local! {
    static LIMIT: Cell<Option<NonZero<usize>>> = const { Cell::new(None) };
}

/// The limit for work that starts on this thread.
pub(crate) fn limit() -> usize {
    LIMIT.get().map_or_else(|| *CORES, usize::from)
}

/// Runs `work` so that loopsat computes on at most this many threads at once, in place of one for
/// each core. No result depends on the number.
///
/// ```
/// let problem = loopsat::Problem::builtin("free", 6)?;
/// assert_eq!(loopsat::with_threads(std::num::NonZero::<usize>::MIN, || problem.count())?, 9408u32.into());
/// # Ok::<(), loopsat::Error>(())
/// ```
pub fn with_threads<T>(threads: NonZero<usize>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<NonZero<usize>>);
    impl Drop for Restore {
        fn drop(&mut self) {
            LIMIT.set(self.0);
        }
    }
    let _restore = Restore(LIMIT.replace(Some(threads)));
    work()
}

/// [`with_threads`], where 0 counts as 1.
pub(crate) fn limited<T>(threads: usize, work: impl FnOnce() -> T) -> T {
    with_threads(NonZero::new(threads).unwrap_or(NonZero::<usize>::MIN), work)
}
