//! Bytes to text: the one place that deals with encodings, line ends and look-alike characters.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

use super::memory;
use crate::error::{Error, Result};
use crate::limits;
use crate::table::printable;

/// A file's name for messages.
pub fn name(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { printable(&path.to_string_lossy()).into() }
}

/// Reads and decodes a file, or standard input for `-`.
pub fn load(path: &Path) -> Result<String> {
    let name = name(path);
    let mut input: Box<dyn Read> = Box::new(io::stdin());
    let mut size = 0;
    if path != Path::new("-") {
        let file = File::open(path).map_err(Error::io(&name))?;
        size = file.metadata().map_err(Error::io(&name))?.len();
        input = Box::new(file);
    }
    let too_large = |size| limits::ensure(format!("the size of {name} in bytes"), size, limits::FILE_BYTES);
    too_large(size)?;
    // The start is enough to turn down a binary file, however long it is.
    let mut bytes = Vec::new();
    input.by_ref().take(4096).read_to_end(&mut bytes).map_err(Error::io(&name))?;
    if bytes.windows(4).skip(1).any(|window| window == [0; 4]) {
        return Err(binary(&name));
    }
    bytes
        .try_reserve_exact((size as usize).saturating_sub(bytes.len()))
        .map_err(|_| memory::exhausted(&name))?;
    input.take(limits::FILE_BYTES).read_to_end(&mut bytes).map_err(|cause| match cause.kind() {
        io::ErrorKind::OutOfMemory => memory::exhausted(&name),
        _ => Error::io(&name)(cause),
    })?;
    too_large(bytes.len() as u64)?;
    decode(&name, bytes)
}

fn binary(name: &str) -> Error {
    Error::Input(format!(
        "{name}: this is not a text file; unpack an archive, save a spreadsheet as CSV, or give UTF-16 its byte-order mark"
    ))
}

/// Decodes a file's bytes. Lines then end in `\n`.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<String> {
    // The copies below cannot report a failure, so make sure first that there is room for them.
    if !bytes.is_ascii() || b"`\r\x1b".iter().any(|byte| bytes.contains(byte)) {
        memory::room::<u8>(name, bytes.len().saturating_mul(2))?;
    }
    let mut text = String::from_utf8(bytes).unwrap_or_else(|other| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(other.as_bytes(), true);
        detector.guess(None, Utf8Detection::Deny).decode(other.as_bytes()).0.into_owned()
    });
    if text.contains('\0') {
        return Err(binary(name));
    }
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.is_ascii() {
        text = text.chars().filter_map(plain_form).collect();
    }
    if text.contains('\x1b') {
        text = console::strip_ansi_codes(&text).into_owned();
    }
    // The fences round text that was copied from Markdown.
    if text.contains("```") {
        let is_language = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || "`-".contains(c));
        let is_fence = |line: &str| line.strip_prefix("```").is_some_and(is_language);
        text = text.lines().flat_map(|line| [if is_fence(line) { "" } else { line }, "\n"]).collect();
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(text)
}

/// What word processors and web pages put in place of ASCII.
pub fn plain_form(c: char) -> Option<char> {
    Some(match c {
        '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => return None,
        '\u{2028}' | '\u{2029}' | '\u{85}' => '\n',
        '\u{2212}' | '\u{2010}' | '\u{2011}' | '\u{2013}' => '-',
        '“' | '”' => '"',
        '⎡' | '⎢' | '⎣' | '⎤' | '⎥' | '⎦' | '⎛' | '⎜' | '⎝' | '⎞' | '⎟' | '⎠' => ' ',
        '│' | '┃' | '║' => '|',
        '０'..='９' | '，' | '；' => char::from_u32(c as u32 - 0xfee0)?,
        c if c.is_whitespace() && !c.is_ascii() => ' ',
        c => c,
    })
}
