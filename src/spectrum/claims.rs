//! The demands that can be argued for all sizes, and what a certificate calls them.
//!
//! Invariant: a demand that is not named here stops the argument.

use crate::check::family::Property;
use crate::problem::{Constraint, Demand, Group, Rules, Task};

/// Each demand that can be argued, with its name in a certificate.
const CLAIMS: [(Demand, Property); 8] = [
    (Demand::Holds(Constraint::Commutative), Property::Commutative),
    (Demand::Holds(Constraint::NonzeroAntidiagonal), Property::NonzeroAntidiagonal),
    (Demand::Holds(Constraint::Even), Property::Even),
    (Demand::Holds(Constraint::Odd), Property::Odd),
    (Demand::Holds(Constraint::Unbreakable), Property::Unbreakable),
    (Demand::Holds(Constraint::Nonassociative), Property::Nonassociative),
    (Demand::Generates(Group::Alternating), Property::Alternating),
    (Demand::Generates(Group::Symmetric), Property::Symmetric),
];

fn property(demand: Demand) -> Option<Property> {
    CLAIMS.iter().find(|(claimed, _)| *claimed == demand).map(|&(_, property)| property)
}

/// A demand of the task that no certificate can state.
pub fn unclaimed(task: &Task) -> Option<Demand> {
    task.demands().into_iter().find(|&demand| property(demand).is_none())
}

/// The rules as properties, once [`unclaimed`] has found nothing.
pub fn properties(rules: &Rules) -> Vec<Property> {
    rules.demands().into_iter().filter_map(property).collect()
}

/// The properties as the rules at one size. No rule asks for an identity alone.
pub fn rules(properties: &[Property], size: usize) -> Rules {
    let mut rules = Rules::default();
    let is_commutative = properties.contains(&Property::CommutativeAtOddOrders)
        && crate::search::plan::promises_commutative(size);
    rules.set(Constraint::Commutative, is_commutative);
    for (demand, _) in CLAIMS.iter().filter(|(_, property)| properties.contains(property)) {
        match *demand {
            Demand::Generates(group) => rules.group = Some(group),
            Demand::Holds(constraint) => rules.set(constraint, true),
            _ => {}
        }
    }
    rules
}

/// Whether the verifier will have to prove that the tables are unbreakable.
pub fn rest_on_unbreakable(rules: &Rules) -> bool {
    rules.has(Constraint::Unbreakable) || rules.group.is_some()
}

/// Whether the rules alone leave no solution at any size above 2 with the parity of this one.
pub fn rule_out_parity(rules: &Rules, size: usize) -> bool {
    // Proposition 2.1 of the paper: in a symmetric Latin square of even order, 0 stands on the
    // diagonal an even number of times, so some {0, x} is a subloop.
    let has_involution = rules.has(Constraint::Commutative) && size.is_multiple_of(2);
    (rules.needs_even() && rules.needs_odd(3)) || (has_involution && rules.has(Constraint::Unbreakable))
}
