//! Writes the lines of a certificate from a table's journal. `docs/certificates.md` has the format.
//!
//! As in the trimming of a DRAT proof (Heule, Hunt and Wetzler, 2013), only the facts that something
//! later rests on are written. Those are known once a branch is finished, and are put in at its start.

use super::clause;
use super::journal::{Event, Journal, Rule};
use super::lemmas::Lemma;
use super::naming::Decision;
use super::partial::Partial;
use super::plan::Step;
use super::query::{Query, Set, Triple, below, members};
use super::theory::Theory;
use super::tree::Fork;
use crate::law::{self, Formula, Law, Term};
use crate::problem::{Constraint, Rules};

/// A time after every event.
const NOW: usize = usize::MAX;

/// A node of the search.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub table: &'a Partial,
    pub path: &'a [Decision],
}

impl<'a> Scene<'a> {
    pub fn journal(self) -> &'a Journal {
        self.table.journal().expect("a table that is certified keeps one")
    }
}

/// Where a branch begins, in the journal and in the text.
#[derive(Clone, Copy)]
pub struct Branch {
    time: usize,
    offset: usize,
}

/// The lines that state the question, and the numbers by which the steps cite them.
pub struct Header<'a> {
    theory: &'a Theory,
    pub text: String,
    /// For each of the theory's laws, its variables as they first occur.
    variables: Vec<Vec<usize>>,
    /// For each clause of the plans.
    numbers: Vec<usize>,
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

        let variables: Vec<_> = theory.laws.iter().map(in_order_of_occurrence).collect();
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

fn in_order_of_occurrence(law: &Law) -> Vec<usize> {
    let mut numbers = Vec::new();
    for term in law.formula.subterms() {
        if let Term::Variable(number) = term
            && !numbers.contains(number)
        {
            numbers.push(*number);
        }
    }
    numbers
}

/// A piece of the proof. The facts from before its first branch have all been written elsewhere.
pub struct Scribe<'a> {
    header: &'a Header<'a>,
    pub text: Vec<u8>,
    /// By time: whether something rests on the event.
    needed: Vec<bool>,
}

impl<'a> Scribe<'a> {
    /// An empty piece.
    pub fn new(header: &'a Header<'a>) -> Self {
        Self { header, text: Vec::new(), needed: vec![false; usize::from(header.theory.order).pow(3)] }
    }

    /// Writes a word and some numbers, each with a space after it.
    fn write<N: itoa::Integer>(&mut self, word: u8, numbers: impl IntoIterator<Item = N>) {
        self.text.extend([word, b' ']);
        self.numbers(numbers);
    }

    fn numbers<N: itoa::Integer>(&mut self, numbers: impl IntoIterator<Item = N>) {
        for number in numbers {
            itoa::Buffer::new().format(number).bytes().for_each(|digit| self.text.push(digit));
            self.text.push(b' ');
        }
    }

    fn end_line(&mut self) {
        *self.text.last_mut().expect("a space") = b'\n';
    }

    /// Begins the branch of an answer. A generator has none, and goes on in the branch above.
    pub fn open(&mut self, scene: Scene, answer: Option<u8>) -> Branch {
        if answer.is_some() {
            self.write(b'=', answer);
            self.end_line();
        }
        Branch { time: scene.journal().events.len(), offset: self.text.len() }
    }

    /// Puts in the steps of a branch: all, or those that have been needed.
    pub fn close(&mut self, scene: Scene, branch: Branch, all: bool) {
        let (events, end) = (&scene.journal().events, self.text.len());
        for time in (branch.time..events.len()).rev() {
            if all || self.needed[time] {
                self.need_premises(scene, &events[time], time);
            }
        }
        for (time, event) in events.iter().enumerate().skip(branch.time) {
            if (std::mem::take(&mut self.needed[time]) || all) && !matches!(event.rule, Rule::Given) {
                let triple = event.triple.expect("only a dead end has none");
                self.write(if scene.table.holds(triple) { b'+' } else { b'-' }, triple);
                self.cite(scene, event);
            }
        }
        let steps = self.text.len() - end;
        self.text[branch.offset..].rotate_right(steps);
    }

