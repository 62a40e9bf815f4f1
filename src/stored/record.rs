//! Records that loopsat stores for itself: one JSON object a line, with a format, a version and a
//! checksum. A damaged record would give a wrong total, so it is refused.

use std::io::{BufRead, Read};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::error::{Error, Result};
use crate::limits;

const VERSION: u64 = 1;

/// A short hexadecimal digest.
pub fn digest(text: impl AsRef<[u8]>) -> String {
    Sha256::digest(text).iter().take(12).map(|byte| format!("{byte:02x}")).collect()
}

fn checksum(data: &Value) -> String {
    let mut sorted = data.clone();
    sorted.sort_all_objects();
    digest(sorted.to_string())
}

/// One record, with its line end.
pub fn write(format: &str, data: &impl Serialize) -> String {
    let data = json!(data);
    format!(
        "{}\n",
        json!({ "format": format, "version": VERSION, "checksum": checksum(&data), "data": data })
    )
}

/// Every record of a file.
pub fn read<T: DeserializeOwned>(name: &str, text: &str, format: &str) -> Result<Vec<T>> {
    ensure_short(name, text.len() as u64)?;
    let record = |(k, record): (usize, serde_json::Result<Value>)| {
        let record = record.map_err(|cause| {
            Error::at(name, cause.line(), format!("this is not a {format} file: {cause}"))
        })?;
        data(&record, format).map_err(|cause| Error::Input(format!("{name}: record {}: {cause}", k + 1)))
    };
    serde_json::Deserializer::from_str(text).into_iter().enumerate().map(record).collect()
}

/// Refuses what is too long to be a record, before it takes the memory.
pub fn ensure_short(name: &str, bytes: u64) -> Result<()> {
    let cause = format!(
        "too large: {name} is no checkpoint or shard result: a record has at most {} bytes",
        limits::RECORD_BYTES
    );
    if bytes <= limits::RECORD_BYTES { Ok(()) } else { Err(Error::Limit(cause)) }
}

/// The lines of a file that has one record on each.
pub fn lines(name: &str, mut file: impl BufRead) -> impl Iterator<Item = Result<String>> {
    std::iter::from_fn(move || {
        let mut line = Vec::new();
        match (&mut file).take(limits::RECORD_BYTES + 1).read_until(b'\n', &mut line) {
            Ok(0) => None,
            Ok(bytes) => Some(
                ensure_short(name, bytes as u64).map(|()| String::from_utf8_lossy(&line).trim_end().into()),
            ),
            Err(cause) => Some(Err(Error::io(name)(cause))),
        }
    })
}

/// The one record on the line with this number.
pub fn read_line<T: DeserializeOwned>(name: &str, number: usize, line: &str, format: &str) -> Result<T> {
    let record = serde_json::from_str(line).map_err(|_| format!("this is not a whole {format} record"));
    record.and_then(|record| data(&record, format)).map_err(|cause| Error::at(name, number, cause))
}

fn data<T: DeserializeOwned>(record: &Value, format: &str) -> Result<T, String> {
    if record["format"] != format {
        Err(format!("this is not a {format} record"))
    } else if record["version"] != VERSION {
        Err(format!("this loopsat reads {format} records of version {VERSION}"))
    } else if record["checksum"] != checksum(&record["data"]) {
        Err("its checksum does not match; it was edited or damaged".into())
    } else {
        T::deserialize(&record["data"]).map_err(|cause| cause.to_string())
    }
}
