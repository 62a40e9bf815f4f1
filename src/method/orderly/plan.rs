//! Compiles an equation into plans for what follows from a triple that has just been filled.
//!
//! Each operation of an equation is an *atom*: a triple of slots, which stand for the variables and
//! the subterms, with one slot for both sides. As divisions are unique, any atom holds once all the
//! others do. So a plan starts from one atom, finds the other slots by products and quotients, and
//! may pass over one atom that is still open, which it fills at the end.

use super::partial::{Query, Triple};
use crate::law::{Operation, Term};
use crate::method::tuning;

/// The slot that holds the identity.
const IDENTITY: u8 = 0;

/// A set of slots, one bit each.
type Slots = u128;
/// The position of a step in [`Plans::steps`].
pub type Label = u32;
/// The slots of one equation: the identity, the operations, and at most two more variables than those.
pub const MOST_SLOTS: usize = 2 * tuning::MOST_ATOMS + 3;
/// The label of [`Step::Stop`].
pub const STOP: Label = 0;

/// A line of the table, in which the value of a slot is to be looked up.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub place: u8,
    pub slot: u8,
    /// The place of the value.
    pub other: u8,
}

/// One instruction. Its queries and triples hold slots, not elements.
#[derive(Clone, Debug)]
pub enum Step {
    /// Nothing follows from this instance.
    Stop,
    /// Puts the answer into a slot, if there is one.
    Look { query: Query, slot: u8, known: Label, open: Label },
    /// Whether the answer is what the slot holds already.
    Test { query: Query, slot: u8, holds: Label, otherwise: Label },
    /// Tries each element in a slot, if it is missing from none of the lines, or from one to `spare`.
    Each { slot: u8, spare: bool, body: Label, lines: Box<[Line]> },
    /// The triple holds.
    Fill(Triple),
    /// Two open queries have the same answer, which would go into this slot.
    Equate { queries: [Query; 2], slot: u8 },
}

/// An equation that has plans.
#[derive(Clone, Debug)]
pub struct Equation {
    /// For each slot, the variable that it stands for.
    pub variables: Vec<Option<usize>>,
    pub atoms: Vec<Triple>,
    /// The label of its first step.
    start: Label,
}

/// Where to start when a new triple is taken for one atom.
#[derive(Clone, Copy, Debug)]
pub struct Trigger {
    pub atom: Triple,
    /// Whether the atom repeats a slot or names the identity, so that not every triple fits.
    pub special: bool,
    pub start: Label,
}

/// The plans of all equations.
#[derive(Clone, Debug)]
pub struct Plans {
    pub steps: Vec<Step>,
    pub triggers: Vec<Trigger>,
    /// The plans of equations with one atom, which need no trigger.
    pub at_first: Vec<Label>,
    pub equations: Vec<Equation>,
}

/// How far a plan has come.
#[derive(Clone)]
struct Progress {
    bound: Slots,
    left: Vec<Triple>,
    /// The atom that was passed over, and perhaps a second one that asks for the same slot.
    passed: Vec<Triple>,
}

fn slots_of(atom: Triple) -> Slots {
    atom.iter().fold(0, |set, &slot| set | 1 << slot)
}

fn unbound_places(atom: Triple, bound: Slots) -> Vec<u8> {
    (0..3).filter(|&place| bound >> atom[usize::from(place)] & 1 == 0).collect()
}

/// The slots that follow from the bound ones, if all these atoms can be looked up.
fn closure(mut bound: Slots, atoms: &[Triple]) -> Slots {
    let unbound = |atom: Triple, bound: Slots| atom.iter().filter(|&&slot| bound >> slot & 1 == 0).count();
    while let Some(&atom) = atoms.iter().find(|&&atom| unbound(atom, bound) == 1) {
        bound |= slots_of(atom);
    }
    bound
}

