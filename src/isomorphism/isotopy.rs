//! The canonical forms under isotopy and paratopy, and the order of the autotopism group.
//!
//! Every loop that is isotopic to a square is isomorphic to the principal isotope at one of its cells
//! (Albert, *Quasigroups I*, 1943). So the form is the least of the forms of those loops, at the few
//! cells that the cycles of pairs of rows single out.
//!
//! Invariant: the forms are stored formats, defined in `docs/isomorphism.md`. A change to [`Starts`],
//! or to the form of a loop, needs a new [`VERSION`].

use std::cmp::{Ordering, Reverse};

use num_bigint::BigUint;

use super::paratopism::{Equivalence, Paratopism};
use super::search;
use crate::check;
use crate::error::Result;
use crate::permutation::{Orbits, compose, inverse};
use crate::system::watch::Watch;
use crate::table::Table;

/// The version of the two forms.
pub const VERSION: u32 = 1;

/// The weights take n³ steps, which `check --structure` does not wait for above this order.
pub const LARGEST_WEIGHED: usize = 1024;

/// A form, and how a square is taken onto it.
pub(super) struct Form {
    pub table: Table,
    pub map: Paratopism,
    /// The order of the autotopism group.
    autotopisms: BigUint,
}

/// The cells at which the principal isotopes are taken: those of the rarest weight, and of the
/// greatest if several are as rare.
struct Starts {
    /// In increasing order.
    cells: Vec<(usize, usize)>,
    weight: u32,
}

impl Starts {
    fn of(table: &Table, watch: &Watch) -> Result<Self> {
        let weights = weights(table, watch)?;
        let mut sorted = weights.clone();
        sorted.sort_unstable();
        let rarest = sorted.chunk_by(u32::eq).rev().min_by_key(|equal| equal.len());
        let weight = rarest.expect("a table has a cell")[0];
        let cells = table.positions().zip(weights).filter(|&(_, own)| own == weight);
        Ok(Self { cells: cells.map(|(cell, _)| cell).collect(), weight })
    }

    /// The least is preferred.
    fn rank(&self) -> (usize, Reverse<u32>) {
        (self.cells.len(), Reverse(self.weight))
    }

    /// How an autotopism permutes them.
    fn permuted_by(&self, map: &Paratopism) -> Vec<usize> {
        let place = |&(a, b): &(usize, usize)| self.cells.binary_search(&(map.rows[a], map.columns[b]));
        self.cells.iter().map(|cell| place(cell).expect("an autotopism keeps the weights")).collect()
    }
}

/// For each cell, row by row: the total length of the cycles through it that its row makes with the others.
fn weights(table: &Table, watch: &Watch) -> Result<Vec<u32>> {
    const SEEN: u16 = u16::MAX;
    let n = table.order();
    let (mut weights, mut next, mut cycle) = (vec![0; n * n], vec![0; n], Vec::with_capacity(n));
    for a in 1..n {
        let (earlier, later) = weights.split_at_mut(a * n);
        let place = inverse(table.row(a));
        for (b, other) in earlier.chunks_exact_mut(n).enumerate() {
            if b % 32 == 31 {
                watch.poll()?;
            }
            next.iter_mut().zip(table.row(b)).for_each(|(next, &symbol)| *next = place[usize::from(symbol)]);
            for start in 0..n {
                let mut column = start;
                while next[column] != SEEN {
                    cycle.push(column);
                    column = std::mem::replace(&mut next[column], SEEN).into();
                }
                for &column in &cycle {
                    later[column] += cycle.len() as u32;
                    other[column] += cycle.len() as u32;
                }
                cycle.clear();
            }
        }
    }
    Ok(weights)
}

