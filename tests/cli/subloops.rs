//! Subloops, quotients and products: seeing them, and asking for them.

use serde_json::{Value, json};

use crate::support::{Desk, rows};

/// A desk with Z2, Z3, Z2², S3 and a nonassociative unbreakable loop of order 5.
fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("z2.txt", "0 1\n1 0\n");
    desk.write("z3.csv", "*,a,e,b\na,b,a,e\ne,a,e,b\nb,e,b,a\n");
    desk.ok("product z2.txt z2.txt -o v4.txt");
    desk.ok("solve free --order 6 --with associative --violate commutative -o s3.txt");
    desk.ok("solve --order 5 -o five.txt");
    desk
}

#[test]
fn the_square_of_an_unbreakable_loop_has_its_factors_and_diagonals() {
    let desk = desk();
    desk.write("rigid.txt", "0 1 2 3 4\n1 2 0 4 3\n2 3 4 0 1\n3 4 1 2 0\n4 0 3 1 2\n");
    let (five, square) = (rows(&desk.read("rigid.txt")), rows(&desk.ok("product rigid.txt rigid.txt")));
    assert!(
        (0..625).all(|k| square[k / 25][k % 25] == 5 * five[k / 125][k % 25 / 5] + five[k / 25 % 5][k % 5])
    );
    desk.ok("product rigid.txt rigid.txt -o square.txt");
    let found: Vec<Value> = desk
        .ok("subloops square.txt --json")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!((found.len(), found.iter().filter(|one| one["normal"] == true).count()), (5, 4));
    assert_eq!((&found[1]["elements"], &found[1]["quotient"]), (&json!([0, 1, 2, 3, 4]), &json!(five)));
    assert!(desk.ok("subloops square.txt").contains("order 5: {0, 6, 12, 18, 24}: not normal, at x = "));
    let report = desk.json("check square.txt --structure --json --expect group-free,unbreakable-product");
    assert_eq!((&report["group_free"], &report["factors"]), (&json!(true), &json!([5, 5])));
    assert_eq!(
        desk.ok("subloops z3.csv").lines().next(),
        Some("order 1: {e}: normal, with a quotient of order 3")
    );
}

