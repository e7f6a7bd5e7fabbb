//! `gravlex lint`: errors and warnings, and applying the safe fixes.

use std::io::{self, Write};
use std::path::PathBuf;

use super::input::Program;
use super::rewrite::Original;
use super::settings::Settings;
use super::{Exit, Stop};
use crate::diagnostic::text::{count, printable};
use crate::ide::analysis::{Analysis, Fixed, apply_safe_fixes};
use crate::{Diagnostic, ErrorFormat};

#[derive(clap::Args)]
pub(super) struct LintArguments {
    /// The files or folders to check. Use - for standard input
    #[arg(required_unless_present = "code", value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Use this text as the program, instead of a file
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true, conflicts_with_all = ["paths", "fix"])]
    code: Option<String>,
    /// Make the safe fixes in the files, and report what is left. With -, the fixed program goes to standard output
    #[arg(long)]
    fix: bool,
}

pub(super) fn lint(arguments: &LintArguments, settings: &Settings) -> Result<(), Stop> {
    match arguments.fix {
        true => settings.for_each_original(&arguments.paths, |it, original| {
            lint_one(it, Some(original), settings)
        }),
        false => settings.for_each_program(&arguments.paths, arguments.code.as_deref(), |it| {
            lint_one(it, None, settings)
        }),
    }
}

fn lint_one(program: Program, to_fix: Option<Original>, settings: &Settings) -> Result<(), Stop> {
    let (reports, name) = (settings.reports_on(&program), printable(program.source.name()));
    // To fix what could not be decoded would lose some of it.
    let is_decoded = program.source.defect().is_none();
    let mut analysis = Analysis::new(settings.options(program.language), program.source);
    // With stderr closed, the exit code is all that is left to tell.
    let mut err = io::stderr();
    let mut diagnostics = analysis.diagnostics();
    let is_valid = diagnostics.iter().all(|it| it.code.is_warning());
    if let Some(reason) = to_fix.as_ref().and_then(|it| it.reason_to_leave(is_valid)) {
        if !diagnostics.is_empty() && settings.error_format != ErrorFormat::Json {
            let _ = writeln!(err, "warning: {}", printable(&reason));
        }
    } else if let Some(original) = to_fix.as_ref().filter(|_| !is_decoded) {
        original.replace_with(original.text())?;
    } else if let Some(original) = to_fix {
        let Fixed { analysis: fixed, count: mended } = apply_safe_fixes(analysis);
        original.replace_with(fixed.text())?;
        if mended > 0 && settings.error_format != ErrorFormat::Json {
            let _ = writeln!(err, "{name}: fixed {}.", count(mended, "problem"));
        }
        let is_held_back = |it: &Diagnostic| it.code.is_syntax() && it.fix.is_some();
        if settings.error_format == ErrorFormat::Pretty && fixed.errors().iter().any(is_held_back) {
            let _ =
                writeln!(err, "{name}: not changed, because not every error below has a safe fix.");
        }
        analysis = fixed;
        diagnostics = analysis.diagnostics();
    }
    let _ = reports.write(&diagnostics, analysis.sources(), err);
    match diagnostics
        .iter()
        .map(|it| if it.code.is_warning() { Exit::Failed } else { Exit::StaticError })
        .max()
    {
        Some(exit) => Err(exit.into()),
        None => Ok(()),
    }
}
