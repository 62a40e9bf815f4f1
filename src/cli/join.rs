//! `loopsat join`.

use std::path::PathBuf;

use super::exit::Status;
use super::output::Formatted;
use super::usage;
use crate::{Entry, Error, Reader};

/// Join blocks at their butterflies, each on top of the one before
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  loopsat join B10 B13          the join that the paper pictures
  loopsat join b20.txt B22 --format svg -o b42.svg")]
pub struct Arguments {
    /// A file of blocks, or one of the paper's: B10 … B22
    #[arg(required = true, value_name = "BLOCK")]
    blocks: Vec<PathBuf>,
    #[command(flatten)]
    output: Formatted,
}

impl Arguments {
    /// Runs the command.
    pub fn run(&self) -> Result<Status, Error> {
        self.output.print_only(&crate::join(&pieces(&self.blocks)?)?).map(|()| Status::Yes)
    }
}

/// The pieces of some files. A name such as `B10` is the paper's block.
pub fn pieces(paths: &[PathBuf]) -> Result<Vec<Entry>, Error> {
    let (blocks, mut pieces) = (crate::paper_blocks()?, Vec::new());
    for path in paths {
        let text = path.to_string_lossy();
        let index = text.strip_prefix(['B', 'b']).and_then(|index| index.parse::<usize>().ok());
        match index.map(|index| blocks.iter().find(|block| block.name() == format!("B{index}"))) {
            Some(Some(_)) if path.is_file() => {
                return usage(format!(
                    "`{text}` is both a block of the paper and a file here; write ./{text} for the file, or move it away"
                ));
            }
            Some(Some(block)) => pieces.push(block.clone()),
            Some(None) if !path.exists() => {
                let names: Vec<_> = blocks.iter().map(Entry::name).collect();
                return usage(format!("{text} is no file, and the paper's blocks are {}", names.join(", ")));
            }
            _ => pieces.extend(Reader::new().pieces().read_path(path)?.entries()?),
        }
    }
    Ok(pieces)
}