#[test]
fn a_no_has_its_witness() {
    let desk = desk();
    desk.ok("product five.txt s3.txt z2.txt -o mixed.txt");
    let run = desk.exits(1, "check mixed.txt --structure --expect group-free,unbreakable-product");
    for part in [
        "group-free fails: {0, 1} is a group",
        "a direct factor of order 6 has the subloop",
        "factors         2 {0, 1} × 5 {",
    ] {
        assert!(run.out.contains(part), "{part}: {}", run.out);
    }
    desk.write("minus.txt", "0 2 1\n1 0 2\n2 1 0\n");
    assert!(desk.exits(1, "check minus.txt --expect group-free").out.contains("there is no identity"));
    assert_eq!(
        desk.shell("loopsat check minus.txt --structure --json").out.matches(r#""group_free":null"#).count(),
        1
    );
    desk.fails(2, "subloops minus.txt", "no identity");
    desk.fails(2, "solve free --order 6 --subloop minus.txt", "--subloop: minus.txt is no loop");
    desk.write("two.txt", "0 1\n1 0\n\n0\n");
    desk.fails(2, "solve free --order 6 --quotient two.txt", "one of them or each");
    desk.write("holes.txt", "0 1\n1 .\n");
    desk.fails(2, "product z2.txt holes.txt", "not a Latin square");
}

#[test]
fn z2_to_the_tenth_has_ten_factors_and_too_many_subloops() {
    let desk = desk();
    desk.ok("product v4.txt v4.txt v4.txt -o small.txt");
    assert_eq!(desk.ok("subloops small.txt").lines().count(), 2825);
    desk.ok("product small.txt v4.txt v4.txt -o large.txt");
    desk.fails(2, "subloops large.txt", "more than 4768 subloops");
    desk.ok("check large.txt --expect unbreakable-product");
    desk.fails(2, "product large.txt small.txt", "the limit is 25000");
}

#[test]
fn the_classes_with_a_subloop_or_a_quotient_are_counted() {
    let desk = desk();
    let demands = [
        "--subloop s3.txt",
        "--subloop z3.csv",
        "--subloop v4.txt",
        "--quotient z2.txt",
        "--quotient z3.csv",
        "--with group-free",
    ];
    for (loops, counts) in [
        ("--order 6", [1, 12, 0, 12, 3, 28]),
        ("--order 12 --with left-bol", [4, 8, 6, 7, 3, 0]),
        ("--order 24 --with moufang", [9, 20, 14, 19, 7, 0]),
    ] {
        for (demand, count) in demands.iter().zip(counts) {
            assert_eq!(
                desk.count(&format!("free {loops} {demand} --up-to isomorphism")),
                count.to_string(),
                "{loops} {demand}"
            );
        }
    }
    // These work on the template alone.
    for (job, count) in [
        ("--order 24 --with moufang --subloop s3.txt --method propagation", "9"),
        ("--order 6 --quotient z3.csv --method cover", "3"),
        ("--order 6 --quotient z2.txt --method cdcl", "12"),
        (
            "--order 6 --with flexible --quotient z2.txt --method propagation",
            &desk.count(
                "free --order 6 --with flexible --quotient z2.txt --up-to isomorphism --method orderly",
            ),
        ),
    ] {
        assert_eq!(desk.count(&format!("free {job} --up-to isomorphism")), count, "{job}");
    }
    assert_eq!(desk.count("free --order 6 --violate unbreakable --up-to isomorphism"), "81");
    assert_eq!(desk.count("quasigroup --order 4 --violate unbreakable"), "16");
    // A list of tables goes on beyond the template.
    let all = desk.solutions("free --order 6 --quotient z3.csv --all --method cdcl");
    assert_eq!(all.len().to_string(), desk.count("free --order 6 --quotient z3.csv"));
}

#[test]
fn a_large_loop_has_a_given_subloop_or_quotient() {
    let desk = desk();
    desk.ok("solve --order 6 -o six.txt");
    assert!(desk.exits(0, "solve --order 60 --subloop five.txt").err.contains("is the given subloop"));
    for job in [
        "--order 61 --subloop five.txt --subloop six.txt",
        "free --order 60 --quotient six.txt --violate unbreakable-product",
        "free --order 60 --quotient six.txt --subloop five.txt",
        "free --order 1000 --quotient five.txt",
        "free --order 35 --with group-free,unbreakable-product --violate unbreakable",
        "free --order 48 --with moufang,nonassociative --subloop s3.txt",
    ] {
        desk.ok(&format!("solve {job} --time-limit 100"));
    }
    desk.write("cells.loop", "loopsat problem 3\norder n = 24\nfix [0, j] = j for j in 0..n-1\nfix [i, 0] = i for i in 0..n-1\nfix [i, i + 1] = i + 3 for i in 1..9\n");
    for demand in ["--subloop five.txt", "--quotient z3.csv"] {
        assert_eq!(rows(&desk.ok(&format!("solve cells.loop {demand} --time-limit 100")))[4][5], 7);
    }
    for (job, reason) in [
        ("--order 9 --subloop five.txt", "at most half"),
        ("--order 11 --quotient z2.txt", "divides"),
        ("--order 30 --with moufang --subloop five.txt", "does not obey moufang"),
    ] {
        desk.fails(1, &format!("solve free {job}"), reason);
    }
}

#[test]
fn a_group_free_loop_with_a_proper_subloop_has_order_11_or_more() {
    let desk = desk();
    desk.fails(1, "solve free --order 10 --with group-free --violate unbreakable", "none exists");
    desk.fails(
        1,
        "solve free --order 7 --with group-free --violate unbreakable --without-method arguments",
        "none exists",
    );
    for order in [11, 12, 25, 40] {
        desk.ok(&format!(
            "solve --order {order} --with group-free --violate unbreakable-product -o found.txt"
        ));
        desk.ok("check found.txt --expect group-free");
        assert!(desk.ok("subloops found.txt").lines().count() > 2);
    }
}

#[test]
fn the_new_demands_go_through_files_certificates_and_samples() {
    let desk = desk();
    desk.write("p.loop", "loopsat problem 3\norder n = 4\nconstraints unbreakable-product\nviolate unbreakable\nviolate group-free\n");
    assert_eq!(desk.count("p.loop"), "4");
    desk.ok("count free --order 6 --with unbreakable-product --violate group-free --up-to isomorphism --certificate c.cert");
    assert!(desk.ok("verify c.cert").contains("(unbreakable-product; not group-free) is 1 up to"));
    desk.fails(2, "count free --order 6 --subloop z2.txt --certificate d.cert", "cannot name a given loop");
    desk.fails(2, "solve free --order 7 --subloop z3.csv --proof p.drat", "leaves out subloop");
    let shares = ["group-free", "unbreakable"]
        .map(|name| desk.ok(&format!("sample free --order 8 --samples 200 --seed 1 --share {name}")));
    assert_eq!(shares[0].split(' ').next(), shares[1].split(' ').next());
}
