//! A user's own tables: checking, completing, repairing and drawing them.

use serde_json::json;

use crate::support::{Desk, figure, rows, text};

#[test]
fn the_report_has_the_documented_shape() {
    let desk = Desk::new();
    let report = desk.json("check $PROJECT/encodings/paper/loop-8-other.json --json");
    let keys = ["order", "latin", "identity", "commutative", "associative", "unbreakable", "subloop"];
    assert_eq!(json!(keys.map(|key| &report[key])), json!([8, true, 0, false, false, true, null]));
    assert_eq!(json!([report["group"]["kind"], report["group"]["order"]]), json!(["other", "1344"]));
    assert_eq!(desk.json("check $PROJECT/encodings/paper/loop-9.json --json")["group"]["order"], "181440");
    assert_eq!(desk.json("check $PROJECT/encodings/paper/loop-6.json --json")["subloop"], json!([0, 1, 2]));
    desk.exits(1, "check $PROJECT/encodings/paper/loop-6.json --expect unbreakable");
}

#[test]
fn every_table_counts_and_witnesses_use_the_labels() {
    let desk = Desk::new();
    desk.write("two.txt", "* a b e c\na b c a e\nb c e b a\ne a b e c\nc e a c b\n\n0 2 1\n2 1 0\n1 0 2\n");
    let run = desk.exits(1, "check two.txt");
    assert!(
        run.out.contains("identity     e")
            && run.out.contains("subloop {b, e}")
            && run.err.contains("number 2")
    );
    assert_eq!(desk.ok("check two.txt --json --expect latin").lines().count(), 2);
    assert_eq!(desk.json("check two.txt --json --table 1")["identity"], 2);
    assert_eq!(desk.ok("count two.txt"), "1\n1\n");
    desk.fails(2, "encode two.txt", "--table");
}

#[test]
fn a_pasted_table_is_completed_with_its_labels() {
    let desk = Desk::new();
    let blank = |label: &str| format!("{label} | ? ? ? ? ? ? ?\n");
    desk.write(
        "mine.txt",
        format!(
            "* | a b c d e f g\na | ? c ? ? ? ? ?\n{}",
            ["b", "c", "d", "e", "f", "g"].map(blank).concat()
        ),
    );
    desk.ok("solve mine.txt --with commutative,unbreakable --group alternating --format csv -o done.csv");
    assert_eq!(desk.read("done.csv").lines().nth(1).unwrap().split(',').nth(2), Some("c"));
    desk.ok("check done.csv --expect commutative,unbreakable,alternating");
}

#[test]
fn a_large_sparse_table_gets_the_alternating_group() {
    let desk = Desk::new();
    for (n, with) in [(21, "commutative,unbreakable"), (20, "unbreakable")] {
        let table = desk.ok(&format!("solve --order {n} --group alternating"));
        let sparse = table.lines().enumerate().map(|(i, row)| {
            let cells: Vec<_> = row
                .split(' ')
                .enumerate()
                .map(|(j, cell)| if (i * j + i + j) % 11 == 0 { cell } else { "." })
                .collect();
            cells.join(" ") + "\n"
        });
        desk.write("sparse.txt", sparse.collect::<String>());
        desk.ok(&format!(
            "solve sparse.txt --with {with} --group alternating | loopsat check - --expect {with},alternating"
        ));
    }
}

#[test]
fn a_quasigroup_gets_no_identity_forced_on_it() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(11);
    let full: Vec<Vec<_>> = (0..20).map(|i| (0..20).map(|j| (3 * i + 7 * j + 1) % 20).collect()).collect();
    let given: Vec<Vec<_>> =
        full.iter().map(|row| row.iter().map(|v| if random.bool() { v + 1 } else { 0 }).collect()).collect();
    desk.write(
        "q.dzn",
        format!("N=20;\nstart=[|{}|];", text(&given).trim().replace(' ', ",").replace('\n', "|\n")),
    );
    let done = rows(&desk.ok("solve q.dzn"));
    assert!(given.concat().iter().zip(done.concat()).all(|(&given, done)| given == 0 || given == done));
    desk.write("done.txt", text(&done));
    assert!(desk.json("check done.txt --json --expect latin")["identity"].is_null());
}

