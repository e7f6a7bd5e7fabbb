//! `gravlex diagnose`: which bugs a reader's own interpreter, parser or scanner has.

mod interpreter;
mod parser;
mod report;
mod scanner;

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueHint;
use serde::Serialize;

use super::exit::{Exit, Stop};
use super::own_grammar::{self, GrammarOptions};
use super::process::{Bounds, CommandLine};
use super::runner::{self, Record, Starter};
use super::settings::{Settings, seconds};
use super::signals::interrupt_on_ctrl_c;
use super::{output, rules, test};
use crate::course::diagnosis::Given;
use crate::course::{Chapter, Form, Halt};
use crate::diagnostic::text::json_text;
use report::{Undriven, Voice};

const MOST_OUTPUT: usize = 1 << 20;

#[derive(clap::Args)]
pub(super) struct DiagnoseArguments {
    /// The command that starts your interpreter, parser or scanner
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString)]
    with: CommandLine,
    /// The last chapter that you have finished [default: gravlex works it out]
    #[arg(long, value_enum, value_name = "CHAPTER")]
    upto: Option<Chapter>,
    /// Your token rules, in a Rust file with a logos enum. Use this for a scanner of another language, or with --grammar
    #[arg(long, value_name = "FILE", conflicts_with = "upto")]
    rules: Option<PathBuf>,
    /// Test a parser against the grammar in this file
    #[arg(long, value_name = "FILE", conflicts_with = "upto")]
    grammar: Option<PathBuf>,
    /// With --grammar, the rule to start from [default: the first]
    #[arg(long, value_name = "RULE", requires = "grammar")]
    start: Option<String>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// Also write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// The folder where a test is saved for each bug. The next run tries these tests first
    #[arg(long, value_name = "DIR", default_value = "gravlex-failures", value_hint = ValueHint::DirPath)]
    save: PathBuf,
    /// How long one program may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// How many programs to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

pub(super) fn diagnose(arguments: &DiagnoseArguments, settings: &Settings) -> Result<(), Stop> {
    arguments.junit.iter().try_for_each(|it| output::refuse_to_overwrite_work(it))?;
    let (rules, start) = (arguments.rules.as_deref(), arguments.start.as_deref());
    let options = arguments.grammar.as_deref().map(|file| GrammarOptions {
        file,
        rules,
        start,
        language: settings.lang,
    });
    let grammar = options.map(|it| own_grammar::read(&it, settings)).transpose()?;
    grammar.iter().for_each(|it| own_grammar::tell_notes(&it.0, settings));
    let rules = rules::read(rules.filter(|_| grammar.is_none()), settings)?;
    let bounds = Bounds::new(arguments.timeout, MOST_OUTPUT, interrupt_on_ctrl_c());
    let starter = Starter::new(&arguments.with, bounds, arguments.jobs);
    starter.progress.enable_steady_tick(Duration::from_millis(200));
    let mut voice = Voice::new(starter.progress.clone(), arguments.json);
    let given = Given { language: settings.lang, upto: arguments.upto };
    let examined = if let Some((grammar, _)) = &grammar {
        parser::examine(&starter, grammar, &mut voice)
    } else if rules.is_some() || given.upto.is_some_and(|it| it.form() == Form::Tokens) {
        scanner::examine(&starter, rules.as_ref(), given.language, &mut voice)
            .and_then(|it| it.ok_or_else(|| scanner::not_one(&starter, rules.as_ref())))
    } else {
        match interpreter::examine(&starter, given, &arguments.save, &mut voice) {
            Err(Halt::Undriven(why)) if given.upto.is_none() => {
                scanner::examine(&starter, None, given.language, &mut voice)
                    .and_then(|it| it.ok_or(Halt::Undriven(why)))
            }
            other => other,
        }
    };
    starter.progress.finish_and_clear();
    let report = match examined {
        Ok(report) => report,
        Err(halt) => {
            // A script must not find the results of an earlier run.
            if let Halt::Undriven(why) = &halt {
                write_results(&Undriven { error: why }, &[report::undriven(why)], arguments)?;
            }
            return Err(halt.into());
        }
    };

    let mut tests = report.causes.iter().filter_map(|it| it.test.as_ref()).peekable();
    let saved = tests
        .peek()
        .is_some()
        .then(|| tests.all(|it| test::save(it, "bug", &arguments.save).is_ok()));
    voice.say(&report.conclusion(saved.map(|it| (&*arguments.save, it))));
    write_results(&report, &report.records(), arguments)?;
    if report.causes.is_empty() { Ok(()) } else { Err(Exit::Failed.into()) }
}

fn write_results(
    document: &impl Serialize,
    records: &[Record],
    arguments: &DiagnoseArguments,
) -> Result<(), Stop> {
    if arguments.json {
        let mut out = output::stdout();
        let _ = writeln!(out, "{}", json_text(document)).and_then(|()| out.flush());
    }
    arguments.junit.iter().try_for_each(|target| {
        std::fs::write(target, runner::junit(records))
            .map_err(|error| output::cannot_write(target, &error))
    })
}
