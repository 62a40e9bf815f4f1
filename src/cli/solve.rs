//! `loopsat solve`.

use std::path::PathBuf;

use super::args::{Posing, Search, builtin, only, usage};
use super::destination::unless_closed;
use super::exit::Status;
use super::monitor::Monitor;
use super::output::{Amount, Formatted, Printer};
use super::szs;
use super::terminal::{no_effect, say};
use crate::{Cause, Control, Document, Ending, Error, Problem, ProblemFile, SizeKind};

/// Find loops, completions, blocks or patterns, and certify them
#[derive(clap::Args)]
#[command(mut_arg("order", |order| order.help("The order of the table, or A..B: each in turn, up to the first with a solution")))]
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
    /// table. Without one: a nonassociative unbreakable loop with identity 0, commutative at odd orders from 7 on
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
        if self.all && self.limit.is_some() {
            no_effect("--all", "beside --limit");
        } else if self.search.classes().is_some() && self.limit() == 1 && self.search.shard.is_none() {
            let option = if self.search.up_to.is_some() { "--up-to" } else { "--up-to-isomorphism" };
            no_effect(option, "on one solution; add --all or --limit");
        }
        let Some(path) = &self.problem else {
            self.posing.warn_unread();
            return match self.posing.size.range() {
                Some(orders) => self.first_order(None, orders, &control),
                None => self.each(vec![self.any_loop()?], false, &control, monitor),
            };
        };
        let document = self.posing.read(path)?;
        let mut has_given_cells = builtin(path).is_none();
        if let Document::Problem(file) = &document {
            szs::expect(file);
            has_given_cells &= file.operation().is_none();
            if let Some(orders) = self.posing.orders(file)? {
                return self.first_order(Some(file), orders.into_iter(), &control);
            }
        }
        let mut problems = self.posing.problems(document)?;
        if self.search.is_about_one() {
            problems = vec![only(path, problems)?];
        }
        self.each(problems, has_given_cells, &control, monitor)
    }

    fn limit(&self) -> u64 {
        self.limit.unwrap_or(if self.all { u64::MAX } else { 1 })
    }

    fn any_loop(&self) -> Result<Problem, Error> {
        let Some(order) = self.posing.size.order()? else {
            return usage("give --order N, or a PROBLEM; `loopsat problems` lists the built-in ones");
        };
        Problem::unbreakable_loop(order)?.constrained(&self.posing.constraints.load()?)
    }

    fn open(&self, problems: usize) -> Result<Printer, Error> {
        let amount = Amount::up_to(self.limit().max(problems as u64));
        if self.search.shard.is_some() { self.output.open_shard(amount) } else { self.output.open(amount) }
    }

    /// Solves each problem. It succeeds if all have a solution.
    fn each(
        &self,
        problems: Vec<Problem>,
        has_given_cells: bool,
        control: &Control,
        monitor: &Monitor,
    ) -> Result<Status, Error> {
        let (printer, count) = (self.open(problems.len())?, problems.len());
        let mut solved = 0;
        for problem in problems {
            let problem = self.search.steer(problem, control)?;
            match self.solve(&problem, &printer)? {
                Answer::Found => solved += 1,
                // The verdict stands even if the time limit runs out now.
                Answer::Refuted if has_given_cells && problem.order().is_some() => {
                    monitor.while_settled(|| name_cause(&problem))?
                }
                Answer::Refuted | Answer::Explained => {}
            }
        }
        if solved > 0 {
            printer.commit()?;
        }
        Ok((solved == count).into())
    }

    /// Tries each order in turn, up to the first with a solution.
    fn first_order(
        &self,
        file: Option<&ProblemFile>,
        orders: impl Iterator<Item = usize>,
        control: &Control,
    ) -> Result<Status, Error> {
        self.search.ensure_range()?;
        let (constraints, printer) = (self.posing.constraints.load()?, self.open(1)?);
        for order in orders {
            log::info!("trying order {order}");
            let problem = match file {
                Some(file) => file.sized(Some((SizeKind::Order, order)))?,
                None => Problem::unbreakable_loop(order)?,
            };
            let problem = self.search.steer(problem.constrained(&constraints)?, control)?;
            if self.solve(&problem, &printer)? == Answer::Found {
                return printer.commit().map(|()| Status::Yes);
            }
        }
        Ok(Status::No)
    }

    /// Prints the solutions, and says how the search ended.
    fn solve(&self, problem: &Problem, printer: &Printer) -> Result<Answer, Error> {
        problem.ensure_fits(self.output.format())?;
        if self.search.proves_none(problem)? {
            return Ok(Answer::Explained);
        }
        let mut found = 0;
        let ending = problem.for_each(Some(self.limit()), |solution| {
            found += 1;
            szs::found(&solution);
            printer.solution(&solution)
        });
        // A pipe closes only on a solution.
        let ending = unless_closed(ending)?.unwrap_or(Ending::Enough);
        let name = problem.name();
        let laws: String = problem.understood().iter().map(|law| format!("; asked that {law}")).collect();
        match (ending, self.search.shard) {
            (Ending::Enough, _) => {}
            (_, Some(shard)) => log::info!("that is all: {found} in shard {shard}"),
            (Ending::Exhausted(reason), _) if found > 0 => log::info!("that is all: {found} ({reason})"),
            (Ending::Exhausted(reason), _) => {
                say(&format!("none exists: {name}: {reason}{laws}"));
                return Ok(Answer::Refuted);
            }
            (Ending::Clash(cells), _) => {
                say(&format!("none exists: {name}: the fixed cells clash: {cells}{laws}"));
                return Ok(Answer::Explained);
            }
        }
        Ok(Answer::Found)
    }
}

/// How one problem came out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    /// It has a solution, or is a shard, which may be empty.
    Found,
    /// It has none.
    Refuted,
    /// It has none, and the user has been shown why.
    Explained,
}

fn name_cause(problem: &Problem) -> Result<(), Error> {
    match problem.find_cause()? {
        Cause::Constraints => say("no table of this order meets the constraints, whatever cells are given"),
        Cause::Cells(cells) => {
            let name = |cell: &[usize; 3]| {
                let [i, j, symbol] = cell.map(|x| problem.label(x));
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
