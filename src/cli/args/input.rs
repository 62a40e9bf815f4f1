//! The options for reading files.

use std::path::{Path, PathBuf};

use super::{positive, usage};
use crate::cli::terminal::no_effect;
use crate::{Document, Entry, Error, InputFormat, Reader, printable};

#[derive(clap::Args, Clone, Default)]
#[command(next_help_heading = "Reading files")]
pub struct Input {
    /// The file's syntax, if the content leaves a doubt
    #[arg(long, value_enum, value_name = "FORMAT", ignore_case = true)]
    input_format: Option<InputFormat>,
    /// The first numeric symbol; in a 1-based file, 0 is a hole
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1))]
    base: Option<u8>,
    /// The product, in a Mace4 or TPTP file with several operations
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    pub operation: Option<String>,
    /// Take only table K (from 1) of a file that has several
    #[arg(long, value_name = "K", value_parser = positive)]
    table: Option<usize>,
}

impl Input {
    /// Reads a file; `reader` has what the command itself knows.
    pub fn read(&self, path: &Path, mut reader: Reader) -> Result<Document, Error> {
        if let Some(format) = self.input_format {
            reader = reader.format(format);
        }
        if let Some(base) = self.base {
            reader = reader.base(base);
        }
        if let Some(operation) = &self.operation {
            reader = reader.operation(operation);
        }
        match (reader.read_path(path)?, self.table) {
            (Document::Entries(entries), Some(k)) if k > entries.len() => {
                usage(format!("{}: there is no table {k}; the file has {}", file_name(path), entries.len()))
            }
            (Document::Entries(mut entries), Some(k)) => {
                Ok(Document::Entries(vec![entries.swap_remove(k - 1)]))
            }
            (document, table) => {
                if table.is_some() {
                    no_effect("--table", "on a problem file");
                }
                Ok(document)
            }
        }
    }

    /// Warns of each of these options that is given, where no file is read.
    pub fn warn_unused(&self) -> Result<(), Error> {
        let Self { input_format, base, operation, table } = self;
        if *base == Some(1) {
            return usage("--base is for a file that is read; here the elements count from 0");
        }
        let given = [input_format.is_some(), base.is_some(), operation.is_some(), table.is_some()];
        let options = ["--input-format", "--base", "--operation", "--table"].into_iter().zip(given);
        options
            .filter(|(_, given)| *given)
            .for_each(|(option, _)| no_effect(option, "where no file is read"));
        Ok(())
    }
}

/// A file's name for messages.
pub fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { printable(&path.to_string_lossy()).into() }
}

/// The pieces of some files. A name such as `B10` is the paper's block.
pub fn pieces(paths: &[PathBuf]) -> Result<Vec<Entry>, Error> {
    let (blocks, mut pieces) = (crate::paper_blocks()?, Vec::new());
    for path in paths {
        let text = path.to_string_lossy();
        let index = text.strip_prefix(['B', 'b']).and_then(|index| index.parse::<usize>().ok());
        if let Some(block) =
            index.and_then(|index| blocks.iter().find(|block| block.name() == format!("B{index}")))
        {
            if path.is_file() {
                return usage(format!(
                    "`{text}` is both a block of the paper and a file here; write ./{text} for the file, or move it away"
                ));
            }
            pieces.push(block.clone());
        } else if index.is_some() && !path.exists() {
            let names: Vec<_> = blocks.iter().map(Entry::name).collect();
            return usage(format!("{text} is no file, and the paper's blocks are {}", names.join(", ")));
        } else {
            pieces.extend(Input::default().read(path, Reader::new().pieces())?.entries()?);
        }
    }
    Ok(pieces)
}
