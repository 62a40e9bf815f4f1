//! DIMACS both ways, with made-up solvers. `tools.rs` has the real ones.

use crate::support::Desk;

/// Encodes a problem as `p.cnf`, and gives the cell literals of one of its solutions.
fn literals(desk: &Desk, problem: &str, solution: &str) -> Vec<String> {
    desk.ok(&format!("encode {problem} -o p.cnf"));
    let table = crate::support::rows(solution);
    let mut literals = Vec::new();
    for line in desk.read("p.cnf").lines().filter_map(|line| line.strip_prefix("c cell ")) {
        let [i, j, first, symbols @ ..] = &crate::support::rows(line)[0][..] else { panic!("{line}") };
        literals.extend(
            (*first..)
                .zip(symbols)
                .map(|(v, &s)| format!("{}{v}", if table[*i][*j] == s { "" } else { "-" })),
        );
    }
    literals
}

#[test]
fn each_odd_output_gets_the_right_result_or_a_named_error() {
    let desk = Desk::new();
    let table = desk.ok("solve template --order 21");
    let model = literals(&desk, "template --order 21", &table);
    let (all, half) = (model.join(" "), model[..9].join(" "));
    let positive = model.iter().filter(|l| !l.starts_with('-')).cloned().collect::<Vec<_>>().join(" ");
    let inverted =
        model.iter().map(|l| (-l.parse::<i32>().unwrap()).to_string()).collect::<Vec<_>>().join(" ");
    let cases = [
        (format!("s SATISFIABLE\nv {all} 0\n"), 10, 0, "certified"),
        (format!("c hi\r\ns SATISFIABLE\r\nv {}\r\n", model.join("\r\nc between\r\nv ")), 10, 0, "certified"),
        (format!("s SATISFIABLE\nv {positive} 0\n"), 0, 0, "certified"),
        (format!("SAT\n{all} 0\n"), 10, 0, "certified"),
        ("s UNSATISFIABLE\n".into(), 20, 1, "solver's word"),
        ("UNSAT\n".into(), 20, 1, "solver's word"),
        ("s UNKNOWN\n".into(), 0, 3, "gave up"),
        ("s INDETERMINATE\n".into(), 15, 3, "gave up"),
        ("c UNSATISFIABLE, perhaps\n".into(), 0, 3, "no verdict"),
        ("s SATISFIABLE\n".into(), 10, 2, "no model"),
        (format!("s SATISFIABLE\nv {}\n", half), 10, 2, "cut short"),
        (format!("s SATISFIABLE\nv {inverted} 0\n"), 10, 2, "does not satisfy"),
        (format!("s SATISFIABLE\nv {all} 99999 0\n"), 10, 2, "another CNF"),
        ("s SATISFIABLE\nv 1 -1 0\n".into(), 10, 2, "both true and false"),
        ("s SATISFIABLE\nv 1 x 0\n".into(), 10, 2, ":2: `x` is not a literal"),
        (format!("s SATISFIABLE\nv {all} 0\ns UNSATISFIABLE\n"), 20, 2, "contradicts"),
    ];
    for (output, exit, code, message) in cases {
        desk.write("p.out", &output);
        for arguments in [
            "decode p.cnf p.out".into(),
            format!("solve template --order 21 --external 'cat p.out; exit {exit} #'"),
        ] {
            let run = desk.exits(code, &arguments);
            assert!(run.err.contains(message), "{output:.60}: {}", run.err);
            assert_eq!(run.out, if code == 0 { table.as_str() } else { "" });
        }
    }
    assert!(desk.files("tmp").is_empty());
}

#[test]
fn a_solver_that_fails_is_never_a_verdict() {
    let desk = Desk::new();
    for (command, message) in [
        ("no-such-solver", "could not be started"),
        ("echo s UNSATISFIABLE; echo out of memory >&2; exit 1 #", "out of memory"),
        ("echo s UNSATISFIABLE; exit 10 #", "agrees with its exit code"),
        ("kill -9 $$ #", "failed"),
    ] {
        desk.fails(2, &format!("solve template --order 21 --external '{command}'"), message);
    }
    desk.fails(3, "solve template --order 301 --external 'yes c chatter | head -c 3000000 #'", "no verdict");
}

#[test]
fn a_constraint_outside_the_cnf_is_announced_and_checked() {
    let desk = Desk::new();
    assert!(
        desk.exits(0, "encode free --order 5 --with nonassociative")
            .err
            .contains("`nonassociative` is not in the CNF")
    );
    assert!(!desk.exits(0, "encode template --order 43 --group alternating").err.contains("not in the CNF"));
    let model = literals(&desk, "free --order 3 --with nonassociative", "0 1 2\n1 2 0\n2 0 1");
    desk.write("p.out", format!("SAT\n{} 0", model.join(" ")));
    desk.fails(3, "decode p.cnf p.out", "it is associative");
}

#[test]
fn a_damaged_cnf_gives_no_table() {
    let desk = Desk::new();
    let model = literals(&desk, "template --order 21", &desk.ok("solve template --order 21"));
    desk.write("p.out", format!("SAT\n{} 0", model.join(" ")));
    let cnf = desk.read("p.cnf");
    for (damaged, message) in [
        (cnf[..cnf.len() - 100].to_owned(), "clauses"),
        (cnf[cnf.find("p cnf").unwrap()..].to_owned(), "not a CNF from `loopsat encode`"),
        (cnf.replace("c fix 1 2 0\n", "c fix 1 2 7\n"), "checker rejected"),
        (cnf.replace("loopsat cnf 1", "loopsat cnf 5"), "versions 1 to 4"),
    ] {
        desk.write("bad.cnf", damaged);
        desk.fails(2, "decode bad.cnf p.out", message);
    }
}

#[test]
fn a_proof_is_written_only_for_none_and_refused_early() {
    let desk = Desk::new();
    desk.fails(1, "solve block --index 11 --proof p.drat", "proved");
    assert!(desk.read("p.drat").ends_with("0\n"));
    desk.ok("solve block --index 10 --proof q.drat");
    for arguments in [
        "block --index 11 --solver splr",
        "block --index 11 --external true",
        "free --order 4 --with unbreakable",
        "--order 4",
    ] {
        desk.fails(2, &format!("solve {arguments} --proof q.drat"), "--proof");
    }
    assert_eq!(desk.files(""), ["p.drat", "tmp"]);
}

#[test]
fn a_bare_model_in_the_result_file_is_read_as_glucose_writes_it() {
    let desk = Desk::new();
    let table = desk.ok("solve template --order 21");
    let model = literals(&desk, "template --order 21", &table);
    desk.write("model", format!("{} 0\n", model.join(" ")));
    desk.write("half", model[..9].join(" "));
    assert_eq!(desk.ok("decode p.cnf model"), table);
    desk.fails(2, "decode p.cnf half", "cut short");
    let solve = |script: &str| format!("solve template --order 21 --external 'echo c stats; {script} #'");
    assert_eq!(desk.ok(&solve("echo s SATISFIABLE; cp model {out}; exit 10")), table);
    desk.fails(1, &solve("echo s UNSATISFIABLE; echo UNSAT > {out}; exit 20"), "solver's word");
    desk.fails(2, &solve("echo s UNSATISFIABLE; cp model {out}; exit 20"), "but has a model");
    desk.fails(3, &solve("echo s INDETERMINATE; : > {out}"), "gave up");
}
