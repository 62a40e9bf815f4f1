//! The options that switch constraints.

use std::path::PathBuf;

use crate::{Constraints, Error, Group, Source};

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Constraints")]
pub struct Constraining {
    /// Switch on constraints (commutative, nonzero-antidiagonal, even, odd, unbreakable,
    /// nonassociative, no-subquasigroup, no-intercalate, no-subsquare, simple, power-associative,
    /// diassociative) or named laws (see `loopsat laws`)
    #[arg(long, value_name = "C,…", value_delimiter = ',')]
    with: Vec<String>,
    /// Switch off constraints or named laws that the problem has on; --violate demands that one fails
    #[arg(long, value_name = "C,…", value_delimiter = ',')]
    without: Vec<String>,
    /// Demand a formula for all values of its variables, such as 'x(yx) = (xy)x'; may be repeated
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    law: Vec<String>,
    /// Demand that a named law or a formula fails for some values, or one of the last six constraints; may be repeated
    #[arg(long, value_name = "NAME|FORMULA", allow_hyphen_values = true)]
    violate: Vec<String>,
    /// Demand the formulas of a Mace4 input file or a TPTP problem, with the table for their product
    #[arg(long, value_name = "FILE")]
    pub axioms: Option<PathBuf>,
    /// Demand this automorphism, in the table's own labels, such as '(1,2,3)(4,5,6)'; may be repeated
    #[arg(long, value_name = "CYCLES")]
    automorphism: Vec<String>,
    /// Ask for exactly this multiplication group
    #[arg(long, value_enum, ignore_case = true)]
    group: Option<Group>,
    /// Ask for a multiplication group inside the one that FILE generates
    #[arg(long, value_name = "FILE")]
    within: Option<PathBuf>,
    /// Leave out the paper's blocks and patterns, and the joins of its blocks
    #[arg(long)]
    new: bool,
}

impl Constraining {
    /// The constraints. Call it once: the file of `--within` may be a pipe.
    pub fn load(&self) -> Result<Constraints, Error> {
        let mut all = Constraints::new();
        for name in &self.with {
            all = all.with(name);
        }
        for name in &self.without {
            all = all.without(name);
        }
        for formula in &self.law {
            all = all.law(formula);
        }
        for law in &self.violate {
            all = all.violate(law);
        }
        for cycles in &self.automorphism {
            all = all.automorphism(cycles);
        }
        if let Some(path) = &self.axioms {
            all = all.axioms(Source::load(path)?);
        }
        if let Some(group) = self.group {
            all = all.group(group);
        }
        if let Some(path) = &self.within {
            all = all.within(Source::load(path)?);
        }
        Ok(if self.new { all.only_new() } else { all })
    }
}
