//! `compare --with`: a student's scanner beside ours, or beside their own rules, file by file.

use std::cell::OnceCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::slice;

use serde::Serialize;

use super::CompareArguments;
use crate::cli::process::{Bounds, CommandLine};
use crate::cli::runner::{Bench, Starter};
use crate::cli::settings::Settings;
use crate::cli::signals::interrupt_on_ctrl_c;
use crate::cli::{Exit, Stop, output};
use crate::course::scanner::{Reference, Scanner};
use crate::course::{Expectation, Form, Profile, Reader, Test, past_prompts, plain_tokens};
use crate::diagnostic::text::{count, json_text, printable};
use crate::finished::{End, Finished};
use crate::lab::{self, Rules, Verdict};
use crate::{Language, Source};

/// A listing has a line for each token, and a token may be one byte.
const OUTPUT_FOR_A_BYTE: usize = 100;

#[derive(Serialize)]
struct FileLine<'a> {
    file: &'a str,
    agree: bool,
    /// Of the first difference.
    line: Option<usize>,
    message: String,
}

#[derive(Default, Serialize)]
struct Totals {
    files: usize,
    agreed: usize,
}

pub(super) fn compare(
    command: &CommandLine,
    rules: Option<&Rules>,
    paths: &[PathBuf],
    arguments: &CompareArguments,
    settings: &Settings,
) -> Result<(), Stop> {
    let bounds = Bounds::new(arguments.timeout, 1 << 20, interrupt_on_ctrl_c());
    let starter = Starter::new(command, bounds.clone(), None);
    // The form of its listing is learned once for each language.
    let own = [Language::Lox, Language::Monkey].map(|it| (it, OnceCell::new()));
    let (references, scanners) = ([const { OnceCell::new() }; 2], [const { OnceCell::new() }; 2]);
    let mut totals = Totals::default();
    let outcome = settings.for_each_program(paths, arguments.code.as_deref(), |program| {
        let (file, reports) = (program.file.clone(), settings.reports_on(&program));
        let mut outcome = Ok(());
        settings.drive(program, output::stdout(), |session, source, out| {
            let (source, language) = (session.load(source)?, session.options().language);
            let mut judge = || -> Result<(), Stop> {
                // CodeCrafters wants the book's form exactly, and Lox+ has more than rules can say.
                let slot = if rules.is_some() {
                    Some(0)
                } else {
                    own.iter().position(|it| it.0 == language)
                };
                let slot = slot.filter(|_| arguments.profile != Some(Profile::Codecrafters));
                if let Some(slot) = slot
                    && scanners[slot].get().is_none()
                {
                    let reference = references[slot].get_or_init(|| match rules {
                        Some(rules) => Reference::new(rules, None),
                        None => Reference::new(
                            own[slot].1.get_or_init(|| Rules::of(language)),
                            Some(language),
                        ),
                    });
                    let _ = scanners[slot].set(Scanner::learn(&starter, reference).ok().flatten());
                    starter.progress.finish_and_clear();
                }
                let output = source
                    .text()
                    .len()
                    .saturating_mul(OUTPUT_FOR_A_BYTE)
                    .saturating_add(bounds.output);
                let bounds = Bounds { output, ..bounds.clone() };
                let theirs = match slot.and_then(|it| scanners[it].get()?.as_ref()) {
                    Some(scanner) => scanner.translated(
                        &source,
                        &Starter::new(command, bounds, None).without_progress(),
                    )?,
                    None => {
                        let reader = Reader { profile: arguments.profile, ..Reader::default() };
                        let bench =
                            Bench { command: command.clone(), reader, bounds, runs_copies: false };
                        as_it_prints(&bench, file.as_deref(), &source, language, rules.is_some())?
                    }
                };
                let verdict = match rules {
                    Some(rules) => rules.judge_scanner(&source, &theirs),
                    None => lab::judge_scanner(&source, language, &theirs),
                };
                let agree = matches!(verdict, Verdict::Agrees(_));
                totals.files += 1;
                totals.agreed += usize::from(agree);
                match verdict {
                    Verdict::Agrees(message) if arguments.json => writeln!(
                        out,
                        "{}",
                        json_text(&FileLine { file: source.name(), agree, line: None, message })
                    )?,
                    Verdict::Agrees(summary) => {
                        writeln!(out, "{}: {summary}.", printable(source.name()))?
                    }
                    Verdict::Differs(mut report) => {
                        // The book's format has no labels, and here the label is the point.
                        let message = format!("{} Here {}.", report.message, report.label.message);
                        if arguments.json {
                            let line = Some(source.line(report.label.span));
                            writeln!(
                                out,
                                "{}",
                                json_text(&FileLine { file: source.name(), agree, line, message })
                            )?;
                        } else {
                            report.book_message = Some(message);
                            reports.write(
                                slice::from_ref(&report),
                                session.sources(),
                                io::stdout(),
                            )?;
                        }
                    }
                }
                if agree { Ok(()) } else { Err(Exit::Failed.into()) }
            };
            outcome = judge();
            Ok(())
        })?;
        outcome
    });
    // The report on a single file is its own summary.
    if totals.files > 1 {
        let sentence =
            format!("Your scanner agrees on {} of {}.", totals.agreed, count(totals.files, "file"));
        let _ = writeln!(
            io::stdout(),
            "{}",
            if arguments.json { json_text(&totals) } else { sentence }
        );
    }
    outcome
}

/// What a scanner prints, where that has to be in the book's form since no other could be learned.
fn as_it_prints(
    bench: &Bench,
    file: Option<&Path>,
    source: &Source,
    language: Language,
    has_rules: bool,
) -> Result<Finished, Stop> {
    let is_prompt = bench.reader.profile == Some(Profile::MonkeyRepl);
    // Monkey is sent without its comments, but rules must see the text that the scanner sees.
    let language = if has_rules && !is_prompt { Language::Lox } else { language };
    let test = Test { source: source.clone(), language, form: Form::Tokens };
    let delivered = bench.deliver(&test, &Expectation::default(), file);
    let mut theirs =
        delivered.map_err(|error| Stop::Message(Exit::Failed, error.0))?.map_err(|reason| {
            Stop::Message(Exit::Failed, format!("cannot type '{}' in: {reason}", source.name()))
        })?;
    if is_prompt {
        theirs.stdout = past_prompts(&theirs.stdout).concat();
    }
    if language == Language::Monkey {
        theirs.stdout = plain_tokens(&theirs.stdout);
    }
    if theirs.end == End::Interrupted { Err(Exit::Interrupted.into()) } else { Ok(theirs) }
}
