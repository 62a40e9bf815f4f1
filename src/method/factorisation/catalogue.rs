//! The regular subgraphs of K(n,n) of one degree, up to renaming the columns and the symbols.
//!
//! Interchanges lead from any such graph to any other (Ryser, *Combinatorial properties of matrices of
//! zeros and ones*, 1957), so the classes are found by following them from one.
//!
//! A graph is recognised by individualisation and refinement. That gives a tree, whose leaves order
//! the columns, and which renaming carries along. It differs from a canonical form in that the forms
//! at all the leaves of a class are stored. So whichever leaf a graph reaches first will identify it.
//! The colours are hashes. A collision makes a tree larger, and changes no answer.

use std::ops::ControlFlow::{self, Break, Continue};

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, LARGEST_ORDER, Row, Set, members};
use crate::error::Result;
use crate::system::watch::Watch;

/// The rounds of refinement at a node.
const ROUNDS: usize = 2;
/// The price of reaching a leaf, in about nanoseconds.
pub const WORK_PER_LEAF: u64 = 600;

type Colours = [u64; LARGEST_ORDER];

/// A class of graphs.
pub struct Class {
    pub graph: Graph,
    /// Those that keep the columns apart from the symbols.
    pub automorphisms: u64,
}

/// A graph with its columns and symbols in some order.
#[derive(Clone, Copy)]
struct Leaf {
    /// The matrix of the graph in that order.
    form: u128,
    columns: Row,
    symbols: Row,
}

/// An isomorphism from a graph to the one that stands for its class.
pub struct Isomorphism {
    pub class: usize,
    pub columns: Row,
    pub symbols: Row,
}

/// All the classes, in an order that does not depend on the colours.
#[derive(Default)]
pub struct Catalogue {
    pub classes: Vec<Class>,
    /// For each form: its class, and the columns and symbols of that class's graph in its order.
    forms: FxHashMap<u128, (u32, Row, Row)>,
}

impl Catalogue {
    /// Finds the classes of one order and degree.
    pub fn new(order: usize, degree: usize, watch: &Watch) -> Result<Self> {
        let (mut catalogue, mut explored) = (Self::default(), 0);
        catalogue.add(Graph::cyclic(order, degree), watch)?;
        while let Some(class) = catalogue.classes.get(explored) {
            watch.show(("classes of graphs", explored as u64, catalogue.classes.len() as u64));
            for graph in class.graph.interchanges() {
                watch.spend(WORK_PER_LEAF)?;
                if catalogue.find(&graph).is_none() {
                    catalogue.add(graph, watch)?;
                }
            }
            explored += 1;
        }
        Ok(catalogue)
    }

    fn add(&mut self, graph: Graph, watch: &Watch) -> Result<()> {
        let mut leaves = Vec::new();
        let _ = walk(&graph, &mut |leaf| {
            leaves.push(leaf);
            Continue(())
        });
        let class = self.classes.len() as u32;
        self.forms.extend(leaves.iter().map(|leaf| (leaf.form, (class, leaf.columns, leaf.symbols))));
        // The orders of the columns that give one form are one orbit of the automorphisms. Those that
        // move no column permute symbols with the same neighbours.
        let alike = leaves.iter().filter(|leaf| leaf.form == leaves[0].form);
        let orbit: FxHashSet<Row> = alike.map(|leaf| leaf.columns).collect();
        let columns = graph.columns();
        let twins_so_far =
            |symbol: usize| columns[..=symbol].iter().filter(|&&set| set == columns[symbol]).count();
        let automorphisms = orbit.len() * (0..graph.order).map(twins_so_far).product::<usize>();
        self.classes.push(Class { graph, automorphisms: automorphisms as u64 });
        watch.spend(leaves.len() as u64 * WORK_PER_LEAF)
    }

    /// The class of a graph, if it is in the catalogue.
    pub fn find(&self, graph: &Graph) -> Option<Isomorphism> {
        let leaf = walk(graph, &mut Break).break_value()?;
        let &(class, columns, symbols) = self.forms.get(&leaf.form)?;
        let mapping = |from: Row, to: Row| {
            let mut images = Row::default();
            (0..graph.order).for_each(|place| images[usize::from(from[place])] = to[place]);
            images
        };
        let (columns, symbols) = (mapping(leaf.columns, columns), mapping(leaf.symbols, symbols));
        Some(Isomorphism { class: class as usize, columns, symbols })
    }
}

fn mix(colour: u64) -> u64 {
    (colour ^ colour >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Visits the leaves of a graph's tree. A vertex starts with the sizes of its overlaps with the others.
fn walk(graph: &Graph, visit: &mut impl FnMut(Leaf) -> ControlFlow<Leaf>) -> ControlFlow<Leaf> {
    let overlaps = |sets: &[Set; LARGEST_ORDER]| {
        sets.map(|own| mix(sets.iter().map(|other| 1 << (4 * (own & other).count_ones())).sum()))
    };
    let columns = graph.columns();
    descend(graph, &columns, overlaps(&graph.symbols), overlaps(&columns), visit)
}

fn descend(
    graph: &Graph,
    columns: &[Set; LARGEST_ORDER],
    mut of_columns: Colours,
    mut of_symbols: Colours,
    visit: &mut impl FnMut(Leaf) -> ControlFlow<Leaf>,
) -> ControlFlow<Leaf> {
    let n = graph.order;
    let refine = |own: &mut Colours, neighbours: &[Set; LARGEST_ORDER], other: &Colours| {
        for (colour, &set) in own[..n].iter_mut().zip(neighbours) {
            *colour = mix(members(set).fold(mix(*colour), |sum, k| sum.wrapping_add(other[k])));
        }
    };
    for _ in 0..ROUNDS {
        refine(&mut of_symbols, columns, &of_columns);
        refine(&mut of_columns, &graph.symbols, &of_symbols);
    }
    let (mut places, mut taken, mut shared): (Row, Set, Set) = Default::default();
    for (place, own) in places[..n].iter_mut().zip(of_columns) {
        *place = of_columns[..n].iter().filter(|&&other| other < own).count() as u8;
        shared |= taken & 1 << *place;
        taken |= 1 << *place;
    }
    let Some(tie) = members(shared).next() else { return visit(leaf(graph, &places)) };
    for column in (0..n).filter(|&column| usize::from(places[column]) == tie) {
        let mut singled_out = of_columns;
        singled_out[column] = !singled_out[column];
        descend(graph, columns, singled_out, of_symbols, visit)?;
    }
    Continue(())
}

/// Puts the columns in their places, and sorts the symbols by their neighbours.
fn leaf(graph: &Graph, places: &Row) -> Leaf {
    let mut leaf = Leaf { form: 0, columns: Row::default(), symbols: Row::default() };
    let mut keys: [u16; LARGEST_ORDER] = std::array::from_fn(|symbol| symbol as u16);
    for (column, &place) in places[..graph.order].iter().enumerate() {
        leaf.columns[usize::from(place)] = column as u8;
        members(graph.symbols[column]).for_each(|symbol| keys[symbol] |= 16 << place);
    }
    keys[..graph.order].sort_unstable();
    for (symbol, key) in leaf.symbols.iter_mut().zip(keys) {
        *symbol = (key % 16) as u8;
        leaf.form = leaf.form << LARGEST_ORDER | u128::from(key / 16);
    }
    leaf
}
