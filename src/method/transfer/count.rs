//! Exact counts: the number of walks through the graph of states, one row at a time.
//!
//! Where a band wraps round, the lines through its corner stay unfinished from the first rows to the
//! last, and multiply the states. The rows between never read them. So the walks are counted for one
//! content of those lines at a time, over states that leave them out.

use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, MOST_STATES};
use super::subloops::{Sets, Subloops};
use crate::error::Result;
use crate::system::watch::Watch;

/// A state, and the sets that no cell so far leads out of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Point {
    state: u32,
    closed: Sets,
}

/// Where the walks are between two rows, and how many at each point.
type Layer<W> = Vec<(Point, W)>;

impl Graph<'_> {
    /// The number of completions that start with one of the prefixes, which have one length, and in
    /// which none of the sets is closed. `None` if the graph grows too large for a band.
    ///
    /// `tally` hears of each part of the sum. The states may get new numbers.
    pub fn count(
        &mut self,
        prefixes: &[Vec<u32>],
        subloops: &Subloops,
        tally: &mut dyn FnMut(&BigUint),
        watch: &Watch,
    ) -> Result<Option<BigUint>> {
        let mut sweep = Sweep { graph: self, subloops, watch, place: Vec::new() };
        sweep.count(prefixes, tally)
    }

    /// Whether the whole graph is small enough to walk.
    pub fn fits(&mut self, watch: &Watch) -> Result<bool> {
        let steps = self.steps();
        self.show_rows(steps, watch);
        let mut sweep = Sweep { graph: self, subloops: &Subloops::default(), watch, place: Vec::new() };
        Ok(sweep.advance(vec![(Point { state: 0, closed: 0 }, ())], 0..steps, |(), ()| ())?.is_some())
    }
}

struct Sweep<'s, 'a> {
    graph: &'s mut Graph<'a>,
    subloops: &'s Subloops,
    watch: &'s Watch,
    /// Each state's place in the layer that is being built, where no set is closed. Else all `None`.
    place: Vec<Option<u32>>,
}

fn add(sum: &mut BigUint, ways: &BigUint) {
    *sum += ways;
}

impl Sweep<'_, '_> {
    fn count(&mut self, prefixes: &[Vec<u32>], tally: &mut dyn FnMut(&BigUint)) -> Result<Option<BigUint>> {
        let Some((first, layer)) = self.starts(prefixes)? else { return Ok(None) };
        let steps = self.graph.steps();
        self.graph.show_rows(steps - first, self.watch);
        let Some((lines, idle)) = self.graph.idle_lines(first) else { return self.finish(layer, first) };
        let Some(layer) = self.advance(layer, first..idle.start, add)? else { return Ok(None) };

        let cut = |(point, ways): (Point, _)| (self.graph.cut(point.state, lines), point.closed, ways);
        let mut entries: Vec<_> = layer.into_iter().map(cut).collect();
        entries.sort_unstable_by_key(|&(cut, closed, _)| (cut, closed));
        let parts = entries.chunk_by(|(a, ..), (b, ..)| (a.sector, a.idle) == (b.sector, b.idle));
        self.graph.show_rows(parts.clone().count() * (steps - idle.start), self.watch);
        let (mut sum, mut sector) = (BigUint::ZERO, None);
        for part in parts {
            let (shared, ..) = part[0];
            if sector.replace(shared.sector) != Some(shared.sector) || self.graph.is_crowded() {
                self.graph.start_afresh();
            }
            let mut point = |bits, closed| Point { state: self.graph.number(bits), closed };
            let layer = part.iter().map(|(cut, closed, ways)| (point(cut.rest, *closed), ways.clone()));
            let layer = layer.collect();
            let Some(mut layer) = self.advance(layer, idle.clone(), add)? else { return Ok(None) };
            layer.iter_mut().for_each(|(point, _)| point.state = self.graph.join(point.state, shared.idle));
            let Some(ways) = self.finish(layer, idle.end)? else { return Ok(None) };
            tally(&ways);
            sum += ways;
        }
        Ok(Some(sum))
    }

    /// The step after the prefixes, and the points that they lead to. A prefix may end within a row.
    fn starts(&mut self, prefixes: &[Vec<u32>]) -> Result<Option<(usize, Layer<BigUint>)>> {
        let first = self.graph.steps_through(prefixes.first().map_or(0, Vec::len));
        let (mut layer, mut edges) = (Vec::new(), Vec::new());
        for prefix in prefixes {
            self.graph.report(self.watch)?;
            let mut points = vec![Point { state: 0, closed: self.subloops.all }];
            for step in 0..first {
                for point in std::mem::take(&mut points) {
                    if self.graph.edges(step, point.state, &mut edges).is_none() {
                        return Ok(None);
                    }
                    let agreeing = edges.iter().filter(|edge| self.graph.agrees(step, edge.choice, prefix));
                    points.extend(agreeing.map(|&edge| self.after(point, step, edge)));
                }
            }
            layer.extend(points.into_iter().map(|point| (point, BigUint::from(1u8))));
        }
        Ok(Some((first, layer)))
    }

    fn after(&self, point: Point, step: usize, edge: Edge) -> Point {
        let closed = self.subloops.still_closed(point.closed, self.graph.picks(step, edge.choice));
        Point { state: edge.state, closed }
    }

    /// The number of walks from a layer to an accepted end.
    fn finish(&mut self, layer: Layer<BigUint>, step: usize) -> Result<Option<BigUint>> {
        let ends = self.advance(layer, step..self.graph.steps(), add)?;
        let is_accepted = |(point, _): &(Point, _)| point.closed == 0 && self.graph.accepts(point.state);
        Ok(ends.map(|ends| ends.into_iter().filter(is_accepted).map(|(_, ways)| ways).sum()))
    }

    /// Carries the weights along every edge of some steps. `None` if the graph grows too large.
    fn advance<W: Clone>(
        &mut self,
        mut layer: Layer<W>,
        steps: Range<usize>,
        add: impl Fn(&mut W, &W),
    ) -> Result<Option<Layer<W>>> {
        let mut edges = Vec::new();
        for step in steps {
            let (mut next, mut other_places) = (Layer::<W>::new(), FxHashMap::default());
            for (k, (point, weight)) in layer.iter().enumerate() {
                if k % 64 == 0 {
                    self.graph.report(self.watch)?;
                }
                if self.graph.edges(step, point.state, &mut edges).is_none() || next.len() > MOST_STATES {
                    return Ok(None);
                }
                self.place.resize(self.graph.states().max(self.place.len()), None);
                for &edge in &edges {
                    let to = self.after(*point, step, edge);
                    let place = match to.closed {
                        0 => &mut self.place[to.state as usize],
                        _ => other_places.entry(to).or_default(),
                    };
                    match place {
                        Some(at) => add(&mut next[*at as usize].1, weight),
                        None => {
                            *place = Some(next.len() as u32);
                            next.push((to, weight.clone()));
                        }
                    }
                }
            }
            next.iter().for_each(|(point, _)| self.place[point.state as usize] = None);
            layer = next;
            self.watch.advance(1);
        }
        Ok(Some(layer))
    }
}
