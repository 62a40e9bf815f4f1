//! What the user should know of how a question was understood. None of it changes an answer.

use super::Task;
use super::rules::{Constraint, Rules};
use crate::error::{excerpt, warn};
use crate::law::{self, Formula, Law, Operation, Sentence, Term};

/// What is said beside a verdict.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    /// Where the question may not be the one that was meant. Each has been logged.
    pub warnings: Vec<String>,
    /// Each typed formula as it was understood, and whether it is to hold.
    pub typed: Vec<(String, bool)>,
    /// Whether the tables are Latin only because the user said so.
    pub assumes_latin: bool,
}

impl Remarks {
    /// Logs a warning and keeps it, unless that has been done.
    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            warn(&warning);
            self.warnings.push(warning);
        }
    }

    /// Has the verdict repeat a formula, unless it was given by its name.
    pub fn repeat(&mut self, Sentence { law, holds }: &Sentence) {
        if !law::is_name(&law.name) {
            self.typed.push((law.name.clone(), *holds));
        }
    }
}

impl Task {
    /// Switches off a constraint or a named law, and warns if it was not on.
    pub fn switch_off(&mut self, name: &str) -> crate::error::Result<()> {
        let before = self.rules.clone();
        self.rules.switch(name, false)?;
        if self.rules != before {
            return Ok(());
        }
        let opposite = match Constraint::named(name) {
            None | Some(Constraint::Commutative) => {
                format!("; to demand that it fails, say --violate {name}")
            }
            Some(Constraint::Even) => "; for the opposite, say --with odd".into(),
            Some(Constraint::Odd) => "; for the opposite, say --with even".into(),
            Some(Constraint::Nonassociative) => "; for the opposite, say --with associative".into(),
            Some(constraint) if constraint.is_about_parts() => {
                format!("; to demand that it fails, say --violate {name}")
            }
            Some(_) => String::new(),
        };
        // With no problem, that depends on the order.
        let is_any_loop = name == "commutative" && self.givens == Self::bare(self.givens.order()).givens;
        let reason = if is_any_loop { " at even orders and below 7, where" } else { ", since" };
        self.remarks.warn(format!("--without {name} has no effect{reason} it is not on{opposite}"));
        Ok(())
    }

    /// Warns where a formula that the `earlier` rules lack seems to take an element for the identity,
    /// or `e` for any element.
    pub fn doubt_new_laws(&mut self, earlier: &Rules) {
        let is_new = |law: &&Law| !law::is_name(&law.name) && !earlier.formulas().any(|known| known == *law);
        let laws: Vec<_> = self.rules.formulas().filter(is_new).collect();
        if laws.is_empty() {
            return;
        }
        let mut warnings = Vec::from_iter(self.false_identity(&laws));
        // In a first-order file, `e` is what the axioms make it.
        if self.rules.theory == earlier.theory && !earlier.needs_identity() {
            warnings.extend(self.unwanted_identity(&laws));
        }
        warnings.into_iter().for_each(|warning| self.remarks.warn(warning));
    }

    fn false_identity(&self, laws: &[&Law]) -> Option<String> {
        let identity = self.givens.identity();
        let seems_neutral = |&element: &usize| match self.labels.name(element).as_str() {
            _ if identity == Some(element) => false,
            "0" => identity.is_some(),
            "1" => identity.is_some() || self.neutral_sides(&Term::Element(element)) == [false; 2],
            _ => false,
        };
        // A formula that names other elements too is about single cells.
        let only_element = |law: &Law| {
            let elements = law.elements();
            elements.first().copied().filter(|first| law.width() > 0 && elements.iter().all(|x| x == first))
        };
        let (law, element) =
            laws.iter().find_map(|law| Some((law, only_element(law).filter(seems_neutral)?)))?;
        let (law, element) = (excerpt(&law.name), self.labels.name(element));
        let advice = match (&self.rules.theory, identity) {
            (None, _) => "; `e` is".into(),
            (Some(_), Some(identity)) => format!("; `{}` is", self.labels.name(identity)),
            (Some(_), None) if self.rules.needs_identity() => String::new(),
            (Some(_), None) => return None,
        };
        Some(format!("in `{law}`, `{element}` is an element like any other, and not the identity{advice}"))
    }

    fn unwanted_identity(&self, laws: &[&Law]) -> Option<String> {
        let law = laws.iter().find(|law| law.names_identity())?;
        let is_meant = self.rules.has(Constraint::Unbreakable) || self.givens.identity().is_some();
        let advice = match self.neutral_sides(&Term::Identity) {
            _ if is_meant => return None,
            [true, true] => return None,
            [false, true] => "for a right identity alone, write `x*(y\\y) = x`",
            [true, false] => "for a left identity alone, write `(y/y)*x = x`",
            [false, false] => "for just some element, write `exists u all x (…)` with u in its place",
        };
        let law = excerpt(&law.name);
        Some(format!("in `{law}`, `e` is a two-sided identity, so only loops are sought; {advice}"))
    }

    /// Whether a law says that a constant is an identity on the left, and on the right.
    fn neutral_sides(&self, constant: &Term) -> [bool; 2] {
        let x = Term::Variable(0);
        [(constant, &x), (&x, constant)].map(|(a, b)| {
            let neutral = Formula::Equal(Term::apply(Operation::Product, a.clone(), b.clone()), x.clone());
            self.rules
                .laws
                .iter()
                .flat_map(|law| law.formula.conjuncts())
                .any(|part| part.has_shape_of(&neutral))
        })
    }
}
