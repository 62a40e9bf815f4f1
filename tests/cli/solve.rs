use crate::support::{Desk, figure, rows};

#[test]
fn the_main_job_prints_a_latin_square_with_even_rows() {
    let run = Desk::new().exits(0, "solve --order 43 --group alternating");
    assert!(run.err.contains("certified") && run.err.contains("unbreakable") && run.err.contains("A43"));
    let table = rows(&run.out);
    assert_eq!(table.len(), 43);
    for (i, row) in table.iter().enumerate() {
        assert!((0..43).all(|j| row.contains(&j) && row[j] == table[j][i]) && row[0] == i);
        assert_eq!((0..43).map(|j| row[..j].iter().filter(|&&v| v > row[j]).count()).sum::<usize>() % 2, 0);
    }
}

#[test]
fn every_order_to_101_has_its_answer_for_both_groups() {
    let desk = Desk::new();
    for (group, first) in [("symmetric", 5), ("alternating", 7)] {
        for n in 1..=101 {
            let solve = format!("solve --order {n} --group {group}");
            if n < first {
                desk.fails(1, &solve, "none exists");
                continue;
            }
            let commutative = if n >= 7 && n % 2 == 1 { ",commutative" } else { "" };
            let report = desk.json(&format!(
                "{solve} | loopsat check - --json --expect unbreakable,nonassociative,{group}{commutative}"
            ));
            assert_eq!(report["order"], n);
        }
    }
}

#[test]
fn large_orders_are_solved_with_and_without_a_chosen_solver() {
    let desk = Desk::new();
    for (arguments, group) in [
        ("--order 1000", "alternating"),
        ("--order 1000", "symmetric"),
        ("--order 1001", "alternating"),
        ("template --order 1001 --solver varisat", "alternating"),
        ("template --order 1001 --solver splr", "symmetric"),
        ("rectangle --order 300", "symmetric"),
    ] {
        desk.ok(&format!("solve {arguments} --group {group} -o big.txt && loopsat check big.txt --expect unbreakable,{group}"));
    }
}

#[test]
fn the_problem_files_give_the_pictures_of_the_paper() {
    let desk = Desk::new();
    let cells = |arguments: &str| {
        desk.json(&format!("convert {arguments} --format json"))["table"].as_array().unwrap().clone()
    };
    assert_eq!(cells("template --order 21"), *figure("template-21")["table"].as_array().unwrap());
    assert_eq!(cells("rectangle --order 10")[..6], *figure("rectangle-10")["rows"].as_array().unwrap());
    let corner: Vec<_> = cells("augmented --order 43")[..27]
        .iter()
        .map(|row| row.as_array().unwrap()[22..].to_vec())
        .collect();
    assert_eq!(serde_json::json!(corner), figure("augmented-43-rows-0-to-26-columns-22-to-42")["rows"]);
}

#[test]
fn clashing_cells_are_named_and_other_sizes_refused() {
    let desk = Desk::new();
    desk.fails(1, "solve template --order 19", "[14,5] and [14,10] both hold 2");
    desk.fails(1, "solve template --order 13", "both hold");
    for arguments in [
        "template --order 11",
        "template --order 22",
        "augmented --order 15",
        "rectangle --order 6",
        "block --order 9",
    ] {
        desk.fails(2, &format!("solve {arguments}"), "from");
    }
    desk.fails(2, "solve block --index 10 --with commutative", "applies to tables");
    desk.fails(2, "solve free --order 4 --with odd --without odd", "both");
    desk.fails(2, "solve tempalte --order 21", "built-in problems are template");
}

#[test]
fn an_edited_copy_of_a_problem_is_a_problem() {
    let desk = Desk::new();
    desk.write("mine.loop", desk.ok("problems template") + "fix [6, n-6] = 1\n");
    let own = desk.solutions("mine.loop --order 21 --all");
    let expected =
        desk.solutions("template --order 21 --all").into_iter().filter(|table| rows(table)[6][15] == 1);
    assert_eq!(own, expected.collect());
    assert_eq!(desk.count("mine.loop --order 21"), own.len().to_string());
}

#[test]
fn every_solver_lists_limits_and_takes_seeds() {
    let desk = Desk::new();
    let all = desk.solutions("template --order 21 --all");
    assert_eq!(all.len(), 84);
    for solver in ["", "--solver varisat", "--solver splr", "--solver batsat"] {
        assert_eq!(desk.solutions(&format!("template --order 21 --all {solver}")), all);
        assert_eq!(desk.solutions(&format!("template --order 21 --limit 5 {solver}")).len(), 5);
        assert_eq!(desk.solutions(&format!("--order 61 --group alternating --limit 4 {solver}")).len(), 4);
        assert_eq!(desk.count(&format!("free --order 6 --with commutative {solver}")), "456");
        for order in [31, 201] {
            let seeded = |seed| desk.ok(&format!("solve template --order {order} --seed {seed} {solver}"));
            assert_eq!(seeded(1), seeded(1));
            assert!(seeded(1) != seeded(2) && seeded(2) != seeded(3));
        }
        desk.fails(3, &format!("count free --order 12 --time-limit 0.3 {solver}"), "undecided");
    }
}

#[test]
fn with_no_problem_a_listing_goes_past_the_templates() {
    let desk = Desk::new();
    assert_eq!(desk.solutions("--order 5 --all").len(), 24);
    assert_eq!(desk.solutions("--order 17 --group alternating --limit 12").len(), 12);
    desk.fails(1, "solve --order 1000 --with commutative", "Proposition 2.1");
}

#[test]
fn a_none_with_no_problem_says_which_identity_was_tried() {
    Desk::new().fails(
        1,
        "solve --order 3 --with nonzero-antidiagonal --without nonassociative",
        "with identity 0",
    );
}

#[test]
fn a_range_of_orders_ends_at_the_first_with_a_solution() {
    let desk = Desk::new();
    assert_eq!(rows(&desk.ok("solve --order 1..9 --group alternating")).len(), 7);
    assert_eq!(rows(&desk.ok("solve template --order 18..40 --group alternating")).len(), 25);
    desk.fails(1, "solve --order 1..4", "a loop of order 4");
    desk.fails(3, "solve --order 1..9 --time-limit 0", "undecided");
    desk.fails(2, "solve template --order 2..12", "admits none of these orders");
    desk.fails(2, "solve free --order 5..3", "A ≤ B");
    desk.fails(2, "encode free --order 3..5", "is for `solve`");
}

#[test]
fn a_repair_demands_an_identity_only_if_one_is_expected() {
    let desk = Desk::new();
    let idempotent = "0 2 1\n2 1 0\n1 0 2\n";
    desk.write("t.txt", idempotent);
    for expected in ["latin", "commutative", "symmetric", "nonassociative", "idempotent"] {
        assert_eq!(desk.ok(&format!("check t.txt --expect {expected} --repair")), idempotent);
    }
    assert!(desk.exits(1, "check t.txt --expect commutative,loop --repair").err.contains("to change: 6"));
}
