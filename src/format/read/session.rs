//! A pasted session of MATLAB, Octave or Scilab, where each matrix stands under a heading `A =`, or of R.
//!
//! What was printed is read, and what was typed is not. A typed list gets a note.

use super::skipped;
use crate::format::note::Note;
use crate::format::source::content_lines;

/// What was typed on this line, if it starts with a prompt.
fn typed(line: &str) -> Option<&str> {
    let (before, command) = line.trim_start().split_once('>')?;
    let is_octave = before.strip_prefix("octave").is_some_and(|rest| !rest.contains(' '));
    if is_octave || before == "--" {
        Some(command)
    } else {
        command.strip_prefix('>').filter(|_| before.is_empty())
    }
}

/// Whether the line is `A =`, `A(:,:,2) =`, or `A = 5×5` as in a live script.
fn is_heading(line: &str) -> bool {
    let Some((name, size)) = line.split_once('=') else { return false };
    let (name, size) = (name.trim(), size.trim());
    name.starts_with(char::is_alphabetic) && !name.contains(' ') && (size.is_empty() || is_size(size))
}

/// Whether the line is `5×5`, perhaps with a type behind it.
fn is_size(line: &str) -> bool {
    let size = line.split_whitespace().next().and_then(|first| first.split_once(['×', 'x']));
    size.is_some_and(|(rows, columns)| rows.parse::<usize>().is_ok() && columns.parse::<usize>().is_ok())
}

/// The number of fields, if all are numbers or `NaN`.
fn numbers(line: &str) -> usize {
    let fields = || line.split_whitespace();
    if fields().all(|field| field.parse::<f64>().is_ok()) { fields().count() } else { 0 }
}

/// The printed matrices alone, on their own lines. `None` unless the text has one under a heading.
pub fn printed(text: &str) -> Option<(String, Vec<Note>)> {
    if !text.contains('=') {
        return None;
    }
    let lines: Vec<_> = content_lines(text).filter(|(_, line)| !is_size(line)).collect();
    if !lines.windows(2).any(|pair| is_heading(pair[0].1) && numbers(pair[1].1) > 1) {
        return None;
    }
    let (mut kept, mut notes) = (vec![""; lines.last()?.0], Vec::new());
    let mut open_brackets = 0;
    for (k, &(number, line)) in lines.iter().enumerate() {
        let follows_heading = k > 0 && is_heading(lines[k - 1].1);
        if let Some(command) = if open_brackets > 0 { Some(line) } else { typed(line) } {
            if open_brackets > 0 || command.contains('[') {
                notes.push(skipped::note(number, line));
            }
            open_brackets += command.matches('[').count();
            open_brackets = open_brackets.saturating_sub(command.matches(']').count());
        } else if follows_heading && numbers(line) == 1 {
            notes.push(skipped::note(number, line));
        } else if line.contains(['[', '{']) {
            // Lists outside a command belong to another reader.
            return None;
        } else if !is_heading(line) {
            kept[number - 1] = line;
        }
    }
    Some((kept.join("\n"), notes))
}

/// The matrices that R printed in a report of knitr or reprex, where output stands behind `#>` or `##`.
/// `None` unless there is one, and the text has no other rows.
pub fn knitted(text: &str) -> Option<String> {
    let is_data =
        |line: &str| skipped::cells_in_row(line) > 1 || line.contains("[[") || line.contains("[,1]");
    if !text.contains("[,1]") || content_lines(text).any(|(_, line)| is_data(line)) {
        return None;
    }
    let output = text.lines().map(|line| {
        let printed = ["#>", "##"].iter().find_map(|mark| line.trim_start().strip_prefix(mark));
        printed.filter(|printed| printed.contains("[,") || printed.contains(",]")).unwrap_or_default()
    });
    Some(output.collect::<Vec<_>>().join("\n"))
}
