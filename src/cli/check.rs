//! `gravlex check`: every static error, and no run.

use std::path::PathBuf;

use super::settings::Settings;
use super::{Stop, output};

#[derive(clap::Args)]
pub(super) struct CheckArguments {
    /// The files or folders to check. Use - for standard input
    #[arg(required_unless_present = "code", value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Use this text as the program, instead of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true, conflicts_with = "paths")]
    code: Option<String>,
}

pub(super) fn check(arguments: &CheckArguments, settings: &Settings) -> Result<(), Stop> {
    settings.for_each_program(&arguments.paths, arguments.code.as_deref(), |program| {
        settings.drive(program, output::stdout(), |session, source, _| session.check(source))
    })
}
