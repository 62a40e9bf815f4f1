//! Completes a plain Latin square on two cores: the solver on one, and on the other a tabu search
//! and the guided search. In a long run, a second tabu search shares the solver's core.
//!
//! They run in rounds whose length is counted in work, not time, and meet after each. So the
//! result does not depend on which core is faster.

use super::cdcl::engine::{Engine, Step};
use super::local::belief::Guided;
use super::local::tabu::Tabu;
use super::{Job, Method, Options, Out, Outcome, Sequel, Work};
use crate::certify::{Certifier, Solution};
use crate::encode::Encoding;
use crate::error::{Error, Result};
use crate::problem::Demand::*;
use crate::sat::Backend;
use crate::system::watch::Watch;

/// The solver's conflicts in the first round, which it has to itself: most tables need no more.
const FIRST_ROUND: u64 = 500;
const LONGEST_ROUND: u64 = 4_000;
/// The guided search's work for each conflict. It takes about a quarter as long.
const GUIDED_PER_CONFLICT: u64 = 250;
/// A conflict takes about as long as one step of the tabu search for each this many open cells.
const CELLS_PER_STEP: u64 = 3;
/// The noise of the two tabu searches. Small tables need more of it than large ones.
const NOISE: [f32; 2] = [0.025, 0.04];

pub const METHOD: Method = Method {
    name: "the solver beside local searches",
    handles: &[Commutative, NonzeroAntidiagonal],
    complete: true,
    shards: false,
    with_chosen_solver: false,
    work: Work::Find(find),
};

fn find(job: &Job, out: &mut Out) -> Result<Outcome> {
    if job.task.piece_kind().is_some() || out.wanted() > 1 || out.found() > 0 {
        return Ok(Outcome::HandOver("it finds one completion of a table"));
    }
    let encoding = Encoding::new(job.task, job.layout()?, &job.options.watch)?;
    let mut engine = Engine::new(&encoding, &job.certifier, job.options)?;
    match solve(&mut engine, &job.certifier, job.options)? {
        Some(solution) => Ok(Outcome::enough_or_hand_over(out.offer(solution, Sequel::Last)?.flow())),
        None => Ok(Outcome::Exhausted(Backend::DEFAULT.refutation())),
    }
}

/// A solution; `None` if the solver refutes the CNF.
fn solve(engine: &mut Engine, certifier: &Certifier, options: &Options) -> Result<Option<Solution>> {
    let (layout, watch, seed) = (engine.encoding.layout, &options.watch, options.seed.unwrap_or(0));
    if let Some(step) = turn(engine, FIRST_ROUND, watch)? {
        return Ok(solution_of(step));
    }
    let mut guided = Guided::new(layout, seed);
    let cover = guided.narrowed(watch)?;
    let tabu = |k: usize| cover.as_ref().map(|cover| Tabu::new(cover, NOISE[k], seed ^ (k as u64) << 63));
    let (mut first, mut second) = (tabu(0), tabu(1));
    let (mut conflicts, mut credit) = (FIRST_ROUND, 0);
    loop {
        conflicts = (conflicts * 5 / 4).min(LONGEST_ROUND);
        let steps = conflicts * (layout.cells.len() as u64).div_ceil(CELLS_PER_STEP);
        let shared_steps = if conflicts == LONGEST_ROUND { steps } else { 0 };
        // The guided search saves up for whole dives, which are long on a large table.
        credit += conflicts * GUIDED_PER_CONFLICT;
        let work = if credit >= guided.work_of_a_dive() { std::mem::take(&mut credit) } else { 0 };
        let (step, symbols) = std::thread::scope(|scope| {
            let helper = scope.spawn(|| {
                let walked = first.as_mut().and_then(|tabu| tabu.search(steps + shared_steps, watch));
                walked.or_else(|| guided.search(work, watch))
            });
            let walked = second.as_mut().and_then(|tabu| tabu.search(shared_steps, watch));
            let step = if walked.is_none() { turn(engine, conflicts, watch) } else { Ok(None) };
            (step, walked.or(helper.join().ok().flatten()))
        });
        // A search that the time limit cut short might have won, so the round does not count.
        watch.poll()?;
        if let Some(step) = step? {
            return Ok(solution_of(step));
        }
        if let Some(symbols) = symbols {
            return certifier.demand(layout.fill(&symbols)?).map(Some);
        }
    }
}

/// What the solver finds within some conflicts, if anything.
fn turn(engine: &mut Engine, conflicts: u64, watch: &Watch) -> Result<Option<Step>> {
    engine.limit(conflicts, 0);
    match engine.next(&[]) {
        Err(Error::Undecided(_)) => watch.poll().map(|()| None),
        step => step.map(Some),
    }
}

fn solution_of(step: Step) -> Option<Solution> {
    match step {
        Step::Found(solution, _) => Some(solution),
        Step::Refuted(_) => None,
    }
}
