//! `loopsat sample`.

use clap::ValueEnum;
use serde_json::json;

use super::destination::unless_closed;
use super::exit::Status;
use super::monitor::Monitor;
use super::output::Formatted;
use super::terminal::say;
use super::usage;
use crate::{Constraints, Error, Format, Group, Input, Posing, Problem, Request, Share};

/// Enough for an interval of about ± 0.01.
const SAMPLES_FOR_A_SHARE: u64 = 10_000;

/// Draw uniformly random solutions, or estimate the share of them that meet further constraints
///
/// A band is sampled exactly, and `free` and `quasigroup` by Jacobson and Matthews' Markov chain. A
/// problem that cannot be sampled without bias is refused. Solutions may repeat.
#[derive(clap::Args)]
#[command(mut_arg("format", |format| format.default_value_if("json", "true", "json")))]
#[command(after_help = "\
Examples:
  loopsat sample template --order 101 --group alternating --samples 5
  loopsat sample free --order 30 --with unbreakable --seed 7
  loopsat sample free --order 9 --share unbreakable --samples 400000 --json")]
pub struct Arguments {
    /// A built-in problem (see `loopsat problems`), a problem file or a partial table
    problem: Input,
    /// The number of solutions to draw [default: 1, or 10000 with --share]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..))]
    samples: Option<u64>,
    /// The same seed gives the same output, on any number of cores
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Print the share of the solutions that meet all these too, with a 95% interval: constraints,
    /// named laws, or the group `alternating` or `symmetric`
    #[arg(long, value_name = "C,…", value_delimiter = ',')]
    share: Vec<String>,
    /// Print JSON, one object or table a line: the same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// Give up after this long, with exit code 3, and keep the solutions printed
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<f64>,
    #[command(flatten)]
    posing: Posing,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let mut request = Request::new(self.problem.clone(), self.posing.clone());
        request.search.time_limit = self.time_limit;
        let problem = monitor.open(request)?.problem()?.seed(self.seed);
        self.output.destination().ensure_spares(&problem)?;
        if self.share.is_empty() { self.draw(&problem) } else { self.estimate(&problem, monitor) }
    }

    fn draw(&self, problem: &Problem) -> Result<Status, Error> {
        problem.ensure_fits(self.output.format())?;
        let samples = self.samples.unwrap_or(1);
        let printer = self.output.open(samples)?;
        // A pipe closes only on a solution.
        match unless_closed(problem.sample(samples, |solution| printer.solution(&solution)))? {
            Some(answer) if answer.is_none() => {
                say(&answer.to_string());
                Ok(Status::No)
            }
            _ => printer.output.commit().map(|()| Status::Yes),
        }
    }

    fn estimate(&self, problem: &Problem, monitor: &Monitor) -> Result<Status, Error> {
        let json = match self.output.option() {
            None => self.output.destination().wants_json(false)?,
            Some(Format::Text) => false,
            Some(Format::Json) => true,
            _ => return usage("--share prints no table; it takes --json, but no other format"),
        };
        let (constraints, output) = (self.further_constraints()?, self.output.destination().open()?);
        let share = problem.share(&constraints, self.samples.unwrap_or(SAMPLES_FOR_A_SHARE))?;
        monitor.stop();
        let Some(Share { samples, hits, share, low, high, .. }) = share else {
            say(&format!("none exists: {} has no solution to draw", problem.name()));
            return Ok(Status::No);
        };
        let line = if json {
            let order = problem.order();
            json!({ "order": order, "samples": samples, "share": share, "low": low, "high": high, "hits": hits })
                .to_string()
        } else {
            // Enough digits to tell one more hit from one fewer.
            let digits = samples.ilog10() as usize + 1;
            format!("{share:.digits$} ({hits} of {samples}); 95% interval {low:.digits$} to {high:.digits$}")
        };
        output.finish(&(line + "\n")).map(|()| Status::Yes)
    }

    fn further_constraints(&self) -> Result<Constraints, Error> {
        let (mut constraints, mut named_group) = (Constraints::new(), None);
        for name in &self.share {
            let Ok(group) = Group::from_str(name.trim(), true) else {
                constraints = constraints.with(name);
                continue;
            };
            if named_group.replace(group).is_some_and(|other| other != group) {
                return usage("--share takes `alternating` or `symmetric`, not both");
            }
            constraints = constraints.group(group);
        }
        Ok(constraints)
    }
}
