//! Fixed cells under laws, exact covers, autotopisms, mates and affine tables.

use crate::support::{Desk, rows, text};

fn desk() -> Desk {
    let desk = Desk::new();
    assert_eq!(desk.shell("cp $PROJECT/tests/cases/completion/* .").code, 0);
    desk
}

fn table(n: usize, cell: impl Fn(usize, usize) -> usize) -> String {
    text(&Vec::from_iter((0..n).map(|i| (0..n).map(|j| cell(i, j)).collect())))
}

fn cycle(n: usize) -> String {
    format!("({})", Vec::from_iter((0..n).map(|x| x.to_string())).join(","))
}

#[test]
fn a_table_with_holes_is_completed_under_its_law() {
    let desk = desk();
    for (file, laws) in [
        ("moufang-24", "moufang"),
        ("moufang-32", "moufang"),
        ("left-bol-24", "left-bol"),
        ("cc-16", "cc"),
        ("inverse-property-25", "inverse-property"),
        ("s3-in-24", "moufang,nonassociative"),
    ] {
        let found = desk.ok(&format!("solve {file}.txt --with {laws} --time-limit 60"));
        let given = desk.read(&format!("{file}.txt"));
        assert!(given.split_whitespace().zip(found.split_whitespace()).all(|(a, b)| a == "." || a == b));
        desk.write("found.txt", found);
        desk.ok(&format!("check found.txt --expect {laws}"));
    }
    let none = desk.exits(1, "solve sub5-in-10.txt --with simple").err;
    assert!(
        none.contains("{0, 1, 2, 3, 4}, which has half") && none.contains("these 25 given cells"),
        "{none}"
    );
    // With one cell of the subloop open, the argument does not apply.
    desk.write("open.txt", desk.read("sub5-in-10.txt").replace("1 2 0 4 3 .", "1 . . . . ."));
    desk.ok("solve open.txt --with simple --without-method cover");
}

#[test]
fn its_classes_are_counted_whole_in_shards_and_from_a_checkpoint() {
    let desk = desk();
    for (problem, classes) in [
        ("moufang-24.txt --with moufang", "20"),
        ("cc-16.txt --with cc", "1"),
        ("s3-in-12.txt --with left-bol", "4"),
        ("s3-in-24.txt --with moufang", "9"),
    ] {
        let job = format!("{problem} --up-to isomorphism");
        assert_eq!(desk.count(&job), classes);
        (1..=3).for_each(|k| drop(desk.ok(&format!("count {job} --shard {k}/3 -o {k}.json"))));
        assert_eq!(desk.ok("merge 1.json 2.json 3.json").trim(), classes);
    }
    let job = "s3-in-24.txt --with moufang --up-to isomorphism";
    assert_eq!(desk.count(&format!("{job} --method propagation")), "9");
    for _ in 0..2 {
        assert_eq!(desk.solutions(&format!("{job} --all --checkpoint saved.json")).len(), 9);
    }
}

#[test]
fn its_tables_are_counted_alike_by_both_methods_and_in_shards() {
    let desk = desk();
    for job in [
        "s3-in-12.txt --with left-bol",
        "s3-in-24.txt --with moufang",
        "free --order 8 --with lcc --law '1*2 = 2*3'",
    ] {
        let count = desk.count(&format!("{job} --method placement"));
        assert_eq!(desk.count(&format!("{job} --method propagation")), count);
        desk.ok(&format!("count {job} --shard 1/2 -o 1.json"));
        desk.shell("rm -f saved.json");
        desk.ok(&format!("count {job} --shard 2/2 -o 2.json --checkpoint saved.json"));
        assert_eq!(desk.ok("merge 1.json 2.json").trim(), count);
    }
    // A shard of prefixes, or of classes, belongs to another split.
    for other in ["--without-method propagation", "--up-to isomorphism"] {
        desk.ok(&format!("count free --order 8 --with lcc --law '1*2 = 2*3' --shard 2/2 -o 2.json {other}"));
        desk.fails(2, "merge 1.json 2.json", "foreign");
    }
    let job = "s3-in-12.txt --with left-bol";
    let parts = [1, 2].map(|k| desk.solutions(&format!("{job} --all --shard {k}/2")));
    assert!(parts[0].is_disjoint(&parts[1]));
    assert_eq!((parts[0].len() + parts[1].len()).to_string(), desk.count(job));
}

#[test]
fn an_identity_that_no_cell_shows_may_be_any_element() {
    let desk = Desk::new();
    desk.write("one.txt", ". . . . . .\n. . 3 . . .\n".to_owned() + &". . . . . .\n".repeat(4));
    let job = "one.txt --base 0 --with inverse-property";
    let count = desk.count(&format!("{job} --method cdcl"));
    for method in ["propagation", "placement"] {
        assert_eq!(desk.count(&format!("{job} --method {method}")), count);
    }
    desk.fails(2, &format!("count {job} --checkpoint c"), "which element is the identity");
}

#[test]
fn completions_are_counted_by_exact_cover() {
    let desk = desk();
    for (file, count) in
        [("holes-9.txt", "195391"), ("both-diagonals-7.loop", "171200"), ("first-row-7.txt", "12198297600")]
    {
        let run = desk.exits(0, &format!("count {file} -v"));
        assert!(run.out.trim() == count && run.err.contains("answered by cover"), "{run:?}");
    }
}

