//! The options that pose a problem, and the tasks that they describe.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use super::{Input, entry_name, positive, usage};
use crate::error::Result;
use crate::format::{Document, Entry, Hints, generators, source};
use crate::paper::Figures;
use crate::problem::{Constraint, Definition, Givens, Group, Rules, SizeKind, Task, builtin};
use crate::table::Object;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Size")]
#[group(multiple = false)]
pub struct Size {
    /// The order of the table
    #[arg(long, value_name = "N", value_parser = positive)]
    pub order: Option<usize>,
    /// The index of the block
    #[arg(long, value_name = "M", value_parser = positive)]
    index: Option<usize>,
    /// The number of rows of the pattern
    #[arg(long, value_name = "K", value_parser = positive)]
    rows: Option<usize>,
}

impl Size {
    fn given(&self) -> Option<(SizeKind, usize)> {
        let options =
            [(SizeKind::Order, self.order), (SizeKind::Index, self.index), (SizeKind::Rows, self.rows)];
        options.into_iter().find_map(|(kind, size)| Some((kind, size?)))
    }

    /// A problem file's task at the given size.
    pub fn instantiate(&self, name: &str, definition: &Definition) -> Result<Task> {
        let due = definition.size_kind();
        match (self.given(), definition.only_size()) {
            (Some((kind, size)), _) if kind == due => definition.instantiate(size),
            (None, Some(size)) => definition.instantiate(size),
            _ => usage(format!("{name} needs --{} ({})", due.name(), definition.admitted())),
        }
    }

    /// A built-in problem, or else what the file of that name holds.
    pub fn resolve(&self, problem: &Path, input: &Input, hints: Hints) -> Result<Document> {
        match problem.to_str().filter(|name| builtin::text(name).is_ok()) {
            Some(name) => Ok(Document::Problem(builtin::definition(name)?.into())),
            None if problem != Path::new("-") && !problem.exists() => usage(format!(
                "{}: there is no such file, and the built-in problems are {}",
                problem.display(),
                builtin::names()
            )),
            None => input.read(problem, Hints { order: self.order, ..hints }),
        }
    }
}

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Constraints")]
pub struct Constraints {
    /// Switch constraints on
    #[arg(long, value_enum, value_name = "C,…", value_delimiter = ',', ignore_case = true)]
    with: Vec<Constraint>,
    /// Switch constraints off
    #[arg(
        long,
        value_enum,
        value_name = "C,…",
        value_delimiter = ',',
        ignore_case = true,
        hide_possible_values = true
    )]
    without: Vec<Constraint>,
    /// Ask for exactly this multiplication group
    #[arg(long, value_enum, ignore_case = true)]
    group: Option<Group>,
    /// Ask for a multiplication group inside the one that FILE generates
    #[arg(long, value_name = "FILE")]
    within: Option<PathBuf>,
    /// That file's text. Several tables share it, and a pipe can be read only once.
    #[arg(skip)]
    within_text: OnceCell<String>,
    /// Leave out the paper's blocks and patterns, and the joins of its blocks
    #[arg(long)]
    new: bool,
}

impl Constraints {
    /// Switches the rules of a task with this many symbols.
    pub fn apply(&self, rules: &mut Rules, order: usize, is_piece: bool) -> Result<()> {
        if let Some(both) = self.with.iter().find(|constraint| self.without.contains(constraint)) {
            return usage(format!("`{}` is given to both --with and --without", both.name()));
        }
        if self.new && !is_piece {
            return usage("--new applies to blocks and patterns");
        }
        self.with.iter().for_each(|&constraint| rules.set(constraint, true));
        self.without.iter().for_each(|&constraint| rules.set(constraint, false));
        rules.group = self.group.or(rules.group);
        if let Some(path) = &self.within {
            let text = match self.within_text.get() {
                Some(text) => text,
                None => source::load(path).map(|text| self.within_text.get_or_init(|| text))?,
            };
            rules.within = Some(generators::read(&source::name(path), text, order)?);
        }
        Ok(())
    }
}

#[derive(clap::Args, Clone)]
pub struct Posing {
    #[command(flatten)]
    pub size: Size,
    #[command(flatten)]
    pub constraints: Constraints,
    #[command(flatten)]
    input: Input,
}

impl Posing {
    /// The tasks that a PROBLEM argument stands for: one, or one for each table of a file.
    pub fn tasks(&self, problem: &Path) -> Result<Vec<Task>> {
        let mut tasks =
            match self.size.resolve(problem, &self.input, Hints { partial: true, ..Hints::default() })? {
                Document::Problem(definition) => {
                    vec![self.size.instantiate(&source::name(problem), &definition)?]
                }
                Document::Entries(entries) => {
                    let count = entries.len();
                    let task = |(k, entry)| self.completion(entry_name(problem, k, count), entry);
                    entries.into_iter().enumerate().map(task).collect::<Result<_>>()?
                }
            };
        for task in &mut tasks {
            let kind = task.piece_kind();
            self.constraints.apply(&mut task.rules, task.givens.order(), kind.is_some())?;
            if let Some(kind) = kind.filter(|_| self.constraints.new) {
                task.known = Figures::mended()?.pieces(kind).into_iter().map(|(_, piece)| piece).collect();
            }
            task.validate()?;
        }
        Ok(tasks)
    }

    /// The only task, for a command or an option that cannot take several.
    pub fn only_task(&self, problem: &Path) -> Result<Task> {
        match <[Task; 1]>::try_from(self.tasks(problem)?) {
            Ok([task]) => Ok(task),
            Err(tasks) => {
                usage(format!("{} has {} tables; pick one with --table", source::name(problem), tasks.len()))
            }
        }
    }

    fn completion(&self, name: String, Entry { object, labels }: Entry) -> Result<Task> {
        let Object::Table(table) = object else {
            return usage(format!(
                "{name} is a block or a pattern; to complete one, add `fix` lines to a copy of `loopsat problems block`"
            ));
        };
        match self.size.given() {
            Some((kind, size)) if (kind, size) != (SizeKind::Order, table.order()) => usage(format!(
                "{name} is a table of order {}, which does not fit --{} {size}",
                table.order(),
                kind.name()
            )),
            _ => Ok(Task { labels, ..Task::new(name, Givens::Dense(table)) }),
        }
    }
}
