//! Permutations as the paper writes them, and witnesses against its claims about them.

pub use crate::permutation::inverse;

use crate::permutation::{self, identity};
use crate::problem::Givens;

/// The images of 0 to n − 1.
pub type Permutation = Vec<u16>;

/// Row i of some fixed cells; an open cell reads as 0.
pub fn row(givens: &Givens, i: usize) -> Permutation {
    (0..givens.order()).map(|j| givens.get(i, j).unwrap_or(0) as u16).collect()
}

/// The product, in which the last factor acts first.
pub fn compose(factors: &[&Permutation]) -> Permutation {
    factors.iter().fold(identity(factors[0].len()), |product, factor| permutation::compose(&product, factor))
}

/// The permutation of n points with these disjoint cycles.
pub fn from_cycles(n: usize, cycles: &[&[usize]]) -> Permutation {
    let mut images: Permutation = identity(n);
    for cycle in cycles {
        cycle.iter().zip(cycle.iter().cycle().skip(1)).for_each(|(&x, &y)| images[x] = y as u16);
    }
    images
}

/// The cycles of two or more points, each from its least point.
pub fn cycles(images: &Permutation) -> Vec<Vec<usize>> {
    permutation::cycles(images).into_iter().filter(|cycle| cycle.len() > 1).collect()
}

/// A cycle as the paper prints it.
pub fn show_cycle(cycle: &[usize]) -> String {
    format!("({})", cycle.iter().map(usize::to_string).collect::<Vec<_>>().join(" "))
}

/// A permutation in cycle notation.
pub fn show(images: &Permutation) -> String {
    cycles(images).iter().map(|cycle| show_cycle(cycle)).collect()
}

/// A witness, unless the permutation has exactly these cycles.
pub fn unless_equal(name: &str, images: &Permutation, claimed: &[&[usize]]) -> Option<String> {
    let printed: String = claimed.iter().map(|cycle| show_cycle(cycle)).collect();
    (*images != from_cycles(images.len(), claimed))
        .then(|| format!("{name} is {}, not {printed}", show(images)))
}

/// A witness, unless the permutation takes each x to its y.
pub fn unless_maps(
    name: &str,
    images: &Permutation,
    pairs: impl IntoIterator<Item = (usize, usize)>,
) -> Option<String> {
    let (x, y) = pairs.into_iter().find(|&(x, y)| usize::from(images[x]) != y)?;
    Some(format!("{name} takes {x} to {}, not {y}", images[x]))
}

/// A witness, unless this is one of the permutation's cycles.
pub fn unless_cycle(name: &str, images: &Permutation, cycle: &[usize]) -> Option<String> {
    let steps = cycle.iter().copied().zip(cycle.iter().copied().cycle().skip(1));
    unless_maps(name, images, steps).map(|step| format!("{} is no cycle: {step}", show_cycle(cycle)))
}

/// A witness, unless the permutation is one cycle through all its points.
pub fn unless_full_cycle(name: &str, images: &Permutation) -> Option<String> {
    let lengths: Vec<_> = cycles(images).iter().map(Vec::len).collect();
    (lengths != [images.len()]).then(|| format!("{name} has cycles of lengths {lengths:?}"))
}

/// The relabelling that fixes 0 and turns an n-cycle into (0 1 … n−1).
pub fn straightening(cycle: &Permutation) -> Permutation {
    inverse(
        &std::iter::successors(Some(0), |&x| Some(cycle[usize::from(x)]))
            .take(cycle.len())
            .collect::<Vec<_>>(),
    )
}

/// f ∘ g ∘ f⁻¹.
pub fn relabel(f: &Permutation, g: &Permutation) -> Permutation {
    compose(&[f, g, &inverse(f)])
}
