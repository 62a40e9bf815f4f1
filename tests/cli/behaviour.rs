//! Signals, full disks, closed pipes and limits.

use std::process::Stdio;
use std::time::{Duration, Instant};

use crate::support::{Desk, code_of, rows};

pub fn wait_until(condition: impl Fn() -> bool) {
    let began = Instant::now();
    while !condition() {
        assert!(began.elapsed() < Duration::from_secs(120), "waited in vain");
        std::thread::sleep(Duration::from_millis(10));
    }
}

/// Starts the program, sends it Ctrl-C once `ready`, and gives its exit code.
fn interrupted(desk: &Desk, arguments: &str, ready: impl Fn() -> bool) -> Option<i32> {
    signalled(desk, "INT", &format!("loopsat {arguments}"), ready)
}

/// The same for any signal, which the program does not inherit as ignored.
fn signalled(desk: &Desk, signal: &str, command: &str, ready: impl Fn() -> bool) -> Option<i32> {
    let mut child = desk
        .command(&format!("exec env --default-signal {command} 2> log"))
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let _open_input = child.stdin.take();
    wait_until(ready);
    desk.shell(&format!("kill -{signal} {}", child.id()));
    Some(code_of(child.wait().unwrap()))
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
    for file in ["some.txt.partial", "more.txt.partial"] {
        assert!(desk.read(file).split("\n\n").all(|table| rows(table).concat().len() == 43 * 43));
    }
    assert_eq!(desk.files(""), ["log", "more.txt.partial", "some.txt.partial", "tmp"]);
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
        "solve free --order 500 --with even --solver batsat",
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

#[test]
fn a_hangup_ends_in_good_order_unless_it_is_to_be_ignored() {
    let desk = Desk::new();
    let solve =
        "loopsat solve template --order 21 -o out.txt --external 'sleep 600 & echo $! > p; mv p pid; wait #'";
    for (signal, code) in [("HUP", 129), ("QUIT", 131), ("TERM", 143)] {
        assert_eq!(signalled(&desk, signal, solve, || desk.path("pid").exists()), Some(code));
        wait_until(|| !is_running(&desk));
        desk.shell("rm pid");
        assert_eq!((desk.files(""), desk.files("tmp").len()), (vec!["log".into(), "tmp".into()], 0));
    }
    let run = desk
        .shell("nohup loopsat solve free --order 3 --external 'kill -HUP $PPID; sleep 1; echo s UNKNOWN #'");
    assert!(run.code == 3 && run.err.contains("gave up"), "{run:?}");
}

#[test]
fn a_stopped_shard_lacks_its_name_until_it_has_run_to_its_end() {
    let desk = Desk::new();
    let has_one = || std::fs::read_to_string(desk.path("log")).is_ok_and(|log| log.contains("certified"));
    assert_eq!(
        interrupted(&desk, "solve template --order 43 --all --shard 1/2 -o part.txt", has_one),
        Some(130)
    );
    assert_eq!(desk.files(""), ["log", "part.txt.partial", "tmp"]);
    desk.ok("solve template --order 21 --all --shard 1/2 -o part.txt");
    assert_eq!(desk.files(""), ["log", "part.txt", "tmp"]);
}

#[test]
fn a_closed_pipe_changes_no_verdict() {
    let desk = Desk::new();
    desk.write("bad.txt", "0 1 2\n1 2 0\n2 0 0\n");
    desk.write("two.txt", "0 1\n1 .\n\n0 .\n. 1\n");
    for arguments in
        ["check bad.txt --repair", "check bad.txt", "solve two.txt", "encode template --order 19"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status =
            desk.command(&format!("exec loopsat {arguments} 2> log")).stdout(writer).status().unwrap();
        assert_eq!(status.code(), Some(1), "{arguments}: {}", desk.read("log"));
    }
}

#[test]
fn a_table_that_does_not_fit_in_memory_is_an_error() {
    let desk = Desk::new();
    for arguments in [
        "solve --order 24999",
        "solve --order 24998",
        "solve rectangle --order 24998",
        "construct --order 24999 --group alternating",
        "construct --order 24998 --group symmetric",
        "convert template --order 24999",
    ] {
        let run = desk.shell(&format!("ulimit -v 1000000; loopsat {arguments}"));
        assert!(run.code == 2 && run.err.contains("does not fit in memory"), "{arguments}: {run:?}");
    }
}

#[test]
fn ctrl_c_ends_a_shell_s_loop_of_runs() {
    let desk = Desk::new();
    // As a terminal does, the solver's command signals both the shell and the program.
    let run = "loopsat solve free --order 3 --external \"kill -INT $$ \\$PPID; sleep 600 #\"";
    desk.write("loop.sh", format!("for k in 1 2; do echo $k; {run}; done"));
    let run = desk.shell("env --default-signal bash loop.sh");
    assert_eq!((run.code, run.out.as_str(), desk.files("tmp").len()), (130, "1\n", 0), "{run:?}");
}

#[test]
#[ignore = "needs script"]
fn a_terminal_gets_its_columns_lined_up() {
    let run = Desk::new().shell("script -qec 'loopsat -q solve --order 11' /dev/null");
    assert_eq!(run.out.lines().map(str::len).collect::<Vec<_>>(), [32; 11], "{run:?}");
}
