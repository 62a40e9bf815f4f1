//! A few solutions of a task with laws, by guessing a symmetry.
//!
//! A guess is the task with more constraints: an automorphism, the place of the identity and of the
//! inverses, the values at which a law fails. Each makes the CNF much smaller, and may lose every
//! solution. So the work on a guess is bounded, and nothing follows from a refutation.

use super::engine::{Engine, Step};
use crate::certify::{Certifier, GroupReport};
use crate::encode::{Encoding, Layout};
use crate::error::{Error, Result};
use crate::law::{Formula, Law, Term};
use crate::method::{Job, Method, Out, Outcome, Proposal, Sequel, Work, deduce};
use crate::problem::Demand::{self, *};
use crate::problem::{Constraint, Task, cycles};
use crate::table::{Object, Table};

pub const METHOD: Method = Method {
    name: "guessed symmetries",
    handles: &[
        Commutative,
        NonzeroAntidiagonal,
        Even,
        Odd,
        Unbreakable,
        Nonassociative,
        Alternating,
        Symmetric,
        Demand::Law,
        Violation,
        Automorphism,
    ],
    complete: false,
    shards: false,
    with_chosen_solver: false,
    work: Work::Find(find),
};

/// Below this order the complete methods are as quick.
const LEAST_ORDER: usize = 9;
/// Above it, the layout of an open table is too large anyway.
const LARGEST_ORDER: usize = 200;
/// From this order on the complete methods have little hope, so the guesses get more rounds.
const HARD_ORDER: usize = 17;
/// The conflicts for each guess, round by round.
const CONFLICTS: [u64; 3] = [1_500, 10_000, 60_000];
const MOST_REFINEMENTS: u64 = 60;
/// The lines of one cycle have one parity. Up to this many cycles, all are even often enough.
const FEW_CYCLES: usize = 3;
/// A guess is dropped if it has more clauses than this many for each conflict that it may take.
const CLAUSES_PER_CONFLICT: u64 = 200;

/// Where the right inverse of an element lies, among the cycles of the automorphism.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Inverses {
    /// In the next cycle, or half way round its own. The inverses are two-sided.
    Paired,
    /// It is the element's image.
    Images,
    Open,
}

#[derive(Clone, Copy, Debug)]
struct Guess {
    /// The length of the automorphism's cycles, which leave one element fixed or none. 1 asks nothing.
    cycle: usize,
    inverses: Inverses,
}

/// What came of one guess.
enum Attempt {
    Enough,
    /// It has no more solutions.
    Spent,
    /// More work may find some.
    Unfinished,
}

fn find(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, n) = (job.task, job.task.givens.order());
    if !task.rules.is_algebraic() || !(LEAST_ORDER..=LARGEST_ORDER).contains(&n) {
        return Ok(Outcome::HandOver("this is no table of moderate order with laws"));
    }
    // The most symmetric guess of all, and no CNF could hold three variables at a large order.
    let cyclic_group = Table::from_fn(n, |i, j| (i + j) % n);
    if !task.rules.has(Constraint::Nonassociative)
        && out.propose(job, Object::Table(cyclic_group), Sequel::MayRepeat)? == Proposal::Enough
    {
        return Ok(Outcome::Enough);
    }
    let mut random = fastrand::Rng::with_seed(job.options.seed.unwrap_or(0));
    let mut guesses = guesses(task);
    for &conflicts in &CONFLICTS[..if n < HARD_ORDER { 1 } else { CONFLICTS.len() }] {
        for guess in std::mem::take(&mut guesses) {
            let narrowed = guess.narrow(task, &mut random);
            let attempt = match attempt(job, &narrowed, conflicts, out) {
                Err(Error::Undecided(_) | Error::Limit(_)) => {
                    job.options.watch.poll().map(|()| Attempt::Unfinished)?
                }
                attempt => attempt?,
            };
            log::debug!("tried cycles of length {}, inverses {:?}", guess.cycle, guess.inverses);
            match attempt {
                Attempt::Enough => return Ok(Outcome::Enough),
                // Other witnesses may do better.
                Attempt::Spent if task.rules.violations.is_empty() => {}
                Attempt::Spent | Attempt::Unfinished => guesses.push(guess),
            }
        }
    }
    Ok(Outcome::HandOver("it found too few"))
}

/// The guesses that suit a task, those with the smallest CNF first.
fn guesses(task: &Task) -> Vec<Guess> {
    let (rules, n) = (&task.rules, task.givens.order());
    let has_identity = task.givens.identity().is_some();
    if task.givens.holes() != if has_identity { (n - 1) * (n - 1) } else { n * n } {
        // Fixed cells hardly ever have a symmetry, but the witnesses can still be guessed.
        let plain = Guess { cycle: 1, inverses: Inverses::Open };
        return if rules.violations.is_empty() { Vec::new() } else { vec![plain] };
    }
    let is_loop = has_identity || rules.needs_identity();
    let fits = |cycle: &usize| (n - 1).is_multiple_of(*cycle) || (!is_loop && n.is_multiple_of(*cycle));
    let longest = if rules.automorphisms.is_empty() { n } else { 1 };
    let mut guesses = Vec::new();
    for cycle in (1..=longest).rev().filter(fits) {
        if rules.laws.iter().any(Law::names_identity) {
            guesses.extend([Inverses::Paired, Inverses::Images].map(|inverses| Guess { cycle, inverses }));
        }
        guesses.push(Guess { cycle, inverses: Inverses::Open });
    }
    guesses
}

