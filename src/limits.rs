//! The limits on the size of an input or a problem. A method, the census, `spectrum` and the checker
//! keep their own beside their code. `docs/limits.md` states them all for users.

use crate::error::{Error, Result};

/// The order of a table that is held in full, at two bytes a cell.
pub const TABLE_ORDER: u64 = 25_000;
/// The size of a problem that is only encoded or counted.
pub const PROBLEM_SIZE: u64 = 200_001;
/// The bytes in an input file.
pub const FILE_BYTES: u64 = 6 << 30;
/// The bytes in a shard's result, or in one record of a checkpoint.
pub const RECORD_BYTES: u64 = 32 << 20;
/// The depth of brackets in any input.
pub const NESTING: usize = 32;
/// The open cells of a problem, and the cells that a problem file changes in Z_n.
pub const OPEN_CELLS: u64 = 4_000_000;
/// The cells that the statements of a problem file may visit.
pub const STATEMENT_STEPS: u64 = 700_000_000;
/// The pairs of an open cell and a symbol that its row lacks.
pub const CANDIDATES: u64 = 8_000_000;
/// The clauses of a CNF that is streamed to a file.
pub const EXPORTED_CLAUSES: u64 = 120_000_000;
/// The clauses of a CNF that is held in memory.
pub const SOLVED_CLAUSES: u64 = 30_000_000;
/// The depth of a formula, in operations and connectives.
pub const LAW_DEPTH: usize = 64;
/// The symbols in a formula with variables, once its definitions are written out.
pub const LAW_SYMBOLS: usize = 4_000;
/// The symbols in a formula with none.
pub const GROUND_SYMBOLS: usize = 1_000_000;
/// The variables of a formula.
pub const LAW_VARIABLES: usize = 12;
/// The formulas of a first-order file, with each `&` at the top counted as two.
pub const FORMULAS: u64 = 10_000;
/// The constants, functions and relations of a first-order file.
pub const SYMBOLS: usize = 256;
/// The depth of the `include` lines of a TPTP problem.
pub const INCLUDES: usize = 16;
/// The variables that the CNF has for the unknowns: one for each value in each cell of each.
pub const UNKNOWN_VARIABLES: u64 = 8_000_000;
/// The cells in the tables of all the symbols of a first-order file, at two bytes each.
pub const SYMBOL_CELLS: u64 = 1_000_000_000;
/// The values of all its variables at which a law is evaluated: the order to their number.
pub const LAW_INSTANCES: u64 = 300_000_000;
/// The degree of a group given to `--within`.
pub const WITHIN_DEGREE: u64 = 128;
/// The order of a table whose transversals are counted.
pub const TRANSVERSAL_ORDER: u64 = 20;

/// The parts of a sharded run.
pub const SHARDS: u64 = 10_000;
/// The order of a table that is drawn or typeset.
pub const PICTURE_ORDER: u64 = 1_001;
/// The order of a table that is written for Coq, which counts in unary.
pub const COQ_ORDER: u64 = 128;

/// Refuses `value` if it is past `limit`.
pub fn ensure(what: impl std::fmt::Display, value: u64, limit: u64) -> Result<()> {
    if value <= limit {
        return Ok(());
    }
    Err(Error::Limit(format!("too large: {what} is {value}, and the limit is {limit}")))
}

/// The subloops that are listed, of a loop of this order. To test one for normality reads the whole table.
pub fn subloops(order: usize) -> usize {
    (5_000_000_000 / (order as u64).pow(2)).clamp(1000, 100_000) as usize
}
