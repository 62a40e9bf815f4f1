//! The command line's names for the options in a message.
//!
//! The library names an option by its field, between backticks and with an equals sign, as a keyword of Python
//! stands: `base=1`. The user of the command line is shown the flag instead, as in --base 1.

use std::borrow::Cow;

use clap::CommandFactory;

use super::Cli;

/// The message with a flag for each keyword.
pub fn with_flags(message: &str) -> Cow<'_, str> {
    // Most messages name no option, and need not have the commands built.
    if !message.contains('`') || !message.contains('=') {
        return message.into();
    }
    let (mut parts, mut shown) = (message.split('`').peekable(), String::new());
    while let Some(part) = parts.next() {
        shown += part;
        if let Some(flag) = parts.peek().and_then(|next| as_flag(next)) {
            shown += &flag;
            parts.next();
        } else if parts.peek().is_some() {
            shown.push('`');
        }
    }
    shown.into()
}

fn as_flag(quoted: &str) -> Option<String> {
    let (keyword, value) =
        quoted.split_once('=').filter(|(keyword, _)| keyword.len() > 2 && !keyword.contains(' '))?;
    let program = Cli::command();
    let option = program
        .get_subcommands()
        .flat_map(clap::Command::get_arguments)
        .find(|option| option.get_id() == keyword)?;
    Some(format!("--{} {}", option.get_long()?, value.trim_matches('\'')).trim_end().into())
}
