use std::collections::HashMap;
use std::hash::Hash;

use super::chain::Chain;
use super::share::{Dependence, Run};
use super::*;
use crate::law;
use crate::problem::Constraint::{self, *};
use crate::problem::{Group, builtin};
use crate::table::Object;

fn task(name: &str, size: usize) -> Task {
    builtin::task(name, size).unwrap()
}

fn plan(samples: u64, seed: u64) -> Plan {
    Plan { samples, seed, threads: 2, watch: Watch::default() }
}

fn draws(task: &Task, plan: &Plan) -> Vec<Object> {
    let mut objects = Vec::new();
    let sampled = sample(task, plan, &mut |solution| {
        objects.push(solution.object);
        Ok(())
    });
    assert_eq!((sampled.unwrap(), objects.len() as u64), (Sampled::Drawn(()), plan.samples));
    objects
}

fn estimate(task: &Task, constraint: Constraint, plan: &Plan) -> Share {
    let further = Task::new("the share", task.givens.clone()).with(&[constraint]);
    match share(task, &further, plan).unwrap() {
        Sampled::Drawn(share) => share,
        Sampled::NoSolution(reason) => panic!("{reason}"),
    }
}

/// Pearson's test, at four standard deviations, that all `kinds` values are equally likely.
fn assert_uniform<T: Hash + Eq>(values: Vec<T>, kinds: usize, what: &str) {
    let expected = values.len() as f64 / kinds as f64;
    let mut counts = HashMap::new();
    for value in values {
        *counts.entry(value).or_insert(0.0) += 1.0;
    }
    assert_eq!(counts.len(), kinds, "{what}");
    let statistic: f64 =
        counts.values().map(|count| (count - expected) * (count - expected) / expected).sum();
    let freedom = (kinds - 1) as f64;
    assert!(statistic <= freedom + 4.0 * (2.0 * freedom).sqrt(), "{what}: χ² = {statistic}");
}

#[test]
fn every_solution_is_equally_likely() {
    let mut flexible = task("free", 6);
    flexible.rules.laws.extend(law::named("flexible"));
    let mut alternating = task("template", 43);
    alternating.rules.group = Some(Group::Alternating);
    let cases = [
        (task("free", 1), 1),
        (task("quasigroup", 2), 2),
        (task("quasigroup", 3), 12),
        (task("quasigroup", 4), 576),
        (task("quasigroup", 3).with(&[Unbreakable]), 3),
        (task("free", 4), 4),
        (task("free", 5), 56),
        (task("free", 5).with(&[Unbreakable]), 30),
        (task("free", 6).with(&[Commutative]), 456),
        (flexible, 508),
        (task("template", 21), 84),
        (alternating, 20),
        (task("block", 22), 76),
        (task("periodic-pattern", 5), 110),
    ];
    for (task, solutions) in cases {
        assert_uniform(draws(&task, &plan(16 * solutions as u64 + 400, 1)), solutions, &task.name);
    }
}

/// One loop of order 4 in four is Z2². A chain that counted moves would find it far less often.
#[test]
fn the_chain_weighs_squares_with_many_intercalates_fairly() {
    let is_boolean = |object: &&Object| object.rows().iter().enumerate().all(|(x, row)| row[x] == 0);
    let boolean = draws(&task("free", 4), &plan(20_000, 2)).iter().filter(is_boolean).count();
    assert!(boolean.abs_diff(5000) < 250, "{boolean}");
}

/// Z_31 has no intercalate, and a random square has about n(n − 1)/4. Z_n's cells
/// x + y would give the start away too, in more than one place in n.
#[test]
fn a_mixed_chain_has_forgotten_its_start() {
    let (watch, random, n, chains) = (Watch::default(), &mut Rng::with_seed(3), 31, 40);
    let (mut intercalates, mut unchanged) = (0usize, 0usize);
    for _ in 0..chains {
        let square = Chain::mixed(n, random, &watch).unwrap();
        let pairs = || (0..n).flat_map(|a| (0..a).map(move |b| (a, b)));
        for (a, b) in pairs() {
            let crossed =
                |&(x, y): &_| square.at(a, x) == square.at(b, y) && square.at(a, y) == square.at(b, x);
            intercalates += pairs().filter(crossed).count();
        }
        unchanged += (0..n * n).filter(|k| square.at(k / n, k % n) == (k / n + k % n) % n).count();
    }
    assert!(intercalates.abs_diff(chains * n * (n - 1) / 4) < 400, "{intercalates}");
    assert!(unchanged.abs_diff(chains * n) < 140, "{unchanged}");
}

