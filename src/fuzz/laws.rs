//! Formulas, cycles, Mace4's input files and TPTP problems.

use std::time::Duration;

use super::text;
use crate::check::law::counterexample;
use crate::error::Error;
use crate::law::{Law, Sentence};
use crate::problem::{Definition, Task, builtin, cycles};
use crate::search::{self, Options};
use crate::system::watch::Watch;
use crate::table::{Labels, Table};

/// Solves a small task. Only the limits and the deadline may stop that: a mistranslation is an error too.
fn solve(task: &Task) {
    let has_few_instances = |law: &Law| law.width() <= 4;
    let own = task.statements().into_iter().map(|statement| &statement.sentence.law);
    if task.rules.formulas().chain(own).all(has_few_instances)
        && task.rules.unknowns().iter().all(|symbol| symbol.arity <= 3)
        && task.validate().is_ok()
    {
        let options = Options::watched(&Watch::default().limited(Some(Duration::from_secs(1))));
        let outcome = search::first_from_cnf(task, &options);
        assert!(matches!(outcome, Ok(_) | Err(Error::Undecided(_) | Error::Limit(_))), "{outcome:?}");
    }
}

/// A formula must be read back from its own text, and a permutation too.
pub fn formula(bytes: &[u8]) {
    let (text, labels) = (text(bytes), Labels::default());
    if let Ok(images) = cycles::read("fuzz", &text, 12, &labels) {
        assert_eq!(cycles::read("fuzz", &cycles::write(&images, &labels), 12, &labels).ok(), Some(images));
    }
    let typed = Law::typed("fuzz", &text, &labels);
    for law in [Law::parse("fuzz", &text), typed].into_iter().flatten() {
        assert_eq!(
            Law::parse("fuzz", &law.to_string()).ok().map(|read| read.formula).as_ref(),
            Some(&law.formula)
        );
        counterexample(&Table::from_fn(2, |i, j| i ^ j), &law);
        let mut task = builtin::task("quasigroup", 2).expect("a built-in problem");
        task.rules.add(Sentence { law, holds: bytes.len().is_multiple_of(2) });
        solve(&task);
    }
}

/// Mace4's input files.
pub fn mace4_input(bytes: &[u8]) {
    let Ok(mut definition) = Definition::parse("fuzz", &text(bytes)) else { return };
    definition.assume_latin();
    if let Ok(task) = definition.instantiate(2 + bytes.len() % 2) {
        solve(&task);
    }
}

/// TPTP problems. The first line leaves no doubt of the language, and no file may be included.
pub fn tptp(bytes: &[u8]) {
    let text = text(bytes).replace("include", "");
    mace4_input(format!("fof(first, axiom, $true).\n{text}").as_bytes());
}

#[test]
fn no_damaged_formula_panics() {
    super::tests::damage("formula", formula);
    super::tests::damage("mace4_input", mace4_input);
    super::tests::damage("tptp", tptp);
}
