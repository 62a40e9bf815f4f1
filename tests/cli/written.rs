//! What is written stays text, says what it belongs to, and reads back.

use serde_json::json;

use crate::support::Desk;

#[test]
fn a_completion_is_in_the_symbols_of_its_input() {
    let desk = Desk::with_faults();
    assert!(desk.ok("solve one-based.csv").starts_with("1 2 3 4 5\n2 "));
    assert_eq!(desk.json("solve one-based.csv --format json")["table"][0], json!([0, 1, 2, 3, 4]));
    assert!(desk.ok("solve dot-corner-letters.tex").starts_with("* k l m n\nk "));
}

#[test]
fn any_label_reads_back() {
    let desk = Desk::new();
    for label in [
        "two words",
        "#1",
        "%",
        "\"",
        "*",
        ".",
        "-1",
        "-i",
        "=1",
        " =1",
        "\t=1",
        "a,b",
        "a\nb",
        "'",
        "1 ",
        "[",
        "a–b",
    ] {
        let labels = json!(["p", label, "r"]).to_string().replace('–', "\\u2013");
        desk.write("t.json", format!(r#"{{"labels":{labels},"table":[[1,2,0],[2,0,1],[0,1,null]]}}"#));
        let whole = desk.json("solve t.json --format json");
        for format in ["text", "csv", "json"] {
            let text = desk.ok(&format!("solve t.json --format {format}"));
            let is_run = |field: &str| field.trim_start_matches(['"', ' ', '\t']).starts_with('=');
            assert!(format != "csv" || !text.split([',', '\n']).any(is_run), "{text}");
            desk.write("out", text);
            let back = desk.json("convert out --format json");
            assert_eq!(back["table"], whole["table"], "{label:?} in {format}");
            // Text spells a control character out, and only JSON can shield a dash from the decoder of files.
            let is_kept = format == "json"
                || !(label.contains('–') || (format == "text" && label.contains(char::is_control)));
            assert_eq!(back["labels"][1] == label, is_kept, "{label:?} in {format}");
        }
    }
}

#[test]
fn no_label_and_no_file_name_steers_the_terminal() {
    let desk = Desk::with_faults();
    let report = desk.ok("check line-break-label.json");
    assert_eq!(report.lines().filter(|line| line.starts_with("unbreakable")).count(), 1, "{report}");
    desk.write("\x1b[2J\n.json", r#"{"labels":["\u001b[2J","\u009b2J\u202e"],"table":[[0,1],[1,0]]}"#);
    let formats =
        ["text", "csv", "json", "latex", "svg"].map(|format| format!("solve ?[2J* --format {format}"));
    let others = [
        "check ?[2J* ?[2J* --expect odd,idempotent",
        "isomorphic ?[2J* ?[2J*",
        "encode ?[2J*",
        "count ?[2J* --order 3",
    ];
    for command in formats.iter().map(String::as_str).chain(others) {
        let run = desk.shell(&format!("loopsat {}", command.replace("?[2J*", "*2J*")));
        let said = run.out + &run.err;
        assert!(
            said.contains("2J")
                && !said.contains(['\x1b', '\u{9b}', '\u{202e}'])
                && !said.contains("\n.json"),
            "{said:?}"
        );
    }
}

#[test]
fn each_solution_names_its_table() {
    let desk = Desk::with_faults();
    for format in ["text", "csv", "gap", "mace4", "latex"] {
        let out = desk.exits(1, &format!("-q solve three-tables.txt --format {format}")).out;
        let marks: Vec<_> =
            out.lines().filter_map(|line| line[line.len().min(1)..].strip_prefix(" from table ")).collect();
        assert_eq!(marks, ["1", "3"], "{out}");
        desk.write("out", out);
        let back = desk.exits(0, "-q check out --expect latin --json");
        assert_eq!((back.out.lines().count(), back.err.as_str()), (2, ""), "{format}");
    }
    desk.exits(1, "solve three-tables.txt -o out.json");
    assert!(desk.read("out.json").lines().last().unwrap().contains(r#""from_table":3"#));
    assert_eq!(desk.exits(0, "convert out.json").err, "");
}

#[test]
fn a_witness_is_kept() {
    let desk = Desk::new();
    desk.write("a.in", "formulas(a). x*(x\\y) = y. (x/y)*y = x. g(g(x)) = x. g(c,d) != c. R(x,y) | R(y,x). P | Q. end_of_list.");
    desk.ok("solve a.in --order 3 -o a.json");
    let witness = &desk.json("convert a.json --format json")["witness"];
    assert!(witness["g/1"].is_array() && witness["R"][0][0] == true && witness["c"].is_u64(), "{witness}");
    for route in ["convert a.json", "distinct a.json", "convert a.json --format mace4 | loopsat distinct -"] {
        assert_eq!(desk.ok(&format!("{route} --format json")), desk.read("a.json"), "{route}");
    }
    desk.write("bad.json", desk.read("a.json").replace(r#""c":"#, r#""c":9"#));
    desk.fails(2, "convert bad.json", "`witness` does not fit");
}

#[test]
fn a_model_has_the_file_s_own_names() {
    let desk = Desk::with_faults();
    for (problem, symbols) in [
        ("inverse.in", &["*(_,_)", "e,", "'(_)", "a,", "b,"][..]),
        ("plus.in --operation + --order 3", &["+(_,_)", "-(_)", "*(_,_)"]),
        ("quoted-name.p", &["mult(_,_)", "\"a b\"(_)"]),
    ] {
        let model = desk.ok(&format!("solve {problem} --format mace4"));
        assert!(symbols.iter().all(|symbol| model.contains(&format!("function({symbol}"))), "{model}");
        desk.write("model", &model);
        assert_eq!(desk.ok("convert model"), desk.ok(&format!("solve {problem}")));
        assert_eq!(desk.ok("convert model --format mace4"), model);
    }
}

#[test]
fn gap_gets_one_list_of_many_tables() {
    let desk = Desk::new();
    desk.ok("solve free --order 5 --all -o all.g");
    assert!(
        desk.read("all.g").contains("\ntables := [ table, table2, ")
            && desk.read("all.g").ends_with("table56 ];\n")
    );
    let back = desk.exits(0, "convert all.g");
    assert_eq!((back.out, back.err), (desk.ok("solve free --order 5 --all"), String::new()));
}

#[test]
#[ignore = "needs gap"]
fn gap_reads_that_list() {
    let desk = Desk::new();
    desk.ok("solve free --order 5 --all -o all.g");
    assert_eq!(desk.shell("echo 'Read(\"all.g\"); Print(Length(Set(tables)));' | gap -q").out.trim(), "56");
}
