//! The existence results: Lemmas 3.6 and 3.7, and Theorem 1.1.

use super::{Audit, all_orders, every_other};
use crate::error::Result;
use crate::paper::construct::{self, Built};
use crate::problem::Group;
use crate::search::{End, plan};
use crate::table::PieceKind;

/// Why a recipe does not give the loop that it promises.
fn fault(built: Option<Built>, group: Group) -> Result<Option<String>> {
    let Some(built) = built else { return Ok(Some("the printed pieces do not make this order".into())) };
    let recipe = built.recipe.clone();
    Ok(built.certify(group)?.err().map(|miss| format!("{recipe} fails: {}", miss.reason)))
}

/// The groups that Theorem 1.1 promises. Order 5 is promised no group; Section 2 says it is S_5.
fn promised(n: usize) -> &'static [Group] {
    if n >= 7 && n % 2 == 1 { &[Group::Symmetric, Group::Alternating] } else { &[Group::Symmetric] }
}

pub(super) fn audit(audit: &mut Audit) -> Result<()> {
    let (figures, last, options) = (audit.figures, audit.reach.orders, audit.options());
    let [blocks, periodic, finals] = PieceKind::ALL.map(|kind| figures.pieces(kind));
    let statement = "the printed patterns give a commutative unbreakable loop with group S_n";
    audit.for_orders("lemma-3.6", statement, &every_other(21, last), |n| {
        fault(construct::from_patterns(&finals, &periodic, 0, n)?, Group::Symmetric)
    })?;
    audit.widen(|watch| all_orders::from_patterns(&finals, &periodic, watch))?;
    let statement = "L6 is the same in every final pattern: its band is the odd permutation (0 3 5 4)";
    let cycle = super::permutation::from_cycles(6, &[&[0, 3, 5, 4]]);
    audit.record(
        "lemma-3.6-proof-l6",
        match finals.iter().find(|(_, pattern)| pattern.row(0) != cycle) {
            None => Ok(statement.into()),
            Some((id, pattern)) => {
                Err(format!("\"{statement}\" is false: {id} starts with {:?}", pattern.row(0)))
            }
        },
    );
    let statement = "the printed blocks give a commutative unbreakable loop with group A_n";
    audit.for_orders("lemma-3.7", statement, &[vec![37], every_other(43, last)].concat(), |n| {
        fault(construct::from_blocks(&blocks, n)?, Group::Alternating)
    })?;
    audit.widen(|watch| all_orders::from_blocks(&blocks, watch))?;

    let orders: Vec<_> = (5..=last).collect();
    let statement = "each promised loop exists, from the paper's recipe or, where that is missing or misprinted, from the solver";
    audit.for_orders("theorem-1.1", statement, &orders, |n| {
        for &group in promised(n) {
            let mut rules = plan::promised_rules(n);
            rules.group = Some(group);
            if fault(construct::from_paper(figures, n, group, &options.watch)?, group)?.is_some()
                && plan::solve(n, &rules, &options, 1, &mut |_, _| Ok(()))? != End::Enough
            {
                return Ok(Some(format!("there is none with the {} group", group.name())));
            }
        }
        Ok(None)
    })?;
    audit.widen(all_orders::from_certificates)?;
    audit.for_orders(
        "theorem-1.1-proof-coverage",
        "the paper gives a table or a recipe for each promised loop",
        &orders,
        |n| {
            for &group in promised(n) {
                if construct::from_paper(figures, n, group, &options.watch)?.is_none() {
                    return Ok(Some(format!("it gives none with the {} group", group.name())));
                }
            }
            Ok(None)
        },
    )
}
