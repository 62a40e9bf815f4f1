//! The lines of a certificate, which may be spread over the files of several shards.
//!
//! `from K` only says which file has the next line. The proof is the one sequence that this gives.

use std::io::{BufRead, Read};

use super::{FORMAT, Refusal, require, within};

const LONGEST_LINE: usize = 100_000;
const LONGEST_HEADER: usize = 20_000;

struct Part<'a> {
    name: String,
    input: Box<dyn BufRead + 'a>,
    lines: u64,
}

pub struct Parts<'a> {
    parts: Vec<Part<'a>>,
    present: usize,
    line: Vec<u8>,
}

impl<'a> Parts<'a> {
    pub fn new(files: Vec<(String, Box<dyn BufRead + 'a>)>) -> Self {
        let parts = files.into_iter().map(|(name, input)| Part { name, input, lines: 0 }).collect();
        Self { parts, present: 0, line: Vec::new() }
    }

    /// The file and the line that was read last.
    pub fn place(&self) -> String {
        self.parts.get(self.present).map_or("no file".into(), |part| format!("{}:{}", part.name, part.lines))
    }

    /// Reads a line of the present file, and says whether there was one.
    fn advance(&mut self) -> Result<bool, Refusal> {
        let part = self.parts.get_mut(self.present).ok_or("there is nothing to verify")?;
        self.line.clear();
        part.lines += 1;
        let read = (&mut part.input).take(LONGEST_LINE as u64 + 1).read_until(b'\n', &mut self.line);
        let length = read.map_err(|error| Refusal::Unreadable(part.name.clone(), error))?;
        within("the length of this line", length, LONGEST_LINE)?;
        Ok(length > 0)
    }

    fn text(&self) -> Result<&str, Refusal> {
        Ok(str::from_utf8(&self.line).or(Err("this is not text"))?.trim_ascii_end())
    }

    fn own_line(&mut self) -> Result<&str, Refusal> {
        require(self.advance()?, "the file ends too soon")?;
        self.text()
    }

    /// Puts the files in order. All must state one question, whose lines `add` gets.
    pub fn headers(&mut self, add: &mut dyn FnMut(&str) -> Result<(), Refusal>) -> Result<(), Refusal> {
        let (count, mut numbers, mut header) = (self.parts.len(), Vec::new(), Vec::new());
        for present in 0..count.max(1) {
            self.present = present;
            require(
                matches!(self.own_line()?.strip_prefix(FORMAT), Some("1" | "2")),
                "expected version 1 or 2",
            )?;
            let words = self.own_line()?.strip_prefix("part ").and_then(|rest| rest.split_once(" of "));
            let (number, total) = words.ok_or("expected `part K of N`")?;
            require(
                total == count.to_string(),
                "give all parts of the certificate together, and no other file",
            )?;
            let number = number.parse().ok().filter(|k| (1..=count).contains(k) && !numbers.contains(k));
            numbers.push(number.ok_or("this part is out of range, or is given twice")?);
            for k in 0.. {
                let line = self.own_line()?;
                if present == 0 {
                    within("the number of lines in the question", k, LONGEST_HEADER)?;
                    header.push(line.to_owned());
                }
                require(line == header[k], "the parts are of different questions")?;
                match line {
                    "proof" => break,
                    _ if present == 0 => add(line)?,
                    _ => {}
                }
            }
        }
        let mut numbered = Vec::from_iter(numbers.into_iter().zip(self.parts.drain(..)));
        numbered.sort_by_key(|&(number, _)| number);
        (self.parts, self.present) = (numbered.into_iter().map(|(_, part)| part).collect(), 0);
        Ok(())
    }

    /// The next line of the proof.
    pub fn line(&mut self) -> Result<&str, Refusal> {
        let count = self.parts.len();
        while let Some(number) = self.own_line()?.strip_prefix("from ") {
            let number = number.parse::<usize>().ok().filter(|k| (1..=count).contains(k));
            self.present = number.ok_or("there is no such part")? - 1;
        }
        self.text()
    }

    /// Fails unless the proof ends here, and each file has only its last line left.
    pub fn finish(&mut self) -> Result<(), Refusal> {
        require(self.line()? == "end", "the tree is finished, so expected `end`")?;
        let last = self.present;
        (0..self.parts.len()).try_for_each(|present| {
            self.present = present;
            require(present == last || self.own_line()? == "end", "the proof has not used this line")?;
            require(!self.advance()?, "this comes after `end`")
        })
    }
}
