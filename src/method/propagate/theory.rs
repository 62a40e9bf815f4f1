//! Compiles what propagation can use of a task.
//!
//! Each law is cut at its outer `&`, rewritten to a short form, and given [lemmas](crate::rewrite::lemmas). Each
//! of those becomes a [`Clause`] with its [`Plans`]. A formula that is too large for that is only evaluated.
//!
//! The elements are numbered as in [`Pinned`]. What a theory leaves out of its task, such as a violation, is left to
//! the certifier.
//!
//! Invariant: if the task needs an identity and depends on labels, then that identity is fixed.

use super::clause::{self, Clause};
use super::formula::Unplanned;
use super::plan::Plans;
use super::query::{Query, Set, Triple, only};
use crate::law::{self, Formula, Law, Term};
use crate::method::labels::Pinned;
use crate::method::tuning;
use crate::problem::{Constraint, Task};
use crate::rewrite::forms;
use crate::rewrite::lemmas::{self, Lemma, Sides};

/// What the search knows of its tables. If they are loops, it calls the identity 0.
pub struct Theory {
    pub order: u8,
    /// Whether every solution has an identity.
    pub loops: bool,
    /// The elements below this have a name from the start: the identity, and those of the fixed cells and numerals.
    pub named: u8,
    /// Whether there are others than the identity.
    pub is_pinned: bool,
    /// The fixed cells outside the identity's lines.
    pub given: Vec<Triple>,
    /// Under given cosets: each cell, with the symbols that it may not hold.
    pub barred: Vec<(Query, Set)>,
    pub even: bool,
    pub unbreakable: bool,
    pub no_subquasigroup: bool,
    pub no_intercalate: bool,
    pub no_subsquare: bool,
    /// So many elements always generate a group.
    pub associating: usize,
    /// The task's laws, cut at each outer `&`. Each has plans, or is among the general ones.
    pub laws: Vec<Law>,
    pub plans: Plans,
    /// For each clause of the plans: the number of the law that it comes from, and the lemmas between.
    pub origins: Vec<(usize, Vec<Lemma>)>,
    pub unplanned: Vec<Unplanned>,
    /// Whether the branches of a node come in increasing order, with a new element last.
    ///
    /// Mostly it comes first, so that generators go as far as they can and leave few namings. But if each
    /// element is closed by itself, there is a naming for each pair, and some of those meet any short
    /// relation. It then pays to rule these out for all later branches.
    pub rising: bool,
    pub keeps_journal: bool,
    pub work_per_class: u64,
}

impl Theory {
    /// The theory of a task whose order is at most 64.
    pub fn of(task: &Task) -> Self {
        Self::with(task, &Pinned::of(task))
    }

