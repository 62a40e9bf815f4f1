//! A stored file keeps its meaning, and an option may have no effect. The user is told, even under `-q`.

use crate::support::Desk;

#[test]
fn a_likely_misreading_gets_one_warning_and_the_same_answer() {
    let desk = Desk::new();
    desk.write("old.loop", "loopsat problem 2\norder n\nlaw xy = yx\n");
    desk.write("call.in", "formulas(a). x*(x\\y) = y. (x/y)*y = x. x(y*x) = y. end_of_list.");
    desk.write("joined.in", "formulas(a). x*(x\\y) = y. (x/y)*y = x. xy = yx. end_of_list.");
    desk.write("one.in", "formulas(a). x*(x\\y) = y. (x/y)*y = x. 0*x = x. x*0 = x. x*x = 1. end_of_list.");
    desk.write("numeral.loop", desk.ok("problems free").replace("problem 1", "problem 3") + "law x*x = 1\n");
    desk.write("right.loop", "loopsat problem 3\norder n\nlaw x*e = x\n");
    desk.write("scope.loop", "loopsat problem 3\norder n\nlaw ∃y xy = x ∧ yx = x\n");
    desk.write("table.txt", "0 1\n1 0\n");
    for (arguments, code, out, warning) in [
        ("count one.in --order 4", 0, "0\n", "not the identity; `0` is"),
        ("count numeral.loop --order 3", 0, "0\n", "not the identity; `e` is"),
        ("count right.loop --order 4 --up-to-isomorphism", 0, "2\n", "only loops are sought"),
        ("count scope.loop --order 3", 0, "0\n", "scope.loop:3: this is read as (exists y1"),
        ("count quasigroup --order 4 --law 'xx = e' --up-to-isomorphism", 0, "1\n", "only loops are sought"),
        ("solve --order 8 --with moufang", 1, "", "--without unbreakable"),
        ("count old.loop --order 2", 0, "0\n", "old.loop:3: `xy` is read as one variable"),
        ("count joined.in --order 2", 0, "0\n", "joined.in:1: `xy` is read as one variable"),
        ("count call.in --order 2", 0, "0\n", "`x(…)` is read as a function"),
        ("count free --order 4 --seed 1", 0, "4\n", "--seed has no effect"),
        ("count free --order 4 --operation f", 0, "4\n", "--operation has no effect"),
        ("count table.txt --operation f", 0, "1\n", "--operation has no effect"),
        ("count free --order 4 --latin", 0, "4\n", "--latin has no effect"),
        ("count free --order 4 --automorphism '()'", 0, "4\n", "has no effect"),
        ("count joined.in --order 2 --latin", 0, "0\n", "--latin has no effect"),
        ("count old.loop --order 2 --table 2", 0, "0\n", "--table has no effect"),
        ("count old.loop --order 2 --base 0", 0, "0\n", "--base has no effect"),
        ("solve free --order 2 --all --limit 1", 0, "0 1\n1 0\n", "--all has no effect"),
        ("solve free --order 2 --up-to-isomorphism", 0, "0 1\n1 0\n", "--up-to-isomorphism has no effect"),
    ] {
        let run = desk.exits(code, &format!("-q {arguments}"));
        assert_eq!(
            (run.out.as_str(), run.err.matches(warning).count()),
            (out, 1),
            "{arguments}: {}",
            run.err
        );
    }
}

#[test]
fn quiet_hides_nothing_that_qualifies_a_result() {
    let desk = Desk::with_faults();
    desk.write("no", "#!/bin/sh\necho s UNSATISFIABLE");
    for (arguments, caveat) in [
        ("count free --order 4 --external 'sh no'", "that solver's word"),
        ("solve free --order 4 --all --shard 1/1 --external 'sh no'", "that solver's word"),
        ("count short.g", "stops early"),
        ("encode free --order 6 --with unbreakable", "not in the CNF"),
        ("solve free --order 3 --proof none.drat", "no proof is written"),
        ("count constant-identity.in --order 4", "with the identity `e` at 0"),
    ] {
        assert!(desk.exits(0, &format!("-q {arguments}")).err.contains(caveat), "{arguments}");
    }
}

#[test]
fn the_question_that_was_meant_gets_none() {
    let desk = Desk::new();
    for (arguments, count) in [
        ("free --order 6 --law 'e/x = x\\e'", "35\n"),
        ("quasigroup --order 4 --law 'x*(y\\y) = x'", "7\n"),
        ("quasigroup --order 4 --law 'exists u all x (xu = x)'", "7\n"),
        ("quasigroup --order 4 --law 'x*1 = x'", "7\n"),
        ("quasigroup --order 4 --law 'x*e = x & e*x = x'", "2\n"),
        ("free --order 8 --with left-bol --violate moufang", "6\n"),
    ] {
        let run = desk.exits(0, &format!("-q count {arguments} --up-to-isomorphism"));
        assert_eq!((run.out.as_str(), run.err.as_str()), (count, ""), "{arguments}");
    }
    desk.ok("solve free --order 8 --law 'x*x = e'");
}

#[test]
fn a_verdict_repeats_the_laws_as_they_were_understood() {
    let desk = Desk::new();
    let found = desk.exits(0, "solve free --order 8 --law 'xy=yx' --with nonassociative");
    assert!(found.err.contains(", commutative") && found.err.contains("x*y = y*x holds"), "{}", found.err);
    assert_eq!(
        desk.ok("solve free --order 2..8 --law 'x*xy = xx*y' --violate 'xy*x = x*yx'").lines().count(),
        6
    );
    desk.fails(1, "solve free --order 6 --law 'x(yx) = y'", "x*(y*x) = y holds");
    assert!(desk.exits(0, "count free --order 4 --violate 'xx = e'").err.contains("x*x = e fails"));
}

#[test]
fn the_library_keeps_the_warnings() {
    let constraints = loopsat::Constraints::new().law("x·x = e");
    let problem = loopsat::Problem::builtin("quasigroup", 4).unwrap().constrained(&constraints).unwrap();
    assert!(problem.warnings().concat().contains("only loops are sought"));
    assert_eq!(problem.understood(), ["x*x = e holds"]);
}
