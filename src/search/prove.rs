//! `--proof`: a DRAT refutation of the very CNF that `encode` writes.

use super::Options;
use crate::encode::{Encoding, Layout, generate};
use crate::error::{Error, Result};
use crate::limits;
use crate::method::cdcl::{self, implied};
use crate::problem::Task;
use crate::sat::{Backend, BuiltIn, Cnf, proof};

/// A verified proof that the task has no solution; `None` if it has one.
/// Refuses at once what cannot end in a proof.
pub fn refute(task: &Task, options: &Options) -> Result<Option<String>> {
    let refuse = |why: &str| Err(Error::Input(format!("`proof=` cannot be used here: {why}")));
    if !matches!(options.backend(), None | Some(Backend::BuiltIn(BuiltIn::Varisat))) {
        return refuse("only varisat gives a proof that loopsat can verify; drop `solver=` or `external=`");
    }
    if !options.allows(cdcl::METHOD.name) {
        return refuse("a proof comes from the method cdcl, which is switched off");
    }
    if options.shard.is_some() {
        return refuse("a proof is about the whole CNF, not one `shard=`");
    }
    let watch = &options.watch;
    let layout = Layout::lay(task)?.ok();
    let encoding = layout.as_ref().map(|layout| Encoding::new(task, layout, watch)).transpose()?;
    if let Some(encoding) = &encoding {
        encoding.ensure_at_most(limits::SOLVED_CLAUSES)?;
        let left = implied::beyond_cnf(task, encoding.layout, watch)?;
        if !left.is_empty() {
            return refuse(&format!(
                "the CNF leaves out {}, which refinement enforces. Drop that; for a group use `constraints='even'` or `constraints='odd'`, and for nonassociative `violate='associative'`",
                left.join(" and ")
            ));
        }
    }
    let mut cnf = Cnf::default();
    generate(encoding.as_ref(), &mut cnf, watch)?;
    watch.stage("searching for a proof", 0);
    proof::refute(&cnf, watch)
}
