//! The tables with identity 0, as a sum over the graphs that half of their rows can form.
//!
//! A 1-factorisation of K(n,n) with one edge as the corner is a loop, and each table with identity 0
//! arises from n · n! of those. Row 0 is the factor through the corner. Split the other rows in two
//! halves, which form regular graphs B and B′. Once B and row 0 are chosen, B′ is the rest, and the two
//! are factorised independently. A class has n!²/|Aut B| graphs.
//!
//! Up to order 9, a proper subloop has order 2, 3 or 4, and one of order 4 holds one of order 2. A
//! subloop of order 2 is one row, so each half can leave those out by itself. Those of order 3 are
//! disjoint pairs of rows, and go by inclusion and exclusion: a loop with k of them marked is counted
//! once for each split that parts no marked pair. There always is such a split, since B has an even degree.

use std::cmp::Ordering::{Greater, Less};
use std::ops::ControlFlow::Continue;

use super::cache::Cache;
use super::catalogue::{Catalogue, WORK_PER_LEAF};
use super::corner::Corners;
use super::fraction::{Fraction, factorial};
use super::graph::Row;
use crate::error::Result;
use crate::system::pool;
use crate::system::watch::Watch;

/// The price of looking up both halves at one corner, in about nanoseconds.
const WORK_PER_CORNER: u64 = 100;

/// The graphs of one degree, with their factorisations.
struct Half {
    catalogue: Catalogue,
    corners: Vec<Corners>,
}

impl Half {
    fn new(order: usize, degree: usize, watch: &Watch) -> Result<Self> {
        Ok(Self { catalogue: Catalogue::new(order, degree, watch)?, corners: Vec::new() })
    }

    fn factorise(
        &mut self,
        minds_subloops: bool,
        mut cache: Option<&mut Cache>,
        watch: &Watch,
    ) -> Result<()> {
        let (classes, corners) = (&self.catalogue.classes, &mut self.corners);
        if let Some(cache) = &mut cache {
            corners.extend(classes.iter().map_while(|class| cache.take(&class.graph)));
        }
        watch.show(("graphs to factorise", corners.len() as u64, classes.len() as u64));
        let list = |&k: &usize, _: &mut Vec<usize>| Ok(Corners::new(&classes[k].graph, minds_subloops));
        let left = corners.len()..classes.len();
        let keep = |(found, work)| {
            if let Some(cache) = &mut cache {
                cache.add(&classes[corners.len()].graph, &found)?;
            }
            corners.push(found);
            watch.advance(1);
            watch.spend(work).map(Continue)
        };
        pool::run(left, usize::MAX, watch, |_| list, keep).map(drop)
    }
}

/// What one class of B adds to the numbers of tables with identity 0.
pub struct Tables {
    pub all: Fraction,
    /// Those with no subloop of order 2 or 3, if subloops matter. It may be negative.
    pub unbreakable: Fraction,
    pub work: u64,
}

/// All that the terms of the sum share.
pub struct Halves {
    order: usize,
    minds_subloops: bool,
    /// The degree of B.
    degree: usize,
    first: Half,
    /// Unless B′ has the same degree.
    second: Option<Half>,
}

impl Halves {
    /// Finds the graphs. Subloops can be minded from order 4 on.
    pub fn new(order: usize, minds_subloops: bool, watch: &Watch) -> Result<Self> {
        let half = |degree| Half::new(order, degree, watch);
        let degree = order / 4 * 2;
        let rest = order - 1 - degree;
        let (first, second) = (half(degree)?, (rest != degree).then(|| half(rest)).transpose()?);
        Ok(Self { order, minds_subloops, degree, first, second })
    }

    /// Lists their factorisations, which every term needs.
    pub fn factorise(&mut self, mut cache: Option<&mut Cache>, watch: &Watch) -> Result<()> {
        let mut halves = [&mut self.first].into_iter().chain(&mut self.second);
        halves.try_for_each(|half| half.factorise(self.minds_subloops, cache.as_deref_mut(), watch))
    }

    /// The number of classes of B.
    pub fn classes(&self) -> usize {
        self.first.catalogue.classes.len()
    }

    /// The term of one class.
    pub fn tables(&self, class: usize) -> Result<Tables> {
        let (n, second) = (self.order, self.second.as_ref().unwrap_or(&self.first));
        let (own, own_corners) = (&self.first.catalogue.classes[class], &self.first.corners[class]);
        let (rest, corners) = (own.graph.complement(), if self.minds_subloops { n } else { 0 });
        // Entry k is for the loops with no subloop of order 2, and k marked ones of order 3.
        let (mut all, mut marked, mut work) = (0, [0; 5], 0);
        for row in rest.matchings() {
            let other = second.catalogue.find(&rest.without(&row)).expect("every regular graph has a class");
            work += WORK_PER_LEAF;
            // Where the halves have one degree they can trade places, so one order stands for both.
            let copies = match other.class.cmp(&class) {
                Less if self.second.is_none() => continue,
                Greater if self.second.is_none() => 2,
                _ => 1,
            };
            let (other_corners, mut image) = (&second.corners[other.class], Row::default());
            for (&column, &symbol) in other.columns[..n].iter().zip(&row) {
                image[usize::from(column)] = other.symbols[usize::from(symbol)];
            }
            all += copies * n as u64 * own_corners.factorisations * other_corners.factorisations;
            for column in 0..corners {
                let theirs = other_corners.ways(&image, other.columns[column].into());
                for (i, ours) in own_corners.ways(&row, column).into_iter().enumerate() {
                    theirs.iter().enumerate().for_each(|(j, theirs)| marked[i + j] += copies * ours * theirs);
                }
            }
            work += corners as u64 * WORK_PER_CORNER;
        }
        let share = |sum: i128, pairs| {
            Fraction::new(sum * factorial(n - 1), i128::from(own.automorphisms) * self.splits(pairs))
        };
        let mut unbreakable = Fraction::ZERO;
        for (pairs, sum) in marked.into_iter().enumerate().take((n - 1) / 2 + 1) {
            unbreakable = unbreakable.plus(share([1, -1][pairs % 2] * i128::from(sum), pairs))?;
        }
        Ok(Tables { all: share(all.into(), 0), unbreakable, work })
    }

    /// The ways to choose the rows of B that part none of so many disjoint pairs.
    fn splits(&self, pairs: usize) -> i128 {
        let choose = |n: usize, k| if k > n { 0 } else { factorial(n) / factorial(k) / factorial(n - k) };
        let singles = self.order - 1 - 2 * pairs;
        (0..=self.degree / 2).map(|own| choose(pairs, own) * choose(singles, self.degree - 2 * own)).sum()
    }
}
