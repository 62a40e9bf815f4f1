//! What the parts of a long job have in common: which shard each is, and the records they save.

mod checkpoint;
mod record;
mod shard;

pub use checkpoint::CheckpointFile;
pub use record::{digest, ensure_short, lines, read, read_line, write};
pub use shard::Shard;
