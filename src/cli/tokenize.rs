//! `gravlex tokenize`: the tokens of a source.

use std::path::PathBuf;

use super::input::Input;
use super::settings::Settings;
use super::{Stop, output, rules};
use crate::lab::{self, Listing, TokenFormat};
use crate::syntax::Trivia;

#[derive(clap::Args)]
pub(super) struct TokenizeArguments {
    #[command(flatten)]
    input: Input,
    /// How to print the tokens
    #[arg(long, value_enum, default_value_t)]
    format: TokenFormat,
    /// Also list white space and comments, so that every character of the source is shown
    #[arg(long)]
    trivia: bool,
    /// For each token and each piece of skipped text, explain which other rules matched and why they were not chosen
    #[arg(long)]
    why: bool,
    /// Use your own token rules, from a Rust file with a logos enum. If the file has several enums, write FILE::Name
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
}

pub(super) fn tokenize(arguments: &TokenizeArguments, settings: &Settings) -> Result<(), Stop> {
    let trivia = if arguments.trivia { Trivia::Keep } else { Trivia::Skip };
    let listing = match arguments.why {
        true => Listing::explained(arguments.format),
        false => Listing::new(trivia, arguments.format),
    };
    let rules = rules::read(arguments.rules.as_deref(), settings)?;
    settings.drive(settings.read(&arguments.input)?, output::listing(), |session, source, out| {
        match &rules {
            Some(rules) => rules.tokenize(session, source, listing, out),
            None => lab::tokenize(session, source, listing, out),
        }
    })
}
