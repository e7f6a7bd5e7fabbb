//! Reads the file of `--rules`, and reports on it.

use std::io::{self, Write};
use std::path::Path;

use super::input::Input;
use super::settings::Settings;
use super::{Exit, Stop};
use crate::diagnostic::json_note;
use crate::lab::Rules;
use crate::{ErrorFormat, Language, Options, Session};

pub(super) fn read(path: Option<&Path>, settings: &Settings) -> Result<Option<Rules>, Stop> {
    let Some(path) = path else { return Ok(None) };
    let file = settings.read(&Input { file: Some(path.into()), code: None })?;
    let mut session = Session::with_options(Options::new(Language::default()));
    let rules = Rules::read(&mut session, file.source);
    let mut reports = match &rules {
        Ok(rules) => rules.warnings.clone(),
        Err(error) => error.diagnostics().to_vec(),
    };
    for report in &mut reports {
        // The book's format has no labels, and here the label is the point.
        report.book_message = Some(format!("{} ({})", report.message, report.label.message));
    }
    // With stderr closed, the exit code is all that is left to tell.
    let _ = settings.reports().write(&reports, session.sources(), io::stderr());
    let rules = rules.map_err(|_| Exit::StaticError)?;
    for note in rules.notes() {
        let line = match settings.error_format {
            ErrorFormat::Json => json_note(&note),
            _ => format!("note: {note}"),
        };
        let _ = writeln!(io::stderr(), "{line}");
    }
    Ok(Some(rules))
}
