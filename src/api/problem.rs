//! Posing a problem at one size, and the short questions that can be asked of it.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::constraints::Constraints;
use super::control::Control;
use super::entry::Entry;
use crate::error::Error;
use crate::format::Format;
use crate::isomorphism::Equivalence;
use crate::problem::{Constraint, Definition, Givens, Group, Task, builtin};
use crate::sat::BuiltIn;
use crate::search::{Options, plan, prove};
use crate::stored::Shard;
use crate::system::staged::is_same_file;
use crate::system::text;
use crate::table::{Object, Table};

/// A problem at one size, with its constraints and how to search.
///
/// ```
/// use loopsat::{Constraint, Constraints, Problem};
///
/// let loops = Problem::builtin("free", 6)?;
/// assert_eq!(loops.clone().with(Constraint::Unbreakable).up_to_isomorphism().count()?, 28u32.into());
///
/// let flexible = loops.constrained(&Constraints::new().law("x*(y*x) = (x*y)*x"))?;
/// assert_eq!(flexible.solutions(1000)?.len(), 508);
/// # Ok::<(), loopsat::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem {
    pub(super) task: Arc<Task>,
    /// Whether any loop with identity 0 will do. The task then holds only the rules.
    pub(super) any_loop: bool,
    pub(super) options: Options,
    pub(super) time_limit: Option<Duration>,
}

impl Problem {
    pub(super) fn new(task: Task) -> Self {
        Self { task: Arc::new(task), any_loop: false, options: Options::default(), time_limit: None }
    }

    /// A nonassociative unbreakable loop with identity 0. At odd orders from 7 on, a commutative one is sought
    /// first. The templates are tried before all loops are, so it is quick at any order.
    pub fn unbreakable_loop(order: usize) -> Result<Self, Error> {
        refuse_if!(order == 0, "orders start at 1");
        crate::limits::ensure("the order of a full table", order as u64, crate::limits::TABLE_ORDER)?;
        Ok(Self { any_loop: true, ..Self::new(plan::any_loop(order)) })
    }

    /// A built-in problem, such as `template`, at an order, a block's index or a pattern's rows.
    pub fn builtin(name: &str, size: usize) -> Result<Self, Error> {
        builtin::task(name, size).map(Self::new)
    }

    /// The problem that the text of a problem file gives at one size.
    pub fn parse(text: &str, size: usize) -> Result<Self, Error> {
        let text = text::decode("problem", text.into())?;
        Definition::parse("problem", &text)?.instantiate(size).map(Self::new)
    }

    /// The problem of completing a table with holes to a Latin square.
    pub fn completing(table: Table) -> Self {
        Self::new(Task::new("the table", Givens::Dense(table)))
    }

    /// [`Self::completing`] for a table from a file, whose name and labels it keeps.
    pub fn completing_entry(entry: Entry) -> Result<Self, Error> {
        let Entry { name, object, labels, .. } = entry;
        let Object::Table(table) = object else {
            refuse!(
                "{name} is a block or a pattern; to complete one, add `fix` lines to a copy of the problem `block`"
            );
        };
        let mut task = Task { labels, ..Task::new(&name, Givens::Dense(table)) };
        task.remarks.sources.push(name.into());
        Ok(Self::new(task))
    }

    fn task_mut(&mut self) -> &mut Task {
        Arc::make_mut(&mut self.task)
    }

    /// Switches a constraint on.
    pub fn with(mut self, constraint: Constraint) -> Self {
        self.task_mut().rules.set(constraint, true);
        self.task_mut().release_identity();
        self
    }

    /// Switches a constraint off.
    pub fn without(mut self, constraint: Constraint) -> Self {
        self.task_mut().rules.set(constraint, false);
        self.task_mut().prefers_commutative &= constraint != Constraint::Commutative;
        self
    }

    /// Asks for exactly this multiplication group.
    pub fn group(mut self, group: Group) -> Self {
        self.task_mut().rules.group = Some(group);
        self
    }

    /// Adds laws, groups and constraints by name. It refuses those that do not suit the problem.
    pub fn constrained(mut self, constraints: &Constraints) -> Result<Self, Error> {
        constraints.apply(self.task_mut())?;
        Ok(self)
    }

    /// Keeps one solution of each isomorphism class.
    pub fn up_to_isomorphism(self) -> Self {
        self.up_to(Equivalence::Isomorphism)
    }

    /// Keeps one solution from each class that has any. The other tables of an isotopy class need
    /// not be solutions.
    ///
    /// ```
    /// use loopsat::{Equivalence, Problem};
    ///
    /// assert_eq!(Problem::builtin("free", 6)?.up_to(Equivalence::Isotopy).count()?, 22u32.into());
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn up_to(mut self, equivalence: Equivalence) -> Self {
        let task = self.task_mut();
        (task.up_to_isomorphism, task.equivalence) = (true, equivalence);
        self
    }

