//! The options that pose a problem, and the problems that they describe.

use std::path::Path;

use super::constraints::Constraining;
use super::input::{Input, file_name};
use super::settings::Settings;
use super::size::{Size, builtin};
use super::usage;
use crate::cli::terminal::no_effect;
use crate::{Constraints, Document, Entry, Error, Problem, ProblemFile, Reader, SizeKind};

#[derive(clap::Args, Clone)]
pub struct Posing {
    #[command(flatten)]
    pub size: Size,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    constraints: Constraining,
    #[command(flatten)]
    input: Input,
    /// Search among Latin squares although the file's axioms do not plainly give one
    #[arg(long, help_heading = "Reading files")]
    latin: bool,
}

impl Posing {
    /// What a PROBLEM argument names.
    pub fn read(&self, problem: &Path) -> Result<Document, Error> {
        if builtin(problem).is_some() {
            self.warn_unread()?;
        }
        let reader = Reader::new().partial();
        let reader = if self.latin { reader.latin() } else { reader };
        self.settings.apply(self.size.resolve(problem, &self.own_input(), reader)?)
    }

    /// The options for the PROBLEM's own file. With `--axioms`, `--operation` is about those.
    fn own_input(&self) -> Input {
        let mut input = self.input.clone();
        input.operation.take_if(|_| self.constraints.axioms.is_some());
        input
    }

    /// The constraints. Call it once: a file may be a pipe.
    pub fn constraints(&self) -> Result<Constraints, Error> {
        let constraints = self.constraints.load()?;
        Ok(self.input.operation.as_deref().into_iter().fold(constraints, Constraints::operation))
    }

    /// Warns of the options for reading a file, where none is read.
    pub fn warn_unread(&self) -> Result<(), Error> {
        if self.latin {
            no_effect("--latin", "where no file is read");
        }
        self.own_input().warn_unused()
    }

    /// The orders to go through, if there are several: those of `--order A..B`, or else the file's own.
    pub fn orders(&self, file: &ProblemFile) -> Result<Option<Vec<usize>>, Error> {
        let Some(range) = self.size.range() else {
            return Ok(Some(file.orders())
                .filter(|own| own.len() > 1 && self.size.given().is_ok_and(|size| size.is_none())));
        };
        let admitted: Vec<_> = range.filter(|&order| file.admits(order)).collect();
        if admitted.is_empty() {
            return usage(format!(
                "{} admits none of these orders; its sizes are {}",
                file.name(),
                file.admitted()
            ));
        }
        Ok(Some(admitted))
    }

    /// The problems that a document stands for: one, or one for each table of a file.
    pub fn problems(&self, document: Document) -> Result<Vec<Problem>, Error> {
        let problems = match document {
            Document::Problem(file) => vec![file.sized(self.size.given()?)?],
            tables => {
                tables.entries()?.into_iter().map(|entry| self.completion(entry)).collect::<Result<_, _>>()?
            }
        };
        let constraints = self.constraints()?;
        problems.into_iter().map(|problem| problem.constrained(&constraints)).collect()
    }

    /// The only problem, for a command or an option that cannot take several.
    pub fn only_problem(&self, path: &Path) -> Result<Problem, Error> {
        only(path, self.problems(self.read(path)?)?)
    }

    fn completion(&self, entry: Entry) -> Result<Problem, Error> {
        let problem = Problem::completing_entry(entry)?;
        match (self.size.given()?, problem.order()) {
            (Some((kind, size)), Some(order)) if (kind, size) != (SizeKind::Order, order) => usage(format!(
                "{} is a table of order {order}, which does not fit --{} {size}",
                problem.name(),
                kind.name()
            )),
            _ => Ok(problem),
        }
    }
}

/// The only one of a file's problems.
pub fn only(path: &Path, problems: Vec<Problem>) -> Result<Problem, Error> {
    match <[Problem; 1]>::try_from(problems) {
        Ok([problem]) => Ok(problem),
        Err(all) => usage(format!("{} has {} tables; pick one with --table", file_name(path), all.len())),
    }
}
