//! Explores units on every core, and delivers what they yield in the order of the search.
//!
//! Invariant: what is delivered, and where a budget runs out, is the same with any number of
//! threads. Each takes the first unit that waits, and puts back what its quota left undone.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::theory::Theory;
use super::tree::Cursor;
use super::unit::{Class, Unit};
use crate::error::Result;
use crate::system::watch::Watch;

/// No unit is begun while this many before it wait to be delivered, as to a slow reader.
const BACKLOG: usize = 256;
/// The steps of the progress bar.
const STEPS: f64 = 1e6;

/// Runs on the threads, and turns a class into what is delivered, or drops it.
pub type Judge<'a, T> = &'a (dyn Fn(Class) -> Result<Option<T>> + Sync);
/// Runs on the caller's thread.
pub type Deliver<'a, T> = &'a mut dyn FnMut(T) -> Result<ControlFlow<()>>;

/// Why a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// Every class has been delivered.
    Exhausted,
    /// The receiver wants no more. The search cannot go on.
    Enough,
    /// The budget is spent. Another run goes on from here.
    Paused,
}

struct Harvest<T> {
    found: Vec<T>,
    work: u64,
    share: f64,
}

/// The units by their keys.
struct Board<T> {
    waiting: BTreeMap<Vec<u8>, Unit>,
    running: BTreeSet<Vec<u8>>,
    done: BTreeMap<Vec<u8>, Result<Harvest<T>>>,
    /// The share of the search that has been delivered.
    share: f64,
    closed: bool,
}

impl<T> Board<T> {
    fn begin(&mut self) -> Option<(Vec<u8>, Unit)> {
        let (first, _) = self.waiting.first_key_value()?;
        if self.done.len() > BACKLOG && self.done.keys().nth(BACKLOG).is_some_and(|key| key < first) {
            return None;
        }
        let (key, unit) = self.waiting.pop_first()?;
        self.running.insert(key.clone());
        Some((key, unit))
    }

    /// The next harvest in the order of the search, if it is there.
    fn next_harvest(&mut self) -> Option<Result<Harvest<T>>> {
        let entry = self.done.first_entry()?;
        let mut unfinished = self.waiting.keys().next().into_iter().chain(self.running.first());
        unfinished.all(|key| key > entry.key()).then(|| entry.remove())
    }
}

/// A search that can be paused.
pub struct Pool<'a, T> {
    theory: &'a Theory,
    judge: Judge<'a, T>,
    watch: &'a Watch,
    threads: usize,
    board: Mutex<Board<T>>,
    changed: Condvar,
}

/// Sends the other threads home when one leaves, even by a panic.
struct Closer<'a, 'p, T>(&'a Pool<'p, T>);

impl<T> Drop for Closer<'_, '_, T> {
    fn drop(&mut self) {
        self.0.board().closed = true;
        self.0.changed.notify_all();
    }
}

impl<T> Pool<'_, T> {
    fn board(&self) -> MutexGuard<'_, Board<T>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<'a, T: Send> Pool<'a, T> {
    /// A search of these units that has not begun, with a thread for each core.
    pub fn new(theory: &'a Theory, units: Vec<Unit>, judge: Judge<'a, T>, watch: &'a Watch) -> Self {
        let waiting = units.into_iter().map(|unit| (unit.key(), unit)).collect();
        let board =
            Board { waiting, running: BTreeSet::new(), done: BTreeMap::new(), share: 0.0, closed: false };
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        Self { theory, judge, watch, threads, board: Mutex::new(board), changed: Condvar::new() }
    }

    /// The same search with this many threads.
    #[cfg(test)]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Searches until the units that have been delivered took `budget` work.
    pub fn run(&self, budget: u64, deliver: Deliver<T>) -> Result<Halt> {
        self.board().closed = false;
        self.watch.stage("millionths of the search, roughly", STEPS as u64);
        self.watch.advance((self.board().share * STEPS) as u64);
        std::thread::scope(|scope| {
            let _closer = Closer(self);
            let (mut cursor, mut spent, mut threads) = (Cursor::new(self.theory, self.watch), 0, 1);
            loop {
                let mut board = self.board();
                if let Some(harvest) = board.next_harvest() {
                    let (harvest, before) = (harvest?, board.share);
                    board.share += harvest.share;
                    self.watch.advance((board.share * STEPS) as u64 - (before * STEPS) as u64);
                    drop(board);
                    self.changed.notify_all();
                    for found in harvest.found {
                        if deliver(found)?.is_break() {
                            return Ok(Halt::Enough);
                        }
                    }
                    spent += harvest.work;
                } else if board.waiting.is_empty() && board.running.is_empty() {
                    return Ok(Halt::Exhausted);
                } else if board.closed {
                    // A thread has panicked, and the scope passes that on.
                    return Ok(Halt::Paused);
                } else {
                    // A search that ends within its first unit starts no thread.
                    while spent > 0 && threads < self.threads {
                        threads += 1;
                        // Without it, the others do its work.
                        let _ = std::thread::Builder::new().spawn_scoped(scope, || self.assist());
                    }
                    self.work_or_wait(board, &mut cursor);
                }
                if spent >= budget {
                    return Ok(Halt::Paused);
                }
            }
        })
    }

    fn assist(&self) {
        let _closer = Closer(self);
        let mut cursor = Cursor::new(self.theory, self.watch);
        loop {
            let board = self.board();
            if board.closed {
                return;
            }
            self.work_or_wait(board, &mut cursor);
        }
    }

    fn work_or_wait(&self, mut board: MutexGuard<Board<T>>, cursor: &mut Cursor) {
        let Some((key, unit)) = board.begin() else { return drop(self.changed.wait(board)) };
        drop(board);
        let mut rest = Vec::new();
        let harvest = self.harvest(&unit, cursor, &mut rest);
        if harvest.is_err() {
            // It may have stopped halfway through a node.
            cursor.back_to(0);
        }
        let mut board = self.board();
        board.waiting.extend(rest.into_iter().map(|unit| (unit.key(), unit)));
        board.running.remove(&key);
        board.done.insert(key, harvest);
        self.changed.notify_all();
    }

    fn harvest(&self, unit: &Unit, cursor: &mut Cursor, rest: &mut Vec<Unit>) -> Result<Harvest<T>> {
        let explored = unit.explore(cursor)?;
        let mut found = Vec::new();
        for class in explored.classes {
            self.watch.poll()?;
            found.extend((self.judge)(class)?);
        }
        *rest = explored.rest;
        let share = unit.share() - rest.iter().map(Unit::share).sum::<f64>();
        Ok(Harvest { found, work: explored.work, share: share.max(0.0) })
    }
}
