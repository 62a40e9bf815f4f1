//! Exact fractions. The terms of a count are no whole numbers, and their sum has to be one.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// n!
pub fn factorial(n: usize) -> i128 {
    (1..=n as i128).product()
}

/// In lowest terms, with a positive denominator. It is stored as the text `p/q`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Fraction {
    numerator: i128,
    denominator: i128,
}

fn gcd(a: i128, positive: i128) -> i128 {
    match a.rem_euclid(positive) {
        0 => positive,
        rest => gcd(positive, rest),
    }
}

fn too_large() -> Error {
    Error::Limit("a sum of fractions does not fit in 128 bits".into())
}

impl Fraction {
    /// The empty sum.
    pub const ZERO: Self = Self { numerator: 0, denominator: 1 };

    /// The quotient by a positive number.
    pub fn new(numerator: i128, denominator: i128) -> Self {
        let common = gcd(numerator, denominator);
        Self { numerator: numerator / common, denominator: denominator / common }
    }

    /// The sum.
    pub fn plus(self, other: Self) -> Result<Self> {
        let sum = || {
            let both = (self.denominator / gcd(self.denominator, other.denominator))
                .checked_mul(other.denominator)?;
            let scaled = |part: Self| part.numerator.checked_mul(both / part.denominator);
            Some(Self::new(scaled(self)?.checked_add(scaled(other)?)?, both))
        };
        sum().ok_or_else(too_large)
    }

    /// The product.
    pub fn times(self, other: Self) -> Result<Self> {
        let numerator = self.numerator.checked_mul(other.numerator).ok_or_else(too_large)?;
        Ok(Self::new(numerator, self.denominator.checked_mul(other.denominator).ok_or_else(too_large)?))
    }

    /// The number that a finished sum stands for. Anything else would be a wrong answer.
    pub fn count(self) -> Result<u128> {
        if self.denominator == 1 && self.numerator >= 0 {
            return Ok(self.numerator.unsigned_abs());
        }
        Err(Error::Solver(format!(
            "the terms add up to {}, which is no count, so one is wrong",
            String::from(self)
        )))
    }
}

impl From<Fraction> for String {
    fn from(Fraction { numerator, denominator }: Fraction) -> Self {
        format!("{numerator}/{denominator}")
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
