//! Makes every line of a completed table even, by local search.
//!
//! Solvers complete a table with many holes easily, but not under a parity constraint on each long
//! line. A *switch* swaps two symbols along a closed chain of open cells. It keeps the table Latin
//! and symmetric, and flips the parity of just the lines on the chain. Switches that leave fewer
//! odd lines are preferred. This never proves "none".

use super::cdcl::engine::{Engine, Model, PATIENT_CONFLICTS};
use super::{Job, Method, Options, Out, Outcome, Work};
use crate::certify::{Certifier, GroupReport};
use crate::encode::{Encoding, Layout};
use crate::error::Result;
use crate::permutation::sorts_in_odd_swaps;
use crate::problem::Constraint;
use crate::problem::Demand::*;

/// The chance to accept a switch is this, to the power of the odd lines that it adds.
const TOLERANCE: f64 = 0.04;

/// With no line longer than this, the solver copes with parity.
const SHORT_LINE: usize = 8;
const SWITCHES_PER_CELL: usize = 300;
const SWITCHES_PER_POLL: usize = 256;

pub const METHOD: Method = Method {
    name: "switching",
    handles: &[Commutative, NonzeroAntidiagonal, Even, Unbreakable, Nonassociative, Alternating],
    complete: false,
    shards: false,
    with_chosen_solver: false,
    work: Work::Find(find),
};

/// Completes the table without parity, and then mends that.
fn find(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (rules, layout, watch) = (&job.task.rules, job.layout()?, &job.options.watch);
    if !rules.needs_even() || layout.lines.iter().all(|line| line.cells.len() <= SHORT_LINE) {
        return Ok(Outcome::HandOver("no long line has to be even"));
    }
    let mut relaxed = job.task.clone().without(&[Constraint::Even]);
    relaxed.rules.group = None;
    let (encoding, certifier) =
        (Encoding::new(&relaxed, layout, watch)?, Certifier::new(&relaxed, GroupReport::IfAsked));
    job.or_hand_over(out.draw(job, |seed| {
        let options = Options { seed: Some(seed), ..Options::watched(watch) };
        let mut engine = Engine::new(&encoding, &certifier, &options)?;
        engine.limit(PATIENT_CONFLICTS, 0);
        let Model::Symbols(symbols) = engine.model(&[])? else { return Ok(None) };
        let idempotent = |&e: &usize| {
            layout.cell_at(e, e).map(|cell| symbols[cell] as usize).or(layout.givens.get(e, e)) == Some(e)
        };
        let identity =
            (0..layout.givens.order()).find(idempotent).filter(|_| rules.has(Constraint::Unbreakable));
        let mut switcher = Switcher::new(layout, symbols, identity, seed);
        for _ in 0..(SWITCHES_PER_CELL * layout.cells.len()).div_ceil(SWITCHES_PER_POLL) {
            watch.poll()?;
            if !switcher.has_hope() || switcher.settle(SWITCHES_PER_POLL) {
                break;
            }
        }
        layout.fill(&switcher.symbols).map(Some)
    }))
}

/// A completion, and the parity of each of its lines.
pub struct Switcher<'a> {
    layout: &'a Layout,
    through: Vec<Vec<usize>>,
    /// The symbol in each open cell.
    pub symbols: Vec<u32>,
    odd: Vec<bool>,
    /// The row and column with this number must stay as they are.
    identity: Option<usize>,
    random: fastrand::Rng,
}

impl<'a> Switcher<'a> {
    /// Starts from a completion that is Latin.
    pub fn new(layout: &'a Layout, symbols: Vec<u32>, identity: Option<usize>, seed: u64) -> Self {
        let is_odd = |line: &crate::encode::Line| {
            let rank = |&cell: &u32| line.symbols.partition_point(|&v| v < symbols[cell as usize]);
            line.odd == Some(!sorts_in_odd_swaps(line.cells.iter().map(rank).collect()))
        };
        let odd = layout.lines.iter().map(is_odd).collect();
        Self {
            layout,
            through: layout.lines_through(),
            symbols,
            odd,
            identity,
            random: fastrand::Rng::with_seed(seed),
        }
    }

    /// Whether the odd lines are even in number. A closed chain has an even number of lines, so
    /// otherwise only a fresh start helps.
    pub fn has_hope(&self) -> bool {
        self.odd.iter().filter(|&&odd| odd).count().is_multiple_of(2)
    }

    /// Tries up to this many switches, and says whether every line is even.
    pub fn settle(&mut self, tries: usize) -> bool {
        let mut odd: Vec<_> = (0..self.odd.len()).filter(|&line| self.odd[line]).collect();
        for _ in 0..tries {
            let Some(&line) = self.random.choice(&odd) else { return true };
            let line = &self.layout.lines[line];
            let cell = line.cells[self.random.usize(..line.cells.len())] as usize;
            let pair = [self.symbols[cell], line.symbols[self.random.usize(..line.symbols.len())]];
            let Some((cells, lines)) = self.chain(cell, pair) else { continue };
            let added: i32 = lines.iter().map(|&line| if self.odd[line] { -1 } else { 1 }).sum();
            if self.random.f64() < TOLERANCE.powi(added) {
                cells.iter().for_each(|&cell| self.symbols[cell] ^= pair[0] ^ pair[1]);
                lines.iter().for_each(|&line| self.odd[line] ^= true);
                odd = (0..self.odd.len()).filter(|&line| self.odd[line]).collect();
            }
        }
        odd.is_empty()
    }

    /// The cells and lines of the chain through a cell; `None` if it meets one that cannot change.
    fn chain(&self, start: usize, [a, b]: [u32; 2]) -> Option<(Vec<usize>, Vec<usize>)> {
        let (mut cells, mut lines, mut next) = (vec![start], Vec::new(), 0);
        while let Some(&k) = cells.get(next) {
            next += 1;
            let (cell, other) = (&self.layout.cells[k], self.symbols[k] ^ a ^ b);
            let is_pinned = [cell.row, cell.column].iter().any(|&x| Some(x as usize) == self.identity);
            cell.symbols.binary_search(&other).ok().filter(|_| a != b && !is_pinned)?;
            for &line in &self.through[k] {
                if !lines.contains(&line) {
                    lines.push(line);
                    let mut own = self.layout.lines[line].cells.iter().map(|&cell| cell as usize);
                    let partner = own.find(|&cell| self.symbols[cell] == other)?;
                    cells.extend((!cells.contains(&partner)).then_some(partner));
                }
            }
        }
        Some((cells, lines))
    }
}
