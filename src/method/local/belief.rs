//! Completes a sparse Latin square by backtracking, guided by belief propagation.
//!
//! Completion is an exact cover: each *item* (a cell, or a symbol that a line lacks) needs exactly
//! one *choice* (a symbol in a cell). Passing messages between items and choices estimates how
//! likely each choice is. Taking the likeliest first finds a completion of a hard quasigroup far
//! sooner than clause learning does. The search restarts often, and never proves "none".

use super::tabu::{self, Cover};
use crate::encode::Layout;
use crate::error::Result;
use crate::system::watch::Watch;

/// Keeps every message a positive, finite number.
const TINY: f32 = 1e-9;

/// Rounds of messages before each decision. They start from the last decision's messages.
const SWEEPS: usize = 2;
/// A choice's odds are raised at random by up to this share, so that restarts differ.
const NOISE: f32 = 0.5;
const FAILURES_PER_DIVE: u32 = 30;
/// With more choices than this for each cell, hardly any fails on trial.
const MOST_PROBED: usize = 10;

struct Choice {
    cell: u32,
    symbol: u32,
    /// Its three items, or two on the diagonal of a symmetric table.
    items: Vec<u32>,
}

/// The state of the search.
pub struct Guided {
    cells: usize,
    choices: Vec<Choice>,
    /// For each item: its choices, each with the item's latest message to it.
    items: Vec<Vec<(u32, f32)>>,
    /// For each choice: the odds that it is taken, the product of its items' messages.
    odds: Vec<f32>,
    alive: Vec<bool>,
    /// For each item: how many of its choices are alive.
    left: Vec<u32>,
    removed: Vec<u32>,
    /// Items that are down to one choice, which is yet to be taken.
    forced: Vec<u32>,
    random: fastrand::Rng,
}

impl Guided {
    /// Builds the exact cover of a layout.
    pub fn new(layout: &Layout, seed: u64) -> Self {
        let mut items = vec![Vec::new(); layout.cells.len()];
        let mut first_item = Vec::new();
        for line in &layout.lines {
            first_item.push(items.len());
            items.resize(items.len() + line.symbols.len(), Vec::new());
        }
        let mut choices = Vec::new();
        for (k, (cell, through)) in layout.cells.iter().zip(layout.lines_through()).enumerate() {
            for &symbol in &cell.symbols {
                let item = |&line: &usize| {
                    first_item[line] + layout.lines[line].symbols.partition_point(|&v| v < symbol)
                };
                let own: Vec<_> = through.iter().map(item).chain([k]).map(|item| item as u32).collect();
                own.iter().for_each(|&item| items[item as usize].push((choices.len() as u32, 1.0)));
                choices.push(Choice { cell: k as u32, symbol, items: own });
            }
        }
        Self {
            cells: layout.cells.len(),
            odds: vec![1.0; choices.len()],
            alive: vec![true; choices.len()],
            left: items.iter().map(|item| item.len() as u32).collect(),
            removed: Vec::new(),
            forced: Vec::new(),
            random: fastrand::Rng::with_seed(seed),
            choices,
            items,
        }
    }

    /// The same cover without the choices that lead straight to a dead end. `None` if that leaves
    /// an item with no choice.
    pub fn narrowed(&mut self, watch: &Watch) -> Result<Option<Cover>> {
        let consistent = !self.left.contains(&0) && self.propagate_all() && self.probe(watch)?;
        let (mut choices, mut items) = (Vec::new(), self.items.len());
        // A cell on a symmetric diagonal gets a second item of its own, to make three.
        let mut twins = vec![None; self.cells];
        for (choice, _) in self.choices.iter().zip(&self.alive).filter(|&(_, &alive)| alive) {
            let third = choice.items.get(2).copied().unwrap_or_else(|| {
                *twins[choice.cell as usize].get_or_insert_with(|| {
                    items += 1;
                    items as u32 - 1
                })
            });
            let items = [choice.items[0], choice.items[1], third];
            choices.push(tabu::Choice { cell: choice.cell, symbol: choice.symbol, items });
        }
        self.restore(0);
        if consistent { Cover::new(self.cells, items, choices, watch) } else { Ok(None) }
    }

