//! Completions with no law, symmetries and orthogonal mates, all by exact cover.
//!
//! | File | Job |
//! |---|---|
//! | [`problem`], [`search`], [`progress`] | Any exact cover, the search for its solutions, and how far that has got |
//! | [`items`] | The problem for one task |
//! | [`unused`] | The lines that are interchangeable |
//! | [`rows`] | The fixed order in which the census and `squares` pick whole rows, on which their checkpoints rest |

mod items;
mod problem;
mod progress;
pub mod rows;
mod search;
mod unused;

use itertools::Itertools;
use num_bigint::BigUint;

use super::propagate::query::LARGEST_ORDER;
use super::{
    ANTIDIAGONAL, Goal, INCOMPLETE, INVARIANT, Job, Method, Out, Outcome, SYMMETRIES_AND_MATES, USUAL_PARTS,
    labels, require, tuning,
};
use crate::encode::{Layout, triples};
use crate::error::Result;
use crate::limits;
use crate::problem::{Constraint, Demand, Givens, Task};
use crate::system::watch::Watch;
use crate::table::{Object, Table};
use items::Completions;
use problem::{Cover, MOST_ITEMS};
use progress::Progress;

/// The demands that each cover meets. The others are left to the checker, so a count has to list the covers.
const EXPRESSED: &[&[Demand]] =
    &[SYMMETRIES_AND_MATES, ANTIDIAGONAL, &[Demand::Holds(Constraint::Commutative), Demand::Law]];

pub const METHOD: Method = Method {
    name: "cover",
    about: "exact cover, for a table with holes, a symmetry or a mate; it counts without listing",
    handles: &[
        SYMMETRIES_AND_MATES,
        ANTIDIAGONAL,
        INVARIANT,
        USUAL_PARTS,
        &[Demand::Law, Demand::Violation, Demand::Cosets],
    ],
    takes_template: true,
    complete: true,
    shards: true,
    suits: |job| {
        let (task, rules) = (job.task, &job.task.rules);
        require(task.piece_kind().is_none(), "it takes only whole tables")?;
        require(task.givens.order() <= LARGEST_ORDER, "the order is above 64")?;
        let has_mate = rules.has_symmetry_or_mate()
            || rules.laws.iter().any(|law| items::is_self_orthogonality(&law.formula));
        require(has_mate || labels::ignores_labels(task).is_err(), "no cell is given")?;
        let has_orbits = || !triples::maps(task, &task.givens).is_empty();
        require(task.givens.holes() < MOST_ITEMS || has_orbits(), "there are too many holes")?;
        require(
            !task.up_to_isomorphism || rules.laws.is_empty() || rules.has_symmetry_or_mate(),
            "the generator lists the classes of a law",
        )?;
        require(items::expresses_laws(task), "a law ties more than two cells together")
    },
    run,
    ..INCOMPLETE
};

fn run(job: &Job, out: &mut Out) -> Result<Outcome> {
    let (task, rules) = (job.task, &job.task.rules);
    job.layout()?;
    let is_exact = rules.demands().iter().all(|demand| demand.is_among(EXPRESSED));
    let counts = is_exact && job.goal == Goal::Count && !task.up_to_isomorphism;
    let is_bound =
        |demand: &Demand| demand.is_among(EXPRESSED) && ![Demand::Orthogonal, Demand::Law].contains(demand);
    let is_plain = !rules.demands().iter().any(is_bound)
        && rules.laws.iter().all(|law| items::is_self_orthogonality(&law.formula));
    // A mate tells the rows and columns apart. A list has to undo each swap, which is simple for one kind of line.
    let places: &[usize] = match is_plain {
        true if counts && !rules.is_algebraic() => &[2, 1, 0],
        true => &[2],
        false => &[],
    };
    let (progress, parts) = (Progress::new(&job.options.watch), job.parts()?);
    let mut search = Search {
        job,
        out,
        progress,
        places,
        counts,
        last_follows: is_plain && rules.laws.is_empty(),
        swapped: Vec::new(),
        total: BigUint::ZERO,
    };
    for part in &parts {
        let Object::Table(table) = part.givens.object()? else { unreachable!("it takes only tables") };
        // The swaps give isotopic tables, and if the checker turns none down, one of those will do.
        let swaps = is_plain && !(is_exact && task.classes() == Some(Demand::Isotopy));
        search.swapped = if swaps { unused::lines(&table, 2) } else { Vec::new() };
        search.complete(table, 1u8.into(), 1.0 / parts.len() as f64)?;
    }
    Ok(if counts {
        Outcome::Counted(search.total)
    } else {
        Outcome::Exhausted("no other exact cover exists".into())
    })
}

