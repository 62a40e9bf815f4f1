//! The results of the parts of a count or a census, and their sum.

use std::fmt;

use num_bigint::BigUint;

use super::census::CensusTotals;
use super::problem::Problem;
use super::source::Source;
use crate::error::Error;
use crate::method::{checkpoint, completion, factorisation, orderly};
use crate::search::{
    self,
    merge::{self, Record, Tally},
};
use crate::stored::Shard;

/// What one part of a job found. It displays as the line that a shard's file holds.
#[derive(Clone, Debug)]
pub struct ShardResult {
    name: String,
    record: Record,
}

/// The result of a whole job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Total {
    /// A number of solutions.
    Count(BigUint),
    /// A census.
    Census(CensusTotals),
}

impl Problem {
    /// Counts the solutions in the part that [`Self::shard`] chose, for [`merge`]. Where the whole count
    /// lists no solution, as for all loops of order 8 or 9, the part is some terms of its sum instead.
    pub fn count_shard(&self) -> Result<ShardResult, Error> {
        let shard = self.options().shard.unwrap_or(Shard::WHOLE);
        let task = self.whole_task()?;
        if !self.options.records()
            && let Some(terms) = factorisation::shard(&task, shard, &self.options())?
        {
            self.qualify_count();
            return Ok(ShardResult::of(Record::of_terms(&task, shard, terms)));
        }
        let mut part = self.clone().shard(shard);
        // Prefixes would tell the interchangeable elements apart, and so repeat the same search many times.
        part.options.own_split = !task.up_to_isomorphism;
        part.options.own_split &=
            search::is_taken_by(&completion::PROPAGATION, &task, &part.with_files(part.options())?)?;
        if part.options.own_split {
            (part.options.method, part.options.without_method) =
                (Some(completion::PROPAGATION.name.into()), Vec::new());
        }
        let count = part.count()?;
        let resumed = self.options.checkpoint.as_deref().map(checkpoint::scheme).transpose()?;
        let scheme = resumed.or(part.options.own_split.then(|| orderly::SCHEME.into()));
        let record = Record::of_count(&task, shard, &count, scheme);
        Ok(ShardResult::of(if self.options.certificate.is_some() { record.certified() } else { record }))
    }
}

impl From<CensusTotals> for ShardResult {
    fn from(CensusTotals { order, shard, totals }: CensusTotals) -> Self {
        Self::of(Record::of_census(order, shard, totals))
    }
}

impl ShardResult {
    fn of(record: Record) -> Self {
        Self { name: format!("the result of shard {}", record.shard), record }
    }

    /// Every result in a text.
    pub fn read(source: &Source) -> Result<Vec<Self>, Error> {
        let records = Record::read(&source.name, &source.text)?;
        Ok(records.into_iter().map(|(name, record)| Self { name, record }).collect())
    }

    /// Notes in the result of a census that its total is to be printed as JSON.
    #[must_use]
    pub fn asking_for_json(mut self) -> Self {
        if let Tally::Census { json, .. } = &mut self.record.result {
            *json = true;
        }
        self
    }

    /// Whether it has that note.
    pub fn asks_for_json(&self) -> bool {
        matches!(self.record.result, Tally::Census { json: true, .. })
    }
}

impl fmt::Display for ShardResult {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.record.line())
    }
}

/// Adds up the parts of one job. It refuses a part that is missing, repeated or from another job.
pub fn merge(parts: &[ShardResult]) -> Result<Total, Error> {
    let records: Vec<_> = parts.iter().map(|part| (part.name.clone(), part.record.clone())).collect();
    Ok(match merge::merge(&records)? {
        merge::Sum::Count(count) => Total::Count(count),
        merge::Sum::Census { order, totals } => {
            Total::Census(CensusTotals { order, shard: Shard::WHOLE, totals })
        }
    })
}
