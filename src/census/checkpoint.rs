//! Census checkpoints, version 1. The version covers the numbering of the units too.

use std::path::Path;

use super::Progress;
use crate::error::Result;
use crate::stored;
use crate::system::staged::Staged;
use crate::system::text;

const FORMAT: &str = "loopsat-checkpoint";

/// The saved progress of the same census, or `fresh` if there is no file yet.
pub fn resume(path: &Path, fresh: Progress) -> Result<Progress> {
    let name = path.display().to_string();
    if let Ok(file) = path.metadata() {
        stored::ensure_short(&name, file.len())?;
        refuse_if!(!file.is_file(), "{name}: a checkpoint must be a plain file");
    }
    let text = if path.exists() { text::load(path)? } else { String::new() };
    let saved: Progress = match stored::read(&name, &text, FORMAT)?.pop() {
        Some(saved) => saved,
        None => return Ok(fresh),
    };
    if (saved.order, saved.shard) != (fresh.order, fresh.shard) {
        let (order, shard) = (saved.order, saved.shard);
        refuse!("{name}: this is the checkpoint of order {order}, shard {shard}; use another file");
    }
    log::info!("resuming from {name}, with {} units done", saved.done.len());
    Ok(saved)
}

/// Replaces the checkpoint in one step, so a kill leaves the old one or the new one.
pub fn save(path: &Path, progress: &Progress) -> Result<()> {
    Staged::create(path)?.save(stored::write(FORMAT, progress).as_bytes())
}
