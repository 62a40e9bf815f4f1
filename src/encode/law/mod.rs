//! Laws and violations, one instance at a time.
//!
//! Each part of a law is written for all values of its own variables, unless the orbits of triples
//! have it already. A violation is one clause: some instance is false.

mod fixed;
mod sentences;
#[cfg(test)]
mod tests;
pub mod unknowns;
mod values;

use std::cell::Cell;
use std::ops::ControlFlow::{self, Break, Continue};

use super::builder::{FALSE, TRUE};
use super::{Builder, Encoding, triples};
use crate::error::{Error, Result};
use crate::law::{Formula, Law, Sentence, Term};
use crate::limits::LAW_VARIABLES;
use crate::problem::Rules;
use values::Values;

/// The element that each variable stands for.
type Instance = [u32; LAW_VARIABLES];

/// Some of a task's formulas.
#[derive(Clone, Copy, Default)]
pub struct Formulas<'a> {
    laws: &'a [Law],
    violations: &'a [Law],
    sentences: &'a [Sentence],
}

impl<'a> Formulas<'a> {
    /// All of them.
    pub fn of(Rules { laws, violations, sentences, .. }: &'a Rules) -> Self {
        Self { laws, violations, sentences }
    }
}

/// Writes the task's formulas. The identity, if they name it, is demanded elsewhere.
pub fn encode(encoding: &Encoding, cnf: &mut Builder) -> Result<()> {
    write(encoding, Formulas::of(&encoding.task.rules), cnf, &|| Ok(()))
}

/// Writes one more violation, unless it takes more than `most` clauses. Says whether it did.
pub fn add_violation(encoding: &Encoding, law: Law, most: u64, cnf: &mut Builder) -> Result<bool> {
    let formulas = Formulas { violations: &[law], ..Formulas::default() };
    let fits = fit(encoding, formulas, most)?;
    if fits {
        write(encoding, formulas, cnf, &|| Ok(()))?;
    }
    Ok(fits)
}

/// Whether these take at most `most` clauses. Where a rough bound leaves doubt they are counted,
/// and none is kept: how many there are depends on the fixed cells.
pub fn fit(encoding: &Encoding, formulas: Formulas, most: u64) -> Result<bool> {
    let n = encoding.layout.givens.order() as u64;
    let bound = |law: &Law| {
        let for_each_instance =
            (law.formula.subterms().len() as u64).saturating_mul((n + 2).saturating_pow(3));
        n.saturating_pow(law.variables.len() as u32).saturating_mul(2).saturating_mul(for_each_instance)
    };
    let plain = formulas.laws.iter().chain(formulas.violations);
    if formulas.sentences.is_empty() && plain.map(bound).fold(0, u64::saturating_add) <= most {
        return Ok(true);
    }
    let (clauses, mut variables) = (Cell::new(0), encoding.reserved());
    let mut count = |_: &[i32]| clauses.set(clauses.get() + 1);
    let mut cnf = Builder::new(&mut count, &mut variables, &encoding.watch);
    let within_budget = || if clauses.get() <= most { Ok(()) } else { Err(Error::Limit(String::new())) };
    match write(encoding, formulas, &mut cnf, &within_budget) {
        Ok(()) | Err(Error::Limit(_)) => Ok(clauses.get() <= most),
        Err(error) => Err(error),
    }
}

fn write(
    encoding: &Encoding,
    Formulas { laws, violations, sentences }: Formulas,
    cnf: &mut Builder,
    within_budget: &dyn Fn() -> Result<()>,
) -> Result<()> {
    let mut parts: Vec<_> = laws.iter().flat_map(|law| law.formula.conjuncts()).collect();
    parts.retain(|part| triples::of_equation(part, &encoding.layout.givens).is_none());
    if parts.is_empty() && violations.is_empty() && sentences.is_empty() {
        return Ok(());
    }
    let mut values = Values::new(encoding);
    let instances = Instances { encoding, within_budget };
    for part in parts {
        instances.each(part, cnf, &mut |instance, cnf| {
            demand(part, instance, &mut values, cnf);
            if cnf.is_contradictory() { Break(()) } else { Continue(()) }
        })?;
    }
    for law in violations {
        let mut failures = Vec::new();
        for part in law.formula.conjuncts() {
            instances.each(part, cnf, &mut |instance, cnf| {
                if failures.last() == Some(&TRUE) || cnf.is_contradictory() {
                    return Break(());
                }
                let holds = literal(part, instance, &mut values, cnf);
                failures.extend((holds != TRUE).then_some(-holds));
                Continue(())
            })?;
        }
        cnf.add(&failures);
    }
    if !sentences.is_empty() {
        values.add_unknowns(encoding, cnf, within_budget)?;
    }
    let order = encoding.layout.givens.order() as u32;
    let mut writer = sentences::Writer { order, values: &mut values, within_budget };
    sentences.iter().try_for_each(|sentence| writer.write(sentence, cnf))
}

