//! Short arguments about subloops and quotients.

use super::laws::is_composite;
use crate::certify::misfit;
use crate::method::tuning;
use crate::problem::{Constraint, Task};

/// Why the task has no solution, if one of the arguments applies.
pub fn impossible(task: &Task) -> Option<String> {
    let (rules, n) = (&task.rules, task.givens.order());
    let reason = if rules.has(Constraint::Unbreakable) && rules.needs_subloop(n) {
        "the constraints ask for an unbreakable loop with a proper subloop"
    } else if rules.subloops.iter().any(|given| given.order() != n && 2 * given.order() > n) {
        "a proper subloop has at most half the elements"
    } else if rules.quotients.iter().any(|given| !n.is_multiple_of(given.order())) {
        "the order of a quotient divides that of the loop"
    } else if rules.has(Constraint::Simple)
        && rules.quotients.iter().any(|given| (2..n).contains(&given.order()))
    {
        "a simple loop has no proper quotient"
    } else if rules.has(Constraint::UnbreakableProduct) && rules.needs_subloop(n) && !is_composite(n) {
        "a direct product of prime order has one factor"
    } else if rules.has(Constraint::GroupFree) && rules.needs_subloop(n) && n <= 10 {
        "a subloop that is no group has 5 elements or more, and one with half the elements has the quotient Z2"
    } else {
        let subloops = rules.subloops.iter().map(|given| (given, "subloop"));
        let mut given = subloops.chain(rules.quotients.iter().map(|given| (given, "quotient")));
        return given.find_map(|(given, role)| {
            Some(format!("the given {role} {}", misfit(task, given, role == "quotient")?))
        });
    };
    Some(reason.into())
}

/// If the table is to be simple: half its elements, whose products are all fixed and lie among them. The product of
/// two elements then lies in that half exactly if both do or neither does. It does not find every such half.
pub fn simple_despite_a_half(task: &Task) -> Option<Vec<usize>> {
    let n = task.givens.order();
    if !task.rules.has(Constraint::Simple) || n == 2 || n % 2 == 1 || n > tuning::LARGEST_SUBLOOP_QUERY {
        return None;
    }
    let with = |closed: &Vec<usize>, x: usize| {
        let (mut members, mut next) = ([&closed[..], &[x]].concat(), closed.len());
        let mut is_member = Vec::from_iter((0..n).map(|y| members.contains(&y)));
        while let Some(&a) = members.get(next) {
            next += 1;
            for k in 0..next {
                for product in [task.givens.get(a, members[k])?, task.givens.get(members[k], a)?] {
                    members.extend((!std::mem::replace(&mut is_member[product], true)).then_some(product));
                }
            }
        }
        (2 * members.len() <= n).then_some(members)
    };
    let grown =
        |closed: Vec<usize>, x| if closed.contains(&x) { closed } else { with(&closed, x).unwrap_or(closed) };
    let mut half = (0..n).fold(Vec::new(), grown);
    half.sort_unstable();
    (2 * half.len() == n).then_some(half)
}
