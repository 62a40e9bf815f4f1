//! The table of the named constraints, and the two groups that can be asked for.
//!
//! Each constraint stands here once. Its doc comment is its help, and [`Constraint::row`] has its name and its
//! [`Kind`]. The options, the problem files, the exported CNF and the error messages all read this table.
//!
//! A constraint about a table's parts needs only one thing more: a [`Property`](crate::check::property::Property)
//! of the same name, by which the checker decides it. Every method that has each table checked then takes it.

use clap::ValueEnum;

use crate::law::Law;

/// A constraint beyond the Latin property, which always holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, ValueEnum)]
#[non_exhaustive]
pub enum Constraint {
    /// The table is symmetric.
    Commutative,
    /// No cell with i + j = n holds 0.
    NonzeroAntidiagonal,
    /// Every row and every column is an even permutation.
    Even,
    /// Some row or column is an odd permutation.
    Odd,
    /// The table is a loop with no proper nontrivial subloop.
    Unbreakable,
    /// The table is not a group.
    Nonassociative,
    /// No proper nonempty subset is closed under the product.
    NoSubquasigroup,
    /// There is no Latin subsquare of order 2.
    NoIntercalate,
    /// There is no Latin subsquare of an order from 2 to n − 1.
    NoSubsquare,
    /// There are exactly two congruences; in a loop, exactly two normal subloops.
    Simple,
    /// Each element generates an associative subquasigroup.
    PowerAssociative,
    /// Each two elements generate an associative subquasigroup.
    Diassociative,
    /// The table is a loop, and none of its nontrivial subloops or quotients is a group.
    GroupFree,
    /// The table is a direct product of unbreakable loops.
    UnbreakableProduct,
}

/// What a constraint asks of a table. That decides which problems and which methods take it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Something of single lines, so it applies to blocks and patterns too. Each method claims it by name.
    Lines,
    /// Something of the whole table. Each method claims it by name.
    Table,
    /// Something of the table's parts, which relabelling keeps, and which a random table has a fair chance
    /// to meet. So even a random search can leave it to the checker.
    UsualParts,
    /// The same, but few tables meet it. Only a search that goes through all can leave it to the checker.
    RareParts,
}

// Laws that follow from two of the constraints. They stand among a task's laws, so that every search
// can draw on them. The fingerprints of shards and checkpoints have them too, so they may not change.
const OF_POWERS: &str = "(x*x)*x = x*(x*x) & (x*x)*(x*x) = x*(x*(x*x)) & (x*(x*x))*x = x*(x*(x*x)) \
    & (x*x)*(x*(x*x)) = x*(x*(x*(x*x))) & (x*(x*x))*(x*x) = x*(x*(x*(x*x)))";
const OF_PAIRS: &str = "x*(x*y) = (x*x)*y & (x*y)*y = x*(y*y) & x*(y*x) = (x*y)*x \
    & (e/x)*(x*y) = y & (x*y)*(y\\e) = x & x*(y*(x*y)) = (x*y)*(x*y)";

impl Constraint {
    /// Its name, its kind, and a law that follows from it.
    fn row(self) -> (&'static str, Kind, Option<&'static str>) {
        match self {
            Self::Commutative => ("commutative", Kind::Table, None),
            Self::NonzeroAntidiagonal => ("nonzero-antidiagonal", Kind::Lines, None),
            Self::Even => ("even", Kind::Lines, None),
            Self::Odd => ("odd", Kind::Lines, None),
            Self::Unbreakable => ("unbreakable", Kind::Table, None),
            Self::Nonassociative => ("nonassociative", Kind::Table, None),
            Self::NoSubquasigroup => ("no-subquasigroup", Kind::UsualParts, None),
            Self::NoIntercalate => ("no-intercalate", Kind::RareParts, None),
            Self::NoSubsquare => ("no-subsquare", Kind::RareParts, None),
            Self::Simple => ("simple", Kind::UsualParts, None),
            Self::PowerAssociative => ("power-associative", Kind::RareParts, Some(OF_POWERS)),
            Self::Diassociative => ("diassociative", Kind::RareParts, Some(OF_PAIRS)),
            Self::GroupFree => ("group-free", Kind::UsualParts, None),
            Self::UnbreakableProduct => ("unbreakable-product", Kind::UsualParts, None),
        }
    }

    /// Its name in options and files, such as `no-subsquare`.
    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub(crate) fn kind(self) -> Kind {
        self.row().1
    }

    /// Whether it is about the table's parts. Only those and `unbreakable` can be violated.
    pub(crate) fn is_about_parts(self) -> bool {
        matches!(self.kind(), Kind::UsualParts | Kind::RareParts)
    }

    /// Whether it asks for a loop, also where it is violated.
    pub(crate) fn is_of_loops(self) -> bool {
        matches!(self, Self::Unbreakable | Self::GroupFree | Self::UnbreakableProduct)
    }

    pub(super) fn implied_law(self) -> Option<Law> {
        let (name, _, law) = self.row();
        Some(Law { name: name.into(), ..Law::parse(name, law?).expect("the laws parse") })
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        ValueEnum::from_str(name.trim(), true).ok()
    }

    /// The names of those that pass a test, for a message.
    pub(crate) fn names(is_wanted: impl Fn(Self) -> bool) -> String {
        let wanted = Self::value_variants().iter().copied().filter(|&constraint| is_wanted(constraint));
        wanted.map(Self::name).collect::<Vec<_>>().join(", ")
    }
}

/// A multiplication group that can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
#[non_exhaustive]
pub enum Group {
    /// A_n.
    Alternating,
    /// S_n.
    Symmetric,
}

impl Group {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Alternating => "alternating",
            Self::Symmetric => "symmetric",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        ValueEnum::from_str(name.trim(), true).ok()
    }
}
