//! The library: every job of the command line, behind types that hide the modules below.
//!
//! All that is exported here is a promise. Add to it sparingly. A change needs its upgrade step in `CHANGELOG.md`.

mod answer;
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
mod question;
mod reading;
mod remarks;
mod request;
mod sample;
mod shards;
mod solutions;
mod source;
mod spectrum;
mod writer;

pub use answer::{Answer, Decision, Grounds};
pub use cases::verify;
pub use cause::{Cause, FixedCells};
pub use census::{Census, CensusTotals};
pub use constraints::Constraints;
pub use control::{AtomicFile, Control, Progress, clean_up};
pub use dimacs::{Dimacs, DimacsSize, decode};
pub use entry::{Entry, Solution, Unknown};
pub use expectations::Expectations;
pub use finding::{Finding, Repair, check_piece};
pub use isomorphism::CanonicalForm;
pub use laws::{NamedLaw, laws};
pub use lazy::Solutions;
pub use methods::{Method, methods};
pub use paper::*;
pub use problem::Problem;
pub use problem_file::ProblemFile;
pub use question::{Event, Question};
pub use reading::{Document, Reader, read_tables};
pub use request::{Orders, Posing, Request, Search, Size, Subject};
pub use sample::*;
pub use shards::{ShardResult, Total, merge};
pub use source::{Input, Source};
pub use spectrum::*;
pub use writer::Writer;
