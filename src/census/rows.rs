//! The permutations that can be a row of a loop with identity 0, sorted by type.
//!
//! A row's *type* is the length of its cycle through 0, with the lengths of its other cycles.
//! Relabelling keeps the type, and can bring the row to its type's *standard* form, in which each
//! cycle runs through consecutive numbers.

use itertools::Itertools;

use super::LARGEST_ORDER;

/// Images of 0 to n − 1; the points from n on are fixed.
pub type Permutation = [u8; LARGEST_ORDER];

/// Row 0 of every loop.
pub const IDENTITY: Permutation = [0, 1, 2, 3, 4, 5, 6, 7];

/// A fixed-point-free permutation.
#[derive(Clone, Copy)]
pub struct Row {
    pub images: Permutation,
    /// Bit 8x + y is set when x goes to y.
    pub cells: u64,
    /// The number of its type.
    pub rank: usize,
    /// The points, in the order in which its standard form numbers them.
    pub standard_order: Permutation,
}

/// One type of row.
pub struct Type {
    pub standard: Row,
    /// The relabellings that fix 0 and commute with the standard form.
    pub symmetries: Vec<Permutation>,
}

/// All of them, in increasing order.
fn permutations(n: usize) -> Vec<Permutation> {
    let padded = |images: Vec<u8>| std::array::from_fn(|x| *images.get(x).unwrap_or(&IDENTITY[x]));
    (0..n as u8).permutations(n).map(padded).collect()
}

/// The cycle through 0, and then the others, shortest first.
fn cycles(images: &[u8]) -> Vec<Vec<usize>> {
    let mut cycles = crate::permutation::cycles(images);
    cycles[1..].sort_by_key(Vec::len);
    cycles
}

/// Every row, and every type. Types with few symmetries come first: most loops are then counted
/// under a type that needs few relabellings.
pub fn all(n: usize) -> (Vec<Row>, Vec<Type>) {
    let permutations = permutations(n);
    let shape = |images: &Permutation| cycles(&images[..n]).iter().map(Vec::len).collect::<Vec<_>>();
    let row = |&images: &Permutation| {
        let mut standard_order = IDENTITY;
        for (place, point) in cycles(&images[..n]).concat().into_iter().enumerate() {
            standard_order[place] = point as u8;
        }
        Row {
            images,
            cells: (0..n).map(|x| 1 << (8 * x + usize::from(images[x]))).sum(),
            rank: 0,
            standard_order,
        }
    };
    let mut rows: Vec<_> =
        permutations.iter().filter(|images| (0..n).all(|x| usize::from(images[x]) != x)).map(row).collect();
    let commute =
        |a: &Permutation, b: &Permutation| (0..n).all(|x| a[usize::from(b[x])] == b[usize::from(a[x])]);
    let with_symmetries = |&standard: &Row| {
        let symmetries = permutations.iter().copied().filter(|g| g[0] == 0 && commute(g, &standard.images));
        Type { standard, symmetries: symmetries.collect() }
    };
    let mut types: Vec<_> =
        rows.iter().filter(|row| row.standard_order == IDENTITY).map(with_symmetries).collect();
    types.sort_by_key(|kind| (kind.symmetries.len(), kind.standard.images));
    let shapes: Vec<_> = types.iter().map(|kind| shape(&kind.standard.images)).collect();
    for row in rows.iter_mut().chain(types.iter_mut().map(|kind| &mut kind.standard)) {
        let own = shape(&row.images);
        row.rank = shapes.iter().position(|other| *other == own).expect("every type has a standard form");
    }
    (rows, types)
}
