//! Runs a statement's arithmetic for all large sizes and a whole region of its loops at once.
//!
//! Invariant: a region is not empty, and each answer about it is true at all its points, for each k
//! from the threshold on. Where no one answer is, the region is split and the question asked again.

use std::cell::Cell;

use num_integer::gcd;

use super::affine::{Affine, K};
use crate::problem::expression::Arithmetic;

/// Keeps products of coefficients far from overflow.
const LARGEST_TERM: i128 = 1 << 30;
/// A quotient by something that grows with the size must stay within this of 0.
const LARGEST_QUOTIENT: i128 = 16;
/// The parts into which a region is split at once.
const MOST_PARTS: i128 = 10_000;
const ZERO: Affine = Affine::number(0);
const ONE: Affine = Affine::number(1);

/// Why a question has no one answer.
#[derive(Clone, Copy, Debug)]
pub enum Stop {
    /// This form is negative in a part of the region only.
    Sign(Affine),
    /// The answer depends on this variable modulo `factor`.
    Remainder { variable: usize, factor: usize },
    /// This counter has boundedly many values, which are to be taken one by one.
    Few { variable: usize, top: i128 },
    /// The statement is beyond this method, for this reason.
    Refused(&'static str),
}

/// The points at which each counter runs from 0 to its top.
#[derive(Clone, Debug)]
pub struct Region<'a> {
    /// The top of each counter, a form in the variables before it.
    tops: Vec<Affine>,
    /// The value of each loop variable.
    pub loops: Vec<Affine>,
    threshold: &'a Cell<usize>,
}

impl<'a> Region<'a> {
    /// The one point outside all loops. Its answers, and those of its parts, raise the threshold.
    pub fn outermost(threshold: &'a Cell<usize>) -> Self {
        Self { tops: Vec::new(), loops: Vec::new(), threshold }
    }

    /// The region inside one more loop, unless that is empty.
    pub fn enter(&self, first: Affine, last: Affine) -> Result<Option<Self>, Stop> {
        if self.less(last, first)? {
            return Ok(None);
        }
        let mut inner = self.clone();
        inner.loops.push(first + Affine::variable(K + 1 + self.tops.len()));
        inner.tops.push(last - first);
        Ok(Some(inner))
    }

    /// The counters that have more than one value, with their tops.
    pub fn counters(&self) -> impl Iterator<Item = (usize, Affine)> {
        let numbered = self.tops.iter().enumerate().map(|(place, &top)| (K + 1 + place, top));
        numbered.filter(|&(_, top)| top != ZERO)
    }

    /// Stops unless each counter that is left grows with the size. Then a form is constant in the
    /// region only if it looks so.
    pub fn ensure_simplified(&self) -> Result<(), Stop> {
        for (variable, &top) in (K + 1..).zip(&self.tops) {
            let is_used = self.loops.iter().chain(&self.tops).any(|form| form.0[variable] != 0);
            if top.last_variable().is_none() && (top != ZERO || is_used) {
                return Err(Stop::Few { variable, top: top.constant() });
            }
        }
        Ok(())
    }

    /// The least value of a form in the region.
    fn least(&self, form: Affine) -> Affine {
        let counters = self.tops.iter().enumerate().rev();
        counters.fold(form, |form, (place, &top)| {
            let variable = K + 1 + place;
            form.with(variable, if form.0[variable] < 0 { top } else { ZERO })
        })
    }

    /// Whether a form in k alone is at least 0 for all large k. If so, the threshold rises to them.
    fn is_natural(&self, form: Affine) -> bool {
        if form.slope() > 0 {
            let from = (-form.constant().div_euclid(form.slope())).clamp(0, LARGEST_TERM);
            self.threshold.set(self.threshold.get().max(from as usize));
        }
        (form.slope(), form.constant()) >= (0, 0)
    }

    /// The greatest integer at most `form / divisor`, for a positive divisor.
    fn floor(form: Affine, divisor: i128) -> Result<Affine, Stop> {
        match (K..form.0.len()).rfind(|&variable| form.0[variable] % divisor != 0) {
            None => Ok(Affine(form.0.map(|term| term.div_euclid(divisor)))),
            Some(variable) => {
                let common = gcd((form.0[variable] % divisor).unsigned_abs() as usize, divisor as usize);
                Err(Stop::Remainder { variable, factor: divisor as usize / common })
            }
        }
    }

    /// The part in which a counter has the values of `old`, as the new counter runs to `top`.
    fn part(&self, variable: usize, old: Affine, top: Affine) -> Self {
        let mut part = self.clone();
        part.tops.iter_mut().chain(&mut part.loops).for_each(|form| *form = form.with(variable, old));
        part.tops[variable - K - 1] = top;
        part
    }

