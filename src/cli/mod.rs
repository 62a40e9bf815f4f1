//! The command line: arguments and printing only, one command a file.
//!
//! A command that poses a problem only fills a [`Request`](crate::Request), and shows the answers. All of them call
//! only the public API; `tests/client.rs` compiles them outside the library.

mod audit;
mod census;
mod check;
mod construct;
mod convert;
mod count;
mod decode;
mod destination;
mod distinct;
mod encode;
mod exit;
mod flags;
mod isomorphic;
mod join;
mod laws;
mod manual;
mod merge;
mod methods;
mod monitor;
mod output;
mod paths;
mod problems;
mod product;
mod sample;
mod signals;
mod solve;
mod spectrum;
mod subloops;
mod szs;
mod terminal;
mod verify;

use std::ffi::OsString;
use std::num::NonZero;

use clap::{ArgAction, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::Error;
use exit::Status;
use monitor::Monitor;

const EXAMPLES: &str = "\
Examples:
  loopsat solve --order 43 --group alternating     a certified unbreakable loop
  loopsat solve block --index 20 --new             a block that the paper does not have
  loopsat count template --order 101               an exact count
  loopsat check table.csv --expect unbreakable     check a table of your own
  loopsat audit                                    test every claim of the paper

Exit codes:
  0  found, counted, or it holds
  1  proved that none exists, or a check or a claim fails
  2  bad usage or input, a limit exceeded, or an external solver failed
  3  undecided: nothing follows about existence";

/// Finds, counts and certifies unbreakable loops with SAT solvers.
#[derive(Parser)]
#[command(name = "loopsat", version, after_help = EXAMPLES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print only results, what qualifies them, and errors
    #[arg(short, long, global = true, display_order = 900)]
    quiet: bool,
    /// Say which methods run; twice, also what the solvers log
    #[arg(short, long, global = true, action = ArgAction::Count, display_order = 901)]
    verbose: u8,
    /// Compute on at most K threads at once; the output does not depend on it [default: every core]
    #[arg(long, global = true, value_name = "K", display_order = 902)]
    threads: Option<NonZero<usize>>,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Arguments),
    Count(count::Arguments),
    Encode(encode::Arguments),
    Decode(decode::Arguments),
    Check(check::Arguments),
    Spectrum(spectrum::Arguments),
    Verify(verify::Arguments),
    Laws(laws::Arguments),
    Distinct(distinct::Arguments),
    Isomorphic(isomorphic::Arguments),
    Subloops(subloops::Arguments),
    Product(product::Arguments),
    Sample(sample::Arguments),
    Construct(construct::Arguments),
    Join(join::Arguments),
    Audit(audit::Arguments),
    Census(census::Arguments),
    Merge(merge::Arguments),
    Convert(convert::Arguments),
    Problems(problems::Arguments),
    Methods(methods::Arguments),
    Completions(manual::Completions),
    Man(manual::Man),
}

fn dispatch(command: Command, monitor: &Monitor) -> Result<Status, Error> {
    match command {
        Command::Solve(arguments) => arguments.run(monitor),
        Command::Count(arguments) => arguments.run(monitor),
        Command::Encode(arguments) => arguments.run(monitor),
        Command::Decode(arguments) => arguments.run(),
        Command::Check(arguments) => arguments.run(monitor),
        Command::Spectrum(arguments) => arguments.run(monitor),
        Command::Verify(arguments) => arguments.run(monitor),
        Command::Laws(arguments) => arguments.run(),
        Command::Distinct(arguments) => arguments.run(monitor),
        Command::Isomorphic(arguments) => arguments.run(monitor),
        Command::Subloops(arguments) => arguments.run(monitor),
        Command::Product(arguments) => arguments.run(),
        Command::Sample(arguments) => arguments.run(monitor),
        Command::Construct(arguments) => arguments.run(monitor),
        Command::Join(arguments) => arguments.run(),
        Command::Audit(arguments) => arguments.run(monitor),
        Command::Census(arguments) => arguments.run(monitor),
        Command::Merge(arguments) => arguments.run(),
        Command::Convert(arguments) => arguments.run(),
        Command::Problems(arguments) => arguments.run(),
        Command::Methods(arguments) => arguments.run(),
        Command::Completions(arguments) => arguments.run(),
        Command::Man(arguments) => arguments.run(),
    }
}

/// Fails with exit code 2.
fn usage<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::Input(message.into()))
}

/// Runs the `loopsat` program on these arguments, of which the first is the program's name, and returns its exit
/// code. It installs signal handlers and a logger, and after a signal it ends the process.
pub fn run_arguments(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let parsed = Cli::command().try_get_matches_from(arguments);
    let (cli, matches) = match parsed.and_then(|matches| Ok((Cli::from_arg_matches(&matches)?, matches))) {
        Ok(parsed) => parsed,
        Err(usage) => {
            let _ = usage.print();
            return usage.exit_code() as u8;
        }
    };
    exit::clean_up_on_abort();
    let monitor = Monitor::start(cli.quiet, cli.verbose);
    let run = || paths::survey(&matches).and_then(|()| dispatch(cli.command, &monitor));
    let result = match cli.threads {
        Some(threads) => crate::with_threads(threads, run),
        None => run(),
    };
    monitor.stop();
    exit::conclude(result)
}
