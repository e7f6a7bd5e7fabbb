//! `gravlex compare`: the generated lexer beside the hand-written one, or beside a student's.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, slice};

use clap::ValueHint;

use super::console::Reports;
use super::process::{Bounds, CommandLine};
use super::runner::Bench;
use super::settings::{Settings, seconds};
use super::signals::interrupt_on_ctrl_c;
use super::{Exit, Stop, output, rules, walk};
use crate::course::{Expectation, Form, Profile, Reader, Test, past_prompts, plain_tokens};
use crate::diagnostic::text::printable;
use crate::finished::End;
use crate::lab::{self, Comparison, GraphFormat, Recording, Rules, RulesComparison, Verdict};
use crate::{Language, Session, Source};

#[derive(clap::Args)]
pub(super) struct CompareArguments {
    /// The files to scan, or folders of them; - is standard input
    #[arg(required_unless_present_any = ["automaton", "code", "rules"], value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The source itself, in place of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true, conflicts_with = "paths")]
    code: Option<String>,
    /// Use your own rules: the Rust source of a logos enum. Alone, shows how they become an automaton
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// Check this scanner, which prints what `gravlex tokenize` prints. The file comes last, or replaces {}
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString, group = "mode")]
    with: Option<CommandLine>,
    /// How to drive that scanner: monkey-repl types at its prompt, and codecrafters adds `tokenize`
    #[arg(long, requires = "with", value_enum)]
    profile: Option<Profile>,
    /// How long that command may take for a file
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Write a page that steps through both lexers
    #[arg(long, value_name = "OUT", group = "mode")]
    html: Option<PathBuf>,
    /// Print the whole automaton that logos generates
    #[arg(long, value_enum, value_name = "FORMAT", group = "mode")]
    automaton: Option<GraphFormat>,
    /// Print only the summary, as a line of JSON for each file
    #[arg(long, group = "mode")]
    json: bool,
    /// How many tokens to list; 0 lists all
    #[arg(long, value_name = "N", default_value_t = 200)]
    max_tokens: usize,
}

pub(super) fn compare(arguments: &CompareArguments, settings: &Settings) -> Result<(), Stop> {
    let CompareArguments { paths, code, with, html, automaton, .. } = arguments;
    let has_source = code.is_some() || !paths.is_empty();
    if !has_source && (with.is_some() || html.is_some()) {
        return Err(Stop::Message(
            Exit::Usage,
            "name a file to scan, or give its text with -e".into(),
        ));
    }
    let rules = rules::read(arguments.rules.as_deref(), settings)?;
    if let Some(format) = *automaton {
        let language =
            settings.lang.or_else(|| Language::for_named_file(paths.first()?)).unwrap_or_default();
        let mut out = output::stdout();
        rules.unwrap_or_else(|| Rules::of(language)).write_automaton(format, &mut out)?;
        return Ok(out.flush()?);
    }
    if let Some(rules) = rules.as_ref().filter(|_| !has_source) {
        let mut out = output::stdout();
        if arguments.json {
            rules.write_facts(&mut out)?
        } else {
            rules.write_road(&mut out)?
        }
        return Ok(out.flush()?);
    }
    if html.is_some() && walk::count(paths) > 1 {
        return Err(Stop::Message(Exit::Usage, "--html makes a page for one file".into()));
    }
    let scanner = with.as_ref().map(|command| (command, interrupt_on_ctrl_c()));
    let mut is_first = true;
    settings.for_each_program(paths, code.as_deref(), |program| {
        let (file, reports) = (program.file.clone(), settings.reports_on(&program));
        // Rules may be for any language, so ours is set beside them only where it is named.
        let named = settings.lang.or_else(|| Language::for_named_file(file.as_deref()?));
        let mut outcome = Ok(());
        settings.drive(program, output::stdout(), |session, source, out| {
            let (source, language) = (session.load(source)?, session.options().language);
            outcome = match (&scanner, html) {
                (Some((command, interrupt)), _) => {
                    // Room for a line of output for every byte of source.
                    let output = source.text().len().saturating_mul(32).saturating_add(1 << 20);
                    let bounds = Bounds::new(arguments.timeout, output, interrupt.clone());
                    let reader = Reader { profile: arguments.profile, ..Reader::default() };
                    judge(
                        &Bench {
                            command: CommandLine::clone(command),
                            reader,
                            bounds,
                            runs_copies: false,
                        },
                        file.as_deref(),
                        &source,
                        rules.as_ref(),
                        session,
                        reports,
                        out,
                    )
                }
                (_, Some(target)) => {
                    let recording = match &rules {
                        Some(rules) => Recording::of_rules(&source, rules, named),
                        None => Recording::of_language(&source, language),
                    };
                    write_page(&lab::page(&recording), target)
                }
                _ => {
                    if !std::mem::take(&mut is_first) && !arguments.json {
                        writeln!(out)?;
                    }
                    match &rules {
                        Some(rules) => beside_rules(
                            &RulesComparison::new(rules, &source, named),
                            arguments,
                            out,
                        ),
                        None => {
                            let started = Instant::now();
                            let comparison =
                                Comparison::new(&source, language, &|| started.elapsed());
                            side_by_side(&comparison, arguments, out)
                        }
                    }
                }
            };
            Ok(())
        })?;
        outcome
    })
}

