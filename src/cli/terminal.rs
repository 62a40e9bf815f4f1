//! Standard error: the log, messages and the progress bar, which must not garble each other.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::{Mutex, OnceLock};

use indicatif::{ProgressBar, ProgressStyle};

use super::flags::with_flags;
use crate::{Progress, printable};

/// The log's target for warnings that the question may not be the one that was meant.
const QUESTION: &str = "loopsat::question";

static BAR: OnceLock<ProgressBar> = OnceLock::new();

/// Runs `print` with the progress bar out of the way.
pub fn without_bar<T>(print: impl FnOnce() -> T) -> T {
    match BAR.get() {
        Some(bar) => bar.suspend(print),
        None => print(),
    }
}

struct Stderr;

impl Write for Stderr {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A message may quote the user's text, which must not steer the terminal.
        let text = String::from_utf8_lossy(bytes);
        let text = with_flags(&text);
        let lines: Vec<_> = text.split('\n').map(printable).collect();
        without_bar(|| io::stderr().write_all(lines.join("\n").as_bytes())).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Prints a line on standard error, whatever the log level.
pub fn say(message: &str) {
    let _ = Stderr.write_all(format!("{message}\n").as_bytes());
}

/// Sends the log to standard error. `RUST_LOG` overrides the filter.
pub fn start_log(filter: &str) {
    let mut logger = env_logger::Builder::from_env(env_logger::Env::default().default_filter_or(filter));
    // A range of orders poses one question many times.
    let said = Mutex::new(BTreeSet::new());
    let is_new = move |warning: String| said.lock().is_ok_and(|mut said| said.insert(warning));
    logger.target(env_logger::Target::Pipe(Box::new(Stderr))).format(move |out, record| {
        match record.level() {
            log::Level::Warn if !is_new(record.args().to_string()) => Ok(()),
            _ if record.target() == QUESTION => writeln!(out, "warning: {}", record.args()),
            log::Level::Info => writeln!(out, "{}", record.args()),
            log::Level::Warn => writeln!(out, "note: {}", record.args()),
            level => writeln!(out, "{}: {}", level.as_str().to_lowercase(), record.args()),
        }
    });
    let _ = logger.try_init();
}

/// Shows the progress bar, or brings it up to date.
pub fn draw_bar(Progress { stage, done, total, .. }: Progress) {
    if stage.is_empty() {
        return;
    }
    let bar = BAR.get_or_init(ProgressBar::no_length);
    let template = match (total, done) {
        (None, 0) => "{spinner} {elapsed_precise} {msg}",
        (None, _) => "{spinner} {elapsed_precise} {msg}: {human_pos}",
        _ => "{elapsed_precise} {wide_bar} {human_pos}/{human_len} {msg}, {eta} left",
    };
    bar.set_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_spinner()),
    );
    bar.update(|state| {
        state.set_len(total.unwrap_or(0));
        state.set_pos(done);
    });
    bar.set_message(stage);
}

/// Takes the progress bar away for good.
pub fn clear_bar() {
    if let Some(bar) = BAR.get() {
        bar.finish_and_clear();
    }
}
