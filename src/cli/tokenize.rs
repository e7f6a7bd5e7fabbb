//! `gravlex tokenize`: the tokens of a source.

use std::path::PathBuf;

use super::input::Input;
use super::settings::Settings;
use super::{Stop, output, rules};
use crate::lab::{self, TokenFormat};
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
    /// Scan by your own rules: the Rust source of a logos enum
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
}

pub(super) fn tokenize(arguments: &TokenizeArguments, settings: &Settings) -> Result<(), Stop> {
    let trivia = if arguments.trivia { Trivia::Keep } else { Trivia::Skip };
    let rules = rules::read(arguments.rules.as_deref(), settings)?;
    settings.drive(settings.read(&arguments.input)?, output::listing(), |session, source, out| {
        match &rules {
            Some(rules) => rules.tokenize(session, source, trivia, arguments.format, out),
            None => lab::tokenize(session, source, trivia, arguments.format, out),
        }
    })
}
