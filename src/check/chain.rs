//! The checker's stabiliser chain: deterministic Schreier–Sims, in Knuth's form.
//!
//! Invariant: once `extend` returns, every Schreier generator of every level sifts to the
//! identity through the levels below. So membership and order are exact.

use num_bigint::BigUint;

type Permutation = Vec<u16>;

#[derive(Debug)]
struct Level {
    base: usize,
    generators: Vec<Permutation>,
    orbit: Vec<usize>,
    /// For each point of the orbit: an element that takes the base there, and its inverse.
    cosets: Vec<Option<(Permutation, Permutation)>>,
}

/// A permutation group, for exact membership and order.
#[derive(Debug)]
pub struct Chain {
    degree: usize,
    levels: Vec<Level>,
    /// The work that is left, in images computed.
    budget: u64,
}

/// Stored images are charged more than computed ones, so the budget also bounds memory.
const STORAGE_COST: u64 = 32;

impl Chain {
    /// The group that `generators` generate.
    pub fn new(degree: usize, generators: impl IntoIterator<Item = Permutation>) -> Self {
        Self::bounded(degree, generators, u64::MAX).expect("the budget cannot run out")
    }

    /// Like [`Self::new`], but `None` if it takes more work than `budget`.
    pub(super) fn bounded(
        degree: usize,
        generators: impl IntoIterator<Item = Permutation>,
        budget: u64,
    ) -> Option<Self> {
        let mut chain = Self { degree, levels: Vec::new(), budget };
        for generator in generators {
            chain.insert(0, generator)?;
        }
        Some(chain)
    }

    /// Whether a permutation belongs to the group.
    pub fn contains(&self, images: &[u16]) -> bool {
        self.sift(0, images).0
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.levels.iter().map(|level| level.orbit.len()).product()
    }

    /// Whether `images` lies in the group of a level, and the products that this took.
    fn sift(&self, from: usize, images: &[u16]) -> (bool, u64) {
        let mut rest = images.to_vec();
        let mut products = 1;
        for level in &self.levels[from..] {
            let point = usize::from(rest[level.base]);
            if point != level.base {
                let Some((_, back)) = &level.cosets[point] else { return (false, products) };
                rest.iter_mut().for_each(|x| *x = back[usize::from(*x)]);
                products += 1;
            }
        }
        (first_moved(&rest).is_none(), products)
    }

    fn spend(&mut self, products: u64) -> Option<()> {
        self.budget = self.budget.checked_sub(products * self.degree as u64)?;
        Some(())
    }

    fn insert(&mut self, depth: usize, element: Permutation) -> Option<()> {
        let (member, products) = self.sift(depth, &element);
        self.spend(products + 2)?;
        if member { Some(()) } else { self.extend(depth, element) }
    }

    fn extend(&mut self, depth: usize, generator: Permutation) -> Option<()> {
        if depth == self.levels.len() {
            let base = first_moved(&generator)?;
            let identity: Permutation = (0..self.degree as u16).collect();
            let mut cosets = vec![None; self.degree];
            cosets[base] = Some((identity.clone(), identity));
            self.levels.push(Level { base, generators: Vec::new(), orbit: vec![base], cosets });
        }
        let level = &mut self.levels[depth];
        let newest = level.generators.len();
        level.generators.push(generator);
        let mut edges: Vec<_> = level.orbit.iter().map(|&point| (point, newest)).collect();
        let mut closing = Vec::new();
        while let Some((point, g)) = edges.pop() {
            let level = &mut self.levels[depth];
            let target = usize::from(level.generators[g][point]);
            if level.cosets[target].is_some() {
                closing.push((point, g, target));
                continue;
            }
            let there = then(&level.cosets[point].as_ref()?.0, &level.generators[g]);
            level.cosets[target] = Some((there.clone(), inverse(&there)));
            level.orbit.push(target);
            edges.extend((0..=newest).map(|g| (target, g)));
            self.spend(STORAGE_COST)?;
        }
        // Long words first: they act like random elements, and few of those generate a level.
        for (point, g, target) in closing.into_iter().rev() {
            let level = &self.levels[depth];
            let there = then(&level.cosets[point].as_ref()?.0, &level.generators[g]);
            let schreier = then(&there, &level.cosets[target].as_ref()?.1);
            self.insert(depth + 1, schreier)?;
        }
        Some(())
    }
}

fn first_moved(images: &[u16]) -> Option<usize> {
    images.iter().enumerate().position(|(x, &y)| x != usize::from(y))
}

fn then(first: &[u16], second: &[u16]) -> Permutation {
    first.iter().map(|&x| second[usize::from(x)]).collect()
}

fn inverse(images: &[u16]) -> Permutation {
    let mut back = vec![0; images.len()];
    for (x, &y) in images.iter().enumerate() {
        back[usize::from(y)] = x as u16;
    }
    back
}
