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
        ("fof(a, axiom, $less(a,b)).", "has a meaning of its own"),
        ("fof(a, axiom, p & q | r).", "TPTP's syntax"),
        ("fof(a, axiom, p", "this has no end"),
        (&deep, "nested 64 deep"),
    ] {
        desk.write("a.p", format!("{LOOPS}{statement}"));
        let error = desk.exits(2, "solve a.p --order 2").err;
        assert!(error.contains("a.p:6:1: ") && error.contains(cause), "{error}");
    }
}

#[test]
fn the_newer_forms_are_read() {
    let desk = Desk::with_faults();
    for name in ["negated", "subrole"] {
        desk.ok(&format!("solve {name}.p"));
    }
    // The included file has the line ends of an old Mac; then it is in UTF-16.
    assert_eq!(desk.count("includes.p --order 4"), "96");
    desk.write(
        "ax.ax",
        format!("\u{feff}{}", desk.read("ax.ax"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    desk.write("all.p", desk.read("includes.p").replace("'ax.ax'", "'ax.ax', *"));
    assert_eq!(desk.count("all.p --order 4"), "96");
    desk.write("distinct.p", format!("{LOOPS}fof(d, axiom, $distinct(a,b,c) & $distinct(a))."));
    assert_eq!(desk.ok("count distinct.p --order 2..4"), "2 0\n3 0\n4 1\n");
    desk.fails(2, "solve free-variable.p", "a `fof` has no free variable");
}

#[test]
fn a_ground_formula_may_be_long() {
    let (desk, cases) = (Desk::new(), ["(m(a,b) = m(b,a) & m(a,a) != b)"; 5000]);
    desk.write("long.p", format!("{LOOPS}fof(long, conjecture, {}).", cases.join(" | ")));
    assert!(desk.exits(0, "solve long.p --order 4").err.contains("CounterSatisfiable"));
}

#[test]
fn a_relation_may_be_the_product() {
    let desk = Desk::with_faults();
    assert_eq!(desk.ok("count relation.p --order 3..4"), "3 1\n4 2\n");
    desk.ok("encode relation.p --order 4 -o r.cnf");
    assert!(desk.ok("solve relation.p --order 3 --format mace4").contains("relation(t(_,_,_)"));
    // Without either half of "it is a function", the file has other models too.
    for name in ["total", "one_value"] {
        let lines = desk.read("relation.p");
        desk.write(
            "less.p",
            lines.lines().filter(|line| !line.contains(name)).collect::<Vec<_>>().join("\n"),
        );
        desk.fails(2, "count less.p --order 4", "--latin");
        assert_eq!(desk.count("less.p --order 4 --latin"), "2");
    }
}

#[test]
fn every_ending_has_its_status() {
    let desk = Desk::with_faults();
    desk.write("syntax.p", "fof(a, axiom, p & q | r).");
    desk.write("typed.p", "tff(t, type, a: $i).");
    desk.write("semigroup.p", "cnf(a, axiom, m(X,m(Y,Z)) = m(m(X,Y),Z)).");
    desk.write("true.p", format!("{LOOPS}fof(c, conjecture, ![X]: m(X,e) = X)."));
    for (arguments, code, status) in [
        ("order-one.p", 0, "Satisfiable for order-one"),
        ("syntax.p", 2, "SyntaxError for syntax"),
        ("free-variable.p", 2, "SyntaxError for free-variable"),
        ("typed.p", 2, "Inappropriate for typed"),
        ("semigroup.p", 2, "Inappropriate for semigroup"),
        ("true.p --time-limit 0", 3, "Timeout for true"),
        ("true.p --order 1..3", 1, "GaveUp for true"),
    ] {
        let said = desk.exits(code, &format!("-q solve {arguments}")).err;
        let statuses: Vec<_> = said.lines().filter_map(|line| line.strip_prefix("% SZS status ")).collect();
        assert_eq!(statuses, [status], "{said}");
    }
}

#[test]
fn the_user_chooses_between_two_latin_operations() {
    let desk = Desk::new();
    let latin = |f| format!("cnf(l,axiom,{f}(X,Y)!={f}(X,Z)|Y=Z). cnf(r,axiom,{f}(Y,X)!={f}(Z,X)|Y=Z).\n");
    desk.write("two.p", latin("f") + &latin("g") + "cnf(i,axiom,g(X,X)=X).");
    desk.fails(2, "count two.p --order 3", "each of `f`, `g` is Latin; name the product with --operation");
    for problem in ["two.p", "quasigroup --axioms two.p"] {
        assert_eq!(
            ["f", "g"].map(|name| desk.count(&format!("{problem} --order 3 --operation {name}"))),
            ["12", "1"]
        );
    }
}
