//! The command line calls only the public API. Here it is compiled as a client of the library, so
//! the compiler refuses anything else. This copy is never called, and so costs no code generation.

use loopsat::*;

#[path = "../src/cli/mod.rs"]
#[allow(dead_code, reason = "it has only to compile")]
mod cli;

#[test]
fn a_client_can_run_the_command_line() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("count.txt");
    assert_eq!(run_arguments(["loopsat", "count", "free", "--order", "5", "-o", file.to_str().unwrap()]), 0);
    assert_eq!(std::fs::read_to_string(file).unwrap(), "56\n");
}
