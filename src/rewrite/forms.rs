//! Equivalent forms of a law that are shorter, since propagation sees most in short equations.
//!
//! There are three kinds of step.
//!
//! - **A conclusion.** A premise such as x*y = u only gives a name to a term. Solve it for u, and put x*y for u in
//!   the rest. Once all premises are gone, the implication is an equation. An equation can fill a cell, where an
//!   implication could only rule out one symbol for it.
//! - **A change of variable.** In x(y(x\z)) = ((xy)/x)z, put xz for z. As z runs through the loop, so does xz, so
//!   nothing is lost, and the division x\z is gone.
//! - **A shortcut.** In x(yz) = (x(y(x\e)))(xz), put e for z. That shows x(y(x\e)) to be (xy)/x, which is shorter
//!   and can take its place. The step is taken only if the new equation shows the same, so that it can be undone.
//!
//! Invariant: each form holds in exactly the same loops as the law that it comes from.

use super::lemmas::{self, Lemma, Sides, instance, size};
use super::solved;
use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::{Formula, Term};

/// The cheapest form of an equation in a loop that one step gives, if it is cheaper than the equation itself.
/// A numeral is taken for the identity.
pub fn cheaper(sides: &Sides) -> Option<(Lemma, Sides)> {
    let plain = sides.each_ref().map(|side| side.substituted(&Term::identity_for_numeral));
    let forms = changes_of_variable(&plain).into_iter().chain(shortcuts(&plain));
    forms.min_by_key(|(_, form)| cost([form])).filter(|(_, form)| cost([form]) < cost([sides]))
}

/// The number of terms in some equations, and then that of their divisions.
fn cost<'a>(equations: impl IntoIterator<Item = &'a Sides>) -> (usize, usize) {
    let terms: Vec<_> = equations.into_iter().flatten().flat_map(Term::subterms).collect();
    let is_division = |term: &&Term| matches!(term, Term::Apply(LeftDivision | RightDivision, ..));
    (terms.len(), terms.into_iter().filter(is_division).count())
}

/// The one equation that is left of a clause, if each premise can be solved for a variable. The
/// `literals` are those of the formula that cannot all be as they say. No equation on the way may have more than
/// `most_terms`.
pub fn conclusion(
    formula: &Formula,
    literals: &[(&Term, &Term, bool)],
    most_terms: usize,
) -> Option<(Lemma, Sides)> {
    let numbered = |is_premise| -> Vec<(usize, Sides)> {
        let own = literals.iter().filter(|literal| literal.2 == is_premise);
        own.map(|&(a, b, _)| {
            let number = formula.atoms().iter().position(|atom| atom.arguments() == [a, b]);
            (number.expect("it is from this formula"), [a.clone(), b.clone()])
        })
        .collect()
    };
    let (mut left, mut premises) = (numbered(false), Vec::new());
    let [(equation, _)] = left[..] else { return None };
    left.extend(numbered(true));
    while left.len() > 1 {
        let mut choices = Vec::new();
        for (number, premise) in left.iter().filter(|&&(number, _)| number != equation) {
            for variable in lemmas::variables(premise) {
                let Some(value) = solved(&premise[0], &premise[1], variable) else { continue };
                let others = left.iter().filter(|(other, _)| other != number);
                let put_in = |(number, sides): &(usize, Sides)| {
                    (*number, lemmas::replaced(sides, &Term::Variable(variable), &value))
                };
                choices.push(([*number, variable], Vec::from_iter(others.map(put_in))));
            }
        }
        let (premise, rest) =
            choices.into_iter().min_by_key(|(_, rest)| cost(rest.iter().map(|(_, sides)| sides)))?;
        if rest.iter().any(|(_, sides)| size(sides) > most_terms) {
            return None;
        }
        premises.push(premise);
        left = rest;
    }
    Some((Lemma::Conclusion { equation, premises }, left.pop()?.1))
}

/// The equation with x*y for y if it has x\y, and with y*x for y if it has y/x.
fn changes_of_variable(sides: &Sides) -> Vec<(Lemma, Sides)> {
    let change = |term: &Term| {
        let Term::Apply(operation @ (LeftDivision | RightDivision), a, b) = term else { return None };
        let (&Term::Variable(first), &Term::Variable(second)) = (&**a, &**b) else { return None };
        let is_right = *operation == RightDivision;
        let (replaced, factor) = if is_right { (first, second) } else { (second, first) };
        let form = instance(sides, replaced, &Term::apply(Product, (**a).clone(), (**b).clone()));
        (first != second).then_some((Lemma::Change { replaced, factor, is_right }, form))
    };
    sides.iter().flat_map(Term::subterms).filter_map(change).collect()
}

/// The forms that one shortcut gives.
fn shortcuts(sides: &Sides) -> Vec<(Lemma, Sides)> {
    let mut forms = Vec::new();
    for replaced in lemmas::variables(sides) {
        let [left, right] = &instance(sides, replaced, &Term::Identity);
        for (first, [own, other]) in [(0, [left, right]), (2, [right, left])] {
            let Term::Apply(Product, a, b) = own.clone() else { continue };
            let quotients = [
                Term::apply(RightDivision, other.clone(), (*b).clone()),
                Term::apply(LeftDivision, (*a).clone(), other.clone()),
            ];
            for (factor, (old, new)) in (first..).zip([*a, *b].into_iter().zip(quotients)) {
                let form = lemmas::replaced(sides, &old, &new);
                if size(&form) < size(sides) && has_instance(&form, [old, new]) {
                    forms.push((Lemma::Shortcut { replaced, factor }, form));
                }
            }
        }
    }
    forms
}

/// Whether one equation turns into another, with `e`, a variable or its inverse in place of some variable.
fn has_instance(sides: &Sides, [a, b]: Sides) -> bool {
    let (variables, due) = (lemmas::variables(sides), [[a.clone(), b.clone()], [b, a]]);
    let related = variables.iter().flat_map(|&x| lemmas::inverses(x).into_iter().chain([Term::Variable(x)]));
    related
        .chain([Term::Identity])
        .any(|value| variables.iter().any(|&y| due.contains(&instance(sides, y, &value))))
}
