use std::sync::Arc;

use super::{Certifier, GroupReport};
use crate::problem::Definition;
use crate::table::{Object, Table};

#[test]
fn a_slip_in_the_translation_is_never_certified() {
    let text = "formulas(a). x*(x\\y) = y. (x/y)*y = x. k*k = k. exists y (y*y = x). end_of_list.";
    let mut task = Definition::parse("a.in", text).unwrap().instantiate(2).unwrap();
    let z2 = Object::Table(Table::from_fn(2, |i, j| i ^ j));
    let verdict = Certifier::new(&task, GroupReport::IfAsked).certify(z2.clone());
    assert!(verdict.unwrap().is_err(), "1 is no square");

    task.rules.sentences.clear();
    let theory = Arc::make_mut(task.rules.theory.as_mut().unwrap());
    theory.statements[3].translation.clear();
    let error = Certifier::new(&task, GroupReport::IfAsked).certify(z2).unwrap_err().to_string();
    assert!(error.contains("mistranslated a.in: exists y (*(y,y) = x) fails at x = 1"), "{error}");
}
