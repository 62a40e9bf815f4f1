//! Isomorphism, isotopy and main classes of tables, and the structure of one.

use itertools::Itertools;
use num_bigint::BigUint;
use serde_json::{Value, json};

use super::control::Control;
use super::entry::Entry;
use crate::check::{self, property::Flaw};
use crate::error::Error;
use crate::isomorphism::{self, Canonical, Equivalence, Paratopism, Structure};
use crate::table::{Labels, Table};

/// One table for each isomorphism class of Latin squares.
#[derive(Clone, Debug)]
pub struct CanonicalForm(Canonical);

impl CanonicalForm {
    /// The version of the form's definition. Forms of one version may be stored and compared.
    pub const VERSION: u32 = isomorphism::VERSION;

    /// The form: equal exactly for isomorphic tables. A loop has its identity at 0.
    pub fn table(&self) -> &Table {
        &self.0.table
    }

    /// An isomorphism onto the form: the element at position x goes to `labelling()[x]`.
    pub fn labelling(&self) -> &[usize] {
        &self.0.labelling
    }

    /// The order of the automorphism group.
    pub fn automorphisms(&self) -> &BigUint {
        &self.0.automorphisms
    }
}

impl Entry {
    /// The canonical form. Anything but a Latin square is an error.
    ///
    /// ```
    /// use loopsat::{Control, Reader, Source};
    ///
    /// let two = Reader::new().read(&Source::new("two", "0 1\n1 0\n\n1 0\n0 1\n")?)?.entries()?;
    /// let control = Control::new();
    /// assert_eq!(two[0].canonical_form(&control)?.table(), two[1].canonical_form(&control)?.table());
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn canonical_form(&self, control: &Control) -> Result<CanonicalForm, Error> {
        isomorphism::canonical(self.latin_square()?, &control.0).map(CanonicalForm)
    }

    /// A table that is equal exactly for the Latin squares of one class. Under isotopy and paratopy it is
    /// a loop with its identity at 0. [`Equivalence::form_version`] says when two may be compared.
    pub fn canonical_form_up_to(&self, up_to: Equivalence, control: &Control) -> Result<Table, Error> {
        isomorphism::form(self.latin_square()?, up_to, &control.0).map(|(form, _)| form)
    }

    /// A map onto another Latin square of the same class. The checker has confirmed it. `None` is a
    /// proof that there is none.
    ///
    /// ```
    /// use loopsat::{Control, Equivalence, Reader, Source};
    ///
    /// let text = "0 1 2\n1 2 0\n2 0 1\n\n0 2 1\n2 1 0\n1 0 2\n";
    /// let (two, control) = (Reader::new().read(&Source::new("two", text)?)?.entries()?, Control::new());
    /// assert!(two[0].isomorphism_up_to(&two[1], Equivalence::Isomorphism, &control)?.is_none());
    /// assert!(two[0].isomorphism_up_to(&two[1], Equivalence::Isotopy, &control)?.is_some());
    /// # Ok::<(), loopsat::Error>(())
    /// ```
    pub fn isomorphism_up_to(
        &self,
        other: &Self,
        up_to: Equivalence,
        control: &Control,
    ) -> Result<Option<Paratopism>, Error> {
        isomorphism::map_between(self.latin_square()?, other.latin_square()?, up_to, &control.0)
    }

    pub(super) fn latin_square(&self) -> Result<&Table, Error> {
        let refusal = |why: &str| Error::Input(format!("{} is not a Latin square: {why}", self.name));
        let table = self.table().ok_or_else(|| refusal("it is a block or a pattern"))?;
        if check::is_latin(table) {
            return Ok(table);
        }
        let fault = check::check_without_group(table).fault;
        Err(refusal(&fault.map(|fault| fault.describe(&self.labels)).unwrap_or_default()))
    }
}