    /// Splits the region so as to get past a stop. What is left as an error concerns k, or is final.
    pub fn split(&self, mut stop: Stop) -> Result<Vec<Self>, Stop> {
        loop {
            // A split at one counter can only be stopped by a variable before it.
            let parts = match stop {
                Stop::Refused(_) | Stop::Remainder { variable: K, .. } => return Err(stop),
                Stop::Sign(form) => self.split_by_sign(form),
                Stop::Remainder { variable, factor } => self.split_by_remainder(variable, factor as i128),
                Stop::Few { top: MOST_PARTS.., .. } => Err(Stop::Refused("has too long a loop")),
                Stop::Few { variable, top } => {
                    Ok((0..=top).map(|value| self.part(variable, Affine::number(value), ZERO)).collect())
                }
            };
            match parts {
                Ok(parts) => return Ok(parts),
                Err(earlier) => stop = earlier,
            }
        }
    }

    fn split_by_sign(&self, form: Affine) -> Result<Vec<Self>, Stop> {
        let variable = form.last_variable().filter(|&variable| variable > K);
        let variable = variable.expect("a form in k alone has one sign for all large k");
        let rising = if form.0[variable] > 0 { form } else { ZERO - form - ONE };
        // The least value of the counter at which `rising` is not negative.
        let turn = ZERO - Self::floor(rising.with(variable, ZERO), rising.0[variable])?;
        let (counter, top) = (Affine::variable(variable), self.tops[variable - K - 1]);
        if !self.less(ZERO, turn)? || self.less(top, turn)? {
            return Err(Stop::Refused("has a comparison that was not resolved"));
        }
        Ok(vec![self.part(variable, counter, turn - ONE), self.part(variable, counter + turn, top - turn)])
    }

    fn split_by_remainder(&self, variable: usize, factor: i128) -> Result<Vec<Self>, Stop> {
        if factor > MOST_PARTS {
            return Err(Stop::Refused("has too long a period"));
        }
        let (counter, top) = (Affine::variable(variable), self.tops[variable - K - 1]);
        let mut parts = Vec::new();
        for remainder in (0..factor).map(Affine::number) {
            if !self.less(top, remainder)? {
                let last = Self::floor(top - remainder, factor)?;
                parts.push(self.part(variable, counter * factor + remainder, last));
            }
        }
        Ok(parts)
    }
}

fn bounded(form: Affine) -> Result<Affine, Stop> {
    let is_small = form.0.iter().all(|term| term.abs() <= LARGEST_TERM);
    if is_small { Ok(form) } else { Err(Stop::Refused("has too large a number")) }
}

impl Arithmetic for Region<'_> {
    type Value = Affine;
    type Stop = Stop;

    fn number(&self, number: i64) -> Result<Affine, Stop> {
        bounded(Affine::number(number.into()))
    }

    fn add(&self, a: Affine, b: Affine) -> Result<Affine, Stop> {
        bounded(a + b)
    }

    fn subtract(&self, a: Affine, b: Affine) -> Result<Affine, Stop> {
        bounded(a - b)
    }

    fn multiply(&self, a: Affine, b: Affine) -> Result<Affine, Stop> {
        match (a.last_variable(), b.last_variable()) {
            (None, _) => bounded(b * a.constant()),
            (_, None) => bounded(a * b.constant()),
            _ => Err(Stop::Refused("multiplies two numbers that grow with the size")),
        }
    }

    fn divide(&self, a: Affine, b: Affine) -> Result<Affine, Stop> {
        if self.less(b, ZERO)? {
            return Ok(ZERO - self.divide(a, ZERO - b)?);
        }
        if !self.less(ZERO, b)? {
            return Err(Stop::Refused("divides by zero at large sizes"));
        }
        if b.last_variable().is_none() {
            return Self::floor(a, b.constant());
        }
        let mut quotient: i128 = 0;
        while quotient.abs() <= LARGEST_QUOTIENT {
            if self.less(a, b * quotient)? {
                quotient -= 1;
            } else if self.less(a, b * (quotient + 1))? {
                return Ok(Affine::number(quotient));
            } else {
                quotient += 1;
            }
        }
        Err(Stop::Refused("divides by a number that varies, with no small quotient"))
    }

    fn less(&self, a: Affine, b: Affine) -> Result<bool, Stop> {
        if self.is_natural(self.least(a - b)) {
            Ok(false)
        } else if self.is_natural(self.least(b - a - ONE)) {
            Ok(true)
        } else {
            Err(Stop::Sign(a - b))
        }
    }
}
