//! The completion of a table as an exact cover, narrowed by failed-literal probing.
//!
//! Each *item* (a cell, or a symbol that a line lacks) needs exactly one *choice* (a symbol in a cell).

use crate::encode::Layout;
use crate::error::Result;
use crate::method::tuning;
use crate::system::watch::Watch;

/// A symbol in a cell, and the three items that it covers.
#[derive(Clone, Copy)]
pub struct Choice {
    pub cell: u32,
    pub symbol: u32,
    pub items: [u32; 3],
}

/// An exact cover, some of whose choices are ruled out.
pub struct Cover {
    cells: usize,
    pub choices: Vec<Choice>,
    /// For each item: its choices.
    pub items: Vec<Vec<u32>>,
    alive: Vec<bool>,
    /// For each item: how many of its choices are alive.
    left: Vec<u32>,
    /// The choices that are not alive, oldest first.
    removed: Vec<u32>,
    /// Items that are down to one choice, which is yet to be taken.
    forced: Vec<u32>,
}

impl Cover {
    /// The cover of a layout, without the choices that lead straight to a dead end. `None` if that
    /// leaves an item with no choice.
    pub fn narrowed(layout: &Layout, watch: &Watch) -> Result<Option<Self>> {
        let candidates: usize = layout.cells.iter().map(|cell| cell.symbols.len()).sum();
        watch.spend(20 * candidates as u64 * tuning::WORK_PER_CHOICE)?;
        let (mut items, mut first_item, mut choices) = (layout.cells.len(), Vec::new(), Vec::new());
        for line in &layout.lines {
            first_item.push(items);
            items += line.symbols.len();
        }
        for (k, (cell, through)) in layout.cells.iter().zip(layout.lines_through()).enumerate() {
            // A cell on a symmetric diagonal has one line, and gets a second item of its own.
            let twin = items;
            items += usize::from(through.len() == 1);
            for &symbol in &cell.symbols {
                let item = |&line: &usize| {
                    first_item[line] + layout.lines[line].symbols.partition_point(|&v| v < symbol)
                };
                let items = [item(&through[0]), through.get(1).map_or(twin, item), k].map(|item| item as u32);
                choices.push(Choice { cell: k as u32, symbol, items });
            }
        }
        let mut cover = Self::new(layout.cells.len(), items, choices);
        if cover.left.contains(&0) || !cover.propagate_all() || !cover.probe(watch)? {
            return Ok(None);
        }
        let living = cover.choices.iter().zip(&cover.alive).filter(|&(_, &alive)| alive);
        Ok(Some(Self::new(cover.cells, items, living.map(|(&choice, _)| choice).collect())))
    }

    fn new(cells: usize, items: usize, choices: Vec<Choice>) -> Self {
        let mut items = vec![Vec::new(); items];
        for (k, choice) in (0..).zip(&choices) {
            choice.items.iter().for_each(|&item| items[item as usize].push(k));
        }
        let (alive, left) = (vec![true; choices.len()], items.iter().map(|item| item.len() as u32).collect());
        Self { cells, choices, items, alive, left, removed: Vec::new(), forced: Vec::new() }
    }

    /// Takes each choice on trial, and removes those that fail, until none does.
    fn probe(&mut self, watch: &Watch) -> Result<bool> {
        let mut settled = None;
        while settled != Some(self.removed.len()) && self.choices.len() <= tuning::MOST_PROBED * self.cells {
            settled = Some(self.removed.len());
            for choice in 0..self.choices.len() as u32 {
                let mark = self.removed.len();
                let fails = self.alive[choice as usize] && !(self.take(choice) && self.propagate());
                watch.spend(4 * (self.removed.len() - mark) as u64 * tuning::WORK_PER_CHOICE)?;
                self.restore(mark);
                if fails && !(self.remove(choice) && self.propagate()) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The symbol in each open cell, under choices that cover them all.
    pub fn symbols(&self, taken: impl Iterator<Item = Choice>) -> Vec<u32> {
        let mut symbols = vec![0; self.cells];
        taken.for_each(|choice| symbols[choice.cell as usize] = choice.symbol);
        symbols
    }

    /// Removes the choices that share an item with this one. Like the next three, it returns `false`
    /// on a dead end.
    fn take(&mut self, choice: u32) -> bool {
        for item in self.choices[choice as usize].items {
            for place in 0..self.items[item as usize].len() {
                let other = self.items[item as usize][place];
                if other != choice && self.alive[other as usize] && !self.remove(other) {
                    return false;
                }
            }
        }
        true
    }

    /// Rules a choice out.
    fn remove(&mut self, choice: u32) -> bool {
        self.alive[choice as usize] = false;
        self.removed.push(choice);
        let mut consistent = true;
        for item in self.choices[choice as usize].items {
            self.left[item as usize] -= 1;
            consistent &= self.left[item as usize] > 0;
            if self.left[item as usize] == 1 {
                self.forced.push(item);
            }
        }
        consistent
    }

    /// Takes each choice that has become the last of an item.
    fn propagate(&mut self) -> bool {
        while let Some(item) = self.forced.pop() {
            let only = self.items[item as usize].iter().copied().find(|&choice| self.alive[choice as usize]);
            if !only.is_some_and(|choice| self.take(choice)) {
                return false;
            }
        }
        true
    }

    fn propagate_all(&mut self) -> bool {
        self.forced = (0..self.items.len() as u32).filter(|&item| self.left[item as usize] == 1).collect();
        self.propagate()
    }

    /// Brings back all choices but the first `mark` that were removed.
    fn restore(&mut self, mark: usize) {
        self.forced.clear();
        for choice in self.removed.drain(mark..) {
            self.alive[choice as usize] = true;
            self.choices[choice as usize].items.iter().for_each(|&item| self.left[item as usize] += 1);
        }
    }
}
