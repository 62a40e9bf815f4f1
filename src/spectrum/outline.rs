//! The outline of a band problem in one class of sizes: where its rows repeat.
//!
//! A row is *marked* if a segment starts or ends in it or in the column of its number, or if its band
//! cells lie in such a column. Marked rows that grow alike form a cluster, and a *stretch* lies
//! between two clusters.
//!
//! Invariant: from `first` on, the task at k + 1 is the task at k with `growth` more rows in each
//! stretch, which go on with the period of the rows there. The same holds for its states, from each
//! stretch's `calm` row on. This is Lemma 9 of `docs/theorem.md`.

use std::cell::Cell;
use std::collections::BTreeMap;

use num_integer::gcd;

use super::affine::{Affine, Class, lcm};
use super::region::Region;
use super::segments::{self, Obstacle, Segment};
use crate::problem::Statements;
use crate::problem::expression::Arithmetic;
use crate::table::WIDTH;

/// The step of the finest classes that are tried.
const LONGEST_STEP: usize = 120;

/// Rows that repeat.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub start: Affine,
    /// The first row whose unfinished lines all started in the stretch, or before its cluster.
    pub calm: Affine,
    /// The row after its last.
    pub end: Affine,
    /// The rows that it gains from k to k + 1, a multiple of the period.
    pub growth: usize,
}

/// What all large sizes of a class have in common.
#[derive(Clone, Debug)]
pub struct Outline {
    pub class: Class,
    /// The least k that it describes.
    pub first: usize,
    /// The period of the rows in each stretch.
    pub period: usize,
    pub stretches: Vec<Stretch>,
    /// Every symbol that a statement writes or replaces, in increasing order.
    pub symbols: Vec<Affine>,
    /// The most rows that lie between two open cells of a column in the band.
    pub spread: usize,
}

/// Outlines that cover a class between them. Its step is even. The error says why there are none.
/// `diagonal` says that the rows in which a segment crosses the diagonal are not like the others.
pub fn cover(statements: &Statements, class: Class, diagonal: bool) -> Result<Vec<Outline>, String> {
    if statements.kind.is_none() && !statements.cyclic {
        return Err(format!("{} is no band, as it does not start from Z_n", statements.name));
    }
    let (mut waiting, mut outlines) = (vec![class], Vec::new());
    while let Some(class) = waiting.pop() {
        match Outline::of(statements, class, diagonal) {
            Ok(outline) => outlines.push(outline),
            Err(Obstacle::Final(reason)) => return Err(reason),
            Err(Obstacle::Refine(factor)) if factor > LONGEST_STEP / class.step => {
                let name = statements.name;
                return Err(format!(
                    "the statements of {name} show no period up to {LONGEST_STEP} in the size"
                ));
            }
            Err(Obstacle::Refine(factor)) => waiting.extend(class.refine(factor)),
        }
    }
    outlines.sort_by_key(|outline| outline.class.first);
    Ok(outlines)
}

/// For each slope, the least and the greatest constant of the marked rows.
#[derive(Default)]
struct Clusters(BTreeMap<i128, [Affine; 2]>);

impl Clusters {
    fn mark(&mut self, row: Affine) {
        let [low, high] = self.0.entry(row.slope()).or_insert([row; 2]);
        if row.constant() < low.constant() {
            *low = row;
        } else if row.constant() > high.constant() {
            *high = row;
        }
    }
}

/// Comparisons of forms in k alone. Each raises the threshold until its answer stays the same.
struct Large<'a>(Region<'a>);

impl Large<'_> {
    fn less(&self, a: Affine, b: Affine) -> bool {
        self.0.less(a, b).expect("forms in k alone are ordered for all large k")
    }

    /// Raises the threshold until a < b, which must hold for all large k.
    fn raise_until_less(&self, a: Affine, b: Affine) {
        let is_less = self.less(a, b);
        assert!(is_less, "no threshold puts {a:?} below {b:?}");
    }
}

