//! The option that sets the constants of a problem file.

use super::usage;
use crate::{Document, Error};

#[derive(clap::Args, Clone)]
pub struct Settings {
    /// Give a `let` of the problem another value, as in `--set width=5`; it can be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting, requires = "problem", help_heading = "Size")]
    set: Vec<(String, i64)>,
}

fn setting(text: &str) -> Result<(String, i64), String> {
    let parts = text.split_once('=').filter(|(name, _)| !name.trim().is_empty());
    let (name, value) = parts.ok_or("expected NAME=VALUE, as in width=5")?;
    let value = value.trim().parse().map_err(|_| "the value must be a whole number that fits in 64 bits")?;
    Ok((name.trim().into(), value))
}

impl Settings {
    /// The document with its constants set.
    pub fn apply(&self, document: Document) -> Result<Document, Error> {
        match (document, self.set.first()) {
            (Document::Problem(file), _) => file.set(self.set.clone()).map(Document::Problem),
            (_, Some((name, _))) => {
                usage(format!("there is no `{name}` to set: only a problem file has a `let`"))
            }
            (tables, None) => Ok(tables),
        }
    }
}
