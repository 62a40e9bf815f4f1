//! Each kind of pruning, against a search or a checker that has none of it.

use super::*;
use crate::method::orderly::lemmas::Lemma;
use crate::method::orderly::tree::{Descent, Fork, Sight};

/// A formula of too many clauses gets no plan, so the two counts share no propagation.
#[test]
fn plans_agree_with_plain_evaluation() {
    let mut rng = Rng::with_seed(16);
    let samples = listed(&classes(&loops(8, &["left-bol"])), &Options::default(), u64::MAX);
    for round in 0..24 {
        let (mut planned, law) =
            (loops(8, &["left-alternative"]), telling_law(&mut rng, round % 3, &samples));
        let mut evaluated = planned.clone();
        let repeated = Formula::Or(vec![Formula::And(vec![law.formula.clone(); tuning::MOST_CLAUSES + 1])]);
        assert!(clause::of(&repeated).is_none());
        evaluated.rules.laws.push(law_of(repeated));
        planned.rules.laws.push(law);
        assert_eq!(counted(&planned), counted(&evaluated), "{:?}", planned.rules);
        assert!(counted(&planned) > 0);
    }
}

/// The first nodes of the tree, each with the triples in the order that they were filled.
fn nodes(theory: &Theory, most: usize) -> Vec<(Vec<query::Triple>, bool)> {
    let mut cursor = Cursor::new(theory, &Watch::default());
    let (mut descent, mut nodes) = (Descent::new(&cursor, Fork::generator(theory), ()), Vec::new());
    while nodes.len() < most
        && let Some((sight, ())) = descent.step(&mut cursor)
    {
        nodes.push((cursor.partial().filled().into(), sight.is_ok()));
        if let Ok(Sight::Fork(fork)) = sight {
            descent.push(fork, ());
        }
    }
    nodes
}

#[test]
fn the_elements_that_a_loop_leaves_out_change_no_node() {
    let (mut rng, mut sifted) = (Rng::with_seed(23), [0, 0]);
    let named = [(12, "rcc"), (12, "cc"), (16, "left-bol"), (63, "moufang"), (64, "associative")];
    let random = (0..400).map(|round| {
        let mut task = task(9, (round % 2 == 0).then_some(0), &[]);
        let [left, right] = [2 + round % 3, 2].map(|size| random_term(&mut rng, size, round % 4 == 0));
        task.rules.laws.push(law_of(Formula::Equal(left, right)));
        task
    });
    for task in named.map(|(order, law)| loops(order, &[law])).into_iter().chain(random) {
        let (theory, mut plain) = (Theory::of(&task), Theory::of(&task));
        let (changed, due) = (plain.plans.try_all(), nodes(&plain, 300));
        assert!(nodes(&theory, 300) == due, "{:?}", task.rules);
        sifted = [0, 1].map(|k| sifted[k] + usize::from(changed[k] > 0 && due.len() > 20));
    }
    assert!(sifted.iter().all(|&laws| laws > 25), "{sifted:?}");
}

#[test]
fn every_lemma_holds_wherever_its_equation_does() {
    let (mut rng, mut checked, mut widened, mut cut) = (Rng::with_seed(18), 0, 0, 0);
    let tables =
        [5, 6].map(|order| listed(&classes(&loops(order, &[])), &Options::default(), u64::MAX)).concat();
    while checked < 300 || widened < 300 || cut < 300 {
        let law = law_of(random_formula(&mut rng, 0, true));
        let Formula::Equal(left, right) = &law.formula else { panic!("an equation") };
        for (origin, [left, right]) in lemmas::of(left, right) {
            let lemma = law_of(Formula::Equal(left, right));
            let holds = |table, law| crate::check::law::counterexample(table, law).is_none();
            for table in tables.iter().filter(|table| holds(table, &law)) {
                assert!(holds(table, &lemma), "{law:?} gave {lemma:?}");
                checked += 1;
                widened += usize::from(matches!(origin, Lemma::Inverse { widened: Some(_), .. }));
                cut += usize::from(matches!(origin, Lemma::Shortcut { .. }));
            }
        }
    }
}

#[test]
fn a_form_with_a_shortcut_takes_about_as_many_nodes() {
    let size = |law| nodes(&Theory::of(&loops(11, &[law])), usize::MAX).len();
    assert!(size(LONG_LCC) < size("lcc") * 3 / 2);
}

#[test]
fn each_kind_of_pruning_is_certified_whole_and_in_parts() {
    for (order, identity, with) in [
        (12, Some(0), &["left-bol"][..]),
        (16, Some(0), &["moufang"]),
        (10, Some(3), &["lcc", "nonassociative"]),
        (11, Some(0), &["inverse-property", "unbreakable"]),
        (7, Some(0), &["even"]),
        (7, Some(0), &["no-subsquare"]),
        (7, Some(0), &["no-intercalate", "simple"]),
        (7, Some(0), &["power-associative"]),
        (10, Some(0), &["diassociative"]),
        (5, None, &["no-subquasigroup"]),
        (5, None, &["power-associative"]),
        (9, None, &["idempotent", "((y*x)*y)*y = x"]),
        (8, None, &["medial", "commutative"]),
        (6, None, &["idempotent"]),
        (10, None, &["idempotent", "semisymmetric"]),
        (12, Some(0), &["x*(y*(x*z)) = ((x*y)*x)*z"]),
        (10, Some(0), &[LONG_LCC]),
        (8, Some(2), &["(z*x)*(((2/x)*y)*x) = (z*y)*x"]),
        (7, Some(0), &["x*y = z*w & x*w = z*y -> x = z"]),
        (7, None, &["(x*y)*z = x*(y*z) -> x = y & y = z"]),
        (7, Some(0), &["x*y = z -> y*x = z"]),
        (6, Some(0), &["x*y = y*x | x*x = 0"]),
    ] {
        let task = task(order, identity, with);
        let due = (counted(&classes(&task)) as u64, counted(&task).into());
        assert_eq!([1, 3].map(|parts| certified(&task, parts)), [due.clone(), due], "{with:?}");
    }
}
