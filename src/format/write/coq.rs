//! A table with the checker's verdicts on it as theorems, which the library in `certificates/coq/` proves.

use std::io::{self, ErrorKind, Write};

use super::plain::Style;
use crate::check::{self, GroupKind, Report};
use crate::table::Object;

pub const TABLES_ONLY: &str = "the coq format is for whole Latin squares";

const IMPORTS: &str = "\
Set Warnings \"-notation-overridden\".
From mathcomp Require Import all_ssreflect all_fingroup alt.
From Loopsat Require Import Statement Loop Single.

";

/// Writes the module `Table`, or from the second table on `Table2` and so on. If the object is no
/// Latin square, it writes nothing.
pub fn write(out: &mut dyn Write, object: &Object, number: u64) -> io::Result<()> {
    let refusal = |cause: String| io::Error::new(ErrorKind::InvalidInput, cause);
    let Object::Table(table) = object else { return Err(refusal(TABLES_ONLY.into())) };
    let report = check::check(table);
    if !report.is_latin() {
        return Err(refusal(format!("{TABLES_ONLY}, and this table is none")));
    }
    let (imports, module) =
        if number > 1 { ("", format!("Table{number}")) } else { (IMPORTS, "Table".into()) };
    writeln!(out, "{imports}Module {module}.\n\nDefinition table := [::")?;
    Style { base: 0, hole: "", separator: "; ", row_start: "  [:: ", row_end: "];\n", last_row_end: "]].\n" }
        .write(out, object)?;
    let n = table.order();
    writeln!(out, "Definition mul : 'I_{n} -> 'I_{n} -> 'I_{n} := operation table.")?;
    writeln!(out, "\nLemma square : latin_test {} table.\nProof. by vm_compute. Qed.", n - 1)?;
    if let Some(identity) = report.identity() {
        writeln!(out, "\nDefinition e : 'I_{n} := @Ordinal {n} {identity} isT.")?;
        writeln!(out, "Lemma identity : identity_test table e.\nProof. by vm_compute. Qed.")?;
    }
    for Theorem { name, statement, by } in theorems(&report) {
        writeln!(out, "\nTheorem {name} : {statement}.\nProof. by apply: ({by}); vm_compute. Qed.")?;
    }
    writeln!(out, "\nEnd {module}.")
}

struct Theorem {
    name: &'static str,
    statement: String,
    /// The lemma that leaves only a computation.
    by: String,
}

fn theorems(report: &Report) -> Vec<Theorem> {
    let mut all = Vec::new();
    let mut state = |name, statement: &str, by: &str| {
        all.push(Theorem { name, statement: statement.into(), by: by.into() });
    };
    if report.is_loop() {
        state("mul_loop", "is_loop _ mul e", "loop_sound square identity");
    } else {
        state("mul_latin", "latin mul", "latin_sound square");
    }
    if report.is_commutative() {
        state("mul_commutative", "commutative mul", "elimT (commutativeP square)");
    } else {
        state("mul_noncommutative", "~ commutative mul", "elimN (commutativeP square)");
    }
    let is_associative = report.is_associative() == Some(true);
    if is_associative {
        state("mul_associative", "associative mul", "elimT (associativeP square)");
    } else {
        state("mul_nonassociative", "~ associative mul", "elimN (associativeP square)");
    }
    if !report.is_loop() {
        return all;
    }
    if let Some(subloop) = report.subloop() {
        let members = subloop.iter().map(usize::to_string).collect::<Vec<_>>().join("; ");
        state(
            "mul_breakable",
            "~ unbreakable _ mul e",
            &format!("subloop_sound square (H := [:: {members}])"),
        );
    } else {
        state("mul_unbreakable", "unbreakable _ mul e", "unbreakable_sound square");
    }
    // An associative table gives A_n or S_n only up to order 3, where the library's test does not apply.
    let (group, symmetric) = match report.group().filter(|_| !is_associative).map(|group| group.kind()) {
        Some(GroupKind::Symmetric) => ("Sym", true),
        Some(GroupKind::Alternating) => ("Alt", false),
        _ => return all,
    };
    state(
        "mul_group",
        &format!("multiplication_group _ mul = ('{group}_('I_{}))%g", report.order()),
        &format!("group_sound square identity {symmetric}"),
    );
    all
}
