//! The paper: its figures, its recipes, and the audit of its claims.

pub mod assemble;
pub mod audit;
pub mod construct;
mod figures;

pub use figures::Figures;