#[test]
fn the_cells_that_rule_out_a_completion_are_named() {
    let desk = Desk::new();
    desk.write("stuck.txt", "1 2 . .\n. . 3 .\n. . 4 .\n. . . 2\n");
    desk.fails(
        1,
        "solve stuck.txt",
        "these 4 given cells already rule out a completion: [1,1] = 1, [1,2] = 2, [2,3] = 3, [3,3] = 4",
    );
    // The 0 on the antidiagonal has no variable in the CNF that looks for the cause.
    desk.write("zero.txt", "0 1 2 3 4\n1 . . . .\n2 . . . .\n3 . 0 2 .\n4 . 3 . .\n");
    desk.fails(1, "solve zero.txt --with nonzero-antidiagonal,odd,even", "whatever cells are given");
    desk.write("clash.txt", "* a b\na b .\nb b .\n");
    desk.fails(1, "solve clash.txt", "[a,a] and [b,a] both hold b");
}

#[test]
fn a_repair_changes_the_fewest_cells() {
    let desk = Desk::new();
    let run = desk.exits(1, "check $PROJECT/encodings/paper/loop-21.json --repair");
    let mut expected = figure("loop-21")["table"].clone();
    (expected[13][8], expected[14][8]) = (3.into(), 1.into());
    assert_eq!(json!(rows(&run.out)), expected);

    let good = desk.ok("solve --order 301");
    let mut bad = rows(&good);
    (bad[17][200], bad[250][3]) = (9, 77);
    desk.write("bad.txt", text(&bad));
    desk.exits(1, "check bad.txt --repair -o mended.txt");
    assert_eq!(desk.read("mended.txt"), good);
}

#[test]
fn a_picture_tells_its_cells_apart() {
    let desk = Desk::new();
    let cells = |svg: &str, class: &str| {
        svg.split(&format!("<g class=\"{class}\""))
            .nth(1)
            .map_or(0, |group| group.split("</g>").next().unwrap().matches("<text").count())
    };
    let (open, solved) = (
        desk.ok("convert augmented --order 43 --format svg"),
        desk.ok("solve augmented --order 43 --format svg"),
    );
    assert_eq!((cells(&open, "open"), cells(&open, "solved")), (2 * 63, 0));
    assert_eq!((cells(&solved, "open"), cells(&solved, "solved")), (0, 2 * 63));
    assert_eq!(open.matches("class=\"butterfly\"").count(), 4);
    assert!(open.contains("class=\"antidiagonal\"") && !solved.contains("antidiagonal"));
    desk.fails(2, "solve template --order 21 --all --format svg", "one picture");
}

#[test]
fn a_large_file_reads_the_same_by_either_path() {
    let desk = Desk::new();
    let table = desk.ok("solve --order 200 -o plain.txt && cat plain.txt");
    desk.write("crlf.txt", table.replace('\n', "\r\n"));
    assert_eq!(desk.ok("convert plain.txt"), table);
    assert_eq!(desk.ok("convert crlf.txt"), table);
    desk.write("two.txt", format!("{table}\n{table}"));
    assert_eq!(desk.ok("check two.txt --json").lines().count(), 2);
    desk.write("short.txt", &table[..table.len() - 9]);
    desk.fails(2, "check short.txt", "short.txt:200:");
}

#[test]
fn the_problem_file_in_the_manual_works() {
    let desk = Desk::new();
    let manual = std::fs::read_to_string(crate::support::project("docs/problem-files.md")).unwrap();
    desk.write(
        "mine.loop",
        manual
            .split("```")
            .find_map(|block| block.strip_prefix("text\n").filter(|b| b.starts_with("loopsat problem")))
            .unwrap(),
    );
    desk.ok(
        "solve mine.loop --order 15 --group alternating | loopsat check - --expect unbreakable,commutative",
    );
}
