//! Bipartite graphs on the columns and the symbols, whose perfect matchings are rows.

/// A row is a set of 81 cells, and a larger loop could have a subloop of order 5.
pub const LARGEST_ORDER: usize = 9;

/// The symbol of each column. The places from the order on hold 0.
pub type Row = [u8; LARGEST_ORDER];

/// Some columns, or some symbols.
pub type Set = u16;

/// The members of a set, in increasing order.
pub fn members(mut set: Set) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let least = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        least
    })
}

/// The numbers below n.
pub fn below(n: usize) -> Set {
    (1 << n) - 1
}

/// A subgraph of K(n,n).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Graph {
    pub order: usize,
    /// The neighbours of each column.
    pub symbols: [Set; LARGEST_ORDER],
}

impl Graph {
    fn from_fn(order: usize, symbols: impl Fn(usize) -> Set) -> Self {
        Self {
            order,
            symbols: std::array::from_fn(|column| if column < order { symbols(column) } else { 0 }),
        }
    }

    /// The first rows of the cyclic group. All of them give K(n,n).
    pub fn cyclic(order: usize, rows: usize) -> Self {
        Self::from_fn(order, |column| (0..rows).map(|row| 1 << ((row + column) % order)).sum())
    }

    /// The other edges of K(n,n).
    pub fn complement(&self) -> Self {
        Self::from_fn(self.order, |column| below(self.order) & !self.symbols[column])
    }

    /// The graph less a perfect matching.
    pub fn without(&self, row: &Row) -> Self {
        Self::from_fn(self.order, |column| self.symbols[column] & !(1 << row[column]))
    }

    /// The neighbours of each symbol.
    pub fn columns(&self) -> [Set; LARGEST_ORDER] {
        let mut columns = [0; LARGEST_ORDER];
        for (column, &symbols) in self.symbols.iter().enumerate() {
            members(symbols).for_each(|symbol| columns[symbol] |= 1 << column);
        }
        columns
    }

    /// Each graph in which two columns have traded a symbol.
    pub fn interchanges(self) -> impl Iterator<Item = Self> {
        let own = move |a: usize, b: usize| members(self.symbols[a] & !self.symbols[b]);
        let pairs = (0..self.order).flat_map(|b| (0..b).map(move |a| (a, b)));
        pairs.flat_map(move |(a, b)| {
            let trades = own(a, b).flat_map(move |s| own(b, a).map(move |t| 1 << s | 1 << t));
            trades.map(move |traded: Set| {
                let mut graph = self;
                graph.symbols[a] ^= traded;
                graph.symbols[b] ^= traded;
                graph
            })
        })
    }

    /// The perfect matchings, in lexicographic order.
    pub fn matchings(&self) -> Vec<Row> {
        let mut all = Vec::new();
        self.extend(&mut Row::default(), 0, 0, &mut all);
        all
    }

    fn extend(&self, row: &mut Row, column: usize, taken: Set, all: &mut Vec<Row>) {
        if column == self.order {
            return all.push(*row);
        }
        for symbol in members(self.symbols[column] & !taken) {
            row[column] = symbol as u8;
            self.extend(row, column + 1, taken | 1 << symbol, all);
        }
    }
}
