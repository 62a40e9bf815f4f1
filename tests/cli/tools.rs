//! With real outside programs. `.ci/run` installs them and runs these tests; a missing program
//! is a failure.

use crate::support::Desk;

#[test]
#[ignore = "needs cadical, minisat and cryptominisat5"]
fn real_solvers_make_the_round_trip() {
    let desk = Desk::new();
    desk.ok("encode template --order 43 --group alternating -o p.cnf");
    for (by_hand, solver) in [
        ("cadical p.cnf > p.out", "cadical"),
        ("minisat p.cnf p.out", "minisat {cnf} {out}"),
        ("cryptominisat5 p.cnf > p.out", "cryptominisat5 --verb 0 {cnf}"),
    ] {
        assert_eq!(desk.shell(by_hand).code, 10, "{by_hand}");
        desk.ok("decode p.cnf p.out | loopsat check - --expect unbreakable,alternating");
        let external = format!("--external '{solver}'");
        desk.ok(&format!(
            "solve --order 201 --group alternating {external} | loopsat check - --expect alternating"
        ));
        desk.ok(&format!("solve final-pattern --rows 3 {external} | loopsat check - --as final-pattern"));
        assert_eq!(desk.count(&format!("block --index 18 {external}")), "16");
        assert_eq!(desk.count(&format!("free --order 5 --with unbreakable,nonassociative {external}")), "24");
        assert_eq!(desk.count(&format!("free --order 1 {external}")), "1");
        desk.fails(1, &format!("solve block --index 12 {external}"), "solver's word");
    }
    desk.fails(2, "solve template --order 21 --external minisat", "minisat {cnf} {out}");
    desk.fails(3, "solve template --order 43 --with even --external 'cadical -c 1'", "undecided");
}

#[test]
#[ignore = "needs cadical"]
fn pieces_and_groups_survive_the_export() {
    let desk = Desk::new();
    let within = "free --order 9 --within $PROJECT/tests/fixtures/agl23.g --with commutative";
    for problem in [
        "block --index 20 --new",
        "periodic-pattern --rows 4",
        "final-pattern --rows 5",
        "rectangle --order 40",
        within,
    ] {
        desk.ok(&format!("encode {problem} -o p.cnf && cadical p.cnf | loopsat decode p.cnf -"));
    }
}

#[test]
#[ignore = "needs rate"]
fn rate_accepts_the_proofs() {
    let desk = Desk::new();
    let templates = [19, 21, 23, 27, 31].map(|n| format!("template --order {n} --group alternating"));
    for problem in templates.into_iter().chain([5, 11, 12].map(|m| format!("block --index {m}"))) {
        desk.shell(&format!("loopsat encode {problem} -o p.cnf"));
        desk.fails(1, &format!("solve {problem} --proof p.drat"), "proved");
        let run = desk.shell("rate p.cnf p.drat");
        assert!(run.code == 0 && run.out.contains("s VERIFIED"), "{problem}: {run:?}");
    }
    // The same proof must not pass for a formula that has a model.
    desk.ok("encode block --index 13 -o p.cnf");
    assert!(desk.shell("rate p.cnf p.drat").out.contains("s NOT VERIFIED"));
}

#[test]
#[ignore = "needs gap"]
fn gap_reads_our_tables_and_we_read_its_own() {
    let desk = Desk::new();
    desk.ok("solve --order 43 --group alternating --limit 2 --format gap -o ours.g");
    desk.write(
        "script.g",
        "Read(\"ours.g\");;\n\
         Mlt := t -> Group(List(Concatenation(t, TransposedMat(t)), PermList));;\n\
         Print(Size(Mlt(table)) = Factorial(43) / 2, \" \", table = table2, \"\\n\");\n\
         theirs := MultiplicationTable(AsSet(SymmetricGroup(5)));;\n\
         PrintTo(\"theirs.g\", theirs);\n\
         PrintTo(\"group.g\", Group(GeneratorsOfGroup(Mlt(table))));\n\
         Print(Size(Mlt(theirs)), \"\\n\");\nQUIT;\n",
    );
    assert_eq!(desk.shell("gap -q -A script.g").out, "true false\n14400\n");
    assert_eq!(desk.json("check theirs.g --json")["group"]["order"], "14400");
    assert_eq!(desk.count("template --order 43 --within group.g"), "20");
}

#[test]
#[ignore = "needs GNU parallel"]
fn gnu_parallel_resumes_a_killed_shard() {
    let desk = Desk::new();
    // The first time round, shard 3 is killed once it has opened its output.
    desk.write(
        "job.sh",
        "if [ $1 = 3 ] && mkdir once 2> /dev/null; then\n\
         loopsat count template --order 27 --shard 3/4 --external 'kill -9 $PPID #' -o part-3.json; exit\n\
         fi\n\
         echo $1 >> ran; exec loopsat count template --order 27 --solver batsat --shard $1/4 -o part-$1.json\n",
    );
    let parallel = "parallel --will-cite -j 2 --joblog jobs.log --resume-failed sh job.sh ::: 1 2 3 4";
    assert_eq!(desk.shell(parallel).code, 1);
    desk.fails(2, "merge part-*.json", "missing shards of template (order 27): 3/4");
    assert_eq!(desk.shell(parallel).code, 0);
    assert_eq!(desk.ok("merge part-*.json"), "17554\n");
    assert_eq!(desk.read("ran").lines().count(), 4);
}
