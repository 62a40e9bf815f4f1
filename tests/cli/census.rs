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
    desk.fails(2, "census 9", "order 9 has about");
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
