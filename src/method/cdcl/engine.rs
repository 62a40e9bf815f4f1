//! A solver loaded with an encoding: refinement, and listing with blocking clauses.

use crate::certify::{Certifier, Region, Solution};
use crate::encode::builder::{FALSE, TRUE};
use crate::encode::{Builder, Encoding, law, subloop};
use crate::error::{Error, Result};
use crate::limits;
use crate::method::Options;
use crate::method::tuning;
use crate::sat::{Answer, Backend, Solver};
use crate::system::watch::Watch;

/// A solver, its encoding, and the certifier of its models.
pub struct Engine<'a> {
    pub encoding: &'a Encoding<'a>,
    certifier: &'a Certifier<'a>,
    solver: Box<dyn Solver>,
    variables: i32,
    watch: &'a Watch,
    /// How many more models the checker may turn down before the engine gives up.
    refinements: u64,
    /// How many models were turned down for being groups.
    groups: u64,
    /// The last model, which has values for the unknowns too.
    truths: Vec<bool>,
}

/// The outcome of one search under assumptions.
pub enum Step {
    /// A solution, and the cell variables that are true in it.
    Found(Solution, Vec<i32>),
    /// These assumptions leave no solution.
    Refuted(Vec<i32>),
}

/// The outcome of one solver call, before the checker has seen it.
pub enum Model {
    /// The symbol in each open cell.
    Symbols(Vec<u32>),
    /// These assumptions leave no model.
    Refuted(Vec<i32>),
}

impl<'a> Engine<'a> {
    /// Starts the chosen solver and loads the CNF.
    pub fn new(
        encoding: &'a Encoding<'a>,
        certifier: &'a Certifier<'a>,
        options: &'a Options,
    ) -> Result<Self> {
        Self::with_at_most(limits::SOLVED_CLAUSES, encoding, certifier, options)
    }

    /// The same, unless the CNF has more clauses than this.
    pub fn with_at_most(
        clauses: u64,
        encoding: &'a Encoding<'a>,
        certifier: &'a Certifier<'a>,
        options: &'a Options,
    ) -> Result<Self> {
        options.watch.spend(tuning::work_to_lay_out(encoding.task))?;
        encoding.ensure_at_most(clauses)?;
        let backend = options.backend().unwrap_or(Backend::DEFAULT);
        let solver = backend.start(options.seed, encoding.variables.count(), &options.watch);
        let mut engine = Self {
            encoding,
            certifier,
            solver,
            variables: 0,
            watch: &options.watch,
            refinements: u64::MAX,
            groups: 0,
            truths: Vec::new(),
        };
        encoding.write(&mut engine.cnf())?;
        log::debug!("{}: a CNF of {} variables", encoding.task.name, engine.variables);
        Ok(engine)
    }

