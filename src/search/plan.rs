//! `solve` with no problem: a nonassociative unbreakable loop of any order.
//!
//! Built-in problems are tried from the narrowest to `free`. Only `free` covers every loop, so
//! only its "none" is reported.

use std::sync::Arc;

use super::{End, Options, end, run};
use crate::certify::Solution;
use crate::error::{Error, Result};
use crate::method::{Collector, Goal, Outcome, deduce};
use crate::problem::{Constraint, Rules, Task, builtin};

/// Receives each solution, with the task that it came from.
type Emit<'a> = &'a mut dyn FnMut(Solution, &Arc<Task>) -> Result<()>;

/// The constraints that hold unless the user switches them off.
pub fn default_rules(order: usize) -> Rules {
    let mut rules = Rules::default();
    rules.set(Constraint::Unbreakable, true);
    rules.set(Constraint::Nonassociative, true);
    rules.set(Constraint::Commutative, order >= 7 && order % 2 == 1);
    rules
}

/// What is sought, in words. Here and below, `wish` has an order and demands, and its cells mean nothing.
pub fn describe(wish: &Task) -> String {
    let rules = &wish.rules;
    let group = rules.group.map_or(String::new(), |group| format!(" with the {} group", group.name()));
    let mut names: Vec<String> = rules.names().into_iter().map(Into::into).collect();
    names.extend(
        rules.laws.iter().map(|law| law.name.clone()).filter(|name| Constraint::named(name).is_none()),
    );
    names.extend(
        rules
            .parts_asked()
            .filter(|asked| !asked.1)
            .map(|(constraint, _)| format!("not {}", constraint.name())),
    );
    names.extend(rules.violations.iter().map(|law| format!("not {}", law.name)));
    format!("a loop of order {}{group} ({}), with identity 0", wish.givens.order(), names.join(", "))
}

/// A built-in problem's cells with the demands of `wish`.
fn with_cells_of(name: &str, wish: &Task) -> Result<Task> {
    let Task { name, givens, contradiction, .. } = builtin::task(name, wish.givens.order())?;
    Ok(Task { name, givens, contradiction, ..wish.clone() })
}

/// The task that covers every loop with identity 0.
pub fn every_loop(wish: &Task) -> Result<Task> {
    with_cells_of("free", wish)
}

/// Finds up to `limit` loops with identity 0 that obey the rules.
pub fn solve(order: usize, rules: &Rules, options: &Options, limit: u64, emit: Emit) -> Result<End> {
    find(&Task { rules: rules.clone(), ..Task::bare(order) }, options, limit, emit)
}

/// Finds up to `limit` loops with identity 0 that meet the demands.
pub fn find(wish: &Task, options: &Options, limit: u64, emit: Emit) -> Result<End> {
    if let Some(reason) = deduce::impossible(wish, None).filter(|_| options.allows(deduce::METHOD.name)) {
        return Ok(End::Exhausted(reason));
    }
    let (order, rules) = (wish.givens.order(), &wish.rules);
    // A complete listing gains nothing from the narrow problems. They have no symmetry, and are slow to
    // give up on intercalates.
    let narrow = rules.within.is_none()
        && !rules.forbids_intercalates(order)
        && rules.automorphisms.is_empty()
        && options.shard.is_none()
        && (limit < u64::MAX || order > 12);
    let names: &[&str] = match order % 2 {
        _ if !narrow => &[],
        1 => &["template", "simplified", "cyclic-band"],
        _ => &["cyclic-band", "rectangle"],
    };
    let mut search = |task: &Arc<Task>, collector: &mut Collector| {
        log::debug!("trying {}", task.name);
        run(task, options, Goal::Solutions(limit), collector, &mut |found| emit(found, task))
    };
    let mut collector = Collector::default();
    collector.provisional = true;
    for &name in names {
        if !builtin::definition(name)?.admits(order) {
            continue;
        }
        let mut task = with_cells_of(name, wish)?;
        // Lemma 3.1: with it, no completion has a subloop. Small orders need the freedom instead.
        if name != "simplified" && name != "rectangle" {
            task.rules.set(Constraint::NonzeroAntidiagonal, true);
        }
        if search(&task.into(), &mut collector)? == Outcome::Enough {
            return Ok(End::Enough);
        }
    }
    collector.provisional = false;
    match every_loop(wish).map(Arc::new).and_then(|task| end(search(&task, &mut collector)?, &task)) {
        Err(Error::Limit(cause)) if narrow => Err(Error::Undecided(format!(
            "the templates have no more solutions, and a search of all loops is {cause}"
        ))),
        result => result,
    }
}
