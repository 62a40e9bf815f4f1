//! Invariant partitions. A group that keeps one is neither A_n nor S_n, for n ≥ 3.

/// The invariant partitions of a group with `count` generators.
///
/// `sample` holds a few elements of the group. They propose partitions cheaply; a generator that
/// breaks a proposal joins them.
pub(super) struct Partitions<'a> {
    pub sample: Vec<Vec<u16>>,
    pub count: usize,
    pub generator: &'a dyn Fn(usize) -> Vec<u16>,
}

impl Partitions<'_> {
    /// Each point's representative in the finest one that joins 0 and `partner`. `None` if that has one class, or as soon as
    /// a finer partition is not `wanted`.
    pub fn joining(&mut self, partner: usize, wanted: impl Fn(&Vec<usize>) -> bool) -> Option<Vec<usize>> {
        loop {
            let class = finest_partition(&self.sample, partner).filter(&wanted)?;
            let keeps = |g: &Vec<u16>| {
                (0..class.len()).all(|x| class[usize::from(g[x])] == class[usize::from(g[class[x]])])
            };
            match (0..self.count).map(self.generator).find(|g| !keeps(g)) {
                Some(breaker) => self.sample.push(breaker),
                None => return Some(class),
            }
        }
    }
}

/// The class of 0 in a nontrivial partition that all `count` generators keep.
pub(super) fn invariant_class(
    sample: Vec<Vec<u16>>,
    count: usize,
    generator: &dyn Fn(usize) -> Vec<u16>,
) -> Option<Vec<usize>> {
    let n = sample.first()?.len();
    let mut partitions = Partitions { sample, count, generator };
    let class = (1..n).find_map(|partner| partitions.joining(partner, |_| true))?;
    Some((0..n).filter(|&x| class[x] == class[0]).collect())
}

/// Each point's representative in the finest invariant partition that joins 0 and `partner`;
/// `None` if that partition has one class.
fn finest_partition(elements: &[Vec<u16>], partner: usize) -> Option<Vec<usize>> {
    let n = elements[0].len();
    let mut parent: Vec<usize> = (0..n).collect();
    let mut classes = n;
    let mut pending = vec![(0, partner)];
    while let Some((a, b)) = pending.pop() {
        let (a, b) = (root(&mut parent, a), root(&mut parent, b));
        if a != b {
            parent[a.max(b)] = a.min(b);
            classes -= 1;
            pending.extend(elements.iter().map(|g| (usize::from(g[a]), usize::from(g[b]))));
        }
    }
    (classes > 1).then(|| (0..n).map(|x| root(&mut parent, x)).collect())
}

pub(super) fn root(parent: &mut [usize], mut x: usize) -> usize {
    while parent[x] != x {
        parent[x] = parent[parent[x]];
        x = parent[x];
    }
    x
}
