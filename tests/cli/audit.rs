use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use serde_json::Value;

use crate::support::{Desk, figure, project};

/// The claims that fail, with their details.
fn failures(desk: &Desk, arguments: &str) -> BTreeMap<String, String> {
    let report: Value =
        serde_json::from_str(&desk.exits(1, &format!("audit --json {arguments}")).out).unwrap();
    let failing = report["claims"].as_array().unwrap().iter().filter(|claim| claim["verdict"] != "holds");
    failing
        .map(|claim| (claim["id"].as_str().unwrap().into(), claim["detail"].as_str().unwrap().into()))
        .collect()
}

#[test]
fn the_errata_come_out_with_their_witnesses() {
    let desk = Desk::new();
    let expected = BTreeMap::from([
        ("loop-6", "subloop {0, 1, 2}, and its multiplication group is other (order 36)"),
        ("loop-21", "2 ([13,8] 1 → 3, [14,8] 3 → 1); once mended, its multiplication group is symmetric"),
        ("band-23", "1 ([14,14] 3 → 5)"),
        ("proposition-2.1", "false at order 2 "),
        ("proposition-3.3", "(1 4 7) has gcd 1 and gives other (order 81)"),
        ("section-2-commutative", "9 unbreakable loops"),
        ("section-3.1-first-rule", "j < n − i"),
        ("section-3.1-smallest", "orders 15, 17"),
        ("section-3.1-other-rows", "p + 4 is odd in 40 of the 84"),
        ("lemma-3.4-proof-cycles", "orders 25, 31, 37"),
        ("lemma-3.4-proof-gamma", "[1, 17, 20]"),
        ("section-4-proof-l1-range", "for k = 5"),
        ("theorem-1.1-proof-coverage", "odd orders 9 to 19"),
    ]);
    let found = failures(&desk, "");
    assert!(found.keys().eq(expected.keys()), "{found:#?}");
    expected.iter().for_each(|(id, witness)| assert!(found[*id].contains(witness), "{id}: {}", found[*id]));

    let lines = desk.exits(1, "audit --max-order 111").out;
    assert!(lines.contains("proved for the odd orders 21 to 111"));
    let for_all = lines.lines().filter(|line| line.contains("for all orders"));
    let for_all: Vec<_> = for_all.map(|line| line.split_whitespace().nth(1).unwrap()).collect();
    assert_eq!(for_all, ["lemma-3.6", "lemma-3.7", "theorem-1.1"]);
    let remarked = lines
        .lines()
        .filter(|line| line.contains("remark"))
        .map(|line| line.split_whitespace().nth(1).unwrap());
    assert!(remarked.eq([15, 19, 21, 23, 27, 31, 35, 39, 41].map(|n| format!("band-{n}"))));

    let corrected = failures(&desk, "--corrected");
    assert!(found.keys().filter(|id| !corrected.contains_key(*id)).eq(["band-23", "loop-21", "loop-6"]));
}

#[test]
fn one_changed_cell_fails_that_claim_and_those_that_rest_on_it() {
    let desk = Desk::new();
    fs::create_dir(desk.path("figures")).unwrap();
    for file in fs::read_dir(project("encodings/paper")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), desk.path("figures").join(file.file_name())).unwrap();
    }
    let arguments = "--figures figures --max-order 61 --exhaustive-order 10";
    let before = failures(&desk, arguments);
    let augmented = "augmented-43-rows-0-to-26-columns-22-to-42";
    let cases: [(&str, &str, &[&str]); 13] = [
        ("loop-9", "/table/4/5", &["loop-9"]),
        ("template-21", "/table/3/19", &["template-21"]),
        (augmented, "/rows/6/16", &[augmented]),
        ("rectangle-10", "/rows/2/3", &["rectangle-10"]),
        ("periodic-pattern", "/rows/1/1", &["periodic-pattern", "lemma-3.6"]),
        ("final-7", "/rows/2/2", &["final-7", "lemma-3.6"]),
        ("block-13", "/rows/7/1", &["block-13", "join-10-13", "lemma-3.7"]),
        ("block-16", "/rows/7/1", &["block-16", "lemma-3.7"]),
        ("block-16", "/row_inversions_top_down/3", &["block-16"]),
        ("join-10-13", "/rows/9/0", &["join-10-13"]),
        ("band-29", "/rows/5/2", &["band-29"]),
        ("census", "/census/1/unbreakable", &["census-6"]),
        ("census", "/census/3/unbreakable", &["census-8", "census-8-sum"]),
    ];
    for (id, place, expected) in cases {
        let (file, mut changed) = (format!("figures/{id}.json"), figure(id));
        let cell = changed.pointer_mut(place).unwrap();
        *cell = (cell.as_u64().unwrap() ^ 1).into();
        desk.write(&file, changed.to_string());
        let after = failures(&desk, arguments);
        let new: BTreeSet<_> =
            after.keys().filter(|id| !before.contains_key(*id)).map(String::as_str).collect();
        assert_eq!(new, expected.iter().copied().collect(), "{id}");
        desk.write(&file, figure(id).to_string());
    }
    desk.write("figures/band-15.json", "{\"version\": 1,\n\"rows\": [[1,");
    desk.fails(2, "audit --figures figures", "band-15.json:2:");
}
