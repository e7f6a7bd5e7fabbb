//! `gravlex diagnose`: which bugs a reader's own interpreter has.

use std::fmt::Write as _;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueHint;
use serde::Serialize;

use super::exit::{Exit, Stop};
use super::process::{Bounds, CommandLine};
use super::runner::{self, Failure, Record, Starter, Status};
use super::settings::{Settings, seconds};
use super::signals::interrupt_on_ctrl_c;
use super::{output, test};
use crate::Language;
use crate::course::diagnosis::{self, Diagnosis, Finding, Given, Survey};
use crate::course::{Chapter, Halt};
use crate::diagnostic::text::{count, json_text, printable};

const MOST_LINES_SHOWN: usize = 25;
const MOST_OUTPUT: usize = 1 << 20;

#[derive(clap::Args)]
pub(super) struct DiagnoseArguments {
    /// The command that starts your interpreter
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString)]
    with: CommandLine,
    /// The last chapter that you have finished [default: as far as it seems to go]
    #[arg(long, value_enum, value_name = "CHAPTER")]
    upto: Option<Chapter>,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// Also write the findings as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Where findings are saved as tests, which are tried first next time
    #[arg(long, value_name = "DIR", default_value = "gravlex-failures", value_hint = ValueHint::DirPath)]
    save: PathBuf,
    /// How long one program may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// How many programs to run at once [default: one for each processor]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Serialize)]
struct Document<'a> {
    language: &'static str,
    chapter: String,
    form: &'a [String],
    extensions: &'a [&'static str],
    causes: &'a [Finding],
    tests: usize,
    unexplained: usize,
}

pub(super) fn diagnose(arguments: &DiagnoseArguments, settings: &Settings) -> Result<(), Stop> {
    arguments.junit.iter().try_for_each(|it| output::refuse_to_overwrite_work(it))?;
    let bounds = Bounds::new(arguments.timeout, MOST_OUTPUT, interrupt_on_ctrl_c());
    let starter = Starter::new(&arguments.with, bounds, arguments.jobs);
    let progress = &starter.progress;
    let mut out = output::stdout();
    // The exit code matters more than a reader who has closed the pipe.
    let mut say = |text: String| {
        if !arguments.json {
            progress
                .suspend(|| drop(write!(out, "{}", printable(&text)).and_then(|()| out.flush())));
        }
    };
    let examined =
        diagnosis::survey(&starter, Given { language: settings.lang, upto: arguments.upto })
            .and_then(|survey| {
                say(introduction(&survey));
                let saved = test::saved_tests(&arguments.save);
                let (failing, tried) = diagnosis::still_failing(&survey, saved)?;
                if tried > 0 {
                    let (passed, tried) = (tried - failing.len(), count(tried, "saved test"));
                    say(format!("It now passes {passed} of the {tried}.\n"));
                }
                let mut number = 0;
                let diagnosis = diagnosis::diagnose(&survey, failing, &mut |finding| {
                    number += 1;
                    say(format!("\nBug {number}: {}", account(finding)));
                })?;
                Ok((survey, diagnosis))
            });
    progress.finish_and_clear();
    let (survey, diagnosis) = examined.map_err(|halt| match halt {
        Halt::Undriven(why) => Stop::Message(Exit::Undriven, why),
        Halt::Interrupted => Stop::Message(Exit::Interrupted, "interrupted".into()),
    })?;
    let saved = diagnosis
        .findings
        .iter()
        .try_for_each(|it| test::save(&it.test, "bug", &arguments.save).map(drop));
    say(conclusion(&survey, &diagnosis, saved.is_ok().then_some(&arguments.save)));
    if arguments.json {
        let document = Document {
            language: if survey.language == Language::Monkey { "monkey" } else { "lox" },
            chapter: survey.reach.covering(survey.language, None).name(),
            form: &survey.form,
            extensions: &survey.extensions,
            causes: &diagnosis.findings,
            tests: diagnosis.tests,
            unexplained: diagnosis.unexplained,
        };
        let _ = writeln!(out, "{}", json_text(&document)).and_then(|()| out.flush());
    }
    if let Some(target) = &arguments.junit {
        std::fs::write(target, runner::junit(&records(&diagnosis)))
            .map_err(|error| output::cannot_write(target, &error))?;
    }
    if diagnosis.findings.is_empty() { Ok(()) } else { Err(Exit::Failed.into()) }
}

fn introduction(&Survey { language, reach, ref way, ref to_come, .. }: &Survey<'_>) -> String {
    let but = if to_come.is_empty() {
        String::new()
    } else {
        format!(", but has no {} yet", to_come.join(" and no "))
    };
    format!(
        "This is a {} interpreter that {way}.\nIt goes as far as {}{but}.\n",
        language.name(),
        reach.section(language)
    )
}

fn account(finding: &Finding) -> String {
    let Finding { title, expected, actual, section, likely_cause, tests, .. } = finding;
    let mut text = format!("{title}\n\n");
    for (number, line) in (1..).zip(finding.program.lines().take(MOST_LINES_SHOWN)) {
        let _ = writeln!(text, "{}", format!("  {number:>3} | {line}").trim_end());
    }
    if finding.program.lines().count() > MOST_LINES_SHOWN {
        text += "      | … the saved test has the rest\n";
    }
    let _ = writeln!(text, "\n  Expected: {expected}\n  Actual:   {actual}\n  Read:     {section}");
    if let Some(cause) = likely_cause {
        let _ = writeln!(text, "  A likely cause: {cause}");
    }
    if *tests > 1 {
        let _ = writeln!(text, "  It seems to explain {tests} failed tests.");
    }
    text
}

fn conclusion(survey: &Survey<'_>, diagnosis: &Diagnosis, saved_in: Option<&PathBuf>) -> String {
    let mut text = String::new();
    let form = survey.form.iter().map(String::as_str).collect();
    for (heading, notes) in [("form", form), ("extensions", survey.extensions.clone())] {
        if !notes.is_empty() {
            let _ = writeln!(
                text,
                "\nThese differ from the book as {heading}, and are not bugs:\n  {}",
                notes.join("\n  ")
            );
        }
    }
    let tests = count(diagnosis.tests, "test");
    let _ = match (diagnosis.findings.len(), saved_in) {
        (0, _) => writeln!(text, "\nNo bug was found in {tests}."),
        (bugs, Some(folder)) => writeln!(
            text,
            "\nFound {} in {tests}. Each is saved as a test in {}.",
            count(bugs, "bug"),
            folder.display()
        ),
        (bugs, None) => writeln!(
            text,
            "\nFound {} in {tests}. They could not be saved as tests.",
            count(bugs, "bug")
        ),
    };
    if diagnosis.unexplained > 0 {
        let _ = writeln!(
            text,
            "{} more failed. Mend the bugs above, and run this again.",
            count(diagnosis.unexplained, "test")
        );
    }
    text
}

/// A failed test for each finding, or else one that passed.
fn records(diagnosis: &Diagnosis) -> Vec<Record> {
    let record = |name: String, status| Record {
        path: PathBuf::from("diagnose").join(name),
        chapter: None,
        is_file: false,
        is_shrunk: true,
        status,
        time: Duration::ZERO,
    };
    let failed = (1..).zip(&diagnosis.findings).map(|(number, it)| {
        let (problems, notes) = (vec![it.title.clone()], vec![account(it)]);
        let failure = Failure { problems, notes, ..Failure::default() };
        record(format!("bug-{number}"), Status::Failed(failure))
    });
    failed
        .chain(diagnosis.findings.is_empty().then(|| record("no-bug".into(), Status::Passed)))
        .collect()
}
