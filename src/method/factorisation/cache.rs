//! The factorisations of the half squares, kept in a file. At order 9 they take a third of the time of the
//! whole sum, and no term can be had without them. A run that had to list them anew might never get on.
//!
//! Invariant: the file only saves time. Each record is appended as it is made, with a digest of itself and
//! its graph. Whatever follows the first record that does not fit is dropped, and is computed again.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::corner::Corners;
use super::graph::Graph;
use crate::error::{Error, Result};
use crate::stored;

const FIRST_LINE: &[u8] = b"loopsat set-up\n";
/// Goes into each digest. It must change whenever the fields of [`Corners`] or their meaning do.
const LAYOUT: &str = "corners 1";
/// Far more than order 9 needs.
const MOST_BYTES: u64 = 256 << 20;

/// An open file of records, one for each class of graphs in turn.
pub struct Cache {
    file: File,
    name: String,
    /// What the file held when it was opened, and how much of that has been used.
    content: Vec<u8>,
    used: usize,
}

fn digest(graph: &Graph, record: &[u8]) -> String {
    stored::digest(format!("{LAYOUT} {graph:?} {}", stored::digest(record)))
}

impl Cache {
    /// Opens the file, or makes it. Any other kind of file is refused, and left as it is.
    pub fn open(path: &Path) -> Result<Self> {
        let (name, mut content) = (path.display().to_string(), Vec::new());
        let file =
            File::options().read(true).append(true).create(true).open(path).map_err(Error::io(&name))?;
        (&file).take(MOST_BYTES).read_to_end(&mut content).map_err(Error::io(&name))?;
        if content.is_empty() {
            (&file).write_all(FIRST_LINE).map_err(Error::io(&name))?;
            content = FIRST_LINE.into();
        } else if !content.starts_with(FIRST_LINE) {
            refuse!("{name} is in the way: the checkpoint keeps its set-up there");
        }
        Ok(Self { file, name, content, used: FIRST_LINE.len() })
    }

    /// The next record, if it is there and is that of this graph.
    pub fn take(&mut self, graph: &Graph) -> Option<Corners> {
        let ((due, record), rest) =
            postcard::take_from_bytes::<(&str, &[u8])>(&self.content[self.used..]).ok()?;
        let corners = postcard::from_bytes(record).ok().filter(|_| due == digest(graph, record))?;
        self.used = self.content.len() - rest.len();
        Some(corners)
    }

    /// Adds a record behind those that were taken or added.
    pub fn add(&mut self, graph: &Graph, corners: &Corners) -> Result<()> {
        let mut append = || -> io::Result<()> {
            if !self.content.is_empty() {
                self.file.set_len(self.used as u64)?;
                (self.content, self.used) = (Vec::new(), 0);
            }
            let record = postcard::to_allocvec(corners).map_err(io::Error::other)?;
            let framed = postcard::to_allocvec(&(digest(graph, &record), &record[..]));
            self.file.write_all(&framed.map_err(io::Error::other)?)
        };
        append().map_err(Error::io(&self.name))
    }
}
