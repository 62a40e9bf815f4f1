//! The rows, columns and symbols that no fixed cell has. Any two of one kind can be swapped in every completion.
//!
//! So where one of k such lines is due, the first stands for all, and its completions count k times. That is how the
//! number of Latin squares is n!(n − 1)! times that of the reduced ones.

use itertools::Itertools;

use crate::table::Table;

/// The lines that no cell of a table has. The places 0, 1 and 2 are its rows, its columns and its symbols.
pub fn lines(table: &Table, place: usize) -> Vec<usize> {
    let mut is_used = vec![false; table.order()];
    table.triples().for_each(|triple| is_used[triple[place]] = true);
    (0..table.order()).filter(|&line| !is_used[line]).collect()
}

/// If two lines at one of these places are unused: the ways to fill one more cell, each with the number that it
/// stands for.
pub fn cases(table: &Table, places: &[usize]) -> Option<Vec<(Table, usize)>> {
    let n = table.order();
    let (place, unused) =
        places.iter().map(|&place| (place, lines(table, place))).find(|(_, unused)| unused.len() > 1)?;
    let [first, second] = [(place + 1) % 3, (place + 2) % 3];
    // For each line at the other two places: the lines at this one that it has met, one bit each.
    let (mut met, mut is_open) = ([vec![0u64; n], vec![0; n]], vec![true; n * n]);
    for triple in table.triples() {
        met[0][triple[first]] |= 1 << triple[place];
        met[1][triple[second]] |= 1 << triple[place];
        is_open[triple[first] * n + triple[second]] = false;
    }
    let pairs = (0..n).cartesian_product(0..n).filter(|&(a, b)| is_open[a * n + b]);
    let (a, b) = pairs.min_by_key(|&(a, b)| (met[0][a] | met[1][b]).count_zeros()).expect("a line is empty");
    let case = |line: usize| {
        let (mut triple, mut table) = ([line; 3], table.clone());
        (triple[first], triple[second]) = (a, b);
        table.set(triple[0], triple[1], triple[2] as u16);
        (table, if line == unused[0] { unused.len() } else { 1 })
    };
    let is_option = |line: &usize| (met[0][a] | met[1][b]) >> line & 1 == 0 && !unused[1..].contains(line);
    Some((0..n).filter(is_option).map(case).collect())
}
