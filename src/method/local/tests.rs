use super::*;
use crate::certify::{Certifier, GroupReport};
use crate::encode::Layout;
use crate::method::local::belief::Guided;
use crate::problem::Constraint::{Commutative, Even, NonzeroAntidiagonal, Unbreakable};
use crate::problem::Givens;
use crate::table::HOLE;

fn task(givens: Table, constraints: &[Constraint]) -> Task {
    Task::new("a test", Givens::Dense(givens)).with(constraints)
}

/// A completion that the checker has accepted.
fn solve(task: &Task, seed: u64) -> Table {
    let board = roomy_board(task).unwrap().expect("room");
    let table = complete(&board, task, seed, &Watch::default()).unwrap();
    let table = table.unwrap_or_else(|| panic!("{:?} at {}", task.rules.names(), task.givens.order()));
    Certifier::new(task, GroupReport::IfAsked).demand(Object::Table(table.clone())).unwrap();
    table
}

#[test]
fn it_meets_each_mix_of_rules_with_and_without_given_cells() {
    let mut random = fastrand::Rng::with_seed(1);
    for n in [20, 21, 22, 23, 40, 41] {
        for mix in 0..16 {
            let all = [Commutative, Even, NonzeroAntidiagonal, Unbreakable];
            let rules: Vec<_> = (0..4).filter(|k| mix >> k & 1 == 1).map(|k| all[k]).collect();
            if n % 2 == 0 && rules.contains(&Commutative) && rules.contains(&Unbreakable) {
                continue;
            }
            let mut table = solve(&task(Table::empty(n), &rules), mix);
            for (i, j) in table.positions().filter(|_| random.usize(..8) > 0) {
                table.set(i, j, HOLE);
            }
            solve(&task(table, &rules), mix + 16);
        }
    }
}

#[test]
fn cells_that_clash_or_leave_no_identity_are_left_to_other_methods() {
    let with = |cells: &[(usize, usize, u16)], rules: &[Constraint]| {
        let mut table = Table::empty(15);
        cells.iter().for_each(|&(i, j, symbol)| table.set(i, j, symbol));
        task(table, rules)
    };
    for clash in [
        with(&[(1, 2, 3), (1, 4, 3)], &[]),
        with(&[(1, 2, 3), (4, 2, 3)], &[]),
        with(&[(1, 2, 3), (2, 1, 4)], &[Commutative]),
        with(&[(1, 2, 3), (2, 5, 3)], &[Commutative]),
        with(&[(1, 14, 0)], &[NonzeroAntidiagonal]),
    ] {
        assert!(roomy_board(&clash).unwrap().is_none());
    }
    let no_idempotent: Vec<_> = (0..15).map(|x| (x, x, (x as u16 + 1) % 15)).collect();
    let task = with(&no_idempotent, &[Unbreakable]);
    let board = roomy_board(&task).unwrap().unwrap();
    assert_eq!(complete(&board, &task, 0, &Watch::default()).unwrap(), None);
}

#[test]
fn both_phases_heed_an_interrupt() {
    let (watch, mut random) = (Watch::default(), fastrand::Rng::with_seed(2));
    let mut board = Board::new(&Table::empty(30), &Default::default()).unwrap();
    assert!(climb::fill(&mut board, &mut random, &watch).unwrap());
    watch.interrupt();
    assert!(climb::fill(&mut board, &mut random, &watch).is_err());
    assert!(parity::make_even(&mut board, &mut random, &watch).is_err());
}

#[test]
fn the_tabu_search_completes_tight_tables_in_the_same_way_however_its_steps_are_dealt_out() {
    let (watch, mut random) = (Watch::default(), fastrand::Rng::with_seed(3));
    for (n, rules) in [(22, [].as_slice()), (23, &[Commutative]), (24, &[Commutative, NonzeroAntidiagonal])] {
        let mut table = solve(&task(Table::empty(n), rules), 0);
        for (i, j) in table.positions().filter(|&(i, j)| i <= j && random.bool()) {
            table.set(i, j, HOLE);
            table.set(j, i, HOLE);
        }
        let task = task(table, rules);
        let layout = Layout::lay(&task).unwrap().open().unwrap();
        let cover = Guided::new(&layout, 0).narrowed(&watch).unwrap().unwrap();
        let symbols = tabu::Tabu::new(&cover, 0.03, 1).search(5_000_000, &watch).unwrap();
        Certifier::new(&task, GroupReport::IfAsked).demand(layout.fill(&symbols).unwrap()).unwrap();
        let mut stepwise = tabu::Tabu::new(&cover, 0.03, 1);
        assert_eq!((0..50_000).find_map(|_| stepwise.search(100, &watch)), Some(symbols));
    }
}
