//! The terms of Burnside's lemma: the tables that have a given permutation as an automorphism.
//!
//! Such a table is a factorisation that the permutation keeps, when it acts on columns and symbols
//! alike. So it is an exact cover by orbits of rows, whose lengths are those of the permutation's cycles.
//!
//! In a loop, row a makes a subloop of order 2 if it has the cycle (0 a). Rows a and b make one of
//! order 3 if they have (0 a b) and (0 b a). Both then claim a spare bit for {a, b}, and do not fit together.

use super::block::{Block, SPARE_BIT, WORK_PER_TEST};
use super::graph::{Graph, Row, below};
use crate::error::Result;
use crate::method::cover::rows::{Block as _, Covers};
use crate::system::watch::Watch;

/// The price of forming one row's orbit, in about nanoseconds.
const WORK_PER_ROW: u64 = 50;

/// The lengths of a permutation's cycles, in increasing order. Its cycles run through consecutive points.
#[derive(Clone, Debug)]
pub struct CycleType(pub Vec<usize>);

/// The tables that one permutation keeps.
pub struct Fixed {
    /// Those with identity 0, if it fixes 0. Else all, up to the order of their rows.
    pub tables: u64,
    /// The permutations that commute with it and fix 0.
    pub centraliser: u64,
    pub work: u64,
}

impl CycleType {
    /// The types that an automorphism other than the identity may have. The fixed points of each
    /// power are a subquasigroup, so there are n of them, or at most n/2.
    pub fn all(order: usize) -> Vec<Self> {
        let is_possible = |lengths: &Vec<usize>| {
            let fixed = |power: usize| lengths.iter().filter(|&&length| power.is_multiple_of(length)).sum();
            fixed(1) != order
                && (1..=order).map(fixed).all(|fixed: usize| fixed == order || 2 * fixed <= order)
        };
        partitions(order, order).into_iter().filter(is_possible).map(Self).collect()
    }

    /// Whether a loop can have it.
    pub fn fixes_a_point(&self) -> bool {
        self.0[0] == 1
    }

    /// The permutation of this type.
    pub fn permutation(&self) -> Row {
        let (mut images, mut start) = (Row::default(), 0);
        for &length in &self.0 {
            (0..length).for_each(|k| images[start + k] = (start + (k + 1) % length) as u8);
            start += length;
        }
        images
    }

    /// Counts the tables that it keeps, or the loops among them with no subloop of order 2 or 3.
    pub fn fixed(&self, unbreakable: bool, watch: &Watch) -> Result<Fixed> {
        let (n, permutation) = (self.0.iter().sum(), self.permutation());
        let rows = Graph::cyclic(n, n).matchings();
        // Row 0 of a loop is given, so the search begins with the row that has 1 in column 0.
        let first = u8::from(self.fixes_a_point());
        let is_free = |row: &&Row| first == 0 || (0..n).all(|x| usize::from(row[x]) != x);
        let orbits = rows.iter().filter(is_free).filter_map(|&row| orbit(row, &permutation, n, unbreakable));
        let mut blocks: Vec<Block> = orbits.collect();
        // The blocks with that first row.
        let leaders: Vec<Block> = blocks.extract_if(.., |block| block.row[0] == first).collect();

        let commutes =
            |other: &&Row| other[0] == 0 && renamed(other, (&permutation, &permutation), n) == **other;
        let centraliser: Vec<&Row> = rows.iter().filter(commutes).collect();
        // These rename the columns and the symbols so that leaders stay leaders, and a given row 0 stays too.
        let symmetries: Vec<(&Row, &Row)> = if self.fixes_a_point() {
            centraliser.iter().filter(|both| both[1] == 1).map(|&both| (both, both)).collect()
        } else {
            centraliser
                .iter()
                .flat_map(|&columns| centraliser.iter().map(move |&symbols| (columns, symbols)))
                .collect()
        };

        // A multiset of lengths is a number with a hexadecimal digit for each length.
        let due: u64 = self.0[first.into()..].iter().map(|&length| 16u64.pow(length as u32)).sum();
        let (covers, mut tables) = (std::cell::Cell::new(0), 0);
        let mut search = Covers::new(|cover: &[Block]| {
            let lengths: u64 = cover.iter().map(|block| 1 << (4 * block.heads().count_ones())).sum();
            covers.set(covers.get() + u64::from(lengths == due));
        });
        // The images of a leader begin equally many covers, so the least stands for them all.
        for leader in leaders {
            watch.poll()?;
            let images = symmetries.iter().map(|&symmetry| renamed(&leader.row, symmetry, n));
            if images.clone().all(|image| image >= leader.row) {
                search.cover_with(&leader, &blocks, below(n) & !below(first.into()));
                let stabiliser = images.filter(|&image| image == leader.row).count();
                tables += covers.take() * (symmetries.len() / stabiliser) as u64;
            }
        }
        let work = rows.len() as u64 * WORK_PER_ROW + search.tests * WORK_PER_TEST;
        Ok(Fixed { tables, centraliser: centraliser.len() as u64, work })
    }
}

/// The partitions of n into parts up to `largest`, each in increasing order.
fn partitions(n: usize, largest: usize) -> Vec<Vec<usize>> {
    let ending_in =
        |last| partitions(n - last, last).into_iter().map(move |rest| [rest, vec![last]].concat());
    if n == 0 { vec![Vec::new()] } else { (1..=largest.min(n)).flat_map(ending_in).collect() }
}

/// The row under new names for the columns and the symbols.
fn renamed(row: &Row, (columns, symbols): (&Row, &Row), n: usize) -> Row {
    let mut image = Row::default();
    (0..n).for_each(|x| image[usize::from(columns[x])] = symbols[usize::from(row[x])]);
    image
}

/// The orbit of a row, if its rows fit together, and this one has the least symbol in column 0.
fn orbit(row: Row, permutation: &Row, n: usize, unbreakable: bool) -> Option<Block> {
    let (mut bits, mut image) = (0, row);
    loop {
        let mut more = Block::of(image, n).bits;
        let a = usize::from(image[0]);
        let b = usize::from(image[a]);
        if unbreakable && b == 0 {
            return None;
        } else if unbreakable && image[b] == 0 {
            more |= 1 << (SPARE_BIT + a.max(b) * (a.max(b) - 1) / 2 + a.min(b));
        }
        if bits & more != 0 || image[0] < row[0] {
            return None;
        }
        (bits, image) = (bits | more, renamed(&image, (permutation, permutation), n));
        if image == row {
            return Some(Block { bits, row });
        }
    }
}