impl Structure {
    /// The lines that go under the checker's report.
    pub(super) fn describe(&self, order: usize, labels: &Labels) -> String {
        let set = |members: &[usize]| match members.len() {
            0 => "empty".into(),
            size if size == order => "every element".into(),
            _ => labels.set(members),
        };
        let subsquare = match &self.subsquare {
            Some(Some(found)) => found.describe(labels),
            Some(None) => "none".into(),
            None => "undecided".into(),
        };
        let mut lines = vec![
            ("left nucleus", set(&self.left_nucleus)),
            ("middle nucleus", set(&self.middle_nucleus)),
            ("right nucleus", set(&self.right_nucleus)),
            ("commutant", set(&self.commutant)),
            ("centre", set(&self.centre)),
            ("automorphisms", self.automorphisms.to_string()),
            ("simple", if self.simple { "yes" } else { "no" }.into()),
            ("autotopisms", self.autotopisms.as_ref().map_or("not counted".into(), BigUint::to_string)),
            ("intercalates", self.intercalates.map_or("not counted".into(), |count| count.to_string())),
            ("subsquare", subsquare),
            ("laws", if self.laws.is_empty() { "none".into() } else { self.laws.join(", ") }),
        ];
        if let Some(group_free) = self.group_free {
            let flaw = self
                .subgroup
                .clone()
                .map(Flaw::Subgroup)
                .or(self.group_kernel.clone().map(Flaw::GroupKernel));
            let witness = flaw.map_or(String::new(), |flaw| format!(": {}", flaw.describe(labels)));
            lines.push(("group-free", format!("{}{witness}", if group_free { "yes" } else { "no" })));
            let factor = |members: &Vec<usize>| {
                if members.len() == order {
                    order.to_string()
                } else {
                    format!("{} {}", members.len(), set(members))
                }
            };
            let factors = |factors: &Vec<_>| {
                if order == 1 { "none".into() } else { factors.iter().map(factor).join(" × ") }
            };
            lines.push(("factors", self.factors.as_ref().map_or("undecided".into(), factors)));
        }
        if !self.undecided_laws.is_empty() {
            lines.push(("undecided laws", self.undecided_laws.join(", ")));
        }
        lines.iter().map(|(key, value)| format!("{key:<15} {value}\n")).collect()
    }

    /// Adds its keys to a JSON object. They are all null for a table that is not Latin.
    pub(super) fn add_json(structure: Option<&Self>, object: &mut Value) {
        object["left_nucleus"] = json!(structure.map(|s| &s.left_nucleus));
        object["middle_nucleus"] = json!(structure.map(|s| &s.middle_nucleus));
        object["right_nucleus"] = json!(structure.map(|s| &s.right_nucleus));
        object["commutant"] = json!(structure.map(|s| &s.commutant));
        object["centre"] = json!(structure.map(|s| &s.centre));
        object["automorphisms"] = json!(structure.map(|s| s.automorphisms.to_string()));
        object["simple"] = json!(structure.map(|s| s.simple));
        object["autotopisms"] = json!(structure.and_then(|s| s.autotopisms.as_ref()).map(BigUint::to_string));
        object["intercalates"] = json!(structure.and_then(|s| s.intercalates));
        object["subsquare"] =
            json!(structure.map(|s| s.subsquare.as_ref().map_or(json!("undecided"), |found| json!(found))));
        let of_loop = structure.filter(|s| s.group_free.is_some());
        object["group_free"] = json!(of_loop.map(|s| s.group_free));
        object["subgroup"] = json!(of_loop.map(|s| &s.subgroup));
        object["group_kernel"] = json!(of_loop.map(|s| &s.group_kernel));
        let orders = |factors: &Vec<Vec<usize>>| json!(factors.iter().map(Vec::len).collect_vec());
        object["factors"] = json!(of_loop.map(|s| s.factors.as_ref().map_or(json!("undecided"), orders)));
        object["factor_elements"] = json!(of_loop.map(|s| &s.factors));
        object["laws"] = json!(structure.map(|s| &s.laws));
        object["undecided_laws"] = json!(structure.map(|s| &s.undecided_laws));
    }
}
