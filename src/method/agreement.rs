//! Runs every method that applies on the same random tasks, and holds them against each other and
//! against brute force.

use std::collections::{BTreeSet, HashSet};

use super::*;
use crate::certify::GroupReport;
use crate::check::{self, GroupKind};
use crate::encode::Laid;
use crate::problem::Constraint::*;
use crate::problem::{Givens, Group, Task, builtin};
use crate::stored::Shard;
use crate::table::{HOLE, Object, Table};

fn methods() -> impl Iterator<Item = &'static Method> {
    METHODS.iter()
}

/// What one method makes of a task; `None` if it may not take it.
fn run(method: &Method, task: &Task, options: &Options, wanted: u64) -> Option<(Outcome, Vec<Table>)> {
    let job = Job::new(task, options, GroupReport::IfAsked).unwrap();
    let clashes = matches!(job.laid().unwrap(), Laid::Clash(_));
    let after_clashes = methods().skip_while(|other| other.name != deduce::CLASH.name).skip(1);
    if method.objection(&job, wanted).is_some()
        || (clashes && { after_clashes }.any(|m| m.name == method.name))
    {
        return None;
    }
    let mut found = Vec::new();
    let mut emit = |solution: crate::certify::Solution| {
        let Object::Table(table) = solution.object else { panic!("a table") };
        found.push(table);
        Ok(())
    };
    let outcome = match method.work {
        Work::Find(find) => find(&job, &mut Out { collector: &mut Collector::new(wanted), emit: &mut emit }),
        Work::Count(count) => count(&job),
    };
    Some((outcome.unwrap_or_else(|error| panic!("{}: {error}: {task:?}", method.name)), found))
}

fn completions(table: &mut Table, found: &mut Vec<Table>) {
    let n = table.order();
    let Some((i, j)) = table.positions().find(|&(i, j)| table.get(i, j).is_none()) else {
        return found.extend(check::is_latin(table).then(|| table.clone()));
    };
    for symbol in 0..n {
        if (0..n).all(|k| table.at(i, k) != symbol && table.at(k, j) != symbol) {
            table.set(i, j, symbol as u16);
            completions(table, found);
            table.set(i, j, HOLE);
        }
    }
}

/// Whether a Latin square meets a demand, by the checker and the definitions.
fn meets(table: &Table, task: &Task, demand: Demand) -> bool {
    let (n, rules, report) = (table.order(), &task.rules, check::check_without_group(table));
    let group = || check::check(table).group().unwrap().clone();
    let obeys = |law| check::law::counterexample(table, law).is_none();
    match demand {
        Demand::Commutative => report.is_commutative(),
        Demand::NonzeroAntidiagonal => (1..n).all(|i| table.at(i, n - i) != 0),
        Demand::Even => report.odd_line.is_none(),
        Demand::Odd => report.odd_line.is_some(),
        Demand::Unbreakable => report.is_unbreakable() == Some(true),
        Demand::Nonassociative => report.is_associative() == Some(false),
        Demand::Alternating => group().is_alternating(),
        Demand::Symmetric => group().kind() == GroupKind::Symmetric,
        Demand::Within => {
            check::line_outside(table, &check::Chain::new(n, rules.within.clone().unwrap())).is_none()
        }
        Demand::Law => rules.laws.iter().all(obeys),
        Demand::Violation => {
            rules.violations.iter().all(|law| !obeys(law) && (report.is_loop() || !law.names_identity()))
        }
        Demand::Automorphism => {
            rules.automorphisms.iter().all(|f| check::law::unpreserved_cell(table, f).is_none())
        }
        Demand::New | Demand::Classes => true,
    }
}

fn is_solution(table: &Table, task: &Task) -> bool {
    let keeps = |(i, j)| task.givens.get(i, j).is_none_or(|symbol| table.at(i, j) == symbol);
    check::is_latin(table)
        && table.positions().all(keeps)
        && task.demands().iter().all(|&d| meets(table, task, d))
}

/// What tells two solutions apart: the table, or for classes its least relabelling.
fn key(table: &Table, task: &Task) -> Vec<usize> {
    let n = table.order();
    let mut namings = vec![Vec::from_iter(0..n)];
    for k in (1..n).filter(|_| task.up_to_isomorphism) {
        let swapped = |old: &Vec<usize>, j| {
            let mut old = old.clone();
            old.swap(j, k);
            old
        };
        namings = namings.iter().flat_map(|old| (0..=k).map(move |j| swapped(old, j))).collect();
    }
    let relabelled = |old: &Vec<usize>| {
        let new = |x| old.iter().position(|&was| was == x).unwrap();
        table.positions().map(|(i, j)| new(table.at(old[i], old[j]))).collect()
    };
    namings.iter().map(relabelled).min().unwrap()
}

