//! `--checkpoint` where classes are generated.

use crate::behaviour::wait_until;
use crate::support::Desk;

/// Kills a command once its checkpoint has some classes, and leaves that with work to do.
fn kill_midway(desk: &Desk, arguments: &str) {
    let mut child = desk.command(&format!("exec loopsat -q {arguments} > killed.txt")).spawn().unwrap();
    wait_until(|| {
        std::fs::read_to_string(desk.path("saved")).is_ok_and(|text| !text.contains(r#""counts":{}"#))
    });
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(!desk.read("saved").contains(r#""left":[]"#));
}

#[test]
fn a_killed_count_resumes() {
    let (desk, job) =
        (Desk::new(), "count free --order 16 --with rcc --up-to-isomorphism --checkpoint saved");
    kill_midway(&desk, &format!("{job} --threads 1"));
    let resumed = desk.exits(0, job);
    assert!(resumed.err.contains("resuming") && resumed.out == "6331\n", "{resumed:?}");
}

#[test]
fn a_search_that_is_stopped_again_and_again_gives_what_one_run_does() {
    for job in [
        "solve free --order 7 --with unbreakable --up-to-isomorphism --all",
        "solve free --order 9 --with inverse-property --all --shard 1/1 --up-to-isomorphism",
        "solve free --order 8 --with moufang --all",
        "solve quasigroup --order 7 --up-to isotopy --all",
        "solve free --order 12 --with lcc --up-to isotopy --all",
        "count quasigroup --order 7 --up-to paratopy",
        "count quasigroup --order 3 --up-to isotopy",
        "count quasigroup --order 7 --with idempotent",
        "count free --order 12 --with inverse-property --up-to-isomorphism --shard 2/3",
    ] {
        let desk = Desk::new();
        let run =
            |limit: f64| desk.shell(&format!("loopsat -q {job} --checkpoint saved --time-limit {limit}"));
        let last = (0..).map(|k| run(0.005 * 1.5f64.powi(k))).find(|run| run.code != 3).unwrap();
        let whole = desk.ok(&format!("-q {job} --checkpoint other"));
        assert!(last.code == 0 && last.out == whole && !whole.is_empty(), "{job}: {}", last.err);
        assert!(run(60.0).out == whole, "{job}");
        assert_eq!(desk.files(""), ["other", "saved", "tmp"]);
    }
}

#[test]
fn a_stored_checkpoint_resumes() {
    let desk = Desk::new();
    for (name, job, classes) in [
        ("orderly", "free --order 15 --with rcc --up-to-isomorphism", 18),
        ("squares", "quasigroup --order 7 --up-to paratopy", 147),
    ] {
        desk.shell(&format!("cp $PROJECT/tests/fixtures/v1-generation-{name}.json saved"));
        assert_eq!(desk.solutions(&format!("{job} --all --checkpoint saved")).len(), classes);
    }
}

/// All were stopped before their end. Only the first has the scheme that is in use now, and the last had another tree too.
#[test]
fn a_checkpoint_resumes_whatever_its_scheme() {
    let desk = Desk::new();
    let resumed = |name: &str, job: &str| {
        desk.shell(&format!("cp $PROJECT/tests/fixtures/v1-generation-{name}.json saved"));
        let run = desk.exits(0, &format!("count {job} --checkpoint saved"));
        assert!(run.err.contains("resuming"), "{run:?}");
        run.out
    };
    for (name, job) in [
        ("lemmas", "free --order 16 --with left-bol --up-to-isomorphism"),
        ("rising", "quasigroup --order 7 --with idempotent --up-to-isomorphism"),
        ("tables", "free --order 12 --with inverse-property"),
        ("other-tree", "free --order 20 --with left-bol"),
    ] {
        assert_eq!(resumed(name, job), desk.ok(&format!("count {job}")), "{name}");
    }
    // A shard that resumes stays in the series that it began in.
    let job = "free --order 13 --with inverse-property --up-to-isomorphism --shard 1/2";
    desk.write("first.json", resumed("shard-1", job));
    assert_eq!(desk.ok("merge first.json $PROJECT/tests/fixtures/v1-shard-resumed-2.json"), "10342\n");
}

#[test]
fn a_foreign_or_damaged_checkpoint_is_refused_and_left_alone() {
    let (desk, job) = (Desk::new(), "free --order 7 --up-to-isomorphism");
    desk.ok(&format!("-q solve {job} --all --checkpoint saved"));
    let saved = desk.read("saved");
    for other in [
        format!("count {job}"),
        format!("solve {job} --all --with flexible"),
        format!("solve {job} --all --shard 1/2"),
        "solve free --order 7 --all".into(),
    ] {
        desk.fails(
            2,
            &format!("{other} --checkpoint saved"),
            "saved: this is the checkpoint of another search",
        );
    }
    let last_line = saved.trim_end().rfind('\n').unwrap() + 1;
    for (text, message) in [
        ("my notes", "damaged:1: this is not a whole loopsat-generation record"),
        (&saved[..saved.len() - 9], "not a whole loopsat-classes record"),
        (&saved[..last_line], "of its 23746 classes"),
        (&saved.replacen("0123456", "0123465", 1), "damaged:2: its checksum"),
    ] {
        desk.write("damaged", text);
        let run = desk.exits(2, &format!("-q solve {job} --all --checkpoint damaged"));
        assert!(run.err.contains(message), "{}", run.err);
        assert!(desk.read("damaged") == text);
    }
    assert!(desk.read("saved") == saved);
}

#[test]
fn a_search_that_cannot_resume_is_refused() {
    let desk = Desk::new();
    for (arguments, message) in [
        ("template --order 21 --checkpoint c", "needs a search that generates classes"),
        ("free --order 5 --solver batsat --checkpoint c", "a solver was chosen"),
        ("free --order 5 --shard 1/2 --checkpoint c", "not made of whole classes"),
        ("free --order 4..5 --checkpoint c", "about one order"),
        ("free --order 5 --certificate d --checkpoint c", "cannot be used with"),
        ("free --order 5 --checkpoint -", "needs a file"),
        ("free --order 5 --checkpoint tmp", "a plain file"),
        ("free --order 5 --checkpoint missing/c", "missing/c"),
    ] {
        desk.fails(2, &format!("count {arguments}"), message);
    }
    assert_eq!(desk.files(""), ["tmp"]);
}
