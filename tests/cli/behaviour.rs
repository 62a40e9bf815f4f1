//! Signals, full disks, closed pipes and limits.

use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::support::{Desk, rows};

pub fn wait_until(condition: impl Fn() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < Duration::from_secs(120), "waited in vain");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Starts the program, sends it Ctrl-C once `ready`, and gives its exit code.
fn interrupted(desk: &Desk, arguments: &str, ready: impl Fn() -> bool) -> Option<i32> {
    let mut child =
        desk.command(&format!("exec loopsat {arguments} 2> log")).stdin(Stdio::piped()).spawn().unwrap();
    let _open_input = child.stdin.take();
    wait_until(ready);
    desk.shell(&format!("kill -INT {}", child.id()));
    child.wait().unwrap().code()
}

fn is_running(desk: &Desk) -> bool {
    let state = desk.shell("ps -o stat= -p $(cat pid)");
    assert!(state.code < 2, "{state:?}");
    state.code == 0 && !state.out.trim().starts_with('Z')
}

#[test]
fn stopping_keeps_the_whole_solutions_found() {
    let desk = Desk::new();
    let has_one = || std::fs::read_to_string(desk.path("log")).is_ok_and(|log| log.contains("certified"));
    assert_eq!(interrupted(&desk, "solve template --order 43 --all -o some.txt", has_one), Some(130));
    desk.exits(3, "solve template --order 43 --all --solver varisat --time-limit 1 -o more.txt");
    for file in ["some.txt", "more.txt"] {
        assert!(desk.read(file).split("\n\n").all(|table| rows(table).concat().len() == 43 * 43));
    }
    assert_eq!(desk.files(""), ["log", "more.txt", "some.txt", "tmp"]);
}

#[test]
fn a_stopped_solver_leaves_no_process_and_no_file() {
    let desk = Desk::new();
    let solve = "solve template --order 21 --external 'sleep 600 & echo $! > p; mv p pid; wait #'";
    assert_eq!(interrupted(&desk, solve, || desk.path("pid").exists()), Some(130));
    wait_until(|| !is_running(&desk));
    desk.fails(3, &format!("{solve} --time-limit 0.5"), "time limit");
    wait_until(|| !is_running(&desk));
    assert!(desk.files("tmp").is_empty());
}

#[test]
fn a_program_that_waits_for_input_still_stops() {
    let desk = Desk::new();
    assert_eq!(interrupted(&desk, "check - -o report.txt", || desk.files("").len() == 3), Some(130));
    assert_eq!(desk.files(""), ["log", "tmp"]);
}

#[test]
fn a_failure_leaves_the_old_file_alone() {
    let desk = Desk::new();
    desk.write("out.txt", "precious");
    desk.exits(1, "solve block --index 11 -o out.txt");
    desk.exits(2, "solve template --order 22 -o out.txt");
    desk.exits(3, "count free --order 12 --time-limit 0.1 -o out.txt");
    for arguments in ["solve --order 301", "encode template --order 301"] {
        let full = desk.shell(&format!("ulimit -f 8; loopsat {arguments} -o out.txt"));
        assert!(full.code == 2 && full.err.contains("out.txt: File too large"), "{full:?}");
    }
    assert_eq!((desk.read("out.txt"), desk.files("").len()), ("precious".into(), 2));
    desk.fails(2, "solve --order 9 -o nowhere/out.txt", "nowhere/out.txt: No such file");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let desk = Desk::new();
    for arguments in
        ["solve --order 9 -o /dev/full", "count free --order 4 > /dev/full", "problems > /dev/full"]
    {
        desk.fails(2, arguments, "No space left");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let run = Desk::new().shell("(loopsat -q solve template --order 43 --all; echo $? >&2) | head -1");
    assert_eq!((run.err.as_str(), rows(&run.out).len()), ("0\n", 1));
}

#[test]
fn past_a_limit_it_refuses_without_taking_the_memory() {
    let desk = Desk::new();
    desk.shell("truncate -s 7G huge.txt");
    for arguments in [
        "solve free --order 5000",
        "solve free --order 500 --with even",
        "encode free --order 24000",
        "solve --order 1000001",
        "solve template --order 25001",
        "construct --order 4000000001 --group symmetric",
        "count block --index 99999999999",
        "solve --order 2001 --format svg",
        "check huge.txt",
    ] {
        let run = desk.shell(&format!("ulimit -v 600000; loopsat {arguments}"));
        assert!(run.code == 2 && run.err.contains("the limit is"), "{arguments}: {run:?}");
    }
}

#[test]
fn help_completions_and_the_man_page() {
    let desk = Desk::new();
    assert!(desk.ok("--help").contains("loopsat solve --order 43"));
    assert!(desk.ok("completions bash").contains("--time-limit"));
    assert!(desk.ok("man").contains(".TH loopsat"));
    desk.ok("man --into tmp");
    assert!(desk.files("tmp").contains(&"loopsat-solve.1".into()));
    assert_eq!(desk.exits(0, "-q solve --order 9").err, "");
}
