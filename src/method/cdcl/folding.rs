//! Ties a long band into a head, a cycle and a tail.
//!
//! Beaudry and Marchand repeat a periodic pattern by hand (Lemma 3.6); here the solver chooses it.
//! In a stretch of rows that look alike, each row of the middle is made to repeat the one a
//! period above it. Lines that then coincide are encoded once, so the CNF no longer grows with the
//! order. The solver still sees every distinct line, so any model fills the whole band. A fold
//! with no model proves nothing.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use super::engine::Engine;
use crate::encode::{Encoding, Layout};
use crate::error::{Error, Result};
use crate::method::{
    ANTIDIAGONAL, INCOMPLETE, INVARIANT, Job, Method, Out, Outcome, Sequel, TOO_FEW, USUAL_PARTS, require,
    tuning,
};
use crate::problem::{Demand, Givens};

pub const METHOD: Method = Method {
    name: "folding",
    about: "a small CNF for a long band, whose middle rows repeat",
    handles: &[INVARIANT, USUAL_PARTS, ANTIDIAGONAL, &[Demand::New]],
    with_chosen_solver: true,
    suits: |job| {
        let givens = &job.task.givens;
        require(
            job.task.piece_kind().is_some() || 2 * givens.holes() < givens.order().pow(2),
            "this is no band",
        )
    },
    run,
    ..INCOMPLETE
};

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (layout, watch) = (job.layout()?, &job.options.watch);
    watch.spend(tuning::work_to_lay_out(job.task))?;
    let (stretches, mut outcome) =
        (Stretches::of(layout), Outcome::Unsuited("too few rows look alike".into()));
    for fold in FOLDS {
        let Some(original) = stretches.tie(fold) else { continue };
        log::debug!("folding the band: {fold:?}");
        let encoding = Encoding::folded(job.task, layout, &original);
        let listed = Engine::new(&encoding, job.certifier, &job.options).and_then(|mut engine| {
            engine.limit(tuning::FOLD_CONFLICTS, tuning::MOST_MISSES);
            engine.list(&mut |solution| out.offer(solution, Sequel::MayRepeat).map(drop))
        });
        match listed {
            Ok(()) | Err(Error::Undecided(_) | Error::Limit(_)) => watch.poll()?,
            Err(error) => return Err(error),
        }
        outcome = TOO_FEW;
    }
    Ok(outcome)
}

/// One way to fold.
#[derive(Clone, Copy, Debug)]
struct Fold {
    /// The rows of the cycle.
    period: usize,
    /// The rows at each end of a stretch that stay free.
    margin: usize,
}

/// The folds to try, cheapest first. Periods 5 and 6 are those of the shortest all-even cycles.
const FOLDS: [Fold; 8] = [
    Fold { period: 6, margin: 5 },
    Fold { period: 5, margin: 6 },
    Fold { period: 6, margin: 9 },
    Fold { period: 4, margin: 9 },
    Fold { period: 10, margin: 12 },
    Fold { period: 12, margin: 16 },
    Fold { period: 14, margin: 16 },
    Fold { period: 30, margin: 20 },
];

/// A layout's rows, grouped into stretches that look alike.
struct Stretches {
    stretches: Vec<Vec<Range<usize>>>,
    cells: usize,
}

impl Stretches {
    /// Finds the stretches of a layout.
    fn of(layout: &Layout) -> Self {
        let through = layout.lines_through();
        let slope = u32::from(!matches!(layout.givens, Givens::Strip(_)));
        // The hash only proposes a stretch; soundness needs equal candidates, which are compared.
        let look = |row: Range<usize>| {
            let mut hasher = rustc_hash::FxHasher::default();
            for k in row.clone() {
                let cell = &layout.cells[k];
                (cell.column + slope * cell.row).hash(&mut hasher);
                through[k].iter().for_each(|&line| layout.lines[line].symbols.hash(&mut hasher));
            }
            (hasher.finish(), row)
        };
        let looks: Vec<_> = layout.rows().into_iter().map(look).collect();
        let candidates = |row: &Range<usize>| layout.cells[row.clone()].iter().map(|cell| &cell.symbols);
        let stretches =
            looks.chunk_by(|(a, above), (b, below)| a == b && candidates(above).eq(candidates(below)));
        let stretches = stretches.map(|stretch| stretch.iter().map(|(_, row)| row.clone()).collect());
        Self { stretches: stretches.collect(), cells: layout.cells.len() }
    }

    /// For each cell, the one that it repeats. `None` unless that saves a third of the cells.
    fn tie(&self, Fold { period, margin }: Fold) -> Option<Vec<u32>> {
        let mut original: Vec<u32> = (0..self.cells as u32).collect();
        let mut saved = 0;
        for rows in &self.stretches {
            for r in margin + period..rows.len().saturating_sub(margin) {
                original.copy_within(rows[r - period].clone(), rows[r].start);
                saved += rows[r].len();
            }
        }
        (3 * saved > self.cells).then_some(original)
    }
}