impl Guess {
    /// The task with this guess.
    fn narrow(self, task: &Task, random: &mut fastrand::Rng) -> Task {
        let (mut narrowed, n) = (task.clone(), task.givens.order());
        let mut images: Vec<u16> =
            task.rules.automorphisms.first().cloned().unwrap_or_else(|| (0..n as u16).collect());
        let least_fixed = (0..n).find(|&x| usize::from(images[x]) == x).unwrap_or(0);
        let identity = task.givens.identity().unwrap_or(least_fixed);
        if task.rules.needs_identity() && task.givens.holes() == n * n {
            for x in 0..n {
                narrowed.givens.set(identity, x, Some(x));
                narrowed.givens.set(x, identity, Some(x));
            }
        }
        if self.cycle > 1 {
            let moved: Vec<_> = (0..n).filter(|&x| x != identity || n.is_multiple_of(self.cycle)).collect();
            for cycle in moved.chunks(self.cycle) {
                (0..self.cycle).for_each(|k| images[cycle[k]] = cycle[(k + 1) % self.cycle] as u16);
            }
            narrowed.rules.automorphisms.push(images.clone());
        }
        for [x, inverse] in self.inverses.pairs(&images, identity) {
            narrowed.givens.set(x, inverse, Some(identity));
        }
        for law in std::mem::take(&mut narrowed.rules.violations) {
            narrowed.rules.laws.push(failing_somewhere(&law, n, random));
        }
        // Parity takes many clauses. Chance gives an odd line, and with few kinds of line even ones too.
        if task.rules.needs_odd(n) || cycles::of(&images).len() <= FEW_CYCLES {
            narrowed.rules.group = None;
            return narrowed.without(&[Constraint::Even, Constraint::Odd]);
        }
        narrowed
    }
}

impl Inverses {
    /// Each element but the identity, with its right inverse. The automorphism permutes these pairs.
    fn pairs(self, automorphism: &[u16], identity: usize) -> Vec<[usize; 2]> {
        let mut cycles = cycles::of(automorphism);
        cycles.retain(|cycle| !cycle.contains(&identity));
        cycles.sort_by_key(Vec::len);
        let mut pairs = Vec::new();
        let mut join = |from: &[usize], to: &[usize], shift: usize| {
            pairs.extend((0..from.len()).map(|k| [from[k], to[(k + shift) % to.len()]]));
        };
        for couple in cycles.chunk_by(|a, b| a.len() == b.len()).flat_map(|alike| alike.chunks(2)) {
            match (self, couple) {
                (Self::Open, _) => {}
                (Self::Images, _) => couple.iter().for_each(|cycle| join(cycle, cycle, 1)),
                (Self::Paired, [first, second]) => {
                    join(first, second, 0);
                    join(second, first, 0);
                }
                (Self::Paired, _) => {
                    let cycle = &couple[0];
                    join(cycle, cycle, if cycle.len().is_multiple_of(2) { cycle.len() / 2 } else { 0 });
                }
            }
        }
        pairs
    }
}

/// A law with no variable, which says that `law` fails at one of a few random instances.
fn failing_somewhere(law: &Law, order: usize, random: &mut fastrand::Rng) -> Law {
    const INSTANCES: usize = 8;
    let mut failure = || {
        let values: Vec<_> = law.variables.iter().map(|_| random.usize(..order)).collect();
        let element =
            |term: &Term| if let Term::Variable(k) = *term { Some(Term::Element(values[k])) } else { None };
        Formula::Not(Box::new(law.formula.substituted(&element)))
    };
    let formula = Formula::Or((0..INSTANCES).map(|_| failure()).collect());
    Law { name: format!("the failure of {}", law.name), variables: Vec::new(), formula }
}

/// Sends out those solutions of a narrowed task that solve the job's.
fn attempt(job: &Job, narrowed: &Task, conflicts: u64, out: &mut Out) -> Result<Attempt> {
    if deduce::impossible(narrowed, None).is_some() {
        return Ok(Attempt::Spent);
    }
    let Some(layout) = Layout::lay(narrowed)?.open() else { return Ok(Attempt::Spent) };
    let encoding = Encoding::new(narrowed, &layout, &job.options.watch)?;
    encoding.ensure_at_most(conflicts * CLAUSES_PER_CONFLICT)?;
    let certifier = Certifier::new(narrowed, GroupReport::IfAsked);
    let mut engine = Engine::new(&encoding, &certifier, job.options)?;
    let mut misses = 0;
    while misses < MOST_REFINEMENTS {
        engine.limit(conflicts, MOST_REFINEMENTS);
        let Step::Found(solution, chosen) = engine.next(&[])? else { return Ok(Attempt::Spent) };
        match out.propose(job, solution.object, Sequel::MayRepeat)? {
            Proposal::Enough => return Ok(Attempt::Enough),
            Proposal::Taken => {}
            Proposal::Dropped => misses += 1,
        }
        engine.cnf().add(&chosen.iter().map(|literal| -literal).collect::<Vec<_>>());
    }
    Ok(Attempt::Unfinished)
}
