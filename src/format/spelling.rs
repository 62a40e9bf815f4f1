//! What a writer and its reader must spell in the same way.

use std::borrow::Cow;

use crate::system::text::plain_form;
use crate::table::printable;

/// The version of the JSON that loopsat writes.
pub const JSON_VERSION: u64 = 1;

/// The key, and the words of the comment, that say which table of its input a result belongs to.
pub const FROM_TABLE: [&str; 2] = ["from_table", "from table"];

/// A spreadsheet would run a field that starts with one of these as a formula.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// Spreadsheets drop the space round a field, and may then run what is left.
fn needs_guard(field: &str) -> bool {
    let field = field.trim_start_matches('\'');
    field.starts_with(FORMULA_STARTS) || field.trim() != field
}

/// A label as a CSV field, with an apostrophe in front if a spreadsheet would run it or change it.
pub fn guarded(label: String) -> String {
    if needs_guard(&label) && label.parse::<i64>().is_err() { format!("'{label}") } else { label }
}

/// Undoes [`guarded`].
pub fn unguarded(field: &str) -> &str {
    field.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(field)
}

/// A JSON string. What a terminal would obey, or the decoder of files would change, is escaped.
pub fn quoted(text: &str) -> String {
    let escaped =
        |c: char| match plain_form(c) == Some(c) && matches!(printable(&c.to_string()), Cow::Borrowed(_)) {
            true => c.to_string(),
            false => format!("\\u{:04x}", u32::from(c)),
        };
    serde_json::Value::from(text).to_string().chars().map(escaped).collect()
}

/// Characters that need more than a backslash to stay text in LaTeX.
pub const SPELLED: [(char, &str); 9] = [
    ('\\', "textbackslash"),
    ('~', "textasciitilde"),
    ('^', "textasciicircum"),
    ('<', "textless"),
    ('>', "textgreater"),
    ('|', "textbar"),
    ('[', "lbrack"),
    (']', "rbrack"),
    ('"', "textquotedblright"),
];
/// Characters that a backslash keeps text in LaTeX.
pub const ESCAPED: &str = "#$%&_{}";
/// Marks the LaTeX for a block or a pattern, whose shape alone may not show it.
pub const PIECE_MARK: &str = "% loopsat piece";