fn small_task(random: &mut fastrand::Rng) -> Task {
    let mut task = match random.usize(..6) {
        0 | 1 => builtin::task("free", random.usize(1..6)).unwrap(),
        2 => builtin::task("quasigroup", random.usize(1..5)).unwrap(),
        3 => {
            let (n, rows) = (random.usize(4..6), random.usize(2..4));
            let rectangle = Table::from_fn(n, |i, j| if i < rows { (i + j) % n } else { HOLE.into() });
            Task::new("rectangle", Givens::Dense(rectangle))
        }
        _ => {
            let n = random.usize(3..8);
            let mut task = Task::bare(n);
            let open = Table::empty(n).positions().filter(|_| random.usize(..n) < 4);
            open.for_each(|(i, j)| task.givens.set(i, j, None));
            task
        }
    };
    let n = task.givens.order();
    if random.usize(..6) == 0 {
        task.givens.set(random.usize(..n), random.usize(..n), Some(random.usize(..n)));
    }
    for constraint in [Commutative, NonzeroAntidiagonal, Even, Odd, Unbreakable, Nonassociative] {
        task.rules.set(constraint, random.usize(..7) == 0);
    }
    task.rules.group = [Group::Alternating, Group::Symmetric].get(random.usize(..12)).copied();
    let mut permutation = Vec::from_iter(0..n as u16);
    random.shuffle(&mut permutation[1..]);
    let law = crate::law::all()[random.usize(..crate::law::all().len())].clone();
    match random.usize(..10) {
        0 | 1 => task.rules.within = Some(vec![(1..=n).map(|x| (x % n) as u16).collect(), permutation]),
        2 | 3 => task.rules.laws.push(law),
        4 => task.rules.violations.push(law),
        5 => task.rules.automorphisms.push(permutation),
        _ => {}
    }
    task.up_to_isomorphism = n < 6 && random.usize(..4) == 0;
    task
}

/// Holds one method to the truth, and says whether it got anywhere.
fn agrees(method: &Method, task: &Task, truth: &HashSet<Vec<usize>>, wanted: u64) -> bool {
    let Some((outcome, found)) = run(method, task, &Options::default(), wanted) else { return false };
    let context = format!("{}, {wanted} wanted: {outcome:?}: {task:?}", method.name);
    let keys: HashSet<_> = found.iter().map(|table| key(table, task)).collect();
    assert!(keys.len() == found.len() && keys.is_subset(truth), "{context}");
    match outcome {
        Outcome::HandOver(_) => return !found.is_empty(),
        Outcome::Enough => assert_eq!(found.len() as u64, wanted, "{context}"),
        Outcome::Counted(count) => assert_eq!(count, truth.len().into(), "{context}"),
        Outcome::Exhausted(_) | Outcome::Clash(_) => assert!(method.complete && keys == *truth, "{context}"),
    }
    true
}

fn shards_add_up(method: &Method, task: &Task, total: usize) {
    let mut sum = BigUint::ZERO;
    for index in 1..=2 {
        let options = Options { shard: Some(Shard { index, count: 2 }), ..Options::default() };
        match run(method, task, &options, u64::MAX) {
            None | Some((Outcome::HandOver(_), _)) => return,
            Some((Outcome::Counted(count), _)) => sum += count,
            Some((_, found)) => sum += found.len(),
        }
    }
    assert_eq!(sum, total.into(), "{}: {task:?}", method.name);
}

/// Tasks past brute force, for the methods that take no small ones. Each has a solution.
fn large_tasks() -> Vec<Task> {
    let task = |name, size| builtin::task(name, size).unwrap();
    let inverses = |mut task: Task| {
        task.rules.switch("inverse-property", true).unwrap();
        task
    };
    let mut long_rows = Task::bare(9).with(&[Even]);
    (0..54).for_each(|k| long_rows.givens.set(k / 9, k % 9, None));
    vec![
        task("template", 101).with(&[Even]),
        task("cyclic-band", 210),
        long_rows,
        task("free", 13).with(&[Commutative, Unbreakable]),
        inverses(task("free", 13).with(&[Unbreakable])),
    ]
}

#[test]
fn every_method_agrees_with_brute_force_and_the_others() {
    let (mut random, mut tested, mut solvable) = (fastrand::Rng::with_seed(15), BTreeSet::new(), 0);
    for round in 0..400 {
        let task = small_task(&mut random);
        let Object::Table(mut table) = task.givens.object().unwrap() else { panic!("a table") };
        let mut all = Vec::new();
        completions(&mut table, &mut all);
        let truth: HashSet<_> = all.iter().filter(|t| is_solution(t, &task)).map(|t| key(t, &task)).collect();
        solvable += usize::from(!truth.is_empty());
        for method in methods() {
            for wanted in [[1, 3][round % 2], u64::MAX] {
                if agrees(method, &task, &truth, wanted) {
                    tested.insert(method.name);
                }
            }
            if round % 4 == 0 {
                shards_add_up(method, &task, truth.len());
            }
        }
        assert_eq!(crate::search::count(&task, &Options::default()).unwrap(), truth.len().into(), "{task:?}");
    }
    assert!(solvable > 120, "{solvable}");

    for task in large_tasks() {
        for method in methods().filter(|method| !method.complete) {
            let Some((outcome, found)) = run(method, &task, &Options::default(), 1) else { continue };
            assert!(
                matches!(outcome, Outcome::Enough | Outcome::HandOver(_)),
                "{}: {outcome:?}",
                method.name
            );
            assert!(found.iter().all(|table| is_solution(table, &task)), "{}: {}", method.name, task.name);
            tested.extend(found.first().map(|_| method.name));
        }
    }
    let untested: Vec<_> =
        methods().map(|method| method.name).filter(|name| !tested.contains(name)).collect();
    assert!(untested.is_empty(), "no task here suits {untested:?}");
}

#[test]
fn a_method_is_passed_over_for_a_demand_that_it_does_not_claim() {
    let (task, options) = (builtin::task("template", 21).unwrap(), Options::default());
    let job = Job::new(&task, &options, GroupReport::IfAsked).unwrap();
    assert_eq!(transfer::COUNT.objection(&job, u64::MAX), None);
    let forgetful = Method { handles: &[Demand::Commutative], ..transfer::COUNT };
    assert_eq!(forgetful.objection(&job, u64::MAX).unwrap(), "it does not handle nonzero-antidiagonal");
}
