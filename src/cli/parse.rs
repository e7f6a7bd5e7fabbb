//! `gravlex parse`: the syntax tree, or the steps that build it.

use super::input::Input;
use super::settings::Settings;
use super::{Exit, Stop, output};
use crate::TreeFormat;
use crate::inspect::steps;
use crate::inspect::trace::{DEFAULT_MAX_STEPS, TraceFormat};

#[derive(clap::Args)]
pub(super) struct ParseArguments {
    #[command(flatten)]
    input: Input,
    /// How to print the tree. With --steps, json is one object a step
    #[arg(long, value_enum, default_value_t)]
    format: TreeFormat,
    /// Expand Monkey's macros first
    #[arg(long)]
    expand: bool,
    /// Show each rule, token, operator and node as the parser gets to it, and any repairs
    #[arg(long, conflicts_with = "expand")]
    steps: bool,
    /// Show no more than this many steps; 0 shows all
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS, requires = "steps")]
    max_steps: usize,
}

pub(super) fn parse(arguments: &ParseArguments, settings: &Settings) -> Result<(), Stop> {
    let &ParseArguments { ref input, format, expand, steps, max_steps } = arguments;
    let steps_format = match format {
        _ if !steps => None,
        TreeFormat::Sexpr | TreeFormat::Tree => Some(TraceFormat::Text),
        TreeFormat::Json => Some(TraceFormat::Json),
        TreeFormat::Dot => {
            return Err(Stop::Message(
                Exit::Usage,
                "--steps is shown as text or as json, not as dot".into(),
            ));
        }
    };
    let max_steps = if max_steps == 0 { usize::MAX } else { max_steps };
    settings.drive(settings.read(input)?, output::listing(), |session, source, out| {
        match steps_format {
            Some(format) => steps::write(session, source, format, max_steps, out),
            None if expand => session.write_expanded_tree(source, format, out),
            None => session.write_tree(source, format, out),
        }
    })
}
