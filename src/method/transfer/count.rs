//! Exact counts: the number of walks through the graph of states, one row at a time.

use num_bigint::BigUint;

use super::Graph;
use crate::error::Result;
use crate::system::watch::Watch;

impl Graph<'_> {
    /// The number of completions that start with one of the prefixes, which have one length.
    /// `None` if the graph grows too large for a band.
    pub fn count(&mut self, prefixes: &[Vec<u32>], watch: &Watch) -> Result<Option<BigUint>> {
        let ends = self.sweep(prefixes, BigUint::from(1u8), |sum, ways| *sum += ways, watch)?;
        Ok(ends.map(|ends| ends.into_iter().sum()))
    }

    /// Whether the whole graph is small enough to walk.
    pub fn fits(&mut self, watch: &Watch) -> Result<bool> {
        Ok(self.sweep(&[Vec::new()], (), |(), ()| (), watch)?.is_some())
    }

    /// Carries a weight along every walk, and returns the weights at the accepted ends.
    fn sweep<W: Clone>(
        &mut self,
        prefixes: &[Vec<u32>],
        one: W,
        add: impl Fn(&mut W, &W),
        watch: &Watch,
    ) -> Result<Option<Vec<W>>> {
        let Some(starts) = prefixes.iter().map(|prefix| self.follow(prefix)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let first = starts.first().map_or(self.steps(), |&(step, _)| step);
        let mut layer: Vec<(u32, W)> = starts.into_iter().map(|(_, state)| (state, one.clone())).collect();
        let (mut edges, mut place) = (Vec::new(), Vec::new());
        watch.stage("rows of the band", (self.steps() - first) as u64);
        for step in first..self.steps() {
            let mut next: Vec<(u32, W)> = Vec::new();
            for (k, (state, weight)) in layer.iter().enumerate() {
                if k % 64 == 0 {
                    self.report(watch)?;
                }
                if self.edges(step, *state, &mut edges).is_none() {
                    return Ok(None);
                }
                place.resize(self.states(), None);
                for edge in &edges {
                    match &mut place[edge.state as usize] {
                        Some(at) => add(&mut next[*at as usize].1, weight),
                        empty => {
                            *empty = Some(next.len() as u32);
                            next.push((edge.state, weight.clone()));
                        }
                    }
                }
            }
            next.iter().for_each(|&(state, _)| place[state as usize] = None::<u32>);
            layer = next;
            watch.advance(1);
        }
        log::debug!("swept {} rows over {} states", self.steps() - first, self.states());
        Ok(Some(
            layer.into_iter().filter(|&(state, _)| self.accepts(state)).map(|(_, weight)| weight).collect(),
        ))
    }
}
