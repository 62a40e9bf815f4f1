//! What a table is expected to be: the check of that, and the nearest table that is.

use clap::ValueEnum;
use serde_json::{Value, json};

use super::control::Control;
use super::entry::{Entry, Solution};
use super::finding::{Finding, Repair};
use super::isomorphism::Structure;
use crate::certify;
use crate::check::law::Counterexample;
use crate::check::{self, GroupKind, Report};
use crate::error::{Error, excerpt};
use crate::isomorphism;
use crate::law::{self, Law, Sentence};
use crate::problem::{Constraint, Givens, Group, Rules, Task};
use crate::search::{Options, repair};
use crate::table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Property {
    Latin,
    Loop,
    Commutative,
    Nonassociative,
    Unbreakable,
    Symmetric,
    Alternating,
    Even,
    Odd,
}

impl Property {
    fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// A group that is not settled refutes nothing.
    fn is_refuted(self, report: &Report) -> bool {
        let is_open = report.group().is_some_and(|group| group.kind() == GroupKind::Unknown);
        !match self {
            Self::Latin => report.is_latin(),
            Self::Loop => report.is_loop(),
            Self::Commutative => report.is_latin() && report.is_commutative(),
            Self::Nonassociative => report.is_associative() == Some(false),
            Self::Unbreakable => report.is_unbreakable() == Some(true),
            Self::Symmetric => {
                is_open || report.group().is_some_and(|group| group.kind() == GroupKind::Symmetric)
            }
            Self::Alternating => is_open || report.group().is_some_and(|group| group.is_alternating()),
            Self::Even => report.is_latin() && report.odd_line.is_none(),
            Self::Odd => report.is_latin() && report.odd_line.is_some(),
        }
    }
}

/// The properties and laws that a table should have. With none, it should be a loop.
///
/// ```
/// use loopsat::{Control, Entry, Expectations, Table};
///
/// let z3 = Entry::from(Table::from_rows(&[[0, 1, 2], [1, 2, 0], [2, 0, 1]]).unwrap());
/// let expected = Expectations::new().expect("even")?.expect("moufang")?;
/// assert!(expected.check(&z3, &Control::new())?.holds()?);
/// let finding = expected.law("x*x = e").check(&z3, &Control::new())?;
/// assert!(finding.failure().unwrap().contains("fails at x = 1"));
/// # Ok::<(), loopsat::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Expectations {
    properties: Vec<Property>,
    /// The constraints about the table's parts.
    parts: Vec<Constraint>,
    /// Names and formulas. A numeral in one means a label, so they are parsed for each table.
    laws: Vec<String>,
    structure: bool,
}

impl Expectations {
    /// The expectation of a loop, until another is added.
    pub fn new() -> Self {
        Self::default()
    }

    /// Expects `latin`, `loop`, `commutative`, `nonassociative`, `unbreakable`, `symmetric`,
    /// `alternating`, `even` (every row and column is), `odd` (one is), `no-subquasigroup`, `no-intercalate`,
    /// `no-subsquare`, `simple`, `power-associative`, `diassociative`, or a named law.
    pub fn expect(mut self, name: &str) -> Result<Self, Error> {
        let parts = || Constraint::value_variants().iter().filter(|constraint| constraint.is_about_parts());
        if let Some(&constraint) =
            parts().find(|constraint| constraint.name().eq_ignore_ascii_case(name.trim()))
        {
            self.parts.push(constraint);
            return Ok(self);
        }
        match (Property::from_str(name.trim(), true), law::named(name.trim())) {
            (Ok(property), _) => self.properties.push(property),
            (_, Some(law)) => self.laws.push(law.name),
            _ => {
                let properties = Property::value_variants().iter().map(|property| property.name());
                let properties: Vec<_> = properties.chain(parts().map(|part| part.name().into())).collect();
                return Err(Error::Input(format!(
                    "`{}` cannot be expected; the properties are {}; the laws are {}",
                    excerpt(name),
                    properties.join(", "),
                    law::names()
                )));
            }
        }
        Ok(self)
    }

    /// Expects a formula, written as in Mace4, to hold for all values of its variables.
    pub fn law(mut self, formula: &str) -> Self {
        self.laws.push(formula.into());
        self
    }

    /// Makes [`Self::check`] find the table's [`Structure`] too, of which nothing is expected.
    pub fn with_structure(self) -> Self {
        Self { structure: true, ..self }
    }

    fn properties(&self) -> &[Property] {
        if self.properties.is_empty() && self.parts.is_empty() && self.laws.is_empty() {
            &[Property::Loop]
        } else {
            &self.properties
        }
    }

    fn laws(&self, entry: &Entry, order: usize) -> Result<Vec<Law>, Error> {
        let parse = |text: &String| {
            let law = Law::typed("--law", text, &entry.labels)?;
            law.ensure_elements(order)?;
            if !law.formula.is_plain() {
                law.ensure_checkable(order)?;
            }
            Ok(law)
        };
        let laws: Vec<_> = self.laws.iter().map(parse).collect::<Result<_, Error>>()?;
        let may_be_doubtful =
            |law: &Law| !law::is_name(&law.name) && (law.names_identity() || !law.elements().is_empty());
        if let Some(table) = entry.table().filter(|_| laws.iter().any(may_be_doubtful)) {
            let mut task =
                Task { labels: entry.labels.clone(), ..Task::new(&entry.name, Givens::Dense(table.clone())) };
            let expects_a_loop =
                self.properties.iter().any(|p| matches!(p, Property::Loop | Property::Unbreakable));
            task.rules.set(Constraint::Unbreakable, expects_a_loop);
            laws.iter().for_each(|law| task.rules.add(Sentence { law: law.clone(), holds: true }));
            task.refuse_doubts(&Rules::default())?;
        }
        Ok(laws)
    }

