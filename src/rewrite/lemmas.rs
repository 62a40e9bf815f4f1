//! Short consequences of an equation in a loop, which propagation would find only late.
//!
//! In (xy)(zx) = (x(yz))x, put x\e for y: then x cancels, and z = x((x\e)z) is left. Propagation sees
//! that only once z*x is known, since it cannot cancel what is still open.
//!
//! A subterm such as x*y takes every value as y does. So if y stands nowhere else, the subterm may be
//! *widened* to y, and x\y need not be known.
//!
//! In the first equation, y and z stand on the right only as yz. So that side stays as it is if e is put for y
//! and yz for z, and the left becomes x((yz)x). This *sibling*, (xy)(zx) = x((yz)x), cancels on the other side.
//!
//! Invariant: each lemma holds in every loop in which its equation does.

use super::simplified;
use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::Term;

/// The two sides of an equation.
pub type Sides = [Term; 2];

/// How a lemma comes from a law, or from another lemma. [`super::forms`] makes the last three kinds.
#[derive(Clone, Debug)]
pub enum Lemma {
    /// One variable is replaced by an inverse of another. The `widened` one then stands for the one
    /// subterm of which it was an argument.
    Inverse { replaced: usize, inverted: usize, is_left_inverse: bool, widened: Option<usize> },
    /// One `factor` of a product of two variables gives way to the identity, and the other is `replaced` by
    /// the product. One side stays as it is, so the other equals what it becomes.
    Sibling { replaced: usize, factor: usize, is_right: bool },
    /// One variable is replaced by its product with another, which is the left `factor` or the right one.
    Change { replaced: usize, factor: usize, is_right: bool },
    /// With the identity for one variable, the equation is solved for a factor of one side: 0 and 1 are
    /// those of the left, 2 and 3 those of the right. In the equation, that factor gives way to the solution.
    Shortcut { replaced: usize, factor: usize },
    /// One equation of a formula, counted from the left, after some others have each been solved for a variable.
    Conclusion { equation: usize, premises: Vec<[usize; 2]> },
}

/// The lemmas of an equation and of its siblings, shortest first, each with the steps to it.
pub fn of(sides: &Sides) -> Vec<(Vec<Lemma>, Sides)> {
    let mut lemmas: Vec<_> =
        at_inverses(sides).into_iter().map(|(last, sides)| (vec![last], sides)).collect();
    for (first, sibling) in siblings(sides) {
        lemmas.extend(
            at_inverses(&sibling).into_iter().map(|(last, sides)| (vec![first.clone(), last], sides)),
        );
    }
    lemmas.sort_by_key(|(_, sides)| size(sides));
    lemmas
}

fn siblings(sides: &Sides) -> Vec<(Lemma, Sides)> {
    let mut siblings = Vec::new();
    for (kept, other) in [(0, 1), (1, 0)] {
        for product in sides[kept].subterms() {
            let Term::Apply(Product, a, b) = product else { continue };
            let (&Term::Variable(a), &Term::Variable(b)) = (&**a, &**b) else { continue };
            for (replaced, factor, is_right) in [(b, a, false), (a, b, true)] {
                let image = instance(&instance(sides, factor, &Term::Identity), replaced, product);
                let sibling = [sides[other].clone(), image[other].clone()];
                if image[kept] == sides[kept]
                    && !sides.contains(&image[other])
                    && size(&sibling) <= size(sides)
                {
                    siblings.push((Lemma::Sibling { replaced, factor, is_right }, sibling));
                }
            }
        }
    }
    siblings
}

/// The instances with one variable an inverse of another in which something cancels, or can be widened.
fn at_inverses(sides: &Sides) -> Vec<(Lemma, Sides)> {
    let (variables, mut lemmas) = (variables(sides), Vec::new());
    for &inverted in &variables {
        for &replaced in variables.iter().filter(|&&y| y != inverted) {
            for (inverse, is_left_inverse) in inverses(inverted).iter().zip([false, true]) {
                let whole = instance(sides, replaced, inverse);
                let short = cancelled(&whole[0], &whole[1]);
                let wide =
                    variables.iter().find_map(|&v| Some((v, widened(short.as_ref().unwrap_or(&whole), v)?)));
                let (widened, sides) = wide.map_or((None, short), |(v, sides)| (Some(v), Some(sides)));
                let lemma = Lemma::Inverse { replaced, inverted, is_left_inverse, widened };
                lemmas.extend(sides.filter(|[a, b]| a != b).map(|sides| (lemma, sides)));
            }
        }
    }
    lemmas
}

/// The numbers of an equation's variables, in increasing order.
pub fn variables([left, right]: &Sides) -> Vec<usize> {
    Term::apply(Product, left.clone(), right.clone()).variables()
}

/// The right and the left inverse of a variable.
pub fn inverses(number: usize) -> [Term; 2] {
    let x = Term::Variable(number);
    [Term::apply(LeftDivision, x.clone(), Term::Identity), Term::apply(RightDivision, Term::Identity, x)]
}

/// The number of terms in an equation.
pub fn size(sides: &Sides) -> usize {
    sides.iter().map(|side| side.subterms().len()).sum()
}

/// The equation with one term in place of another.
pub fn replaced(sides: &Sides, old: &Term, new: &Term) -> Sides {
    sides.each_ref().map(|side| side.substituted(&|term| (term == old).then(|| new.clone())))
}

/// The equation with a term in place of a variable, simplified by the laws of loops.
pub fn instance(sides: &Sides, variable: usize, value: &Term) -> Sides {
    replaced(sides, &Term::Variable(variable), value).map(|side| simplified(&side, true))
}

/// The equation without the arguments that its two sides share at the top, if there are any.
fn cancelled(left: &Term, right: &Term) -> Option<Sides> {
    let (Term::Apply(first, a, b), Term::Apply(second, c, d)) = (left, right) else { return None };
    if first != second || (a != c && b != d) {
        return None;
    }
    let (left, right) = if a == c { (&**b, &**d) } else { (&**a, &**c) };
    cancelled(left, right).or_else(|| Some([left.clone(), right.clone()]))
}

/// The equation with a variable in place of the one subterm that has it for an argument, if there is such.
fn widened(sides: &Sides, number: usize) -> Option<Sides> {
    let variable = Term::Variable(number);
    let is_parent = |term: &&Term| matches!(term, Term::Apply(_, a, b) if **a == variable || **b == variable);
    let parents: Vec<_> = sides.iter().flat_map(Term::subterms).filter(is_parent).collect();
    let uses = sides.iter().flat_map(Term::subterms).filter(|&term| *term == variable).count();
    let is_alone = uses > 1 && parents.len() == uses && parents.iter().all(|parent| *parent == parents[0]);
    is_alone.then(|| replaced(sides, parents[0], &variable))
}
