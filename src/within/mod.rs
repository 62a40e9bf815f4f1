//! The search's own view of a permutation group, for `--within`. The checker has another.

mod classes;
mod stabilisers;
#[cfg(test)]
mod tests;
pub mod tree;

pub use stabilisers::Stabilisers;
