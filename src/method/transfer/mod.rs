//! The band as a path.
//!
//! Between two rows, all that matters is the *state*: the symbols taken in each unfinished line,
//! and its parity so far. Counting and listing walk the graph of states; folding ties a long band
//! into a head, a cycle and a tail, small enough for one quick solver call.

mod count;
mod few;
mod graph;
mod walk;
mod whole;

pub use few::{FOLDING, NARROW_WALKS, WIDE_WALKS};
pub use graph::Graph;
pub use walk::Walker;
pub use whole::{COUNT, LISTING};
