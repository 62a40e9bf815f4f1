//! Short consequences of an equation in a loop, which its plans would find only late.
//!
//! In (xy)(zx) = (x(yz))x, put x\e for y: then x cancels, and z = x((x\e)z) is left. A plan sees
//! that only once z*x is known, since it cannot cancel what is still open.
//!
//! A subterm such as x*y takes every value as y does. So if y stands nowhere else, the subterm may be
//! *widened* to y, and a plan need not know x\y.
//!
//! In x(yz) = (x(y(x\e)))(xz), put e for z: that shows x(y(x\e)) to be (xy)/x. With this *shortcut* in its
//! place, the equation needs fewer cells.
//!
//! Invariant: each lemma holds in every loop in which its equation does.

use crate::law::Operation::{LeftDivision, Product, RightDivision};
use crate::law::Term;
use crate::method::tuning;

/// How a lemma comes from its equation.
#[derive(Clone, Copy)]
pub enum Lemma {
    /// One variable is replaced by an inverse of another. The `widened` one then stands for the one
    /// subterm of which it was an argument.
    Inverse { replaced: usize, inverted: usize, is_left_inverse: bool, widened: Option<usize> },
    /// With the identity for one variable, the equation is solved for a factor of one side: 0 and 1 are
    /// those of the left, 2 and 3 those of the right. In the equation, that factor gives way to the solution.
    Shortcut { replaced: usize, factor: usize },
}

/// The instances with one variable an inverse of another in which something cancels, or can be widened;
/// and the equation with a shortcut.
pub fn of(left: &Term, right: &Term) -> Vec<(Lemma, [Term; 2])> {
    let variables = Term::apply(Product, left.clone(), right.clone()).variables();
    let mut lemmas = Vec::new();
    for &inverted in &variables {
        let right_inverse = Term::apply(LeftDivision, Term::Variable(inverted), Term::Identity);
        let left_inverse = Term::apply(RightDivision, Term::Identity, Term::Variable(inverted));
        for &replaced in variables.iter().filter(|&&y| y != inverted) {
            for (inverse, is_left_inverse) in [(&right_inverse, false), (&left_inverse, true)] {
                let replacement = |term: &Term| (*term == Term::Variable(replaced)).then(|| inverse.clone());
                let instance = |side: &Term| simplified(&side.substituted(&replacement));
                let whole = [instance(left), instance(right)];
                let short = cancelled(&whole[0], &whole[1]);
                let wide =
                    variables.iter().find_map(|&v| Some((v, widened(short.as_ref().unwrap_or(&whole), v)?)));
                let (widened, sides) = wide.map_or((None, short), |(v, sides)| (Some(v), Some(sides)));
                let lemma = Lemma::Inverse { replaced, inverted, is_left_inverse, widened };
                lemmas.extend(sides.filter(|[a, b]| a != b).map(|sides| (lemma, sides)));
            }
        }
    }
    lemmas.sort_by_key(|(_, sides)| size(sides));
    lemmas.truncate(tuning::MOST_LEMMAS);
    lemmas.extend(shortcut(left, right));
    lemmas
}

/// The shortest form of the equation that one shortcut gives, if that is shorter. A numeral is the identity.
pub fn shortcut(left: &Term, right: &Term) -> Option<(Lemma, [Term; 2])> {
    let numeral = |term: &Term| matches!(term, Term::Element(_)).then_some(Term::Identity);
    let (sides, mut forms) = ([left, right].map(|side| side.substituted(&numeral)), Vec::new());
    let replaced_by = |old: &Term, new: &Term| {
        sides.each_ref().map(|side| side.substituted(&|term| (term == old).then(|| new.clone())))
    };
    for replaced in Term::apply(Product, left.clone(), right.clone()).variables() {
        let instance = replaced_by(&Term::Variable(replaced), &Term::Identity).map(|side| simplified(&side));
        for (side, [own, other]) in [(0, [&instance[0], &instance[1]]), (1, [&instance[1], &instance[0]])] {
            let Term::Apply(Product, a, b) = own else { continue };
            let (a, b) = (&**a, &**b);
            let first = (a, Term::apply(RightDivision, other.clone(), b.clone()));
            let second = (b, Term::apply(LeftDivision, a.clone(), other.clone()));
            for (factor, (old, new)) in (2 * side..).zip([first, second]) {
                if new.subterms().len() < old.subterms().len() {
                    forms.push((Lemma::Shortcut { replaced, factor }, replaced_by(old, &new)));
                }
            }
        }
    }
    forms.into_iter().filter(|(_, form)| size(form) < size(&sides)).min_by_key(|(_, form)| size(form))
}

fn size(sides: &[Term; 2]) -> usize {
    sides.iter().map(|side| side.subterms().len()).sum()
}

/// The equation without the arguments that its two sides share at the top, if there are any.
fn cancelled(left: &Term, right: &Term) -> Option<[Term; 2]> {
    let (Term::Apply(first, a, b), Term::Apply(second, c, d)) = (left, right) else { return None };
    if first != second || (a != c && b != d) {
        return None;
    }
    let (left, right) = if a == c { (&**b, &**d) } else { (&**a, &**c) };
    cancelled(left, right).or_else(|| Some([left.clone(), right.clone()]))
}

/// The equation with a variable in place of the one subterm that has it for an argument, if there is such.
fn widened(sides: &[Term; 2], number: usize) -> Option<[Term; 2]> {
    let variable = Term::Variable(number);
    let is_parent = |term: &&Term| matches!(term, Term::Apply(_, a, b) if **a == variable || **b == variable);
    let parents: Vec<_> = sides.iter().flat_map(Term::subterms).filter(is_parent).collect();
    let uses = sides.iter().flat_map(Term::subterms).filter(|&term| *term == variable).count();
    let is_alone = uses > 1 && parents.len() == uses && parents.iter().all(|parent| *parent == parents[0]);
    let replacement = |term: &Term| (term == parents[0]).then(|| variable.clone());
    is_alone.then(|| sides.each_ref().map(|side| side.substituted(&replacement)))
}

fn simplified(term: &Term) -> Term {
    let Term::Apply(operation, a, b) = term else { return term.clone() };
    let (a, b) = (simplified(a), simplified(b));
    match (operation, &a, &b) {
        (Product | LeftDivision, Term::Identity, _) => b,
        (Product | RightDivision, _, Term::Identity) => a,
        (LeftDivision | RightDivision, _, _) if a == b => Term::Identity,
        (Product, _, Term::Apply(LeftDivision, x, y)) | (LeftDivision, _, Term::Apply(Product, x, y))
            if **x == a =>
        {
            (**y).clone()
        }
        (Product, Term::Apply(RightDivision, y, x), _) | (RightDivision, Term::Apply(Product, y, x), _)
            if **x == b =>
        {
            (**y).clone()
        }
        _ => Term::apply(*operation, a, b),
    }
}
