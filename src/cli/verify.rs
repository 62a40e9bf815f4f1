//! `loopsat verify`.

use std::path::PathBuf;

use super::destination::print;
use super::exit::Status;
use super::monitor::Monitor;
use super::usage;
use crate::{AtomicFile, Certificate, Error, Source, Verification, printable};

/// Prove what a certificate states, with no search and no solver
///
/// It prints what it has proved, or the step that fails. A certificate of `spectrum` shows where
/// solutions exist, and says nothing of other sizes.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat verify bol.cert
  loopsat verify part-*.cert
  loopsat verify certificates/symmetric.json --coq Symmetric.v
  loopsat spectrum block -o - | loopsat verify -")]
pub struct Arguments {
    /// A file that `--certificate` or `spectrum -o` wrote, or those of all shards; - is standard input
    #[arg(required = true, value_name = "CERTIFICATE")]
    files: Vec<PathBuf>,
    /// Once it is proved, write its families as data for Coq; with `-`, in place of the statement
    #[arg(long, value_name = "FILE")]
    coq: Option<PathBuf>,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let control = monitor.control(None)?;
        let for_coq = match (&self.coq, &self.files[..]) {
            (None, _) => None,
            (Some(path), [only]) => Some((path, Certificate::read(&Source::load(only)?)?)),
            _ => return usage("--coq takes one certificate, which `spectrum` wrote"),
        };
        let verification = match &for_coq {
            Some((_, certificate)) => certificate.verify(&control)?,
            None => crate::verify(&self.files, &control)?,
        };
        let statement = match verification {
            Verification::Proved(statement) => statement,
            Verification::Fails(step) => {
                let lines: String = step.lines().map(|line| format!("{}\n", printable(line))).collect();
                return print(&format!("not proved: {lines}")).map(|()| Status::No);
            }
        };
        if let Some((path, certificate)) = for_coq {
            let data = certificate.to_coq()?;
            if path.as_os_str() == "-" {
                return print(&data).map(|()| Status::Yes);
            }
            AtomicFile::create(path)?.save(data.as_bytes())?;
        }
        print(&format!("proved: {statement}\n")).map(|()| Status::Yes)
    }
}
