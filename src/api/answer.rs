//! What a search comes to: how many solutions it found, and on what grounds there are no more.
//!
//! A search that gives up has no answer. It ends in [`Error::Undecided`](crate::Error::Undecided), so that
//! "gave up" can never be read as "none exists".

use std::fmt;

use num_bigint::BigUint;

use super::entry::Solution;
use super::problem::Problem;
use crate::search::End;

/// The verdict on one problem. It displays as a line that says what was asked, and what the verdict rests on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The solutions that were found, or counted.
    pub count: BigUint,
    /// Why there are no more. With `None` the search had found as many as were wanted, and there may be more.
    pub grounds: Option<Grounds>,
    /// The name of the problem.
    pub name: String,
    /// See [`Problem::understood`].
    pub understood: Vec<String>,
    /// Whether it is about one shard only.
    pub is_of_a_shard: bool,
}

/// Why a problem has no further solution. It displays as the reason in words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grounds {
    /// An argument, or a complete method that has gone to its end.
    Search(String),
    /// These fixed cells cannot stand together.
    Clash(String),
    /// A DRAT proof, which a checker has replayed.
    Proof {
        /// In words.
        reason: String,
        /// The proof itself, if its file is `-`.
        unsaved: Option<String>,
    },
    /// An external solver says so, or may have had a part in the verdict. Nothing has checked its word.
    SolversWord(String),
}

/// The [`Answer`] to the question whether there is one solution, with that solution.
#[derive(Clone, Debug)]
pub enum Decision {
    /// The checker has accepted this one.
    Found(Solution),
    /// It is proved that none exists, for this reason.
    NoneExists(String),
    /// An external solver says that none exists; see [`Grounds::SolversWord`].
    NoneOnSolversWord(String),
}

impl Answer {
    /// Whether the problem has no solution at all. One empty shard does not show that.
    pub fn is_none(&self) -> bool {
        self.grounds.is_some() && self.count == BigUint::ZERO && !self.is_of_a_shard
    }

    /// Logs a "none" that is not proved, for a caller who gets only an empty list.
    pub(super) fn warn_if_unproved(&self) {
        if self.is_none() && matches!(self.grounds, Some(Grounds::SolversWord(_))) {
            log::warn!("{self}");
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { count, name, .. } = self;
        match &self.grounds {
            Some(grounds) if self.is_none() => write!(f, "none exists: {name}: {grounds}")?,
            Some(grounds) => write!(f, "{name}: exactly {count}: {grounds}")?,
            None => write!(f, "{name}: at least {count}")?,
        }
        self.understood.iter().try_for_each(|law| write!(f, "; asked that {law}"))
    }
}

impl fmt::Display for Grounds {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Clash(cells) => write!(f, "the fixed cells clash: {cells}"),
            Self::Search(reason) | Self::Proof { reason, .. } | Self::SolversWord(reason) => {
                f.write_str(reason)
            }
        }
    }
}

impl Problem {
    pub(super) fn answer(&self, count: BigUint, grounds: Option<Grounds>) -> Answer {
        let (name, understood, is_of_a_shard) =
            (self.name(), self.understood(), self.options.shard.is_some());
        Answer { count, grounds, name, understood, is_of_a_shard }
    }

    /// What the end of a search rests on. This is the one place that tells a proof from a solver's word.
    pub(super) fn grounds(&self, end: End) -> Option<Grounds> {
        match end {
            End::Enough => None,
            End::Exhausted(reason) if self.options.external.is_some() => Some(Grounds::SolversWord(reason)),
            End::Exhausted(reason) => Some(Grounds::Search(reason)),
            End::Clash(cells) => Some(Grounds::Clash(cells)),
        }
    }
}
