use std::collections::BTreeSet;

use super::*;
use crate::problem::{Givens, builtin};
use crate::sat::{Answer, Backend, Cnf};
use crate::table::{HOLE, Object, Table};

/// Every model of the CNF, over all its variables, as the table that it decodes to.
pub(super) fn models(task: &Task, listed_elements: u64) -> Vec<Object> {
    let watch = Watch::default();
    let Ok(layout) = Layout::lay(task).unwrap() else { return Vec::new() };
    let encoding = Encoding { listed_elements, ..Encoding::new(task, &layout, &watch).unwrap() };
    let mut solver = Backend::DEFAULT.start(None, 0, &watch);
    let variables = generate(Some(&encoding), &mut *solver, &watch).unwrap();
    let mut found = Vec::new();
    while let Answer::Satisfiable(model) = solver.solve(&[]).unwrap() {
        found.push(layout.fill(&encoding.variables.decode(&layout, &model).unwrap()).unwrap());
        let other: Vec<_> =
            (1..=variables).map(|v| if model.get(v as usize) == Some(&true) { -v } else { v }).collect();
        solver.add_clause(&other);
    }
    found
}

fn completions(table: &mut Table, found: &mut Vec<Table>) {
    let n = table.order();
    let Some((i, j)) = table.positions().find(|&(i, j)| table.get(i, j).is_none()) else {
        return found.push(table.clone());
    };
    for symbol in 0..n {
        if (0..n).all(|k| table.at(i, k) != symbol && table.at(k, j) != symbol) {
            table.set(i, j, symbol as u16);
            completions(table, found);
            table.set(i, j, HOLE);
        }
    }
}

/// The solutions, from the definitions.
pub(super) fn brute_force(task: &Task) -> Vec<Object> {
    let Object::Table(mut table) = task.givens.object().unwrap() else { panic!("a table") };
    let (n, mut all) = (table.order(), Vec::new());
    completions(&mut table, &mut all);
    let is_odd = |line: Vec<u16>| {
        (0..n).map(|x| (0..x).filter(|&w| line[w] > line[x]).count()).sum::<usize>() % 2 == 1
    };
    let obeys = |table: &Table| {
        let odd = (0..n).any(|k| is_odd(table.row(k).to_vec()) || is_odd(table.column(k)));
        let facts = [
            (Constraint::Commutative, table.positions().all(|(i, j)| table.at(i, j) == table.at(j, i))),
            (Constraint::NonzeroAntidiagonal, (1..n).all(|i| table.at(i, n - i) != 0)),
            (Constraint::Even, !odd),
            (Constraint::Odd, odd),
        ];
        facts.into_iter().all(|(constraint, holds)| holds || !task.rules.has(constraint))
    };
    all.into_iter().filter(obeys).map(Object::Table).collect()
}

pub(super) fn assert_one_to_one(task: &Task, expected: &[Object]) {
    assert_listed_one_to_one(task, expected, within::LISTED_ELEMENTS);
}

fn assert_listed_one_to_one(task: &Task, expected: &[Object], listed_elements: u64) {
    let models = models(task, listed_elements);
    let set =
        |objects: &[Object]| objects.iter().map(|object| object.rows().concat()).collect::<BTreeSet<_>>();
    assert_eq!(
        (models.len(), set(&models)),
        (expected.len(), set(expected)),
        "{} {:?}",
        task.name,
        task.rules
    );
}

#[test]
fn models_and_solutions_correspond_one_to_one() {
    let switches =
        [Constraint::Commutative, Constraint::NonzeroAntidiagonal, Constraint::Even, Constraint::Odd];
    let mut tasks: Vec<_> = (1..=5).map(|n| builtin::task("free", n).unwrap()).collect();
    tasks.push(Task::new("empty", Givens::Dense(Table::empty(4))));
    tasks.push(builtin::task("template", 15).unwrap().without(&switches));
    let mut random = fastrand::Rng::with_seed(4);
    for n in [5, 6, 6, 7, 7, 8] {
        let mut task = Task::bare(n);
        Table::empty(n)
            .positions()
            .filter(|_| random.usize(..n) < 4)
            .for_each(|(i, j)| task.givens.set(i, j, None));
        tasks.push(task);
    }
    // Row 3 has seven open cells, so its parity is summed and not listed.
    let mut long = Task::bare(7);
    (0..21).for_each(|k| long.givens.set([3, 0, 5][k / 7], k % 7, None));
    tasks.push(long);
    for task in tasks {
        for mask in 0..16 {
            let on: Vec<_> = (0..4).filter(|k| mask >> k & 1 == 1).map(|k| switches[k]).collect();
            let task = task.clone().with(&on);
            assert_one_to_one(&task, &brute_force(&task));
        }
    }
}

#[test]
fn the_ladder_for_long_lines_has_one_model_for_each_choice() {
    let (watch, mut variables) = (Watch::default(), 20);
    let mut solver = Backend::DEFAULT.start(None, 0, &watch);
    Builder::new(&mut *solver, &mut variables, &watch).exactly_one(&(1..=20).collect::<Vec<_>>());
    let mut count = 0;
    while let Answer::Satisfiable(model) = solver.solve(&[]).unwrap() {
        assert_eq!(model[1..=20].iter().filter(|&&value| value).count(), 1);
        solver
            .add_clause(&(1..=variables).map(|v| if model[v as usize] { -v } else { v }).collect::<Vec<_>>());
        count += 1;
    }
    assert_eq!(count, 20);
}

#[test]
fn both_group_encodings_match_membership() {
    // S_2 wr S_3, and PGL(2,5).
    let groups = [
        vec![vec![1, 0, 2, 3, 4, 5], vec![2, 3, 4, 5, 0, 1], vec![2, 3, 0, 1, 4, 5]],
        vec![vec![1, 2, 3, 4, 0, 5], vec![0, 2, 4, 1, 3, 5], vec![5, 4, 2, 3, 1, 0]],
    ];
    let mut task = builtin::task("free", 6).unwrap();
    let all = brute_force(&task);
    for generators in groups {
        let chain = crate::check::Chain::new(6, generators.clone());
        let inside = |object: &&Object| matches!(object, Object::Table(t) if crate::check::line_outside(t, &chain).is_none());
        let expected: Vec<_> = all.iter().filter(inside).cloned().collect();
        assert!(!expected.is_empty());
        task.rules.within = Some(generators);
        for listed_elements in [within::LISTED_ELEMENTS, 0] {
            assert_listed_one_to_one(&task, &expected, listed_elements);
        }
    }
}

#[test]
fn clauses_are_clean_and_grow_linearly() {
    let size = |n| {
        let task = builtin::task("template", n).unwrap().with(&[Constraint::Even]);
        let (layout, mut cnf, watch) =
            (Layout::lay(&task).unwrap().unwrap(), Cnf::default(), Watch::default());
        generate(Some(&Encoding::new(&task, &layout, &watch).unwrap()), &mut cnf, &watch).unwrap();
        for clause in cnf.clauses() {
            assert!(!clause.is_empty() && clause.windows(2).all(|pair| pair[0].abs() < pair[1].abs()));
        }
        cnf.count()
    };
    assert_eq!(size(301) - size(201), size(201) - size(101));
}