    /// Checks a table from the definitions. A law with too many instances, even up to the table's
    /// automorphisms, is [`Error::Limit`].
    pub fn check(&self, entry: &Entry, control: &Control) -> Result<Finding, Error> {
        let (table, labels) = (table_of(entry)?, &entry.labels);
        let laws = self.laws(entry, table.order())?;
        let report = check::check(table);
        let is_parity =
            |property: &Property| matches!(property, Property::Even | Property::Odd) && report.is_latin();
        let refuted: Vec<_> =
            self.properties().iter().copied().filter(|property| property.is_refuted(&report)).collect();
        let mut unmet: Vec<_> = refuted.iter().map(|property| property.name()).collect();
        let mut witnesses = Vec::from_iter((!refuted.iter().all(is_parity)).then(|| witness(&report, entry)));
        let (mut text, mut verdicts) = (report.describe(labels), Vec::new());
        if refuted.iter().any(is_parity) {
            witnesses.push(report.parity(labels));
        }
        if self.properties().iter().any(is_parity) {
            text += &format!("{:<12} {}\n", "parity", report.parity(labels));
        }
        for law in laws {
            let found = isomorphism::counterexample_to(&law, table, &report, &control.0)?;
            verdicts.push(law_json(&law, found.as_ref()));
            let Some(found) = found else {
                text += &format!("{:<12} {} holds\n", "law", law.name);
                continue;
            };
            let failure = format!("{} {}", law.name, found.describe(labels));
            text += &format!("{:<12} {failure}\n", "law");
            witnesses.push(failure);
            unmet.push(law.name);
        }
        let mut more = if verdicts.is_empty() { json!({}) } else { json!({ "expected_laws": verdicts }) };
        if self.properties().iter().any(|property| matches!(property, Property::Even | Property::Odd)) {
            more["even"] = json!(report.is_latin().then_some(report.odd_line.is_none()));
        }
        for &constraint in &self.parts {
            let (holds, verdict) = if report.is_latin() {
                let finding = certify::Finding::of(constraint, table, &control.0)?;
                (finding.flaw.is_none(), finding.describe(labels))
            } else {
                (false, format!("{} fails: {}", constraint.name(), witness(&report, entry)))
            };
            text += &format!("{:<12} {verdict}\n", "property");
            more["expected_properties"][constraint.name()] = json!({ "holds": holds, "verdict": verdict });
            if !holds {
                witnesses.push(verdict);
                unmet.push(constraint.name().into());
            }
        }
        let mut structure = None;
        if self.structure {
            structure = isomorphism::structure(table, &report, &control.0)?.map(Structure::of);
            Structure::add_json(structure.as_ref(), &mut more);
            text.extend(structure.as_ref().map(|found| found.describe(table.order(), labels)));
        }
        let failure =
            (!unmet.is_empty()).then(|| format!("expected {} ({})", unmet.join(", "), witnesses.join("; ")));
        Ok(Finding {
            name: entry.name.clone(),
            text,
            report: Some((report, labels.clone())),
            more,
            failure,
            structure,
        })
    }

    /// A table that meets the expectations, with the fewest cells changed. `None` is a proof that
    /// no table of this order meets them.
    pub fn repair(&self, entry: &Entry, control: &Control) -> Result<Option<Repair>, Error> {
        let table = table_of(entry)?;
        let expects = |property| self.properties().contains(&property);
        let mut rules = Rules::default();
        rules.set(Constraint::Commutative, expects(Property::Commutative));
        rules.set(Constraint::Nonassociative, expects(Property::Nonassociative));
        rules.set(Constraint::Unbreakable, expects(Property::Unbreakable));
        rules.set(Constraint::Even, expects(Property::Even));
        rules.set(Constraint::Odd, expects(Property::Odd));
        self.parts.iter().for_each(|&constraint| rules.set(constraint, true));
        self.laws(entry, table.order())?.into_iter().for_each(|law| rules.add(Sentence { law, holds: true }));
        rules.group = match (expects(Property::Symmetric), expects(Property::Alternating)) {
            (true, true) => {
                return Err(Error::Input(
                    "no repair has both the symmetric and the alternating group".into(),
                ));
            }
            (true, false) => Some(Group::Symmetric),
            (false, true) => Some(Group::Alternating),
            (false, false) => None,
        };
        let needs_identity = expects(Property::Loop) || rules.needs_identity();
        let found = repair::repair(table, &rules, needs_identity, &Options::watched(&control.0))?;
        Ok(found.map(|found| Repair {
            description: found.describe(table, &entry.labels),
            changes: found.changes,
            solution: Solution::plain(&entry.name, found.solution, &entry.labels),
        }))
    }
}

fn table_of(entry: &Entry) -> Result<&Table, Error> {
    entry.table().ok_or_else(|| {
        Error::Input(format!(
            "{} is not a table; check it with --as block, --as periodic-pattern or --as final-pattern",
            entry.name
        ))
    })
}

/// The most basic thing that is wrong with a table, or else what it is.
fn witness(report: &Report, entry: &Entry) -> String {
    match &report.fault {
        Some(fault) => fault.describe(&entry.labels),
        None if report.identity().is_none() => {
            format!("no identity: {}", report.why_no_identity(&entry.labels))
        }
        None => report.summary(&entry.labels),
    }
}

fn law_json(law: &Law, found: Option<&Counterexample>) -> Value {
    let values = match found {
        Some(Counterexample::Values(values)) => Value::from_iter(values.iter().cloned()),
        _ => Value::Null,
    };
    json!({ "law": law.name, "holds": found.is_none(), "fails_at": values })
}
