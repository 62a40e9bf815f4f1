//! The search's own view of a permutation group, for `--within`. The checker has another.

mod classes;
mod stabilisers;
pub mod tree;

pub use stabilisers::Stabilisers;
