//! The subloops that the factorisations of a graph give, for every choice of row 0 and of the corner.
//!
//! The *corner* is the edge (c, s) of row 0 that holds the identity. Any other row has some symbol t
//! in column c, and s in some column d. It makes a subloop of order 2 exactly if row 0 has (d, t). Two
//! rows, with (d, t) and (d′, t′), make one of order 3 exactly if the first has (d′, t′), the second
//! has (d, t), and row 0 has (d′, t) and (d, t′).
//!
//! So all that matters of row 0 is its *pattern*: its edges between the four neighbours of s and the
//! four of c. The factorisations are listed once, and counted by what they ask of the pattern.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::block::{Block, WORK_PER_TEST};
use super::graph::{Graph, LARGEST_ORDER, Row, Set, below, members};
use crate::method::cover::rows::Covers;

/// The most rows in a half.
const DEGREE: usize = 4;
/// The price of one factorisation at one corner, in about nanoseconds.
const WORK_PER_CORNER: u64 = 20;

/// Bit 4i + j is the edge from the ith neighbour of the corner's symbol to the jth of its column.
type Pattern = u16;

/// Entry j counts the factorisations with no subloop of order 2, each with a choice of j subloops of order 3.
pub type Ways = [u64; DEGREE / 2 + 1];

/// This many factorisations count if the pattern has, of these edges, just the wanted ones.
#[derive(Serialize, Deserialize)]
struct Condition {
    edges: Pattern,
    wanted: Pattern,
    count: u32,
}

#[derive(Default, Serialize, Deserialize)]
struct Corner {
    /// The neighbours of its symbol.
    columns: [u8; DEGREE],
    /// For each neighbour of its column, the bit of that in a pattern's first row. Else 0.
    bits: Row,
    /// One list for each entry of [`Ways`].
    conditions: [Vec<Condition>; DEGREE / 2 + 1],
}

/// What the factorisations of one graph come to.
#[derive(Serialize, Deserialize)]
pub struct Corners {
    pub factorisations: u64,
    /// Empty if subloops do not matter.
    corners: Vec<Corner>,
}

impl Corners {
    /// Lists the factorisations of a regular graph, and says how much work that was.
    pub fn new(graph: &Graph, minds_subloops: bool) -> (Self, u64) {
        let (degree, mut all) = (graph.symbols[0].count_ones() as usize, Vec::new());
        let blocks = graph.matchings().into_iter().map(|row| Block::of(row, graph.order));
        let mut search = Covers::new(|cover: &[Block]| {
            all.push(std::array::from_fn(|i| cover.get(i).map_or(Row::default(), |block| block.row)));
        });
        search.cover(&Vec::from_iter(blocks), graph.symbols[0]);
        let (mut work, mut corners) = (search.tests * WORK_PER_TEST, Vec::new());
        if minds_subloops {
            corners.resize_with(LARGEST_ORDER * LARGEST_ORDER, Corner::default);
            for (symbol, columns) in graph.columns().into_iter().enumerate().take(graph.order) {
                all.iter_mut().for_each(|rows| sort_by_column_of(symbol, columns, rows));
                for column in members(below(graph.order) & !columns) {
                    let corner = &mut corners[LARGEST_ORDER * column + symbol];
                    members(columns).enumerate().for_each(|(i, other)| corner.columns[i] = other as u8);
                    members(graph.symbols[column])
                        .enumerate()
                        .for_each(|(j, other)| corner.bits[other] = 1 << j);
                    corner.count(column, &all, degree);
                    work += all.len() as u64 * WORK_PER_CORNER;
                }
            }
        }
        (Self { factorisations: all.len() as u64, corners }, work)
    }

    /// The ways under a row 0 that avoids the graph, with the corner in this column.
    pub fn ways(&self, row: &Row, column: usize) -> Ways {
        let corner = &self.corners[LARGEST_ORDER * column + usize::from(row[column])];
        // With a smaller degree the last bits are arbitrary, and no condition looks at them.
        let edge = |i: usize| corner.edge(i, row[usize::from(corner.columns[i])]);
        let pattern: Pattern = (0..DEGREE).map(edge).sum();
        let met = |c: &Condition| c.count * u32::from(pattern & c.edges == c.wanted);
        corner.conditions.each_ref().map(|list| list.iter().map(met).sum::<u32>().into())
    }
}

/// Sorts rows by the place where they have a symbol, which they have in just these columns.
fn sort_by_column_of(symbol: usize, columns: Set, rows: &mut [Row; DEGREE]) {
    let (unsorted, degree) = (*rows, columns.count_ones() as usize);
    for (row, column) in rows.iter_mut().zip(members(columns)) {
        // A sum, since a search would be a branch that cannot be predicted.
        let holder: usize =
            (1..degree).map(|i| i * usize::from(usize::from(unsorted[i][column]) == symbol)).sum();
        *row = unsorted[holder];
    }
}

impl Corner {
    fn edge(&self, i: usize, symbol: u8) -> Pattern {
        Pattern::from(self.bits[usize::from(symbol)]) << (DEGREE * i)
    }

    /// Sorts the factorisations into conditions. Row i of each has the corner's symbol in its ith neighbour.
    fn count(&mut self, column: usize, factorisations: &[[Row; DEGREE]], degree: usize) {
        let (mut counts, mut triples) = (FxHashMap::<(Pattern, Pattern), u32>::default(), Vec::new());
        for rows in factorisations {
            let own = rows.each_ref().map(|row| row[column]);
            let forbidden: Pattern = (0..degree).map(|i| self.edge(i, own[i])).sum();
            let mut note = |wanted| *counts.entry((forbidden, wanted)).or_default() += 1;
            note(0);
            let crosses = |a: usize, b: usize| rows[a][usize::from(self.columns[b])] == own[b];
            triples.clear();
            for (a, b) in [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)] {
                if (b < degree) & crosses(a, b) & crosses(b, a) {
                    // Two that share a row want two edges at one vertex, and so never count.
                    let wanted = self.edge(a, own[b]) | self.edge(b, own[a]);
                    note(wanted);
                    triples.iter().for_each(|other| note(wanted | other));
                    triples.push(wanted);
                }
            }
        }
        for ((forbidden, wanted), count) in counts {
            let condition = Condition { edges: forbidden | wanted, wanted, count };
            self.conditions[wanted.count_ones() as usize / 2].push(condition);
        }
    }
}