/// Receives the element that each variable stands for.
type Visit<'a> = &'a mut dyn FnMut(&[u32], &mut Builder) -> ControlFlow<()>;

struct Instances<'a> {
    encoding: &'a Encoding<'a>,
    within_budget: &'a dyn Fn() -> Result<()>,
}

impl Instances<'_> {
    /// Visits the instances of a formula, leaving out some that an automorphism takes to others.
    fn each(&self, formula: &Formula, cnf: &mut Builder, visit: Visit) -> Result<()> {
        let n = self.encoding.layout.givens.order() as u32;
        let terms = formula.subterms();
        let used: Vec<_> = (0..LAW_VARIABLES).filter(|&k| terms.contains(&&Term::Variable(k))).collect();
        let has_numeral = terms.iter().any(|term| matches!(term, Term::Element(_)));
        let automorphisms = if has_numeral { &[] } else { &self.encoding.task.rules.automorphisms[..] };
        let mut instance = [0; LAW_VARIABLES];
        loop {
            cnf.poll()?;
            (self.within_budget)()?;
            let is_first = automorphisms.iter().all(|images| is_least_in_cycle(&instance, &used, images));
            if is_first && visit(&instance, cnf).is_break() {
                break;
            }
            let Some(k) = used.iter().rposition(|&variable| instance[variable] + 1 < n) else { break };
            instance[used[k]] += 1;
            used[k + 1..].iter().for_each(|&variable| instance[variable] = 0);
        }
        Ok(())
    }
}

/// Whether the first variable is the least of its cycle. The least instance of each orbit passes.
fn is_least_in_cycle(instance: &[u32], used: &[usize], images: &[u16]) -> bool {
    let Some(start) = used.first().map(|&variable| instance[variable] as u16) else { return true };
    let mut point = images[usize::from(start)];
    while point > start {
        point = images[usize::from(point)];
    }
    point == start
}

/// Demands that one instance of a formula holds.
fn demand(formula: &Formula, instance: &[u32], values: &mut Values, cnf: &mut Builder) {
    match formula {
        Formula::Equal(left, right) => {
            // Only one side needs a value of its own, and a shallow one may have it already.
            let (simple, other) = if left.depth() < right.depth() { (left, right) } else { (right, left) };
            let target = values.of(simple, instance, cnf);
            values.demand(other, target, instance, cnf);
        }
        Formula::Or(parts) => {
            let clause: Vec<_> = parts.iter().map(|part| literal(part, instance, values, cnf)).collect();
            cnf.add(&clause);
        }
        Formula::Implies(premise, conclusion) => {
            let clause =
                [-literal(premise, instance, values, cnf), literal(conclusion, instance, values, cnf)];
            cnf.add(&clause);
        }
        _ => {
            let holds = literal(formula, instance, values, cnf);
            cnf.add(&[holds]);
        }
    }
}

/// A literal that is true exactly when one instance of a formula is.
fn literal(formula: &Formula, instance: &[u32], values: &mut Values, cnf: &mut Builder) -> i32 {
    let mut of = |part: &Formula, cnf: &mut Builder| literal(part, instance, values, cnf);
    match formula {
        Formula::Not(inner) => -of(inner, cnf),
        Formula::And(parts) | Formula::Or(parts) => {
            // A conjunction is false if one of its parts is.
            let sign = if matches!(formula, Formula::And(_)) { -1 } else { 1 };
            sign * parts.iter().fold(FALSE, |some, part| {
                let holds = of(part, cnf);
                cnf.or(some, sign * holds)
            })
        }
        Formula::Implies(premise, conclusion) => {
            let (premise, conclusion) = (of(premise, cnf), of(conclusion, cnf));
            cnf.or(-premise, conclusion)
        }
        Formula::Iff(left, right) => {
            let (left, right) = (of(left, cnf), of(right, cnf));
            -cnf.xor(left, right)
        }
        Formula::Equal(left, right) => {
            let (left, right) = (values.of(left, instance, cnf), values.of(right, instance, cnf));
            values.equal(left, right, cnf)
        }
        Formula::Relation(..) | Formula::Quantified(..) => unreachable!("laws and violations are plain"),
    }
}
