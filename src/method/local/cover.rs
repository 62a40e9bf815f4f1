//! The completion of a table as an exact cover.
//!
//! Each *item* (a cell, or a symbol that a line lacks) needs exactly one *choice* (a symbol in a cell).

use crate::encode::Layout;
use crate::error::Result;
use crate::method::tuning;
use crate::system::watch::Watch;

/// A symbol in a cell, and the three items that it covers.
pub struct Choice {
    pub cell: u32,
    pub symbol: u32,
    pub items: [u32; 3],
}

/// An exact cover, in which every item has a choice.
pub struct Cover {
    pub cells: usize,
    pub choices: Vec<Choice>,
    /// For each item: its choices.
    pub items: Vec<Vec<u32>>,
    /// For each choice: how likely it is. Those of each item add up to about 1, by Sinkhorn scaling.
    pub weights: Vec<f32>,
}

impl Cover {
    /// The cover of a layout; `None` if an item has no choice.
    pub fn of(layout: &Layout, watch: &Watch) -> Result<Option<Self>> {
        let candidates = layout.cells.iter().map(|cell| cell.symbols.len() as u64).sum::<u64>();
        watch.spend(10 * candidates * tuning::WORK_PER_CHOICE)?;
        let cells = layout.cells.len();
        let (mut items, mut first_item, mut choices) = (vec![Vec::new(); cells], Vec::new(), Vec::new());
        for line in &layout.lines {
            first_item.push(items.len());
            items.resize(items.len() + line.symbols.len(), Vec::new());
        }
        for (k, (cell, through)) in layout.cells.iter().zip(layout.lines_through()).enumerate() {
            // A cell on a symmetric diagonal has one line, and gets a second item of its own.
            let twin = items.len();
            items.resize(twin + 2 - through.len(), Vec::new());
            for &symbol in &cell.symbols {
                let item = |&line: &usize| {
                    first_item[line] + layout.lines[line].symbols.partition_point(|&v| v < symbol)
                };
                let own = [item(&through[0]), through.get(1).map_or(twin, item), k];
                own.iter().for_each(|&item| items[item].push(choices.len() as u32));
                choices.push(Choice { cell: k as u32, symbol, items: own.map(|item| item as u32) });
            }
        }
        let mut weights = vec![1.0f32; choices.len()];
        for _ in 0..tuning::SINKHORN_ROUNDS {
            watch.spend(candidates * tuning::WORK_PER_CHOICE)?;
            for item in &items {
                let total: f32 = item.iter().map(|&k| weights[k as usize]).sum();
                item.iter().for_each(|&k| weights[k as usize] = (weights[k as usize] / total).max(1e-9));
            }
        }
        Ok(items.iter().all(|item| !item.is_empty()).then_some(Self { cells, choices, items, weights }))
    }
}
