//! Recognises a task that does not depend on labels, and compiles what the search can use of it.
//!
//! Invariant: a [`Theory`] is made only if each relabelling that keeps the fixed identity, or any
//! relabelling if there is none, turns solutions into solutions. What it leaves out of the task,
//! such as a violation, is left to the certifier.

use num_bigint::BigUint;

use super::formula::General;
use super::lemmas;
use super::partial::LARGEST_ORDER;
use super::plan::Plans;
use crate::law::{Formula, Law, Operation, Term};
use crate::problem::{Constraint, Rules, Task};

/// What the search knows of its tables. If they are loops, it calls the identity 0.
pub struct Theory {
    pub order: u8,
    /// Whether every solution has an identity.
    pub loops: bool,
    /// The position of the identity, if the task fixes it.
    pub fixed_identity: Option<usize>,
    pub even: bool,
    pub unbreakable: bool,
    pub plans: Plans,
    pub general: Vec<General>,
}

impl Theory {
    /// The theory of a task, or why it has none.
    pub fn of(task: &Task) -> Result<Self, &'static str> {
        let (rules, n) = (&task.rules, task.givens.order());
        if task.piece_kind().is_some() || task.contradiction.is_some() {
            return Err("it takes only whole tables");
        }
        if n > LARGEST_ORDER {
            return Err("the order is too large for it");
        }
        let fixed_identity = task.givens.identity();
        let open_lines = n - usize::from(fixed_identity.is_some());
        if task.givens.holes() != open_lines * open_lines {
            return Err("the fixed cells depend on labels");
        }
        let mut elements = rules.laws.iter().chain(&rules.violations).flat_map(Law::elements);
        if elements.any(|element| Some(element) != fixed_identity) {
            return Err("a formula depends on labels");
        }
        let mut theory = Self {
            order: n as u8,
            loops: fixed_identity.is_some() || rules.needs_identity(),
            fixed_identity,
            even: rules.needs_even(),
            unbreakable: rules.has(Constraint::Unbreakable),
            plans: Plans::new(),
            general: Vec::new(),
        };
        theory.add_laws(rules);
        Ok(theory)
    }

    fn add_laws(&mut self, rules: &Rules) {
        if rules.has(Constraint::Commutative) {
            let product = |a, b| Term::apply(Operation::Product, Term::Variable(a), Term::Variable(b));
            self.add(&Formula::Equal(product(0, 1), product(1, 0)));
        }
        rules.laws.iter().flat_map(|law| law.formula.conjuncts()).for_each(|formula| self.add(formula));
    }

    fn add(&mut self, formula: &Formula) {
        match formula {
            Formula::Equal(left, right) if self.plans.add(left, right) => {
                for [left, right] in lemmas::of(left, right).iter().filter(|_| self.loops) {
                    self.plans.add(left, right);
                }
            }
            _ => self.general.push(General::new(formula)),
        }
    }

    /// How many elements no relabelling may move.
    pub fn unmoved(&self) -> usize {
        usize::from(self.fixed_identity.is_some())
    }

    /// The number of relabellings: (n − 1)! or n!.
    pub fn relabellings(&self) -> BigUint {
        (1..=usize::from(self.order) - self.unmoved()).map(BigUint::from).product()
    }
}
