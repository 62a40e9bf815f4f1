//! Rewriting of terms by the laws of quasigroups and loops.
//!
//! In a quasigroup, x*(x\y) = y = x\(x*y), and likewise on the right. So a term can be shortened by cancelling
//! ([`simplified`]), and an equation can be solved for a variable that stands in it once ([`solved`]). The reader
//! of first-order files uses that to write out defined symbols. The search uses it to find shorter [`forms`] of a
//! law, and [`lemmas`] that follow from it.
//!
//! The checker may not import this module. It confirms each rewriting in a certificate by code of its own.

pub mod forms;
pub mod lemmas;

use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::Term;

/// A term with the laws of division and of the identity applied. Only in a loop is x\x the identity.
pub fn simplified(term: &Term, is_loop: bool) -> Term {
    let Term::Apply(operation, left, right) = term else {
        return term.with_arguments(|argument| simplified(argument, is_loop));
    };
    match (*operation, simplified(left, is_loop), simplified(right, is_loop)) {
        (Product | LeftDivision, Term::Identity, x) | (Product | RightDivision, x, Term::Identity) => x,
        (LeftDivision | RightDivision, x, y) if is_loop && x == y => Term::Identity,
        (Product, x, Term::Apply(LeftDivision, same, y))
        | (LeftDivision, x, Term::Apply(Product, same, y))
            if x == *same =>
        {
            *y
        }
        (Product, Term::Apply(RightDivision, y, same), x)
        | (RightDivision, Term::Apply(Product, y, same), x)
            if x == *same =>
        {
            *y
        }
        (operation, left, right) => Term::apply(operation, left, right),
    }
}

/// What `left = right` says that a variable equals, if that stands in it just once.
pub fn solved(left: &Term, right: &Term, variable: usize) -> Option<Term> {
    isolate(left, variable, right.clone()).or_else(|| isolate(right, variable, left.clone()))
}

/// Solves `term = value` for a variable that stands once in `term`, and not in `value`.
pub fn isolate(term: &Term, variable: usize, value: Term) -> Option<Term> {
    let has_variable = |term: &Term| term.variables().contains(&variable);
    let Term::Apply(operation, left, right) = term else {
        return (*term == Term::Variable(variable) && !has_variable(&value)).then_some(value);
    };
    // The outermost operation is undone on both sides: a*b = v gives a = v/b, and so on.
    let (left, right) = ((**left).clone(), (**right).clone());
    match (has_variable(&left), operation) {
        (true, Product) => isolate(&left, variable, Term::apply(RightDivision, value, right)),
        (true, LeftDivision) => isolate(&left, variable, Term::apply(RightDivision, right, value)),
        (true, RightDivision) => isolate(&left, variable, Term::apply(Product, value, right)),
        (false, Product) => isolate(&right, variable, Term::apply(LeftDivision, left, value)),
        (false, LeftDivision) => isolate(&right, variable, Term::apply(Product, left, value)),
        (false, RightDivision) => isolate(&right, variable, Term::apply(LeftDivision, value, left)),
    }
}
