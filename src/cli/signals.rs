//! The signals that end a run in good order.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};

static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Installs the handlers.
pub fn listen() {
    let note =
        |signal: i32| drop(signal_hook::flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize));
    note(SIGINT);
    note(SIGTERM);
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGALRM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
        for signal in [SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU] {
            if !is_ignored(signal) {
                note(signal);
            }
        }
        // With a handler, a file size limit is a write error like any other.
        let _ = signal_hook::flag::register(SIGXFSZ, Arc::default());
    }
}

/// Whether the parent, such as `nohup`, wants a signal ignored. Where the system does not say, a run
/// with no terminal is taken to be such a one.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal - 1) & 1 == 1,
        None => !std::io::stderr().is_terminal(),
    }
}

/// The number of the signal that has come, if one has.
pub fn received() -> Option<u8> {
    Some(RECEIVED.load(Relaxed) as u8).filter(|&signal| signal != 0)
}

/// Dies of the signal that has come, if one has. Only then does a shell end the loop that started the run.
/// A signal that would dump a core is left to the exit code.
pub fn pass_on() {
    #[cfg(unix)]
    if let Some(signal) = received().map(i32::from)
        && ![signal_hook::consts::SIGQUIT, signal_hook::consts::SIGXCPU].contains(&signal)
    {
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}
