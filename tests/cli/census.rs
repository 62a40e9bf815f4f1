use serde_json::json;

use crate::support::Desk;

#[test]
fn orders_1_to_7() {
    let desk = Desk::new();
    let expected = [
        [1, 1, 1, 1, 0, 0],
        [1, 1, 1, 1, 0, 0],
        [1, 1, 1, 0, 1, 0],
        [2, 0, 0, 0, 0, 0],
        [6, 2, 1, 1, 0, 1],
        [109, 28, 0, 28, 0, 0],
        [23746, 9906, 9, 9904, 1, 1],
    ];
    for (order, [loops, unbreakable, commutative, symmetric, alternating, other]) in (1..).zip(expected) {
        let expected = json!({ "order": order, "loops": loops, "unbreakable": unbreakable, "commutative": commutative,
            "symmetric": symmetric, "alternating": alternating, "other": other });
        assert_eq!(desk.json(&format!("census {order} --json")), expected);
    }
    desk.fails(2, "census 10", "orders 1 to 9");
    desk.fails(3, "census 9 --time-limit 0.1", "the time limit ran out");
}

#[test]
fn merged_shards_print_what_the_whole_run_prints() {
    let desk = Desk::new();
    for flag in ["", "--json"] {
        (1..=3).for_each(|k| _ = desk.ok(&format!("census 7 {flag} --shard {k}/3 > {k}.json")));
        assert_eq!(desk.ok("merge 1.json 2.json 3.json"), desk.ok(&format!("census 7 {flag}")));
    }
    desk.ok("census 6 --shard 3/3 > other.json");
    desk.fails(2, "merge 1.json 2.json other.json", "foreign");
}

#[test]
fn a_killed_census_resumes_with_the_same_totals() {
    let desk = Desk::new();
    let census = "census 8 --shard 1/20 --checkpoint saved.json";
    let mut child = desk.command(&format!("exec loopsat {census}")).spawn().unwrap();
    let has_progress =
        || std::fs::read_to_string(desk.path("saved.json")).is_ok_and(|text| !text.contains(r#""done":[]"#));
    crate::behaviour::wait_until(has_progress);
    child.kill().unwrap();
    child.wait().unwrap();
    let resumed = desk.exits(0, census);
    assert!(resumed.err.contains("resuming"));
    assert_eq!(resumed.out, desk.ok("census 8 --shard 1/20"));

    desk.fails(2, "census 7 --checkpoint saved.json", "checkpoint of order 8");
    desk.write("notes.txt", "my notes");
    desk.fails(2, "census 7 --checkpoint notes.txt", "not a loopsat-checkpoint file");
    assert_eq!(desk.read("notes.txt"), "my notes");
}

#[test]
fn order_8_is_counted_without_listing() {
    let desk = Desk::new();
    assert_eq!(desk.winner(0, "count free --order 8 -o count.txt"), "factorisation");
    assert_eq!(desk.read("count.txt"), "535281401856\n");
    assert_eq!(desk.count("quasigroup --order 7 --with unbreakable"), (7 * 7100640).to_string());
    desk.fails(3, "count free --order 9 --time-limit 0.1", "factorisation got through");
    for (arguments, why) in [
        ("count free --order 10", "the order is above 9"),
        ("count free --order 5 --with commutative", "it does not handle commutative"),
        ("count cyclic-band --order 9", "cannot take it"),
        ("solve free --order 5", "it only counts"),
    ] {
        desk.fails(2, &format!("{arguments} --method factorisation"), why);
    }
}

#[test]
fn shards_of_a_sum_merge_only_with_each_other() {
    let desk = Desk::new();
    let job = "count free --order 6 --with unbreakable --up-to-isomorphism";
    (1..=3).for_each(|k| _ = desk.ok(&format!("{job} --method factorisation --shard {k}/3 -o {k}.json")));
    assert_eq!(desk.ok("merge 2.json 3.json 1.json"), "28\n");
    // At this order a shard lists its loops, unless the method is chosen.
    desk.ok(&format!("{job} --shard 3/3 -o listed.json"));
    desk.fails(2, "merge 1.json 2.json listed.json", "foreign");
    desk.fails(2, "merge 1.json 2.json", "missing shards");

    // A stored shard must still add up with a fresh one, so the terms may not drift.
    desk.ok("count free --order 8 --with unbreakable --up-to-isomorphism --shard 2/2 -o fresh.json");
    assert_eq!(desk.ok("merge $PROJECT/tests/fixtures/v1-shard-terms.json fresh.json"), "43803136\n");
}
