//! The order in which the methods are tried, and the complete ones among them.

use std::ops::ControlFlow::{self, Break, Continue};

use super::collector::Collector;
use super::engine::Engine;
use super::shard::Part;
use super::{Certifier, Emit, End, Options, deduce, implied, portfolio};
use crate::band::{Graph, Walker};
use crate::encode::{Clash, Encoding, Layout};
use crate::error::Result;
use crate::problem::{Constraint, Task};
use crate::sat::Backend;
use crate::table::Object;
use crate::within::{Stabilisers, tree};

/// Up to this many solutions come from the quick, incomplete methods if they can.
const FEW: u64 = 1000;

/// `Break` once enough solutions have been found.
pub(super) type Flow = Result<ControlFlow<()>>;

/// One task on its way through the methods.
pub(super) struct Search<'a, 'b> {
    pub task: &'a Task,
    pub options: &'a Options,
    pub certifier: &'a Certifier<'a>,
    pub out: &'a mut Collector,
    pub emit: Emit<'b>,
}

/// Sends a task's solutions to `emit`, until `out` has enough or there are no more.
pub(super) fn run(task: &Task, options: &Options, out: &mut Collector, emit: Emit) -> Result<End> {
    task.validate()?;
    let group = task.rules.within.as_ref().map(|g| Stabilisers::new(g, &options.watch)).transpose()?;
    if let Some(reason) = deduce::impossible(task, group.as_ref()) {
        return Ok(End::Exhausted(reason));
    }
    let quick = options.shard.is_none() && out.wanted() <= FEW;
    let unaided = options.backend.is_none();
    let certifier = Certifier::new(task, out.reported);
    let mut search = Search { task, options, certifier: &certifier, out, emit };
    options.watch.stage("solutions", 0);

    if quick && unaided && search.by_matching()?.is_break() {
        return Ok(End::Enough);
    }
    let layout = match Layout::new(task)? {
        Ok(layout) => layout,
        Err(Clash(cells)) => return Ok(End::Clash(cells)),
    };
    let end = |flow: ControlFlow<()>, reason: String| {
        if flow.is_break() { End::Enough } else { End::Exhausted(reason) }
    };
    if let Some(group) = group.filter(|group| unaided && options.shard.is_none() && suits_tree(task, group)) {
        return Ok(end(
            search.by_tree(&group.rebased(&options.watch)?)?,
            "an exhaustive search of the group's stabiliser chain ended".into(),
        ));
    }
    let part = options.shard.map(|shard| Part::of(shard, task, &layout, &options.watch)).transpose()?;
    if quick {
        if search.by_band(&layout)?.is_break() || (unaided && search.by_switching(&layout)?.is_break()) {
            return Ok(End::Enough);
        }
    } else if unaided && let Some(flow) = search.by_walk(&layout, part.as_ref())? {
        return Ok(end(flow, "every walk over the seams has been listed".into()));
    }
    let flow = search.by_whole_cnf(&layout, part.as_ref())?;
    Ok(end(flow, options.backend.as_ref().unwrap_or(&Backend::DEFAULT).refutation()))
}

/// The tree has no look-ahead for fixed cells or parity, so those tasks go to the solver.
fn suits_tree(task: &Task, group: &Stabilisers) -> bool {
    let n = group.degree();
    let is_free = task.givens.identity() == Some(0) && task.givens.holes() == (n - 1) * (n - 1);
    let constrained =
        task.rules.has(Constraint::NonzeroAntidiagonal) || (task.rules.needs_even() && !group.is_even());
    is_free && !constrained && !group.contains_alternating()
}

impl Search<'_, '_> {
    /// Offers a candidate that may well fail; the second result says whether it passed.
    pub(super) fn propose(&mut self, object: Object, last: bool) -> Result<(ControlFlow<()>, bool)> {
        let before = self.out.found;
        let flow = match self.certifier.certify(object)? {
            Ok(solution) => self.out.offer(solution, last, self.emit)?,
            Err(_) => Continue(()),
        };
        Ok((flow, self.out.found > before))
    }

    fn by_tree(&mut self, group: &Stabilisers) -> Flow {
        let (rules, options) = (&self.task.rules, self.options);
        let pruning = tree::Pruning {
            commutative: rules.has(Constraint::Commutative),
            no_involution: rules.has(Constraint::Unbreakable) && group.degree() > 2,
        };
        let (seed, before) = (options.seed.unwrap_or(0), self.out.found);
        // Up to symmetry first: that settles "none", and finds a few loops soonest.
        let few = self.out.wanted() <= FEW;
        let flow = tree::representatives(group, pruning, seed, &options.watch, &mut |table| {
            let (flow, passed) = self.propose(Object::Table(table), false)?;
            Ok(if passed && !few { Break(()) } else { flow })
        })?;
        if self.out.wanted() == 0 || self.out.found == before {
            return Ok(flow);
        }
        tree::all(group, pruning, seed, &options.watch, &mut |table| {
            Ok(self.propose(Object::Table(table), true)?.0)
        })
    }

    /// Lists a band. `None` if this is no band, or if it found nothing: the CNF then decides.
    fn by_walk(&mut self, layout: &Layout, part: Option<&Part>) -> Result<Option<ControlFlow<()>>> {
        let Options { seed, watch, .. } = self.options;
        let Some(mut graph) = Graph::new(layout, &self.task.rules) else { return Ok(None) };
        if !graph.fits(watch)? || !implied::beyond_cnf(self.task, layout, watch)?.is_empty() {
            return Ok(None);
        }
        watch.stage("solutions", 0);
        let (mut walker, before) = (Walker::new(graph, watch), self.out.found);
        for prefix in part.map_or(&[Vec::new()][..], |part| &part.prefixes) {
            let mut visit = |symbols: &[u32]| match self.certifier.certify(layout.fill(symbols)?)? {
                Ok(solution) => self.out.offer(solution, true, self.emit),
                Err(miss) if miss.beyond_cnf => Ok(Continue(())),
                Err(miss) => Err(miss.into_error()),
            };
            let flow = walker.walk(prefix, *seed, &mut visit)?;
            if flow.is_break() {
                return Ok(Some(flow));
            }
        }
        Ok((self.out.found > before || part.is_some()).then_some(Continue(())))
    }

    fn by_whole_cnf(&mut self, layout: &Layout, part: Option<&Part>) -> Flow {
        self.options.watch.stage("solutions", 0);
        let encoding = Encoding::new(self.task, layout, &self.options.watch)?;
        let mut engine = Engine::new(&encoding, self.certifier, self.options)?;
        if self.options.backend.is_none()
            && part.is_none()
            && self.out.wanted() == 1
            && self.out.found == 0
            && portfolio::suits(self.task)
        {
            return match portfolio::solve(&mut engine, self.certifier, self.options)? {
                Some(solution) => self.out.offer(solution, true, self.emit),
                None => Ok(Continue(())),
            };
        }
        part.into_iter().for_each(|part| part.restrict(&mut engine));
        engine.list(&mut |solution| self.out.offer(solution, true, self.emit))
    }
}
