//! `gravlex compare`: the generated lexer beside the hand-written one, or beside a student's.

mod scanner;
mod two_sets;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueHint;

use super::process::CommandLine;
use super::settings::{Settings, seconds};
use super::{Exit, Stop, output, rules, walk};
use crate::Language;
use crate::course::Profile;
use crate::lab::{self, Comparison, GraphFormat, Recording, Rules, RulesComparison};

#[derive(clap::Args)]
pub(super) struct CompareArguments {
    /// The files or folders to scan. Use - for standard input
    #[arg(required_unless_present_any = ["automaton", "code", "rules"], value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Scan this text, instead of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true, conflicts_with = "paths")]
    code: Option<String>,
    /// Use your own token rules, from a Rust file with a logos enum. If the file has several enums, write FILE::Name. With no text to scan, this shows how the rules become an automaton (a state machine). Give the option twice to check whether two sets of rules give the same tokens
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// The command that starts your scanner, which may print its tokens in any format. The name of the file is added at the end, or replaces {}
    #[arg(long, value_name = "COMMAND", value_hint = ValueHint::CommandString, group = "mode")]
    with: Option<CommandLine>,
    /// How to run your scanner. monkey-repl types the text at its prompt, and codecrafters adds `tokenize` to the command
    #[arg(long, requires = "with", value_enum)]
    profile: Option<Profile>,
    /// How long your scanner may take for one file
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Write a web page that shows both lexers step by step
    #[arg(long, value_name = "OUT", group = "mode")]
    html: Option<PathBuf>,
    /// Print the whole automaton (the state machine) that logos generates
    #[arg(long, value_enum, value_name = "FORMAT", group = "mode")]
    automaton: Option<GraphFormat>,
    /// Print only the summary, as a line of JSON for each file
    #[arg(long, conflicts_with_all = ["html", "automaton"])]
    json: bool,
    /// How many tokens to list. 0 lists all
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
    if arguments.rules.len() > 2
        || arguments.rules.len() == 2 && (has_source || automaton.is_some())
    {
        let message = "give --rules once, or twice and with no file to compare the two sets";
        return Err(Stop::Message(Exit::Usage, message.into()));
    }
    let read =
        |index: usize| rules::read(arguments.rules.get(index).map(PathBuf::as_path), settings);
    let rules = read(0)?;
    if let Some((first, second)) = rules.as_ref().zip(read(1)?) {
        return two_sets::compare([first, &second], &arguments.rules, arguments.json);
    }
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
    let paths = &if rules.is_some() { walk::with_any_files(paths) } else { paths.clone() };
    if html.is_some() && walk::count(paths) > 1 {
        return Err(Stop::Message(Exit::Usage, "--html makes a page for one file".into()));
    } else if let Some(command) = with {
        return scanner::compare(command, rules.as_ref(), paths, arguments, settings);
    }
    let most = if arguments.max_tokens == 0 { usize::MAX } else { arguments.max_tokens };
    let mut is_first = true;
    settings.for_each_program(paths, code.as_deref(), |program| {
        // Rules may be for any language, so ours is set beside them only where it is named.
        let named = settings.lang.or_else(|| Language::for_named_file(program.file.as_deref()?));
        let mut outcome = Ok(());
        settings.drive(program, output::stdout(), |session, source, out| {
            let (source, language) = (session.load(source)?, session.options().language);
            if let Some(target) = html {
                let recording = match &rules {
                    Some(rules) => Recording::of_rules(&source, rules, named),
                    None => Recording::of_language(&source, language),
                };
                outcome = write_page(&lab::page(&recording), target);
                return Ok(());
            }
            if !std::mem::take(&mut is_first) && !arguments.json {
                writeln!(out)?;
            }
            let agrees = if let Some(rules) = &rules {
                let both = RulesComparison::new(rules, &source, named);
                if arguments.json { both.write_json(out) } else { both.write(most, out) }?;
                both.agrees()
            } else {
                let started = Instant::now();
                let both = Comparison::new(&source, language, &|| started.elapsed());
                if arguments.json { both.write_json(out) } else { both.write(most, out) }?;
                both.agrees()
            };
            outcome = if agrees { Ok(()) } else { Err(Exit::Failed.into()) };
            Ok(())
        })?;
        outcome
    })
}

fn write_page(page: &str, target: &Path) -> Result<(), Stop> {
    if target == Path::new("-") {
        return Ok(io::stdout().write_all(page.as_bytes())?);
    }
    output::refuse_to_overwrite_work(target)?;
    fs::write(target, page).map_err(|error| output::cannot_write(target, &error))
}
