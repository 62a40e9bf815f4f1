//! One part of a job that is split.

use crate::limits;

/// One of several disjoint parts of a job. It parses from `K/N`, for part K (from 1) of N.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

impl std::str::FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parsed = text
            .split_once('/')
            .and_then(|(k, n)| Some(Self { index: k.parse().ok()?, count: n.parse().ok()? }));
        parsed
            .filter(|shard| shard.is_valid())
            .ok_or_else(|| format!("expected K/N with 1 ≤ K ≤ N ≤ {}", limits::SHARDS))
    }
}

impl std::fmt::Display for Shard {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl Shard {
    /// The only part of a job that is not split.
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    /// Whether 1 ≤ index ≤ count, within the limit.
    pub(crate) fn is_valid(self) -> bool {
        (1..=self.count).contains(&self.index) && self.count as u64 <= limits::SHARDS
    }

    /// Whether the unit with this number, from 0, is in this part.
    pub(crate) fn owns(self, unit: usize) -> bool {
        unit % self.count + 1 == self.index
    }
}
