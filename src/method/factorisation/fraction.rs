//! Exact fractions. The terms of a count are no whole numbers, and their sum has to be one.

use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// n!
pub fn factorial(n: usize) -> i128 {
    (1..=n as i128).product()
}

/// A fraction whose overflow is an error, since a shard's file can hold any. It is stored as the text `p/q`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Fraction(Ratio<i128>);

impl Fraction {
    /// The empty sum.
    pub const ZERO: Self = Self(Ratio::ZERO);

    /// The quotient by a positive number.
    pub fn new(numerator: i128, denominator: i128) -> Self {
        Self(Ratio::new(numerator, denominator))
    }

    pub fn plus(self, other: Self) -> Result<Self> {
        Self::checked(self.0.checked_add(&other.0))
    }

    pub fn times(self, other: Self) -> Result<Self> {
        Self::checked(self.0.checked_mul(&other.0))
    }

    fn checked(result: Option<Ratio<i128>>) -> Result<Self> {
        result.map(Self).ok_or_else(|| Error::Limit("a sum of fractions does not fit in 128 bits".into()))
    }

    /// The number that a finished sum stands for. Anything else would be a wrong answer.
    pub fn count(self) -> Result<u128> {
        let whole = u128::try_from(self.0.to_integer()).ok().filter(|_| self.0.is_integer());
        whole.ok_or_else(|| {
            Error::Solver(format!("the terms add up to {}, which is no count, so one is wrong", self.0))
        })
    }
}

impl From<Fraction> for String {
    fn from(Fraction(ratio): Fraction) -> Self {
        format!("{}/{}", ratio.numer(), ratio.denom())
    }
}

impl TryFrom<String> for Fraction {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        match text.split_once('/').map(|(above, below)| (above.parse(), below.parse())) {
            Some((Ok(numerator), Ok(denominator @ 1..))) => Ok(Self::new(numerator, denominator)),
            _ => Err("a fraction is not of the form p/q"),
        }
    }
}
