//! `loopsat solve`.

use std::path::{Path, PathBuf};

use super::Status;
use super::args::{Posing, Search, usage};
use super::monitor::{Monitor, say};
use super::output::{Formatted, Printer};
use crate::error::Result;
use crate::problem::{Givens, Task, builtin};
use crate::search::{self, End, Options, explain, plan};

/// Find loops, completions, blocks or patterns, and certify them
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat solve --order 43 --group alternating
  loopsat solve template --order 21 --all --format json
  loopsat solve block --index 11 --proof none.drat
  loopsat solve my-table.txt --with commutative,unbreakable
  loopsat solve free --order 13 --within psl33.g --with unbreakable,nonassociative
  loopsat solve augmented --order 61 --external \"minisat {cnf} {out}\"")]
pub struct Arguments {
    /// A built-in problem (see `loopsat problems`), a problem file or a partial table. Without
    /// one: a nonassociative unbreakable loop, commutative at odd orders from 7 on
    problem: Option<PathBuf>,
    #[command(flatten)]
    posing: Posing,
    #[command(flatten)]
    search: Search,
    /// Print every solution
    #[arg(long, help_heading = "Search")]
    all: bool,
    /// Print up to K distinct solutions
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..), help_heading = "Search")]
    limit: Option<u64>,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    fn limit(&self) -> u64 {
        self.limit.unwrap_or(if self.all { u64::MAX } else { 1 })
    }

    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status> {
        let options = self.search.options(monitor)?;
        let Some(problem) = &self.problem else { return self.any_loop(&options) };
        let tasks = if self.search.proof.is_some() {
            vec![self.posing.only_task(problem)?]
        } else {
            self.posing.tasks(problem)?
        };
        let printer = self.output.open(self.limit() > 1 || tasks.len() > 1)?;
        let mut solved = 0;
        for task in &tasks {
            solved += usize::from(self.solve(problem, task, &options, &printer, monitor)?);
        }
        if solved > 0 {
            printer.commit()?;
        }
        Ok((solved == tasks.len()).into())
    }

    /// Whether the task has a solution, or is a shard, which may be empty.
    fn solve(
        &self,
        problem: &Path,
        task: &Task,
        options: &Options,
        printer: &Printer,
        monitor: &Monitor,
    ) -> Result<bool> {
        let rows =
            if let Givens::Strip(strip) = &task.givens { strip.cells.height() } else { task.givens.order() };
        self.output.format.ensure_fits(rows, task.piece_kind().is_some())?;
        if self.search.proves_none(task, options)? {
            return Ok(false);
        }
        let mut found = 0;
        let end = search::solve(task, options, self.limit(), &mut |solution| {
            found += 1;
            options.watch.advance(1);
            printer.solution(&solution, &task.labels, Some(&task.givens))
        })?;
        let exists = self.report(&task.name, &end, found);
        let is_users = problem.to_str().is_none_or(|name| builtin::text(name).is_err());
        if !exists && is_users && matches!(end, End::Exhausted(_)) && task.piece_kind().is_none() {
            // The verdict stands even if the time limit runs out now.
            monitor.while_settled(|| name_cause(task, options))?;
        }
        Ok(exists)
    }

    fn any_loop(&self, options: &Options) -> Result<Status> {
        let Some(order) = self.posing.size.order else {
            return usage("give --order N, or a PROBLEM; `loopsat problems` lists the built-in ones");
        };
        if self.search.proof.is_some() {
            return usage(
                "--proof needs a PROBLEM, whose CNF it refutes; without one, refinement enforces `unbreakable`",
            );
        }
        self.output.format.ensure_fits(order, false)?;
        let mut rules = plan::default_rules(order);
        self.posing.constraints.apply(&mut rules, order, false)?;
        let (printer, mut found) = (self.output.open(self.limit() > 1)?, 0);
        let end = plan::solve(order, &rules, options, self.limit(), &mut |solution, givens| {
            found += 1;
            options.watch.advance(1);
            printer.solution(&solution, &Default::default(), Some(givens))
        })?;
        let group = rules.group.map_or(String::new(), |group| format!(" with the {} group", group.name()));
        let exists = self.report(
            &format!("a loop of order {order}{group} ({})", rules.names().join(", ")),
            &end,
            found,
        );
        if exists {
            printer.commit()?;
        }
        Ok(exists.into())
    }

    /// Says how the search ended, and whether that counts as success.
    fn report(&self, name: &str, end: &End, found: u64) -> bool {
        match (end, self.search.shard) {
            (End::Enough, _) => {}
            (_, Some(shard)) => log::info!("that is all: {found} in shard {shard}"),
            (End::Exhausted(reason), _) if found > 0 => log::info!("that is all: {found} ({reason})"),
            (End::Exhausted(reason), _) => say(&format!("none exists: {name}: {reason}")),
            (End::Clash(cells), _) => say(&format!("none exists: {name}: the fixed cells clash: {cells}")),
        }
        found > 0 || self.search.shard.is_some()
    }
}

fn name_cause(task: &Task, options: &Options) -> Result<()> {
    let labels = &task.labels;
    match explain::small_cause(task, options)? {
        None => say("no small set of given cells that rules out a completion was found"),
        Some(cells) if cells.is_empty() => {
            say("no table of this order meets the constraints, whatever cells are given")
        }
        Some(cells) => {
            let named: Vec<_> = cells
                .iter()
                .map(|&[i, j, symbol]| format!("{} = {}", labels.cell(i, j), labels.name(symbol)))
                .collect();
            say(&format!(
                "these {} given cells already rule out a completion: {}",
                named.len(),
                named.join(", ")
            ));
        }
    }
    Ok(())
}
