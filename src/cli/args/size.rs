//! The options that give a problem its size.

use std::ops::RangeInclusive;
use std::path::Path;

use super::input::Input;
use super::{positive, usage};
use crate::{Document, Error, ProblemFile, Reader, SizeKind};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Size")]
#[group(multiple = false)]
pub struct Size {
    /// The order of the table
    #[arg(long, value_name = "N", value_parser = orders)]
    order: Option<RangeInclusive<usize>>,
    /// The index of the block
    #[arg(long, value_name = "M", value_parser = positive)]
    index: Option<usize>,
    /// The number of rows of the pattern
    #[arg(long, value_name = "K", value_parser = positive)]
    rows: Option<usize>,
}

/// Far more than could be tried, but few enough to pass over those that a problem does not admit.
const MOST_ORDERS: usize = 1_000_000;

fn orders(text: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let orders = positive(first)?..=positive(last)?;
    if orders.is_empty() || orders.end() - orders.start() > MOST_ORDERS {
        return Err(format!("expected A..B with A ≤ B ≤ A + {MOST_ORDERS}"));
    }
    Ok(orders)
}

impl Size {
    /// The orders, if more than one is given.
    pub fn range(&self) -> Option<RangeInclusive<usize>> {
        self.order.clone().filter(|orders| orders.start() < orders.end())
    }

    /// The order, for a command that takes only one.
    pub fn order(&self) -> Result<Option<usize>, Error> {
        match self.range() {
            Some(_) => {
                usage("a range of orders is for `solve` and `count`, with a problem that has many sizes")
            }
            None => Ok(self.order.as_ref().map(|orders| *orders.start())),
        }
    }

    /// The one size that is given, if any.
    pub fn given(&self) -> Result<Option<(SizeKind, usize)>, Error> {
        let options =
            [(SizeKind::Order, self.order()?), (SizeKind::Index, self.index), (SizeKind::Rows, self.rows)];
        Ok(options.into_iter().find_map(|(kind, size)| Some((kind, size?))))
    }

    /// A built-in problem, or else what the file of that name holds.
    pub fn resolve(&self, problem: &Path, input: &Input, reader: Reader) -> Result<Document, Error> {
        match self.order() {
            Ok(Some(order)) => resolve(problem, input, reader.order(order)),
            _ => resolve(problem, input, reader),
        }
    }
}

/// The built-in problem of this name, if there is one.
pub fn builtin(problem: &Path) -> Option<ProblemFile> {
    ProblemFile::builtin(problem.to_str()?).ok()
}

/// A built-in problem, or else what the file of that name holds.
pub fn resolve(problem: &Path, input: &Input, reader: Reader) -> Result<Document, Error> {
    if let Some(file) = builtin(problem) {
        if problem.is_file() {
            let name = problem.display();
            return usage(format!(
                "`{name}` is both a built-in problem and a file here; write ./{name} for the file, or move it away"
            ));
        }
        input.warn_unused()?;
        return Ok(Document::Problem(file));
    }
    if problem != Path::new("-") && !problem.exists() {
        let (problem, names) = (problem.display(), ProblemFile::builtins().join(", "));
        return usage(format!("{problem}: there is no such file, and the built-in problems are {names}"));
    }
    input.read(problem, reader)
}