    /// For adding clauses.
    pub fn cnf(&mut self) -> Builder<'_> {
        Builder::new(&mut *self.solver, &mut self.variables, self.watch)
    }

    /// Makes the engine give up, as `Error::Undecided`, rather than work without end.
    pub fn limit(&mut self, conflicts: u64, refinements: u64) {
        self.solver.limit_conflicts(conflicts);
        self.refinements = refinements;
    }

    /// The solver's conflicts so far.
    pub fn conflicts(&self) -> u64 {
        self.solver.conflicts()
    }

    /// A model of the clauses alone.
    pub fn model(&mut self, assumptions: &[i32]) -> Result<Model> {
        // A solver would take a constant for variable 2³¹ − 1, and allocate that many.
        if assumptions.contains(&FALSE) {
            return Ok(Model::Refuted(vec![FALSE]));
        }
        let assumptions: Vec<_> = assumptions.iter().copied().filter(|&literal| literal != TRUE).collect();
        Ok(match self.solver.solve(&assumptions)? {
            Answer::Satisfiable(model) => {
                self.truths = model;
                Model::Symbols(self.encoding.variables.decode(self.encoding.layout, &self.truths)?)
            }
            Answer::Unsatisfiable(core) => Model::Refuted(core),
        })
    }

    /// Solves and refines until the checker accepts a model, or none is left.
    pub fn next(&mut self, assumptions: &[i32]) -> Result<Step> {
        let encoding = self.encoding;
        loop {
            let symbols = match self.model(assumptions)? {
                Model::Symbols(symbols) => symbols,
                Model::Refuted(core) => return Ok(Step::Refuted(core)),
            };
            let owners = encoding.variables.owners().iter();
            let chosen: Vec<_> = owners.map(|&cell| encoding.literal(cell, symbols[cell])).collect();
            let unknowns = encoding.variables.beyond_cells(&self.truths);
            let miss =
                match self.certifier.certify_with(encoding.layout.fill(&symbols)?, unknowns, self.watch)? {
                    Ok(solution) => return Ok(Step::Found(solution, chosen)),
                    Err(miss) if miss.beyond_cnf => miss,
                    Err(miss) => return Err(miss.into_error()),
                };
            log::debug!("refining, because {}", miss.reason);
            self.watch.spend(tuning::work_to_check(encoding.task))?;
            let left = self.refinements.checked_sub(1);
            self.refinements = left.ok_or_else(|| Error::Undecided("too many refinements".into()))?;
            let clause = match miss.region.as_deref() {
                Some(Region { rows, columns, symbols: barred }) => {
                    subloop::escape(encoding, [rows, columns], |cell, symbol| match barred {
                        Some(barred) => barred.binary_search(&(symbol as usize)).is_ok(),
                        None => symbol == symbols[cell],
                    })
                }
                None => chosen.iter().map(|literal| -literal).collect(),
            };
            self.cnf().add(&clause);
            if miss.associative && encoding.task.rules.is_algebraic() {
                self.count_a_group()?;
            }
        }
    }

    fn count_a_group(&mut self) -> Result<()> {
        self.groups += 1;
        if self.groups == tuning::MOST_GROUPS {
            let associative = crate::law::named("associative").expect("a named law");
            let added =
                law::add_violation(self.encoding, associative, limits::SOLVED_CLAUSES / 4, &mut self.cnf())?;
            log::debug!("{} groups by clauses", if added { "ruling out" } else { "too large to rule out" });
        }
        Ok(())
    }

    /// Visits every solution once.
    ///
    /// Blocking clauses would slow the solver more with each solution. So each belongs to a part
    /// of the search, under a switch variable; a part with many is split on a cell variable, and a
    /// finished part's clauses are switched off for good.
    pub fn list(&mut self, visit: &mut dyn FnMut(Solution) -> Result<()>) -> Result<()> {
        let mut parts: Vec<(Vec<i32>, Vec<Vec<i32>>)> = vec![Default::default()];
        while let Some((cube, mut blocked)) = parts.pop() {
            let switch = self.cnf().fresh();
            let assumptions = [cube.as_slice(), &[switch]].concat();
            let block = |engine: &mut Self, chosen: &[i32]| {
                engine.cnf().add(&chosen.iter().chain([&switch]).map(|literal| -literal).collect::<Vec<_>>());
            };
            blocked.iter().for_each(|chosen| block(self, chosen));
            // The first call has no assumption, so it solves exactly the CNF that `encode` writes.
            while let Step::Found(solution, chosen) =
                self.next(if blocked.is_empty() { &cube } else { &assumptions })?
            {
                visit(solution)?;
                block(self, &chosen);
                blocked.push(chosen);
                if blocked.len() >= tuning::MOST_BLOCKED {
                    let (cell, pivot) = most_even_split(&blocked);
                    let (with, without) = blocked.into_iter().partition(|chosen| chosen[cell] == pivot);
                    parts.push(([cube.as_slice(), &[-pivot]].concat(), without));
                    parts.push(([cube.as_slice(), &[pivot]].concat(), with));
                    break;
                }
            }
            self.cnf().add(&[-switch]);
        }
        Ok(())
    }
}

/// The cell and variable that come closest to halving some distinct solutions.
fn most_even_split(solutions: &[Vec<i32>]) -> (usize, i32) {
    let samples = [&solutions[0], &solutions[solutions.len() - 1]];
    let candidates = samples.into_iter().flat_map(|sample| sample.iter().copied().enumerate());
    let imbalance = |&(cell, variable): &(usize, i32)| {
        (2 * solutions.iter().filter(|chosen| chosen[cell] == variable).count()).abs_diff(solutions.len())
    };
    candidates.min_by_key(imbalance).expect("distinct solutions have an open cell")
}