impl Outline {
    fn of(statements: &Statements, class: Class, diagonal: bool) -> Result<Self, Obstacle> {
        let threshold = Cell::new(0);
        let segments = segments::of(statements, class, &threshold)?;
        let large = Large(Region::outermost(&threshold));
        let mut period = segments.iter().filter_map(|segment| segment.spacing).fold(1, lcm);
        let (clusters, spread, symbols) = if statements.kind.is_some() {
            let clusters = piece_clusters(&segments, segments::height(statements.kind, class));
            (clusters, WIDTH - 1, (0..WIDTH as i128).map(Affine::number).collect())
        } else {
            if class.first.is_multiple_of(2) {
                // The rows of Z_n are even and odd by turns.
                period = lcm(period, 2);
            }
            let band = Band::of(&segments, class).ok_or_else(|| {
                Obstacle::Final(format!("{} opens bands that move apart as the order grows", statements.name))
            })?;
            let clusters = table_clusters(&segments, class.form(), band, diagonal)?;
            (clusters, band.spread(), symbols(&segments, class.form(), &large))
        };
        let factor = clusters.0.keys().map(|&slope| period / gcd(period, slope as usize)).fold(1, lcm);
        if factor > 1 {
            return Err(Obstacle::Refine(factor));
        }
        let mut stretches = Vec::new();
        for ([_, above], [end, _]) in clusters.0.values().zip(clusters.0.values().skip(1)) {
            let start = *above + Affine::number(1);
            let calm = start + Affine::number(spread as i128);
            // A whole period must be calm.
            large.raise_until_less(calm + Affine::number(period as i128 - 1), *end);
            stretches.push(Stretch { start, calm, end: *end, growth: (*end - start).slope() as usize });
        }
        Ok(Self { class, first: threshold.get(), period, stretches, symbols, spread })
    }
}

/// The first and the last antidiagonal with a long run of open cells, as sums modulo the order.
#[derive(Clone, Copy)]
struct Band([Affine; 2]);

impl Band {
    /// `None` if these antidiagonals move apart.
    fn of(segments: &[Segment], class: Class) -> Option<Self> {
        let mut sums = Clusters::default();
        for segment in segments.iter().filter(|segment| segment.spacing.is_some() && segment.symbol.is_none())
        {
            let [row, column] = segment.ends[0];
            sums.mark(row + column - class.form() * ((row + column).slope() / class.step as i128));
        }
        let band = sums.0.pop_first().map_or([Affine::number(0); 2], |(_, ends)| ends);
        sums.0.is_empty().then_some(Self(band))
    }

    fn spread(self) -> usize {
        (self.0[1] - self.0[0]).constant() as usize
    }
}

fn table_clusters(segments: &[Segment], n: Affine, band: Band, diagonal: bool) -> Result<Clusters, Obstacle> {
    let mut lines = vec![Affine::number(0), n - Affine::number(1)];
    for segment in segments {
        lines.extend(segment.ends.as_flattened());
        if diagonal && segment.spacing.is_some() {
            // Where it crosses the diagonal, its cells become the mirror images of earlier ones, or
            // one of them must not hold 0.
            let sum = segment.ends[0][0] + segment.ends[0][1];
            if sum.slope() % 2 != 0 {
                return Err(Obstacle::Refine(2));
            }
            let half = Affine(sum.0.map(|term| term.div_euclid(2)));
            lines.extend([half, sum - half]);
        }
    }
    let mut clusters = Clusters::default();
    for line in lines {
        clusters.mark(line);
        let meeting = band.0.into_iter().flat_map(|sum| [sum - line, sum - line + n]);
        meeting.filter(|row| (0..=n.slope()).contains(&row.slope())).for_each(|row| clusters.mark(row));
    }
    Ok(clusters)
}

/// The butterflies, the ragged rows and the column sets all lie within six rows of an end.
fn piece_clusters(segments: &[Segment], height: Affine) -> Clusters {
    let width = Affine::number(WIDTH as i128);
    let reach = width - Affine::number(1);
    let rows = segments.iter().flat_map(|segment| segment.ends.map(|[row, _]| row));
    let mut clusters = Clusters::default();
    for row in rows.chain([reach, height - width]) {
        clusters.mark(row - reach);
        clusters.mark(row + reach);
    }
    clusters
}

/// Sorts the symbols, and raises the threshold until they keep that order.
fn symbols(segments: &[Segment], n: Affine, large: &Large) -> Vec<Affine> {
    let mut symbols = Vec::new();
    for segment in segments {
        let sum = segment.ends[0][0] + segment.ends[0][1];
        symbols.push(if large.less(sum, n) { sum } else { sum - n });
        symbols.extend(segment.symbol);
    }
    symbols.sort_by_key(|symbol| (symbol.slope(), symbol.constant()));
    symbols.dedup();
    for pair in symbols.windows(2) {
        large.raise_until_less(pair[0], pair[1]);
    }
    symbols
}
