//! A problem file's statements, for code that reasons about all sizes at once.
//!
//! Invariant: with the integers as its [`Arithmetic`], a [`Formula`] has the value that
//! `instantiate` gives it, and evaluates the same operands.

use super::definition::{Definition, Statement};
use super::expression::{Expression, Node, Operator};
use crate::table::PieceKind;

/// The operations to which every expression comes down. Any of them may stop the evaluation.
pub trait Arithmetic {
    type Value: Copy;
    type Stop;

    fn number(&self, number: i64) -> Result<Self::Value, Self::Stop>;
    fn add(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Self::Stop>;
    fn subtract(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Self::Stop>;
    fn multiply(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Self::Stop>;
    /// The quotient that leaves no negative remainder.
    fn divide(&self, a: Self::Value, b: Self::Value) -> Result<Self::Value, Self::Stop>;
    fn less(&self, a: Self::Value, b: Self::Value) -> Result<bool, Self::Stop>;
}

/// An expression over the size, the constants in scope and the loop variables, in that order.
#[derive(Clone, Copy)]
pub struct Formula<'a>(&'a Expression);

impl Formula<'_> {
    /// Its line in the file.
    pub fn line(self) -> usize {
        self.0.place.line
    }

    /// Its value.
    pub fn evaluate<A: Arithmetic>(self, with: &A, values: &[A::Value]) -> Result<A::Value, A::Stop> {
        evaluate(&self.0.root, with, values)
    }

    /// Whether its value is not 0.
    pub fn holds<A: Arithmetic>(self, with: &A, values: &[A::Value]) -> Result<bool, A::Stop> {
        holds(&self.0.root, with, values)
    }
}

fn differ<A: Arithmetic>(with: &A, a: A::Value, b: A::Value) -> Result<bool, A::Stop> {
    Ok(with.less(a, b)? || with.less(b, a)?)
}

fn holds<A: Arithmetic>(node: &Node, with: &A, values: &[A::Value]) -> Result<bool, A::Stop> {
    differ(with, evaluate(node, with, values)?, with.number(0)?)
}

fn evaluate<A: Arithmetic>(node: &Node, with: &A, values: &[A::Value]) -> Result<A::Value, A::Stop> {
    let (operator, (left, right)) = match node {
        Node::Number(number) => return with.number(*number),
        Node::Variable(slot) => return Ok(values[*slot]),
        Node::Apply(operator, operands) => (operator, &**operands),
    };
    let truth = |holds: bool| with.number(holds.into());
    let a = evaluate(left, with, values)?;
    let b = || evaluate(right, with, values);
    match operator {
        Operator::Or => truth(differ(with, a, with.number(0)?)? || holds(right, with, values)?),
        Operator::And => truth(differ(with, a, with.number(0)?)? && holds(right, with, values)?),
        Operator::Equal => truth(!differ(with, a, b()?)?),
        Operator::Unequal => truth(differ(with, a, b()?)?),
        Operator::Less => truth(with.less(a, b()?)?),
        Operator::AtMost => truth(!with.less(b()?, a)?),
        Operator::Greater => truth(with.less(b()?, a)?),
        Operator::AtLeast => truth(!with.less(a, b()?)?),
        Operator::Add => with.add(a, b()?),
        Operator::Subtract => with.subtract(a, b()?),
        Operator::Multiply => with.multiply(a, b()?),
        Operator::Divide => with.divide(a, b()?),
        Operator::Modulo => b().and_then(|b| with.subtract(a, with.multiply(b, with.divide(a, b)?)?)),
        Operator::Min => b().and_then(|b| Ok(if with.less(b, a)? { b } else { a })),
        Operator::Max => b().and_then(|b| Ok(if with.less(a, b)? { b } else { a })),
    }
}

/// A `fix` or `open` line. It may also apply to the mirrored cells.
pub struct Cells<'a> {
    pub row: Formula<'a>,
    pub column: Formula<'a>,
    /// They run to the right. There are none for `open`.
    pub symbols: Vec<Formula<'a>>,
    /// The first and last value of each loop variable, outermost first.
    pub loops: Vec<[Formula<'a>; 2]>,
    pub condition: Option<Formula<'a>>,
    /// How many values come before the loop variables.
    pub scope: usize,
}

/// All that a problem file says about its cells and its sizes.
pub struct Statements<'a> {
    pub name: &'a str,
    pub kind: Option<PieceKind>,
    /// Whether a table starts as Z_n, and not empty.
    pub cyclic: bool,
    /// The least size. From there, the admitted ones depend only on their parity and on `last`.
    pub first: usize,
    pub last: Option<usize>,
    pub constants: Vec<Formula<'a>>,
    pub cells: Vec<Cells<'a>>,
}

fn cells(statement: &Statement) -> Cells<'_> {
    Cells {
        row: Formula(&statement.row),
        column: Formula(&statement.column),
        symbols: statement.symbols.iter().map(Formula).collect(),
        loops: statement.loops.iter().map(|bounds| bounds.each_ref().map(Formula)).collect(),
        condition: statement.condition.as_ref().map(Formula),
        scope: statement.scope,
    }
}

impl Definition {
    /// The statements, in the order in which they run.
    pub fn statements(&self) -> Statements<'_> {
        Statements {
            name: &self.source.name,
            kind: self.kind,
            cyclic: self.cyclic,
            first: self.sizes.as_ref().map_or(1, |sizes| sizes.from),
            last: self.sizes.as_ref().and_then(|sizes| sizes.to),
            constants: self.constants.iter().map(|constant| Formula(&constant.value)).collect(),
            cells: self.statements.iter().map(cells).collect(),
        }
    }
}
