//! `--up-to isotopy` and `--up-to paratopy`.

use serde_json::{Value, json};

use crate::support::{Desk, rows, text};

#[test]
fn a_class_counts_if_any_of_its_tables_is_a_solution() {
    let desk = Desk::new();
    desk.write("corner.txt", "1 . . .\n. 0 . .\n. . . .\n. . . .\n");
    for (problem, classes) in [
        ("free --order 6 --up-to isomorphism", 109),
        ("quasigroup --order 6 --up-to isotopy", 22),
        ("free --order 6 --up-to paratopy", 12),
        ("free --order 8 --with left-bol --up-to isotopy", 7),
        ("quasigroup --order 8 --with no-intercalate --up-to isotopy", 14),
        // The groups are the only loops of order 4, but they have other isotopes.
        ("free --order 4 --with nonassociative --up-to isotopy", 0),
        ("quasigroup --order 4 --with nonassociative --up-to isotopy", 2),
        ("corner.txt --up-to paratopy", 2),
        ("free --order 5 --up-to isotopy --solver batsat", 2),
    ] {
        assert_eq!(desk.count(problem), classes.to_string(), "{problem}");
        assert!(classes == 0 || desk.solutions(&format!("{problem} --all")).len() == classes, "{problem}");
    }
    desk.fails(
        1,
        "solve free --order 6 --with no-subsquare --up-to isotopy --all --method squares",
        "isotopy",
    );
    desk.fails(2, "count block --index 10 --up-to isotopy", "--up-to isotopy applies to tables");
    desk.fails(2, "count free --order 4 --up-to isotopy --up-to-isomorphism", "cannot be used with");
    desk.fails(3, "count free --order 9 --up-to paratopy --time-limit 0.2", "time limit");
}

#[test]
fn only_shards_of_one_kind_of_class_merge() {
    let desk = Desk::new();
    for (name, up_to, k) in [("a", "isotopy", 1), ("b", "isotopy", 2), ("c", "paratopy", 2)] {
        desk.write(name, desk.ok(&format!("count free --order 7 --up-to {up_to} --shard {k}/2")));
    }
    assert_eq!(desk.ok("merge a b"), "564\n");
    desk.fails(2, "merge a c", "foreign");
    desk.fails(2, "count free --order 8 --with left-bol --up-to isotopy --shard 1/2", "could share a class");
}

#[test]
fn the_maps_are_as_the_manual_says() {
    let desk = Desk::new();
    let all = desk.ok("solve free --order 6 --all --up-to isotopy -q");
    desk.write("all", &all);
    assert_eq!(desk.ok("distinct all --up-to isotopy"), all);
    assert_eq!(desk.ok("distinct all --up-to paratopy --canonical --format json").lines().count(), 12);

    let mut conjugated = 0;
    for first in all.split("\n\n").map(rows) {
        let mut second = vec![vec![0; 6]; 6];
        (0..36).for_each(|k| second[(first[k / 6][k % 6] + 1) % 6][5 - k / 6] = k % 6);
        desk.write("first", text(&first));
        desk.write("second", text(&second));
        let found = desk.json("isomorphic first second --up-to paratopy --json");
        let image = |map: &str, x: usize| found[map][x].as_u64().unwrap() as usize;
        for (r, c) in (0..36).map(|k| (k / 6, k % 6)) {
            let triple = [image("rows", r), image("columns", c), image("symbols", first[r][c])];
            let [x, y, z] = [0, 1, 2].map(|place| triple[image("conjugate", place)]);
            assert_eq!(second[x][y], z);
        }
        if found["conjugate"] != json!([0, 1, 2]) {
            conjugated += 1;
            let none: Value =
                serde_json::from_str(&desk.exits(1, "isomorphic first second --up-to isotopy --json").out)
                    .unwrap();
            assert_eq!(none, json!({"isomorphic": false, "rows": null, "columns": null, "symbols": null}));
        }
    }
    assert_eq!(conjugated, 15);
}
