//! How far a generator has got, and the file from which it resumes.
//!
//! The first record of the file is the [`State`]. In a listing the classes so far follow, so that a
//! run that resumes can send out the whole list.
//!
//! A checkpoint resumes in every later release. A unit of `orderly` holds the queries of its own path, so any
//! heuristic may go on below it. A unit of `squares` holds places in lists, so that tree has no heuristic, and
//! may never change.
//!
//! Invariant: the classes that are recorded and the units that are left make up the whole search.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufReader, Seek, Write};
use std::ops::ControlFlow::{self, Continue};
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::Options;
use crate::error::{Error, Result};
use crate::format::cnf;
use crate::problem::Task;
use crate::stored::{self, CheckpointFile, Shard};
use crate::system::pool;
use crate::system::staged::folder_of;
use crate::system::watch::Watch;
use crate::table::Table;

const STATE: &str = "loopsat-generation";
const CLASSES: &str = "loopsat-classes";

/// Which search a checkpoint belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct SearchId {
    /// A digest of the task's content, and of the classes that are wanted.
    fingerprint: String,
    /// That of the split from which the units come. A shard's result must name it, whoever finishes the shard.
    scheme: String,
    shard: Shard,
    /// Whether the classes are kept, and not only counted.
    lists: bool,
}

/// What has been done, and what is left.
#[derive(Serialize, Deserialize)]
pub struct State<U> {
    /// For messages.
    job: String,
    search: SearchId,
    /// How many calls of [`Checkpoint::run`] have begun.
    stage: usize,
    /// The units that the last of them has left, the next one last.
    pub left: Vec<U>,
    /// The classes so far, by the weight that the generator gave them.
    pub counts: BTreeMap<u64, u64>,
    pub work: u64,
}

/// The scheme by which the search in a checkpoint was split.
pub fn scheme(path: &Path) -> Result<String> {
    let name = &path.display().to_string();
    let first = records(name, path)?.next().transpose()?.unwrap_or_default();
    stored::read_line(name, 1, &first, STATE).map(|state: State<serde_json::Value>| state.search.scheme)
}

fn records(name: &str, path: &Path) -> Result<impl Iterator<Item = Result<String>>> {
    Ok(stored::lines(name, BufReader::new(File::open(path).map_err(Error::io(name))?)))
}

/// A class as it is stored.
#[derive(Serialize, Deserialize)]
struct Stored {
    /// Row by row, with the character `0` for 0 and the following ones for the others.
    cells: String,
    orbits: Vec<u64>,
}

/// The progress of one search. It is saved if the options name a file.
pub struct Checkpoint<U> {
    pub state: State<U>,
    /// The file, and a temporary one with the records of the classes so far.
    saver: Option<(CheckpointFile, File)>,
    stages: usize,
}

/// Receives a stored class with its orbits, and says whether the certifier accepts it.
type Replay<'a> = &'a mut dyn FnMut(Table, Vec<u64>) -> Result<bool>;

impl<U: Ord + Clone + Send + Serialize + DeserializeOwned> Checkpoint<U> {
    /// The start of a search, or where its file says that it has got.
    pub fn open(task: &Task, options: &Options, scheme: &str, lists: bool, replay: Replay) -> Result<Self> {
        let content = options.checkpoint.as_ref().map(|_| cnf::describe(task, &task.givens));
        let classes = if task.up_to_isomorphism { task.equivalence.name() } else { "" };
        let search = SearchId {
            fingerprint: content.map_or_else(String::new, |text| stored::digest(text + classes)),
            scheme: scheme.into(),
            shard: options.shard.unwrap_or(Shard::WHOLE),
            lists,
        };
        let (stage, left, counts, work) = Default::default();
        let state = State { job: task.name.clone(), search, stage, left, counts, work };
        let mut checkpoint = Self { state, saver: None, stages: 0 };
        let Some(path) = &options.checkpoint else { return Ok(checkpoint) };
        let file = CheckpointFile::at(path)?;
        let mut classes = tempfile::tempfile_in(folder_of(path)).map_err(Error::io(path.display()))?;
        if path.exists() {
            checkpoint.resume(path, task.givens.order(), &mut classes, replay)?;
        }
        checkpoint.saver = Some((file, classes));
        checkpoint.save().map(|()| checkpoint)
    }

