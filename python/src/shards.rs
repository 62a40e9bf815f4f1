//! The census, and the sum of the parts of a long job.

use std::path::PathBuf;

use loopsat::{Census, Error, Shard, ShardResult, Total};
use pyo3::prelude::*;

use crate::job::{Job, start};
use crate::reading::Input;

pub fn shard(text: &str) -> Result<Shard, Error> {
    text.parse().map_err(|why| Error::Input(format!("invalid value for shard: {why}")))
}

/// A count as its bytes, lowest first; the fields of a census; or the line of a shard's result.
#[derive(IntoPyObject)]
enum Outcome {
    Count(Vec<u8>),
    Census(Vec<(&'static str, u64)>),
    Part(String),
}

#[pyfunction]
pub fn census(
    order: usize,
    part: Option<String>,
    checkpoint: Option<PathBuf>,
    time_limit: Option<f64>,
) -> PyResult<Job> {
    start(time_limit, move |control| {
        let mut census = Census::new(order)?;
        if let Some(path) = checkpoint {
            census = census.checkpoint(path);
        }
        Ok(match part {
            Some(text) => {
                Outcome::Part(ShardResult::from(census.shard(shard(&text)?).run(control)?).to_string())
            }
            None => Outcome::Census(census.run(control)?.fields()),
        })
    })
}

#[pyfunction]
pub fn merge(sources: Vec<Input>) -> PyResult<Job> {
    start(None, move |_| {
        let mut parts = Vec::new();
        for source in sources {
            parts.extend(ShardResult::read(&source.load()?)?);
        }
        Ok(match loopsat::merge(&parts)? {
            Total::Count(count) => Outcome::Count(count.to_bytes_le()),
            Total::Census(totals) => Outcome::Census(totals.fields()),
        })
    })
}
