//! `loopsat construct`.

use std::path::{Path, PathBuf};

use super::exit::Status;
use super::join::pieces;
use super::monitor::Monitor;
use super::output::Formatted;
use crate::{Certificate, Control, Error, Group, Reader, Solution, Source};

/// Build a loop by the paper's recipes or from a certificate, with no solver
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat construct --order 1001 --group alternating
  loopsat construct --order 57 --group alternating --using b20.txt
  loopsat construct --order 17 --group symmetric --using final3.txt
  loopsat construct --order 1000 --group alternating --using certificates/alternating.json")]
pub struct Arguments {
    /// The order of the loop
    #[arg(long, value_name = "N")]
    order: usize,
    /// Its multiplication group. A certificate needs none
    #[arg(long, value_enum, ignore_case = true, required_unless_present = "using")]
    group: Option<Group>,
    /// Build from these blocks or patterns (a file, or B10 … B22) instead of the paper's. If there
    /// is no final or no periodic pattern among them, the paper's fill in. Or build from one
    /// certificate that `spectrum` wrote
    #[arg(long, value_name = "FILE", num_args = 1..)]
    using: Vec<PathBuf>,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self, monitor: &Monitor) -> Result<Status, Error> {
        self.output.format().ensure_order(self.order)?;
        let built = self.build(&monitor.control(None)?)?;
        self.output.print_only(&built).map(|()| Status::Yes)
    }

    fn build(&self, control: &Control) -> Result<Solution, Error> {
        let Self { order, group, .. } = *self;
        let stated = || group.ok_or_else(|| Error::Input("blocks and patterns need --group".into()));
        if let [path] = self.using.as_slice()
            && (path.exists() || path == Path::new("-"))
        {
            let source = Source::load(path)?;
            if Certificate::is_in(&source) {
                return Certificate::read(&source)?.construct(order, group, control);
            }
            if !path.is_file() {
                // A pipe cannot be read again.
                let pieces = Reader::new().pieces().read(&source)?.entries()?;
                return crate::construct(order, stated()?, &pieces, control);
            }
        }
        crate::construct(order, stated()?, &pieces(&self.using)?, control)
    }
}
