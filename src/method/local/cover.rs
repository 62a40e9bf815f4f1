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
    /// For each choice: how likely it is.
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
        if items.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let weights = beliefs(&choices, &items, watch)?;
        Ok(Some(Self { cells, choices, items, weights }))
    }
}

/// How likely each choice is, by belief propagation. Each item tells each of its choices how little
/// the others want it. Some doubt is added to that, or the beliefs would all run to 0 or 1.
fn beliefs(choices: &[Choice], items: &[Vec<u32>], watch: &Watch) -> Result<Vec<f32>> {
    let mut told = vec![[1.0f32; 3]; choices.len()];
    for _ in 0..tuning::BELIEF_ROUNDS {
        watch.spend(3 * choices.len() as u64 * tuning::WORK_PER_CHOICE)?;
        for (item, own) in (0..).zip(items) {
            let place =
                |k: u32| choices[k as usize].items.iter().position(|&x| x == item).expect("it is there");
            let want = |told: &[f32; 3], place: usize| told[(place + 1) % 3] * told[(place + 2) % 3];
            let total: f32 = own.iter().map(|&k| want(&told[k as usize], place(k))).sum();
            for &k in own {
                let (told, place) = (&mut told[k as usize], place(k));
                let others = total - want(told, place) + tuning::BELIEF_DOUBT * total;
                // The mean with the old message damps it.
                told[place] = (told[place] / others).sqrt().clamp(1e-9, 1e9);
            }
        }
    }
    Ok(told.iter().map(|told| told.iter().product::<f32>()).map(|odds| odds / (1.0 + odds)).collect())
}
