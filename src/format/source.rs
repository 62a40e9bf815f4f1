//! The lines of a text: which hold something, and which are comments or rules.

/// The lines that hold something, with their numbers. Whole-line comments are left out.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && !is_comment(line))
}

/// Whether a line is a comment in one of the usual styles.
pub fn is_comment(line: &str) -> bool {
    let line = line.trim_start().trim_start_matches('"');
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// A line drawn between rows.
pub fn is_rule(line: &str) -> bool {
    let is_stroke =
        |c: char| "-=+|_:~,;\" \t".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c) || c == '—';
    line.chars().all(is_stroke)
        && (["--", "==", "__", "-+-"].iter().any(|run| line.contains(run)) || !line.is_ascii())
}
