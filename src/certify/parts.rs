//! Holds a Latin square to a task's constraints about its parts, by the checker's word.

use super::Miss;
use crate::check::property::{Flaw, Property};
use crate::error::Result;
use crate::problem::{Constraint, Task};
use crate::system::watch::Watch;
use crate::table::{Labels, Table};

/// What the checker found out about one constraint.
#[derive(Clone, Debug)]
pub struct Finding {
    pub constraint: Constraint,
    pub flaw: Option<Flaw>,
}

impl Finding {
    /// Has the checker decide a constraint about the table's parts.
    pub fn of(constraint: Constraint, table: &Table, watch: &Watch) -> Result<Self> {
        let property =
            Property::named(constraint.name()).expect("the checker knows each constraint about parts");
        Ok(Self { constraint, flaw: property.flaw(table, || watch.poll())? })
    }

    /// For example "no-subquasigroup fails: {0} is a subquasigroup".
    pub fn describe(&self, labels: &Labels) -> String {
        match &self.flaw {
            Some(flaw) => format!("{} fails: {}", self.constraint.name(), flaw.describe(labels)),
            None => format!("{} holds", self.constraint.name()),
        }
    }
}

/// The cells of some rows and columns. In every solution, one of them holds none of `symbols`; or if
/// there are no such, one of them differs from the candidate's. Each set is in increasing order.
#[derive(Clone, Debug)]
pub struct Region {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    pub symbols: Option<Vec<usize>>,
}

impl Region {
    /// The products of some elements, which may not all be among those.
    pub(super) fn closed(members: &[usize]) -> Box<Self> {
        Box::new(Self { rows: members.to_vec(), columns: members.to_vec(), symbols: Some(members.to_vec()) })
    }

    fn of(flaw: Flaw) -> Option<Box<Self>> {
        match flaw {
            Flaw::Subquasigroup(members) => Some(Self::closed(&members)),
            Flaw::Subsquare(found) => Some(Box::new(Self {
                rows: found.rows,
                columns: found.columns,
                symbols: Some(found.symbols),
            })),
            Flaw::Nonassociative { members, .. } => {
                Some(Box::new(Self { symbols: None, ..*Self::closed(&members) }))
            }
            Flaw::Congruence(_) => None,
        }
    }
}

/// The finding on each such constraint, if all are as the task asks.
pub(super) fn judge(task: &Task, table: &Table, watch: &Watch) -> Result<Result<Vec<Finding>, Miss>> {
    let mut findings = Vec::new();
    for (constraint, holds) in task.rules.parts_asked() {
        let finding = Finding::of(constraint, table, watch)?;
        if finding.flaw.is_none() != holds {
            let miss = Miss::lazy(finding.describe(&task.labels));
            return Ok(Err(Miss { region: finding.flaw.and_then(Region::of), ..miss }));
        }
        findings.push(finding);
    }
    Ok(Ok(findings))
}
