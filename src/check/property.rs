//! Properties of a Latin square's parts: its subquasigroups, subsquares and congruences.
//!
//! Each is decided from its definition, and each "no" has a witness.

use super::subsquare::{self, Subsquare};
use super::{associative, structure, subloop};
use crate::table::{Labels, Table};

/// A property that [`Property::flaw`] decides. Options and certificates spell it as in `no-subsquare`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Property {
    NoSubquasigroup,
    NoIntercalate,
    NoSubsquare,
    Simple,
    PowerAssociative,
    Diassociative,
}

/// Why a Latin square lacks a property. Each set is in increasing order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// A proper nonempty subset that is closed under the product.
    Subquasigroup(Vec<usize>),
    Subsquare(Subsquare),
    /// A class of a congruence. It is proper and nontrivial, unless the order is 1.
    Congruence(Vec<usize>),
    /// One or two elements, what they generate, and three of those that do not associate.
    Nonassociative {
        generators: Vec<usize>,
        members: Vec<usize>,
        triple: [usize; 3],
    },
}

impl Property {
    /// The property with this name.
    pub fn named(name: &str) -> Option<Self> {
        clap::ValueEnum::from_str(name, false).ok()
    }

    /// Why a Latin square lacks the property, if it does. It calls `poll` now and then.
    pub fn flaw<E>(self, table: &Table, poll: impl Fn() -> Result<(), E>) -> Result<Option<Flaw>, E> {
        let n = table.order();
        Ok(match self {
            Self::NoSubquasigroup => subloop::find(table, None).map(Flaw::Subquasigroup),
            Self::NoIntercalate => subsquare::find(table, 2, poll)?.map(Flaw::Subsquare),
            Self::NoSubsquare => subsquare::find(table, n / 2, poll)?.map(Flaw::Subsquare),
            Self::Simple => structure::congruence_class(table).map(Flaw::Congruence),
            Self::PowerAssociative => nonassociative_part(table, false, poll)?,
            Self::Diassociative => nonassociative_part(table, true, poll)?,
        })
    }
}

/// A subquasigroup with one generator, or with `pairs` up to two, that is not associative.
fn nonassociative_part<E>(
    table: &Table,
    pairs: bool,
    poll: impl Fn() -> Result<(), E>,
) -> Result<Option<Flaw>, E> {
    let n = table.order();
    if associative::failing_triple(table).is_none() {
        return Ok(None);
    }
    // The elements that lie in a group which has been tested; for pairs, in one together with x.
    let mut covered = vec![false; n];
    for x in 0..n {
        if pairs {
            covered.fill(false);
        }
        for y in x..if pairs { n } else { x + 1 } {
            if covered[y] {
                continue;
            }
            poll()?;
            let generators = if x == y { vec![x] } else { vec![x, y] };
            let members = generated(table, &generators);
            let position = |z| members.binary_search(&z).expect("the members are closed");
            let part = Table::from_fn(members.len(), |i, j| position(table.at(members[i], members[j])));
            if let Some(triple) = associative::failing_triple(&part) {
                return Ok(Some(Flaw::Nonassociative {
                    generators,
                    triple: triple.map(|k| members[k]),
                    members,
                }));
            }
            members.iter().for_each(|&z| covered[z] = true);
        }
    }
    Ok(None)
}

/// The least closed subset with these elements.
fn generated(table: &Table, generators: &[usize]) -> Vec<usize> {
    let (mut members, mut inside, mut paired) = (generators.to_vec(), vec![false; table.order()], 0);
    generators.iter().for_each(|&x| inside[x] = true);
    while let Some(&a) = members.get(paired) {
        paired += 1;
        for k in 0..paired {
            for product in [table.at(a, members[k]), table.at(members[k], a)] {
                if !std::mem::replace(&mut inside[product], true) {
                    members.push(product);
                }
            }
        }
    }
    members.sort_unstable();
    members
}

impl Subsquare {
    pub(crate) fn describe(&self, labels: &Labels) -> String {
        let [rows, columns, symbols] = [&self.rows, &self.columns, &self.symbols].map(|set| labels.set(set));
        format!("rows {rows} and columns {columns} hold only {symbols}")
    }
}

impl Flaw {
    /// The witness in words.
    pub fn describe(&self, labels: &Labels) -> String {
        match self {
            Self::Subquasigroup(members) => format!("{} is a subquasigroup", labels.set(members)),
            Self::Subsquare(subsquare) => subsquare.describe(labels),
            Self::Congruence(class) if class.len() == 1 => "there is only one element".into(),
            Self::Congruence(class) => format!("{} is a class of a congruence", labels.set(class)),
            Self::Nonassociative { generators, triple, .. } => {
                let [x, y, z] = triple.map(|element| labels.name(element));
                format!("({x}*{y})*{z} ≠ {x}*({y}*{z}) in what {} generates", labels.set(generators))
            }
        }
    }
}
