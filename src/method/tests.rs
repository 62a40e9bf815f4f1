use super::*;
use crate::certify::{Certifier, GroupReport};
use crate::encode::Layout;
use crate::problem::{Givens, Task, builtin};
use crate::search::first;
use crate::system::watch::Watch;
use crate::table::{HOLE, Object, Table};

fn table_of(object: Object) -> Table {
    let Object::Table(table) = object else { panic!("a table") };
    table
}

#[test]
fn the_guided_search_completes_a_hard_quasigroup() {
    let free = builtin::task("free", 30).unwrap();
    let mut table = table_of(first(&free, &Options::default()).unwrap().unwrap().object);
    let holes = fastrand::Rng::with_seed(12).choose_multiple(table.positions(), 375);
    holes.into_iter().for_each(|(i, j)| table.set(i, j, HOLE));
    let task = Task::new("holes", Givens::Dense(table));
    let layout = Layout::lay(&task).unwrap().open().unwrap();
    let symbols = local::belief::Guided::new(&layout, 1).search(1 << 32, &Watch::default()).unwrap();
    Certifier::new(&task, GroupReport::IfAsked).demand(layout.fill(&symbols).unwrap()).unwrap();
    let seeded = || first(&task, &Options { seed: Some(3), ..Options::default() }).unwrap().unwrap().object;
    assert_eq!(seeded(), seeded());
}