impl Progress {
    /// The place at which an atom asks for the same slot as the one passed over, if no third has it.
    fn partner_place(&self, atom: Triple) -> Option<u8> {
        let [passed] = self.passed[..] else { return None };
        let [place] = unbound_places(passed, self.bound)[..] else { return None };
        let slot = passed[usize::from(place)];
        let uses = self.left.iter().flatten().filter(|&&other| other == slot).count();
        (0..3).find(|&place| uses == 1 && atom[usize::from(place)] == slot)
    }

    /// The lines in which a value of the slot would be looked up next.
    fn lines(&self, slot: u8) -> Vec<Line> {
        let (mut lines, mut asked): (_, Slots) = (Vec::new(), 0);
        for &atom in self.left.iter().filter(|&&atom| self.partner_place(atom).is_none()) {
            let [first, second] = unbound_places(atom, self.bound)[..] else { continue };
            let (other, third) =
                if atom[usize::from(first)] == slot { (first, second) } else { (second, first) };
            let third = atom[usize::from(third)];
            // Two atoms that ask for the same slot may both be open, so only one of them counts.
            if atom[usize::from(other)] == slot && third != slot && asked >> third & 1 == 0 {
                asked |= 1 << third;
                let place = 3 - first - second;
                lines.push(Line { place, slot: atom[usize::from(place)], other });
            }
        }
        lines
    }

    /// The slot to run through all elements: the one that settles most, even with an atom open.
    fn best_slot(&self) -> Option<u8> {
        let all = self.left.iter().chain(&self.passed).fold(0, |set, &atom| set | slots_of(atom));
        let merit = |&slot: &u8| {
            let settled = |atoms: &[Triple]| closure(self.bound | 1 << slot, atoms).count_ones();
            let without = |k: usize| settled(&[&self.left[..k], &self.left[k + 1..]].concat());
            let spared = if self.passed.is_empty() { self.left.len() } else { 0 };
            (settled(&self.left), (0..spared).map(without).sum::<u32>(), self.lines(slot).len())
        };
        (0..Slots::BITS as u8).filter(|&slot| (all & !self.bound) >> slot & 1 == 1).max_by_key(merit)
    }
}

impl Plans {
    /// No plans.
    pub fn new() -> Self {
        Self { steps: vec![Step::Stop], triggers: Vec::new(), at_first: Vec::new(), equations: Vec::new() }
    }

    /// The number of the equation that a step belongs to.
    pub fn equation_at(&self, step: Label) -> usize {
        self.equations.partition_point(|equation| equation.start <= step) - 1
    }

    /// Adds the plans of an equation, unless it has no operation or too many. Every constant in it
    /// is taken for the identity.
    pub fn add(&mut self, left: &Term, right: &Term) -> bool {
        let Some(equation) = flatten(left, right, self.steps.len() as Label) else { return false };
        let atoms = equation.atoms.clone();
        self.equations.push(equation);
        if atoms.len() == 1 {
            let start = self.plan(Progress { bound: 1 << IDENTITY, left: atoms, passed: Vec::new() });
            self.at_first.push(start);
            return true;
        }
        for (k, &atom) in atoms.iter().enumerate() {
            let (bound, left) = (1 << IDENTITY | slots_of(atom), [&atoms[..k], &atoms[k + 1..]].concat());
            let start = self.plan(Progress { bound, left, passed: Vec::new() });
            self.triggers.push(Trigger { atom, special: bound.count_ones() < 4, start });
        }
        true
    }

    fn push(&mut self, step: Step) -> Label {
        self.steps.push(step);
        (self.steps.len() - 1) as Label
    }