    /// Uses this solver, instead of letting loopsat pick the method.
    pub fn solver(mut self, solver: BuiltIn) -> Self {
        (self.options.solver, self.options.external) = (Some(solver), None);
        self
    }

    /// Runs a solver through the shell. `{cnf}` and `{out}` stand for its files; else the CNF's path
    /// is appended, and standard output is read. "None" then rests on that solver's word.
    pub fn external(mut self, command: &str) -> Result<Self, Error> {
        (self.options.solver, self.options.external) = (None, Some(command.into()));
        self.with_valid_options()
    }

    /// Varies the solutions. The same seed gives the same ones.
    pub fn seed(mut self, seed: u64) -> Self {
        self.options.seed = Some(seed);
        self
    }

    /// Keeps only the solutions in one of several disjoint parts.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.options.shard = Some(shard);
        self
    }

    /// Makes a search save its progress to this file about every second, and resume from it if it exists.
    /// A search that resumes gives the whole count, or the whole list. It must be one that generates classes:
    /// of all loops or all quasigroups, under constraints that do not depend on labels.
    ///
    /// ```
    /// let folder = tempfile::tempdir()?;
    /// let problem = loopsat::Problem::builtin("free", 6)?.checkpoint(folder.path().join("six.json"));
    /// assert_eq!(problem.count()?, 9408u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn checkpoint(mut self, path: impl Into<PathBuf>) -> Self {
        self.options.checkpoint = Some(path.into());
        self
    }

    /// Makes each search fail with [`Error::Undecided`] after this long.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Puts each search under a control, which can cancel it and shows its progress.
    pub fn control(mut self, control: &Control) -> Self {
        self.options.watch = control.0.clone();
        self
    }

    /// The options for one search, which writes no file. The time limit starts now.
    pub(super) fn options(&self) -> Options {
        let threads = Some(self.options.threads());
        let watch = self.options.watch.limited(self.time_limit);
        Options { watch, threads, certificate: None, checkpoint: None, ..self.options.clone() }
    }

    /// The options for the one search that may write the certificate or the checkpoint.
    pub(super) fn with_files(&self, options: Options) -> Result<Options, Error> {
        let Options { certificate, checkpoint, .. } = self.options.clone();
        certificate.iter().chain(&checkpoint).try_for_each(|path| self.ensure_not_read_from(path))?;
        Ok(Options { certificate, checkpoint, ..options })
    }

    /// Refuses to have a file written that the problem was read from, or that its file includes.
    pub fn ensure_not_read_from(&self, path: &Path) -> Result<(), Error> {
        match self.task.remarks.sources.iter().find(|source| is_same_file(source, path)) {
            Some(source) => {
                refuse!("{} is an input, and would be overwritten", source.display())
            }
            None => Ok(()),
        }
    }

    /// The task with its fixed cells. For any loop, those are row 0 and column 0.
    pub(super) fn whole_task(&self) -> Result<Arc<Task>, Error> {
        if self.any_loop { plan::every_loop(&self.task).map(Arc::new) } else { Ok(Arc::clone(&self.task)) }
    }

    /// What is sought, for messages.
    pub fn name(&self) -> String {
        if self.any_loop { plan::describe(&self.task) } else { self.task.name.clone() }
    }

    /// The order of the table; `None` for a block or a pattern.
    pub fn order(&self) -> Option<usize> {
        self.task.piece_kind().is_none().then(|| self.task.givens.order())
    }

    /// Refuses a format that is no use for the solutions, before the search for them.
    pub fn ensure_fits(&self, format: Format) -> Result<(), Error> {
        match &self.task.givens {
            Givens::Strip(strip) => format.ensure_fits(strip.cells.height(), true),
            givens => format.ensure_order(givens.order()),
        }
    }

    /// The fixed cells, with holes in the others.
    pub fn givens(&self) -> Result<Entry, Error> {
        let task = self.whole_task()?;
        if let Some(cells) = &task.contradiction {
            refuse!("{}: {cells}, so no table shows its fixed cells", task.name);
        }
        Ok(Entry::of(&task.name, task.givens.object()?, task.labels.clone()))
    }

    /// A verified DRAT proof that the CNF of [`Self::dimacs`] has no model; `None` if it has one.
    /// It refuses a problem with a constraint that the CNF leaves out.
    pub fn refutation(&self) -> Result<Option<String>, Error> {
        if self.any_loop {
            refuse!(
                "`proof=` needs a problem, whose CNF it refutes; without one, refinement enforces `unbreakable`"
            );
        }
        prove::refute(&self.task, &self.options())
    }

    /// The name that the problem's file gives to the element at a position.
    pub fn label(&self, position: usize) -> String {
        self.task.labels.verbatim(position)
    }
}
