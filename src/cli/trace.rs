//! `gravlex trace`: a program's steps, and its scopes.

use std::io::{self, IsTerminal, Write};

use super::input::Input;
use super::settings::Settings;
use super::signals::stop_on_ctrl_c;
use super::{Stop, output};
use crate::Engine;
use crate::inspect::trace::{self, DEFAULT_MAX_STEPS, TraceFormat};
use crate::language::Ending;

#[derive(clap::Args)]
pub(super) struct TraceArguments {
    #[command(flatten)]
    input: Input,
    /// Draw the environments (the scopes and their variables) whenever they change
    #[arg(long)]
    scopes: bool,
    /// How to print the steps
    #[arg(long, value_enum, default_value_t)]
    format: TraceFormat,
    /// Stop the program after this many steps. 0 means no limit
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS)]
    max_steps: usize,
}

pub(super) fn trace(arguments: &TraceArguments, settings: &Settings) -> Result<(), Stop> {
    // A script that gives every command the same options gets no noise.
    if settings.engine == Some(Engine::Vm) && io::stderr().is_terminal() {
        let note = "note: --engine vm is ignored: trace always runs the tree evaluator";
        let _ = writeln!(io::stderr(), "{note}");
    }
    let max_steps = if arguments.max_steps == 0 { usize::MAX } else { arguments.max_steps };
    settings.drive(settings.read(&arguments.input)?, output::stdout(), |session, source, out| {
        let write = if arguments.scopes { trace::write_scopes } else { trace::write };
        write(
            stop_on_ctrl_c(session),
            source,
            Ending::LoneExpression,
            arguments.format,
            max_steps,
            out,
        )
    })
}
