//! Rows as permutations, and the cycles that two of them make.

/// The search lists all n! rows, and order 10 has more than 10¹⁷ classes.
pub const LARGEST_ORDER: usize = 9;

/// The symbol in each column. The points from n on are fixed.
pub type Row = [u8; LARGEST_ORDER];

/// The first row of every square.
pub const IDENTITY: Row = [0, 1, 2, 3, 4, 5, 6, 7, 8];

/// The cycle type of a pair of rows, as the numbers of points that the powers 2, 3 and 4 fix. Up to order 9
/// there is at most one longer cycle. The type with more short cycles is the greater, and those are the rare ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CycleType(u32);

impl CycleType {
    const DIGIT: u32 = 16;

    /// The type of a permutation of n points that fixes none.
    pub fn of(images: &Row, n: usize) -> Self {
        let mut code = 0;
        for (x, &once) in (0..).zip(&images[..n]) {
            let twice = images[usize::from(once)];
            let thrice = images[usize::from(twice)];
            let fixes = [twice, thrice, images[usize::from(thrice)]].map(|image| u32::from(image == x));
            code += (fixes[0] * Self::DIGIT + fixes[1]) * Self::DIGIT + fixes[2];
        }
        Self(code)
    }

    /// Whether it has a cycle of length 2.
    pub fn has_intercalate(self) -> bool {
        self.0 >= Self::DIGIT.pow(2)
    }
}

/// The column of each symbol.
pub fn places(row: &Row) -> Row {
    let mut places = IDENTITY;
    (0..).zip(row).for_each(|(column, &symbol)| places[usize::from(symbol)] = column);
    places
}

/// x ↦ outer(inner(x)).
pub fn after(outer: &Row, inner: &Row) -> Row {
    std::array::from_fn(|x| outer[usize::from(inner[x])])
}

/// A bit for each pair of a column below n and its symbol.
pub fn cells(row: &Row, n: usize) -> u128 {
    (0..n).map(|column| 1 << (LARGEST_ORDER * column + usize::from(row[column]))).sum()
}

/// Every permutation of n points, in increasing order.
pub fn all(n: usize) -> Vec<Row> {
    let (mut all, mut row) = (vec![IDENTITY], IDENTITY);
    while let Some(i) = (1..n).rfind(|&i| row[i - 1] < row[i]) {
        row[i..n].reverse();
        let larger = i + row[i..n].partition_point(|&symbol| symbol < row[i - 1]);
        row.swap(i - 1, larger);
        all.push(row);
    }
    all
}

/// Whether a new row makes a subsquare of order 3 with two of the others.
pub fn completes_subsquare(new: &Row, others: &[Row], n: usize) -> bool {
    let back = places(new);
    (1..others.len()).any(|k| {
        let cycle = after(&back, &others[k]);
        (0..n).any(|a| {
            let b = usize::from(cycle[a]);
            let c = usize::from(cycle[b]);
            // The rows differ in every column, so the third can only take the cycle backwards.
            let closes = |third: &Row| [third[a], third[b], third[c]] == [new[c], new[a], new[b]];
            usize::from(cycle[c]) == a && others[..k].iter().any(closes)
        })
    })
}

/// A relabelling of the columns and the symbols.
#[derive(Clone, Copy)]
pub struct Relabelling {
    /// The old column in each new place.
    pub columns: Row,
    /// The new name of each symbol.
    pub symbols: Row,
}

impl Relabelling {
    /// One that turns the first row into the identity, and the second into the *standard* row of their
    /// type, whose cycles run through consecutive numbers, shortest first.
    pub fn standardising(first: &Row, second: &Row, n: usize) -> Self {
        let next = after(&places(first), second);
        let (mut sorted, mut seen, mut found) = ([(0, 0, 0); LARGEST_ORDER], 0u32, 0);
        while found < n {
            let (began, mut column) = (found, seen.trailing_ones() as u8);
            while seen & (1 << column) == 0 {
                seen |= 1 << column;
                sorted[found] = (0, found as u8, column);
                (column, found) = (next[usize::from(column)], found + 1);
            }
            sorted[began..found].iter_mut().for_each(|(length, ..)| *length = (found - began) as u8);
        }
        sorted[..n].sort_unstable();
        Self::making_identity(first, std::array::from_fn(|k| if k < n { sorted[k].2 } else { k as u8 }))
    }

    /// The one with this order of the columns that turns a row into the identity.
    pub fn making_identity(row: &Row, columns: Row) -> Self {
        Self { columns, symbols: places(&after(row, &columns)) }
    }

    /// What becomes of a row.
    pub fn apply(&self, row: &Row) -> Row {
        after(&self.symbols, &after(row, &self.columns))
    }

    /// This one, followed by another.
    pub fn then(&self, other: &Self) -> Self {
        Self { columns: after(&self.columns, &other.columns), symbols: after(&other.symbols, &self.symbols) }
    }

    /// The one that undoes it.
    pub fn inverse(&self) -> Self {
        Self { columns: places(&self.columns), symbols: places(&self.symbols) }
    }
}
