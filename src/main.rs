//! The `loopsat` program.

fn main() -> std::process::ExitCode {
    loopsat::run_command_line()
}