struct Search<'a, 'b> {
    job: &'a Job<'a>,
    out: &'a mut Out<'b>,
    progress: Progress<'a>,
    /// Where unused lines are interchangeable.
    places: &'a [usize],
    counts: bool,
    /// Whether a cover asks nothing but the Latin property and orthogonality to given tables.
    last_follows: bool,
    /// The symbols that a list permutes in each table.
    swapped: Vec<usize>,
    total: BigUint,
}

impl Search<'_, '_> {
    /// Counts or lists the completions of a table, each of which stands for `weight` of them.
    fn complete(&mut self, table: Table, weight: BigUint, share: f64) -> Result<()> {
        let (job, n) = (self.job, table.order());
        self.progress.advance(20 * (n * n) as u64, 0.0)?;
        if let Some(cases) = unused::cases(&table, self.places) {
            let share = share / cases.len() as f64;
            return cases
                .into_iter()
                .try_for_each(|(table, ways)| self.complete(table, &weight * ways, share));
        }
        let task = Task { givens: Givens::Dense(table), ..job.task.clone() };
        self.progress.advance(tuning::work_to_lay_out(&task), 0.0)?;
        let Ok(layout) = Layout::lay(&task)? else { return self.progress.advance(0, share) };
        let Some(by_cells) = Completions::of(&task, &layout, &mut self.progress)? else {
            return self.progress.advance(0, share);
        };
        let Completions { cover, fills } =
            by_cells.by_lines(&layout, &mut self.progress)?.unwrap_or(by_cells);
        let mut symbols = vec![0; layout.cells.len()];
        let mut filled = |chosen: &[u32]| {
            chosen
                .iter()
                .flat_map(|&k| &fills[k as usize])
                .for_each(|&[cell, symbol]| symbols[cell as usize] = symbol);
            layout.fill(&symbols)
        };
        if !self.counts {
            let (out, swapped) = (&mut *self.out, &self.swapped);
            let mut offer = |chosen: &[u32], _| offer_copies(&filled(chosen)?, swapped, out).map(|()| true);
            return cover.search(false, &mut self.progress, share, &mut offer).map(drop);
        }
        // What all lines but one leave over is always a line, unless some further demand rules it out.
        let (mut count, mut told) = (0, 0);
        cover.search(self.last_follows, &mut self.progress, share, &mut |_, ways| {
            count += ways;
            if count > told + told / 8 {
                self.out.tally(
                    u64::try_from(&weight * (count - std::mem::replace(&mut told, count)))
                        .unwrap_or(u64::MAX),
                );
            }
            Ok(true)
        })?;
        // As a guard, the checker sees one of the tables that are counted.
        if count > 0 && self.total == BigUint::ZERO {
            let mut check = |chosen: &[u32], _| job.certifier.demand(filled(chosen)?).map(|_| false);
            cover.search(false, &mut self.progress, 0.0, &mut check)?;
        }
        self.total += weight * count;
        Ok(())
    }
}

/// Offers a table with some symbols permuted in every way.
fn offer_copies(object: &Object, swapped: &[usize], out: &mut Out) -> Result<()> {
    let Object::Table(table) = object else { unreachable!("it takes only tables") };
    let mut images = Vec::from_iter(0..table.order());
    for permuted in swapped.iter().permutations(swapped.len()) {
        swapped.iter().zip(permuted).for_each(|(&symbol, &image)| images[symbol] = image);
        let copy = Table::from_fn(table.order(), |i, j| images[table.at(i, j)]);
        out.propose_model(Object::Table(copy), true)?;
    }
    Ok(())
}

/// The number of transversals of a Latin square.
pub fn transversals(table: &Table, watch: &Watch) -> Result<u64> {
    let n = table.order();
    limits::ensure("the order for `transversals=`", n as u64, limits::TRANSVERSAL_ORDER)?;
    let options =
        table.triples().map(|[i, j, symbol]| [i, n + j, 2 * n + symbol].map(|item| item as u32).into());
    let (cover, mut count) =
        (Cover { options: options.collect(), required: vec![true; 3 * n], lines: Vec::new() }, 0);
    cover.search(false, &mut Progress::new(watch), 1.0, &mut |_, ways| {
        count += ways;
        Ok(true)
    })?;
    Ok(count)
}
