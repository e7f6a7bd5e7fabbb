//! `gravlex grammar`: what can be said of a user's grammar, or a project made from it.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use clap::ValueHint;

use super::own_grammar::{self, GrammarOptions};
use super::settings::Settings;
use super::{Exit, Stop, output};
use crate::diagnostic::text::json_text;
use crate::grammar::Effort;
use crate::grammar::export::Project;

#[derive(clap::Args)]
pub(super) struct GrammarArguments {
    /// The file with the grammar. Use - for standard input
    file: PathBuf,
    /// Print one JSON document
    #[arg(long)]
    json: bool,
    /// Write a Cargo project with a logos lexer and a chumsky parser into this new or empty folder
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with = "json")]
    export: Option<PathBuf>,
    /// Use your own token rules, from a Rust file with a logos enum
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// The rule to start from [default: the first]
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
}

pub(super) fn grammar(arguments: &GrammarArguments, settings: &Settings) -> Result<(), Stop> {
    let GrammarArguments { file, json, export, rules, start } = arguments;
    let options = GrammarOptions {
        file,
        rules: rules.as_deref(),
        start: start.as_deref(),
        language: settings.lang,
    };
    let (grammar, session) = own_grammar::read(&options, settings)?;
    let mut out = output::listing();
    if let Some(folder) = export {
        refuse_unless_empty(folder)?;
        let whole_path = std::path::absolute(folder).unwrap_or_else(|_| folder.clone());
        let project = grammar.export(&whole_path.file_name().unwrap_or_default().to_string_lossy());
        let reports = project.as_ref().map_or_else(|it| it.diagnostics(), |it| &it.warnings);
        own_grammar::report(reports, &session, settings);
        own_grammar::tell_notes(&grammar, settings);
        write_project(&project?, folder)?;
        writeln!(
            out,
            "Wrote a Cargo project to {}. In that folder, try `cargo test` and `cargo run -- FILE`.",
            folder.display()
        )?;
    } else if *json {
        writeln!(out, "{}", json_text(&grammar.report(Effort::USUAL)))?;
    } else {
        write!(out, "{}", grammar.report(Effort::USUAL))?;
    }
    Ok(out.flush()?)
}

fn refuse_unless_empty(folder: &Path) -> Result<(), Stop> {
    let is_free = fs::read_dir(folder)
        .map_or(folder.symlink_metadata().is_err(), |mut it| it.next().is_none());
    let message =
        || format!("'{}' exists and is not an empty folder. Nothing was written", folder.display());
    if is_free { Ok(()) } else { Err(Stop::Message(Exit::Usage, message())) }
}

fn write_project(project: &Project, folder: &Path) -> Result<(), Stop> {
    let paths = Vec::from_iter(project.files.iter().map(|it| folder.join(it.0)));
    for (path, (_, text)) in paths.iter().zip(&project.files) {
        let write = || -> io::Result<()> {
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            File::create_new(path)?.write_all(text.as_bytes())
        };
        write().map_err(|error| output::cannot_write(path, &error))?;
    }
    // Without rustfmt the code is as right, and only has long lines.
    let sources = paths.iter().filter(|it| it.extension().is_some_and(|it| it == "rs"));
    let mut rustfmt = Command::new("rustfmt");
    let _ = rustfmt.args(["--edition", "2024", "--"]).args(sources).stdin(Stdio::null()).output();
    Ok(())
}
