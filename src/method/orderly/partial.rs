//! A partial Latin square, kept as triples (row, column, symbol), with a trail to undo by.
//!
//! Invariant: two entries of a triple determine the third, and all three ways to ask are stored
//! alike. So a division costs what a product does, and so does "where in this row is that symbol?".

use super::journal::{Journal, Rule};

/// A set of elements is one machine word, so this is the largest order.
pub const LARGEST_ORDER: usize = 64;

/// A set of elements, one bit each.
pub type Set = u64;

/// Row, column and symbol, which are the *places* 0, 1 and 2.
pub type Triple = [u8; 3];

const OPEN: u8 = u8::MAX;
/// Links are counted no further, which bounds their trail.
const MOST_LINKS: u16 = 1000;
const QUERIES: usize = 4 * LARGEST_ORDER * LARGEST_ORDER;

/// The set of one element.
pub fn only(element: u8) -> Set {
    1 << (element % 64)
}

/// The elements below `bound`.
pub fn below(bound: u8) -> Set {
    if bound >= 64 { Set::MAX } else { only(bound) - 1 }
}

/// The elements of a set, in increasing order.
pub fn members(mut set: Set) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let least = (set != 0).then(|| set.trailing_zeros() as u8);
        set &= set.wrapping_sub(1);
        least
    })
}

/// The two places that follow one, cyclically.
pub fn others(place: u8) -> [u8; 2] {
    [[1, 2], [2, 0], [0, 1], [0, 0]][usize::from(place % 4)]
}

/// Asks for one entry of a triple, given the two [`others`]: a product or a quotient.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Query {
    pub place: u8,
    pub given: [u8; 2],
}

impl Query {
    /// Asks for a * b.
    pub fn product(a: u8, b: u8) -> Self {
        Self { place: 2, given: [a, b] }
    }

    /// Asks for the entry of a triple at one place.
    pub fn of(triple: Triple, place: u8) -> Self {
        Self { place, given: others(place).map(|other| triple[usize::from(other)]) }
    }

    /// The same question about the images of its elements.
    pub fn mapped(self, images: &[u8]) -> Self {
        Self { given: self.given.map(|element| images[usize::from(element)]), ..self }
    }

    /// The triple that has this answer.
    pub fn with(self, answer: u8) -> Triple {
        let [a, b] = self.given;
        match self.place {
            0 => [answer, a, b],
            1 => [b, answer, a],
            _ => [a, b, answer],
        }
    }

    /// The remainder changes nothing, and spares the bounds check.
    fn index(self) -> usize {
        (usize::from(self.place) << 12 | usize::from(self.given[0]) << 6 | usize::from(self.given[1]))
            % QUERIES
    }
}

/// The partial table leads to nothing that is sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeadEnd;

/// A state to go back to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark {
    filled: usize,
    forbidden: usize,
    linked: usize,
}

/// The triples that hold, and those that are ruled out.
pub struct Partial {
    order: u8,
    answers: Box<[u8; QUERIES]>,
    /// For each query, the answers that have not been forbidden.
    allowed: Box<[Set; QUERIES]>,
    /// See [`Self::unmet`].
    unmet: Box<[Set; 16 * LARGEST_ORDER]>,
    filled: Vec<Triple>,
    forbidden: Vec<Triple>,
    /// See [`Self::links`].
    links: Box<[u16; QUERIES]>,
    linked: Vec<Query>,
    journal: Option<Box<Journal>>,
}

fn line(place: u8, element: u8, other: u8) -> usize {
    (usize::from(place) << 8 | usize::from(other) << 6 | usize::from(element)) % (16 * LARGEST_ORDER)
}

impl Partial {
    /// The empty table.
    pub fn new(order: u8) -> Self {
        Self {
            order,
            answers: Box::new([OPEN; _]),
            allowed: Box::new([Set::MAX; _]),
            unmet: Box::new([below(order); _]),
            filled: Vec::new(),
            forbidden: Vec::new(),
            links: Box::new([0; _]),
            linked: Vec::new(),
            journal: None,
        }
    }

    /// The empty table, which keeps a journal.
    pub fn with_journal(order: u8) -> Self {
        Self { journal: Some(Journal::new(order.into()).into()), ..Self::new(order) }
    }

    /// The journal, if it keeps one.
    pub fn journal(&self) -> Option<&Journal> {
        self.journal.as_deref()
    }

    /// The number of elements.
    pub fn order(&self) -> u8 {
        self.order
    }

    /// The triples that hold, oldest first.
    pub fn filled(&self) -> &[Triple] {
        &self.filled
    }

    /// The answer, if it is known.
    pub fn answer(&self, query: Query) -> Option<u8> {
        Some(self.answers[query.index()]).filter(|&answer| answer != OPEN)
    }

    /// The elements at place `other` that share no triple yet with `element` at `place`.
    pub fn unmet(&self, place: u8, element: u8, other: u8) -> Set {
        self.unmet[line(place, element, other)]
    }

    /// The answers that an open query may still get.
    pub fn options(&self, query: Query) -> Set {
        let [first, second] = others(query.place);
        self.allowed[query.index()]
            & self.unmet(first, query.given[0], query.place)
            & self.unmet(second, query.given[1], query.place)
    }