    /// Takes each choice on trial, and removes those that fail, until none does.
    fn probe(&mut self, watch: &Watch) -> Result<bool> {
        let mut settled = None;
        while settled != Some(self.removed.len()) && self.choices.len() <= MOST_PROBED * self.cells {
            settled = Some(self.removed.len());
            for choice in 0..self.choices.len() as u32 {
                watch.poll()?;
                let mark = self.removed.len();
                let fails = self.alive[choice as usize] && !(self.take(choice) && self.propagate());
                self.restore(mark);
                if fails && !(self.remove(choice) && self.propagate()) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn propagate_all(&mut self) -> bool {
        self.forced = (0..self.items.len() as u32).filter(|&item| self.left[item as usize] == 1).collect();
        self.propagate()
    }

    /// About the work of one search from the root, which [`Self::search`] never cuts short.
    pub fn work_of_a_dive(&self) -> u64 {
        self.choices.len() as u64 * self.cells as u64 / 8
    }

    /// Searches for about this many message updates. A solution is the symbol in each open cell.
    pub fn search(&mut self, mut work: u64, watch: &Watch) -> Option<Vec<u32>> {
        while work > 0 && watch.poll().is_ok() && !self.left.contains(&0) {
            if let Some(symbols) = self.dive(&mut work, watch) {
                return Some(symbols);
            }
            self.restore(0);
        }
        None
    }

    /// One depth-first search from the root, with a few failures allowed.
    fn dive(&mut self, work: &mut u64, watch: &Watch) -> Option<Vec<u32>> {
        self.odds.fill(1.0);
        self.items.iter_mut().flatten().for_each(|(_, message)| *message = 1.0);
        let mut consistent = self.propagate_all();
        let (mut decisions, mut failures) = (Vec::new(), 0);
        while failures < FAILURES_PER_DIVE && watch.poll().is_ok() {
            *work = work.saturating_sub(1 + (self.choices.len() - self.removed.len()) as u64);
            if !consistent {
                let (choice, mark) = decisions.pop()?;
                failures += 1;
                self.restore(mark);
                consistent = self.remove(choice) && self.propagate();
                continue;
            }
            (0..SWEEPS).for_each(|_| self.pass_messages());
            let Some(choice) = self.likeliest() else { return Some(self.symbols()) };
            decisions.push((choice, self.removed.len()));
            consistent = self.take(choice) && self.propagate();
        }
        None
    }

    /// An item tells each choice the inverse of the odds that its other choices have without it.
    fn pass_messages(&mut self) {
        for (item, _) in self.items.iter_mut().zip(&self.left).filter(|&(_, &left)| left > 1) {
            let mut total = 0.0f64;
            for &(choice, message) in item.iter().filter(|(choice, _)| self.alive[*choice as usize]) {
                total += f64::from(self.odds[choice as usize] / message);
            }
            for (choice, message) in item.iter_mut().filter(|(choice, _)| self.alive[*choice as usize]) {
                let own = self.odds[*choice as usize] / *message;
                let fresh = (1.0 / ((total - f64::from(own)) as f32).max(TINY)).max(TINY);
                // Half a step at a time: undamped messages swing, and mislead.
                *message = (fresh * *message).sqrt();
                self.odds[*choice as usize] = own * *message;
            }
        }
    }

    /// The undecided choice with the best odds, after a little noise.
    fn likeliest(&mut self) -> Option<u32> {
        let mut best = (None, -1.0);
        for (k, choice) in self.choices.iter().enumerate() {
            if self.alive[k] && self.odds[k] * (1.0 + NOISE) > best.1 && self.left[choice.cell as usize] > 1 {
                let odds = self.odds[k] * (1.0 + NOISE * self.random.f32());
                if odds > best.1 {
                    best = (Some(k as u32), odds);
                }
            }
        }
        best.0
    }

    fn symbols(&self) -> Vec<u32> {
        let mut symbols = vec![0; self.cells];
        let taken = self.choices.iter().zip(&self.alive).filter(|&(_, &alive)| alive);
        taken.for_each(|(choice, _)| symbols[choice.cell as usize] = choice.symbol);
        symbols
    }

    /// Removes a choice's rivals. Like the next two, it returns `false` on a dead end.
    fn take(&mut self, choice: u32) -> bool {
        for k in 0..self.choices[choice as usize].items.len() {
            let item = self.choices[choice as usize].items[k] as usize;
            for place in 0..self.items[item].len() {
                let (rival, _) = self.items[item][place];
                if rival != choice && self.alive[rival as usize] && !self.remove(rival) {
                    return false;
                }
            }
        }
        true
    }

    fn remove(&mut self, choice: u32) -> bool {
        self.alive[choice as usize] = false;
        self.removed.push(choice);
        let mut consistent = true;
        for &item in &self.choices[choice as usize].items {
            self.left[item as usize] -= 1;
            consistent &= self.left[item as usize] > 0;
            self.forced.extend((self.left[item as usize] == 1).then_some(item));
        }
        consistent
    }

    fn propagate(&mut self) -> bool {
        while let Some(item) = self.forced.pop() {
            let only = self.items[item as usize]
                .iter()
                .map(|&(choice, _)| choice)
                .find(|&choice| self.alive[choice as usize]);
            if !only.is_some_and(|choice| self.take(choice)) {
                return false;
            }
        }
        true
    }

    fn restore(&mut self, mark: usize) {
        self.forced.clear();
        for choice in self.removed.drain(mark..) {
            self.alive[choice as usize] = true;
            self.choices[choice as usize].items.iter().for_each(|&item| self.left[item as usize] += 1);
        }
    }
}
