//! Exact cover: the ways to pick *options*, which are sets of *items*, so that no two share an item and each
//! required item is in one.

use rustc_hash::FxHashMap;

use super::progress::Progress;
use super::search::{Packed, Search, Visit};
use crate::error::{Error, Result};

/// The most items, once those that lie in the same options count as one.
pub const MOST_ITEMS: usize = 1024;

/// One problem.
#[derive(Default)]
pub struct Cover {
    /// Each has a required item, and no item twice.
    pub options: Vec<Vec<u32>>,
    /// For each item: whether it must be covered, and not only may be.
    pub required: Vec<bool>,
    /// If each option fills one line, which has a required item of its own: the line of each, in increasing order.
    pub lines: Vec<u8>,
}

impl Cover {
    /// Visits each cover, and says whether that went to the end. This search is a `share` of all.
    ///
    /// A count may say that `last_follows`: options for all lines but one, if they fit, always leave one for that
    /// too. The covers are then visited in batches.
    pub fn search(
        &self,
        last_follows: bool,
        progress: &mut Progress,
        share: f64,
        visit: Visit,
    ) -> Result<bool> {
        let (columns, required) = self.distinct_items();
        progress.advance(columns.iter().map(|column| 200 + 20 * column.len() as u64).sum(), 0.0)?;
        let run = match columns.len() {
            0..=64 => Self::run::<1>,
            65..=128 => Self::run::<2>,
            129..=192 => Self::run::<3>,
            193..=256 => Self::run::<4>,
            257..=512 => Self::run::<8>,
            513..=MOST_ITEMS => Self::run::<16>,
            _ => return Err(Error::Limit("too large: the exact cover has too many items".into())),
        };
        run(self, (&columns, required), last_follows, progress, share, visit)
    }

    /// The options of each item that matters, and the number of the required ones, which come first.
    fn distinct_items(&self) -> (Vec<Vec<u32>>, usize) {
        let mut columns = vec![Vec::new(); self.required.len()];
        for (number, option) in (0..).zip(&self.options) {
            option.iter().for_each(|&item| columns[item as usize].push(number));
        }
        let mut distinct = FxHashMap::<Vec<u32>, bool>::default();
        for (column, &is_required) in columns.into_iter().zip(&self.required) {
            if is_required || column.len() > 1 {
                *distinct.entry(column).or_default() |= is_required;
            }
        }
        let mut items =
            Vec::from_iter(distinct.into_iter().map(|(column, is_required)| (!is_required, column)));
        items.sort_unstable();
        let required = items.partition_point(|(is_optional, _)| !is_optional);
        (items.into_iter().map(|(_, column)| column).collect(), required)
    }

    fn run<const W: usize>(
        &self,
        (columns, required): (&[Vec<u32>], usize),
        last_follows: bool,
        progress: &mut Progress,
        share: f64,
        visit: Visit,
    ) -> Result<bool> {
        let mut list = Vec::from_iter((0..self.options.len() as u32).map(|number| Packed {
            items: [0; W],
            number,
            line: self.lines.get(number as usize).copied().unwrap_or(0),
        }));
        let mut open = [0; W];
        for (item, column) in columns.iter().enumerate() {
            open[item / 64] |= u64::from(item < required) << (item % 64);
            column.iter().for_each(|&number| list[number as usize].items[item / 64] |= 1 << (item % 64));
        }
        let lines = self.lines.last().map_or(0, |&last| usize::from(last) + 1);
        Search { chosen: Vec::new(), spare: Vec::new(), lines, last_follows, progress, visit }
            .cover(&mut list, open, share)
    }
}