#[test]
fn the_intervals_cover_the_exact_shares() {
    let cases = [
        (task("free", 6), Unbreakable, 3360.0 / 9408.0),
        (task("free", 6), Even, 156.0 / 9408.0),
        (task("template", 21).without(&[NonzeroAntidiagonal]), Unbreakable, 130.0 / 142.0),
    ];
    for (task, constraint, exact) in cases {
        let covers = |&seed: &u64| {
            let share = estimate(&task, constraint, &plan(768, seed));
            assert!(share.high - share.low < 0.09);
            (share.low..=share.high).contains(&exact)
        };
        let covered = (0..100).filter(covers).count();
        assert!(covered >= 90, "{}: {covered} of 100", task.name);
    }
    let share = estimate(&task("free", 7), Unbreakable, &plan(100_000, 0));
    assert!((share.low..=share.high).contains(&(7_100_640.0 / 16_942_080.0)), "{share:?}");
}

#[test]
fn an_interval_has_a_width_at_0_and_1_and_grows_with_correlation() {
    let tally = |hits: fn(u64) -> u64, dependence| {
        let mut tally = Tally::default();
        (0..100).for_each(|run| tally.add(Run { samples: 100, hits: hits(run) }));
        let Share { low, high, .. } = tally.share(dependence);
        [low, high].map(|end| (end * 1e4).round() as u32)
    };
    assert_eq!(tally(|_| 0, Dependence::WithinRuns), [0, 5]);
    assert_eq!(tally(|_| 100, Dependence::WithinRuns), [9995, 10000]);
    assert_eq!(tally(|run| run % 2 * 100, Dependence::None), [4902, 5098]);
    // Runs whose samples all agree are worth one sample each.
    assert_eq!(tally(|run| run % 2 * 100, Dependence::WithinRuns), [3985, 6015]);
}

#[test]
fn only_the_seed_decides_what_is_drawn() {
    for task in [task("free", 9), task("template", 33)] {
        let on = |threads, samples| Plan { threads, ..plan(samples, 7) };
        assert_eq!(draws(&task, &on(1, 10)), draws(&task, &on(3, 20))[..10]);
        assert_ne!(draws(&task, &plan(10, 7)), draws(&task, &plan(10, 8)));
        assert_eq!(estimate(&task, Odd, &on(1, 600)), estimate(&task, Odd, &on(5, 600)));
    }
}

#[test]
fn none_is_proved_and_bias_is_refused() {
    let outcome = |task: &Task| sample(task, &plan(1, 0), &mut |_| panic!("a solution"));
    let empty = [task("template", 19), task("block", 12), task("free", 4).with(&[Unbreakable])];
    for task in empty {
        assert!(matches!(outcome(&task), Ok(Sampled::NoSolution(_))), "{}", task.name);
    }
    let mut pinned = task("free", 12);
    pinned.givens.set(1, 1, Some(2));
    let classes = Task { up_to_isomorphism: true, ..task("free", 5) };
    for task in [pinned, classes, task("free", 11).with(&[Commutative])] {
        assert!(matches!(outcome(&task), Err(Error::Input(why)) if why.contains("without bias")));
    }
}

#[test]
fn a_failing_receiver_stops_the_threads_but_not_the_caller() {
    let plan = plan(u64::MAX, 0);
    let outcome = sample(&task("free", 8), &plan, &mut |_| Err(Error::Input("full".into())));
    assert!(matches!(outcome, Err(Error::Input(_))));
    assert!(plan.watch.poll().is_ok());
}
