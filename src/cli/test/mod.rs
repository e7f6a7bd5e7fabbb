//! The `test` command: it finds the tests, shows their progress, and writes the results.

mod args;
mod export;
mod generated;

use std::io::Write;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

pub(crate) use args::TestArguments;
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};

use super::process::{Bounds, CommandLine};
use super::runner::{self, Bench, Case, Record, Selection, Status};
use super::settings::Settings;
use super::signals::interrupt_on_ctrl_c;
use super::{Exit, Stop, output, walk};
use crate::Language;
use crate::course::{self, Reader};
use crate::diagnostic::text::snippet;
pub(super) use export::{save, saved_tests};
use generated::Generator;

/// An interpreter that hangs on everything would keep a student waiting for an hour.
const MOST_TIMEOUTS: usize = 5;

pub(super) fn test(arguments: &TestArguments, settings: &Settings) -> Result<(), Stop> {
    let reader = arguments.reader();
    let filter = arguments.filter.as_deref().unwrap_or_default();
    let is_wanted = |path: &PathBuf| path.to_string_lossy().contains(filter);
    if let Some(target) = &arguments.junit {
        output::refuse_to_overwrite_work(target)?;
    }
    let mut lessons = Vec::new();
    if arguments.course.is_some() {
        let all = course::lessons(arguments.language(settings)?, reader).into_iter();
        lessons.extend(all.map(|it| Case::of_lesson(it, reader)).filter(|it| is_wanted(&it.path)));
    }
    if let Some(folder) = &arguments.export {
        return export::export(&lessons, folder);
    }
    let selection = Selection {
        reader,
        language: settings.lang,
        encoding: settings.encoding,
        is_by_reference: arguments.reference,
    };
    let mut files = files_under(&arguments.paths)?;
    files.retain(|it| {
        is_wanted(it) && arguments.only.is_none_or(|only| only == selection.language_of(it))
    });
    let generator = Generator::new(arguments, settings)?;

    // Files never come with the other two.
    let count = files.len() + lessons.len() + generator.as_ref().map_or(0, Generator::count);
    let case = |index: usize| match (files.get(index), lessons.get(index), &generator) {
        (Some(file), ..) => selection.case(file.clone()),
        (_, Some(lesson), _) => lesson.clone(),
        (.., generator) => {
            generator.as_ref().expect("the count includes it").case(index - lessons.len())
        }
    };
    let bench = bench(arguments, reader, settings)?;
    let mut records = run_showing_progress(count, case, &bench, arguments)?;
    let not_run = count - records.len();
    generated::shrink_and_save(&mut records, &bench, arguments)?;
    if bench.bounds.interrupt.is_requested() {
        return Err(Stop::Message(Exit::Interrupted, "interrupted".into()));
    }
    report(&records, not_run, generator.as_ref(), arguments)
}

fn bench(arguments: &TestArguments, reader: Reader, settings: &Settings) -> Result<Bench, Stop> {
    let command = arguments.with.clone().map_or_else(|| own_command(settings), Ok)?;
    let (time, output) = (arguments.timeout, arguments.max_output);
    let bounds = Bounds::new(time, output, interrupt_on_ctrl_c());
    Ok(Bench { command, reader, bounds, runs_copies: arguments.reference })
}

fn run_showing_progress(
    count: usize,
    case: impl Fn(usize) -> Case + Sync,
    bench: &Bench,
    arguments: &TestArguments,
) -> Result<Vec<Record>, Stop> {
    let jobs = runner::jobs(arguments.jobs);
    // indicatif draws only on a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} {msg}")
        .expect("the template is valid");
    let bar = ProgressBar::new(count as u64).with_style(style);
    let (failures, timeouts) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let records = runner::run(count, case, bench, jobs, |record| {
        bar.inc(1);
        let Some(failure) = record.failure() else { return true };
        bar.set_message(format!("{} failed", failures.fetch_add(1, Ordering::Relaxed) + 1));
        let gives_up = failure.has_timed_out
            && !record.is_file
            && timeouts.fetch_add(1, Ordering::Relaxed) + 1 >= MOST_TIMEOUTS;
        !arguments.fail_fast && !gives_up
    });
    bar.finish_and_clear();
    let mut records = records.map_err(|error| Stop::Message(Exit::Failed, error.0))?;
    // Other jobs may have got further, by chance.
    if let Some(first) = records.iter().position(|it| it.failure().is_some() && arguments.fail_fast)
    {
        records.truncate(first + 1);
    }
    Ok(records)
}

