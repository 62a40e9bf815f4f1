//! `loopsat verify`.

use std::path::PathBuf;

use super::destination::Destination;
use super::exit::Status;
use super::monitor::Monitor;
use crate::{AtomicFile, Certificate, Error, Source, Verification};

/// Prove a certificate's claim for all its sizes, with no search and no solver
///
/// It prints what it has proved, or the step that fails. A certificate shows where solutions exist,
/// and says nothing of other sizes.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat verify certificates/alternating.json
  loopsat verify certificates/symmetric.json --coq Symmetric.v
  loopsat spectrum block -o - | loopsat verify -")]
pub struct Arguments {
    /// A file that `spectrum -o` wrote, or - for standard input
    certificate: PathBuf,
    /// Once it is proved, write its families as data for Coq; with `-`, in place of the statement
    #[arg(long, value_name = "FILE")]
    coq: Option<PathBuf>,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        let certificate = Certificate::read(&Source::load(&self.certificate)?)?;
        let statement = match certificate.verify(&monitor.control(None))? {
            Verification::Proved(statement) => statement,
            Verification::Fails(step) => return verdict(Status::No, &format!("not proved: {step}\n")),
        };
        if let Some(path) = &self.coq {
            let data = certificate.to_coq()?;
            if path.as_os_str() == "-" {
                return verdict(Status::Yes, &data);
            }
            AtomicFile::create(path)?.save(data.as_bytes())?;
        }
        verdict(Status::Yes, &format!("proved: {statement}\n"))
    }
}

fn verdict(status: Status, text: &str) -> Result<Status, Error> {
    Destination::default().open()?.print_verdict(text).map(|()| status)
}
