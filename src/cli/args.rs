//! Options that several commands share, and the tasks that they describe.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::monitor::{Monitor, say};
use crate::error::{Error, Result};
use crate::format::{self, Document, Entry, Hints, InputFormat, generators, source};
use crate::paper::Figures;
use crate::problem::{Constraint, Definition, Givens, Group, Rules, SizeKind, Task, builtin};
use crate::sat::{Backend, BuiltIn};
use crate::search::{Options, Shard, prove};
use crate::staged::Staged;
use crate::table::{Object, Piece};

pub fn usage<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Input(message.into()))
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| *seconds >= 0.0 && seconds.is_finite());
    seconds
        .map(|s| Duration::try_from_secs_f64(s).unwrap_or(Duration::MAX))
        .ok_or("expected a number of seconds".into())
}

fn positive(text: &str) -> Result<usize, String> {
    text.parse().ok().filter(|&size| size > 0).ok_or("expected a whole number from 1".into())
}

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Reading files")]
pub struct Input {
    /// The file's syntax, if the content leaves a doubt
    #[arg(long, value_enum, value_name = "FORMAT", ignore_case = true, hide_possible_values = false)]
    input_format: Option<InputFormat>,
    /// The first numeric symbol; in a 1-based file, 0 is a hole
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    base: Option<u8>,
    /// The product, in a Mace4 file with several operations
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    operation: Option<String>,
    /// Take only table K (from 1) of a file that has several
    #[arg(long, value_name = "K", value_parser = positive)]
    table: Option<usize>,
}

impl Input {
    /// Reads a file; `hints` has what the command itself knows.
    pub fn read(&self, path: &Path, hints: Hints) -> Result<Document> {
        let hints =
            Hints { format: self.input_format, base: self.base, operation: self.operation.clone(), ..hints };
        Ok(match (format::read_path(path, &hints)?, self.table) {
            (Document::Entries(entries), Some(k)) if k > entries.len() => {
                return usage(format!(
                    "{}: there is no table {k}; the file has {}",
                    source::name(path),
                    entries.len()
                ));
            }
            (Document::Entries(mut entries), Some(k)) => Document::Entries(vec![entries.swap_remove(k - 1)]),
            (document, _) => document,
        })
    }

    /// Reads a file that must hold tables or pieces.
    pub fn entries(&self, path: &Path, hints: Hints) -> Result<Vec<Entry>> {
        match self.read(path, hints)? {
            Document::Entries(entries) => Ok(entries),
            Document::Problem(_) => usage(format!(
                "{}: this is a problem file, not a table; `solve` takes it",
                source::name(path)
            )),
        }
    }
}

/// The name of entry `k` (from 0) among `count` in a file.
pub fn entry_name(path: &Path, k: usize, count: usize) -> String {
    if count == 1 { source::name(path) } else { format!("{}, number {}", source::name(path), k + 1) }
}

/// The pieces of a file, or the paper's block of that name, such as `B10`.
pub fn pieces(path: &Path, figures: &Figures) -> Result<Vec<(String, Piece)>> {
    let text = path.to_string_lossy();
    if let Some(index) = text.strip_prefix(['B', 'b']).and_then(|index| index.parse::<usize>().ok()) {
        let blocks = figures.pieces(crate::table::PieceKind::Block);
        if let Some((_, block)) = blocks.iter().find(|(_, block)| block.size() == index) {
            return Ok(vec![(text.into(), block.clone())]);
        } else if !path.exists() {
            let names: Vec<_> = blocks.iter().map(|(_, block)| format!("B{}", block.size())).collect();
            return usage(format!("{text} is no file, and the paper's blocks are {}", names.join(", ")));
        }
    }
    let entries = Input::default().entries(path, Hints { pieces: true, ..Hints::default() })?;
    let count = entries.len();
    let named = |(k, entry): (usize, Entry)| match entry.object {
        Object::Piece(piece) => Ok((entry_name(path, k, count), piece)),
        Object::Table(_) => {
            usage(format!("{} is a table, not a block or a pattern", entry_name(path, k, count)))
        }
    };
    entries.into_iter().enumerate().map(named).collect()
}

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
            rules.within = Some(generators::read(&source::name(path), &source::load(path)?, order)?);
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

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// Use this built-in solver; without it, loopsat picks the method
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "external")]
    solver: Option<BuiltIn>,
    /// Run this solver. {cnf} and {out} stand for its files; else the CNF's path is appended and
    /// standard output is read
    #[arg(long, value_name = "COMMAND")]
    external: Option<String>,
    /// Vary the solutions; the same seed gives the same output
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Give up after this long, with exit code 3, and keep the solutions found
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// If none exists, write a verified DRAT proof for the CNF that `encode` gives
    #[arg(long, value_name = "FILE")]
    pub proof: Option<PathBuf>,
    /// Do part K (from 1) of N disjoint parts
    #[arg(long, value_name = "K/N")]
    pub shard: Option<Shard>,
}

impl Search {
    pub fn options(&self, monitor: &Monitor) -> Result<Options> {
        if self.external.as_ref().is_some_and(|command| command.trim().is_empty()) {
            return usage("--external needs a command, such as `cadical`");
        }
        let backend = self.solver.map(Backend::BuiltIn).or(self.external.clone().map(Backend::External));
        Ok(Options { backend, seed: self.seed, shard: self.shard, watch: monitor.watch(self.time_limit) })
    }

    /// With `--proof`: tries to refute the task, writes the proof, and says whether it did.
    pub fn proves_none(&self, task: &Task, options: &Options) -> Result<bool> {
        let Some(path) = &self.proof else { return Ok(false) };
        let file = (path != Path::new("-")).then(|| Staged::create(path)).transpose()?;
        let Some(proof) = prove::refute(task, options)? else {
            log::info!("{} has solutions, so no proof is written", task.name);
            return Ok(false);
        };
        match file {
            Some(file) => file.save(proof.as_bytes())?,
            None => super::output::Destination::default().open()?.print_verdict(&proof)?,
        }
        let clash =
            crate::encode::Layout::clash(task).map_or(String::new(), |clash| format!("{}; ", clash.0));
        let (steps, path) = (proof.lines().count(), path.display());
        say(&format!(
            "none exists: {}: {clash}proved, by a verified DRAT proof of {steps} steps in {path}",
            task.name
        ));
        Ok(true)
    }
}