    /// Whether a triple has been filled.
    pub fn holds(&self, triple: Triple) -> bool {
        self.answer(Query::of(triple, 2)) == Some(triple[2])
    }

    /// Whether a triple has been forbidden.
    pub fn is_forbidden(&self, triple: Triple) -> bool {
        self.allowed[Query::of(triple, 2).index()] & only(triple[2]) == 0
    }

    /// Makes a triple hold that is given.
    pub fn fill(&mut self, triple: Triple) -> Result<(), DeadEnd> {
        self.derive(triple, Rule::Given, &[])
    }

    /// Makes a triple hold, by a rule with these values.
    #[inline(always)]
    pub fn derive(&mut self, triple: Triple, rule: Rule, values: &[u8]) -> Result<(), DeadEnd> {
        let query = Query::of(triple, 2);
        match self.answer(query) {
            Some(symbol) if symbol == triple[2] => Ok(()),
            None if self.options(query) & only(triple[2]) != 0 => {
                self.toggle(triple, triple);
                self.filled.push(triple);
                self.journal.iter_mut().for_each(|journal| journal.note(triple, rule, values));
                Ok(())
            }
            _ => {
                self.journal.iter_mut().for_each(|journal| journal.note_dead_end(Some(triple), rule, values));
                Err(DeadEnd)
            }
        }
    }

    /// The dead end that a rule with these values gives.
    pub fn dead_end(&mut self, rule: Rule, values: &[u8]) -> DeadEnd {
        self.journal.iter_mut().for_each(|journal| journal.note_dead_end(None, rule, values));
        DeadEnd
    }

    /// Answers an open query with its one option. With none, that is a dead end.
    pub fn fill_last_option(&mut self, query: Query) -> Result<(), DeadEnd> {
        let answer = members(self.options(query)).next().unwrap_or(0);
        self.derive(query.with(answer), Rule::Latin { place: query.place }, &[])
    }

    /// Rules out some answers to an open query, by a rule with these values.
    #[inline]
    pub fn forbid(&mut self, query: Query, answers: Set, rule: Rule, values: &[u8]) {
        for answer in members(answers & self.options(query)) {
            self.toggle_allowed(query.with(answer));
            self.forbidden.push(query.with(answer));
            self.journal.iter_mut().for_each(|journal| journal.note(query.with(answer), rule, values));
        }
    }

    /// Notes that an open query has the same answer as another.
    pub fn link(&mut self, query: Query) {
        if self.links(query) < MOST_LINKS {
            self.links[query.index()] += 1;
            self.linked.push(query);
        }
    }

    /// How often a query has been linked: a measure of how much its answer would settle.
    pub fn links(&self, query: Query) -> u16 {
        self.links[query.index()]
    }

    /// Whether the line of an element, at place 0 or 1, is full and an odd permutation.
    pub fn is_odd(&self, place: u8, element: u8) -> bool {
        if self.unmet(place, element, 2) != 0 {
            return false;
        }
        let (mut seen, mut inversions): (Set, u32) = (0, 0);
        for x in 0..self.order {
            let cell = if place == 0 { Query::product(element, x) } else { Query::product(x, element) };
            let symbol = self.answers[cell.index()];
            inversions += (seen >> symbol).count_ones();
            seen |= only(symbol);
        }
        inversions % 2 == 1
    }

    /// Answers each query about the first `named` elements that has one option left.
    pub fn fill_singles(&mut self, named: u8) -> Result<(), DeadEnd> {
        for place in 0..3 {
            let [first, second] = others(place);
            for a in 0..named {
                for b in members(self.unmet(first, a, second) & below(named)) {
                    let query = Query { place, given: [a, b] };
                    let options = self.options(query);
                    if options & options.wrapping_sub(1) == 0 {
                        self.fill_last_option(query)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// The present state.
    pub fn mark(&self) -> Mark {
        Mark { filled: self.filled.len(), forbidden: self.forbidden.len(), linked: self.linked.len() }
    }

    /// Takes back all that came after a mark.
    pub fn undo(&mut self, mark: Mark) {
        for k in mark.filled..self.filled.len() {
            self.toggle(self.filled[k], [OPEN; 3]);
        }
        for k in mark.forbidden..self.forbidden.len() {
            self.toggle_allowed(self.forbidden[k]);
        }
        for query in self.linked.drain(mark.linked..) {
            self.links[query.index()] -= 1;
        }
        self.filled.truncate(mark.filled);
        self.forbidden.truncate(mark.forbidden);
        self.journal.iter_mut().for_each(|journal| journal.undo(mark.filled + mark.forbidden));
    }

    fn toggle(&mut self, triple: Triple, answers: Triple) {
        for place in 0..3 {
            self.answers[Query::of(triple, place).index()] = answers[usize::from(place)];
            for other in others(place) {
                self.unmet[line(place, triple[usize::from(place)], other)] ^=
                    only(triple[usize::from(other)]);
            }
        }
    }

    fn toggle_allowed(&mut self, triple: Triple) {
        for place in 0..3 {
            self.allowed[Query::of(triple, place).index()] ^= only(triple[usize::from(place)]);
        }
    }
}
