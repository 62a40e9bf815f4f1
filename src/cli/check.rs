//! `loopsat check`.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::{Value, json};

use super::Status;
use super::args::{Input, entry_name, seconds, usage};
use super::monitor::{Monitor, say};
use super::output::Formatted;
use crate::check::{self, GroupKind, Report, piece};
use crate::error::{Error, Result};
use crate::format::{Entry, Format, Hints};
use crate::problem::{Constraint, Group, Rules};
use crate::search::{Options, repair};
use crate::table::{Labels, Object, Piece, PieceKind, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Property {
    Latin,
    Loop,
    Commutative,
    Nonassociative,
    Unbreakable,
    Symmetric,
    Alternating,
}

/// Check tables, blocks or patterns from the definitions, with a witness for each "no"
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat check table.csv
  loopsat check models.out --json --expect unbreakable,alternating
  loopsat check b20.txt --as block
  loopsat check misprinted.txt --repair -o mended.txt")]
pub struct Arguments {
    /// Files in any format that loopsat reads; every table in each is checked
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Check blocks or patterns; for a block, the inversion numbers are shown too
    #[arg(long = "as", value_enum, value_name = "KIND", ignore_case = true, conflicts_with_all = ["expect", "repair"])]
    kind: Option<PieceKind>,
    /// Exit with 0 only if all these hold [default: loop]
    #[arg(long, value_enum, value_name = "A,B,…", value_delimiter = ',', ignore_case = true)]
    expect: Vec<Property>,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// Print a nearest table that meets the expectations, and name the cells that were changed.
    /// The exit code is still that of the table as given
    #[arg(long)]
    repair: bool,
    /// Give up after this long, with exit code 3
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The order of the table, if empty rows and columns leave a doubt
    #[arg(long, value_name = "N", help_heading = "Reading files")]
    order: Option<usize>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Formatted,
}

/// What was found out about one table or piece.
struct Finding {
    text: String,
    json: Value,
    holds: bool,
}

impl Arguments {
    fn expected(&self) -> &[Property] {
        if self.expect.is_empty() { &[Property::Loop] } else { &self.expect }
    }

    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status> {
        if self.output.format != Format::Text && (self.json || !self.repair) {
            return usage("--format is for the table that --repair prints; for the report, use --json");
        }
        let options = Options { watch: monitor.watch(self.time_limit), ..Options::default() };
        let printer = (self.repair && !self.json).then(|| self.output.open(false)).transpose()?;
        let mut output = printer.is_none().then(|| self.output.destination().open()).transpose()?;
        let (mut all_hold, mut unsettled, mut checked, mut mended) = (true, None, 0, 0);
        for path in &self.files {
            let entries = self.input.entries(
                path,
                Hints { pieces: self.kind.is_some(), order: self.order, ..Hints::default() },
            )?;
            for (k, Entry { object, labels }) in entries.iter().enumerate() {
                options.watch.poll()?;
                let name = entry_name(path, k, entries.len());
                let mut finding = match object {
                    Object::Table(table) if self.kind.is_none() => {
                        self.table(&name, table, labels, &mut unsettled)
                    }
                    Object::Table(_) => return usage(format!("{name} is a table, not a block or a pattern")),
                    Object::Piece(found) => self.piece(&name, found)?,
                };
                all_hold &= finding.holds;
                if let (Object::Table(table), true) = (object, self.repair)
                    && let Some(repair) = self.mend(&name, table, labels, &options)?
                {
                    printer
                        .iter()
                        .try_for_each(|printer| printer.solution(&repair.solution, labels, None))?;
                    finding.json["repair"] =
                        json!({ "changes": repair.changes, "table": repair.solution.object.rows() });
                    mended += 1;
                }
                let heading = if entries.len() > 1 || self.files.len() > 1 {
                    format!("{name}\n")
                } else {
                    String::new()
                };
                match &mut output {
                    Some(output) if self.json => output.print_verdict(&format!("{}\n", finding.json))?,
                    Some(output) => output.print_verdict(&format!(
                        "{}{heading}{}",
                        if checked > 0 { "\n" } else { "" },
                        finding.text
                    ))?,
                    None => {}
                }
                checked += 1;
            }
        }
        printer.filter(|_| mended > 0).into_iter().try_for_each(|printer| printer.commit())?;
        output.into_iter().try_for_each(|output| output.commit())?;
        match unsettled {
            Some(name) if all_hold => {
                Err(Error::Undecided(format!("the multiplication group of {name} is not settled")))
            }
            _ => Ok(all_hold.into()),
        }
    }

    fn table(&self, name: &str, table: &Table, labels: &Labels, unsettled: &mut Option<String>) -> Finding {
        let report = check::check(table);
        let is_open = report.group().is_some_and(|group| group.kind() == GroupKind::Unknown);
        if is_open {
            *unsettled = Some(name.into());
        }
        let holds = |property: &Property| match property {
            Property::Latin => report.is_latin(),
            Property::Loop => report.is_loop(),
            Property::Commutative => report.is_latin() && report.is_commutative(),
            Property::Nonassociative => report.is_associative() == Some(false),
            Property::Unbreakable => report.is_unbreakable() == Some(true),
            Property::Symmetric => {
                is_open || report.group().is_some_and(|group| group.kind() == GroupKind::Symmetric)
            }
            Property::Alternating => is_open || report.group().is_some_and(|group| group.is_alternating()),
        };
        let unmet: Vec<_> =
            self.expected().iter().filter(|p| !holds(p)).map(|p| format!("{p:?}").to_lowercase()).collect();
        if !unmet.is_empty() {
            let witness = report.fault.as_ref().map(|fault| fault.describe(labels));
            let witness = witness.or_else(|| {
                report
                    .identity()
                    .is_none()
                    .then(|| format!("no identity: {}", report.why_no_identity(labels)))
            });
            log::info!(
                "{name} fails: expected {} ({})",
                unmet.join(", "),
                witness.unwrap_or_else(|| report.summary(labels))
            );
        }
        let json = if self.json { report_json(&report, labels) } else { json!({}) };
        Finding { text: report.describe(labels), json, holds: unmet.is_empty() }
    }

    fn piece(&self, name: &str, found: &Piece) -> Result<Finding> {
        let implied =
            (found.is_block() && self.expect.is_empty() && !self.repair).then_some(PieceKind::Block);
        let Some(kind) = self.kind.or(implied) else {
            return usage(format!(
                "{name} is not a table; check it with --as block, --as periodic-pattern or --as final-pattern"
            ));
        };
        let verdict = piece::check(found, kind);
        let mut json = json!({ "kind": kind.name(), "size": found.size(), "valid": verdict.is_ok(), "fault": verdict.as_ref().err() });
        let mut text = match &verdict {
            Ok(()) => format!("yes: {}\n", piece::summary(found, kind)),
            Err(fault) => format!("no: not a {}: {fault}\n", kind.name()),
        };
        if kind == PieceKind::Block && found.is_block() {
            let (rows, columns) = piece::inversion_numbers(found);
            let spaced =
                |numbers: &[usize]| numbers.iter().map(|number| format!(" {number}")).collect::<String>();
            text += &format!(
                "row inversions, top down:{}\ncolumn inversions, right to left:{}\n",
                spaced(&rows),
                spaced(&columns)
            );
            json["parts"] = json!(verdict.is_ok().then(|| piece::parts(found)));
            json["row_inversions_top_down"] = rows.into();
            json["column_inversions_right_to_left"] = columns.into();
        }
        Ok(Finding { text, json, holds: verdict.is_ok() })
    }

    fn mend(
        &self,
        name: &str,
        table: &Table,
        labels: &Labels,
        options: &Options,
    ) -> Result<Option<repair::Repair>> {
        let expects = |property| self.expected().contains(&property);
        if expects(Property::Symmetric) && expects(Property::Alternating) {
            return usage("no repair has both the symmetric and the alternating group");
        }
        let mut rules = Rules::default();
        rules.set(Constraint::Commutative, expects(Property::Commutative));
        rules.set(Constraint::Nonassociative, expects(Property::Nonassociative));
        rules.set(Constraint::Unbreakable, expects(Property::Unbreakable));
        rules.group = expects(Property::Symmetric)
            .then_some(Group::Symmetric)
            .or(expects(Property::Alternating).then_some(Group::Alternating));
        let repair =
            repair::repair(table, &rules, !expects(Property::Latin) || expects(Property::Loop), options)?;
        match &repair {
            Some(repair) if repair.changes.is_empty() => log::info!("{name} needs no repair"),
            Some(repair) => log::info!("{name}: {}", repair.describe(table, labels)),
            None => say(&format!("none exists: no table of order {} meets the expectations", table.order())),
        }
        Ok(repair)
    }
}

fn report_json(report: &Report, labels: &Labels) -> Value {
    let group = report.group().filter(|group| group.kind() != GroupKind::Unknown).map(|group| {
        json!({ "kind": format!("{:?}", group.kind()).to_lowercase(), "order": group.order(), "proof": group.proof() })
    });
    let is_full = !matches!(report.fault, Some(check::LatinFault::Hole(_)));
    json!({
        "order": report.order(),
        "latin": report.is_latin(),
        "identity": report.identity(),
        "commutative": is_full.then_some(report.is_commutative()),
        "associative": report.is_associative(),
        "unbreakable": report.is_unbreakable(),
        "subloop": report.subloop(),
        "group": group,
        "latin_fault": report.fault.as_ref().map(|fault| fault.describe(labels)),
        "noncommuting_pair": report.asymmetry.filter(|_| is_full),
        "nonassociative_triple": report.triple,
    })
}
