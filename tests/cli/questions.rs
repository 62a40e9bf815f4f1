//! The question that is answered is the one that was meant. Where that is in doubt, it is refused.

use crate::support::{Desk, rows};

#[test]
fn letters_side_by_side_are_a_product() {
    let desk = Desk::new();
    desk.ok("solve free --order 5..6 --law '(xx)(yz)=((xx)y)z' --with nonassociative");
    for (typed, spelt) in [
        ("(xx)(yz)=((xx)y)z", "(x*x)*(y*z) = ((x*x)*y)*z"),
        ("xe = x", "x = x"),
        ("x*y = y*x => x = y | x = e | y = e", "x*y = y*x -> x = y | x = e | y = e"),
        ("xx = e <=> x = e", "x*x = e <-> x = e"),
    ] {
        let count = desk.count(&format!("free --order 5 --law '{spelt}'"));
        assert!(count != "0" && desk.count(&format!("free --order 5 --law '{typed}'")) == count, "{typed}");
        desk.write("new.loop", desk.ok("problems free").replace("problem 1", "problem 3") + "law " + typed);
        assert_eq!(desk.count("new.loop --order 5"), count, "{typed}");
    }
}

#[test]
fn a_hash_marks_a_label_and_still_starts_a_comment() {
    let desk = Desk::new();
    desk.write(
        "a.loop",
        "loopsat problem 3\norder n\nlaw #1*x = x #1 is a left identity\nlaw x*#1 = x # and a right one\n",
    );
    assert_eq!(desk.count("a.loop --order 4"), "4");
    desk.write("named.txt", "* ex y\nex . .\ny . .\n");
    assert_eq!(desk.ok("solve named.txt --law 'xx = #y'"), "* ex y\nex y ex\ny ex y\n");
    desk.fails(2, "count named.txt --law 'xx = #z'", "no element called `#z`");
}

#[test]
fn an_ambiguous_formula_is_refused_with_both_readings() {
    let desk = Desk::with_faults();
    desk.write("z3.txt", "0 1 2\n1 2 0\n2 0 1\n");
    desk.write("right.txt", "0 2 1\n1 0 2\n2 1 0\n");
    for (command, formula, answers) in [
        ("count free --order 4", "x*x = 1", ["1\n", "0\n"]),
        ("count free --order 4", "1/x = x\\1", ["4\n", "4\n"]),
        ("count quasigroup --order 2 --with unbreakable", "x*x = 1", ["2\n", "1\n"]),
        ("count constant-identity.in --order 2 --up-to-isomorphism", "x*x = 0", ["1\n", "1\n"]),
        ("count free --order 4", "∃y xy = e ∧ yx = e", ["4\n", "0\n"]),
        ("count quasigroup --order 4 --up-to-isomorphism", "x*e = x", ["2\n", "7\n"]),
        ("count quasigroup --order 4 --up-to-isomorphism", "ex = x", ["2\n", "7\n"]),
        ("check z3.txt", "x(xx) = 1", ["holds", "fails"]),
        ("check right.txt", "x*e = x", ["needs an identity", "holds"]),
    ] {
        let refusal = desk.exits(2, &format!("{command} --law '{formula}'")).err;
        let readings: Vec<_> = refusal.split('\'').skip(1).step_by(2).collect();
        assert_eq!(readings.len(), 2, "{refusal}");
        for (reading, answer) in readings.iter().zip(answers) {
            let run = desk.shell(&format!("loopsat {command} --law '{reading}'"));
            assert!(
                run.out == answer || run.out.contains(&format!("{reading} {answer}")),
                "{reading}: {run:?}"
            );
        }
    }
    // Here 1 is the identity, or the formula is about single cells.
    desk.ok("solve one-based.csv --law 'x(x\\1) = 1'");
    assert_eq!(desk.count("free --order 4 --law '1*1 = 0'"), "2");
}

#[test]
fn with_no_problem_commutativity_is_only_preferred() {
    let desk = Desk::new();
    for (arguments, is_commutative) in [
        ("--order 7", true),
        ("--order 9 --with flexible", true),
        ("--order 43 --group alternating", true),
        ("--order 7 --with left-inverse", false),
        ("--order 9 --violate commutative", false),
    ] {
        let said = desk.exits(0, &format!("solve {arguments}")).err;
        assert_eq!(said.contains(", commutative"), is_commutative, "{arguments}: {said}");
    }
    desk.exits(1, "solve --order 7 --with left-inverse,commutative");
    desk.ok("solve --order 7..8 --without commutative");
    desk.ok("solve --order 7 --with associative");
    // There are 8 commutative classes, and the list goes on past them.
    assert_eq!(desk.solutions("--order 7 --limit 20 --up-to-isomorphism").len(), 20);
    assert!(desk.shell("loopsat spectrum --with left-inverse --json --time-limit 3").out.contains("[7"));
}

#[test]
fn without_is_no_opposite() {
    let desk = Desk::new();
    desk.fails(2, "count free --order 8 --with left-bol --without moufang", "--violate moufang");
    desk.fails(2, "count free --order 5 --without even", "--with odd");
    desk.fails(2, "count free --order 5 --base 1", "count from 0");
}

#[test]
fn a_constant_is_0_only_if_nothing_depends_on_labels() {
    let desk = Desk::with_faults();
    assert!(desk.exits(0, "solve constant-identity.in --order 4").err.contains("`e` is placed at 0"));
    desk.write("z4.g", "(1,2,3,4)");
    for demand in
        ["--automorphism '(0,1)'", "--law '0*0 = 1'", "--with nonzero-antidiagonal", "--within z4.g"]
    {
        let anywhere = desk.count(&format!("quasigroup --order 4 --law 'xe = x & ex = x' {demand}"));
        assert_eq!(desk.count(&format!("constant-identity.in --order 4 {demand}")), anywhere, "{demand}");
        assert!(
            !desk.exits(0, &format!("solve constant-identity.in --order 4 {demand}")).err.contains("placed")
        );
    }
}

