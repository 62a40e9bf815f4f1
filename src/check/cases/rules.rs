//! The rules by which some facts leave no new solution.
//!
//! They are of two kinds. A [`contradiction`] argues about one solution at a time, so it also refutes a
//! fact that is only assumed. An [`unnamed_answer`] goes from one solution to another, and needs the facts
//! to hold in both.

use super::facts::{Facts, Node, Query};
use super::kleene::truth;
use super::question::Question;
use super::{Poll, Refusal, numbers, require, split};
use crate::check::is_odd;
use crate::law::{Formula, Operation, Term};

/// Fails unless the rule, as a line states it, shows that no new solution obeys the path and the facts.
pub fn contradiction(
    rule: &str,
    question: &Question,
    facts: &Facts,
    path: &[Node],
    poll: Poll,
) -> Result<(), Refusal> {
    let (n, (letter, rest)) = (facts.order, split(rule));
    if letter == "f" {
        let table = facts.table().filter(|_| rest.is_empty()).ok_or("the table is not full")?;
        return require(!question.is_met_by(&table, poll)?, "the table is a solution");
    }
    let (first, rest) = split(rest);
    let (first, elements) =
        (*numbers(first, usize::MAX)?.first().ok_or("expected a number")?, numbers(rest, n - 1)?);
    match (letter, &elements[..]) {
        ("q", &[a, b]) if first < 3 => {
            let query = Query { place: first, given: [a, b] };
            require((0..n).all(|x| facts.exclude(query.with(x))), "the query has an answer left")
        }
        ("l", values) => {
            let law = question.laws.get(first).filter(|law| law.variables.len() == values.len());
            let law = law.ok_or("expected the number of a law, and a value for each of its variables")?;
            require(
                Instance { facts, values }.truth(&law.formula) == Some(false),
                "the instance is not false",
            )
        }
        ("a", values @ [_, _, _]) if (1..=2).contains(&first) => {
            require(question.associates(first), "the question does not make these associate")?;
            let is_given = |x: usize| {
                (x == 0 && question.loops) || path.iter().any(|node| node.named == x && node.taken == Some(x))
            };
            let span = (0..n).filter(|&x| !is_given(x)).nth(first).unwrap_or(n);
            require(values.iter().all(|&x| x < span), "these need more generators")?;
            let law = crate::law::named("associative").expect("a named law");
            require(Instance { facts, values }.truth(&law.formula) == Some(false), "these may associate")
        }
        ("u", _) => Err("the rule `u` may only end a branch".into()),
        ("r", images) => relabelling(first, images, question.loops, facts, path),
        ("s", lines) if lines.len() / 2 == first => block(lines.split_at(first), question, facts),
        ("o", &[x]) if first < 2 && question.is_even() => {
            let cell = |y| facts.answer(if first == 0 { Query::product(x, y) } else { Query::product(y, x) });
            let line: Option<Vec<_>> = (0..n).map(|y| cell(y).map(|symbol| symbol as u16)).collect();
            require(is_odd(&line.ok_or("the line is not full")?), "the line is even")
        }
        _ => Err("there is no such rule for this question".into()),
    }
}

/// The rule `u`: the facts fix a product to an element that the path has not named. Swapping it with
/// another such element would give a solution that obeys the path and not the facts. So there is no new
/// solution, provided that the facts hold in *every* one that obeys the path.
pub fn unnamed_answer(cell: &str, question: &Question, facts: &Facts, path: &[Node]) -> Result<(), Refusal> {
    let &[a, b] = &numbers(cell, facts.order - 1)?[..] else { return Err("expected two elements".into()) };
    let query = Query::product(a, b);
    let named = query.named(path, question.loops);
    require(
        facts.answer(query) >= Some(named) && named + 1 < facts.order,
        "no other element can take its place",
    )
}

fn are_distinct(elements: &[usize]) -> bool {
    (0..elements.len()).all(|k| !elements[..k].contains(&elements[k]))
}

