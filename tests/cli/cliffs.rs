//! Ordinary requests that a SAT solver alone cannot meet in time.

use crate::support::{Desk, rows};

/// A table with only about one cell in `one_in` kept.
fn thinned(table: &str, one_in: usize) -> String {
    let mut random = fastrand::Rng::with_seed(5);
    let mut cell = |symbol: &usize| if random.usize(..one_in) == 0 { symbol.to_string() } else { ".".into() };
    rows(table).iter().map(|row| row.iter().map(&mut cell).collect::<Vec<_>>().join(" ") + "\n").collect()
}

#[track_caller]
fn assert_completes(partial: &str, table: &str) {
    let [given, found] = [partial, table].map(|text| text.split_whitespace().collect::<Vec<_>>());
    assert_eq!(given.len(), found.len());
    assert!(given.iter().zip(&found).all(|(given, found)| *given == "." || given == found));
}

#[test]
fn free_loops_of_large_order_need_no_solver() {
    let desk = Desk::new();
    for (arguments, expected) in [
        ("30 --group alternating", "alternating"),
        ("67 --group alternating --with unbreakable", "alternating,unbreakable"),
        ("100 --group alternating --with unbreakable", "alternating,unbreakable"),
        ("101 --with commutative,unbreakable", "commutative,unbreakable"),
        ("51 --with commutative,unbreakable --group alternating", "commutative,unbreakable,alternating"),
        ("52 --with commutative --group alternating", "commutative,alternating"),
        ("53 --with commutative,odd,nonassociative --group symmetric", "commutative,symmetric"),
        ("250 --with even", "alternating"),
    ] {
        assert_eq!(
            desk.winner(0, &format!("solve free --order {arguments} -o loop.txt")),
            "climbing",
            "{arguments}"
        );
        desk.ok(&format!("check loop.txt --expect loop,{expected}"));
    }
}

#[test]
fn a_seed_fixes_the_loops_and_a_limit_gives_distinct_ones() {
    let desk = Desk::new();
    let loops =
        |seed| desk.solutions(&format!("free --order 30 --with even,unbreakable --limit 80 --seed {seed}"));
    let first = loops(1);
    assert_eq!(first.len(), 80);
    assert_eq!(first, loops(1));
    assert!(first.is_disjoint(&loops(2)));
}

#[test]
fn given_cells_are_kept_and_an_identity_is_found_for_them() {
    let desk = Desk::new();
    let partial = thinned(&desk.ok("solve --order 41"), 10);
    desk.write("partial.txt", &partial);
    for (rules, expected) in [("even", "alternating"), ("commutative,unbreakable", "commutative,unbreakable")]
    {
        desk.ok(&format!("solve partial.txt --with {rules} -o full.txt"));
        desk.ok(&format!("check full.txt --expect {expected}"));
        assert_completes(&partial, &desk.read("full.txt"));
    }
}

#[test]
fn a_local_search_that_fails_leaves_the_verdict_to_a_complete_method() {
    // No column is left for the 0 of row 0.
    let cell = |i: usize, j: usize| match (i, j) {
        (0, 0) => "1",
        _ if i == j => "0",
        _ => ".",
    };
    let row = |i| (0..16).map(|j| cell(i, j)).collect::<Vec<_>>().join(" ") + "\n";
    let desk = Desk::new();
    desk.write("stuck.txt", (0..16).map(row).collect::<String>());
    desk.fails(3, "solve stuck.txt --method climbing", "climbing gave up");
    assert_eq!(desk.winner(1, "solve stuck.txt"), "cdcl");
}

#[test]
fn the_classes_inside_a_group_are_those_of_all_its_loops() {
    let desk = Desk::new();
    // AGL(3,2), S_3 wr S_2, and the Frobenius group of order 21.
    for (n, generators) in [
        (8, "(1,2)(3,4)(5,6)(7,8)\n(2,3,5,4,7,8,6)\n(3,4)(7,8)"),
        (6, "(1,2)\n(1,2,3)\n(1,4)(2,5)(3,6)"),
        (7, "(1,2,3,4,5,6,7)\n(2,3,5)(4,7,6)"),
    ] {
        desk.write("g.txt", generators);
        let classes = format!("free --order {n} --within g.txt --up-to-isomorphism");
        let by = |method| desk.count(&format!("{classes} --method {method}"));
        assert_eq!(by("within"), by("cdcl"));
    }
}
