//! Mace4's input files as problems.

use crate::support::Desk;

const CASES: &str = "$PROJECT/tests/cases";
const INVERSE_PROPERTY: &str =
    "formulas(sos).\nx * 0 = x.\n0 * x = x.\nx' * (x * y) = y.\n(y * x) * x' = y.\nend_of_list.\n";

#[test]
fn a_file_has_the_solutions_of_its_laws() {
    let desk = Desk::new();
    desk.write("ip.in", INVERSE_PROPERTY);
    assert_eq!(
        desk.solutions("ip.in --order 7 --all"),
        desk.solutions("free --order 7 --with inverse-property --all")
    );
    desk.ok("solve ip.in --order 13 --with unbreakable,nonassociative | loopsat check - --expect inverse-property");
    desk.fails(1, "solve ip.in --order 15 --with unbreakable", "multiple of 3");
    desk.fails(1, "solve ip.in --order 14 --with unbreakable", "has a subloop of order 2");
    desk.fails(2, "count ip.in", "--order");
}

#[test]
fn a_file_gives_its_size_and_its_goals() {
    let desk = Desk::new();
    let group = "formulas(group).\nf(f(x,y),z) = f(x,f(y,z)).\nf(e,x) = x.\nf(g(x),x) = e.\nend_of_list.\n";
    let goal = "formulas(goals).\nf(x,y) = f(y,x).\nend_of_list.\n";
    desk.write("six.in", format!("assign(domain_size, 6).\n{group}{goal}"));
    // S_3 has 5!/6 tables with identity 0.
    assert_eq!(desk.count("six.in"), "20");
    assert_eq!(desk.count("six.in --order 5"), "0");
    desk.write("range.in", format!("assign(end_size, 9).\n{group}{goal}"));
    assert_eq!(desk.ok("solve range.in").lines().count(), 6);
    desk.write("odd.in", format!("assign(end_size, 7).\nassign(iterate, odds).\n{group}{goal}"));
    desk.exits(1, "solve odd.in");
}

#[test]
fn another_algebra_is_never_answered() {
    let desk = Desk::new();
    desk.write("semigroup.in", "formulas(assumptions).\n(x * y) * z = x * (y * z).\nend_of_list.\n");
    desk.fails(2, "count semigroup.in --order 3", "semigroup.in:2:9: this is not about quasigroups");
    desk.fails(2, "solve semigroup.in", "--latin");
    // The Latin ones are the groups.
    assert_eq!(desk.count("semigroup.in --order 4 --up-to-isomorphism --latin"), "2");
    desk.fails(1, "solve semigroup.in --order 5 --latin --violate commutative", "among Latin squares");

    let ring = "formulas(a). (x+y)+z = x+(y+z). 0+x = x. -x + x = 0. x*(y+z) = (x*y)+(x*z). end_of_list.";
    desk.write("ring.in", ring);
    desk.fails(2, "count ring.in --order 3", "--operation can choose among `+`");
    assert_eq!(desk.count("ring.in --order 4 --operation + --up-to-isomorphism"), "2");

    let bol = format!("{CASES}/latin-implied.in --order 8 --up-to-isomorphism");
    desk.fails(2, &format!("count {bol}"), "--latin");
    assert_eq!(desk.count(&format!("{bol} --latin")), "11");
}

#[test]
fn a_quantifier_captures_no_variable_of_another() {
    let desk = Desk::new();
    assert_eq!(desk.count(&format!("{CASES}/capture.in --order 4..5 --up-to-isomorphism")), "4 2\n5 6");
    desk.fails(1, &format!("solve {CASES}/capture-goal.in --order 3"), "none exists");
}

#[test]
fn comments_conditions_and_names_are_read_as_mace4_reads_them() {
    let desk = Desk::new();
    for (name, order) in
        [("nested-if", 5), ("quoted", 3), ("underscore", 3), ("banner", 4), ("nonprimes", 6), ("no-size", 5)]
    {
        let table = desk.ok(&format!(
            "solve {CASES}/{name}.in -o found.txt && loopsat check found.txt -q >&2 && cat found.txt"
        ));
        assert_eq!(table.lines().count(), order, "{name}");
    }
    assert!(desk.exits(0, &format!("solve {CASES}/no-size.in")).err.contains("trying order 5"));
}

#[test]
fn the_product_is_chosen_by_its_axioms_or_by_name() {
    let desk = Desk::new();
    let run = desk.exits(0, &format!("solve {CASES}/division-first.in --order 5 -q"));
    assert!(run.err.contains("the product is `times`"), "{}", run.err);
    desk.write("found.txt", run.out);
    desk.ok("check found.txt --expect commutative");
    let commutative = format!("{CASES}/division-first.in --order 5 --with commutative --up-to-isomorphism");
    assert_eq!(desk.count(&commutative), "10");
    assert_eq!(desk.count(&format!("{commutative} --operation times")), "10");
    assert_eq!(desk.count(&format!("{commutative} --operation under")), "0");
    desk.fails(2, &format!("count {commutative} --operation plus"), "there are `under`, `times`, `over`");
    assert_eq!(desk.count(&format!("{CASES}/division-first-loop.in --order 5 --up-to-isomorphism")), "6");
}

#[test]
fn an_axiom_can_be_switched_off() {
    let desk = Desk::new();
    desk.write("a.in", "formulas(a). x*y = x*z -> y = z. 0*x = x. x*y = y*x. end_of_list.");
    assert_eq!(desk.count("a.in --order 5"), "6");
    assert_eq!(desk.count("a.in --order 5 --without commutative"), "56");
}

#[test]
fn a_count_goes_through_a_range() {
    let desk = Desk::new();
    assert_eq!(desk.count("free --order 3..6 --up-to-isomorphism"), "3 1\n4 2\n5 6\n6 109");
    assert_eq!(desk.count("template --order 20..22"), "21 84");
    assert_eq!(desk.count(&format!("{CASES}/nonprimes.in --with commutative,left-bol")), "4 0\n6 0\n8 0");
    desk.fails(2, "count free --order 3..6 --shard 1/2", "one order");
    assert!(!desk.ok("count --help").contains("--seed"));
}
