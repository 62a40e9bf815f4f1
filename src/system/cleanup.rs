//! Temporary files and child processes, which must not outlive the program.
//!
//! Each is removed when its guard drops. A forced exit runs no destructor, so it calls
//! [`remove_all`] first. A program that is killed runs no code at all, so it leaves a [`Warden`].

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Something to remove.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Leftover {
    /// A temporary file.
    File(PathBuf),
    /// A temporary folder, with its content.
    Folder(PathBuf),
    /// A child that leads a process group.
    ProcessGroup(u32),
}

static LEFTOVERS: Mutex<Vec<Leftover>> = Mutex::new(Vec::new());

fn leftovers() -> MutexGuard<'static, Vec<Leftover>> {
    LEFTOVERS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Leftover {
    /// Failure is ignored: it usually means that the thing is gone already.
    fn remove(&self) {
        match self {
            Self::File(path) => drop(std::fs::remove_file(path)),
            Self::Folder(path) => drop(std::fs::remove_dir_all(path)),
            #[cfg(unix)]
            Self::ProcessGroup(id) => {
                use rustix::process::{Pid, Signal, kill_process_group};
                let _ = Pid::from_raw(*id as i32).map(|pid| kill_process_group(pid, Signal::KILL));
            }
            #[cfg(not(unix))]
            Self::ProcessGroup(_) => {}
        }
    }
}

/// Removes its leftover when dropped.
#[derive(Debug)]
pub struct Registered(Leftover);

impl Registered {
    /// Takes charge of a leftover.
    pub fn new(leftover: Leftover) -> Self {
        leftovers().push(leftover.clone());
        Self(leftover)
    }
}

impl Drop for Registered {
    fn drop(&mut self) {
        self.0.remove();
        leftovers().retain(|leftover| *leftover != self.0);
    }
}

/// Removes everything that is registered, newest first.
pub fn remove_all() {
    leftovers().iter().rev().for_each(Leftover::remove);
}

/// A shell that waits on a pipe from this process. The system closes the pipe however the process
/// dies, and the shell then kills a process group and removes a folder. Dropping it dismisses it.
#[derive(Debug)]
pub struct Warden(Option<Child>);

impl Warden {
    /// Posts a warden over a folder. It does nothing except on Unix.
    pub fn over(folder: &Path) -> io::Result<Self> {
        const SCRIPT: &str = r#"read group && { read end; kill -s KILL -- "-$group"; }; rm -rf -- "$1""#;
        let mut command = Command::new("sh");
        command.args(["-c", SCRIPT, "loopsat-warden"]).arg(folder);
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        // A signal to this process's group must spare it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        Ok(Self(if cfg!(unix) { Some(command.spawn()?) } else { None }))
    }

    /// Names the process group, by its leader.
    pub fn watch_group(&mut self, leader: u32) -> io::Result<()> {
        match self.0.as_mut().and_then(|shell| shell.stdin.as_mut()) {
            Some(pipe) => pipe.write_all(format!("{leader}\n").as_bytes()),
            None => Ok(()),
        }
    }
}

impl Drop for Warden {
    fn drop(&mut self) {
        if let Some(shell) = &mut self.0 {
            let _ = (shell.kill(), shell.wait());
        }
    }
}
