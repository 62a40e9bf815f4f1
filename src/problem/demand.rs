//! All that a task can ask beyond the Latin property and its fixed cells, as one closed list.
//!
//! A method runs only if it claims every demand of the task. [`Task::demands`] names each field of
//! the task and its rules, so a new field does not compile until it is listed here, and is then
//! refused until some method claims it.

use super::constraint::{Constraint, Group, Kind};
use super::{Rules, Task};
use crate::isomorphism::Equivalence;

/// One kind of thing that a task asks of its solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Demand {
    Holds(Constraint),
    /// Some constraint about the table's parts fails.
    ViolatedConstraint,
    /// The multiplication group is exactly this one.
    Generates(Group),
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
    /// Some triples of permutations are autotopisms.
    Autotopism,
    /// The table is orthogonal to some others.
    Orthogonal,
    /// Some subloops are isomorphic to given loops.
    Subloop,
    /// Some quotients are.
    Quotient,
    /// The cosets of one of those are given.
    Cosets,
    /// No two solutions are isomorphic.
    Classes,
    /// No two solutions are isotopic, or no two are paratopic.
    Isotopy,
    /// No task asks this. Among the claims of a method, it stands for each constraint of a kind.
    Every(Kind),
}

/// The demands that a method meets, in some lists.
pub type Claims = &'static [&'static [Demand]];

/// The demands about the table's lines and its whole that relabelling keeps, other than laws.
pub const INVARIANT: &[Demand] = {
    use Constraint::*;
    use Demand::{Generates, Holds};
    &[
        Holds(Commutative),
        Holds(Even),
        Holds(Odd),
        Holds(Unbreakable),
        Holds(Nonassociative),
        Generates(Group::Alternating),
        Generates(Group::Symmetric),
    ]
};
pub const ANTIDIAGONAL: &[Demand] = &[Demand::Holds(Constraint::NonzeroAntidiagonal)];
/// The demands that a fair share of all loops meet, so that a random search can drop the rest.
pub const USUAL: &[Demand] = &[
    Demand::Holds(Constraint::Odd),
    Demand::Holds(Constraint::Unbreakable),
    Demand::Holds(Constraint::Nonassociative),
    Demand::Generates(Group::Symmetric),
    Demand::Violation,
];
pub const USUAL_PARTS: &[Demand] =
    &[Demand::Every(Kind::UsualParts), Demand::ViolatedConstraint, Demand::Subloop, Demand::Quotient];
pub const RARE_PARTS: &[Demand] = &[Demand::Every(Kind::RareParts)];
pub const SYMMETRIES_AND_MATES: &[Demand] = &[Demand::Automorphism, Demand::Autotopism, Demand::Orthogonal];
pub const LAWS: &[Demand] = &[Demand::Law, Demand::Violation, Demand::FirstOrder, Demand::Unknowns];

impl Demand {
    /// Whether some claims cover it.
    pub fn is_among(self, claims: Claims) -> bool {
        let whole_kind =
            if let Self::Holds(constraint) = self { Self::Every(constraint.kind()) } else { self };
        claims.iter().any(|list| list.contains(&self) || list.contains(&whole_kind))
    }

    /// As the user asked for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Holds(constraint) => constraint.name(),
            Self::Generates(_) => "`group=`",
            Self::Within => "`within=`",
            Self::New => "`new=`",
            Self::Law => "laws",
            Self::Violation | Self::ViolatedConstraint => "`violate=`",
            Self::FirstOrder => "quantifiers",
            Self::Unknowns => "unknown symbols",
            Self::Automorphism => "`automorphisms=`",
            Self::Autotopism => "`autotopisms=`",
            Self::Orthogonal => "`orthogonal_to=`",
            Self::Subloop => "`subloop=`",
            Self::Quotient => "`quotient=`",
            Self::Cosets => "given cosets",
            Self::Classes => "`up_to_isomorphism=`",
            Self::Isotopy => "`up_to='isotopy'` or paratopy",
            Self::Every(_) => "a kind of constraint",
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
            autotopisms,
            mates,
            subloops,
            quotients,
            cosets,
        } = self;
        let mut demands: Vec<_> = constraints.iter().copied().map(Demand::Holds).collect();
        demands.extend(group.map(Demand::Generates));
        let others = [
            (within.is_some(), Demand::Within),
            (!violated.is_empty(), Demand::ViolatedConstraint),
            (!laws.is_empty(), Demand::Law),
            (!violations.is_empty(), Demand::Violation),
            (!sentences.is_empty(), Demand::FirstOrder),
            (!self.unknowns().is_empty(), Demand::Unknowns),
            (!automorphisms.is_empty(), Demand::Automorphism),
            (!autotopisms.is_empty(), Demand::Autotopism),
            (!mates.is_empty(), Demand::Orthogonal),
            (!subloops.is_empty(), Demand::Subloop),
            (!quotients.is_empty(), Demand::Quotient),
            (cosets.is_some(), Demand::Cosets),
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
