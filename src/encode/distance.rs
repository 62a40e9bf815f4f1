//! A unary counter, for the number of cells that a repair changes.

use super::Builder;
use super::builder::{FALSE, TRUE};

/// Literals for "at least k of `literals` are true", for k from 0 to `most`.
pub fn at_least(literals: &[i32], most: usize, cnf: &mut Builder) -> Vec<i32> {
    let mut reached = vec![FALSE; most + 1];
    reached[0] = TRUE;
    for &literal in literals {
        for k in (1..=most).rev() {
            let both = -cnf.or(-reached[k - 1], -literal);
            reached[k] = cnf.or(reached[k], both);
        }
    }
    reached
}
