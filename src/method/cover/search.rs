//! The search for exact covers.
//!
//! This is Knuth's Algorithm X (*Dancing links*, 2000): take the item that is in the fewest options, try each of
//! those, and go on with the options that do not meet it. Here an option is a few machine words, and each node has
//! its own list. The lists shrink fast, so that is cheaper than Knuth's links.

use std::array::from_fn;

use super::progress::Progress;
use crate::error::Result;
use crate::method::propagate::query::LARGEST_ORDER;
use crate::method::tuning;

/// Receives the numbers of some options and of the covers that have just those, or that go on from those. It says
/// whether to go on.
pub type Visit<'a> = &'a mut dyn FnMut(&[u32], u64) -> Result<bool>;

/// An option, with one bit for each item.
#[derive(Clone, Copy)]
pub struct Packed<const W: usize> {
    pub items: [u64; W],
    pub number: u32,
    pub line: u8,
}

impl<const W: usize> Packed<W> {
    fn fits(&self, other: &Self) -> bool {
        (0..W).fold(0, |common, w| common | self.items[w] & other.items[w]) == 0
    }
}

/// One search, for options of `W` words.
pub struct Search<'a, 'b, const W: usize> {
    pub chosen: Vec<u32>,
    /// Lists that are not in use, kept for their memory.
    pub spare: Vec<Vec<Packed<W>>>,
    /// The number of lines, or 0.
    pub lines: usize,
    pub last_follows: bool,
    pub progress: &'a mut Progress<'b>,
    pub visit: Visit<'a>,
}

impl<const W: usize> Search<'_, '_, W> {
    /// Visits the covers of the open items, and says whether that went to the end.
    pub fn cover(&mut self, mut list: &mut [Packed<W>], open: [u64; W], share: f64) -> Result<bool> {
        if open == [0; W] {
            self.progress.advance(0, share)?;
            return (self.visit)(&self.chosen, 1);
        }
        let (left, mut work) =
            (self.lines.saturating_sub(self.chosen.len()), tuning::work_to_cover(list.len(), W));
        if left >= tuning::NARROWED_LINES {
            let length = narrow(list, open, self.lines);
            (list, work) = (&mut list[..length], 2 * work);
        }
        let Some((word, bit)) = rarest_item(list, open) else {
            return self.progress.advance(work, share).map(|()| true);
        };
        let mut leaders = 0;
        for k in 0..list.len() {
            let has_item = list[k].items[word] & bit != 0;
            list.swap(leaders, k);
            leaders += usize::from(has_item);
        }
        let (leaders, others) = list.split_at(leaders);
        work += (leaders.len() * others.len() * W / 2) as u64;
        if self.last_follows && left == 3 {
            // Each option that fits a leader is one of the last two of exactly one cover.
            let fitting = |leader| others.iter().filter(|other| other.fits(leader)).count() as u64;
            self.progress.advance(work, share)?;
            return (self.visit)(&self.chosen, leaders.iter().map(fitting).sum::<u64>() / 2);
        }
        self.progress.advance(work, 0.0)?;
        let (mut kept, share) = (self.spare.pop().unwrap_or_default(), share / leaders.len() as f64);
        kept.resize(others.len().max(kept.len()), leaders[0]);
        for leader in leaders {
            let count = keep(others, |other| other.fits(leader), &mut kept);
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

/// Copies those of some options that pass a test to the start of `kept`, in their order, and counts them.
#[inline]
pub fn keep<T: Copy>(options: &[T], passes: impl Fn(&T) -> bool, kept: &mut [T]) -> usize {
    // The test is as good as random, so each is written, and there is no branch to mispredict.
    let mut count = 0;
    for option in options {
        kept[count] = *option;
        count += usize::from(passes(option));
    }
    count
}

/// Drops options by two rules of Sudoku. An item that all options of one line have is barred from the other lines.
/// And an open item that only one line can cover is due from that one. It counts those that are left, which come first.
fn narrow<const W: usize>(list: &mut [Packed<W>], open: [u64; W], lines: usize) -> usize {
    let mut room = [([0; W], [!0; W]); LARGEST_ORDER];
    let (lines, mut once, mut twice, mut taken) = (&mut room[..lines], [0; W], [0; W], [0; W]);
    for option in &*list {
        let (some, all) = &mut lines[usize::from(option.line)];
        (*some, *all) = (from_fn(|w| some[w] | option.items[w]), from_fn(|w| all[w] & option.items[w]));
    }
    for (some, all) in &*lines {
        twice = from_fn(|w| twice[w] | once[w] & some[w]);
        (once, taken) = (from_fn(|w| once[w] | some[w]), from_fn(|w| taken[w] | some[w] & all[w]));
    }
    if (0..W).any(|w| open[w] & !once[w] != 0) {
        return 0;
    }
    for (some, all) in &mut *lines {
        (*some, *all) = (from_fn(|w| some[w] & !twice[w] & open[w]), from_fn(|w| taken[w] & !all[w]));
    }
    let mut count = 0;
    for k in 0..list.len() {
        let (option, (due, barred)) = (list[k], lines[usize::from(list[k].line)]);
        list[count] = option;
        count += usize::from(
            (0..W).fold(0, |wrong, w| wrong | due[w] & !option.items[w] | barred[w] & option.items[w]) == 0,
        );
    }
    count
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
