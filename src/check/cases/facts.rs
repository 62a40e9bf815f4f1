//! What is known in a branch: the triples (x, y, x*y) that hold, and those that do not.

use crate::table::Table;

/// Row, column and symbol, which are the places 0, 1 and 2.
pub type Triple = [usize; 3];

/// Asks for the entry of a triple at one place, given those at the next two, cyclically.
#[derive(Clone, Copy)]
pub struct Query {
    pub place: usize,
    pub given: [usize; 2],
}

impl Query {
    pub fn product(a: usize, b: usize) -> Self {
        Self { place: 2, given: [a, b] }
    }

    pub fn of(triple: Triple, place: usize) -> Self {
        Self { place, given: [triple[(place + 1) % 3], triple[(place + 2) % 3]] }
    }

    pub fn with(self, answer: usize) -> Triple {
        let [a, b] = self.given;
        [[answer, a, b], [b, answer, a], [a, b, answer]][self.place]
    }

    /// The first element that is no identity, and comes after all in this query and the path's decisions.
    pub fn named(self, path: &[Node], loops: bool) -> usize {
        let in_branch = |node: &Node| node.named + usize::from(node.taken == Some(node.named));
        path.last().map_or(loops.into(), in_branch).max(self.given[0].max(self.given[1]) + 1)
    }

    pub fn mapped(self, images: &[usize]) -> Self {
        Self { given: self.given.map(|x| images[x]), ..self }
    }
}

/// A query of the path.
#[derive(Clone)]
pub struct Node {
    pub query: Query,
    /// The elements from this one on occur neither in the query nor above it, and are no identity.
    pub named: usize,
    /// The answers to come, the next one last.
    pub waiting: Vec<usize>,
    /// The answer of the present branch. Those before it are finished.
    pub taken: Option<usize>,
    /// Whether the answers increase, and do not decrease.
    pub increases: bool,
    /// The facts before that branch.
    pub mark: usize,
}

impl Node {
    /// Whether an answer comes before the one that is taken.
    pub fn has_finished(&self, answer: usize) -> bool {
        self.taken.is_some_and(|taken| if self.increases { answer < taken } else { answer > taken })
    }
}

/// The facts. No two triples that hold share two entries.
#[derive(Clone)]
pub struct Facts {
    pub order: usize,
    answers: Vec<Option<u8>>,
    barred: Vec<bool>,
    trail: Vec<(Triple, bool)>,
}

impl Facts {
    /// No facts, or for loops those that make 0 the identity.
    pub fn new(order: usize, loops: bool) -> Self {
        let (answers, barred) = (vec![None; 3 * order * order], vec![false; order.pow(3)]);
        let mut facts = Self { order, answers, barred, trail: Vec::new() };
        for x in (0..order).filter(|_| loops) {
            facts.assume([0, x, x], true);
            facts.assume([x, 0, x], true);
        }
        facts
    }

    fn index(&self, [a, b, c]: Triple) -> usize {
        (a * self.order + b) * self.order + c
    }

    pub fn answer(&self, Query { place, given: [a, b] }: Query) -> Option<usize> {
        self.answers[self.index([place, a, b])].map(usize::from)
    }

    pub fn hold(&self, triple: Triple) -> bool {
        self.answer(Query::of(triple, 2)) == Some(triple[2])
    }

    /// Whether a triple is known not to hold, or shares two entries with another that does.
    pub fn exclude(&self, triple: Triple) -> bool {
        let clashes = |place| self.answer(Query::of(triple, place)).is_some_and(|x| x != triple[place]);
        self.barred[self.index(triple)] || (0..3).any(clashes)
    }

    /// Adds a fact, unless the opposite is known. It says whether the fact is now known.
    pub fn assume(&mut self, triple: Triple, holds: bool) -> bool {
        if self.hold(triple) || self.exclude(triple) {
            return self.hold(triple) == holds;
        }
        self.set(triple, holds, true);
        self.trail.push((triple, holds));
        true
    }

    fn set(&mut self, triple: Triple, holds: bool, known: bool) {
        if holds {
            for place in 0..3 {
                let [a, b] = Query::of(triple, place).given;
                let index = self.index([place, a, b]);
                self.answers[index] = known.then_some(triple[place] as u8);
            }
        } else {
            let index = self.index(triple);
            self.barred[index] = known;
        }
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Forgets all that came after a mark.
    pub fn undo(&mut self, mark: usize) {
        while self.trail.len() > mark {
            let (triple, holds) = self.trail.pop().expect("it is not empty");
            self.set(triple, holds, false);
        }
    }

    /// The table, if every product is known.
    pub fn table(&self) -> Option<Table> {
        let row = |a| (0..self.order).map(|b| self.answer(Query::product(a, b))).collect::<Option<Vec<_>>>();
        Table::from_rows(&(0..self.order).map(row).collect::<Option<Vec<_>>>()?)
    }
}