fn report(
    records: &[Record],
    not_run: usize,
    generator: Option<&Generator>,
    arguments: &TestArguments,
) -> Result<(), Stop> {
    let saved = arguments.junit.iter().try_for_each(|target| {
        std::fs::write(target, runner::junit(records))
            .map_err(|error| output::cannot_write(target, &error))
    });
    let skipped: Vec<_> = records
        .iter()
        .filter_map(|record| match &record.status {
            Status::Skipped(reason) => Some((&record.path, reason)),
            _ => None,
        })
        .collect();
    let most = if arguments.max_failures == 0 { usize::MAX } else { arguments.max_failures };
    let mut notes = Vec::from_iter(generator.map(Generator::how_to_repeat));
    notes.extend(doubts(records, arguments).into_iter().map(String::from));
    if not_run > 0 {
        let why = if arguments.fail_fast {
            "the first failure".into()
        } else {
            format!("{MOST_TIMEOUTS} timeouts")
        };
        notes.push(format!("Stopped after {why}, with {not_run} more to run."));
    }
    // With no comments to read, only this says why a file was left out.
    let unexplained = skipped.iter().filter(|_| arguments.reference).take(most);
    notes.extend(unexplained.map(|(path, reason)| format!("SKIP {}: {reason}", path.display())));

    let mut out = output::stdout();
    let shown = runner::write_failures(records, most, &mut out)
        .and_then(|()| notes.iter().try_for_each(|note| writeln!(out, "{}", snippet(note, 400))))
        .and_then(|()| if notes.is_empty() { Ok(()) } else { writeln!(out) })
        .and_then(|()| runner::write_counts(records, &mut out))
        .and_then(|()| out.flush());
    saved?;
    if skipped.len() == records.len() {
        let why = skipped.first().map(|(_, reason)| format!(" (the first was skipped: {reason})"));
        return Err(Stop::Message(
            Exit::Failed,
            format!("no test was run{}", why.unwrap_or_default()),
        ));
    }
    // A closed pipe must not turn a failure into a success.
    if records.iter().any(|it| it.failure().is_some()) {
        Err(Exit::Failed.into())
    } else {
        Ok(shown?)
    }
}

/// How a correct interpreter could have failed our own tests.
fn doubts(records: &[Record], arguments: &TestArguments) -> Vec<&'static str> {
    let failed_test =
        records.iter().filter(|it| !it.is_file).find_map(|it| it.failure()?.test.as_ref());
    let (Some(test), Some(_)) = (failed_test, &arguments.with) else { return Vec::new() };
    let is_wholesale = runner::is_wholesale_failure(records);
    let command = is_wholesale.then_some(
        "Nearly everything failed. Check the command, and that --upto names your chapter.",
    );
    let profile = match (arguments.reader().profile, test.language) {
        (None, Language::Monkey) if is_wholesale => {
            Some("For the book's prompt, which takes no file, add --profile monkey-repl.")
        }
        (None, Language::Lox) if arguments.upto.is_some() || is_wholesale => Some(
            "These are the chapters of jlox. For another, add --profile clox or --profile codecrafters.",
        ),
        _ => None,
    };
    let diagnose =
        "To see which bugs are behind these failures, run `gravlex diagnose` with the same --with.";
    command.into_iter().chain(profile).chain([diagnose]).collect()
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
