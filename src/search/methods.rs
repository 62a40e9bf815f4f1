//! The methods that solve a task, in the order in which they are tried.

use std::ops::ControlFlow::{self, Break, Continue};

use super::collector::Collector;
use super::engine::Engine;
use super::shard::Part;
use super::switching::Switcher;
use super::{Certifier, Emit, End, Options, deduce, implied, matching, portfolio};
use crate::band::fold::{FOLDS, Stretches};
use crate::band::{Graph, Walker};
use crate::encode::{Clash, Encoding, Layout};
use crate::error::{Error, Result};
use crate::problem::{Constraint, Givens, Task};
use crate::sat::Backend;
use crate::table::Object;
use crate::within::{Stabilisers, tree};

/// Up to this many solutions come from the quick, incomplete methods if they can.
const FEW: u64 = 1000;
/// An incomplete method hands over after this many candidates that the checker turns down.
const MOST_MISSES: u64 = 40;
/// An incomplete method hands over after a solver call with this many conflicts.
const MOST_CONFLICTS: u64 = 30_000;
/// From this many rows on, a band is walked at random before its whole CNF is solved.
const LONG_BAND: usize = 24;
const LONG_WIDE_BAND: usize = 200;
const NARROW_SEAM: usize = 6;
/// With no line longer than this, the solver copes with parity.
const SHORT_LINE: usize = 8;
const SWITCHES_PER_CELL: usize = 300;

type Flow = Result<ControlFlow<()>>;

struct Search<'a, 'b> {
    task: &'a Task,
    options: &'a Options,
    certifier: &'a Certifier<'a>,
    out: &'a mut Collector,
    emit: Emit<'b>,
}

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
    fn propose(&mut self, object: Object, last: bool) -> Result<(ControlFlow<()>, bool)> {
        let before = self.out.found;
        let flow = match self.certifier.certify(object)? {
            Ok(solution) => self.out.offer(solution, last, self.emit)?,
            Err(_) => Continue(()),
        };
        Ok((flow, self.out.found > before))
    }

    /// Draws candidates until enough have passed, too many have not, or `draw` has none.
    fn sample(&mut self, mut draw: impl FnMut(u64) -> Result<Option<Object>>) -> Flow {
        let mut seeds = fastrand::Rng::with_seed(self.options.seed.unwrap_or(0));
        let mut misses = 0;
        while misses < MOST_MISSES
            && let Some(object) = draw(seeds.u64(..))?
        {
            match self.propose(object, false)? {
                (Break(()), _) => return Ok(Break(())),
                (_, passed) => misses += u64::from(!passed),
            }
        }
        Ok(Continue(()))
    }

    /// An incomplete method may give up, but the time limit still ends the search.
    fn or_hand_over<T>(&self, result: Result<T>, otherwise: T) -> Result<T> {
        match result {
            Err(Error::Undecided(_) | Error::Limit(_)) => self.options.watch.poll().map(|()| otherwise),
            other => other,
        }
    }

    fn by_matching(&mut self) -> Flow {
        let (rules, watch) = (&self.task.rules, &self.options.watch);
        let unlikely = rules.has(Constraint::Commutative) || rules.needs_even() || rules.within.is_some();
        let (Givens::Dense(table), false, None) = (&self.task.givens, unlikely, &self.task.contradiction)
        else {
            return Ok(Continue(()));
        };
        self.sample(|seed| Ok(matching::extend(table, seed, watch)?.map(Object::Table)))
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

    /// A few solutions of a long band. Narrow seams are few, so a walk over them beats any solver
    /// call; with wide ones, or with a solver that the user chose, the band is folded first.
    fn by_band(&mut self, layout: &Layout) -> Flow {
        let graph = self.options.backend.is_none().then(|| Graph::new(layout, &self.task.rules)).flatten();
        let mut graph = graph.filter(|graph| graph.steps() >= LONG_BAND);
        let narrow = graph.take_if(|graph| graph.width() <= NARROW_SEAM);
        if self.by_random_walks(layout, narrow)?.is_break() || self.by_folds(layout)?.is_break() {
            return Ok(Break(()));
        }
        self.by_random_walks(layout, graph.filter(|graph| graph.steps() >= LONG_WIDE_BAND))
    }

    fn by_folds(&mut self, layout: &Layout) -> Flow {
        let stretches = Stretches::of(layout);
        for fold in FOLDS.into_iter().filter(|_| self.task.rules.within.is_none()) {
            let Some(original) = stretches.tie(fold) else { continue };
            log::debug!("folding the band: {fold:?}");
            let encoding = Encoding::folded(self.task, layout, &original);
            let listed = Engine::new(&encoding, self.certifier, self.options).and_then(|mut engine| {
                engine.limit(MOST_CONFLICTS, MOST_MISSES);
                engine.list(&mut |solution| self.out.offer(solution, false, self.emit))
            });
            if self.or_hand_over(listed, Continue(()))?.is_break() {
                return Ok(Break(()));
            }
        }
        Ok(Continue(()))
    }

    fn by_random_walks(&mut self, layout: &Layout, graph: Option<Graph>) -> Flow {
        let Some(graph) = graph else { return Ok(Continue(())) };
        log::debug!("walking the seams at random");
        let mut walker = Walker::new(graph, &self.options.watch);
        let sampled = self.sample(|seed| {
            let mut found = None;
            let _ = walker.walk(&[], Some(seed), &mut |symbols| {
                found = Some(layout.fill(symbols)?);
                Ok(Break(()))
            })?;
            Ok(found)
        });
        self.or_hand_over(sampled, Continue(()))
    }

    /// For even lines with many open cells: completes the table without parity, and then mends that.
    fn by_switching(&mut self, layout: &Layout) -> Flow {
        let (rules, watch) = (&self.task.rules, &self.options.watch);
        if !rules.needs_even()
            || rules.within.is_some()
            || layout.lines.iter().all(|line| line.cells.len() <= SHORT_LINE)
        {
            return Ok(Continue(()));
        }
        let mut relaxed = self.task.clone().without(&[Constraint::Even]);
        relaxed.rules.group = None;
        let (encoding, certifier) =
            (Encoding::new(&relaxed, layout, watch)?, Certifier::new(&relaxed, false));
        let sampled = self.sample(|seed| {
            let options = Options { seed: Some(seed), watch: watch.clone(), ..Options::default() };
            let mut engine = Engine::new(&encoding, &certifier, &options)?;
            engine.limit(MOST_CONFLICTS, 0);
            let Ok(symbols) = engine.model(&[])? else { return Ok(None) };
            let idempotent = |&e: &usize| {
                layout.cell_at(e, e).map(|cell| symbols[cell] as usize).or(layout.givens.get(e, e)) == Some(e)
            };
            let identity =
                (0..layout.givens.order()).find(idempotent).filter(|_| rules.has(Constraint::Unbreakable));
            let mut switcher = Switcher::new(layout, symbols, identity, seed);
            for _ in 0..SWITCHES_PER_CELL {
                watch.poll()?;
                if !switcher.has_hope() || switcher.settle(layout.cells.len()) {
                    break;
                }
            }
            layout.fill(&switcher.symbols).map(Some)
        });
        self.or_hand_over(sampled, Continue(()))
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
            let flow = walker.walk(prefix, *seed, &mut |symbols| match self
                .certifier
                .certify(layout.fill(symbols)?)?
            {
                Ok(solution) => self.out.offer(solution, true, self.emit),
                Err(miss) if miss.beyond_cnf => Ok(Continue(())),
                Err(miss) => Err(miss.into_error()),
            })?;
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
