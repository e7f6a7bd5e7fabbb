//! `gravlex parse`: the syntax tree, or the steps that build it.

use std::path::PathBuf;

use super::console::Console;
use super::input::Input;
use super::own_grammar::{self, GrammarOptions};
use super::settings::Settings;
use super::{Exit, Stop, output};
use crate::inspect::steps;
use crate::inspect::trace::{DEFAULT_MAX_STEPS, TraceFormat};
use crate::{Error, Language, TreeFormat};

#[derive(clap::Args)]
pub(super) struct ParseArguments {
    #[command(flatten)]
    input: Input,
    /// How to print the tree. With --steps, json prints one object for each step
    #[arg(long, value_enum, default_value_t)]
    format: TreeFormat,
    /// Expand Monkey's macros first
    #[arg(long)]
    expand: bool,
    /// Show the parser's steps: each rule, token, operator and node, and how it goes on after an error
    #[arg(long, conflicts_with = "expand")]
    steps: bool,
    /// How many steps to show. 0 shows all
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_STEPS, requires = "steps")]
    max_steps: usize,
    /// Parse with your own grammar, from this file
    #[arg(long, value_name = "FILE", conflicts_with = "expand")]
    grammar: Option<PathBuf>,
    /// With --grammar, use your own token rules, from a Rust file with a logos enum
    #[arg(long, value_name = "FILE", requires = "grammar")]
    rules: Option<PathBuf>,
    /// With --grammar, the rule to start from [default: the first]
    #[arg(long, value_name = "RULE", requires = "grammar")]
    start: Option<String>,
}

pub(super) fn parse(arguments: &ParseArguments, settings: &Settings) -> Result<(), Stop> {
    let &ParseArguments { ref input, format, expand, steps, max_steps, .. } = arguments;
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
    let program = settings.read(input)?;
    if let Some(file) = &arguments.grammar {
        let language = settings.lang.or(program.file.as_deref().and_then(Language::for_named_file));
        let (rules, start) = (arguments.rules.as_deref(), arguments.start.as_deref());
        let (grammar, mut session) =
            own_grammar::read(&GrammarOptions { file, rules, start, language }, settings)?;
        let mut console = Console { reports: settings.reports(), out: output::listing() };
        let mut warnings = Vec::new();
        let result = grammar.parse(&mut session, program.source).and_then(|parse| {
            warnings.clone_from(&parse.warnings);
            let Some(steps_format) = steps_format else {
                return parse.write(format, &session, &mut console.out);
            };
            let (steps, warning) = steps::of_grammar(&parse, max_steps);
            warnings.extend(warning);
            steps.write(steps_format, &mut console.out)
        });
        let result = console.report(result, &session);
        own_grammar::report(&warnings, &session, settings);
        if matches!(result, Err(Error::Static(_))) {
            own_grammar::tell_notes(&grammar, settings);
        }
        return Ok(result?);
    }
    settings.drive(program, output::listing(), |session, source, out| match steps_format {
        Some(format) => steps::write(session, source, format, max_steps, out),
        None if expand => session.write_expanded_tree(source, format, out),
        None => session.write_tree(source, format, out),
    })
}
