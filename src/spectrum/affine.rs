//! Affine forms in k, which counts the sizes of one class, and in a statement's loop counters.

use std::ops::{Add, Mul, Sub};

/// The place of k among the coefficients. The constant comes before it, and the counters after.
pub const K: usize = 1;
/// A statement has at most two loops.
const TERMS: usize = 4;

/// The sizes `first + step * k`, for k ≥ 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class {
    pub first: usize,
    pub step: usize,
}

impl Class {
    /// The size with this k.
    pub fn size(self, k: usize) -> usize {
        self.first + self.step * k
    }

    /// The k of a size, if it is in the class.
    pub fn k_of(self, size: usize) -> Option<usize> {
        size.checked_sub(self.first).filter(|beyond| beyond % self.step == 0).map(|beyond| beyond / self.step)
    }

    /// The classes into which the remainders of k cut this one.
    pub fn refine(self, factor: usize) -> impl Iterator<Item = Self> {
        (0..factor).map(move |k| Self { first: self.size(k), step: self.step * factor })
    }

    /// The size as a form.
    pub fn form(self) -> Affine {
        Affine::number(self.first as i128) + Affine::variable(K) * self.step as i128
    }
}

/// A constant, and a coefficient for each variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Affine(pub [i128; TERMS]);

impl Affine {
    /// A constant.
    pub const fn number(number: i128) -> Self {
        Self([number, 0, 0, 0])
    }

    /// One variable.
    pub fn variable(variable: usize) -> Self {
        Self(std::array::from_fn(|other| (other == variable).into()))
    }

    /// The value where every variable is 0.
    pub fn constant(self) -> i128 {
        self.0[0]
    }

    /// The coefficient of k.
    pub fn slope(self) -> i128 {
        self.0[K]
    }

    /// The value of a form in k alone, which is not negative there.
    pub fn at(self, k: usize) -> usize {
        (self.constant() + self.slope() * k as i128) as usize
    }

    /// The last variable on which it depends.
    pub fn last_variable(self) -> Option<usize> {
        (K..TERMS).rfind(|&variable| self.0[variable] != 0)
    }

    /// The form with a value put in for a variable.
    pub fn with(self, variable: usize, value: Self) -> Self {
        self + (value - Self::variable(variable)) * self.0[variable]
    }
}

impl Add for Affine {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|term| self.0[term] + other.0[term]))
    }
}

impl Sub for Affine {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|term| self.0[term] - other.0[term]))
    }
}

impl Mul<i128> for Affine {
    type Output = Self;

    fn mul(self, factor: i128) -> Self {
        Self(self.0.map(|term| term * factor))
    }
}

/// The least common multiple of two positive numbers, or else the largest `usize`.
pub fn lcm(a: usize, b: usize) -> usize {
    (a / num_integer::gcd(a, b)).saturating_mul(b)
}
