//! Constraints that only permute the triples (x, y, x*y) of a table.
//!
//! An autotopism does, and so do laws such as (x*y)*x = y. The inverse laws do once the inverses
//! are fixed. Invariant: a table that keeps the fixed cells meets the constraint exactly when the
//! map sends each of its triples to another.

use crate::error::excerpt;
use crate::law::{Formula, Operation, Term};
use crate::problem::{Givens, Task, cycles};

/// A row, a column and a symbol.
pub type Triple = [usize; 3];

/// A permutation of all triples: place k of the image is `images[k][triple[from[k]]]`.
pub struct TripleMap {
    /// The constraint, for messages.
    pub cause: String,
    from: [usize; 3],
    images: [Vec<usize>; 3],
}

impl TripleMap {
    /// Where a triple goes.
    pub fn apply(&self, triple: Triple) -> Triple {
        [0, 1, 2].map(|k| self.images[k][triple[self.from[k]]])
    }
}

/// The map of each automorphism and autotopism, and of each part of a law that has one.
pub fn maps(task: &Task, givens: &Givens) -> Vec<TripleMap> {
    let mut maps = Vec::new();
    for automorphism in &task.rules.automorphisms {
        let images: Vec<usize> = automorphism.iter().map(|&x| x.into()).collect();
        let cause = format!("the automorphism {}", excerpt(&cycles::write(automorphism, &task.labels)));
        maps.push(TripleMap { cause, from: [0, 1, 2], images: [images.clone(), images.clone(), images] });
    }
    for autotopism in &task.rules.autotopisms {
        let images = autotopism.each_ref().map(|images| images.iter().map(|&x| x.into()).collect());
        let cause = format!("the autotopism {}", excerpt(&cycles::write_three(autotopism, &task.labels)));
        maps.push(TripleMap { cause, from: [0, 1, 2], images });
    }
    for law in &task.rules.laws {
        let found = law.formula.conjuncts().into_iter().filter_map(|part| of_equation(part, givens));
        maps.extend(found.map(|map| TripleMap { cause: format!("`{}`", law.name), ..map }));
    }
    maps
}

/// The map of an equation f(a) * g(b) = h(c), where a, b and c are x, y and x*y in some order, and the
/// fixed cells make f, g and h permutations. Either product may be a division.
pub fn of_equation(formula: &Formula, givens: &Givens) -> Option<TripleMap> {
    const RESULT: Term = Term::Variable(usize::MAX);
    let Formula::Equal(left, right) = formula else { return None };
    for inner in formula.subterms() {
        let Term::Apply(operation, x, y) = inner else { continue };
        if !matches!((&**x, &**y), (Term::Variable(a), Term::Variable(b)) if a != b) {
            continue;
        }
        let premise = as_product(*operation, [&**x, &**y, &RESULT]);
        let [left, right] =
            [left, right].map(|side| side.substituted(&|term| (term == inner).then_some(RESULT)));
        for (outer, value) in [(&left, &right), (&right, &left)] {
            if let Term::Apply(operation, a, b) = outer
                && let Some(map) = between(premise, as_product(*operation, [a, b, value]), givens)
            {
                return Some(map);
            }
        }
    }
    None
}

/// The row, column and symbol that say `a operation b = c`.
pub fn as_product<T>(operation: Operation, [a, b, c]: [T; 3]) -> [T; 3] {
    match operation {
        Operation::Product => [a, b, c],
        Operation::LeftDivision => [a, c, b],
        Operation::RightDivision => [c, b, a],
    }
}

/// The map from three variables to three terms, if each term permutes a variable of its own.
fn between(premise: [&Term; 3], conclusion: [&Term; 3], givens: &Givens) -> Option<TripleMap> {
    let place = |term: &Term| {
        let [only] = term.variables()[..] else { return None };
        premise.iter().position(|variable| **variable == Term::Variable(only))
    };
    let from = [place(conclusion[0])?, place(conclusion[1])?, place(conclusion[2])?];
    if from[0] == from[1] || from[0] == from[2] || from[1] == from[2] {
        return None;
    }
    let (n, identity) = (givens.order(), givens.identity());
    let permutation = |term: &Term| {
        let images = (0..n).map(|x| fixed_value(term, x, identity, givens)).collect::<Option<Vec<_>>>()?;
        let mut seen = vec![false; n];
        images.iter().all(|&image| !std::mem::replace(&mut seen[image], true)).then_some(images)
    };
    let images = [permutation(conclusion[0])?, permutation(conclusion[1])?, permutation(conclusion[2])?];
    Some(TripleMap { cause: String::new(), from, images })
}

/// The value of a term whose one variable is x, if the fixed cells settle it.
fn fixed_value(term: &Term, x: usize, identity: Option<usize>, givens: &Givens) -> Option<usize> {
    let (operation, left, right) = match term {
        Term::Variable(_) => return Some(x),
        Term::Element(position) => return Some(*position),
        Term::Identity => return identity,
        Term::Function(..) => return None,
        Term::Apply(operation, left, right) => (operation, left, right),
    };
    let (a, b) = (fixed_value(left, x, identity, givens)?, fixed_value(right, x, identity, givens)?);
    match operation {
        Operation::Product => givens.get(a, b),
        Operation::LeftDivision => (0..givens.order()).find(|&c| givens.get(a, c) == Some(b)),
        Operation::RightDivision => (0..givens.order()).find(|&c| givens.get(c, b) == Some(a)),
    }
}
