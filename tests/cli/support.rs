//! A scratch folder in which the program runs.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use serde_json::Value;

pub struct Desk(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The exit code as a shell reports it.
pub fn code_of(status: ExitStatus) -> i32 {
    status.code().unwrap_or_else(|| 128 + status.signal().unwrap())
}

pub fn figure(id: &str) -> Value {
    serde_json::from_slice(&fs::read(project(&format!("encodings/paper/{id}.json"))).unwrap()).unwrap()
}

pub fn rows(text: &str) -> Vec<Vec<usize>> {
    text.lines().map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect()).collect()
}

pub fn text(rows: &[Vec<usize>]) -> String {
    rows.iter().map(|row| row.iter().map(usize::to_string).collect::<Vec<_>>().join(" ") + "\n").collect()
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        fs::create_dir(desk.path("tmp")).unwrap();
        desk
    }

    /// One that holds the files of `tests/cases/faults`.
    pub fn with_faults() -> Self {
        let desk = Self::new();
        assert_eq!(desk.shell("cp $PROJECT/tests/cases/faults/* .").code, 0);
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn files(&self, folder: &str) -> Vec<String> {
        let name = |file: std::io::Result<fs::DirEntry>| file.unwrap().file_name().into_string().unwrap();
        let mut names: Vec<_> = fs::read_dir(self.path(folder)).unwrap().map(name).collect();
        names.sort();
        names
    }

    /// A shell line, in which `loopsat` is the program and `$PROJECT` the checkout.
    pub fn command(&self, line: &str) -> Command {
        let binaries = Path::new(env!("CARGO_BIN_EXE_loopsat")).parent().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", line]).current_dir(self.0.path()).stdin(Stdio::null());
        command.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        command.env("TMPDIR", self.path("tmp")).env("PROJECT", project("")).env_remove("RUST_LOG");
        command
    }

    pub fn shell(&self, line: &str) -> Run {
        let output = self.command(line).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("panicked"), "{line}: {err}");
        Run { code: code_of(output.status), out, err }
    }

    /// Runs the program, and demands an exit code.
    #[track_caller]
    pub fn exits(&self, code: i32, arguments: &str) -> Run {
        let run = self.shell(&format!("loopsat {arguments}"));
        assert_eq!(run.code, code, "loopsat {arguments}: {}", run.err);
        run
    }

    /// Runs the program, demands an exit code, and names the method that answered.
    #[track_caller]
    pub fn winner(&self, code: i32, arguments: &str) -> String {
        let log = self.exits(code, &format!("{arguments} -v")).err;
        log.rsplit_once("answered by ").expect("some method answered").1.lines().next().unwrap().into()
    }

    #[track_caller]
    pub fn ok(&self, arguments: &str) -> String {
        self.exits(0, arguments).out
    }

    /// Demands an exit code, a message, and no result.
    #[track_caller]
    pub fn fails(&self, code: i32, arguments: &str, message: &str) {
        let run = self.exits(code, arguments);
        assert!(run.err.contains(message) && run.out.is_empty(), "loopsat {arguments}: {run:?}");
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(arguments)).unwrap()
    }

    #[track_caller]
    pub fn count(&self, arguments: &str) -> String {
        self.ok(&format!("count {arguments}")).trim_end().into()
    }

    /// The solutions, which must be distinct.
    #[track_caller]
    pub fn solutions(&self, arguments: &str) -> std::collections::BTreeSet<String> {
        let out = self.ok(&format!("solve {arguments}"));
        let all: Vec<_> =
            out.split("\n\n").map(|one| one.trim_end().to_owned()).filter(|one| !one.is_empty()).collect();
        let distinct = std::collections::BTreeSet::from_iter(all.clone());
        assert_eq!(distinct.len(), all.len(), "{arguments}");
        distinct
    }
}
