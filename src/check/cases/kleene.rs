//! Kleene's logic of three values, in which `None` stands for what is not known.

use crate::law::{Formula, Term};

/// The truth of a formula, from that of its equations.
pub fn truth(formula: &Formula, equal: &impl Fn(&Term, &Term) -> Option<bool>) -> Option<bool> {
    let is = |part: &Formula, due: bool| truth(part, equal).map(|truth| truth == due);
    match formula {
        Formula::Equal(left, right) => equal(left, right),
        Formula::Not(inner) => is(inner, false),
        Formula::And(parts) => any(parts.iter().map(|part| is(part, false))).map(|fails| !fails),
        Formula::Or(parts) => any(parts.iter().map(|part| is(part, true))),
        Formula::Implies(premise, conclusion) => any([is(premise, false), is(conclusion, true)]),
        Formula::Iff(left, right) => is(right, is(left, true)?),
        Formula::Relation(..) | Formula::Quantified(..) => None,
    }
}

fn any(truths: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let truths = Vec::from_iter(truths);
    if truths.contains(&Some(true)) {
        Some(true)
    } else {
        truths.iter().all(Option::is_some).then_some(false)
    }
}