#[test]
fn a_full_cycle_is_an_automorphism_of_one_square_for_each_transversal() {
    let desk = desk();
    for (n, transversals) in [(5, 15), (6, 0), (7, 133), (9, 2025), (11, 37851)] {
        desk.write("z.txt", table(n, |i, j| (i + j) % n));
        assert_eq!(desk.json("check z.txt --transversals --json")["transversals"], transversals);
        let count = desk.count(&format!("quasigroup --order {n} --automorphism '{}'", cycle(n)));
        assert_eq!(count, transversals.to_string());
    }
    desk.write("z.txt", table(8, |i, j| i ^ j));
    assert!(desk.ok("check z.txt --transversals").contains("transversals 384\n"));
    desk.write("z.txt", table(21, |i, j| (i + j) % 21));
    desk.fails(2, "check z.txt --transversals", "the limit is 20");
    assert!(desk.exits(1, "check holes-9.txt --transversals --json").out.contains(r#""transversals":null"#));
    assert_eq!(desk.winner(1, "solve one-cycle-12.loop"), "cover");
}

#[test]
fn an_autotopism_may_move_rows_columns_and_symbols_apart() {
    let desk = Desk::new();
    // Each row is then the one above, shifted. So the first row is free.
    let job = format!("quasigroup --order 6 --autotopism '{0};{0};()'", cycle(6));
    for method in ["cover", "cdcl"] {
        assert_eq!(desk.count(&format!("{job} --method {method}")), "720");
    }
    let found = rows(&desk.ok(&format!("solve {job}")));
    assert!((0..36).all(|k| found[k / 6][k % 6] == found[(k / 6 + 1) % 6][(k + 1) % 6]));
    desk.exits(1, "solve quasigroup --order 4 --autotopism '(0,1);();()' --proof none.drat");
    desk.fails(2, "solve quasigroup --order 4 --autotopism '(0,1)'", "--autotopism: expected three");
    desk.fails(2, "solve quasigroup --order 4 --autotopism '(0,1);(0,4);()'", "`4` is no element");
    assert!(desk.exits(0, "solve quasigroup --order 4 --autotopism '();();()'").err.contains("no effect"));
}

#[test]
fn mates_are_found_counted_and_ruled_out() {
    let desk = desk();
    for (n, count) in [(5, 3 * 120), (7, 635 * 5040)] {
        desk.write("z.txt", table(n, |i, j| (i + j) % n));
        assert_eq!(desk.count("quasigroup --orthogonal-to z.txt"), count.to_string());
    }
    desk.fails(1, "solve quasigroup --orthogonal-to no-mate-10.txt", "none exists");
    desk.write("two.txt", table(5, |i, j| (i + j) % 5) + "\n" + &table(5, |i, j| (2 * i + j) % 5));
    for method in ["cover", "cdcl"] {
        assert_eq!(
            desk.solutions(&format!("quasigroup --orthogonal-to two.txt --all --method {method}")).len(),
            240
        );
    }
    desk.write("z.txt", table(101, |i, j| (i + j) % 101));
    assert_eq!(desk.winner(0, "solve quasigroup --orthogonal-to z.txt"), "affine");
    desk.write("z.txt", table(4, |i, j| (i + j) % 4));
    desk.exits(1, "solve quasigroup --orthogonal-to z.txt --proof none.drat");

    desk.fails(2, "solve quasigroup --order 5 --orthogonal-to z.txt", "has order 4, and not 5");
    desk.fails(2, "solve quasigroup --orthogonal-to holes-9.txt", "no Latin square");
    desk.fails(2, "solve quasigroup --orthogonal-to one-cycle-12.loop", "has no table");
    desk.fails(2, "solve quasigroup --orthogonal-to two.txt -o two.txt", "both an input and --output");
    desk.write("abc.csv", "*,a,b,c\na,a,b,c\nb,b,c,a\nc,c,a,b\n");
    desk.write("cba.csv", "*,c,b,a\nc,a,,\nb,,,\na,,,\n");
    desk.fails(2, "solve cba.csv --orthogonal-to abc.csv", "by label or by position");
}

#[test]
fn affine_tables_reach_large_orders() {
    let desk = desk();
    for job in [
        "check-digit-37.loop",
        "quasigroup --order 31 --law 'x = y*(x*((y*x)*y))'",
        "two-orthogonal.in --order 8",
        "two-orthogonal.in --order 9",
        "two-orthogonal.in --order 20",
        "quasigroup --order 108 --with self-orthogonal,idempotent",
    ] {
        assert_eq!(desk.winner(0, &format!("solve {job} --time-limit 60")), "affine", "{job}");
    }
    // Those of order 4 are the two idempotent ones, with any symbols on the diagonal.
    for (n, count) in [(2, "0"), (3, "0"), (4, "48"), (5, "1440")] {
        assert_eq!(desk.count(&format!("quasigroup --order {n} --with self-orthogonal")), count);
    }
    desk.write("some.txt", "0 2 . . .\n. . . . .\n. 3 . . .\n. . . . .\n. . . . .\n");
    for job in [
        "some.txt --base 0",
        "quasigroup --order 5",
        "quasigroup --order 5 --automorphism '(1,2,3,4)'",
        "quasigroup --order 7 --automorphism '(1,2,3)(4,5,6)'",
        "quasigroup --order 7 --automorphism '(1,2)(3,4)(5,6)'",
    ] {
        let [ours, solvers] = ["cover", "cdcl"]
            .map(|method| desk.count(&format!("{job} --with self-orthogonal --method {method}")));
        assert_eq!(ours, solvers, "{job}");
    }
}

#[test]
fn too_large_is_said_only_if_no_method_searched() {
    let desk = Desk::new();
    let job = "solve quasigroup --order 202 --law '(x*y)*(y*x) = x' --without-method product,prescribed";
    let undecided = desk.exits(3, job).err;
    assert!(
        undecided.contains("affine gave up") && undecided.contains("cdcl gave up: too large"),
        "{undecided}"
    );
    desk.fails(2, &format!("{job},affine,planting"), "too large");
}
