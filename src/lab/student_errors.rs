//! Holds the lexical errors that a student's scanner reports, and their lines, against ours.

use std::collections::BTreeMap;

use crate::Language;
use crate::diagnostic::text::{count, snippet};
use crate::diagnostic::{BookPlace, Code, Diagnostic};
use crate::finished::{End, Finished};
use crate::session::parsing;
use crate::source::{Source, Span};
use crate::syntax::Lexer;

/// If the errors agree, what there is to add to the summary. Several errors on one line count as one.
pub(super) fn judge_errors(
    source: &Source,
    language: Language,
    theirs: &Finished,
) -> Result<String, Box<Diagnostic>> {
    let errors = parsing::lexical_errors(language, source, Lexer::Logos);
    if language == Language::Monkey {
        let remark = " (errors are ILLEGAL tokens, which have no lines to check)";
        return Ok(if errors.is_empty() { "" } else { remark }.into());
    }
    let ours: BTreeMap<_, _> = errors
        .iter()
        .rev()
        .map(|error| {
            let (BookPlace::Line(place) | BookPlace::Token(place)) = error.book_place;
            (source.line(place), error)
        })
        .collect();
    let is_error = |text: &&str| !ours.is_empty() || text.to_lowercase().contains("error");
    let reported: BTreeMap<_, _> = theirs
        .stderr
        .lines()
        .filter(is_error)
        .filter_map(|text| Some((line_in(text)?, text)))
        .collect();
    let is_silent = theirs.stderr.trim().is_empty() && theirs.end == End::Exited(0);
    if !ours.is_empty() && reported.is_empty() && !is_silent {
        return Ok(" (its errors cannot be checked: stderr has no `[line N]`)".into());
    }
    let extra = reported.iter().find(|(line, _)| !ours.contains_key(line));
    if let Some((line, error)) = ours.iter().find(|(line, _)| !reported.contains_key(line)) {
        let yours =
            extra.map_or("does not".into(), |(_, text)| format!("prints `{}`", snippet(text, 70)));
        let label =
            format!("gravlex reports `[line {line}] Error: {}`, yours {yours}", error.message);
        return Err(difference(
            error.label.span,
            label,
            "A lexical error goes to stderr with its line. Lines are counted inside strings too, and an unclosed string is reported at the end of the file.",
        ));
    }
    if let Some((&line, text)) = extra {
        let place = source.line_range(line.clamp(1, source.line(source.end())) - 1);
        let label = format!("gravlex finds no error, yours prints `{}`", snippet(text, 70));
        return Err(difference(
            source.span(place),
            label,
            "Spaces, tabs, carriage returns and line ends are not errors. Text in a string or a comment is not an error either.",
        ));
    }
    let agreed = format!(", and on the errors of {}", count(ours.len(), "line"));
    Ok(match theirs.end {
        _ if ours.is_empty() => String::new(),
        End::Exited(0) => {
            agreed + " (but it exits with 0, and the exit code for a lexical error is 65)"
        }
        _ => agreed,
    })
}

/// The number after the word `line`.
fn line_in(text: &str) -> Option<usize> {
    let lower = text.to_ascii_lowercase();
    let rest = lower.split_once("line")?.1.trim_start_matches([' ', ':']);
    rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())].parse().ok()
}

fn difference(span: Span, label: String, rule: &str) -> Box<Diagnostic> {
    let report =
        Diagnostic::on_line(Code::ScannerDiffers, "Your scanner differs from gravlex.", span);
    Box::new(report.labelled(label).with_help(rule))
}
