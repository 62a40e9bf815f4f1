//! Bytes to text: the one place that deals with encodings, line ends and look-alike characters.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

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
    Error::Input(format!("{name}: this is not a text file; unpack an archive, or save a spreadsheet as CSV"))
}

/// UTF-16 with no byte-order mark shows itself by its zero bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(200);
    let mostly_zero = |side: usize| 2 * pairs().filter(|pair| pair[side] == 0).count() > pairs().count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| mostly_zero(side))
        .map(|(_, encoding)| encoding)
}

/// Decodes a file's bytes. Lines then end in `\n`.
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<String> {
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let encoding = marked.or_else(|| unmarked_utf16(&bytes));
    // The copies below cannot report a failure, so make sure first that there is room for them.
    if !bytes.is_ascii() || encoding.is_some() || bytes.contains(&b'`') {
        memory::room::<u8>(name, bytes.len().saturating_mul(2))?;
    }
    let mut text = match encoding {
        Some(encoding) => match encoding.decode(&bytes) {
            (_, _, true) => {
                return Err(Error::Input(format!("{name}: this is not valid {}", encoding.name())));
            }
            (text, ..) => text.into_owned(),
        },
        None if bytes.contains(&0) => return Err(binary(name)),
        None => String::from_utf8(bytes).unwrap_or_else(|invalid| {
            log::warn!("{name} is not UTF-8, so it is read as Windows-1252; that can only affect labels");
            WINDOWS_1252.decode(invalid.as_bytes()).0.into_owned()
        }),
    };
    if text.contains('\0') {
        return Err(binary(name));
    }
    drop_returns(&mut text);
    if !text.is_ascii() {
        text = text.chars().filter_map(plain_form).collect();
    }
    if text.contains('\x1b') {
        text = without_colours(&text);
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

/// Drops the codes for colour that a terminal's log has.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        match part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix(['m', 'K']) {
            Some(rest) => plain += rest,
            None => plain.extend(["\x1b[", part]),
        }
    }
    plain
}

/// Makes every line end in `\n`, without a copy of the text.
fn drop_returns(text: &mut String) {
    if !text.contains('\r') {
        return;
    }
    let mut bytes = std::mem::take(text).into_bytes();
    let mut kept = 0;
    for k in 0..bytes.len() {
        if !bytes[k..].starts_with(b"\r\n") && !bytes[k..].starts_with(b"\r\r\n") {
            bytes[kept] = if bytes[k] == b'\r' { b'\n' } else { bytes[k] };
            kept += 1;
        }
    }
    bytes.truncate(kept);
    *text = String::from_utf8(bytes).expect("only ASCII bytes were changed");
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
