//! Expected values come from independent transfer-matrix, brute-force and SAT computations.

use crate::support::Desk;

fn assert_counts(arguments: &str, expected: &[(usize, u128)]) {
    let desk = Desk::new();
    for (size, count) in expected {
        assert_eq!(desk.count(&format!("{arguments} {size}")), count.to_string(), "{arguments} {size}");
    }
}

fn from(first: usize, step: usize, counts: &[u128]) -> Vec<(usize, u128)> {
    (first..).step_by(step).zip(counts.iter().copied()).collect()
}

#[test]
fn templates() {
    assert_counts(
        "template --order",
        &from(13, 2, &[0, 1, 3, 0, 84, 480, 2994, 17554, 108932, 696656, 4299818]),
    );
    assert_counts(
        "template --order",
        &[(37, 165621396), (43, 39808268002), (101, 4090925598469686522779034637625940)],
    );
    assert_counts("template --group alternating --order", &from(13, 2, &[0, 0, 1, 0, 0, 0, 1, 0, 1, 0, 3]));
    assert_counts("template --group alternating --order", &[(37, 6), (43, 20), (101, 36880956)]);
    assert_counts("template --group symmetric --order", &[(43, 39808268002 - 20)]);
    assert_counts("template --with unbreakable,nonassociative --order", &[(43, 39808268002)]);
    assert_counts("template --without nonzero-antidiagonal --order", &[(17, 5), (21, 142)]);
    assert_counts("simplified --with even --order", &from(13, 2, &[0, 0, 2, 0, 2, 0]));
    assert_counts("augmented --order", &[(37, 1), (39, 0), (41, 0), (61, 76)]);
}

#[test]
fn unbreakable_bands_are_counted_without_listing() {
    assert_counts("cyclic-band --set width=3 --order", &[(12, 0), (201, 0)]);
    assert_counts("cyclic-band --set width=4 --order", &[(12, 780), (15, 15941)]);
    assert_counts("cyclic-band --set width=5 --order", &[(10, 28364)]);
    assert_counts("cyclic-band --order", &[(8, 230490)]);
    let desk = Desk::new();
    assert!(desk.count("cyclic-band --set width=4 --order 201").starts_with("14393380625738048854"));
    // Lemma 3.1, past the orders at which the solver is asked.
    assert_eq!(desk.count("template --order 705 --with unbreakable"), desk.count("template --order 705"));
    for band in ["width=4 --order 9 --without nonzero-antidiagonal", "width=5 --order 8"] {
        let count = |method| desk.count(&format!("cyclic-band --set {band} --method {method}"));
        assert_eq!(count("transfer"), count("cdcl"), "{band}");
    }
}

#[test]
fn a_constant_is_set_on_each_command_and_named_in_what_is_stored() {
    let desk = Desk::new();
    let band = "cyclic-band --order 15 --set WIDTH=4";
    desk.write(
        "mine.loop",
        desk.ok("problems cyclic-band").replace("width = 6", "half = 3\nlet width = 2 * half"),
    );
    for command in ["solve", "sample", "convert"] {
        assert_eq!(
            desk.ok(&format!("{command} {band}")),
            desk.ok(&format!("{command} mine.loop --order 15 --set half=2"))
        );
        assert_ne!(
            desk.ok(&format!("{command} {band}")),
            desk.ok(&format!("{command} mine.loop --order 15 --set width=5"))
        );
    }
    assert!(desk.ok(&format!("encode {band}")).contains("c name \"cyclic-band (order 15, width = 4)\""));
    for k in 1..=2 {
        desk.ok(&format!("count {band} --shard {k}/2 -o {k}.json"));
    }
    desk.ok("count cyclic-band --order 15 --set width=5 --shard 2/2 -o wider.json");
    assert_eq!(desk.ok("merge 1.json 2.json"), "15941\n");
    desk.fails(2, "merge 1.json wider.json", "(order 15, width = 5) is foreign");

    desk.write("table.txt", "0 1\n1 .\n");
    for (arguments, cause) in [
        ("count mine.loop --order 9 --set n=4", "there is no `n` to set: mine.loop has only half, width"),
        ("count free --order 4 --set width=4", "free has no `let`"),
        ("solve table.txt --set width=4", "only a problem file has a `let`"),
        ("spectrum cyclic-band --set width=4 --set Width=5", "set twice"),
        ("spectrum cyclic-band --set width", "expected NAME=VALUE"),
        ("convert cyclic-band --order 9 --set width=wide", "a whole number"),
        ("count template --order 15 --set p=99", "there is no cell"),
        ("solve --order 9 --set width=4", "only a problem file has a `let`"),
        ("spectrum --set width=4", "only a problem file has a `let`"),
    ] {
        desk.fails(2, arguments, cause);
    }
}

#[test]
fn blocks_and_patterns() {
    let blocks = from(1, 1, &[0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 2, 1, 3, 6, 7, 16, 23, 22, 54, 76]);
    assert_counts("block --index", &blocks);
    assert_counts("block --solver varisat --index", &blocks);
    assert_counts("block --index", &[(40, 559913), (100, 3443497658751120808)]);
    assert_counts("periodic-pattern --rows", &from(1, 1, &[0, 0, 0, 16, 110, 530, 3144]));
    assert_counts("final-pattern --rows", &from(1, 1, &[0, 0, 2, 0, 82, 466, 2964]));
    assert_counts("final-pattern --without odd --rows", &from(1, 1, &[0, 1, 3, 0, 84, 480, 2994]));
}

#[test]
fn small_loops() {
    assert_counts("free --order", &from(1, 1, &[1, 1, 1, 4, 56, 9408, 16942080]));
    assert_counts("free --solver varisat --order", &from(1, 1, &[1, 1, 1, 4, 56, 9408]));
    assert_counts("free --with commutative --order", &from(5, 1, &[6, 456, 6240]));
    assert_counts("free --group symmetric --order", &from(1, 1, &[1, 1, 0, 0, 50]));
    assert_counts("free --group alternating --order", &from(1, 1, &[1, 0, 1, 0, 0]));
}

#[test]
fn the_template_at_order_27_is_listed_in_full() {
    assert_eq!(Desk::new().solutions("template --order 27 --all -q").len(), 17554);
}

#[test]
fn shards_merge_to_the_whole_and_nothing_else() {
    let desk = Desk::new();
    for k in 1..=3 {
        desk.ok(&format!("count template --order 43 --shard {k}/3 -o {k}.json"));
    }
    desk.ok("count template --order 45 --shard 3/3 -o other.json");
    assert_eq!(desk.ok("merge 3.json 1.json 2.json"), "39808268002\n");
    desk.fails(2, "merge 1.json 3.json", "missing shards of template (order 43): 2/3");
    desk.fails(2, "merge 1.json 2.json 2.json 3.json", "repeated");
    desk.fails(2, "merge 1.json 2.json other.json", "foreign");
    desk.write("edited.json", desk.read("3.json").replace(r#""count":""#, r#""count":"1"#));
    desk.fails(2, "merge 1.json 2.json edited.json", "checksum");
    assert_eq!(desk.ok("solve block --index 10 --all --shard 2/2"), "");
}
