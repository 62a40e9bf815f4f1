//! `loopsat solve`.

use std::path::PathBuf;

use super::args::{Posing, Search, builtin, only, usage};
use super::destination::unless_closed;
use super::exit::Status;
use super::monitor::Monitor;
use super::output::{Amount, Formatted, Printer};
use super::szs;
use super::terminal::{no_effect, say};
use crate::{
    Cause, Control, Document, Ending, Error, Problem, ProblemFile, SearchLimits, SizeKind, printable,
};

/// Find loops, completions, blocks or patterns, and certify them
#[derive(clap::Args)]
#[command(mut_arg("order", |order| order.help("The order of the table, or A..B: each in turn, until there are enough solutions")))]
#[command(after_help = "\
Examples:
  loopsat solve --order 43 --group alternating
  loopsat solve template --order 21 --all --format json
  loopsat solve block --index 11 --proof none.drat
  loopsat solve my-table.txt --with commutative,unbreakable
  loopsat solve free --order 13 --within psl33.g --with unbreakable,nonassociative
  loopsat solve free --order 2..12 --with left-bol --violate moufang
  loopsat solve augmented --order 61 --external \"minisat {cnf} {out}\"")]
pub struct Arguments {
    /// A built-in problem (see `loopsat problems`), a problem file, a Mace4 or TPTP file, or a partial
    /// table. Without one: a nonassociative unbreakable loop with identity 0; at odd orders, a commutative one is sought first
    problem: Option<PathBuf>,
    #[command(flatten)]
    posing: Posing,
    #[command(flatten)]
    search: Search,
    /// Print every solution
    #[arg(long, help_heading = "Search")]
    all: bool,
    /// Print up to K distinct solutions
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..), conflicts_with = "certificate", help_heading = "Search")]
    limit: Option<u64>,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let control = monitor.control(self.search.time_limit);
        let Some(path) = &self.problem else {
            self.posing.warn_unread()?;
            let run = self.start(control, SearchLimits::default());
            return match self.posing.size.range() {
                Some(orders) => run.through_orders(None, orders),
                None => run.each(vec![self.any_loop()?], false, monitor),
            };
        };
        let document = self.posing.read(path)?;
        let control = self.search.control_for(&document, control, monitor);
        let file = if let Document::Problem(file) = &document { Some(file) } else { None };
        let run = self.start(control, file.map(ProblemFile::limits).unwrap_or_default());
        let has_given_cells = builtin(path).is_none() && file.is_none_or(|file| file.operation().is_none());
        if let Some(file) = file {
            szs::expect(file);
            if let Some(orders) = self.posing.orders(file)? {
                return run.through_orders(Some(file), orders.into_iter());
            }
        }
        let mut problems = self.posing.problems(document)?;
        if self.search.is_about_one() {
            problems = vec![only(path, problems)?];
        }
        run.each(problems, has_given_cells, monitor)
    }

    /// An option overrides what a Mace4 file says of its search.
    fn start(&self, control: Control, limits: SearchLimits) -> Run<'_> {
        let wanted = self.limit.or(self.all.then_some(u64::MAX)).or(limits.solutions).unwrap_or(1);
        if self.all && self.limit.is_some() {
            no_effect("--all", "beside --limit");
        } else if self.search.classes().is_some() && wanted == 1 && self.search.shard.is_none() {
            let option = if self.search.up_to.is_some() { "--up-to" } else { "--up-to-isomorphism" };
            no_effect(option, "on one solution; add --all or --limit");
        }
        let leaves_orders = self.search.time_limit.is_none() && limits.time_per_order.is_some();
        Run { options: self, control, wanted, leaves_orders }
    }

    fn any_loop(&self) -> Result<Problem, Error> {
        let Some(order) = self.posing.size.order()? else {
            return usage("give --order N, or a PROBLEM; `loopsat problems` lists the built-in ones");
        };
        Problem::unbreakable_loop(order)?.constrained(&self.posing.constraints()?)
    }
}

/// One run of the command.
struct Run<'a> {
    options: &'a Arguments,
    control: Control,
    /// The most solutions: for each table of a file, or for all orders together.
    wanted: u64,
    /// Whether each order has a time of its own, after which the next is tried.
    leaves_orders: bool,
}

/// How one problem came out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    /// No more solutions are wanted.
    Enough,
    /// All its solutions are printed. A shard may have none.
    Listed,
    /// It has none.
    Refuted,
    /// It has none, and the user has been shown why.
    Explained,
}

