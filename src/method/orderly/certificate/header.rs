//! The header of a certificate: the question, and the lemmas that the steps of its proof cite.

use crate::method::propagate::theory::Theory;
use crate::problem::{Constraint, Rules};
use crate::rewrite::lemmas::Lemma;

/// The lines that state the question, and the numbers by which the steps cite them.
pub struct Header<'a> {
    pub theory: &'a Theory,
    pub text: String,
    /// For each of the theory's laws, its variables as they first occur.
    pub variables: Vec<Vec<usize>>,
    /// For each clause of the plans.
    pub numbers: Vec<usize>,
}

impl<'a> Header<'a> {
    /// The rules name no element by a numeral.
    pub fn new(theory: &'a Theory, rules: &Rules) -> Self {
        let mut lines =
            vec![format!("{} {}", if theory.loops { "loops" } else { "quasigroups" }, theory.order)];
        let verb = |holds| if holds { "holds" } else { "fails" };
        let wholes = [Constraint::Even, Constraint::Odd, Constraint::Unbreakable, Constraint::Nonassociative];
        let wholes = wholes.into_iter().filter(|&constraint| rules.has(constraint)).map(Constraint::name);
        lines.extend(wholes.chain(rules.group.map(|group| group.name())).map(|name| format!("holds {name}")));
        lines.extend(rules.parts_asked().map(|(part, holds)| format!("{} {}", verb(holds), part.name())));

        let sentences = |holds| rules.sentences.iter().filter(move |s| s.holds == holds).map(|s| &s.law);
        lines.extend(theory.laws.iter().chain(sentences(true)).map(|law| format!("law {law}")));
        lines.extend(rules.violations.iter().chain(sentences(false)).map(|law| format!("violate {law}")));

        let variables: Vec<_> = theory.laws.iter().map(|law| law.formula.variables()).collect();
        let (mut numbers, mut next) = (Vec::new(), theory.laws.len() + sentences(true).count());
        for (law, lemmas) in &theory.origins {
            let mut source = *law;
            for lemma in lemmas {
                lines.push(lemma_line(lemma, source, &variables[*law]));
                (source, next) = (next, next + 1);
            }
            numbers.push(source);
        }
        if theory.rising {
            lines.push("answers increase".into());
        }
        Self { theory, text: lines.join("\n") + "\nproof\n", variables, numbers }
    }
}

/// The line of a lemma that comes from the law or lemma with this number.
fn lemma_line(lemma: &Lemma, source: usize, variables: &[usize]) -> String {
    let place = |number| variables.iter().position(|&other| other == number).expect("it occurs");
    match *lemma {
        Lemma::Inverse { replaced, inverted, is_left_inverse, widened } => {
            let (y, x, side) = (place(replaced), place(inverted), u8::from(is_left_inverse));
            let widened = widened.map_or(String::new(), |number| format!(" {}", place(number)));
            format!("lemma {source} {y} {x} {side}{widened}")
        }
        Lemma::Sibling { replaced, factor, is_right } => {
            format!("sibling {source} {} {} {}", place(replaced), place(factor), u8::from(is_right))
        }
        Lemma::Change { replaced, factor, is_right } => {
            format!("change {source} {} {} {}", place(replaced), place(factor), u8::from(is_right))
        }
        Lemma::Shortcut { replaced, factor } => format!("lemma {source} {} {factor}", place(replaced)),
        Lemma::Conclusion { equation, ref premises } => {
            let premises =
                premises.iter().map(|&[number, variable]| format!(" {number} {}", place(variable)));
            format!("conclusion {source} {equation}{}", premises.collect::<String>())
        }
    }
}
