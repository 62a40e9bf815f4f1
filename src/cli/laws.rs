//! `loopsat laws`.

use super::destination::Destination;
use super::exit::Status;
use super::usage;
use crate::Error;

/// List the named laws with their formulas, or print the formula of one
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat laws moufang
  loopsat solve free --order 2..12 --with left-bol --violate moufang")]
pub struct Arguments {
    /// The law to print
    name: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status, Error> {
        let laws = crate::laws();
        let text = match &self.name {
            None => laws.iter().map(|law| format!("{:<20} {}\n", law.name, law.formula)).collect(),
            Some(name) => match laws.iter().find(|law| law.name.eq_ignore_ascii_case(name)) {
                Some(law) => format!("{}\n", law.formula),
                None => {
                    let names: Vec<_> = laws.iter().map(|law| law.name.as_str()).collect();
                    return usage(format!("no law is called `{name}`; there are {}", names.join(", ")));
                }
            },
        };
        self.destination.open()?.finish(&text).map(|()| Status::Yes)
    }
}
