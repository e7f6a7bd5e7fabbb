//! `compare --with`: a student's scanner beside ours, or beside their own rules, file by file.

use std::cell::OnceCell;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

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
use crate::{Diagnostic, Language, Source};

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

impl FileLine<'_> {
    fn of(verdict: Verdict, source: &Source) -> (FileLine<'_>, Option<Diagnostic>) {
        let file = source.name();
        match verdict {
            Verdict::Agrees(message) => (FileLine { file, agree: true, line: None, message }, None),
            Verdict::Differs(mut report) => {
                // The book's format has no labels, and here the label is the point.
                let message = format!("{} Here {}.", report.message, report.label.message);
                report.book_message = Some(message.clone());
                let line = Some(source.line(report.label.span));
                (FileLine { file, agree: false, line, message }, Some(*report))
            }
        }
    }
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
    let starter = Starter::new(command, bounds.clone(), None).without_progress();
    // The form of its listing is learned once for each language.
    let own = [Language::Lox, Language::Monkey].map(|it| (it, OnceCell::new()));
    let (references, scanners) = ([const { OnceCell::new() }; 2], [const { OnceCell::new() }; 2]);
    let scanner_for = |language: Language| {
        // CodeCrafters wants the book's form exactly, and Lox+ has more than rules can say.
        let slot = if rules.is_some() { 0 } else { own.iter().position(|it| it.0 == language)? };
        let slot = (arguments.profile != Some(Profile::Codecrafters)).then_some(slot)?;
        let reference = references[slot].get_or_init(|| match rules {
            Some(rules) => Reference::new(rules, None),
            None => Reference::new(own[slot].1.get_or_init(|| Rules::of(language)), Some(language)),
        });
        scanners[slot].get_or_init(|| Scanner::learn(&starter, reference).ok().flatten()).as_ref()
    };
    let verdict_on = |source: &Source, file: Option<&Path>, language| -> Result<Verdict, Stop> {
        let output =
            source.text().len().saturating_mul(OUTPUT_FOR_A_BYTE).saturating_add(bounds.output);
        let bounds = Bounds { output, ..bounds.clone() };
        let starter = Starter::new(command, bounds.clone(), None).without_progress();
        let translated = scanner_for(language).map(|it| it.translated(source, &starter));
        let theirs = match translated.transpose()?.flatten() {
            Some(theirs) => theirs,
            None => {
                let reader = Reader { profile: arguments.profile, ..Reader::default() };
                let bench = Bench { command: command.clone(), reader, bounds, runs_copies: false };
                as_it_prints(&bench, file, source, language, rules.is_some())?
            }
        };
        Ok(match rules {
            Some(rules) => rules.judge_scanner(source, &theirs),
            None => lab::judge_scanner(source, language, &theirs),
        })
    };

    let mut totals = Totals::default();
    let outcome = settings.for_each_program(paths, arguments.code.as_deref(), |program| {
        let (file, reports) = (program.file.clone(), settings.reports_on(&program));
        let mut outcome = Ok(());
        settings.drive(program, output::stdout(), |session, source, out| {
            let source = session.load(source)?;
            outcome = verdict_on(&source, file.as_deref(), session.options().language).and_then(
                |verdict| {
                    let (line, report) = FileLine::of(verdict, &source);
                    totals.files += 1;
                    totals.agreed += usize::from(line.agree);
                    match report {
                        _ if arguments.json => writeln!(out, "{}", json_text(&line))?,
                        None => writeln!(out, "{}: {}.", printable(line.file), line.message)?,
                        Some(report) => {
                            reports.write(&[report], session.sources(), io::stdout())?
                        }
                    }
                    if line.agree { Ok(()) } else { Err(Exit::Failed.into()) }
                },
            );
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