    fn plan(&mut self, mut now: Progress) -> Label {
        if now.left.len() == 1 && now.passed.is_empty() {
            now.passed = std::mem::take(&mut now.left);
        }
        let unbound = |atom: Triple| unbound_places(atom, now.bound);
        let ready = (0..now.left.len()).filter(|&k| unbound(now.left[k]).len() <= 1);
        // An atom that cannot be spared ends most instances, so it goes first.
        if let Some(k) =
            ready.min_by_key(|&k| (now.partner_place(now.left[k]).is_some(), unbound(now.left[k]).len()))
        {
            return self.look_up(&now, k);
        }
        match now.passed[..] {
            [atom] if now.left.is_empty() && unbound(atom).is_empty() => return self.push(Step::Fill(atom)),
            [first, second] if now.left.is_empty() => {
                let queries = [first, second].map(|atom| Query::of(atom, unbound(atom)[0]));
                return self.push(Step::Equate { queries, slot: first[usize::from(queries[0].place)] });
            }
            // A loop for a mere restriction of options does not pay.
            [_, _] => return STOP,
            _ => {}
        }
        let Some(slot) = now.best_slot() else { return STOP };
        let (lines, spare) = (now.lines(slot).into(), now.passed.is_empty());
        let body = self.plan(Progress { bound: now.bound | 1 << slot, ..now });
        if body == STOP { STOP } else { self.push(Step::Each { slot, spare, body, lines }) }
    }

    /// Plans for both outcomes of looking up an atom that has at most one unbound place.
    fn look_up(&mut self, now: &Progress, k: usize) -> Label {
        let mut rest = now.clone();
        let atom = rest.left.remove(k);
        let found = self.plan(Progress { bound: now.bound | slots_of(atom), ..rest.clone() });
        rest.passed.push(atom);
        let may_pass = now.passed.is_empty() || now.partner_place(atom).is_some();
        let missing = if may_pass { self.plan(rest) } else { STOP };
        self.push(match unbound_places(atom, now.bound)[..] {
            [place] => {
                let slot = atom[usize::from(place)];
                Step::Look { query: Query::of(atom, place), slot, known: found, open: missing }
            }
            _ => Step::Test { query: Query::of(atom, 2), slot: atom[2], holds: found, otherwise: missing },
        })
    }
}

/// The atoms of an equation. A repeated subterm gets a slot for each use: an atom follows from the
/// others only if there is one path from it to the top.
fn flatten(left: &Term, right: &Term, start: Label) -> Option<Equation> {
    if !(1..=tuning::MOST_ATOMS).contains(&(operations(left) + operations(right))) {
        return None;
    }
    let (left, right) = if operations(left) == 0 { (left, right) } else { (right, left) };
    let mut flat = Equation { variables: vec![None], atoms: Vec::new(), start };
    let top = flat.slot(left, None);
    flat.slot(right, Some(top));
    Some(flat)
}

fn operations(term: &Term) -> usize {
    match term {
        Term::Apply(_, a, b) => 1 + operations(a) + operations(b),
        _ => 0,
    }
}

impl Equation {
    fn fresh(&mut self, variable: Option<usize>) -> u8 {
        self.variables.push(variable);
        (self.variables.len() - 1) as u8
    }

    /// The slot of a term. That of an operation is `result`, if one is given.
    fn slot(&mut self, term: &Term, result: Option<u8>) -> u8 {
        match term {
            Term::Identity | Term::Element(_) => IDENTITY,
            Term::Function(..) => unreachable!("a law is plain"),
            &Term::Variable(number) => match self.variables.iter().position(|&seen| seen == Some(number)) {
                Some(slot) => slot as u8,
                None => self.fresh(Some(number)),
            },
            Term::Apply(operation, a, b) => {
                let (a, b) = (self.slot(a, None), self.slot(b, None));
                let result = result.unwrap_or_else(|| self.fresh(None));
                self.atoms.push(query(*operation, a, b).with(result));
                result
            }
        }
    }
}

/// Asks for the result of an operation.
pub fn query(operation: Operation, a: u8, b: u8) -> Query {
    match operation {
        Operation::Product => Query::product(a, b),
        Operation::LeftDivision => Query::of([a, 0, b], 1),
        Operation::RightDivision => Query::of([0, b, a], 0),
    }
}
