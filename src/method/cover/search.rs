//! Exact cover: the ways to pick *options*, which are sets of *items*, so that no two share an item and each
//! required item is in one.
//!
//! This is Knuth's Algorithm X (*Dancing links*, 2000): take the item that is in the fewest options, try each of
//! those, and go on with the options that do not meet it. Here an option is a few machine words, and each node has
//! its own list. The lists shrink fast, so that is cheaper than Knuth's links.

use std::array::from_fn;

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::method::orderly::show_estimate;
use crate::method::tuning;
use crate::system::watch::Watch;

/// The most items, once those that lie in the same options count as one.
pub const MOST_ITEMS: usize = 1024;

/// Receives the numbers of some options and of the covers that have just those, or that go on from those. It says
/// whether to go on.
pub type Visit<'a> = &'a mut dyn FnMut(&[u32], u64) -> Result<bool>;

/// One problem.
#[derive(Default)]
pub struct Cover {
    /// Each has a required item, and no item twice.
    pub options: Vec<Vec<u32>>,
    /// For each item: whether it must be covered, and not only may be.
    pub required: Vec<bool>,
}

/// How far some searches have got, which together settle one question.
pub struct Progress<'a> {
    watch: &'a Watch,
    work: u64,
    reported: u64,
    /// The share of the tree that is done, if the branches of each node count alike.
    done: f64,
    /// The work and the share at two earlier times, each with half the work of the next or less.
    marks: [(u64, f64); 2],
}

impl<'a> Progress<'a> {
    /// Before any work.
    pub fn new(watch: &'a Watch) -> Self {
        Self { watch, work: 0, reported: 0, done: 0.0, marks: Default::default() }
    }

    /// Records work, by which a share of the tree is done.
    #[inline]
    pub fn advance(&mut self, work: u64, share: f64) -> Result<()> {
        (self.work, self.done) = (self.work + work, self.done + share);
        if self.work < self.reported + tuning::MILLISECOND / 10 { Ok(()) } else { self.report() }
    }

    /// A dead end near the root is a large share at no cost. So the estimate goes by the recent pace alone.
    #[cold]
    fn report(&mut self) -> Result<()> {
        if self.work >= 2 * self.marks[1].0 {
            self.marks = [self.marks[1], (self.work, self.done)];
        }
        let (work, done) = self.marks[0];
        if work >= tuning::MILLISECOND {
            let left = (1.0 - self.done) * (self.work - work) as f64 / (self.done - done);
            show_estimate(self.watch, self.work as f64, left.max(0.0));
        }
        self.watch.spend(self.work - std::mem::replace(&mut self.reported, self.work))
    }
}

/// An option, with one bit for each item.
#[derive(Clone, Copy)]
struct Packed<const W: usize> {
    items: [u64; W],
    number: u32,
}

impl<const W: usize> Packed<W> {
    fn fits(&self, other: &Self) -> bool {
        (0..W).fold(0, |common, w| common | self.items[w] & other.items[w]) == 0
    }
}

struct Search<'a, 'b, const W: usize> {
    chosen: Vec<u32>,
    /// Lists that are not in use, kept for their memory.
    spare: Vec<Vec<Packed<W>>>,
    size: Option<usize>,
    progress: &'a mut Progress<'b>,
    visit: Visit<'a>,
}

impl Cover {
    /// Visits each cover, and says whether that went to the end. This search is a `share` of all.
    ///
    /// A count may give the `size` of each cover, if any fitting options but one are always completed by a last one.
    /// The covers are then visited in batches.
    pub fn search(
        &self,
        size: Option<usize>,
        progress: &mut Progress,
        share: f64,
        visit: Visit,
    ) -> Result<bool> {
        let (columns, required) = self.distinct_items();
        progress.advance(columns.iter().map(|column| 200 + 20 * column.len() as u64).sum(), 0.0)?;
        let run = match columns.len() {
            0..=64 => Self::run::<1>,
            65..=128 => Self::run::<2>,
            129..=256 => Self::run::<4>,
            257..=512 => Self::run::<8>,
            513..=MOST_ITEMS => Self::run::<16>,
            _ => return Err(Error::Limit("too large: the exact cover has too many items".into())),
        };
        run(self, (&columns, required), size, progress, share, visit)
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
        size: Option<usize>,
        progress: &mut Progress,
        share: f64,
        visit: Visit,
    ) -> Result<bool> {
        let mut list =
            Vec::from_iter((0..self.options.len() as u32).map(|number| Packed { items: [0; W], number }));
        let mut open = [0; W];
        for (item, column) in columns.iter().enumerate() {
            open[item / 64] |= u64::from(item < required) << (item % 64);
            column.iter().for_each(|&number| list[number as usize].items[item / 64] |= 1 << (item % 64));
        }
        Search { chosen: Vec::new(), spare: Vec::new(), size, progress, visit }.cover(&mut list, open, share)
    }
}