fn side_by_side(
    comparison: &Comparison<'_>,
    arguments: &CompareArguments,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    match (arguments.json, arguments.max_tokens) {
        (true, _) => comparison.write_json(out)?,
        (_, 0) => comparison.write(usize::MAX, out)?,
        (_, most) => comparison.write(most, out)?,
    }
    if comparison.agrees() { Ok(()) } else { Err(Exit::Failed.into()) }
}

fn beside_rules(
    comparison: &RulesComparison<'_>,
    arguments: &CompareArguments,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    match (arguments.json, arguments.max_tokens) {
        (true, _) => comparison.write_json(out)?,
        (_, 0) => comparison.write(usize::MAX, out)?,
        (_, most) => comparison.write(most, out)?,
    }
    if comparison.agrees() { Ok(()) } else { Err(Exit::Failed.into()) }
}

fn judge(
    bench: &Bench,
    file: Option<&Path>,
    source: &Source,
    rules: Option<&Rules>,
    session: &Session,
    reports: Reports,
    out: &mut dyn Write,
) -> Result<(), Stop> {
    // Monkey is sent without its comments, but rules must see the text that the scanner sees.
    let language = if rules.is_some() && bench.reader.profile != Some(Profile::MonkeyRepl) {
        Language::Lox
    } else {
        session.options().language
    };
    let test = Test { source: source.clone(), language, form: Form::Tokens };
    let delivered = bench.deliver(&test, &Expectation::default(), file);
    let mut theirs =
        delivered.map_err(|error| Stop::Message(Exit::Failed, error.0))?.map_err(|reason| {
            Stop::Message(Exit::Failed, format!("cannot type '{}' in: {reason}", source.name()))
        })?;
    if bench.reader.profile == Some(Profile::MonkeyRepl) {
        theirs.stdout = past_prompts(&theirs.stdout).concat();
    }
    if language == Language::Monkey {
        theirs.stdout = plain_tokens(&theirs.stdout);
    }
    if theirs.end == End::Interrupted {
        return Err(Exit::Interrupted.into());
    }
    let verdict = match rules {
        Some(rules) => rules.judge_scanner(source, &theirs),
        None => lab::judge_scanner(source, language, &theirs),
    };
    match verdict {
        Verdict::Agrees(summary) => Ok(writeln!(out, "{}: {summary}.", printable(source.name()))?),
        Verdict::Differs(mut report) => {
            // The book's format has no labels, and here the label is the point.
            report.book_message =
                Some(format!("{} Here {}.", report.message, report.label.message));
            reports.write(slice::from_ref(&report), session.sources(), io::stdout())?;
            Err(Exit::Failed.into())
        }
    }
}

fn write_page(page: &str, target: &Path) -> Result<(), Stop> {
    if target == Path::new("-") {
        return Ok(io::stdout().write_all(page.as_bytes())?);
    }
    output::refuse_to_overwrite_work(target)?;
    fs::write(target, page).map_err(|error| output::cannot_write(target, &error))
}