#[test]
fn a_file_does_not_lose_to_a_built_in_name() {
    let desk = Desk::new();
    desk.write("template", "loopsat problem 1\norder n = 3\n");
    desk.write("B10", "0");
    desk.fails(2, "count template", "./template");
    desk.fails(2, "join B10", "./B10");
    assert_eq!(desk.count("./template"), "12");
    desk.shell("mkdir free");
    assert_eq!(desk.count("free --order 4"), "4");
}

#[test]
fn a_list_goes_on_through_its_range() {
    let (desk, job) = (Desk::new(), "free --order 8..12 --with left-bol,nonassociative --up-to-isomorphism");
    for (amount, orders) in
        [("--all", &[8, 8, 8, 8, 8, 8, 12, 12, 12][..]), ("--limit 7", &[8, 8, 8, 8, 8, 8, 12]), ("", &[8])]
    {
        let run = desk.exits(0, &format!("solve {job} {amount}"));
        assert_eq!(run.out.split("\n\n").map(|table| rows(table).len()).collect::<Vec<_>>(), orders);
        assert_eq!(run.err.contains("that is all: 9 in the range"), amount == "--all", "{}", run.err);
    }
}

#[test]
fn shards_with_and_without_a_certificate_cannot_overlap() {
    let desk = Desk::new();
    desk.fails(2, "solve free --order 6 --all --shard 1/2 --certificate c", "List without it");
    let job = "solve free --order 7 --with commutative --all --up-to-isomorphism --shard 1/2";
    assert_eq!(desk.ok(&format!("{job} --certificate c")), desk.ok(job));
    desk.fails(2, &format!("{job} --law 'x*0 = x' --certificate c"), "List without it");
}

#[test]
fn a_mace4_file_is_read_as_mace4_reads_it() {
    let desk = Desk::with_faults();
    assert_eq!(desk.ok("solve guided.in"), "0 2 1\n2 1 0\n1 0 2\n");
    desk.fails(2, "solve bare-formulas.txt", "formulas(assumptions).");
    desk.fails(2, "count goal.in --order 5", "formulas(goals)");
    for name in ["sign-run", "loose-prefix"] {
        assert_eq!(desk.count(&format!("{name}.in --order 3 --up-to-isomorphism")), "2", "{name}");
    }
}

#[test]
fn a_mace4_file_s_limits_hold_unless_an_option_overrides_them() {
    let desk = Desk::with_faults();
    let with =
        |options: &str| desk.write("a.in", format!("{options}\n{}", desk.read("constant-identity.in")));
    with("assign(max_models, 3).");
    let listed = |more: &str| desk.solutions(&format!("a.in {more}")).len();
    assert_eq!(["", "--limit 1", "--order 5", "--order 5 --all"].map(listed), [3, 1, 3, 56]);
    with("assign(max_models, -1). assign(end_size, 4).");
    assert_eq!(listed(""), 6);
    with("assign(max_seconds, 0).");
    for command in ["solve a.in", "count a.in --order 6"] {
        desk.fails(3, command, "time limit");
        desk.ok(&format!("{command} --time-limit 600"));
    }
    with("assign(max_seconds_per, 0). assign(start_size, 6). assign(end_size, 7).");
    desk.fails(3, "solve a.in", "ran out at order 6, 7");
}

#[test]
fn tables_as_people_bring_them() {
    let desk = Desk::with_faults();
    assert_eq!(desk.count("dot-corner.tex"), "32");
    assert_eq!(desk.count("dot-corner-letters.tex --with associative"), "1");
    assert_eq!(desk.count("size-then-triples.txt --base 0"), "2");
    for (file, rows) in [
        ("field-book.csv", "A,A,B,C\nB,C,A,B\nC,B,C,A\n"),
        ("r-knitr.txt", "2,3,1\n1,2,3\n3,1,2\n"),
        ("r-two-word-names.txt", "drip line,no water,drip line,mist\n"),
    ] {
        assert_eq!(desk.json(&format!("check {file} --expect latin --json"))["order"], 3);
        assert!(desk.ok(&format!("convert {file} --format csv")).contains(rows), "{file}");
    }
    let book = desk.read("field-book.csv");
    for spaced in [book.replace("2,1,C", ",,\n2,1,C"), book.replace("1,2,B", " \n1,2,B")] {
        desk.write("spaced.csv", spaced);
        assert_eq!(desk.ok("convert spaced.csv"), desk.ok("convert field-book.csv"));
    }
    for header in ["col,row,feed", "\"Feed\";\"Row\";\"Column\"", "plot,row,col,feed", "feed row col"] {
        desk.write("other.csv", book.replace("row,col,feed", header));
        desk.fails(2, "check other.csv", "the row first");
    }
    desk.write("title.txt", "Row by column\n0 1\n1 0\n");
    desk.ok("check title.txt");
    desk.fails(2, "check side-by-side.txt", "side by side");
}

#[test]
fn a_certificate_needs_no_group_to_give_its_member() {
    let desk = Desk::new();
    desk.ok("spectrum template -o tables.json");
    desk.ok("spectrum block -o blocks.json");
    assert_eq!(rows(&desk.ok("construct --order 51 --using tables.json")).len(), 51);
    assert!(desk.exits(0, "construct --order 51 --using blocks.json").err.contains("(A51)"));
    desk.fails(2, "construct --order 37 --using B10", "--group");
}
