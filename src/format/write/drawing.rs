//! What a writer is given.

use crate::law::Interpretation;
use crate::problem::Givens;
use crate::table::{Labels, Object};

/// Something to write.
#[derive(Clone, Copy)]
pub struct Drawing<'a> {
    pub object: &'a Object,
    pub labels: &'a Labels,
    /// The cells that were fixed, if the object is a solution.
    pub givens: Option<&'a Givens>,
    /// The other symbols of its first-order file.
    pub symbols: &'a Interpretation,
    /// Whether the `text` format is to show the labels, and not the positions.
    pub shows_labels: bool,
    /// Which of several tables of the input it belongs to, from 1.
    pub from_table: Option<usize>,
}

impl<'a> Drawing<'a> {
    /// An object that nothing more is known of.
    pub fn plain(object: &'a Object, labels: &'a Labels) -> Self {
        const NONE: &Interpretation =
            &Interpretation { product: None, witness: Vec::new(), defined: Vec::new() };
        Self { object, labels, givens: None, symbols: NONE, shows_labels: false, from_table: None }
    }
}

/// What a file calls the object.
pub fn noun(object: &Object) -> &'static str {
    match object {
        Object::Table(_) => "table",
        Object::Piece(piece) if piece.is_block() => "block",
        Object::Piece(_) => "pattern",
    }
}
