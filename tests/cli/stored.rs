//! Files that earlier releases wrote must open in every later one. Never regenerate these
//! fixtures: add new ones when a format gets a new version.

use crate::support::Desk;

const FIXTURES: &str = "$PROJECT/tests/fixtures";

#[test]
fn version_1_of_every_format_still_opens() {
    let desk = Desk::new();
    assert_eq!(desk.count(&format!("{FIXTURES}/v1-problem.loop --order 21")), "84");
    assert_eq!(
        desk.ok(&format!("decode {FIXTURES}/v1-exported.cnf {FIXTURES}/v1-exported.out --format csv")),
        "*,e,x,y\ne,e,x,y\nx,x,y,e\ny,y,e,x\n"
    );
    assert_eq!(desk.ok(&format!("convert {FIXTURES}/v1-table.json")), "0 1 2\n1 . 0\n2 0 1\n");
    assert_eq!(desk.ok(&format!("join {FIXTURES}/v1-block.json")), desk.ok("join B10"));

    // A stored shard must still add up with a fresh one, so the splits may not drift either.
    for (name, job, total) in [
        ("band", "count template --order 27", "17554\n"),
        ("probed", "count free --order 9 --within $PROJECT/tests/fixtures/agl23.g", "9\n"),
        ("census", "census 6", "order          6\nloops          109\n"),
    ] {
        desk.ok(&format!("{job} --shard 2/2 -o fresh.json"));
        let whole = desk.ok(job);
        assert!(whole.starts_with(total));
        assert_eq!(desk.ok(&format!("merge {FIXTURES}/v1-shard-{name}.json fresh.json")), whole);
    }
    desk.shell(&format!("cp {FIXTURES}/v1-checkpoint.json saved.json"));
    let resumed = desk.exits(0, "census 7 --checkpoint saved.json");
    assert!(resumed.err.contains("resuming"));
    assert_eq!(resumed.out, desk.ok("census 7"));
}
