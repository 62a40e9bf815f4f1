//! Holds a partial table to a formula that has no plan, by going through its instances.
//!
//! Invariant: a value or a truth is `None` while it depends on an open query, and otherwise it is
//! that of every completion. So what is filled or forbidden here holds in all that obey the formula.

use super::clause::query;
use super::journal::Rule;
use super::meter::Meter;
use super::partial::{DeadEnd, Partial};
use super::query::{Query, only};
use crate::law::{Formula, Term};

/// A formula that is to hold for all values of its variables. The identity is 0.
#[derive(Clone, Debug)]
pub struct Unplanned {
    formula: Formula,
    rule: Rule,
    /// The variables that occur in it, in increasing order.
    variables: Vec<usize>,
    size: u64,
}

struct Instance<'a> {
    table: &'a mut Partial,
    rule: Rule,
    values: Vec<u8>,
    /// The variables from this number on have no value yet.
    bound: usize,
}

impl Unplanned {
    /// Prepares the formula of the law with this number.
    pub fn new(formula: &Formula, law: usize) -> Self {
        let (mut variables, size) = (formula.variables(), formula.subterms().len() as u64);
        variables.sort_unstable();
        Self { formula: formula.clone(), rule: Rule::Formula { law }, variables, size }
    }

    /// Demands each instance among the first `named` elements.
    pub fn enforce(&self, table: &mut Partial, named: u8, meter: &mut Meter) -> Result<(), DeadEnd> {
        let values = vec![0; self.variables.last().map_or(0, |last| last + 1)];
        self.vary(&self.variables, &mut Instance { table, rule: self.rule, values, bound: 0 }, named, meter)
    }

    fn vary(&self, left: &[usize], at: &mut Instance, named: u8, meter: &mut Meter) -> Result<(), DeadEnd> {
        meter.spend(self.size)?;
        match (at.truth(&self.formula), left) {
            (Some(true), _) => Ok(()),
            (Some(false), _) => at.fail(),
            (None, []) => at.demand(&self.formula, true),
            (None, [variable, left @ ..]) => {
                for element in 0..named {
                    (at.values[*variable], at.bound) = (element, variable + 1);
                    self.vary(left, at, named, meter)?;
                }
                Ok(())
            }
        }
    }
}

/// The truth of a formula in Kleene's logic of three values, where `None` is a value or a truth that is not known.
pub fn truth<T: PartialEq>(formula: &Formula, value: &impl Fn(&Term) -> Option<T>) -> Option<bool> {
    match formula {
        Formula::Equal(left, right) => Some(value(left)? == value(right)?),
        Formula::Not(inner) => truth(inner, value).map(|own| !own),
        Formula::And(parts) => any(parts.iter().map(|part| (part, false)), value).map(|fails| !fails),
        Formula::Or(parts) => any(parts.iter().map(|part| (part, true)), value),
        Formula::Implies(premise, conclusion) => any([(&**premise, false), (&**conclusion, true)], value),
        Formula::Iff(left, right) => Some(truth(left, value)? == truth(right, value)?),
        Formula::Relation(..) | Formula::Quantified(..) => None,
    }
}

/// Whether one of the formulas has the truth that stands beside it.
fn any<'f, T: PartialEq>(
    parts: impl IntoIterator<Item = (&'f Formula, bool)>,
    value: &impl Fn(&Term) -> Option<T>,
) -> Option<bool> {
    let mut known = true;
    for (part, due) in parts {
        match truth(part, value) {
            Some(own) if own == due => return Some(true),
            Some(_) => {}
            None => known = false,
        }
    }
    known.then_some(false)
}

impl Instance<'_> {
    fn fail(&mut self) -> Result<(), DeadEnd> {
        Err(self.table.dead_end(self.rule, &self.values))
    }

    /// The outermost operation of a term, if its arguments are known.
    fn outermost(&self, term: &Term) -> Option<Query> {
        let Term::Apply(operation, a, b) = term else { return None };
        Some(query(*operation, self.value(a)?, self.value(b)?))
    }

    fn value(&self, term: &Term) -> Option<u8> {
        match term {
            Term::Variable(number) => (*number < self.bound).then(|| self.values[*number]),
            Term::Identity => Some(0),
            Term::Element(element) => Some(*element as u8),
            Term::Apply(..) => self.table.answer(self.outermost(term)?),
            Term::Function(..) => None,
        }
    }

    fn truth(&self, formula: &Formula) -> Option<bool> {
        truth(formula, &|term| self.value(term))
    }

    /// Fills or forbids what a formula needs in order to have this truth.
    fn demand(&mut self, formula: &Formula, due: bool) -> Result<(), DeadEnd> {
        match (formula, due) {
            (Formula::Equal(left, right), _) => self.demand_equality(left, right, due),
            (Formula::Not(inner), _) => self.demand(inner, !due),
            (Formula::And(parts), true) | (Formula::Or(parts), false) => {
                parts.iter().try_for_each(|part| self.demand(part, due))
            }
            (Formula::And(parts) | Formula::Or(parts), _) => {
                self.demand_any(parts.iter().map(|part| (part, due)))
            }
            (Formula::Implies(premise, conclusion), true) => {
                self.demand_any([(&**premise, false), (&**conclusion, true)])
            }
            (Formula::Implies(premise, conclusion), false) => {
                self.demand(premise, true)?;
                self.demand(conclusion, false)
            }
            (Formula::Iff(left, right), _) => match (self.truth(left), self.truth(right)) {
                (Some(truth), _) => self.demand(right, truth == due),
                (_, Some(truth)) => self.demand(left, truth == due),
                (None, None) => Ok(()),
            },
            (Formula::Relation(..) | Formula::Quantified(..), _) => Ok(()),
        }
    }

    fn demand_any<'f>(
        &mut self,
        parts: impl IntoIterator<Item = (&'f Formula, bool)>,
    ) -> Result<(), DeadEnd> {
        let mut possible = parts.into_iter().filter(|&(part, due)| self.truth(part) != Some(!due));
        match (possible.next(), possible.next()) {
            (None, _) => self.fail(),
            (Some((part, due)), None) => self.demand(part, due),
            _ => Ok(()),
        }
    }

    fn demand_equality(&mut self, left: &Term, right: &Term, due: bool) -> Result<(), DeadEnd> {
        let (value, open) = match (self.value(left), self.value(right)) {
            (Some(a), Some(b)) => return if (a == b) == due { Ok(()) } else { self.fail() },
            (Some(value), None) => (value, right),
            (None, Some(value)) => (value, left),
            (None, None) => return Ok(()),
        };
        match self.outermost(open) {
            Some(query) if due => self.table.derive(query.with(value), self.rule, &self.values)?,
            Some(query) => self.table.forbid(query, only(value), self.rule, &self.values),
            None => {}
        }
        Ok(())
    }
}
