//! Constraints by name and by formula, as the command line's options give them.

use super::source::Source;
use crate::error::Error;
use crate::format::generators;
use crate::law::{self, Law, Sentence};
use crate::paper::Figures;
use crate::problem::{Constraint, Definition, Group, Task};

/// Changes to a problem's constraints. They are checked when a problem takes them, by
/// [`Problem::constrained`](crate::Problem::constrained).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Constraints {
    with: Vec<String>,
    without: Vec<String>,
    laws: Vec<String>,
    violations: Vec<String>,
    automorphisms: Vec<String>,
    axioms: Vec<Source>,
    operation: Option<String>,
    group: Option<Group>,
    within: Option<Source>,
    only_new: bool,
}

impl Constraints {
    /// No change.
    pub fn new() -> Self {
        Self::default()
    }

    /// Switches on a constraint such as `unbreakable`, or a named law such as `flexible`.
    pub fn with(mut self, name: &str) -> Self {
        self.with.push(name.trim().to_lowercase());
        self
    }

    /// Switches off a constraint or a named law. It must be on: to demand that it fails, use [`Self::violate`].
    pub fn without(mut self, name: &str) -> Self {
        self.without.push(name.trim().to_lowercase());
        self
    }

    /// Demands that a formula, such as `x(yx) = (xy)x`, holds for all values of its variables.
    pub fn law(mut self, formula: &str) -> Self {
        self.laws.push(formula.into());
        self
    }

    /// Demands that a named law or a formula fails for some values, or that a constraint such as `simple` does.
    pub fn violate(mut self, law: &str) -> Self {
        self.violations.push(law.into());
        self
    }

    /// Demands the formulas of a Mace4 input file or a TPTP problem, with the table for their product.
    pub fn axioms(mut self, file: Source) -> Self {
        self.axioms.push(file);
        self
    }

    /// Names the product among the symbols of the [`Self::axioms`].
    pub fn operation(self, name: &str) -> Self {
        Self { operation: Some(name.into()), ..self }
    }

    /// Demands an automorphism, given as cycles in the table's own labels, such as `(1,2,3)(4,5,6)`.
    pub fn automorphism(mut self, cycles: &str) -> Self {
        self.automorphisms.push(cycles.into());
        self
    }

    /// Asks for exactly this multiplication group.
    pub fn group(self, group: Group) -> Self {
        Self { group: Some(group), ..self }
    }

    /// Asks for every row and column to lie in the permutation group that a text generates.
    pub fn within(self, generators: Source) -> Self {
        Self { within: Some(generators), ..self }
    }

    /// Leaves out the paper's blocks and patterns, and the joins of its blocks.
    pub fn only_new(self) -> Self {
        Self { only_new: true, ..self }
    }

    /// Changes a task's rules.
    pub(super) fn apply(&self, task: &mut Task) -> Result<(), Error> {
        let Self {
            with,
            without,
            laws,
            violations,
            automorphisms,
            axioms,
            operation,
            group,
            within,
            only_new,
        } = self;
        let is_any_loop = task.prefers_commutative;
        if let Some(both) = with.iter().find(|name| without.contains(name)) {
            return Err(Error::Input(format!("`{both}` is given to both --with and --without")));
        }
        if *only_new {
            let kind =
                task.piece_kind().ok_or(Error::Input("--new applies to blocks and patterns".into()))?;
            task.known = Figures::mended()?.pieces(kind).into_iter().map(|(_, piece)| piece).collect();
        }
        for file in axioms {
            task.add_axioms(&Definition::parse_with(&file.name, &file.text, operation.as_deref())?)?;
        }
        for name in with {
            task.rules.switch(name, true)?;
        }
        for name in without {
            task.switch_off(name)?;
        }
        let (order, earlier) = (task.givens.order(), task.rules.clone());
        for (option, texts, holds) in [("--law", laws, true), ("--violate", violations, false)] {
            for text in texts {
                if !holds && task.rules.violate_named(text) {
                    continue;
                }
                let sentence = Sentence { law: Law::typed(option, text, &task.labels)?, holds };
                task.remarks.repeat(&sentence);
                task.rules.add(sentence);
            }
        }
        let rules = &mut task.rules;
        for cycles in automorphisms {
            let before = rules.automorphisms.len();
            rules.add_automorphism(cycles, order, &task.labels)?;
            if rules.automorphisms.len() == before {
                task.remarks
                    .warn(format!("--automorphism {cycles} has no effect: it is trivial, or given twice"));
            }
        }
        rules.group = group.or(rules.group);
        if let Some(source) = within {
            rules.within = Some(generators::read(&source.name, &source.text, order)?);
            task.remarks.sources.push(source.name.clone().into());
        }
        // With no problem, `nonassociative` is only a default, and gives way to its opposite.
        let associative = law::named("associative").expect("a named law");
        if is_any_loop
            && associative.is_among(&task.rules.laws)
            && !with.iter().any(|name| name == "nonassociative")
        {
            task.rules.set(Constraint::Nonassociative, false);
        }
        task.release_identity();
        task.refuse_doubts(&earlier)?;
        task.announce_identity(&earlier);
        task.validate()
    }
}
