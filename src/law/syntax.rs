//! The trees of terms and formulas.
//!
//! A formula is *plain* if it has no quantifier and no symbol of a file's own. Most methods take no others.

use std::sync::Arc;

use itertools::Itertools;

use crate::table::Labels;

/// One of a quasigroup's three operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operation {
    /// `a * b`.
    Product,
    /// `a \ b`: the x with a * x = b.
    LeftDivision,
    /// `a / b`: the x with x * b = a.
    RightDivision,
}

/// A constant, function or relation of a first-order file.
pub type Symbol = Arc<Declaration>;

/// What a [`Symbol`] is.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Declaration {
    /// Its place among the symbols of its file.
    pub number: usize,
    pub name: String,
    pub arity: usize,
    pub is_relation: bool,
}

/// The values of a symbol, with the last argument changing fastest. A relation's are 0 and 1.
pub type Values = Vec<u16>;

/// What a model of a first-order file has beside its table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interpretation {
    /// The file's name for the product, unless that is `*`.
    pub product: Option<String>,
    /// The values of the symbols that the table does not determine.
    pub witness: Vec<(Symbol, Values)>,
    /// Those of the others, such as the identity and the inverse.
    pub defined: Vec<(Symbol, Values)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Quantifier {
    All,
    Exists,
}

/// The variable of a quantifier.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Binder {
    pub number: usize,
    pub name: String,
}

/// An expression for an element.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// The law's variable with this number, from 0.
    Variable(usize),
    /// The element at this position of the table.
    Element(usize),
    /// The two-sided identity, wherever it stands.
    Identity,
    Apply(Operation, Box<Term>, Box<Term>),
    Function(Symbol, Vec<Term>),
}

/// A statement about the values of some variables. An empty `And` is true, and an empty `Or` false.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    Equal(Term, Term),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<Formula>, Box<Formula>),
    Iff(Box<Formula>, Box<Formula>),
    Relation(Symbol, Vec<Term>),
    Quantified(Quantifier, Binder, Box<Formula>),
}

/// A formula that is to hold for all values of its variables.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Law {
    /// For messages: its name, or else its text.
    pub name: String,
    /// The name of each free variable, by number. A bound one has the next number that is not in scope.
    pub variables: Vec<String>,
    pub formula: Formula,
}

/// A law that is to hold for all values, or to fail for some.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    pub law: Law,
    pub holds: bool,
}

impl Declaration {
    /// The symbol that is `number` (from 0) in its file.
    pub fn symbol(number: usize, name: &str, arity: usize, is_relation: bool) -> Symbol {
        Arc::new(Self { number, name: name.into(), arity, is_relation })
    }

    /// The number of its values at an order.
    pub fn cells(&self, order: usize) -> u64 {
        (order as u64).saturating_pow(self.arity as u32)
    }

    /// Its values as text: a constant's alone, or a list for each argument. A relation's are `true`
    /// and `false`.
    pub fn listed(&self, values: &[u16], order: usize, labels: &Labels) -> String {
        let entry = |&value: &u16| {
            if self.is_relation { (value == 1).to_string() } else { labels.name(value.into()) }
        };
        let mut lists: Vec<_> = values.iter().map(entry).collect();
        for _ in 0..self.arity {
            lists = lists.chunks(order).map(|items| format!("[{}]", items.join(","))).collect();
        }
        lists.concat()
    }
}

impl Operation {
    /// As it is written.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Product => "*",
            Self::LeftDivision => "\\",
            Self::RightDivision => "/",
        }
    }
}

impl Term {
    /// `left operation right`.
    pub fn apply(operation: Operation, left: Self, right: Self) -> Self {
        Self::Apply(operation, Box::new(left), Box::new(right))
    }

    /// The term with each part replaced for which `replacement` gives something.
    pub fn substituted(&self, replacement: &dyn Fn(&Self) -> Option<Self>) -> Self {
        replacement(self).unwrap_or_else(|| self.with_arguments(|argument| argument.substituted(replacement)))
    }

    /// The same operation or function, of changed arguments.
    pub fn with_arguments(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Apply(operation, left, right) => Self::apply(*operation, change(left), change(right)),
            Self::Function(symbol, arguments) => {
                Self::Function(symbol.clone(), arguments.iter().map(change).collect())
            }
            _ => self.clone(),
        }
    }

    /// For [`Self::substituted`]: the identity, if this is a numeral.
    pub fn identity_for_numeral(&self) -> Option<Self> {
        matches!(self, Self::Element(_)).then_some(Self::Identity)
    }

    /// Its number, if it is a variable.
    pub fn variable(&self) -> Option<usize> {
        if let Self::Variable(number) = *self { Some(number) } else { None }
    }

    /// The numbers of its variables, in increasing order.
    pub fn variables(&self) -> Vec<usize> {
        self.subterms().into_iter().filter_map(Self::variable).sorted_unstable().dedup().collect()
    }

    /// The most operations that stand within one another.
    pub fn depth(&self) -> usize {
        match self {
            Self::Apply(_, left, right) => 1 + left.depth().max(right.depth()),
            Self::Function(_, arguments) => arguments.iter().map(|term| 1 + term.depth()).max().unwrap_or(0),
            _ => 0,
        }
    }

    /// This term and all within it, each after its own parts.
    pub fn subterms(&self) -> Vec<&Self> {
        let mut found = match self {
            Self::Apply(_, left, right) => [left.subterms(), right.subterms()].concat(),
            Self::Function(_, arguments) => arguments.iter().flat_map(Self::subterms).collect(),
            _ => Vec::new(),
        };
        found.push(self);
        found
    }
}

