//! Solutions of a task with laws, as direct products of smaller ones.
//!
//! A product obeys each equation that both factors do, and fails each that one does (Birkhoff, *On
//! the structure of abstract algebras*, 1935). So one factor solves the task at a divisor of the
//! order, and the other has only to obey the laws. For other formulas, the checker decides.

use crate::certify::{Certifier, GroupReport};
use crate::error::Result;
use crate::method::labels;
use crate::method::orderly::{Labelling, first};
use crate::method::propagate::query::LARGEST_ORDER;
use crate::method::{
    INCOMPLETE, INVARIANT, Job, LAWS, Method, Out, Outcome, RARE_PARTS, Sequel, TOO_FEW, USUAL_PARTS,
    require, tuning,
};
use crate::problem::{Constraint, Task};
use crate::system::watch::Watch;
use crate::table::{Object, Table};

pub const METHOD: Method = Method {
    name: "product",
    about: "the cyclic group, and direct products of smaller solutions; for laws",
    handles: &[INVARIANT, USUAL_PARTS, RARE_PARTS, LAWS],
    share: tuning::PRODUCT_SHARE,
    suits: |job| {
        let rules = &job.task.rules;
        require(rules.is_algebraic() || rules.violates(Constraint::Simple), "there is no law")
            .and(labels::ignores_labels(job.task))
    },
    run,
    ..INCOMPLETE
};

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, watch, n) = (job.task, &job.options.watch, job.task.givens.order());
    let mut send = |table: Table| -> Result<()> {
        let labelled = |seed| Object::Table(Labelling::new(task, seed).relabelled(&table));
        if out.propose(labelled(job.options.seed), Sequel::MayRepeat)? && !task.up_to_isomorphism {
            out.draw(|seed| Ok(Some(labelled(Some(seed)))))?;
        }
        Ok(())
    };
    watch.spend(10 * (n * n) as u64)?;
    send(cyclic(n))?;
    // A proper product has subloops, congruences and subsquares.
    let indivisible = [Constraint::Unbreakable, Constraint::Simple, Constraint::NoSubsquare];
    let largest = if indivisible.into_iter().any(|constraint| task.rules.has(constraint)) {
        0
    } else {
        LARGEST_ORDER.min(n / 2)
    };
    for d in (2..=largest).filter(|&d| n.is_multiple_of(d)) {
        let Some(a) = first(&labels::at_order(task, d), watch)? else { continue };
        let Some(b) = obeying(task, n / d, watch)? else { continue };
        send(Table::from_fn(n, |x, y| a.at(x % d, y % d) + d * b.at(x / d, y / d)))?;
    }
    Ok(TOO_FEW)
}

fn cyclic(n: usize) -> Table {
    Table::from_fn(n, |i, j| (i + j) % n)
}

/// A table of this order that obeys the task's laws, if one is found.
fn obeying(task: &Task, order: usize, watch: &Watch) -> Result<Option<Table>> {
    let task = labels::at_order(task, order).without_violations().without(&[Constraint::Nonassociative]);
    watch.spend(tuning::work_to_check(&task))?;
    if Certifier::new(&task, GroupReport::IfAsked).certify(Object::Table(cyclic(order)))?.is_ok() {
        Ok(Some(cyclic(order)))
    } else if order <= LARGEST_ORDER {
        first(&task, watch)
    } else {
        Ok(None)
    }
}
