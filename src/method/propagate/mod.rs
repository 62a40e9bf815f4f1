//! Propagation: what the Latin property and some laws force on a partial table.
//!
//! A table is a set of triples (x, y, x*y), and any two entries of a triple determine the third. A law is a
//! statement about triples too. The flexible law x(yx) = (xy)x says that of the four triples
//!
//! ```text
//! (y, x, a)    (x, a, c)    (x, y, b)    (b, x, c)
//! ```
//!
//! each holds if the other three do. So whenever a cell is filled, it is tried in the place of each of the four,
//! and the others are looked up. If three are there, the fourth is filled. This is the propagation of Zhang and
//! Zhang's SEM (1995) and of McCune's Mace4 (2003). It differs in that they store every instance of a law, where
//! here each law is compiled once into a small program, its *plan*, that finds the instances through a cell.
//!
//! | File | Job |
//! |---|---|
//! | [`query`], [`partial`] | Triples, the products and quotients that ask for one entry, and the table with its undo |
//! | [`theory`], [`clause`] | From the laws of a task to lists of triples |
//! | [`plan`], [`slots`], [`cycle`] | From such a list to its plans |
//! | [`run`], [`links`] | Running the plans, and the pairs of open cells that they find to be equal |
//! | [`formula`] | A formula that is too large for plans |
//! | [`journal`], [`meter`] | The reason for each fact, for a certificate; the work that is done |
//!
//! Invariant: whatever is filled or forbidden here holds in every completion that obeys the laws.

pub mod clause;
mod cycle;
pub mod formula;
pub mod journal;
mod links;
pub mod meter;
pub mod partial;
pub mod plan;
pub mod query;
pub mod run;
mod slots;
pub mod theory;
