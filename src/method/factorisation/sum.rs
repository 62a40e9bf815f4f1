//! A count as a sum of terms, which threads, shards and checkpoints share out.
//!
//! First come the cycle types of automorphisms, if classes are counted, and then the classes of half
//! squares. Invariant: the terms and their numbering depend on nothing but the order and the questions.

use std::ops::ControlFlow::Continue;

use super::burnside::CycleType;
use super::cache::Cache;
use super::fraction::{Fraction, factorial};
use super::halves::Halves;
use crate::error::Result;
use crate::stored::Shard;
use crate::system::pool;
use crate::system::watch::Watch;

/// Goes into the fingerprint of a shard. It must change whenever the terms or their numbering do, and
/// so must the version of the census's units.
pub const SCHEME: &str = "terms 1";

/// What is counted.
#[derive(Clone, Copy, Debug)]
pub struct Question {
    /// Whether the identity is given. Else any Latin square will do, or with `unbreakable` any loop.
    pub has_identity: bool,
    pub unbreakable: bool,
    /// Whether isomorphic tables count as one.
    pub classes: bool,
}

impl Question {
    /// The loops of the census, and the unbreakable ones.
    pub const CENSUS: [Self; 2] = [
        Self { has_identity: true, unbreakable: false, classes: true },
        Self { has_identity: true, unbreakable: true, classes: true },
    ];

    fn is_about_loops(self) -> bool {
        self.has_identity || self.unbreakable
    }

    /// Below order 4, a subloop of order 2 or 3 is the whole loop.
    fn minds_subloops(self, order: usize) -> bool {
        self.unbreakable && order > 3
    }

    /// What one table with identity 0 counts for. A Latin square is such a table with its columns in
    /// any order, and the rows after the first.
    fn weight(self, n: usize) -> Fraction {
        match self {
            Self { classes: true, .. } if self.is_about_loops() => Fraction::new(1, factorial(n - 1)),
            Self { classes: true, .. } => Fraction::new(factorial(n - 1), 1),
            Self { has_identity: true, .. } => Fraction::new(1, 1),
            Self { unbreakable: true, .. } => Fraction::new(n as i128, 1),
            _ => Fraction::new(factorial(n) * factorial(n - 1), 1),
        }
    }

    /// The tables with one automorphism of this type, over the order of its centraliser; and the work.
    fn burnside(self, kind: &CycleType, order: usize, watch: &Watch) -> Result<(Fraction, u64)> {
        if !self.classes || (self.is_about_loops() && !kind.fixes_a_point()) {
            return Ok((Fraction::ZERO, 0));
        }
        let fixed = kind.fixed(self.minds_subloops(order), watch)?;
        let (tables, centraliser) = (fixed.tables.into(), fixed.centraliser.into());
        // In a quasigroup, the whole centraliser can order the rows. If those are ordered by column 0
        // instead, it can order the columns, and the part that fixes 0 the rows.
        let term = match (self.is_about_loops(), kind.fixes_a_point()) {
            (true, _) => Fraction::new(tables, centraliser),
            (false, true) => Fraction::new(tables * centraliser, 1),
            (false, false) => Fraction::new(tables, 1),
        };
        Ok((term, fixed.work))
    }
}

/// The sums that answer some questions about one order. They share most of their work.
pub struct Sums<const K: usize> {
    order: usize,
    questions: [Question; K],
    types: Vec<CycleType>,
    halves: Halves,
}

impl<const K: usize> Sums<K> {
    /// Numbers the terms.
    pub fn new(order: usize, questions: [Question; K], watch: &Watch) -> Result<Self> {
        let halves =
            Halves::new(order, questions.iter().any(|question| question.minds_subloops(order)), watch)?;
        let has_classes = questions.iter().any(|question| question.classes);
        Ok(Self {
            order,
            questions,
            types: if has_classes { CycleType::all(order) } else { Vec::new() },
            halves,
        })
    }

    /// The number of terms.
    pub fn terms(&self) -> usize {
        self.types.len() + self.halves.classes()
    }

    /// Does the work that all terms need, or takes it from a cache.
    pub fn set_up(&mut self, cache: Option<&mut Cache>, watch: &Watch) -> Result<()> {
        self.halves.factorise(cache, watch)
    }

    /// After [`Self::set_up`]: one term of each sum, and the work that they took.
    pub fn term(&self, index: usize, watch: &Watch) -> Result<([Fraction; K], u64)> {
        let (mut terms, mut work) = ([Fraction::ZERO; K], 0);
        if let Some(kind) = self.types.get(index) {
            for (term, question) in terms.iter_mut().zip(self.questions) {
                let (found, more) = question.burnside(kind, self.order, watch)?;
                (*term, work) = (found, work + more);
            }
            return Ok((terms, work));
        }
        let tables = self.halves.tables(index - self.types.len())?;
        for (term, question) in terms.iter_mut().zip(self.questions) {
            let tables = if question.minds_subloops(self.order) { tables.unbreakable } else { tables.all };
            *term = tables.times(question.weight(self.order))?;
        }
        Ok((terms, tables.work))
    }

    /// Adds up the terms of a shard.
    pub fn add_up(mut self, shard: Shard, watch: &Watch) -> Result<[Fraction; K]> {
        self.set_up(None, watch)?;
        let (own, mut sums) = ((0..self.terms()).filter(|&index| shard.owns(index)), [Fraction::ZERO; K]);
        watch.stage("terms of the sum", own.clone().count() as u64);
        let this = &self;
        let new_worker = |watch: Watch| move |&index: &usize, _: &mut Vec<usize>| this.term(index, &watch);
        let _ = pool::run(own, usize::MAX, watch, new_worker, |(terms, work)| {
            for (sum, term) in sums.iter_mut().zip(terms) {
                *sum = sum.plus(term)?;
            }
            watch.advance(1);
            watch.spend(work).map(Continue)
        })?;
        Ok(sums)
    }
}
