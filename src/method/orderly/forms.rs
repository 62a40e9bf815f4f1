//! Rewrites a law as equivalent equations that are short, since plans see most in those.
//!
//! A premise such as x*y = u only names a term. Once it is solved for u, the *conclusion* is an equation
//! by itself, whose plans fill cells where those of a clause would only forbid answers.
//!
//! In x(y(x\z)) = ((xy)/x)z, put xz for z: a *change of variable* spares the division, and the instances
//! that give [`lemmas`] are then the usual ones.
//!
//! In x(yz) = (x(y(x\e)))(xz), put e for z: that shows x(y(x\e)) to be (xy)/x. With this *shortcut* in its
//! place, the equation needs fewer cells. It is taken only if the new equation shows the same.
//!
//! Invariant: the clauses of a formula together say just what it does, so its own are not needed.

use super::clause::{self, Clause, Literal};
use super::lemmas::{self, Lemma, Sides, instance, size};
use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::{Formula, Term};
use crate::method::tuning;

/// A clause, with the lemmas that lead to it from its formula, each from the one before.
pub type Derived = (Clause, Vec<Lemma>);

/// The clauses to plan for a formula, unless they are too many or too long.
pub fn of(formula: &Formula, loops: bool) -> Option<Vec<Derived>> {
    if let Formula::Equal(left, right) = formula {
        return of_equation([left.clone(), right.clone()], Vec::new(), loops);
    }
    let mut all = Vec::new();
    for literals in clause::ways(formula, false)? {
        let plain = (Clause::excluding(&literals)?, Vec::new());
        let solved =
            conclusion(formula, &literals).and_then(|(lemma, sides)| of_equation(sides, vec![lemma], loops));
        all.extend(solved.unwrap_or(vec![plain]));
    }
    Some(all)
}

/// An equation; in a loop its cheapest form, with the lemmas of that. A numeral is the identity.
fn of_equation(sides: Sides, steps: Vec<Lemma>, loops: bool) -> Option<Vec<Derived>> {
    let own = Clause::equation(&sides)?;
    if !loops {
        return Some(vec![(own, steps)]);
    }
    let then = |more: Vec<Lemma>| [steps.clone(), more].concat();
    let numeral = |term: &Term| matches!(term, Term::Element(_)).then_some(Term::Identity);
    let plain = sides.each_ref().map(|side| side.substituted(&numeral));
    let forms = changes_of_variable(&plain).into_iter().chain(shortcuts(&plain));
    let cheapest =
        forms.min_by_key(|(_, form)| cost([form])).filter(|(_, form)| cost([form]) < cost([&sides]));
    if let Some(clauses) = cheapest.and_then(|(lemma, form)| of_equation(form, then(vec![lemma]), loops)) {
        return Some(clauses);
    }
    let lemmas = lemmas::of(&sides).into_iter();
    let planned = lemmas.filter_map(|(more, sides)| Some((Clause::equation(&sides)?, then(more))));
    Some([(own, steps.clone())].into_iter().chain(planned).collect())
}

/// The number of terms in some equations, and then that of their divisions.
fn cost<'a>(equations: impl IntoIterator<Item = &'a Sides>) -> (usize, usize) {
    let terms: Vec<_> = equations.into_iter().flatten().flat_map(Term::subterms).collect();
    let is_division = |term: &&Term| matches!(term, Term::Apply(LeftDivision | RightDivision, ..));
    (terms.len(), terms.into_iter().filter(is_division).count())
}

/// The one equation that is left of a clause, if each premise can be solved for a variable.
fn conclusion(formula: &Formula, literals: &[Literal]) -> Option<(Lemma, Sides)> {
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
                let Some(value) = solved(premise, &Term::Variable(variable)) else { continue };
                let others = left.iter().filter(|(other, _)| other != number);
                let put_in = |(number, sides): &(usize, Sides)| {
                    (*number, lemmas::replaced(sides, &Term::Variable(variable), &value))
                };
                choices.push(([*number, variable], Vec::from_iter(others.map(put_in))));
            }
        }
        let (premise, rest) =
            choices.into_iter().min_by_key(|(_, rest)| cost(rest.iter().map(|(_, sides)| sides)))?;
        if rest.iter().any(|(_, sides)| size(sides) > 2 * tuning::MOST_ATOMS + 2) {
            return None;
        }
        premises.push(premise);
        left = rest;
    }
    Some((Lemma::Conclusion { equation, premises }, left.pop()?.1))
}

/// What an equation says that a subterm equals, if that stands in it just once.
fn solved([left, right]: &Sides, sought: &Term) -> Option<Term> {
    let uses = |term: &Term| term.subterms().into_iter().filter(|&part| part == sought).count();
    let (mut own, mut value) = match [uses(left), uses(right)] {
        [1, 0] => (left, right.clone()),
        [0, 1] => (right, left.clone()),
        _ => return None,
    };
    while own != sought
        && let Term::Apply(operation, a, b) = own
    {
        let (is_left, other) = if uses(a) == 1 { (true, (**b).clone()) } else { (false, (**a).clone()) };
        own = if is_left { a } else { b };
        value = match (operation, is_left) {
            (Product, true) => Term::apply(RightDivision, value, other),
            (Product, false) => Term::apply(LeftDivision, other, value),
            (LeftDivision, true) => Term::apply(RightDivision, other, value),
            (LeftDivision, false) => Term::apply(Product, other, value),
            (RightDivision, true) => Term::apply(Product, value, other),
            (RightDivision, false) => Term::apply(LeftDivision, value, other),
        };
    }
    Some(value)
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
