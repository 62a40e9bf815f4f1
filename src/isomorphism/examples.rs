//! Latin squares for tests, with the symmetry that makes a canonical form hard to find.

use fastrand::Rng;

use crate::table::Table;

pub fn cyclic(n: usize) -> Table {
    Table::from_fn(n, |x, y| (x + y) % n)
}

/// Z2 to the power `rank`.
pub fn boolean(rank: u32) -> Table {
    Table::from_fn(1 << rank, |x, y| x ^ y)
}

/// The dihedral group of order 2m.
pub fn dihedral(m: usize) -> Table {
    Table::from_fn(2 * m, |x, y| {
        let turn = if x < m { x + y } else { x + 2 * m - y };
        turn % m + m * usize::from((x < m) != (y < m))
    })
}

/// The idempotent quasigroup x·y = ax + (1 − a)y on Z_p.
pub fn affine(p: usize, a: usize) -> Table {
    Table::from_fn(p, |x, y| (a * x + (p + 1 - a) * y) % p)
}

pub fn product(a: &Table, b: &Table) -> Table {
    let m = b.order();
    Table::from_fn(a.order() * m, |x, y| a.at(x / m, y / m) * m + b.at(x % m, y % m))
}

/// Chein's Moufang loop M(G, 2), for a group with its identity at 0.
pub fn chein(group: &Table) -> Table {
    let m = group.order();
    let inverse: Vec<usize> = (0..m).map(|x| (0..m).find(|&y| group.at(x, y) == 0).unwrap()).collect();
    Table::from_fn(2 * m, |x, y| match (x.checked_sub(m), y.checked_sub(m)) {
        (None, None) => group.at(x, y),
        (None, Some(h)) => m + group.at(h, x),
        (Some(g), None) => m + group.at(g, inverse[y]),
        (Some(g), Some(h)) => group.at(inverse[h], g),
    })
}

/// A random Steiner loop, by Stinson's hill climbing. The order is 2 or 4 modulo 6.
pub fn steiner(n: usize, random: &mut Rng) -> Table {
    let mut table = Table::from_fn(n, |x, y| if x == 0 || y == 0 { x + y } else { 0 });
    let write = |table: &mut Table, [x, y, z]: [usize; 3], present: usize| {
        for [a, b, c] in [[x, y, z], [y, z, x], [z, x, y]] {
            table.set(a, b, (c * present) as u16);
            table.set(b, a, (c * present) as u16);
        }
    };
    let mut missing = (n - 1) * (n - 2) / 6;
    while missing > 0 {
        let x = random.usize(1..n);
        let mut open: Vec<usize> = (1..n).filter(|&y| y != x && table.at(x, y) == 0).collect();
        random.shuffle(&mut open);
        let [y, z, ..] = open[..] else { continue };
        match table.at(y, z) {
            0 => missing -= 1,
            old => write(&mut table, [y, z, old], 0),
        }
        write(&mut table, [x, y, z], 1);
    }
    table
}

/// The Steiner quasigroup of a Steiner loop with its identity at 0.
pub fn without_identity(steiner: &Table) -> Table {
    Table::from_fn(steiner.order() - 1, |x, y| if x == y { x } else { steiner.at(x + 1, y + 1) - 1 })
}

fn shuffled(n: usize, random: &mut Rng) -> Vec<usize> {
    let mut points: Vec<usize> = (0..n).collect();
    random.shuffle(&mut points);
    points
}

/// A random isomorphic copy.
pub fn relabelled(table: &Table, random: &mut Rng) -> Table {
    let old = shuffled(table.order(), random);
    let new = super::inverse(&old);
    Table::from_fn(table.order(), |x, y| new[table.at(old[x], old[y])])
}

/// A random isotope, which is seldom a loop.
pub fn isotope(table: &Table, random: &mut Rng) -> Table {
    let (rows, columns) = (shuffled(table.order(), random), shuffled(table.order(), random));
    Table::from_fn(table.order(), |x, y| table.at(rows[x], columns[y]))
}

/// A square after some switches: each swaps two rows along one of their cycles, and then transposes.
pub fn switched(table: &Table, switches: usize, random: &mut Rng) -> Table {
    let (n, mut table) = (table.order(), table.clone());
    for _ in 0..switches {
        let (a, b) = (random.usize(..n), random.usize(..n));
        let cycles = crate::permutation::cycles(&crate::permutation::divide(table.row(a), table.row(b)));
        let cycle = random.choice(cycles).unwrap();
        let row = |x, y| if (x == a || x == b) && cycle.contains(&y) { a + b - x } else { x };
        table = Table::from_fn(n, |y, x| table.at(row(x, y), y));
    }
    table
}

/// Every Latin square that agrees with the filled cells of `table`.
pub fn completions(table: &mut Table) -> Vec<Table> {
    let Some((x, y)) = table.positions().find(|&(x, y)| table.get(x, y).is_none()) else {
        return vec![table.clone()];
    };
    let mut all = Vec::new();
    for symbol in 0..table.order() {
        if (0..table.order()).all(|k| table.at(x, k) != symbol && table.at(k, y) != symbol) {
            table.set(x, y, symbol as u16);
            all.extend(completions(table));
            table.set(x, y, crate::table::HOLE);
        }
    }
    all
}

/// Every loop with its identity at 0.
pub fn loops(n: usize) -> Vec<Table> {
    let hole = usize::from(crate::table::HOLE);
    completions(&mut Table::from_fn(n, |x, y| if x == 0 || y == 0 { x + y } else { hole }))
}
