//! The `test` command: it finds the tests, shows their progress, and writes the results.

use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};

use super::args::{Settings, TestArguments};
use super::{Exit, Stop, interrupt_on_ctrl_c, output, walk};
use crate::cli::process::{Bounds, CommandLine};
use crate::cli::runner::{self, Interpreter, Outcome, Record, Selection};

pub(super) fn test(arguments: &TestArguments, settings: &Settings) -> Result<(), Stop> {
    let TestArguments { paths, with, profile, upto, filter, junit, .. } = arguments;
    if let Some(target) = junit {
        output::refuse_to_overwrite_work(target)?;
    }
    let filter = filter.as_deref().unwrap_or_default();
    let selection = Selection {
        profile: *profile,
        upto: *upto,
        filter,
        language: settings.lang,
        encoding: settings.encoding,
    };
    let tests = selection.among(files_under(paths)?);

    let interpreter = match with {
        Some(command) => Interpreter::Other(command.clone()),
        None => Interpreter::Gravlex(own_command(settings)?),
    };
    let bounds = Bounds {
        time: arguments.timeout,
        output: arguments.max_output,
        interrupt: interrupt_on_ctrl_c(),
    };
    let jobs = arguments.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
    // indicatif draws only on a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {msg}")
        .expect("the template is valid");
    let (bar, failures) =
        (ProgressBar::new(tests.len() as u64).with_style(style), AtomicUsize::new(0));
    let records = runner::run(&tests, &interpreter, &bounds, jobs, |record| {
        if has_failed(record) {
            bar.set_message(format!("{} failed", failures.fetch_add(1, Ordering::Relaxed) + 1));
        }
        bar.inc(1);
    });
    bar.finish_and_clear();
    let records = records.map_err(|error| Stop::Message(Exit::Failed, error.0))?;
    if bounds.interrupt.is_requested() {
        return Err(Stop::Message(Exit::Interrupted, "interrupted".into()));
    }

    let saved = junit.iter().try_for_each(|target| {
        std::fs::write(target, runner::junit(&records))
            .map_err(|error| output::cannot_write(target, &error))
    });
    let mut out = output::stdout();
    let shown = runner::write_summary(&records, &mut out).and_then(|()| out.flush());
    saved?;
    let reasons: Option<Vec<_>> =
        records.iter().map(|record| record.outcome.reason_skipped()).collect();
    if let Some(reasons) = reasons {
        let why = reasons
            .first()
            .map(|reason| format!(" (the first was skipped: {reason})"))
            .unwrap_or_default();
        return Err(Stop::Message(Exit::Failed, format!("no test was run{why}")));
    }
    // A closed pipe must not turn a failure into a success.
    if records.iter().any(has_failed) { Err(Exit::Failed.into()) } else { Ok(shown?) }
}

/// If anything cannot be read, each such path is named and no test runs: a count that left some
/// tests out would mislead.
fn files_under(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Stop> {
    let (mut files, mut failure) = (Vec::new(), None);
    for found in walk::programs(paths) {
        let file = found.and_then(|file| match file.metadata() {
            Ok(metadata) => Ok(metadata.is_file().then_some(file)),
            Err(error) => Err(walk::cannot_read(&file, error)),
        });
        match file {
            Ok(file) => files.extend(file),
            Err(stop) => failure = Some(stop.announce()),
        }
    }
    failure.map_or(Ok(files), |code| Err(Stop::Quietly(code)))
}

fn has_failed(record: &Record) -> bool {
    matches!(record.outcome, Outcome::Failed(_))
}

/// The command that runs this program with the same settings, and reports as the book does.
fn own_command(settings: &Settings) -> Result<CommandLine, Stop> {
    fn choice(flag: &str, value: impl ValueEnum) -> Option<String> {
        value.to_possible_value().map(|value| format!("--{flag}={}", value.get_name()))
    }
    let program = std::env::current_exe().map_err(|error| {
        Stop::Message(Exit::Failed, format!("cannot find gravlex itself: {error}"))
    })?;
    let options = [
        Some("--error-format=book".into()),
        Some("--max-errors=0".into()),
        settings.engine.and_then(|engine| choice("engine", engine)),
        choice("lexer", settings.lexer),
        settings.lang.and_then(|language| choice("lang", language)),
        settings.encoding.map(|encoding| format!("--encoding={encoding}")),
        settings.max_depth.map(|depth| format!("--max-depth={depth}")),
        settings.max_memory.map(|bytes| format!("--max-memory={bytes}")),
        settings.gc_stress.then(|| "--gc-stress".into()),
    ];
    Ok(options
        .into_iter()
        .flatten()
        .fold(CommandLine::new(program), |command, option| command.with_argument(&option)))
}
