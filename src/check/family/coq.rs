//! The families of a certificate as data for the Coq library in `certificates/coq/`.

use super::claim::Kind;
use super::member::{Family, Part};
use super::number::Linear;
use super::proof::Certificate;

const HEADER: &str = "\
(** The families of a certificate. `loopsat verify --coq` wrote this file. *)
From mathcomp Require Import all_ssreflect.
From Loopsat Require Import Family.
";

impl Certificate {
    /// A file that defines `families`. `None` for blocks and patterns, which the library lacks.
    pub fn write_coq(&self) -> Option<String> {
        let families = list(self.families.iter().map(family), ";");
        (self.kind == Kind::Table)
            .then(|| format!("{HEADER}\nDefinition families : seq family := {families}.\n"))
    }
}

fn family(Family { size, symbols, commutator, parts }: &Family) -> String {
    let symbols = list(symbols.iter().map(linear), "; ");
    let commutator = commutator.map_or("None".into(), |[a, b]| format!("(Some ({a}, {b}))"));
    format!("\n  Family {} {symbols} {commutator} {}", linear(size), list(parts.iter().map(part), ";"))
}

fn part(part: &Part) -> String {
    let name = match part {
        Part::Rows(_) => "Rows",
        Part::Cycle(_) => "Cycle",
    };
    let rows = part.rows().iter().map(|row| list(row.iter().map(u16::to_string), ";"));
    format!("\n    {name} {}", list(rows, "; "))
}

fn linear(Linear { constant, slope }: &Linear) -> String {
    format!("({constant}, {slope})")
}

fn list(items: impl Iterator<Item = String>, separator: &str) -> String {
    format!("[::{}]", items.collect::<Vec<_>>().join(separator))
}
