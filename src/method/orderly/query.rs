//! Elements, their sets and triples, and the questions that can be asked of a table.

use serde::{Deserialize, Serialize};

/// A set of elements is one machine word, so this is the largest order.
pub const LARGEST_ORDER: usize = 64;

/// A set of elements, one bit each.
pub type Set = u64;

/// Row, column and symbol, which are the *places* 0, 1 and 2.
pub type Triple = [u8; 3];

/// The bound on [`Query::index`].
pub const QUERIES: usize = 4 * LARGEST_ORDER * LARGEST_ORDER;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

    /// Its number. The remainder changes nothing, and spares the bounds check.
    pub fn index(self) -> usize {
        (usize::from(self.place) << 12 | usize::from(self.given[0]) << 6 | usize::from(self.given[1]))
            % QUERIES
    }
}
