//! Nothing is lost: a part never replaces a whole, no path serves two purposes, and finished work is kept.

use crate::support::Desk;

#[test]
fn a_part_never_replaces_a_whole() {
    let desk = Desk::new();
    desk.ok("solve free --order 5 --all -o t.txt");
    let whole = desk.read("t.txt");
    // The second input is a pipe that never ends.
    desk.shell("mkfifo endless");
    let run = desk.exits(3, "distinct t.txt endless -o t.txt --time-limit 2");
    assert!(
        run.err.contains("kept in t.txt.partial") && run.err.contains("t.txt was not written"),
        "{run:?}"
    );
    assert_eq!((desk.read("t.txt"), desk.read("t.txt.partial").split("\n\n").count()), (whole.clone(), 6));

    desk.fails(3, "solve free --order 9 --all --time-limit 1 -o t.txt", "kept in t.txt.partial");
    assert_eq!(desk.read("t.txt"), whole);
    desk.ok("check t.txt.partial");
    desk.ok("distinct t.txt -o t.txt");
    assert_eq!((desk.read("t.txt").split("\n\n").count(), desk.path("t.txt.partial").exists()), (6, false));
}

#[test]
fn the_finished_orders_are_kept() {
    let desk = Desk::new();
    desk.fails(3, "count free --order 1..10 --time-limit 2 -o f", "kept in f.partial");
    assert!(desk.read("f.partial").starts_with("1 1\n2 1\n3 1\n4 4\n5 56\n") && !desk.path("f").exists());
    // So they are after an error, and the file is complete in its format.
    desk.write("a.loop", "loopsat problem 1\norder n\nfix [0, 0] = 0 / (4 - n)\n");
    desk.fails(2, "count a.loop --order 2..5 -o f.tex", "kept in f.tex.partial");
    assert!(desk.read("f.tex.partial").ends_with("2 & 1 \\\\\n3 & 4 \\\\\n\\end{tabular}\n"));
}

#[test]
fn no_path_serves_two_purposes() {
    let desk = Desk::with_faults();
    desk.shell("ln -s inverse.in link; cp one-based.csv t.partial");
    let before = desk.shell("cat *.*").out;
    for arguments in [
        "count free --order 5 --certificate x -o x",
        "count free --order 5 --checkpoint ./x -o tmp/../x",
        "count free --order 5 --checkpoint x.partial -o x",
        "solve block --index 11 --proof x -o x",
        "census 5 --checkpoint x -o x",
        "count inverse.in --order 6 -o inverse.in",
        "count inverse.in --order 6 --certificate link",
        "count - --order 6 -o inverse.in < inverse.in",
        "count free --order 6 --axioms inverse.in -o inverse.in",
        "check one-based.csv -o one-based.csv",
        "distinct t.partial -o t",
        "verify short.g --coq short.g",
        "count free --order 5 --certificate tmp/x > tmp/x",
    ] {
        desk.fails(2, arguments, "give each a file of its own");
    }
    for command in ["solve", "count", "encode"] {
        desk.fails(2, &format!("{command} includes.p --order 3 -o ax.ax"), "would be overwritten");
    }
    assert_eq!((desk.shell("cat *.*").out, desk.path("x").exists()), (before, false));
    desk.ok("count free --order 5 --certificate /dev/null -o /dev/null");
}

#[test]
fn an_input_that_is_replaced_loses_nothing() {
    let desk = Desk::with_faults();
    let named = "* a b\na b a\nb a b\n";
    desk.write("named.txt", format!("{named}\n{named}"));
    desk.ok("distinct named.txt -o named.txt");
    assert_eq!(desk.read("named.txt"), named);
    desk.ok("solve inverse.in --format mace4 -o model.out");
    desk.fails(2, "convert model.out -o model.out", "would lose them");
    let model = desk.read("model.out");
    desk.ok("distinct model.out --format mace4 -o model.out");
    assert_eq!(desk.read("model.out"), model);
}

#[test]
fn an_old_answer_is_pointed_out() {
    let desk = Desk::new();
    desk.write("old", "an earlier answer");
    for (code, arguments) in [
        (1, "solve block --index 11 -o old"),
        (3, "count free --order 12 --time-limit 0.1 -o old"),
        (3, "spectrum free --time-limit 0.1 -o old"),
        (0, "solve free --order 3 --certificate old"),
        (0, "solve free --order 3 --proof old"),
    ] {
        assert!(
            desk.exits(code, &format!("-q {arguments}")).err.contains("old was not written"),
            "{arguments}"
        );
    }
    assert_eq!(desk.read("old"), "an earlier answer");
    assert_eq!(desk.exits(0, "-q count free --order 3 -o old").err, "");
}

#[test]
fn a_closed_pipe_is_no_success_if_it_costs_the_certificate() {
    let desk = Desk::new();
    let run = desk.shell("(loopsat -q solve free --order 6 --all --certificate c; echo $? > code) | head -1");
    assert!(desk.read("code") == "3\n" && run.err.contains("no certificate is written"), "{run:?}");
}

#[test]
#[ignore = "needs strace"]
fn a_file_is_on_the_disk_before_it_gets_its_name() {
    let desk = Desk::new();
    let run = desk.shell("strace -f -e trace=fsync,/rename loopsat -q solve --order 9 -o loop.txt");
    assert!(run.code == 0 && run.err.find("fsync").unwrap() < run.err.find("rename").unwrap(), "{run:?}");
}

#[test]
fn a_huge_file_is_no_checkpoint() {
    let desk = Desk::new();
    desk.shell("truncate -s 3G huge; yes 0 | tr '\\n' , | head -c 40000000 > long");
    for command in ["count free --order 6 --checkpoint huge", "census 6 --checkpoint huge", "merge long"] {
        let run = desk.shell(&format!("ulimit -v 2000000; loopsat {command}"));
        assert!(run.code == 2 && run.err.contains("too large"), "{command}: {run:?}");
    }
}

#[test]
fn the_name_of_a_file_chooses_its_format() {
    let desk = Desk::new();
    for (name, format) in [
        ("l.csv", "csv"),
        ("l.JSON", "json"),
        ("l.g", "gap"),
        ("l.tex", "latex"),
        ("l.svg", "svg"),
        ("l.v", "coq"),
        ("l.out", "text"),
    ] {
        desk.ok(&format!("solve --order 5 -o {name}"));
        assert_eq!(desk.read(name), desk.ok(&format!("solve --order 5 --format {format}")));
    }
    desk.ok("solve --order 5 --format text -o l.svg");
    assert_eq!(desk.read("l.svg"), desk.read("l.out"));
    for command in [
        "census 5",
        "check l.out",
        "isomorphic l.out l.csv",
        "sample free --order 5 --share even --samples 9",
    ] {
        desk.ok(&format!("{command} -o r.json"));
        assert_eq!(desk.read("r.json"), desk.ok(&format!("{command} --json")));
        desk.fails(2, &format!("{command} -o r.csv"), "plain text or JSON");
    }
    desk.ok("count free --order 4..5 -o c.csv");
    assert_eq!(desk.read("c.csv"), "order,count\n4,4\n5,56\n");
    assert_eq!(desk.ok("count free --order 5 --format json"), "{\"order\":5,\"count\":\"56\"}\n");
}
