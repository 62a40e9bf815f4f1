//! Files in the shapes that other programs and people write, from `tests/cases/`.

use crate::support::{Desk, text};

const FIVE: &str = "0 1 2 3 4\n1 2 0 4 3\n2 4 3 0 1\n3 0 4 1 2\n4 3 1 2 0\n";
const Z3: &str = "0 1 2\n1 2 0\n2 0 1\n";

fn case(name: &str) -> String {
    format!("$PROJECT/tests/cases/{name}")
}

/// Demands a file's tables, and a note or silence.
#[track_caller]
fn assert_reads(arguments: &str, tables: &str, note: Option<&str>) {
    let run = Desk::new().exits(0, &format!("convert {}", case(arguments)));
    assert_eq!(run.out, tables, "{arguments}");
    assert!(note.map_or(run.err.is_empty(), |note| run.err.contains(note)), "{arguments}: {}", run.err);
}

#[test]
fn the_common_forms_are_read_with_no_note() {
    let names = "braces.txt tuples.txt matlab-assign.m gap-continuation.txt triples.txt letters-unspaced.txt \
        latex-boxed.tex latex-longtable.tex markdown-bold.md mace4-tabular.txt mace4-cooked.txt \
        mace4-portable.txt mace4-unary.tex mace4-raw-3ops.txt";
    names.split(' ').for_each(|name| assert_reads(name, FIVE, None));
    assert_reads("markdown-one-dash.md", Z3, None);
    let z11: Vec<Vec<_>> = (0..11).map(|i| (0..11).map(|j| (i + j) % 11).collect()).collect();
    assert_reads("mace4-tabular-11.txt", &text(&z11), None);
}

#[test]
fn a_line_that_is_not_understood_is_no_loop_of_order_one() {
    let desk = Desk::new();
    assert_reads("one-cell-braces.txt", "0 1 2\n1 1 0\n2 0 0\n", None);
    assert_reads("one-cell-flat.g", "0 1 2\n1 1 0\n2 0 0\n", Some("row by row"));
    desk.exits(1, &format!("check {}", case("one-cell-braces.txt")));
    desk.write("one.txt", "0\n");
    assert_eq!(desk.json("check one.txt --json")["order"], 1);
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    let desk = Desk::new();
    for (name, message) in [
        ("one-cell-word.txt", "`UNSAT` is no table"),
        ("one-cell-group.g", "a permutation group, not a table; --within"),
        ("one-cell-html.html", "this is HTML"),
        ("table.html", "this is HTML"),
        ("wikitable.txt", "MediaWiki"),
        ("uacalc.ua", "UACalc"),
        ("vampire-model.txt", "Vampire"),
        ("matlab-wrapped.txt", "MATLAB"),
        ("no-model.out", "a Mace4 log with no model in it; the run ended with `exhausted`"),
        ("latex-no-colspec.tex", "no column specification"),
        ("gap-section.txt", "these are permutations"),
        ("pandas-truncated.txt", "cells are lost"),
        ("typo-zero.txt", ":3: `0` in cell 3 of this row is not one of the labels"),
        ("latin-rectangle.txt", "use --order 4"),
    ] {
        desk.fails(2, &format!("check {}", case(name)), message);
    }
}

/// `interpformat` printed these from two models, with constants, relations, a hole and the operation `\`.
#[test]
fn every_form_of_interpformat_gives_the_chosen_operation() {
    for form in ["standard", "standard2", "portable", "tabular", "raw", "cooked", "tex", "xml"] {
        let name = format!("interpformat-{form}.txt");
        assert_reads(&name, "0 2 1\n1 0 2\n2 1 0\n\n1 0 .\n0 2 1\n2 1 0\n", None);
        assert_reads(&format!("{name} --operation '\\'"), &format!("{Z3}\n2 1 0\n1 0 2\n0 2 1\n"), None);
        Desk::new().fails(2, &format!("convert {} --operation /", case(&name)), "no operation `/`");
    }
    let division = "0 3 1 2 4\n1 0 4 3 2\n2 1 0 4 3\n3 4 2 0 1\n4 2 3 1 0\n";
    assert_reads("mace4-raw-3ops.txt --operation /", division, None);
}

#[test]
fn labels_keep_their_commas() {
    let desk = Desk::new();
    for (name, order, second) in [
        ("labels-cycles.txt", 3, "(1,2,3)"),
        ("labels-pairs-quoted.csv", 3, "(0,1)"),
        ("labels-pairs-roundtrip.tex", 3, "(0,1)"),
        ("labels-pairs.md", 4, "(0,1)"),
    ] {
        let table = desk.json(&format!("convert {} --format json", case(name)));
        assert!(table["order"] == order && table["labels"][1] == second, "{table}");
        assert_eq!(desk.json(&format!("check {} --json", case(name)))["associative"], true);
        for format in ["csv", "latex"] {
            let back = format!("convert {} --format {format} | loopsat convert - --format json", case(name));
            assert_eq!(desk.json(&back), table);
        }
    }
}

