//! Recognises a task that does not depend on labels, and compiles what the search can use of it.
//!
//! Invariant: a `Theory` is made only for a task that [`ignores_labels`]. What it leaves out of the
//! task, such as a violation, is left to the certifier.

use super::clause::Clause;
use super::forms;
use super::formula::General;
use super::lemmas::Lemma;
use super::plan::Plans;
use crate::law::{self, Formula, Law, Term};
use crate::method::{require, tuning};
use crate::problem::{Constraint, Givens, Rules, Task};
use crate::table::{HOLE, Table};

/// Whether each relabelling that keeps the fixed identity, or any relabelling if there is none,
/// turns solutions into solutions; and if not, why.
pub fn ignores_labels(task: &Task) -> Result<(), &'static str> {
    require(task.piece_kind().is_none() && task.contradiction.is_none(), "it takes only whole tables")?;
    let open_lines = task.givens.order() - usize::from(task.givens.identity().is_some());
    require(task.givens.holes() == open_lines * open_lines, "the fixed cells depend on labels")?;
    formulas_ignore_labels(task)
}

/// Whether no formula has a numeral, but that of the fixed identity.
pub fn formulas_ignore_labels(task: &Task) -> Result<(), &'static str> {
    let mut elements = task.rules.formulas().flat_map(Law::elements);
    require(elements.all(|element| Some(element) == task.givens.identity()), "a formula depends on labels")
}

/// The task with `e` in place of each numeral, which is that of its identity.
pub fn without_numerals(task: &Task) -> Task {
    let mut task = task.clone();
    let Rules { laws, violations, sentences, .. } = &mut task.rules;
    for law in laws.iter_mut().chain(violations).chain(sentences.iter_mut().map(|sentence| &mut sentence.law))
    {
        law.formula =
            law.formula.substituted(&|term| matches!(term, Term::Element(_)).then_some(Term::Identity));
    }
    task
}

/// An open table of any order, with the task's laws and violations and those constraints that are
/// such in all but name. If the task is about loops, 0 is the identity.
pub fn at_order(task: &Task, order: usize) -> Task {
    let is_loop = task.is_of_loops();
    let cell = |i, j| if is_loop && (i == 0 || j == 0) { i + j } else { HOLE.into() };
    let mut open = Task::new(format!("order {order}"), Givens::Dense(Table::from_fn(order, cell)));
    let Rules { laws, violations, .. } = without_numerals(task).rules;
    (open.rules.laws, open.rules.violations) = (laws, violations);
    for constraint in [
        Constraint::Commutative,
        Constraint::Nonassociative,
        Constraint::PowerAssociative,
        Constraint::Diassociative,
    ] {
        open.rules.set(constraint, task.rules.has(constraint));
    }
    open
}

/// What the search knows of its tables. If they are loops, it calls the identity 0.
pub(super) struct Theory {
    pub order: u8,
    /// Whether every solution has an identity.
    pub loops: bool,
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
    pub general: Vec<General>,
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
        let rules = &task.rules;
        let mut theory = Self {
            order: task.givens.order() as u8,
            loops: task.is_of_loops(),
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
            general: Vec::new(),
            rising: false,
            keeps_journal: false,
            work_per_class: tuning::work_to_check(task),
        };
        let commutative = law::or_commutative("commutative").filter(|_| rules.has(Constraint::Commutative));
        for law in commutative.iter().chain(&rules.laws) {
            for formula in law.formula.conjuncts() {
                theory.add(formula);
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

    /// Whether some plan comes from another form of a law than its own.
    pub fn is_rewritten(&self) -> bool {
        self.origins.iter().any(|(_, lemmas)| !matches!(lemmas[..], [] | [Lemma::Inverse { .. }]))
    }

    /// The price of so many looks into the table, and of checking so many classes.
    pub fn work(&self, looks: u64, classes: usize) -> u64 {
        looks * tuning::WORK_PER_LOOK + classes as u64 * self.work_per_class
    }

    fn add(&mut self, formula: &Formula) {
        let number = self.laws.len();
        let Some(clauses) = forms::of(formula, self.loops) else {
            return self.general.push(General::new(formula, number));
        };
        for (clause, lemmas) in clauses {
            self.plans.add(&clause, self.loops);
            self.origins.push((number, lemmas));
        }
    }
}