    fn resume(&mut self, path: &Path, order: usize, copy: &mut File, replay: Replay) -> Result<()> {
        let name = &path.display().to_string();
        let mut lines = records(name, path)?;
        let Some(first) = lines.next().transpose()? else { return Ok(()) };
        // The units of another search may be of another type, so they are read only once it is this one.
        let saved: State<serde_json::Value> = stored::read_line(name, 1, &first, STATE)?;
        if (SearchId { scheme: self.state.search.scheme.clone(), ..saved.search.clone() })
            != self.state.search
        {
            let (job, SearchId { shard, lists, .. }) = (saved.job, saved.search);
            let work = if lists { "listing" } else { "counting" };
            refuse!(
                "{name}: this is the checkpoint of another search, {work} shard {shard} of {job}; use another file"
            );
        }
        // Before its first stage a search has not been split, and may as well be split in this release's way.
        if saved.stage > 0 {
            self.state = stored::read_line(name, 1, &first, STATE)?;
        }
        let due: u64 = self.state.counts.values().sum();
        log::info!("resuming from {name}, with {due} classes found");
        let mut found = 0;
        for (number, line) in (2..).zip(lines) {
            let line = line?;
            for Stored { cells, orbits } in stored::read_line::<Vec<_>>(name, number, &line, CLASSES)? {
                let symbols: Vec<_> = cells.bytes().map(|cell| cell.wrapping_sub(b'0').into()).collect();
                let fits = symbols.len() == order * order && symbols.iter().all(|&symbol| symbol < order);
                if !fits || !replay(Table::from_fn(order, |i, j| symbols[i * order + j]), orbits)? {
                    return Err(Error::at(name, number, "a table here is no solution"));
                }
                found += 1;
            }
            writeln!(copy, "{line}").map_err(Error::io(name))?;
        }
        if found != if self.state.search.lists { due } else { 0 } {
            refuse!("{name}: it lists {found} of its {due} classes; it was damaged");
        }
        Ok(())
    }

    /// Records the classes of a unit: the weight of each, and in a listing each table with its orbits.
    pub fn record<'t>(
        &mut self,
        weights: impl IntoIterator<Item = u64>,
        tables: impl Iterator<Item = (&'t Table, &'t [u64])>,
    ) -> Result<()> {
        weights.into_iter().for_each(|weight| *self.state.counts.entry(weight).or_default() += 1);
        let Some((CheckpointFile { path, .. }, classes)) = &mut self.saver else { return Ok(()) };
        let store = |(table, orbits): (&Table, &[u64])| Stored {
            cells: table.rows().flatten().map(|&symbol| char::from(b'0' + symbol as u8)).collect(),
            orbits: orbits.into(),
        };
        let tables: Vec<_> = tables.map(store).collect();
        if tables.is_empty() {
            return Ok(());
        }
        classes.write_all(stored::write(CLASSES, &tables).as_bytes()).map_err(Error::io(path.display()))
    }

    /// [`pool::run`], for the units of the next stage that are not done. `deliver` must call
    /// [`Self::record`] before anything that can fail.
    pub fn run<T: Send, W: FnMut(&U, &mut Vec<U>) -> Result<T>>(
        &mut self,
        units: impl FnOnce() -> Result<Vec<U>>,
        backlog: usize,
        watch: &Watch,
        new_worker: impl Fn(Watch) -> W + Sync,
        mut deliver: impl FnMut(T, &mut Self) -> Result<ControlFlow<()>>,
    ) -> Result<ControlFlow<()>> {
        self.stages += 1;
        if self.stages < self.state.stage {
            return Ok(Continue(()));
        } else if self.stages > self.state.stage {
            (self.state.left, self.state.stage) = (units()?.into_iter().rev().collect(), self.stages);
        }
        let new_worker = |watch| {
            let mut worker = new_worker(watch);
            move |unit: &U, rest: &mut Vec<U>| worker(unit, rest).map(|result| (result, rest.clone()))
        };
        let units = self.state.left.clone().into_iter().rev();
        let ended = pool::run(units, backlog, watch, new_worker, |(result, mut rest)| {
            rest.sort_unstable_by(|a, b| b.cmp(a));
            self.state.left.pop();
            self.state.left.append(&mut rest);
            let flow = deliver(result, self)?;
            if self.saver.as_ref().is_some_and(|(file, _)| file.is_due()) {
                self.save()?;
            }
            Ok(flow)
        });
        // After any other error, a unit may have been recorded only in part.
        if matches!(ended, Ok(_) | Err(Error::Interrupted | Error::Undecided(_))) {
            self.save()?;
        }
        if let (Err(Error::Interrupted | Error::Undecided(_)), Some((file, _))) = (&ended, &self.saver)
            && let (stage, done, total @ 1..) = watch.progress()
        {
            let (name, percent) = (file.path.display(), 100.0 * done as f64 / total as f64);
            log::info!("{name} has about {percent:.1}% of the {stage}; the same command goes on from there");
        }
        ended
    }

    fn save(&mut self) -> Result<()> {
        let Some((file, classes)) = &mut self.saver else { return Ok(()) };
        file.save(|out| {
            out.write_all(stored::write(STATE, &self.state).as_bytes())?;
            classes.rewind()?;
            io::copy(classes, out).map(drop)
        })
    }
}
