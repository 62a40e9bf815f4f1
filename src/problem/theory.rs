//! A first-order file as it stands, and the way from a table to the values of its symbols.
//!
//! The searches see only a translation, in the product and its divisions. The certifier comes back
//! here: it gives every symbol its values, and has the checker evaluate the file's own formulas.

use crate::error::Result;
use crate::law::{Formula, Law, Sentence, Symbol, Term};
use crate::limits;

/// How a symbol's values follow from the table, the unknowns, and the symbols before it. Variable k
/// is argument k.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Term(Term),
    /// A relation, which holds where this does.
    Formula(Formula),
    /// The least value of the next variable that makes this true. The table need not determine it.
    Choice(Formula),
}

/// One of a file's own formulas. An assumption is to hold, and a goal to fail.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub sentence: Sentence,
    /// What it has become among the rules. A user who switches that off has dropped the statement.
    pub translation: Vec<Sentence>,
    /// Whether it only says that the product cancels.
    pub is_cancellation: bool,
}

/// The symbols and formulas of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theory {
    pub name: String,
    /// Those that the file names. The translation may add more, for `exists`.
    pub symbols: Vec<Symbol>,
    pub product: Symbol,
    /// The file's own symbol for the product: that function, or the relation that is its graph.
    pub operation: Symbol,
    /// The law that gives the table the file's identity, unless fixed cells do.
    pub identity: Option<Law>,
    /// Every symbol but the product and those that are left to a solver.
    pub meanings: Vec<(Symbol, Meaning)>,
    pub statements: Vec<Statement>,
    /// For a TPTP problem: the SZS status that a model gives it.
    pub status: Option<&'static str>,
}

impl Statement {
    /// Whether the checker evaluates it. Where a cancellation law has too many instances for that,
    /// the checker's test of the Latin property stands in.
    pub fn is_evaluated(&self, order: usize) -> bool {
        !self.is_cancellation || self.sentence.law.instances(order) <= limits::LAW_INSTANCES
    }
}

impl Theory {
    /// Whether the table may leave some freedom to one of the file's symbols.
    pub fn is_unknown(&self, symbol: &Symbol) -> bool {
        let defines = |(defined, meaning): &(Symbol, Meaning)| {
            defined == symbol && !matches!(meaning, Meaning::Choice(_))
        };
        *symbol != self.product && !self.meanings.iter().any(defines)
    }

    /// Refuses an order at which the checker could not hold the symbols, or go through the formulas.
    pub fn ensure_checkable(&self, order: usize) -> Result<()> {
        for statement in self.statements.iter().filter(|statement| statement.is_evaluated(order)) {
            statement.sentence.law.ensure_elements(order)?;
            statement.sentence.law.ensure_checkable(order)?;
        }
        let symbols = self.meanings.iter().map(|(symbol, _)| symbol).chain([&self.product]);
        let cells = symbols.map(|symbol| symbol.cells(order)).fold(0, u64::saturating_add);
        let what = format_args!("the number of values of the symbols of {} at order {order}", self.name);
        limits::ensure(what, cells, limits::SYMBOL_CELLS)?;
        crate::system::memory::ensure_room(&self.name, cells as usize * size_of::<u16>())
    }
}

/// The variables that an unknown has in the CNF: for each cell one, or one for each element.
pub fn variables(symbol: &Symbol, order: usize) -> u64 {
    symbol.cells(order).saturating_mul(if symbol.is_relation { 1 } else { order as u64 })
}
