//! Certificates for all sizes, and their verifier.
//!
//! A certificate lists families, each with a member for every k ≥ 0. The verifier proves the claim
//! for every member from the file alone, with no search. `docs/theorem.md` has the lemmas.

mod claim;
mod commutator;
mod coq;
mod generic;
mod lines;
mod member;
mod number;
mod proof;
#[cfg(test)]
mod tests;
mod text;
mod unbreakable;
mod words;

pub use claim::{Kind, Property, Sizes};
#[cfg(any(test, fuzzing))]
pub use member::check_member;
pub use member::{Family, Part, Row};
pub use number::Linear;
pub use proof::{Certificate, Verdict};