#[test]
fn holes_are_read_however_they_are_left() {
    let reduced = "0 1 2 3\n1 . . .\n2 . . .\n3 . . .\n";
    assert_reads("latex-square-hole.tex", reduced, None);
    assert_reads("latex-short-rows.tex", reduced, Some("stops early"));
    assert_reads("gap-unbound.g", reduced, Some("stops early"));
    assert_reads(
        "latin-rectangle.txt --order 4",
        "0 1 2 3\n1 0 3 2\n. . . .\n. . . .\n",
        Some("first 2 of 4"),
    );
    assert_eq!(Desk::new().count(&format!("{} --order 4", case("latin-rectangle.txt"))), "4");
}

#[test]
fn what_may_be_a_hole_is_noted_or_asked() {
    let desk = Desk::new();
    assert_reads("gap-zero-based.g", FIVE, Some("0-based"));
    assert_reads("minus-one.txt", Z3, Some("-1 completes a Latin square"));
    assert_reads("mixed-bases.txt", "0 1\n1 0\n\n1 1\n1 1\n", Some("like the others"));
    for name in ["gap-zero-based.g", "minus-one.txt"] {
        desk.fails(2, &format!("solve {}", case(name)), "--base 0 or --base 1");
        assert_eq!(desk.count(&format!("{} --base 0", case(name))), "1");
    }
    desk.fails(2, &format!("count {}", case("holes-x.txt")), "`x` in cell 2 of this row may be a hole");
    assert_eq!(
        desk.shell(&format!("tr x . < {} | loopsat count - --base 1", case("holes-x.txt"))).out,
        "3\n"
    );
}

#[test]
fn a_first_row_and_column_are_no_border_in_silence() {
    let desk = Desk::new();
    desk.write("two.txt", "a b\nb ?\n");
    desk.fails(2, "count two.txt", "or a cell (--order 2)");
    desk.write("three.txt", "e x y\nx ? ?\ny ? ?\n");
    desk.fails(2, "count three.txt", "or a cell (--order 3)");
    assert_eq!([desk.count("three.txt --order 3"), desk.count("three.txt --order 2")], ["1", "2"]);
    desk.write("circle.txt", "o x y\nx x ?\ny ? ?\n");
    desk.fails(2, "count circle.txt", "corner (--order 2) or a cell (--order 3)");
    assert_eq!(desk.count("circle.txt --order 2"), "1");
}

#[test]
fn a_symmetric_table_with_no_border_gets_its_own_identity() {
    let run = Desk::new().exits(0, &format!("check {} --expect unbreakable", case("names-no-border.txt")));
    assert!(run.out.contains("identity     i") && run.err.contains("no border"), "{run:?}");
}

#[test]
fn no_generator_is_split_or_dropped() {
    let desk = Desk::new();
    for name in ["right.g", "sage-tuples.txt", "wrapped.g", "sage-print.txt", "named.g", "session.txt"] {
        let run = desk.shell(&format!("loopsat count free --order 6 --within {}{name}", case("group-")));
        assert_eq!(run.out, "0\n", "{name}: {run:?}");
    }
    assert_eq!(desk.count(&format!("free --order 5 --within {}", case("group-one-line.g"))), "56");
}

#[test]
fn a_table_that_does_not_fit_in_memory_is_an_error() {
    let desk = Desk::new();
    // Only the first row is written; the rest of each file takes no room on the disk.
    let row = text(&[(0..20_000).collect()]);
    for (name, start) in [("streamed.txt", row.clone()), ("loaded.txt", format!("# title\n{row}"))] {
        desk.write(name, start);
        std::fs::File::options().write(true).open(desk.path(name)).unwrap().set_len(2 << 30).unwrap();
        let run = desk.shell(&format!("ulimit -v 500000; loopsat check {name}"));
        assert!(run.code == 2 && run.err.contains("does not fit in memory"), "{run:?}");
    }
}

#[test]
fn a_log_with_no_model_is_named_however_much_of_it_is_there() {
    let desk = Desk::new();
    for (log, message) in [
        ("=== DOMAIN SIZE 2 ===\n\n0 1\n1 0\nProcess 7 exit (max_sec_no) today\n", "ended with `max_sec_no`"),
        ("=== Mace4 starting on domain size 5. ===\n", "does not say how the run ended"),
        ("====== Prover9 ======\nTHEOREM PROVED\n", "a Prover9 log with no model"),
    ] {
        desk.write("run.out", log);
        for command in ["check run.out", "solve run.out", "check run.out --input-format mace4"] {
            desk.fails(2, command, message);
        }
    }
}