impl Formula {
    /// That all the parts hold.
    pub fn all_of(mut parts: Vec<Self>) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Self::And(parts) }
    }

    /// The opposite, with no double negation.
    pub fn negated(self) -> Self {
        if let Self::Not(inner) = self { *inner } else { Self::Not(self.into()) }
    }

    /// The formulas that its outermost connective or quantifier takes.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Equal(..) | Self::Relation(..) => Vec::new(),
            Self::Not(inner) | Self::Quantified(_, _, inner) => vec![inner],
            Self::And(parts) | Self::Or(parts) => parts.iter().collect(),
            Self::Implies(a, b) | Self::Iff(a, b) => vec![a, b],
        }
    }

    /// The same connective or quantifier, of changed parts.
    pub fn with_parts(&self, mut change: impl FnMut(&Self) -> Self) -> Self {
        match self {
            Self::Equal(..) | Self::Relation(..) => self.clone(),
            Self::Not(inner) => Self::Not(change(inner).into()),
            Self::And(parts) => Self::And(parts.iter().map(change).collect()),
            Self::Or(parts) => Self::Or(parts.iter().map(change).collect()),
            Self::Implies(a, b) => Self::Implies(change(a).into(), change(b).into()),
            Self::Iff(a, b) => Self::Iff(change(a).into(), change(b).into()),
            Self::Quantified(quantifier, binder, body) => {
                Self::Quantified(*quantifier, binder.clone(), change(body).into())
            }
        }
    }

    /// Its equations and relations, from left to right.
    pub fn atoms(&self) -> Vec<&Self> {
        match self {
            Self::Equal(..) | Self::Relation(..) => vec![self],
            _ => self.parts().into_iter().flat_map(Self::atoms).collect(),
        }
    }

    /// The sides of an equation, or the arguments of a relation.
    pub fn arguments(&self) -> Vec<&Term> {
        match self {
            Self::Equal(left, right) => vec![left, right],
            Self::Relation(_, arguments) => arguments.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Every term in it, each after its own parts.
    pub fn subterms(&self) -> Vec<&Term> {
        self.atoms().into_iter().flat_map(Self::arguments).flat_map(Term::subterms).collect()
    }

    /// The numbers of the variables in its terms, as they first occur.
    pub fn variables(&self) -> Vec<usize> {
        self.subterms().into_iter().filter_map(Term::variable).unique().collect()
    }

    /// Whether the variable with this number occurs in a term.
    pub fn mentions(&self, variable: usize) -> bool {
        self.subterms().contains(&&Term::Variable(variable))
    }

    /// Each occurrence of a symbol.
    pub fn symbols(&self) -> Vec<&Symbol> {
        let relations = self.atoms().into_iter().filter_map(|atom| match atom {
            Self::Relation(symbol, _) => Some(symbol),
            _ => None,
        });
        let functions = self.subterms().into_iter().filter_map(|term| match term {
            Term::Function(symbol, _) => Some(symbol),
            _ => None,
        });
        relations.chain(functions).collect()
    }

    /// The formula with [`Term::substituted`] applied to each argument of each atom.
    pub fn substituted(&self, replacement: &dyn Fn(&Term) -> Option<Term>) -> Self {
        let inner = |term: &Term| term.substituted(replacement);
        match self {
            Self::Equal(left, right) => Self::Equal(inner(left), inner(right)),
            Self::Relation(symbol, arguments) => {
                Self::Relation(symbol.clone(), arguments.iter().map(inner).collect())
            }
            _ => self.with_parts(|part| part.substituted(replacement)),
        }
    }

    /// The most connectives and operations that stand within one another; `!=` is one.
    pub fn depth(&self) -> usize {
        match self {
            Self::Not(inner) if matches!(**inner, Self::Equal(..)) => inner.depth(),
            _ => {
                let terms = self.arguments().into_iter().map(Term::depth);
                1 + terms.chain(self.parts().into_iter().map(Self::depth)).max().unwrap_or(0)
            }
        }
    }

    /// The most quantifiers that stand within one another.
    pub fn rank(&self) -> usize {
        let inner = self.parts().into_iter().map(Self::rank).max().unwrap_or(0);
        inner + usize::from(matches!(self, Self::Quantified(..)))
    }

    /// Whether it has no quantifier and no symbol.
    pub fn is_plain(&self) -> bool {
        self.rank() == 0 && self.symbols().is_empty()
    }

    /// The formulas that `&` joins at the top; else the formula itself.
    pub fn conjuncts(&self) -> Vec<&Self> {
        match self {
            Self::And(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            _ => vec![self],
        }
    }

    /// Whether it is an equation, or several that `&` joins.
    pub fn is_equational(&self) -> bool {
        self.conjuncts().iter().all(|part| matches!(part, Self::Equal(..)))
    }
}

impl Law {
    /// The most variables that have a value at once. At order n, it has n to this many instances.
    pub fn width(&self) -> usize {
        self.variables.len() + self.formula.rank()
    }

    /// Whether it speaks of `e`, and so demands an identity.
    pub fn names_identity(&self) -> bool {
        self.formula.subterms().contains(&&Term::Identity)
    }

    /// The positions that it names by numerals. With none, it does not depend on labels.
    pub fn elements(&self) -> Vec<usize> {
        let element = |term: &Term| if let Term::Element(position) = *term { Some(position) } else { None };
        self.formula.subterms().into_iter().filter_map(element).collect()
    }
}
