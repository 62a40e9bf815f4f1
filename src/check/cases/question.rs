//! The question that a certificate states: which tables are solutions.
//!
//! Invariant: it names no element but the identity, so a table that is isomorphic to a solution is one.

use num_bigint::BigUint;

use super::{Poll, Refusal, numbers, require, split};
use crate::check::law::counterexample_polling;
use crate::check::property::Property;
use crate::check::{self, GroupKind, Report};
use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::{Formula, Law, Term};
use crate::table::Table;

const LARGEST_ORDER: usize = 64;
const OF_THE_WHOLE: [&str; 6] = ["even", "odd", "unbreakable", "nonassociative", "alternating", "symmetric"];
const OF_PARTS: [(&str, Property); 6] = [
    ("no-subquasigroup", Property::NoSubquasigroup),
    ("no-intercalate", Property::NoIntercalate),
    ("no-subsquare", Property::NoSubsquare),
    ("simple", Property::Simple),
    ("power-associative", Property::PowerAssociative),
    ("diassociative", Property::Diassociative),
];

#[derive(Default)]
pub struct Question {
    pub order: usize,
    /// Whether the solutions are loops. Then 0 is the identity.
    pub loops: bool,
    /// The laws, and at last the lemmas too.
    pub laws: Vec<Law>,
    lemmas: Vec<Law>,
    /// How many of `laws` are no lemmas.
    stated: usize,
    violations: Vec<Law>,
    /// Each with whether it is to hold.
    properties: Vec<(String, bool)>,
    /// The order of the branches, which changes nothing that is asked.
    pub answers_increase: bool,
}

impl Question {
    /// Takes a line of the header.
    pub fn add(&mut self, line: &str) -> Result<(), Refusal> {
        match split(line) {
            (kind @ ("loops" | "quasigroups"), order) if self.order == 0 => {
                let &[order @ 1..=LARGEST_ORDER] = &numbers(order, LARGEST_ORDER)?[..] else {
                    return Err("expected an order".into());
                };
                (self.order, self.loops) = (order, kind == "loops");
            }
            _ if self.order == 0 => return Err("expected `loops N` or `quasigroups N`".into()),
            ("law", text) => self.laws.push(self.formula(text)?),
            ("violate", text) => self.violations.push(self.formula(text)?),
            (word @ ("holds" | "fails"), name) => {
                require(
                    OF_THE_WHOLE.contains(&name) || OF_PARTS.iter().any(|p| p.0 == name),
                    "there is no such property",
                )?;
                require(self.loops || name != "unbreakable", "only a loop is unbreakable")?;
                self.properties.push((name.into(), word == "holds"));
            }
            ("answers", "increase") => self.answers_increase = true,
            ("lemma", text) if self.loops => {
                self.lemmas.push(self.lemma(text).ok_or("there is no such lemma")?)
            }
            _ => return Err("this is no line of a question; a cell cannot be fixed".into()),
        }
        Ok(())
    }

    /// Ends the header.
    pub fn finish(&mut self) -> Result<(), Refusal> {
        self.stated = self.laws.len();
        self.laws.append(&mut self.lemmas);
        require(self.order > 0, "the order is missing")
    }

    fn formula(&self, text: &str) -> Result<Law, Refusal> {
        let law =
            Law::parse("the formula", text).and_then(|law| law.ensure_checkable(self.order).map(|()| law));
        let law = law.map_err(|error| Refusal::Wrong(error.to_string()))?;
        require(law.elements().is_empty(), "a numeral breaks the symmetry of the elements")?;
        require(
            law.formula.symbols().is_empty() && (self.loops || !law.names_identity()),
            "a symbol has no meaning",
        )?;
        Ok(law)
    }

    /// An equation with an inverse of one variable in place of another, shortened by the laws of loops.
    /// With three numbers, it is a [`shortcut`].
    fn lemma(&self, text: &str) -> Option<Law> {
        let numbers = numbers(text, usize::MAX).ok()?;
        if let [number, y, factor @ 0..4] = numbers[..] {
            return shortcut(self.laws.get(number).filter(|law| y < law.variables.len())?, y, factor);
        }
        let &[number, y, x, side @ 0..2, ref more @ ..] = &numbers[..] else { return None };
        let law = self.laws.get(number).filter(|law| x.max(y) < law.variables.len())?;
        let inverse = match side {
            0 => Term::apply(LeftDivision, Term::Variable(x), Term::Identity),
            _ => Term::apply(RightDivision, Term::Identity, Term::Variable(x)),
        };
        let Formula::Equal(left, right) = law.formula.with_value(y, &inverse) else { return None };
        let mut sides = (shortened(&left), shortened(&right));
        loop {
            sides = match sides {
                (Term::Apply(first, a, b), Term::Apply(second, c, d)) if first == second && a == c => {
                    (*b, *d)
                }
                (Term::Apply(first, a, b), Term::Apply(second, c, d)) if first == second && b == d => {
                    (*a, *c)
                }
                (left, right) => {
                    let formula = more.iter().try_fold(Formula::Equal(left, right), widened)?;
                    return Some(Law { formula, ..law.clone() });
                }
            }
        }
    }

    /// Whether a property is to hold.
    pub fn has(&self, name: &str) -> bool {
        self.properties.iter().any(|(other, holds)| *holds && other == name)
    }

    /// Whether every line of a solution is even.
    pub fn is_even(&self) -> bool {
        self.has("even") || self.has("alternating")
    }

