//! The census of the loops of a small order.

use std::fmt;
use std::path::PathBuf;

use serde_json::{Map, Value};

use super::control::Control;
use crate::census::{Progress, Totals};
use crate::error::Error;
use crate::stored::Shard;

/// A count of the loops of one order up to isomorphism, and of the unbreakable ones by their groups.
/// At order 9 the loops are counted without being listed, so their groups stay unknown.
///
/// ```
/// let totals = loopsat::Census::new(6)?.run(&loopsat::Control::new())?;
/// assert_eq!(totals.fields()[1..3], [("loops", 109), ("unbreakable", 28)]);
/// # Ok::<(), loopsat::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Census {
    progress: Progress,
    checkpoint: Option<PathBuf>,
}

/// The numbers of classes that a [`Census`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CensusTotals {
    pub(super) order: usize,
    pub(super) shard: Shard,
    pub(super) totals: Totals,
}

impl Census {
    /// The census of an order from 1 to 9.
    pub fn new(order: usize) -> Result<Self, Error> {
        Ok(Self { progress: Progress::start(order, None)?, checkpoint: None })
    }

    /// Does only one part.
    pub fn shard(mut self, shard: Shard) -> Self {
        self.progress.shard = shard;
        self
    }

    /// Saves the progress in this file every second, and resumes from it if it exists. Until order 9 is
    /// finished, its set-up is kept beside the file, under that name with `.set-up` added.
    pub fn checkpoint(self, path: impl Into<PathBuf>) -> Self {
        Self { checkpoint: Some(path.into()), ..self }
    }

    /// Counts, on every core.
    pub fn run(&self, control: &Control) -> Result<CensusTotals, Error> {
        let mut progress = self.progress.clone();
        let totals = progress.finish(&control.0, self.checkpoint.as_deref())?;
        Ok(CensusTotals { order: progress.order, shard: progress.shard, totals })
    }
}

impl CensusTotals {
    /// `order`, `loops` and `unbreakable`, and then the unbreakable ones that are `commutative`, and
    /// whose group is `symmetric`, `alternating` or `other`.
    ///
    /// Order 9 lacks the last three. A shard of it may lack `loops` and `unbreakable` too: those are
    /// fractions until [`merge`](crate::merge) has added them up.
    pub fn fields(&self) -> Vec<(&'static str, u64)> {
        self.all_fields().filter_map(|(key, count)| Some((key, count?))).collect()
    }

    fn all_fields(&self) -> impl Iterator<Item = (&'static str, Option<u64>)> {
        [("order", Some(self.order as u64))].into_iter().chain(self.totals.named())
    }

    /// The fields as one JSON object, with null for those that it lacks.
    pub fn to_json(&self) -> String {
        let fields: Map<_, _> = self.all_fields().map(|(key, count)| (key.into(), count.into())).collect();
        Value::from(fields).to_string()
    }
}

impl fmt::Display for CensusTotals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (k, (key, count)) in self.all_fields().enumerate() {
            let Some(count) = count else { continue };
            let indent = if k > 2 { "  " } else { "" };
            writeln!(f, "{:<14} {count}", format!("{indent}{key}"))?;
        }
        Ok(())
    }
}
