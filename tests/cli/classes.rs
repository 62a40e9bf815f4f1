//! `--up-to-isomorphism` where the problem does not depend on labels, and counts by classes.

use crate::support::Desk;

#[test]
fn classes_are_counted_and_listed_alike() {
    let desk = Desk::new();
    for (problem, classes) in [
        ("free --order 6", 109),
        ("free --order 6 --with unbreakable --group symmetric", 28),
        ("free --order 8 --with left-bol --violate moufang", 6),
        ("free --order 8 --law 'x*(y*(x*z)) = (x*(y*x))*z'", 11),
        ("quasigroup --order 4", 35),
        ("quasigroup --order 7 --with inverse-property", 2),
    ] {
        assert_eq!(desk.count(&format!("{problem} --up-to-isomorphism")), classes.to_string(), "{problem}");
        assert_eq!(
            desk.solutions(&format!("{problem} --up-to-isomorphism --all")).len(),
            classes,
            "{problem}"
        );
    }
}

#[test]
fn a_count_by_classes_is_the_solvers_count() {
    let desk = Desk::new();
    for problem in ["free --order 6 --with lcc", "quasigroup --order 4 --law 'x*x = y*y -> x = y'"] {
        assert_eq!(desk.winner(0, &format!("count {problem}")), "orderly");
        assert_eq!(desk.count(problem), desk.count(&format!("{problem} --solver batsat")));
        assert_eq!(
            desk.solutions(&format!("{problem} --all")),
            desk.solutions(&format!("{problem} --all --solver batsat"))
        );
    }
}

#[test]
fn a_partial_table_is_known_by_its_cells() {
    let desk = Desk::new();
    desk.write("third.txt", ". . 0 . .\n. . 1 . .\n0 1 2 3 4\n. . 3 . .\n. . 4 . .\n");
    assert_eq!(desk.count("third.txt"), "56");
    let part = |k| desk.solutions(&format!("third.txt --up-to-isomorphism --all --shard {k}/1"));
    assert_eq!(part(1).len(), 6);
}

#[test]
fn the_antidiagonal_depends_on_labels() {
    let desk = Desk::new();
    let problem = "free --order 5 --with nonzero-antidiagonal";
    assert_eq!(desk.count(problem), desk.solutions(&format!("{problem} --all")).len().to_string());
    desk.fails(2, &format!("count {problem} --up-to-isomorphism --shard 1/2"), "could share a class");
}

#[test]
fn an_argument_settles_shards_beyond_the_largest_order_of_the_generator() {
    let (desk, job) = (Desk::new(), "count free --order 256 --with left-bol,unbreakable,nonassociative");
    for k in [1, 2] {
        desk.ok(&format!(
            "-q {job} --law 'x*x = u & u*u = v -> v = x' --up-to-isomorphism --shard {k}/2 -o {k}.json"
        ));
    }
    assert_eq!(desk.ok("-q merge 1.json 2.json"), "0\n");
}

#[test]
fn shards_of_classes_merge() {
    let desk = Desk::new();
    for k in 1..=3 {
        let arguments =
            format!("count free --order 10 --with inverse-property --up-to-isomorphism --shard {k}/3");
        desk.write(&format!("part-{k}.json"), desk.ok(&arguments));
    }
    assert_eq!(desk.ok("merge part-1.json part-2.json part-3.json").trim(), "47");
}

#[test]
fn solve_refutes_by_classes() {
    let desk = Desk::new();
    desk.fails(1, "solve free --order 10 --with left-bol --violate moufang", "up to isomorphism");
}

#[test]
fn a_time_limit_is_no_count() {
    let desk = Desk::new();
    desk.fails(3, "count free --order 12 --up-to-isomorphism --time-limit 0.2", "time limit");
}
