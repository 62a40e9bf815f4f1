//! The orbits of a growing set of maps, by union-find.

/// A forest of points, whose trees are the orbits. The root of each is its least point.
pub struct Orbits {
    parent: Vec<u32>,
}

impl Orbits {
    /// Each point by itself.
    pub fn new(degree: usize) -> Self {
        Self { parent: (0..degree as u32).collect() }
    }

    /// Puts two points into one orbit.
    pub fn merge(&mut self, x: usize, y: usize) {
        let (a, b) = (self.least(x), self.least(y));
        self.parent[a.max(b)] = a.min(b) as u32;
    }

    /// Adds a generator.
    pub fn join(&mut self, permutation: &[usize]) {
        permutation.iter().enumerate().for_each(|(x, &image)| self.merge(x, image));
    }

    /// The least point in the orbit of x.
    pub fn least(&mut self, mut x: usize) -> usize {
        while self.parent[x] as usize != x {
            // Each point on the way is hung from its grandparent, which halves the path for the next call.
            self.parent[x] = self.parent[self.parent[x] as usize];
            x = self.parent[x] as usize;
        }
        x
    }

    /// The number of points in the orbit of x.
    pub fn size(&mut self, x: usize) -> usize {
        let least = self.least(x);
        (0..self.parent.len()).filter(|&y| self.least(y) == least).count()
    }
}
