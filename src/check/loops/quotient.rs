//! Quotients. A *congruence* is a partition in which the class of a product depends only on the classes of its factors.
//! The class of the identity is then a normal subloop, the *kernel*, and each class has its size.

use super::Loop;
use crate::check::associative;
use crate::check::systems::root;
use crate::table::Table;

/// A quotient of a table. The classes are numbered in the order of their least members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotient {
    /// The class of each element.
    pub class: Vec<usize>,
    pub table: Table,
}

/// The least member of each element's class, in the least congruence that joins two elements. `None` as soon as the class
/// of those has more than `most` members.
pub fn congruence(table: &Table, [a, b]: [usize; 2], most: usize) -> Option<Vec<usize>> {
    let n = table.order();
    let (mut parent, mut sizes) = (Vec::from_iter(0..n), vec![1; n]);
    let mut join = |x: usize, y: usize, joined: &mut Vec<[usize; 2]>| {
        let (x, y) = (root(&mut parent, x), root(&mut parent, y));
        if x != y {
            (parent[x.max(y)], sizes[x.min(y)]) = (x.min(y), sizes[x] + sizes[y]);
            joined.push([x, y]);
        }
        (sizes[x.min(y)] <= most).then_some(())
    };
    let mut joined = Vec::new();
    join(a, b, &mut joined)?;
    while let Some([x, y]) = joined.pop() {
        for z in 0..n {
            join(table.at(x, z), table.at(y, z), &mut joined)?;
            join(table.at(z, x), table.at(z, y), &mut joined)?;
        }
    }
    Some((0..n).map(|x| root(&mut parent, x)).collect())
}

impl Quotient {
    /// By the partition in which each element has this least member in its class, unless that is no congruence.
    pub fn by(table: &Table, least: &[usize]) -> Option<Self> {
        let leaders = Vec::from_iter((0..table.order()).filter(|&x| least[x] == x));
        let class = Vec::from_iter(least.iter().map(|x| leaders.partition_point(|leader| leader < x)));
        let of_leaders = |i: usize, j: usize| class[table.at(leaders[i], leaders[j])];
        let is_congruence =
            table.positions().all(|(x, y)| class[table.at(x, y)] == of_leaders(class[x], class[y]));
        is_congruence.then(|| Table::from_fn(leaders.len(), of_leaders)).map(|table| Self { class, table })
    }

    /// Joins two of its classes, and all that must be joined with them.
    pub fn join(&mut self, a: usize, b: usize) {
        let least =
            congruence(&self.table, [a, b], self.table.order() / 2).unwrap_or(vec![0; self.table.order()]);
        let Self { class, table } = Self::by(&self.table, &least).expect("it is a congruence");
        self.class.iter_mut().for_each(|own| *own = class[*own]);
        self.table = table;
    }

    /// The class of an element.
    pub fn class_of(&self, element: usize) -> Vec<usize> {
        (0..self.class.len()).filter(|&x| self.class[x] == self.class[element]).collect()
    }
}

impl Loop<'_> {
    /// The largest quotient that is a group, or an abelian group. Two elements are joined only if each such quotient
    /// must join them.
    pub fn group_quotient(self, is_abelian: bool) -> Quotient {
        let mut quotient = Quotient { class: (0..self.table.order()).collect(), table: self.table.clone() };
        loop {
            let table = &quotient.table;
            let sides = |[x, y, z]: [usize; 3]| (table.at(table.at(x, y), z), table.at(x, table.at(y, z)));
            let mut mirrored =
                table.positions().filter(|_| is_abelian).map(|(x, y)| (table.at(x, y), table.at(y, x)));
            match associative::failing_triple(table).map(sides).or_else(|| mirrored.find(|(a, b)| a != b)) {
                Some((a, b)) => quotient.join(a, b),
                None => return quotient,
            }
        }
    }
}
