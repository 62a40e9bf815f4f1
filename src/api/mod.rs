//! The library: every job of the command line, behind types that hide the modules below.
//!
//! All that is exported here is a promise. Add to it sparingly, and take nothing away.

mod cases;
mod cause;
mod census;
mod constraints;
mod control;
mod dimacs;
mod entry;
mod expectations;
mod finding;
mod isomorphism;
mod laws;
mod lazy;
mod methods;
mod names;
mod packed;
mod paper;
mod problem;
mod problem_file;
mod reading;
mod remarks;
mod sample;
mod shards;
mod solutions;
mod source;
mod spectrum;
mod writer;

pub use cases::verify;
pub use cause::{Cause, FixedCells};
pub use census::{Census, CensusTotals};
pub use constraints::Constraints;
pub use control::{AtomicFile, Control, Progress, clean_up};
pub use dimacs::{Dimacs, DimacsSize, Verdict, decode};
pub use entry::{Entry, Solution, Unknown};
pub use expectations::Expectations;
pub use finding::{Finding, Repair, check_piece};
pub use isomorphism::*;
pub use laws::{NamedLaw, laws};
pub use lazy::Solutions;
pub use methods::{Method, methods};
pub use paper::*;
pub use problem::Problem;
pub use problem_file::ProblemFile;
pub use reading::{Document, Reader, Source, read_tables};
pub use sample::*;
pub use shards::{ShardResult, Total, merge};
pub use solutions::{Decision, Ending};
pub use spectrum::*;
pub use writer::Writer;
