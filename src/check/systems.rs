//! Invariant partitions. A group that keeps one is neither A_n nor S_n, for n ≥ 3.

/// The class of 0 in a nontrivial partition that all `count` generators keep.
///
/// `sample` holds a few elements of the group. They propose partitions cheaply; a generator that
/// breaks a proposal joins them.
pub(super) fn invariant_class(
    mut sample: Vec<Vec<u16>>,
    count: usize,
    generator: &dyn Fn(usize) -> Vec<u16>,
) -> Option<Vec<usize>> {
    let n = sample.first()?.len();
    for partner in 1..n {
        while let Some(class) = finest_partition(&sample, partner) {
            let keeps =
                |g: &Vec<u16>| (0..n).all(|x| class[usize::from(g[x])] == class[usize::from(g[class[x]])]);
            match (0..count).map(generator).find(|g| !keeps(g)) {
                Some(breaker) => sample.push(breaker),
                None => return Some((0..n).filter(|&x| class[x] == class[0]).collect()),
            }
        }
    }
    None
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
