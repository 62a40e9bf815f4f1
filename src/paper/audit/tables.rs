//! The eleven full tables and the thirteen bands.

use std::time::Duration;

use super::{Audit, Verdict};
use crate::check::{self, GroupKind, Report};
use crate::error::{Error, Result};
use crate::paper::assemble;
use crate::paper::figures::Figure;
use crate::problem::{Constraint, Group, Rules};
use crate::search::{Options, repair};
use crate::table::{Labels, Table};

/// A misprint is mended in milliseconds; this stops the search on a table that is far off.
const REPAIR_TIME: Duration = Duration::from_secs(3);

pub(super) fn audit(audit: &mut Audit) -> Result<()> {
    for (id, _, figure) in audit.figures.family("loop-") {
        let verdict = judge(audit, figure.table(), figure)?;
        audit.record(id, verdict);
    }
    let claims =
        Figure { claimed_group: Some("alternating".into()), claimed_commutative: true, ..Figure::default() };
    for (id, n, figure) in audit.figures.family("band-") {
        let table = assemble::with_band(n, &figure.cells())?;
        let zero = table.as_ref().ok().and_then(check::zero_on_antidiagonal);
        let remark = zero.map_or(String::new(), |[i, j]| {
            format!("; remark: [{i},{j}] is 0 on the antidiagonal, so Lemma 3.1 does not cover it")
        });
        let verdict = judge(audit, table, &claims)?;
        audit.record(id, verdict.map(|detail| detail + &remark).map_err(|detail| detail + &remark));
    }
    Ok(())
}

/// What the table is not, of all that the paper says it is.
fn faults(report: &Report, claims: &Figure) -> Vec<String> {
    let labels = &Labels::default();
    if let Some(fault) = &report.fault {
        return vec![format!("it is not Latin: {}", fault.describe(labels))];
    }
    let mut faults = Vec::new();
    faults.extend((report.identity() != Some(0)).then(|| "0 is not its identity".into()));
    faults.extend(report.why_not_commutative(labels).filter(|_| claims.claimed_commutative));
    faults.extend(report.subloop().map(|members| format!("it has the subloop {}", labels.set(members))));
    faults.extend((report.is_associative() == Some(true)).then(|| "it is associative".into()));
    if let Some(group) = report.group() {
        let kind = match group.kind() {
            GroupKind::Symmetric => "symmetric",
            GroupKind::Alternating => "alternating",
            _ => "other",
        };
        let wrong_order =
            claims.claimed_group_order.as_ref().filter(|&order| group.order().as_ref() != Some(order));
        let wrong_kind = claims.claimed_group.as_ref().filter(|&claimed| claimed != kind);
        faults.extend(
            wrong_kind
                .or(wrong_order)
                .map(|claimed| format!("its multiplication group is {}, not {claimed}", group.name())),
        );
    }
    faults
}

fn judge(audit: &Audit, table: Result<Table, String>, claims: &Figure) -> Result<Verdict> {
    let table = match table {
        Ok(table) => table,
        Err(shape) => return Ok(Err(shape)),
    };
    let report = check::check(&table);
    let found = faults(&report, claims);
    if found.is_empty() {
        return Ok(Ok(report.summary(&Labels::default())));
    }
    // A table that is no loop is mended as a loop, so that its other claims can then be judged.
    let mut rules = Rules::default();
    rules.set(Constraint::Commutative, claims.claimed_commutative);
    if report.is_loop() {
        rules.set(Constraint::Unbreakable, true);
        rules.set(Constraint::Nonassociative, true);
        rules.group = claims.claimed_group.as_deref().and_then(Group::named);
    }
    let options = Options { watch: audit.watch.limited(Some(REPAIR_TIME)), ..Options::default() };
    let mending = match repair::repair(&table, &rules, true, &options) {
        Ok(Some(repair)) if !repair.changes.is_empty() => {
            let still = repair.solution.report().map(|report| faults(report, claims)).unwrap_or_default();
            let still = if still.is_empty() {
                "it then holds".into()
            } else {
                format!("once mended, {}", still.join(", and "))
            };
            format!("; {}; {still}", repair.describe(&table, &Labels::default()))
        }
        Ok(_) => String::new(),
        Err(Error::Undecided(_) | Error::Limit(_)) => "; no nearest repair was found in time".into(),
        Err(error) => return Err(error),
    };
    Ok(Err(found.join(", and ") + &mending))
}
