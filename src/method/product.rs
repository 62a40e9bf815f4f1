//! Solutions of a task with laws, as direct products of smaller ones.
//!
//! A product obeys each equation that both factors do, and fails each that one does (Birkhoff, *On
//! the structure of abstract algebras*, 1935). So one factor solves the task at a divisor of the
//! order, and the other has only to obey the laws. For other formulas, the checker decides.

use itertools::Itertools;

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
        let is_divisible = rules.violates(Constraint::Simple) || rules.needs_subloop(job.task.givens.order());
        require(rules.is_algebraic() || is_divisible, "there is no law").and(labels::ignores_labels(job.task))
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
    let fits = task
        .rules
        .given_loops()
        .try_fold(n, |left, given| left.is_multiple_of(given.order()).then(|| left / given.order()));
    let all = fits.and_then(|_| task.rules.given_loops().cloned().reduce(|a, b| a.times(&b)));
    for given in task.rules.given_loops().cloned().chain(all).unique() {
        if n.is_multiple_of(given.order())
            && let Some(rest) = obeying(task, n / given.order(), watch)?
        {
            send(rest.times(&given))?;
        }
    }
    for d in (2..=largest).filter(|&d| n.is_multiple_of(d)) {
        let Some(a) = first(&factor(task, d), watch)? else { continue };
        let Some(b) = obeying(task, n / d, watch)? else { continue };
        send(b.times(&a))?;
    }
    Ok(TOO_FEW)
}

fn cyclic(n: usize) -> Table {
    Table::from_fn(n, |i, j| (i + j) % n)
}

/// The task for one factor. Where the product is to be group-free, or one of unbreakable loops, it is best unbreakable.
fn factor(task: &Task, order: usize) -> Task {
    let mut factor = labels::at_order(task, order);
    for constraint in
        [Constraint::GroupFree, Constraint::UnbreakableProduct].into_iter().filter(|&c| task.rules.has(c))
    {
        factor = factor.with(&[constraint]);
        factor.rules.set(Constraint::Unbreakable, order != 4);
    }
    factor
}

/// A table of this order that obeys the task's laws, if one is found.
fn obeying(task: &Task, order: usize, watch: &Watch) -> Result<Option<Table>> {
    let task = factor(task, order).without_violations().without(&[Constraint::Nonassociative]);
    watch.spend(tuning::work_to_check(&task))?;
    if Certifier::new(&task, GroupReport::IfAsked).certify(Object::Table(cyclic(order)))?.is_ok() {
        Ok(Some(cyclic(order)))
    } else if order <= LARGEST_ORDER {
        first(&task, watch)
    } else {
        Ok(None)
    }
}