#[test]
fn a_matlab_session_gives_what_it_printed() {
    assert_reads("matlab-session.txt", FIVE, None);
    let desk = Desk::new();
    for (session, tables, note) in [
        (">> A\n\nA =\n\n@\n>> ", 1, ""),
        ("octave:1> A\nA =\n\n@\noctave:2> ", 1, ""),
        ("--> A\n A  =\n\n@", 1, ""),
        (">> A = mod((0:2)' + (0:2), 3) + 1\n\nA =\n\n@", 1, ""),
        (">> uint8(A)\n\nans =\n\n  3×3 uint8 matrix\n\n@", 1, ""),
        ("A = 3×3\n\n@", 1, ""),
        (">> A\nA =\n@>> B\nB =\n@", 2, ""),
        (">> A\n\nA(:,:,1) =\n\n@\nA(:,:,2) =\n\n@", 2, ""),
        (">> n\n\nn =\n\n     3\n\n>> A\n\nA =\n\n@", 1, ":5: `3` is skipped"),
        (">> B = [1 3 2\n2 1 3\n3 2 1];\n>> A\n\nA =\n\n@", 1, ":1: `>> B = [1 3 2` is skipped"),
    ] {
        desk.write("session.txt", session.replace('@', "   1   2   3\n   2   3   1\n   3   1   2\n"));
        let run = desk.exits(0, "convert session.txt");
        assert_eq!(run.out, vec![Z3; tables].join("\n"), "{session}");
        assert!(run.err.contains(note) && run.err.is_empty() == note.is_empty(), "{session}: {}", run.err);
    }
}

#[test]
fn no_key_of_a_json_object_is_dropped_in_silence() {
    let desk = Desk::new();
    let run = desk.exits(0, &format!("check {}", case("elements.json")));
    assert!(run.out.contains("identity     zero") && run.err.is_empty(), "{run:?}");
    for (keys, identity, note) in [
        (r#""Symbols": ["a", "b"], "n": 2, "title": "Z2""#, "b", ""),
        (r#""domain": [1, 0]"#, "1", ""),
        (r#""elements": ["a", "b", "c"]"#, "1", "the key `elements` is skipped"),
        (r#""labels": ["a", "b"], "names": ["b", "a"]"#, "b", "the key `names` is skipped"),
        (r#""labels": {"0": "a", "1": "b"}"#, "1", "the key `labels` is skipped"),
        (r#""inverse": [0, 1]"#, "1", "the key `inverse` is skipped"),
        (r#""identity": 0"#, "1", "the key `identity` is skipped"),
        (r#""size": 3"#, "1", "the key `size` is skipped"),
        (r#""table": [[0, 1], [1, 0]]"#, "1", "the lists under `table` are skipped"),
    ] {
        // Under `domain` the cells are names, so the identity is the element at position 0.
        desk.write("z2.json", format!(r#"{{{keys}, "table": [[1, 0], [0, 1]]}}"#));
        let run = desk.exits(0, "check z2.json");
        assert!(run.out.contains(&format!("identity     {identity}\n")), "{keys}: {}", run.out);
        assert!(run.err.contains(note) && run.err.is_empty() == note.is_empty(), "{keys}: {}", run.err);
    }
}

/// The table of ax + by modulo n.
fn linear(n: usize, a: usize, b: usize) -> String {
    text(&(0..n).map(|x| (0..n).map(|y| (a * x + b * y) % n).collect()).collect::<Vec<_>>())
}

#[test]
fn an_expected_law_takes_the_short_cuts_or_is_refused() {
    let desk = Desk::new();
    desk.write("z500.txt", linear(500, 1, 1));
    desk.write("affine.txt", linear(211, 3, 209));
    desk.ok("check z500.txt --expect associative,medial --law '(x*y)*(z*(u*v)) = v*(u*(z*(y*x)))' --time-limit 60");
    desk.ok("check affine.txt --expect medial --time-limit 60");
    let run = desk.exits(1, "check affine.txt --expect associative --json");
    let found: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    let [x, y, z] = ["x", "y", "z"].map(|name| found["expected_laws"][0]["fails_at"][name].as_u64().unwrap());
    let times = |a: u64, b: u64| (3 * a + 209 * b) % 211;
    assert_ne!(times(times(x, y), z), times(x, times(y, z)));

    desk.ok("construct --order 101 --group alternating -o rigid.txt");
    desk.exits(1, "check rigid.txt --law '(x*y)*(z*(u*v)) = x*(y*(z*(u*v)))' --time-limit 60");
    let commuted = "check rigid.txt --law '(x*y)*(z*(u*v)) = ((v*u)*z)*(y*x)' --time-limit 60";
    desk.fails(2, commuted, "is 101^5, and the limit is 300000000");
}

#[test]
fn parity_can_be_expected_and_repaired() {
    let desk = Desk::new();
    desk.write("z4.txt", linear(4, 1, 1));
    desk.write("z5.txt", linear(5, 1, 1));
    desk.write("open.txt", "0 1\n1 .\n");
    assert_eq!(desk.json("check z5.txt --expect even --json")["even"], true);
    assert!(desk.ok("check z4.txt --expect odd").contains("parity       row 1 is odd"));
    assert!(desk.exits(1, "check z4.txt --expect even").err.contains("expected even (row 1 is odd)"));
    for (file, parity) in [("z5", "odd"), ("open", "even"), ("open", "odd")] {
        desk.exits(1, &format!("check {file}.txt --expect {parity}"));
    }
    desk.exits(1, "check z4.txt --expect even --repair -o mended.txt");
    desk.ok("check mended.txt --expect even");
}
