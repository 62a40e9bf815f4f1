use super::*;

fn task(body: &str, size: usize) -> crate::error::Result<Task> {
    Definition::parse("mine.loop", &format!("loopsat problem 1\n{body}"))?.instantiate(size)
}

fn message(body: &str) -> String {
    task(body, 5).unwrap_err().to_string()
}

#[test]
fn an_error_shows_the_line_and_a_caret() {
    assert_eq!(
        message("order n\nfix [1, q] = 0"),
        "mine.loop:3:9: `q` is not defined\n  fix [1, q] = 0\n          ^"
    );
}

#[test]
fn each_mistake_is_named() {
    let deep = format!("order n\nlet p = {}1", "(".repeat(99));
    for (body, cause) in [
        ("fix [0, 0] = 0", "must come before"),
        ("order n\nfix [0, n] = 0", "there is no cell [0,5]"),
        ("order n\nfix [0, 0] = n", "the symbols of"),
        ("order n\nfix [0, 0] = 1 / (n - 5)", "divides by zero"),
        ("order n\nfix [0, 0] = 0 1", "end of the line"),
        ("order n\nfix [i, 0] = 0 for i in 0..i", "not defined"),
        ("order n\nopen [i, i] for i in 0..4 if 0 < i < 3", "do not chain"),
        ("order n\nconstraints evn", "expected commutative"),
        ("order n\nopen [0, 0] for i in 0..9999999999999", "too large"),
        ("order n from 7 odd", "odd, from 7"),
        ("", "does not say its size"),
        (&deep, "nested deeper"),
    ] {
        assert!(message(body).contains(cause), "{body}: {}", message(body));
    }
    assert!(
        Definition::parse("x", "loopsat problem 4\norder n").unwrap_err().to_string().contains("version 1")
    );
}

#[test]
fn a_fix_replaces_the_start_but_contradicts_another_fix() {
    let replaced =
        task("order n\nstart cyclic\nmirror\nfix [1, 2] = 0\nopen [1, 2]\nfix [2, 1] = 4", 5).unwrap();
    assert_eq!((replaced.givens.get(1, 2), replaced.contradiction), (Some(4), None));
    let twice = task("order n\nfix [1, 2] = 0\nfix [1, 1] = 3, 4", 5).unwrap();
    assert_eq!(twice.contradiction.unwrap(), "[1,2] is fixed to 0, and by line 4 to 4");
}

#[test]
fn case_titles_and_spacing_do_not_matter() {
    let original = builtin::task("augmented", 45).unwrap();
    let typed =
        format!("My template\n\n{}", builtin::text("augmented").unwrap().to_uppercase().replace(' ', " \t"));
    let read = Definition::parse("typed", &typed).unwrap().instantiate(45).unwrap();
    assert_eq!((read.givens, read.rules), (original.givens, original.rules));
}

#[test]
fn a_template_takes_linear_memory() {
    let Givens::Cyclic(cyclic) = builtin::task("template", 20_001).unwrap().givens else { panic!("dense") };
    assert!(cyclic.changes.len() < 7 * 20_001);
}