impl<const W: usize> Search<'_, '_, W> {
    fn cover(&mut self, list: &mut [Packed<W>], open: [u64; W], share: f64) -> Result<bool> {
        if open == [0; W] {
            self.progress.advance(0, share)?;
            return (self.visit)(&self.chosen, 1);
        }
        let Some((word, bit)) = rarest_item(list, open) else {
            return self.progress.advance(tuning::work_to_cover(list.len(), W), share).map(|()| true);
        };
        let mut leaders = 0;
        for k in 0..list.len() {
            let has_item = list[k].items[word] & bit != 0;
            list.swap(leaders, k);
            leaders += usize::from(has_item);
        }
        let (leaders, others) = list.split_at(leaders);
        let work = tuning::work_to_cover(list.len(), W) + (leaders.len() * others.len() * W / 2) as u64;
        if self.size == Some(self.chosen.len() + 3) {
            // Each option that fits a leader is one of the last two of exactly one cover.
            let fitting = |leader| others.iter().filter(|other| other.fits(leader)).count() as u64;
            self.progress.advance(work, share)?;
            return (self.visit)(&self.chosen, leaders.iter().map(fitting).sum::<u64>() / 2);
        }
        self.progress.advance(work, 0.0)?;
        let (mut kept, share) = (self.spare.pop().unwrap_or_default(), share / leaders.len() as f64);
        kept.resize(others.len().max(kept.len()), leaders[0]);
        for leader in leaders {
            // Whether an option fits is as good as random, so each is written, and there is no branch to mispredict.
            let mut count = 0;
            for other in others {
                kept[count] = *other;
                count += usize::from(other.fits(leader));
            }
            self.chosen.push(leader.number);
            if !self.cover(&mut kept[..count], from_fn(|w| open[w] & !leader.items[w]), share)? {
                return Ok(false);
            }
            self.chosen.pop();
        }
        self.spare.push(kept);
        Ok(true)
    }
}

/// The open item that is in the fewest options, as its word and its bit. `None` if it is in none.
#[inline]
fn rarest_item<const W: usize>(list: &[Packed<W>], open: [u64; W]) -> Option<(usize, u64)> {
    // Most nodes are dead ends, which this shows at the least cost.
    if list.iter().fold(open, |missing, option| from_fn(|w| missing[w] & !option.items[w])) != [0; W] {
        return None;
    }
    let rarest = rarest::<W, 3>(list, open)
        .or_else(|| rarest::<W, 7>(list, open))
        .or_else(|| rarest::<W, 14>(list, open));
    let items = rarest.unwrap_or(open);
    (0..W).find(|&w| items[w] != 0).map(|w| (w, items[w] & items[w].wrapping_neg()))
}

/// The open items that are in the fewest options, unless that number has more than `D` binary digits. All items are
/// counted at once: digit d of each count is a bit of `digits[d]`.
#[inline]
fn rarest<const W: usize, const D: usize>(list: &[Packed<W>], mut items: [u64; W]) -> Option<[u64; W]> {
    let mut digits = [[0; W]; D];
    for option in list {
        let mut carry = option.items;
        for digit in &mut digits {
            (*digit, carry) = (from_fn(|w| digit[w] ^ carry[w]), from_fn(|w| digit[w] & carry[w]));
        }
        items = from_fn(|w| items[w] & !carry[w]);
    }
    for digit in digits.iter().rev() {
        let lower = from_fn(|w| items[w] & !digit[w]);
        items = if lower == [0; W] { items } else { lower };
    }
    (items != [0; W]).then_some(items)
}