    /// Asks the query of a fork, whose branches follow. A generator needs no line.
    pub fn ask(&mut self, scene: Scene, fork: Fork, named: u8) {
        let Some(query) = fork.query else { return };
        let excluded = members(below(scene.table.order().min(named + 1)) & !fork.answers);
        excluded.for_each(|answer| self.need(scene, query.with(answer), NOW));
        self.write(b'?', [query.place()].into_iter().chain(query.given()));
        self.numbers(fork.in_order());
        self.end_line();
    }

    /// Ends a branch with the journal's dead end.
    pub fn dead_end(&mut self, scene: Scene) {
        let event = scene.journal().dead_end.as_ref().expect("each dead end is noted");
        event.triple.into_iter().for_each(|triple| self.need(scene, triple, NOW));
        self.need_premises(scene, event, NOW);
        self.text.extend(b"! ");
        self.cite(scene, event);
    }

    /// Ends a branch with its full table: a solution with so many automorphisms, or none.
    pub fn leaf(&mut self, scene: Scene, automorphisms: Option<u64>) {
        let (table, n) = (scene.table, scene.table.order());
        table.filled().iter().for_each(|&triple| self.needed[scene.journal().time(triple)] = true);
        let Some(automorphisms) = automorphisms else { return self.text.extend(b"! f\n") };
        self.write(b't', [automorphisms]);
        self.numbers((0..n).flat_map(|a| (0..n).flat_map(move |b| table.answer(Query::product(a, b)))));
        self.end_line();
    }

    /// Marks the earliest event that says whether a triple holds, if that came before a time.
    fn need(&mut self, scene: Scene, triple: Triple, before: usize) {
        let (table, journal) = (scene.table, scene.journal());
        let mut earliest = if table.is_forbidden(triple) { journal.time(triple) } else { NOW };
        for query in (0..3).map(|place| Query::of(triple, place)) {
            earliest =
                table.answer(query).map_or(earliest, |answer| earliest.min(journal.time(query.with(answer))));
        }
        if earliest < before {
            self.needed[earliest] = true;
        }
    }

    /// The answer to a query, if it came before a time. Then it is marked.
    fn need_answer(&mut self, scene: Scene, query: Query, before: usize) -> Option<u8> {
        let answer = scene.table.answer(query)?;
        let time = scene.journal().time(query.with(answer));
        self.needed[time] |= time < before;
        (time < before).then_some(answer)
    }

    fn need_value(&mut self, scene: Scene, term: &Term, values: &[u8], before: usize) -> Option<u8> {
        match term {
            Term::Variable(number) => Some(values[*number]),
            Term::Apply(operation, a, b) => {
                let [a, b] = [a, b].map(|term| self.need_value(scene, term, values, before));
                self.need_answer(scene, clause::query(*operation, a?, b?), before)
            }
            _ => Some(0),
        }
    }

    fn need_instance(&mut self, scene: Scene, formula: &Formula, values: &[u8], before: usize) {
        if let Formula::Equal(left, right) = formula {
            self.need_value(scene, left, values, before);
            self.need_value(scene, right, values, before);
        }
        formula.parts().into_iter().for_each(|part| self.need_instance(scene, part, values, before));
    }

    fn need_products(&mut self, scene: Scene, rows: Set, columns: Set, before: usize) {
        for (a, b) in members(rows).flat_map(|a| members(columns).map(move |b| (a, b))) {
            self.need_answer(scene, Query::product(a, b), before);
        }
    }

