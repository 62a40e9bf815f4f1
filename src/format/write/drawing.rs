//! What a writer is given.

use crate::law::{Symbol, Values};
use crate::problem::Givens;
use crate::table::{Labels, Object};

/// Something to write.
#[derive(Clone, Copy)]
pub struct Drawing<'a> {
    pub object: &'a Object,
    pub labels: &'a Labels,
    /// The cells that were fixed, if the object is a solution.
    pub givens: Option<&'a Givens>,
    /// The values of the unknowns that go with it.
    pub witness: &'a [(Symbol, Values)],
}

/// What a file calls the object.
pub fn noun(object: &Object) -> &'static str {
    match object {
        Object::Table(_) => "table",
        Object::Piece(piece) if piece.is_block() => "block",
        Object::Piece(_) => "pattern",
    }
}