    /// The same, with the pinned elements in this order.
    pub fn with(task: &Task, pinned: &Pinned) -> Self {
        let (rules, loops) = (&task.rules, task.is_of_loops());
        let is_pinned = pinned.elements.len() > loops.into() || !pinned.triples.is_empty();
        let mut theory = Self {
            order: task.givens.order() as u8,
            loops,
            named: (pinned.elements.len() as u8).max(loops.into()),
            is_pinned,
            given: pinned.triples.clone(),
            barred: Vec::new(),
            even: rules.needs_even(),
            unbreakable: rules.has(Constraint::Unbreakable),
            no_subquasigroup: rules.has(Constraint::NoSubquasigroup),
            no_intercalate: rules.forbids_intercalates(task.givens.order()),
            no_subsquare: rules.has(Constraint::NoSubsquare),
            associating: if rules.has(Constraint::Diassociative) {
                2
            } else {
                rules.has(Constraint::PowerAssociative).into()
            },
            laws: Vec::new(),
            plans: Plans::new(),
            origins: Vec::new(),
            unplanned: Vec::new(),
            rising: false,
            keeps_journal: false,
            work_per_class: tuning::work_to_check(task),
        };
        if let Some(cosets) = &rules.cosets {
            let elements = || (0..).zip(pinned.elements.iter().copied());
            for ((a, row), (b, column)) in itertools::iproduct!(elements(), elements()) {
                let barred = elements().filter(|&(_, symbol)| !cosets.allow([row, column, symbol]));
                theory.barred.push((Query::product(a, b), barred.fold(0, |set, (c, _)| set | only(c))));
            }
        }
        let commutative = law::or_commutative("commutative").filter(|_| rules.has(Constraint::Commutative));
        for law in commutative.iter().chain(&rules.laws) {
            for formula in law.formula.conjuncts() {
                let renamed = |term: &Term| {
                    if let Term::Element(x) = *term {
                        Some(Term::Element(pinned.place(x).into()))
                    } else {
                        None
                    }
                };
                theory.add(&formula.substituted(&renamed));
                theory.laws.push(Law {
                    name: String::new(),
                    variables: law.variables.clone(),
                    formula: formula.clone(),
                });
            }
        }
        // The checker passes over most values of the variables that premises determine.
        let premises = theory.origins.iter().map(|(_, lemmas)| match lemmas.first() {
            Some(Lemma::Conclusion { premises, .. }) => premises.len().saturating_sub(1),
            _ => 0,
        });
        theory.work_per_class /= u64::from(theory.order).pow(premises.max().unwrap_or(0) as u32);
        let is_idempotent = |(clause, _): &(Clause, _)| {
            clause.conclusions.is_none() && matches!(clause.atoms[..], [[a, b, c]] if a == b && b == c)
        };
        theory.rising = !theory.loops && theory.plans.clauses.iter().any(is_idempotent);
        theory
    }

    /// The price of so many look-ups into the table, and of checking so many classes.
    pub fn work(&self, look_ups: u64, classes: usize) -> u64 {
        look_ups * tuning::WORK_PER_LOOK_UP + classes as u64 * self.work_per_class
    }

    fn add(&mut self, formula: &Formula) {
        let number = self.laws.len();
        // A plan has a slot for the constant 0 alone.
        let has_other = formula.subterms().iter().any(|term| matches!(term, Term::Element(1..)));
        let Some(clauses) = (!has_other).then(|| clauses_of(formula, self.loops)).flatten() else {
            return self.unplanned.push(Unplanned::new(formula, number));
        };
        for (clause, lemmas) in clauses {
            self.plans.add(&clause, self.loops);
            self.origins.push((number, lemmas));
        }
    }
}

/// A clause, with the lemmas that lead to it from its formula, each from the one before.
type Derived = (Clause, Vec<Lemma>);

/// Clauses that together say just what a formula does, unless they are too many or too long.
pub fn clauses_of(formula: &Formula, loops: bool) -> Option<Vec<Derived>> {
    if let Formula::Equal(left, right) = formula {
        return of_equation([left.clone(), right.clone()], Vec::new(), loops);
    }
    let mut all = Vec::new();
    // The formula holds exactly if none of the ways for it to be false comes about.
    for literals in clause::ways(formula, false)? {
        let plain = (Clause::excluding(&literals)?, Vec::new());
        let equation = forms::conclusion(formula, &literals, 2 * tuning::MOST_ATOMS + 2);
        all.extend(
            equation.and_then(|(lemma, sides)| of_equation(sides, vec![lemma], loops)).unwrap_or(vec![plain]),
        );
    }
    Some(all)
}

/// An equation to which these steps have led. In a loop, its cheapest form takes its place, with the lemmas of that.
fn of_equation(sides: Sides, steps: Vec<Lemma>, loops: bool) -> Option<Vec<Derived>> {
    let own = Clause::equation(&sides)?;
    if !loops {
        return Some(vec![(own, steps)]);
    }
    let then = |more: Vec<Lemma>| [steps.clone(), more].concat();
    if let Some(clauses) =
        forms::cheaper(&sides).and_then(|(lemma, form)| of_equation(form, then(vec![lemma]), loops))
    {
        return Some(clauses);
    }
    let lemmas = lemmas::of(&sides).into_iter().take(tuning::MOST_LEMMAS);
    let planned = lemmas.filter_map(|(more, sides)| Some((Clause::equation(&sides)?, then(more))));
    Some([(own, steps.clone())].into_iter().chain(planned).collect())
}
