//! Posing a problem from Python's keywords, and the questions that are asked of it.

use std::iter::Peekable;
use std::num::NonZero;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use loopsat::{Constraints, Control, Decision, Error, Problem, SearchLimits, SizeKind, Solutions, Verdict};
use pyo3::prelude::*;

use crate::entry::{Entry, save};
use crate::job::{Job, start, start_under};
use crate::reading::{Input, Subject};
use crate::shards::shard;

/// The keywords that switch constraints.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Rules {
    constraints: Vec<String>,
    without: Vec<String>,
    laws: Vec<String>,
    violate: Vec<String>,
    automorphisms: Vec<String>,
    axioms: Option<Input>,
    operation: Option<String>,
    group: Option<String>,
    within: Option<Input>,
    new: bool,
}

impl Rules {
    pub fn load(&self) -> Result<Constraints, Error> {
        let mut all = Constraints::new();
        for name in &self.constraints {
            all = all.with(name);
        }
        for name in &self.without {
            all = all.without(name);
        }
        for formula in &self.laws {
            all = all.law(formula);
        }
        for law in &self.violate {
            all = all.violate(law);
        }
        for cycles in &self.automorphisms {
            all = all.automorphism(cycles);
        }
        if let Some(file) = &self.axioms {
            all = all.axioms(file.load()?);
        }
        if let Some(name) = &self.operation {
            all = all.operation(name);
        }
        if let Some(group) = &self.group {
            all = all.group(group.parse()?);
        }
        if let Some(generators) = &self.within {
            all = all.within(generators.load()?);
        }
        Ok(if self.new { all.only_new() } else { all })
    }
}

/// A problem with all its keywords. At most one size is given, and at most one solver.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Request {
    subject: Option<Subject>,
    order: Option<usize>,
    index: Option<usize>,
    rows: Option<usize>,
    rules: Rules,
    up_to: Option<String>,
    method: Option<String>,
    without_method: Vec<String>,
    threads: Option<NonZero<usize>>,
    solver: Option<String>,
    external: Option<String>,
    seed: Option<u64>,
    pub time_limit: Option<f64>,
    certificate: Option<PathBuf>,
    checkpoint: Option<PathBuf>,
    shard: Option<String>,
}

impl Request {
    fn size(&self) -> Option<(SizeKind, usize)> {
        let sizes =
            [(SizeKind::Order, self.order), (SizeKind::Index, self.index), (SizeKind::Rows, self.rows)];
        sizes.into_iter().find_map(|(kind, size)| Some((kind, size?)))
    }

    fn sized(&self) -> Result<Problem, Error> {
        match (&self.subject, self.order) {
            (Some(Subject::File(file)), _) => file.0.sized(self.size()),
            (Some(Subject::Table(table)), _) => self.completion(table),
            (None, Some(order)) => Problem::unbreakable_loop(order),
            (None, None) => Err(Error::Input(
                "give an order, or a problem; loopsat.problems() lists the built-in ones".into(),
            )),
        }
    }

    fn completion(&self, table: &Entry) -> Result<Problem, Error> {
        let problem = Problem::completing_entry(table.get().clone())?;
        match (self.size(), problem.order()) {
            (Some((kind, size)), Some(order)) if (kind, size) != (SizeKind::Order, order) => {
                let (name, kind) = (problem.name(), kind.name());
                Err(Error::Input(format!(
                    "{name} is a table of order {order}, which does not fit --{kind} {size}"
                )))
            }
            _ => Ok(problem),
        }
    }

    pub fn pose(&self, control: &Control) -> Result<Problem, Error> {
        let mut problem = self.sized()?.constrained(&self.rules.load()?)?.control(control);
        // The keyword overrides what a Mace4 file says.
        if let Some(limit) = self.time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
            problem = problem.time_limit(limit);
        }
        if let Some(equivalence) = &self.up_to {
            problem = problem.up_to(equivalence.parse()?);
        }
        if let Some(name) = &self.method {
            problem = problem.method(name)?;
        }
        for name in &self.without_method {
            problem = problem.without_method(name)?;
        }
        if let Some(threads) = self.threads {
            problem = problem.threads(threads);
        }
        if let Some(solver) = &self.solver {
            problem = problem.solver(solver.parse()?);
        }
        if let Some(command) = &self.external {
            problem = problem.external(command)?;
        }
        if let Some(seed) = self.seed {
            problem = problem.seed(seed);
        }
        if let Some(path) = &self.certificate {
            problem = problem.certificate(path);
        }
        if let Some(path) = &self.checkpoint {
            problem = problem.checkpoint(path);
        }
        if let Some(text) = &self.shard {
            problem = problem.shard(shard(text)?);
        }
        Ok(problem)
    }

    fn to_count(&self, control: &Control) -> Result<Problem, Error> {
        let problem = self.pose(control)?;
        if self.seed.is_some() {
            log::warn!("seed has no effect on a count");
        }
        Ok(problem)
    }

    /// The orders that a first-order file asks to have tried in turn, unless a size is given.
    fn orders_in_turn(&self) -> Vec<usize> {
        match (&self.subject, self.size()) {
            (Some(Subject::File(file)), None) => file.0.orders(),
            _ => Vec::new(),
        }
    }

    /// One solution. If there is none, the reason is logged.
    fn first(&self, control: &Control) -> Result<Option<Entry>, Error> {
        let problem = self.pose(control)?;
        let laws: String = problem.understood().iter().map(|law| format!("; asked that {law}")).collect();
        match problem.decide()? {
            Decision::Found(solution) => return Ok(Some(solution.into())),
            Decision::NoneExists(reason) => log::info!("none exists: {}: {reason}{laws}", problem.name()),
            Decision::NoneOnSolversWord(reason) => {
                log::warn!("none exists: {}: {reason}{laws}", problem.name())
            }
            other => return Err(Error::Undecided(format!("{other:?}"))),
        }
        Ok(None)
    }
}

