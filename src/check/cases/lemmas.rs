//! The lemmas of a certificate: equations that are made from a law, by steps that keep it true.
//!
//! Invariant: each holds in every quasigroup in which its source does; all but a [`conclusion`] need a loop.

use super::kleene::truth;
use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::{Formula, Term};

/// The terms of an equation that a step may start from. A step can square them, and lemmas build on lemmas.
const MOST_TERMS: usize = 128;
/// The premises of one conclusion.
const MOST_PREMISES: usize = 64;

fn is_short(equation: &Formula) -> bool {
    equation.subterms().len() <= MOST_TERMS
}

/// The shortened sides of an equation, with a term in place of variable y.
fn instance(equation: &Formula, y: usize, value: &Term) -> Option<(Term, Term)> {
    let Formula::Equal(left, right) = is_short(equation).then(|| equation.with_value(y, value))? else {
        return None;
    };
    Some((shortened(&left), shortened(&right)))
}

/// An equation with an inverse of x in place of y, less what cancels. Then some variables are [`widened`].
pub fn at_inverse(equation: &Formula, y: usize, x: usize, side: usize, wider: &[usize]) -> Option<Formula> {
    let inverse = match side {
        0 => Term::apply(LeftDivision, Term::Variable(x), Term::Identity),
        _ => Term::apply(RightDivision, Term::Identity, Term::Variable(x)),
    };
    let mut sides = instance(equation, y, &inverse)?;
    loop {
        sides = match sides {
            (Term::Apply(first, a, b), Term::Apply(second, c, d)) if first == second && a == c => (*b, *d),
            (Term::Apply(first, a, b), Term::Apply(second, c, d)) if first == second && b == d => (*a, *c),
            (left, right) => return wider.iter().try_fold(Formula::Equal(left, right), widened),
        }
    }
}

/// An equation with x*y or y*x in place of y.
pub fn at_product(equation: &Formula, y: usize, x: usize, side: usize) -> Option<Formula> {
    let [a, b] = if side == 0 { [x, y] } else { [y, x] }.map(Term::Variable);
    instance(equation, y, &Term::apply(Product, a, b)).map(|(left, right)| Formula::Equal(left, right))
}

/// An equation with e for x, and then [`at_product`], may keep a side. The other then equals what it becomes.
pub fn sibling(equation: &Formula, y: usize, x: usize, side: usize) -> Option<Formula> {
    let (left, right) = instance(equation, x, &Term::Identity)?;
    let image = at_product(&Formula::Equal(left, right), y, x, side)?;
    let (old, new) = (equation.arguments(), image.arguments());
    let changed = (0..2).find(|&k| old[1 - k] == new[1 - k])?;
    Some(Formula::Equal(old[changed].clone(), new[changed].clone()))
}

/// An equation in which one term gives way to another. The two are equal by its instance with e for
/// variable y, which has the first as a factor of one side.
pub fn shortcut(equation: &Formula, y: usize, factor: usize) -> Option<Formula> {
    let (left, right) = instance(equation, y, &Term::Identity)?;
    let (Term::Apply(Product, a, b), other) = (if factor < 2 { (left, right) } else { (right, left) }) else {
        return None;
    };
    let (old, new) = match factor % 2 {
        0 => (*a, Term::apply(RightDivision, other, *b)),
        _ => (*b, Term::apply(LeftDivision, *a, other)),
    };
    Some(equation.substituted(&|term| (*term == old).then(|| new.clone()))).filter(is_short)
}

/// One equation of a formula, which must hold once some others do. Each of those comes with a variable,
/// and is made to hold by the choice of its value.
pub fn conclusion(formula: &Formula, number: usize, premises: &[[usize; 2]]) -> Option<Formula> {
    let equations = formula.atoms();
    let numbers = premises.iter().map(|&[number, _]| number).chain([number]);
    let stated: Vec<&Formula> =
        numbers.map(|number| equations.get(number).copied()).collect::<Option<_>>()?;
    if !formula.is_plain() || premises.len() > MOST_PREMISES || !stated.iter().copied().all(is_short) {
        return None;
    }
    let known = |left: &Term, right: &Term| {
        stated.iter().position(|equation| equation.arguments() == [left, right]).map(|k| k < premises.len())
    };
    if truth(formula, &known) != Some(false) {
        return None;
    }
    let mut left: Vec<Formula> = stated.into_iter().cloned().collect();
    for &[_, variable] in premises {
        let value = solution(left.remove(0), variable)?;
        let put_in = |equation: &Formula| Some(equation.with_value(variable, &value)).filter(is_short);
        left = left.iter().map(put_in).collect::<Option<_>>()?;
    }
    left.pop()
}

/// The value that makes an equation hold, for a variable that stands in it just once.
fn solution(equation: Formula, variable: usize) -> Option<Term> {
    let has = |term: &Term| term.variables().contains(&variable);
    let Formula::Equal(mut own, mut other) = equation else { return None };
    if has(&other) {
        (own, other) = (other, own);
    }
    while let Term::Apply(operation, a, b) = own {
        (own, other) = match operation {
            Product if has(&a) => (*a, Term::apply(RightDivision, other, *b)),
            Product => (*b, Term::apply(LeftDivision, *a, other)),
            LeftDivision if has(&a) => (*a, Term::apply(RightDivision, *b, other)),
            LeftDivision => (*b, Term::apply(Product, *a, other)),
            RightDivision if has(&a) => (*a, Term::apply(Product, other, *b)),
            RightDivision => (*b, Term::apply(LeftDivision, other, *a)),
        };
    }
    (has(&own) && !has(&other)).then_some(other)
}

/// An equation with a variable in place of the one term that has it for an argument. That term takes
/// every value as the variable does, so nothing else may depend on the variable.
fn widened(equation: Formula, &number: &usize) -> Option<Formula> {
    let variable = Term::Variable(number);
    let (parent, other) = equation.subterms().into_iter().find_map(|term| match term {
        Term::Apply(_, a, other) | Term::Apply(_, other, a) if **a == variable => Some((term, other)),
        _ => None,
    })?;
    let with = |value: &Term| equation.substituted(&|term| (term == parent).then(|| value.clone()));
    (!other.variables().contains(&number) && !with(&Term::Identity).mentions(number)).then(|| with(&variable))
}

/// A term after e*b = e\b = b, a*e = a/e = a, a\a = a/a = e and a*(a\b) = a\(a*b) = (b/a)*a = (b*a)/a = b.
fn shortened(term: &Term) -> Term {
    let Term::Apply(outer, a, b) = term else { return term.clone() };
    let (outer, a, b) = (*outer, shortened(a), shortened(b));
    let undoes =
        |inner, division| [outer, inner] == [Product, division] || [outer, inner] == [division, Product];
    match (&a, &b) {
        (Term::Identity, _) if outer != RightDivision => b,
        (_, Term::Identity) if outer != LeftDivision => a,
        _ if a == b && outer != Product => Term::Identity,
        (_, Term::Apply(inner, left, right)) if undoes(*inner, LeftDivision) && **left == a => {
            (**right).clone()
        }
        (Term::Apply(inner, left, right), _) if undoes(*inner, RightDivision) && **right == b => {
            (**left).clone()
        }
        _ => Term::apply(outer, a, b),
    }
}
