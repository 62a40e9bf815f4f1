//! The `loopsat` program.

fn main() -> std::process::ExitCode {
    loopsat::run_arguments(std::env::args_os()).into()
}