/// With the element `images[x]` renamed x, the facts have the decisions of a finished branch.
fn relabelling(
    depth: usize,
    images: &[usize],
    loops: bool,
    facts: &Facts,
    path: &[Node],
) -> Result<(), Refusal> {
    let Some(asked @ &Node { query, named, taken: Some(_), .. }) = path.get(depth) else {
        return Err("the path has no decision at this depth".into());
    };
    let images = images.get(..named).ok_or("each named element needs an image")?;
    require(
        are_distinct(images) && (images[0] == 0 || !loops),
        "the images must differ, and keep the identity",
    )?;
    for node in &path[..depth] {
        let decision = node.query.with(node.taken.expect("it has a node below"));
        require(facts.hold(decision.map(|x| images[x])), "the image of a decision is no fact")?;
    }
    let answer = facts.answer(query.mapped(images)).ok_or("the image of the query is open")?;
    let name = images.iter().position(|&image| image == answer).unwrap_or(named);
    require(asked.has_finished(name), "that branch is not finished")
}

/// Some rows and columns form a subsquare that is too large, or that the question forbids.
fn block((rows, columns): (&[usize], &[usize]), question: &Question, facts: &Facts) -> Result<(), Refusal> {
    let (n, size) = (facts.order, rows.len());
    require(size > 0 && columns.len() == size, "expected as many rows as columns")?;
    require(are_distinct(rows) && are_distinct(columns), "a line is repeated")?;
    let mut symbols = 0u64;
    for (&a, &b) in rows.iter().flat_map(|a| columns.iter().map(move |b| (a, b))) {
        symbols |= 1 << facts.answer(Query::product(a, b)).ok_or("a cell is open")?;
    }
    require(symbols.count_ones() as usize == size, "this is no subsquare")?;
    let is_closed = rows.iter().chain(columns).all(|x| symbols >> x & 1 == 1);
    let is_forbidden = 2 * size > n
        || (size > 1 && question.has("no-subsquare"))
        || (is_closed && question.has("no-subquasigroup"))
        || (is_closed && size > 1 && question.has("unbreakable"));
    require(
        (size < n && is_forbidden) || (size == 2 && question.has("no-intercalate")),
        "this subsquare is allowed",
    )
}

/// A formula at some values of its variables. What depends on an open query is `None`.
struct Instance<'a> {
    facts: &'a Facts,
    values: &'a [usize],
}

/// The places in a triple of an operation's left argument, right argument and result.
fn places(operation: Operation) -> [usize; 3] {
    match operation {
        Operation::Product => [0, 1, 2],
        Operation::LeftDivision => [0, 2, 1],
        Operation::RightDivision => [2, 1, 0],
    }
}

impl Instance<'_> {
    fn value(&self, term: &Term) -> Option<usize> {
        match term {
            Term::Variable(number) => Some(self.values[*number]),
            Term::Identity => Some(0),
            Term::Apply(operation, a, b) => {
                let ([left, right, result], mut triple) = (places(*operation), [0; 3]);
                (triple[left], triple[right]) = (self.value(a)?, self.value(b)?);
                self.facts.answer(Query::of(triple, result))
            }
            Term::Element(_) | Term::Function(..) => None,
        }
    }

    /// Whether a term cannot have some value. Where one argument is open, a division says what it would be.
    fn differs(&self, term: &Term, due: usize) -> bool {
        let Term::Apply(operation, a, b) = term else { return self.value(term).is_some_and(|x| x != due) };
        let ([left, right, _], mut triple) = (places(*operation), [due; 3]);
        let (first, second) = (self.value(a), self.value(b));
        (triple[left], triple[right]) = (first.unwrap_or(0), second.unwrap_or(0));
        let through =
            |open, place| self.facts.answer(Query::of(triple, place)).is_some_and(|x| self.differs(open, x));
        match (first, second) {
            (Some(_), Some(_)) => self.facts.exclude(triple),
            (None, Some(_)) => through(a, left),
            (Some(_), None) => through(b, right),
            (None, None) => false,
        }
    }

    fn truth(&self, formula: &Formula) -> Option<bool> {
        truth(formula, &|left, right| match (self.value(left), self.value(right)) {
            (Some(a), Some(b)) => Some(a == b),
            (Some(a), None) => self.differs(right, a).then_some(false),
            (None, Some(b)) => self.differs(left, b).then_some(false),
            (None, None) => None,
        })
    }
}
