//! Completes a sparse Latin square by backtracking, guided by belief propagation.
//!
//! Messages between the items and the choices of the exact [`cover`] estimate how likely each choice
//! is, as in Pesant's *From support propagation to belief propagation in constraint programming*
//! (2019). The likeliest is taken first. Unlike there, each item is a constraint of its own, and the
//! search restarts after a few failures.

use super::cover::{self, Cover};
use crate::error::Result;
use crate::method::{INCOMPLETE, Job, Method, Out, Outcome, TOO_FEW, tuning};
use crate::problem::Demand::*;
use crate::system::watch::Watch;

pub const METHOD: Method = Method {
    name: "belief",
    about: "backtracking guided by belief propagation; for a hard completion",
    handles: &[&[Commutative, NonzeroAntidiagonal]],
    suits: cover::suits,
    run,
    ..INCOMPLETE
};

/// Keeps every message a positive, finite number.
const TINY: f32 = 1e-9;

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (layout, watch) = (job.layout()?, &job.options.watch);
    let Some(mut cover) = Cover::narrowed(layout, watch)? else { return Ok(TOO_FEW) };
    out.draw(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        // A small cover is not worth many dives.
        for _ in 0..=(1 + cover.choices.len() / 16).pow(2) {
            if let Some(symbols) = dive(&mut cover, &mut random, watch)? {
                return layout.fill(&symbols).map(Some);
            }
        }
        Ok(None)
    })
}

/// One depth-first search from the root, with a few failures allowed. A solution is the symbol in
/// each open cell.
fn dive(cover: &mut Cover, random: &mut fastrand::Rng, watch: &Watch) -> Result<Option<Vec<u32>>> {
    cover.restore(0);
    let messages = cover.items.iter().map(|item| vec![1.0; item.len()]).collect();
    let mut beliefs = Beliefs { messages, odds: vec![1.0; cover.choices.len()] };
    let (mut decisions, mut failures, mut consistent) = (Vec::new(), 0, true);
    while failures < tuning::BELIEF_FAILURES {
        if !consistent {
            let Some((choice, mark)) = decisions.pop() else { break };
            failures += 1;
            cover.restore(mark);
            consistent = cover.remove(choice) && cover.propagate();
            continue;
        }
        let alive = cover.choices.len() - cover.removed.len();
        watch.spend(
            (cover.choices.len() + 3 * alive * tuning::BELIEF_SWEEPS) as u64 * tuning::WORK_PER_MESSAGE,
        )?;
        (0..tuning::BELIEF_SWEEPS).for_each(|_| beliefs.pass_messages(cover));
        let Some(choice) = beliefs.likeliest(cover, random) else {
            return Ok(Some(cover.symbols(cover.living())));
        };
        decisions.push((choice, cover.removed.len()));
        consistent = cover.take(choice) && cover.propagate();
    }
    Ok(None)
}

struct Beliefs {
    /// For each item: its latest message to each of its choices.
    messages: Vec<Vec<f32>>,
    /// For each choice: the odds that it is taken, the product of its items' messages.
    odds: Vec<f32>,
}

impl Beliefs {
    /// An item tells each choice the inverse of the odds that its other choices have without it.
    fn pass_messages(&mut self, cover: &Cover) {
        for item in (0..cover.items.len()).filter(|&item| cover.left[item] > 1) {
            let choices = cover.items[item].iter().map(|&choice| choice as usize);
            let mut total = 0.0f64;
            for (choice, message) in
                choices.clone().zip(&self.messages[item]).filter(|&(k, _)| cover.alive[k])
            {
                total += f64::from(self.odds[choice] / message);
            }
            for (choice, message) in choices.zip(&mut self.messages[item]).filter(|&(k, _)| cover.alive[k]) {
                let own = self.odds[choice] / *message;
                let fresh = (1.0 / ((total - f64::from(own)) as f32).max(TINY)).max(TINY);
                // Half a step at a time: undamped messages swing, and mislead.
                *message = (fresh * *message).sqrt();
                self.odds[choice] = own * *message;
            }
        }
    }

    /// The undecided choice with the best odds, after a little noise, so that restarts differ.
    fn likeliest(&self, cover: &Cover, random: &mut fastrand::Rng) -> Option<u32> {
        let mut best = (None, -1.0);
        for (k, choice) in cover.choices.iter().enumerate() {
            let has_a_chance = self.odds[k] * (1.0 + tuning::BELIEF_NOISE) > best.1;
            if cover.alive[k] && has_a_chance && cover.left[choice.cell as usize] > 1 {
                let odds = self.odds[k] * (1.0 + tuning::BELIEF_NOISE * random.f32());
                if odds > best.1 {
                    best = (Some(k as u32), odds);
                }
            }
        }
        best.0
    }
}