#[pyfunction]
pub fn solve(mut request: Request) -> PyResult<Job> {
    start(request.time_limit, move |control| {
        let orders = request.orders_in_turn();
        if orders.is_empty() {
            return request.first(control);
        } else if request.certificate.is_some() || request.checkpoint.is_some() {
            return Err(Error::Input(format!(
                "a {} is about one order; give `order`",
                if request.checkpoint.is_some() { "checkpoint" } else { "certificate" }
            )));
        }
        let limits = match (&request.subject, request.time_limit) {
            (Some(Subject::File(file)), None) => file.0.limits(),
            _ => SearchLimits::default(),
        };
        let (control, mut verdict) =
            (limits.time.map_or(control.clone(), |limit| control.time_limit(limit)), Ok(None));
        for order in orders {
            log::info!("trying order {order}");
            request.order = Some(order);
            match request.first(&control) {
                Ok(None) => {}
                Err(error @ Error::Undecided(_))
                    if limits.time_per_order.is_some() && control.poll().is_ok() =>
                {
                    log::warn!("order {order} is undecided after `max_seconds_per`");
                    verdict = Err(error);
                }
                settled => return settled,
            }
        }
        verdict
    })
}

/// The bytes of the count, lowest first.
#[pyfunction]
pub fn count(request: Request) -> PyResult<Job> {
    start(request.time_limit, move |control| {
        let problem = request.to_count(control)?;
        let count = problem.big_count()?;
        problem.understood().iter().for_each(|law| log::info!("counted where {law}"));
        Ok(count.to_bytes_le())
    })
}

/// The line of one shard's result.
#[pyfunction]
pub fn count_shard(request: Request) -> PyResult<Job> {
    start(request.time_limit, move |control| Ok(request.to_count(control)?.count_shard()?.to_string()))
}

/// Solutions as they are asked for. Dropping it stops the search.
#[pyclass(frozen, module = "loopsat._native")]
pub struct Stream {
    solutions: Arc<Mutex<Peekable<Solutions>>>,
    control: Control,
    /// The process that has the search's thread.
    process: u32,
}

impl Drop for Stream {
    fn drop(&mut self) {
        // A fork may have caught that thread with a lock, which nothing here would release.
        if self.process != std::process::id() {
            std::mem::forget(Arc::clone(&self.solutions));
        }
    }
}

#[pymethods]
impl Stream {
    /// The next solution with those that are at hand behind it, or none when it is proved that there
    /// is no other. It must not be called again after an exception.
    fn next(&self) -> PyResult<Job> {
        let solutions = Arc::clone(&self.solutions);
        start_under(self.control.clone(), move |_| {
            let mut solutions = solutions.lock().unwrap_or_else(PoisonError::into_inner);
            let mut batch = Vec::from_iter(solutions.next().transpose()?);
            // An error stays for the next call, so that no solution before it is lost.
            while solutions.size_hint().0 > 0
                && let Some(next) = solutions.next_if(Result::is_ok)
            {
                batch.push(next?);
            }
            // Solutions that are kept in the search thread's heap fragment it, and slow the search. All are
            // copied before any is freed, or the allocator would reuse its place.
            Ok(batch.iter().cloned().map(Entry::from).collect::<Vec<_>>())
        })
    }
}

#[pyfunction]
pub fn solutions(request: Request) -> PyResult<Job> {
    start(request.time_limit, move |control| {
        Ok(Stream {
            solutions: Arc::new(Mutex::new(request.pose(control)?.iter().peekable())),
            control: control.clone(),
            process: std::process::id(),
        })
    })
}

#[pyfunction]
pub fn givens(request: Request) -> PyResult<Job> {
    start(None, move |control| request.pose(control)?.givens().map(Entry::from))
}

#[pyfunction]
pub fn encode(request: Request, path: PathBuf) -> PyResult<Job> {
    start(None, move |control| {
        let problem = request.pose(control)?;
        problem.ensure_not_read_from(&path)?;
        let cnf = problem.dimacs()?;
        save(&path, control, |out| cnf.write(out, &path.display().to_string()).map(drop))?;
        for note in cnf.notes() {
            log::warn!("{note}");
        }
        Ok(())
    })
}

#[pyfunction]
pub fn decode(cnf: Input, output: Input) -> PyResult<Job> {
    start(None, move |_| match loopsat::decode(&cnf.load()?, &output.load()?)? {
        Verdict::Found(solution) => Ok(Some(Entry::from(solution))),
        Verdict::Unsatisfiable(grounds) => {
            log::warn!("none exists: {grounds}");
            Ok(None)
        }
    })
}

/// Each method's name and description, and whether it is complete.
#[pyfunction]
pub fn methods() -> Vec<(&'static str, &'static str, bool)> {
    loopsat::methods().into_iter().map(|method| (method.name, method.about, method.complete)).collect()
}
