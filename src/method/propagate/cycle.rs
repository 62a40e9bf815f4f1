//! Sifts the elements of a plan's loop, where the equation leads each through some lines and back.
//!
//! This is the scan of a relator in coset enumeration (Todd and Coxeter, 1936): an element is traced
//! forwards and backwards as far as the lines are filled, and only a short gap tells anything.
//!
//! Invariant: the plan would do nothing with an element that is dropped. So this changes only the time.

use super::partial::{OPEN, Partial};
use super::query::{LARGEST_ORDER, Set, Triple};
use super::slots::{SlotLine, Values};

/// Lines that, one after another, take each element to itself.
#[derive(Clone, Debug)]
pub struct Cycle {
    /// Each forwards and backwards.
    lines: Box<[[SlotLine; 2]]>,
}

impl Cycle {
    /// The cycle of some atoms, each with the slot that it gives. It is one if each takes the slot of the atom
    /// before, the first that of the last, and all their other slots stay the same throughout the loop.
    pub fn of(path: &[(Triple, u8)]) -> Option<Self> {
        let (mut lines, mut latest) = (Vec::new(), path.last()?.1);
        for &(atom, next) in path {
            let place_of = |slot| (0..3).find(|&place| atom[usize::from(place)] == slot);
            let (from, to) = (place_of(latest)?, place_of(next)?);
            let place = (0..3).find(|&place| place != from && place != to)?;
            if path.iter().any(|&(_, varying)| varying == atom[usize::from(place)]) {
                return None;
            }
            lines.push([to, from].map(|other| SlotLine::of(atom, place, other)));
            latest = next;
        }
        (3..=6).contains(&lines.len()).then(|| Self { lines: lines.into() })
    }

    /// Those of the elements that leave a gap of at most two lines, or come back as another. At the
    /// largest order, where [`Partial::map`] will not do, it keeps all.
    #[inline]
    pub fn sift(&self, table: &Partial, values: &Values, elements: Set) -> Set {
        match self.lines.len() {
            _ if elements == 0 || usize::from(table.order()) == LARGEST_ORDER => elements,
            3 => self.scan::<3>(table, values, elements),
            4 => self.scan::<4>(table, values, elements),
            5 => self.scan::<5>(table, values, elements),
            _ => self.scan::<6>(table, values, elements),
        }
    }

    /// With a constant length, the lines stay in registers and nothing branches.
    fn scan<const L: usize>(&self, table: &Partial, values: &Values, mut elements: Set) -> Set {
        let lines = &self.lines[..L];
        let maps: [_; L] = std::array::from_fn(|k| lines[k].map(|line| table.map(line.at(values))));
        let mut kept = 0;
        while elements != 0 {
            let (start, rest) = (elements.trailing_zeros() as u8, elements & (elements - 1));
            let (mut ahead, mut behind) = ([start; L], [start; L]);
            for k in 1..L {
                ahead[k] = maps[k - 1][0][usize::from(ahead[k - 1])];
                behind[k] = maps[L - k][1][usize::from(behind[k - 1])];
            }
            let is_far = (0..L - 1).fold(OPEN, |open, k| open & (ahead[k] | behind[L - 2 - k])) == OPEN;
            let is_back = maps[L - 1][0][usize::from(ahead[L - 1])] == start;
            kept |= std::hint::select_unpredictable(is_far | is_back, 0, elements ^ rest);
            elements = rest;
        }
        kept
    }
}
