//! The names that a user's file gives to the elements.

use std::borrow::Cow;

/// A label or a file name as it can be shown: a character that would break the line, move the cursor or
/// turn the text round is spelled out.
///
/// ```
/// assert_eq!(loopsat::printable("a\nb\u{1b}"), r"a\nb\u{1b}");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_active =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_active) {
        return text.into();
    }
    text.chars().map(|c| if is_active(c) { c.escape_default().to_string() } else { c.into() }).collect()
}

/// One name for each position, or none when the positions are their own names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Labels(Vec<String>);

impl Labels {
    /// Labels in the order of the rows.
    pub fn new(names: Vec<String>) -> Self {
        let plain = names.iter().enumerate().all(|(i, name)| *name == i.to_string());
        Self(if plain { Vec::new() } else { names })
    }

    /// The labels 1 to `order`.
    pub fn one_based(order: usize) -> Self {
        Self((1..=order).map(|i| i.to_string()).collect())
    }

    /// The names, unless they are the positions.
    pub fn names(&self) -> Option<&[String]> {
        (!self.0.is_empty()).then_some(&self.0)
    }

    /// The name of one position, exactly as the file has it.
    pub fn verbatim(&self, position: usize) -> String {
        self.0.get(position).cloned().unwrap_or_else(|| position.to_string())
    }

    /// The name of one position, as it is shown.
    pub fn name(&self, position: usize) -> String {
        self.0.get(position).map_or_else(|| position.to_string(), |name| printable(name).into())
    }

    /// A cell, as messages write it.
    pub fn cell(&self, row: usize, column: usize) -> String {
        format!("[{},{}]", self.name(row), self.name(column))
    }

    /// A set of elements, as messages write it. A long one is cut short.
    pub fn set(&self, members: &[usize]) -> String {
        const SHOWN: usize = 64;
        let mut names: Vec<_> = members.iter().take(SHOWN).map(|&x| self.name(x)).collect();
        if members.len() > SHOWN {
            names.push(format!("… {} in all", members.len()));
        }
        format!("{{{}}}", names.join(", "))
    }
}
