//! The constraints about subquasigroups, subsquares, congruences and powers.

use serde_json::json;

use crate::support::{Desk, text};

fn cyclic(n: usize) -> String {
    text(&Vec::from_iter((0..n).map(|i| Vec::from_iter((0..n).map(|j| (i + j) % n)))))
}

#[test]
fn the_counts_are_the_reference_values() {
    let desk = Desk::new();
    let classes = |arguments: &str| desk.count(&format!("{arguments} --up-to-isomorphism"));
    assert_eq!(classes("free --order 5..7 --with no-intercalate"), "5 1\n6 1\n7 28");
    assert_eq!(desk.count("free --order 5..7 --with no-intercalate"), "5 6\n6 40\n7 17760");
    assert_eq!(classes("free --order 5..6 --with power-associative"), "5 2\n6 9");
    assert_eq!(classes("quasigroup --order 3..4 --with no-subquasigroup"), "3 1\n4 9");
    // The rest of the 109 loops.
    assert_eq!(classes("free --order 6 --violate power-associative"), "100");
    for order in [4, 6] {
        desk.exits(1, &format!("solve quasigroup --order {order} --with no-subsquare"));
    }
}

#[test]
fn the_generator_prunes_nothing_that_the_solver_finds() {
    let desk = Desk::new();
    for task in [
        "free --order 6 --with no-intercalate",
        "free --order 6 --with power-associative",
        "free --order 6 --with diassociative",
        "free --order 7 --with no-subsquare,commutative",
        "free --order 6 --with commutative --violate simple",
        "quasigroup --order 4 --with no-subquasigroup",
        "quasigroup --order 4 --with power-associative",
    ] {
        let [generated, solved] =
            ["orderly", "cdcl"].map(|name| desk.count(&format!("{task} --method {name}")));
        assert!(generated == solved && solved != "0", "{task}: {generated} and {solved}");
    }
}

#[test]
fn squares_with_no_subsquare_are_found_and_their_loops_are_unbreakable() {
    let desk = Desk::new();
    for order in [8, 12, 16, 18, 45] {
        desk.ok(&format!("solve free --order {order} --with no-subsquare -o loop.txt"));
        let report = desk.json("check loop.txt --expect no-subsquare,unbreakable --structure --json");
        assert_eq!((&report["intercalates"], &report["subsquare"]), (&json!(0), &json!(null)));
    }
    desk.ok("solve --order 45 --with no-subsquare | loopsat check - --expect no-subsquare,commutative,loop");
    desk.ok("solve quasigroup --order 40 --with no-subquasigroup --group symmetric -o q.txt");
    desk.ok("check q.txt --expect no-subquasigroup,simple,symmetric");
    desk.fails(1, "solve free --order 40 --with no-subquasigroup", "`unbreakable`");
    desk.fails(1, "solve quasigroup --order 40 --with no-intercalate,commutative", "diagonal");
}

#[test]
fn each_failure_has_a_witness() {
    let desk = Desk::new();
    desk.write("z9.txt", cyclic(9));
    desk.ok("check z9.txt --expect no-intercalate,power-associative,diassociative");
    for (name, witness) in [
        ("no-subsquare", "rows {0, 3, 6} and columns {0, 3, 6} hold only {0, 3, 6}"),
        ("no-subquasigroup", "{0} is a subquasigroup"),
        ("simple", "{0, 3, 6} is a class of a congruence"),
    ] {
        assert!(desk.exits(1, &format!("check z9.txt --expect {name}")).out.contains(witness), "{name}");
    }
    desk.write("z4.txt", cyclic(4));
    let report = desk.json("check z4.txt --structure --json");
    assert_eq!(report["intercalates"], 4);
    assert_eq!(report["subsquare"], json!({"rows": [0, 2], "columns": [0, 2], "symbols": [0, 2]}));
    let found = desk.exits(0, "solve free --order 12 --with nonassociative --violate simple");
    assert!(found.err.contains("simple fails: {"), "{found:?}");
}

#[test]
fn they_go_in_problem_files_samples_and_exported_cnf() {
    let desk = Desk::new();
    let file = "order n\nconstraints no-intercalate\nviolate simple\n";
    desk.write("new.loop", format!("loopsat problem 3\n{file}"));
    desk.write("old.loop", format!("loopsat problem 2\n{file}"));
    // The one class of loops of order 6 with no intercalate has a normal subloop.
    assert_eq!(desk.count("free --order 6 --with no-intercalate --violate simple"), "40");
    desk.ok("solve new.loop --order 9");
    desk.fails(2, "solve old.loop --order 9", "needs version 3");
    desk.fails(2, "solve block --index 10 --with simple", "applies to tables");

    // 6 of the 56 loops of order 5.
    let share = desk.json("sample free --order 5 --share no-subsquare --samples 2000 --json");
    assert!(share["low"].as_f64().unwrap() < 6.0 / 56.0 && 6.0 / 56.0 < share["high"].as_f64().unwrap());

    desk.ok("encode new.loop --order 6 -o six.cnf");
    let cnf = desk.read("six.cnf");
    assert!(cnf.starts_with("c loopsat cnf 3\n") && cnf.contains("c violate simple\n"));
    desk.exits(1, "solve quasigroup --order 4 --with no-intercalate --proof none.drat");
    assert!(!desk.read("none.drat").is_empty());
}