    /// The element in a slot of a clause. The slot that two equated queries share gets the event's answer.
    fn slots<'s>(
        &self,
        scene: Scene<'s>,
        event: &Event,
        step: u32,
        place: u8,
    ) -> impl Fn(u8) -> u8 + use<'s> {
        let (values, triple) = (scene.journal().values(event), event.triple);
        let shared = match (self.header.theory.plans.step(step), triple) {
            (&Step::Equate { slot, .. }, Some(triple)) => Some((slot, triple[usize::from(place)])),
            _ => None,
        };
        move |slot| match shared {
            Some((shared, answer)) if shared == slot => answer,
            _ => values[usize::from(slot)],
        }
    }

    /// Marks what the rule of an event reads.
    fn need_premises(&mut self, scene: Scene, event: &Event, time: usize) {
        let (theory, values, all) =
            (self.header.theory, scene.journal().values(event), below(scene.table.order()));
        match event.rule {
            Rule::Given | Rule::Line { .. } => {}
            Rule::Latin { place } => {
                let query = Query::of(event.triple.expect("it is filled"), place);
                members(all).for_each(|answer| self.need(scene, query.with(answer), time));
            }
            Rule::Clause { step, place } => {
                let element = self.slots(scene, event, step, place);
                let atoms = &theory.plans.clauses[theory.plans.clause_at(step)].0.atoms;
                atoms.iter().for_each(|atom| self.need(scene, atom.map(&element), time));
            }
            Rule::Formula { law } => self.need_instance(scene, &theory.laws[law].formula, values, time),
            Rule::Associative => {
                let law = law::all().iter().find(|law| law.name == "associative").expect("a named law");
                self.need_instance(scene, &law.formula, values, time);
            }
            Rule::Naming { step } => {
                for decision in &scene.path[..=step] {
                    if let Decision::Answer(query, _) = decision {
                        self.need_answer(scene, query.mapped(values), time);
                    }
                }
            }
            Rule::Block { rows, columns } => self.need_products(scene, rows, columns, time),
            Rule::Odd { place: 0, element } => self.need_products(scene, 1 << element, all, time),
            Rule::Odd { element, .. } => self.need_products(scene, all, 1 << element, time),
            Rule::Unnamed => self.need_products(scene, 1 << values[0], 1 << values[1], time),
        }
    }

    /// Ends a line with the rule of an event.
    fn cite(&mut self, scene: Scene, event: &Event) {
        let (header, values) = (self.header, scene.journal().values(event));
        match event.rule {
            Rule::Given | Rule::Line { .. } => unreachable!("no step cites it"),
            Rule::Latin { place } => {
                let [a, b] = Query::of(event.triple.expect("it is filled"), place).given();
                self.write(b'q', [place, a, b]);
            }
            Rule::Clause { step, place } => {
                let (number, element) =
                    (header.theory.plans.clause_at(step), self.slots(scene, event, step, place));
                let (clause, _) = &header.theory.plans.clauses[number];
                // A lemma or a clause may lack some variables of its law.
                let value = |&variable| clause.slot_of(variable).map_or(0, &element);
                self.write(b'l', [header.numbers[number]]);
                self.numbers(header.variables[header.theory.origins[number].0].iter().map(value));
            }
            Rule::Formula { law } => {
                self.write(b'l', [law]);
                self.numbers(header.variables[law].iter().map(|&variable| values[variable]));
            }
            Rule::Associative => {
                self.write(b'a', [header.theory.associating]);
                self.numbers(values.iter().copied());
            }
            Rule::Naming { step } => {
                self.write(b'r', [scene.path[..step].iter().filter(|&&d| d != Decision::Generator).count()]);
                self.numbers(values.iter().copied());
            }
            Rule::Block { rows, columns } => {
                self.write(b's', [rows.count_ones()]);
                self.numbers(members(rows).chain(members(columns)));
            }
            Rule::Odd { place, element } => self.write(b'o', [place, element]),
            Rule::Unnamed => self.write(b'u', values.iter().copied()),
        }
        self.end_line();
    }
}