impl Run<'_> {
    /// Solves each problem. It succeeds if all have a solution.
    fn each(
        &self,
        problems: Vec<Problem>,
        has_given_cells: bool,
        monitor: &Monitor,
    ) -> Result<Status, Error> {
        let (count, mut solved) = (problems.len(), 0);
        let printer = self.options.output.open(Amount::up_to(self.wanted.max(count as u64)))?;
        for (number, problem) in (1..).zip(problems) {
            if count > 1 {
                log::info!("solving {}", problem.name());
                printer.output.mark(number);
            }
            let problem = self.steer(problem)?;
            match self.solve(&problem, self.wanted, &printer, "that is all")? {
                Answer::Enough | Answer::Listed => solved += 1,
                // The verdict stands even if the time limit runs out now.
                Answer::Refuted if has_given_cells && problem.order().is_some() => {
                    monitor.while_settled(|| name_cause(&problem))?
                }
                Answer::Refuted | Answer::Explained => {}
            }
        }
        if solved > 0 {
            printer.output.commit()?;
        }
        Ok((solved == count).into())
    }

    /// Tries each order in turn, until there are enough solutions.
    fn through_orders(
        &self,
        file: Option<&ProblemFile>,
        orders: impl Iterator<Item = usize>,
    ) -> Result<Status, Error> {
        let Arguments { search, posing, output, .. } = self.options;
        search.ensure_range()?;
        let (constraints, printer, mut open) =
            (posing.constraints()?, output.open(Amount::up_to(self.wanted))?, Vec::new());
        for order in orders {
            log::info!("trying order {order}");
            let problem = match file {
                Some(file) => file.sized(Some((SizeKind::Order, order)))?,
                None => Problem::unbreakable_loop(order)?,
            };
            let problem = self.steer(problem.constrained(&constraints)?)?;
            let wanted =
                if self.wanted == u64::MAX { u64::MAX } else { self.wanted - printer.output.results() };
            match self.solve(&problem, wanted, &printer, &format!("that is all of order {order}")) {
                Ok(Answer::Enough) => return printer.output.commit().map(|()| Status::Yes),
                Err(Error::Undecided(_)) if self.leaves_orders && self.control.poll().is_ok() => {
                    log::warn!("order {order} is undecided after `max_seconds_per`");
                    open.push(order.to_string());
                }
                answer => drop(answer?),
            }
        }
        match printer.output.results() {
            _ if !open.is_empty() => {
                Err(Error::Undecided(format!("the time limit ran out at order {}", open.join(", "))))
            }
            0 => Ok(Status::No),
            found => {
                log::info!("that is all: {found} in the range");
                printer.output.commit().map(|()| Status::Yes)
            }
        }
    }

    fn steer(&self, problem: Problem) -> Result<Problem, Error> {
        self.options.search.steer(problem, &self.control, self.options.output.destination())
    }

    /// Prints the solutions, and says how the search ended. `all` introduces their number.
    fn solve(&self, problem: &Problem, wanted: u64, printer: &Printer, all: &str) -> Result<Answer, Error> {
        let Arguments { search, output, .. } = self.options;
        problem.ensure_fits(output.format())?;
        if search.proves_none(problem)? {
            return Ok(Answer::Explained);
        }
        let mut found = 0;
        let ending = problem.for_each(Some(wanted), |solution| {
            found += 1;
            szs::found(&solution);
            printer.solution(&solution)
        });
        // A pipe closes only on a solution.
        let Some(ending) = unless_closed(ending)? else {
            let cause = "the output was closed before the list ended, so no certificate is written";
            return if search.certificate.is_some() {
                Err(Error::Undecided(cause.into()))
            } else {
                Ok(Answer::Enough)
            };
        };
        let name = problem.name();
        let laws: String = problem.understood().iter().map(|law| format!("; asked that {law}")).collect();
        match (ending, search.shard) {
            (Ending::Enough, _) => return Ok(Answer::Enough),
            (_, Some(shard)) => log::info!("{all}: {found} in shard {shard}"),
            (Ending::Exhausted(reason), _) if found > 0 => log::info!("{all}: {found} ({reason})"),
            (Ending::Exhausted(reason), _) => {
                say(&format!("none exists: {name}: {reason}{laws}"));
                return Ok(Answer::Refuted);
            }
            (Ending::Clash(cells), _) => {
                say(&format!("none exists: {name}: the fixed cells clash: {cells}{laws}"));
                return Ok(Answer::Explained);
            }
        }
        Ok(Answer::Listed)
    }
}

fn name_cause(problem: &Problem) -> Result<(), Error> {
    match problem.find_cause()? {
        Cause::Constraints => say("no table of this order meets the constraints, whatever cells are given"),
        Cause::Cells(cells) => {
            let name = |cell: &[usize; 3]| {
                let [i, j, symbol] = cell.map(|x| printable(&problem.label(x)).into_owned());
                format!("[{i},{j}] = {symbol}")
            };
            let named: Vec<_> = cells.iter().map(name).collect();
            say(&format!(
                "these {} given cells already rule out a completion: {}",
                named.len(),
                named.join(", ")
            ));
        }
        _ => say("no small set of given cells that rules out a completion was found"),
    }
    Ok(())
}
