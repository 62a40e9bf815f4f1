//! The question that a certificate states: which tables are solutions.
//!
//! Invariant: it names no element but the identity, so a table that is isomorphic to a solution is one.

use num_bigint::BigUint;

use super::{Poll, Refusal, lemmas, numbers, require, split, within};
use crate::check::law::counterexample_polling;
use crate::check::property::Property;
use crate::check::{self, GroupKind, Report};
use crate::law::Law;
use crate::table::Table;

const LARGEST_ORDER: usize = 64;
const OF_THE_WHOLE: [&str; 5] = ["even", "odd", "nonassociative", "alternating", "symmetric"];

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
                let &[order @ 1..=usize::MAX] = &numbers(order, usize::MAX)?[..] else {
                    return Err("expected an order".into());
                };
                within("the order", order, LARGEST_ORDER)?;
                (self.order, self.loops) = (order, kind == "loops");
            }
            _ if self.order == 0 => return Err("expected `loops N` or `quasigroups N`".into()),
            ("law", _) if !self.lemmas.is_empty() => {
                return Err("the laws must come before the lemmas".into());
            }
            ("law", text) => self.laws.push(self.formula(text)?),
            ("violate", text) => self.violations.push(self.formula(text)?),
            (word @ ("holds" | "fails"), name) => {
                require(
                    OF_THE_WHOLE.contains(&name) || Property::named(name).is_some(),
                    "there is no such property",
                )?;
                require(
                    self.loops || !Property::named(name).is_some_and(Property::is_of_loops),
                    &format!("only a loop is {name}"),
                )?;
                self.properties.push((name.into(), word == "holds"));
            }
            ("answers", "increase") => self.answers_increase = true,
            (word @ ("lemma" | "change" | "sibling" | "conclusion"), text) => {
                self.lemmas.push(self.lemma(word, text).ok_or("there is no such lemma")?)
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
        let law = law.map_err(|error| match error.is_limit() {
            true => Refusal::TooLarge(error.to_string()),
            false => Refusal::Wrong(error.to_string()),
        })?;
        // Mace4's syntax has more than the format allows, such as a comment, or a variable called `e`.
        require(law.to_string() == text, &format!("this formula must be written `{law}`"))?;
        require(law.elements().is_empty(), "a numeral breaks the symmetry of the elements")?;
        require(
            law.formula.symbols().is_empty() && (self.loops || !law.names_identity()),
            "a symbol has no meaning",
        )?;
        Ok(law)
    }

    /// The equation that a line makes of a law or of an earlier lemma.
    fn lemma(&self, word: &str, text: &str) -> Option<Law> {
        let numbers = numbers(text, usize::MAX).ok()?;
        let law = self.laws.iter().chain(&self.lemmas).nth(*numbers.first()?)?;
        let (source, known) = (&law.formula, law.variables.len());
        let formula = match (word, &numbers[1..]) {
            ("conclusion", &[number, ref premises @ ..]) if premises.len() % 2 == 0 => {
                lemmas::conclusion(source, number, premises.as_chunks().0)
            }
            _ if !self.loops => None,
            ("lemma", &[y, x, side @ 0..2, ref wider @ ..]) if x.max(y) < known => {
                lemmas::at_inverse(source, y, x, side, wider)
            }
            ("lemma", &[y, factor @ 0..4]) if y < known => lemmas::shortcut(source, y, factor),
            ("change", &[y, x, side @ 0..2]) if x.max(y) < known => lemmas::at_product(source, y, x, side),
            ("sibling", &[y, x, side @ 0..2]) if x.max(y) < known => lemmas::sibling(source, y, x, side),
            _ => None,
        };
        Some(Law { name: String::new(), variables: law.variables.clone(), formula: formula? })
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
    if let Some(property) = Property::named(name) {
        return Ok(property.flaw(table, poll)?.is_none());
    }
    Ok(match name {
        "even" => report.odd_line.is_none(),
        "odd" => report.odd_line.is_some(),

        "nonassociative" => report.is_associative() == Some(false),
        _ => {
            report.add_group(table);
            let group = report.group().filter(|group| group.kind() != GroupKind::Unknown);
            let group = group.ok_or("the multiplication group is not settled")?;
            if name == "alternating" { group.is_alternating() } else { group.kind() == GroupKind::Symmetric }
        }
    })
}
