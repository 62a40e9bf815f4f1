//! Every threshold of the methods, each with the measurement behind it.

use super::Job;
use crate::certify::Solution;
use crate::check::GroupKind;
use crate::problem::Task;

const MILLISECOND: u64 = 1_000_000;

// The schedule.

pub const FIRST_TURN: u64 = MILLISECOND;
pub const HEAD_START: u64 = 20 * MILLISECOND;
pub const LONGEST_TURN: u64 = 20 * MILLISECOND;
pub const SHARE: u64 = 2;
pub const ORDERLY_SHARE: u64 = 4;
pub const PRODUCT_SHARE: u64 = 1;
pub const OUTPACED: u64 = 16;
pub const LONG_LISTING: u64 = 1000;
pub const PATIENCE: u64 = 20_000 * MILLISECOND;
pub const MOST_MISSES: u64 = 40;

// Orderly generation.

pub const UNIT_QUOTA: u64 = 300_000;
pub const BACKLOG: usize = 256;
pub const CLASSES_FIRST: u64 = 100 * MILLISECOND;
pub const MOST_ATOMS: usize = 20;
pub const MOST_LEMMAS: usize = 4;
pub const MOST_NAMINGS: usize = 4096;
pub const PROBE_CHOICES: u32 = 200;
pub const INVERSE_BONUS: u64 = 3;

// The solver.

pub const MOST_BLOCKED: usize = 64;
pub const MOST_GROUPS: u64 = 8;
pub const FOLD_CONFLICTS: u64 = 30_000;
pub const GUESS_CONFLICTS: u64 = 1_500;
pub const CLAUSES_PER_CONFLICT: u64 = 200;
pub const FEW_CYCLES: usize = 3;
pub const WITNESS_INSTANCES: usize = 8;
pub const SUBLOOP_CONFLICTS: u64 = 50_000;
pub const LARGEST_SUBLOOP_QUERY: usize = 601;

// Local searches.

pub const CLIMB_HOLES_PER_LINE: usize = 8;
pub const CLIMB_STEPS_PER_CELL: usize = 400;
pub const PARITY_ROUNDS: usize = 40;
pub const PARITY_TRIES_PER_CELL: usize = 40;
pub const PARITY_LONGEST_SWITCH: usize = 8;
pub const PARITY_SLACK: usize = 4;
pub const PARITY_TOLERANCE: f64 = 0.005;
pub const SPAN_SHORT_SWITCH: usize = 4;
pub const TABU_NOISE: f32 = 0.03;
pub const TABU_TENURE: u64 = 5;
pub const TABU_LEASH: usize = 8;
pub const TABU_SAMPLE: usize = 128;
pub const SINKHORN_ROUNDS: usize = 30;
pub const MOST_PROBED: usize = 10;
pub const BELIEF_SWEEPS: usize = 2;
pub const BELIEF_NOISE: f32 = 0.5;
pub const BELIEF_FAILURES: u32 = 30;

// Inside a group.

pub const FIRST_NODES: u64 = 4_000;
pub const BLIND_TRIES: usize = 50;
pub const LARGEST_STABILISER: u64 = 500_000;
pub const AUTOMORPHISM_SAMPLE: usize = 200;

// The transfer matrix.

pub const LONGEST_CHECKED: usize = 300;

// Prices.

pub const WORK_PER_LOOK: u64 = 5;
pub const WORK_PER_FILL: u64 = 30;
pub const WORK_PER_EDGE: u64 = 35;
pub const WORK_PER_CLIMB: u64 = 40;
pub const WORK_PER_SWITCH: u64 = 45;
pub const WORK_PER_TABU_STEP: u64 = 100;
pub const WORK_PER_MESSAGE: u64 = 5;
pub const WORK_PER_NODE_AND_POINT: u64 = 9;

fn cells(task: &Task) -> u64 {
    if task.piece_kind().is_some() { task.givens.holes() as u64 } else { (task.givens.order() as u64).pow(2) }
}

/// Laying a task out goes through each candidate of each open cell, and more slowly under laws.
pub fn work_to_lay_out(task: &Task) -> u64 {
    let (holes, n) = (task.givens.holes() as u64, task.givens.order() as u64);
    let per_cell = if task.piece_kind().is_some() { 6 } else { holes / n };
    let per_candidate = if task.rules.is_algebraic() { 150 } else { 15 };
    // What is past the limit is refused at once.
    holes.min(crate::limits::OPEN_CELLS) * 200
        + (holes * per_cell).min(crate::limits::CANDIDATES) * per_candidate
}

/// The checker reads each cell, and evaluates each instance of each law.
pub fn work_to_check(task: &Task) -> u64 {
    let n = task.givens.order() as u64;
    let laws = task.rules.laws.iter().chain(task.rules.sentences.iter().map(|sentence| &sentence.law));
    1000 + 10 * cells(task) + laws.map(|law| n.pow(law.width() as u32) * 20).sum::<u64>()
}

/// A solution has been checked. One that is shown has its group found too, and a class its form.
pub fn work_to_pass_on(job: &Job, solution: &Solution, has_key: bool) -> u64 {
    let group = match solution.report().and_then(|report| report.group()) {
        Some(group) if group.kind() == GroupKind::Other => 700 * cells(job.task).min(1 << 16),
        Some(_) => 5000,
        None => 0,
    };
    let form = if has_key && job.task.up_to_isomorphism { 200 * cells(job.task) } else { 0 };
    work_to_check(job.task) + group + form
}
