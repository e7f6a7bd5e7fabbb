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
    /// Keep white space and comments, so that the lexemes add up to the source
    #[arg(long)]
    trivia: bool,
    /// Say for each token, and for skipped text, which other rules matched there and why they lost
    #[arg(long)]
    why: bool,
    /// Scan by your own rules: the Rust source of a logos enum. FILE::Name chooses one of several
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