    /// Whether so many elements, one or two, always generate a group.
    pub fn associates(&self, generators: usize) -> bool {
        self.has("diassociative") || (generators == 1 && self.has("power-associative"))
    }

    /// Whether a Latin square, with the identity 0 if that is asked, is a solution.
    pub fn is_met_by(&self, table: &Table, poll: Poll) -> Result<bool, Refusal> {
        let mut report = check::check_without_group(table);
        for (name, holds) in &self.properties {
            if has_property(table, &mut report, name, poll)? != *holds {
                return Ok(false);
            }
        }
        let laws = self.laws[..self.stated].iter().map(|law| (law, true));
        for (law, holds) in self.violations.iter().map(|law| (law, false)).chain(laws) {
            if counterexample_polling(table, law, poll)?.is_none() != holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// What a finished tree has proved.
    pub fn statement(&self, classes: u64, tables: &BigUint) -> String {
        let property = |(name, holds): &(String, bool)| {
            let noun = if ["alternating", "symmetric"].contains(&name.as_str()) {
                " multiplication group"
            } else {
                ""
            };
            format!("{}{name}{noun}", if *holds { "" } else { "not " })
        };
        let mut demands: Vec<_> = self.properties.iter().map(property).collect();
        demands.extend(self.laws[..self.stated].iter().map(|law| format!("{law} holds")));
        demands.extend(self.violations.iter().map(|law| format!("{law} fails somewhere")));
        let demands = if demands.is_empty() { String::new() } else { format!(" ({})", demands.join("; ")) };
        let (kind, n) = (if self.loops { "loop" } else { "quasigroup" }, self.order);
        if classes == 0 {
            return format!("there is no {kind} of order {n}{demands}");
        }
        let anywhere = format!(" with identity 0, and {} with any", tables * n);
        format!(
            "the number of {kind}s of order {n}{demands} is {classes} up to isomorphism, and the certificate lists one \
             of each class; the number of their tables is {tables}{}",
            if self.loops { anywhere.as_str() } else { "" }
        )
    }
}

fn has_property(table: &Table, report: &mut Report, name: &str, poll: Poll) -> Result<bool, Refusal> {
    if let Some((_, property)) = OF_PARTS.iter().find(|(other, _)| *other == name) {
        return Ok(property.flaw(table, poll)?.is_none());
    }
    Ok(match name {
        "even" => report.odd_line.is_none(),
        "odd" => report.odd_line.is_some(),
        "unbreakable" => report.is_unbreakable() == Some(true),
        "nonassociative" => report.is_associative() == Some(false),
        _ => {
            report.add_group(table);
            let group = report.group().filter(|group| group.kind() != GroupKind::Unknown);
            let group = group.ok_or("the multiplication group is not settled")?;
            if name == "alternating" { group.is_alternating() } else { group.kind() == GroupKind::Symmetric }
        }
    })
}

/// An equation in which one term gives way to a shorter. The two are equal by its instance with e for
/// variable y, which has the first as a factor of one side.
fn shortcut(law: &Law, y: usize, factor: usize) -> Option<Law> {
    let Formula::Equal(left, right) = law.formula.with_value(y, &Term::Identity) else { return None };
    let (own, other) = if factor < 2 { (left, right) } else { (right, left) };
    let Term::Apply(Product, a, b) = shortened(&own) else { return None };
    let (old, new) = match factor % 2 {
        0 => (*a, Term::apply(RightDivision, shortened(&other), *b)),
        _ => (*b, Term::apply(LeftDivision, *a, shortened(&other))),
    };
    let shorter = || law.formula.substituted(&|term| (*term == old).then(|| new.clone()));
    (new.subterms().len() < old.subterms().len()).then(|| Law { formula: shorter(), ..law.clone() })
}

/// An equation with a variable in place of the one term that has it for an argument. That term takes
/// every value as the variable does, so nothing else may depend on the variable.
fn widened(equation: Formula, &number: &usize) -> Option<Formula> {
    let variable = Term::Variable(number);
    let (parent, other) = equation.subterms().into_iter().find_map(|term| match term {
        Term::Apply(_, a, other) | Term::Apply(_, other, a) if **a == variable => Some((term, other)),
        _ => None,
    })?;
    let with = |value: &Term| equation.substituted(&|term| (term == parent).then(|| value.clone()));
    (!other.variables().contains(&number) && !with(&Term::Identity).mentions(number)).then(|| with(&variable))
}

/// A term after e*b = e\b = b, a*e = a/e = a, a\a = a/a = e and a*(a\b) = a\(a*b) = (b/a)*a = (b*a)/a = b.
fn shortened(term: &Term) -> Term {
    let Term::Apply(outer, a, b) = term else { return term.clone() };
    let (outer, a, b) = (*outer, shortened(a), shortened(b));
    let undoes =
        |inner, division| [outer, inner] == [Product, division] || [outer, inner] == [division, Product];
    match (&a, &b) {
        (Term::Identity, _) if outer != RightDivision => b,
        (_, Term::Identity) if outer != LeftDivision => a,
        _ if a == b && outer != Product => Term::Identity,
        (_, Term::Apply(inner, left, right)) if undoes(*inner, LeftDivision) && **left == a => {
            (**right).clone()
        }
        (Term::Apply(inner, left, right), _) if undoes(*inner, RightDivision) && **right == b => {
            (**left).clone()
        }
        _ => Term::apply(outer, a, b),
    }
}
