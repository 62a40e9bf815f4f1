//! TPTP problems.

use crate::support::Desk;

const LOOPS: &str = "/* Loops. */
fof(rows, axiom, ! [X,Y] : ? [Z] : m(X,Z) = Y).
fof(columns, axiom, ! [X,Y,Z] : ('m'(Y,X) = m(Z,X) => Y = Z)).
fof(unit, axiom, ! [X] : (m(X,e) = X & m(e,X) = X)).
cnf(boolean, hypothesis, m(X,X) = e).
";
const COMMUTES: &str = "fof(commutes, conjecture, ! [X,Y] : m(X,Y) = m(Y,X)).\n";

#[test]
fn a_model_gives_a_status_and_no_model_gives_no_theorem() {
    let desk = Desk::new();
    let found = desk.exits(0, "solve $PROJECT/tests/cases/loop.p --order 5 -q -o found.txt");
    assert!(found.err.contains("% SZS status Satisfiable for loop\n"), "{}", found.err);
    desk.exits(1, "check found.txt --expect commutative");
    desk.fails(1, "solve $PROJECT/tests/cases/loop.p --order 2..4", "% SZS status GaveUp for loop\n");
    desk.write("claim.p", format!("{LOOPS}{COMMUTES}"));
    let refuted = desk.exits(0, "solve claim.p");
    assert!(refuted.out.lines().count() == 5 && refuted.err.contains("status CounterSatisfiable for claim"));
}

#[test]
fn a_countermodel_falsifies_some_conjecture_and_not_each() {
    let desk = Desk::new();
    desk.write("two.p", format!("{LOOPS}{COMMUTES}fof(trivial, conjecture, $true).\n"));
    assert_eq!(desk.count("two.p --order 5 --up-to-isomorphism"), "1");
    desk.write("objects.p", format!("{LOOPS}cnf(a, axiom, m(\"a\",\"b\") = \"c\")."));
    assert_eq!(desk.count("objects.p --order 2..4"), "2 0\n3 0\n4 1");
}

#[test]
fn an_include_is_sought_beside_the_file_and_under_tptp() {
    let desk = Desk::new();
    desk.shell("mkdir -p library/Axioms mine");
    desk.write("library/Axioms/loops.ax", LOOPS);
    desk.write("library/beside.p", "include('Axioms/loops.ax').");
    assert_eq!(desk.count("library/beside.p --order 4"), "1");
    desk.write("mine/some.p", "include('Axioms/loops.ax', [rows, columns, 'unit']).");
    assert_eq!(desk.shell("TPTP=library loopsat count mine/some.p --order 4").out, "4\n");
    desk.write("library/typo.p", "include('Axioms/loops.ax', [row]).");
    desk.fails(2, "count library/typo.p --order 4", "has no formula called `row`");
    desk.write("lost.p", "include('Axioms/none.ax').");
    desk.fails(2, "solve lost.p", "lost.p:1:1: `Axioms/none.ax` is neither beside this file nor under $TPTP");
    desk.write("self.p", "include('self.p'). include('self.p').");
    desk.fails(2, "solve self.p", "include itself");
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    let desk = Desk::new();
    let deep = format!("fof(a, axiom, {}p).", "~ ".repeat(100_000));
    for (statement, cause) in [
        ("tff(t, type, a: $i).", "`tff` is not supported"),
        ("thf(t, axiom, ^ [X: $i] : X).", "`thf` is not supported"),
        ("fof(a, question, p).", "the role `question`"),
        ("fof(a, axiom, m(1,X) = X).", "`1` has a meaning of its own"),
        ("fof(a, axiom, $distinct(a,b)).", "has a meaning of its own"),
        ("fof(a, axiom, p & q | r).", "TPTP's syntax"),
        ("fof(a, axiom, p", "this has no end"),
        (&deep, "nested 64 deep"),
    ] {
        desk.write("a.p", format!("{LOOPS}{statement}"));
        let error = desk.exits(2, "solve a.p --order 2").err;
        assert!(error.contains("a.p:6:1: ") && error.contains(cause), "{error}");
    }
}