/// The form of the principal isotope at a cell, with the autotopisms that fix the cell: their number,
/// and some that generate them.
fn form_at(table: &Table, (a, b): (usize, usize), watch: &Watch) -> Result<(Form, Vec<Paratopism>)> {
    let principal = Paratopism::principal(table, a, b);
    let best = search::best_naming(&principal.apply(table), watch)?;
    let followed_by = |last: &[usize]| Paratopism::isotopism(principal.maps().map(|map| compose(last, map)));
    let fixing = best.generators.iter().map(|generator| followed_by(generator).then_undo(&principal));
    let map = followed_by(&inverse(&best.elements));
    Ok((Form { table: map.apply(table), map, autotopisms: best.automorphisms }, fixing.collect()))
}

/// The least form at any of the starts. Two cells have one form exactly if an autotopism takes one to
/// the other. So a cell is skipped if those found so far take it to an earlier one, and in the end
/// they give the whole orbit of the best.
fn least_form(table: &Table, starts: &Starts, watch: &Watch) -> Result<Form> {
    let (mut orbits, mut best) = (Orbits::new(starts.cells.len()), None::<(usize, Form)>);
    for (k, &cell) in starts.cells.iter().enumerate() {
        if orbits.least(k) != k {
            continue;
        }
        let (form, mut autotopisms) = form_at(table, cell, watch)?;
        match best.as_ref().map(|(_, best)| (form.table.rows().cmp(best.table.rows()), best)) {
            Some((Ordering::Greater, _)) => {}
            Some((Ordering::Equal, best)) => autotopisms.push(form.map.then_undo(&best.map)),
            Some((Ordering::Less, _)) | None => best = Some((k, form)),
        }
        for autotopism in &autotopisms {
            confirm(table, table, autotopism)?;
            orbits.join(&starts.permuted_by(autotopism));
        }
    }
    let (k, mut form) = best.expect("there is a start");
    form.autotopisms *= orbits.size(k);
    Ok(form)
}

/// The form of an isotope of a group. All its loop isotopes are isomorphic (Albert), and so are those
/// of its conjugates. So any cell will do.
fn form_of_group(table: &Table, watch: &Watch) -> Result<Option<Form>> {
    let isotope = Paratopism::principal(table, 0, 0).apply(table);
    if check::check_without_group(&isotope).is_associative() != Some(true) {
        return Ok(None);
    }
    let (mut form, _) = form_at(table, (0, 0), watch)?;
    form.autotopisms *= table.order().pow(2);
    Ok(Some(form))
}

/// The form of a Latin square under isotopy or paratopy.
pub(super) fn form(table: &Table, up_to: Equivalence, watch: &Watch) -> Result<Form> {
    if let Some(form) = form_of_group(table, watch)? {
        return Ok(form);
    }
    let mut conjugates = Vec::new();
    for &conjugate in up_to.conjugates() {
        let square = Paratopism::conjugation(table.order(), conjugate).apply(table);
        conjugates.push((Starts::of(&square, watch)?, square, conjugate));
    }
    let (preferred, mut forms) = (conjugates.iter().map(|(starts, ..)| starts.rank()).min(), Vec::new());
    for (starts, square, conjugate) in conjugates {
        if Some(starts.rank()) == preferred {
            let form = least_form(&square, &starts, watch)?;
            forms.push(Form { map: form.map.after_conjugation(conjugate), ..form });
        }
    }
    Ok(forms.into_iter().min_by(|a, b| a.table.rows().cmp(b.table.rows())).expect("one is preferred"))
}

/// The order of a Latin square's autotopism group. Above [`LARGEST_WEIGHED`], only for an isotope of a group.
pub fn autotopisms(table: &Table, watch: &Watch) -> Result<Option<BigUint>> {
    let form = match form_of_group(table, watch)? {
        None if table.order() <= LARGEST_WEIGHED => {
            Some(least_form(table, &Starts::of(table, watch)?, watch)?)
        }
        form => form,
    };
    Ok(form.map(|form| form.autotopisms))
}

/// Has the checker confirm a map.
pub(super) fn confirm(from: &Table, to: &Table, map: &Paratopism) -> Result<()> {
    super::confirmed(check::isomorphism::is_paratopism(from, to, map.maps(), map.conjugate))
}
