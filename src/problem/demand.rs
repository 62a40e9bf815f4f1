//! All that a task can ask beyond the Latin property and its fixed cells, as one closed list.
//!
//! A method runs only if it claims every demand of the task. [`Task::demands`] names each field of
//! the task and its rules, so a new field does not compile until it is listed here, and is then
//! refused until some method claims it.

use super::{Constraint, Rules, Task};
use crate::isomorphism::Equivalence;

/// One kind of thing that a task asks of its solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Commutative,
    NonzeroAntidiagonal,
    Even,
    Odd,
    Unbreakable,
    Nonassociative,
    NoSubquasigroup,
    NoIntercalate,
    NoSubsquare,
    Simple,
    PowerAssociative,
    Diassociative,
    /// One of those six fails.
    ViolatedConstraint,
    /// The multiplication group is A_n.
    Alternating,
    /// The multiplication group is S_n.
    Symmetric,
    /// Every line lies in a given group.
    Within,
    /// The piece is none of the known ones.
    New,
    /// Some laws hold.
    Law,
    /// Some laws fail.
    Violation,
    /// Some formulas with inner quantifiers or with unknowns are true. The certifier can decide that.
    FirstOrder,
    /// Those have unknowns, whose values it takes a solver to find, for each table anew.
    Unknowns,
    /// Some permutations are automorphisms.
    Automorphism,
    /// No two solutions are isomorphic.
    Classes,
    /// No two solutions are isotopic, or no two are paratopic.
    Isotopy,
}

impl From<Constraint> for Demand {
    fn from(constraint: Constraint) -> Self {
        match constraint {
            Constraint::Commutative => Self::Commutative,
            Constraint::NonzeroAntidiagonal => Self::NonzeroAntidiagonal,
            Constraint::Even => Self::Even,
            Constraint::Odd => Self::Odd,
            Constraint::Unbreakable => Self::Unbreakable,
            Constraint::Nonassociative => Self::Nonassociative,
            Constraint::NoSubquasigroup => Self::NoSubquasigroup,
            Constraint::NoIntercalate => Self::NoIntercalate,
            Constraint::NoSubsquare => Self::NoSubsquare,
            Constraint::Simple => Self::Simple,
            Constraint::PowerAssociative => Self::PowerAssociative,
            Constraint::Diassociative => Self::Diassociative,
        }
    }
}

impl Demand {
    /// As the user asked for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Commutative => "commutative",
            Self::NonzeroAntidiagonal => "nonzero-antidiagonal",
            Self::Even => "even",
            Self::Odd => "odd",
            Self::Unbreakable => "unbreakable",
            Self::Nonassociative => "nonassociative",
            Self::NoSubquasigroup => Constraint::NoSubquasigroup.name(),
            Self::NoIntercalate => Constraint::NoIntercalate.name(),
            Self::NoSubsquare => Constraint::NoSubsquare.name(),
            Self::Simple => Constraint::Simple.name(),
            Self::PowerAssociative => Constraint::PowerAssociative.name(),
            Self::Diassociative => Constraint::Diassociative.name(),
            Self::Alternating => "--group alternating",
            Self::Symmetric => "--group symmetric",
            Self::Within => "--within",
            Self::New => "--new",
            Self::Law => "laws",
            Self::Violation | Self::ViolatedConstraint => "--violate",
            Self::FirstOrder => "quantifiers",
            Self::Unknowns => "unknown symbols",
            Self::Automorphism => "--automorphism",
            Self::Classes => "--up-to-isomorphism",
            Self::Isotopy => "--up-to isotopy or paratopy",
        }
    }
}

impl Rules {
    /// What these rules ask.
    pub fn demands(&self) -> Vec<Demand> {
        // The theory asks nothing: its translation stands in the other fields.
        let Self {
            constraints,
            violated,
            group,
            within,
            laws,
            violations,
            sentences,
            theory: _,
            automorphisms,
        } = self;
        let mut demands: Vec<Demand> = constraints.iter().map(|&constraint| constraint.into()).collect();
        match group {
            Some(super::Group::Alternating) => demands.push(Demand::Alternating),
            Some(super::Group::Symmetric) => demands.push(Demand::Symmetric),
            None => {}
        }
        let others = [
            (within.is_some(), Demand::Within),
            (!violated.is_empty(), Demand::ViolatedConstraint),
            (!laws.is_empty(), Demand::Law),
            (!violations.is_empty(), Demand::Violation),
            (!sentences.is_empty(), Demand::FirstOrder),
            (!self.unknowns().is_empty(), Demand::Unknowns),
            (!automorphisms.is_empty(), Demand::Automorphism),
        ];
        demands.extend(others.into_iter().filter_map(|(asked, demand)| asked.then_some(demand)));
        demands
    }
}

impl Task {
    /// What this task asks.
    pub fn demands(&self) -> Vec<Demand> {
        let Self {
            name: _,
            givens: _,
            contradiction: _,
            labels: _,
            remarks: _,
            prefers_commutative: _,
            rules,
            known,
            up_to_isomorphism: _,
            equivalence: _,
        } = self;
        let mut demands = rules.demands();
        if !known.is_empty() {
            demands.push(Demand::New);
        }
        demands.extend(self.classes());
        demands
    }

    /// The demand for one solution of each class, if it makes one.
    pub fn classes(&self) -> Option<Demand> {
        let is_isomorphism = self.equivalence == Equivalence::Isomorphism;
        self.up_to_isomorphism.then_some(if is_isomorphism { Demand::Classes } else { Demand::Isotopy })
    }

    /// Whether every solution has an identity: a fixed one, or one that the rules need.
    pub fn is_of_loops(&self) -> bool {
        self.givens.identity().is_some() || self.rules.needs_identity()
    }
}
