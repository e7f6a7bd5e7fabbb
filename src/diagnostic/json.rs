//! Errors as JSON, one object a line, for editors and graders.

use std::io::{self, Write};

use serde::Serialize;

use super::text::json_text;
use super::{Diagnostic, TraceEntry};
use crate::source::{Location, Sources, Span};

#[derive(Serialize)]
struct Report<'a> {
    severity: &'static str,
    code: String,
    message: &'a str,
    #[serde(flatten)]
    place: Place<'a>,
    #[serde(flatten)]
    details: Details<'a>,
    #[serde(flatten)]
    advice: Advice<'a>,
}

/// A line that has the fields of an error but is none.
#[derive(Serialize)]
struct Note<'a> {
    severity: &'static str,
    code: (),
    message: &'a str,
    #[serde(flatten)]
    details: Details<'a>,
    #[serde(flatten)]
    advice: Option<Advice<'a>>,
    #[serde(flatten)]
    place: Option<Place<'a>>,
}

#[derive(Default, Serialize)]
struct Details<'a> {
    labels: Vec<Placed<'a>>,
    help: Option<String>,
    trace: Vec<Frame<'a>>,
}

#[derive(Serialize)]
struct Advice<'a> {
    title: &'a str,
    fix: Option<Fix<'a>>,
    explain: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Frame<'a> {
    Call(Placed<'a>),
    Folded { folded: usize, period: usize },
}

#[derive(Serialize)]
struct Fix<'a> {
    description: &'a str,
    safe: bool,
    edits: Vec<Placed<'a>>,
}

/// A label, a call or an edit.
#[derive(Serialize)]
struct Placed<'a> {
    #[serde(flatten)]
    text: Text<'a>,
    #[serde(flatten)]
    place: Place<'a>,
}

/// Each variant is written as one field, which has its name.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Text<'a> {
    Message(&'a str),
    Function(Option<&'a str>),
    Replacement(&'a str),
}

#[derive(Serialize)]
struct Place<'a> {
    file: &'a str,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl<'a> Place<'a> {
    fn of(span: Span, sources: &'a Sources) -> Self {
        let Location { file, line, column, end_line, end_column, .. } = sources.locate(span);
        Place { file, line, column, end_line, end_column }
    }
}

impl<'a> Note<'a> {
    fn new(message: &'a str) -> Self {
        let details = Details::default();
        Note { severity: "note", code: (), message, details, advice: None, place: None }
    }
}

pub(super) fn write(error: &Diagnostic, sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
    let placed = |text, span| Placed { text, place: Place::of(span, sources) };
    let trace = error.trace.iter().map(|entry| match *entry {
        TraceEntry::Call { ref function, span } => {
            Frame::Call(placed(Text::Function(function.as_deref()), span))
        }
        TraceEntry::Folded { calls, period } => Frame::Folded { folded: calls, period },
    });
    let fix = error.fix.as_ref().map(|fix| {
        let edits = fix.edits.iter().map(|it| placed(Text::Replacement(&it.replacement), it.span));
        Fix { description: &fix.description, safe: fix.is_safe, edits: edits.collect() }
    });
    let report = Report {
        severity: if error.code.is_warning() { "warning" } else { "error" },
        code: error.code.to_string(),
        message: &error.message,
        place: Place::of(error.label.span, sources),
        details: Details {
            labels: error.labels().map(|it| placed(Text::Message(&it.message), it.span)).collect(),
            help: error.help_with_fix(sources.file(error.label.span)),
            trace: trace.collect(),
        },
        advice: Advice { title: &error.title, fix, explain: Some(error.identifier()) },
    };
    writeln!(out, "{}", json_text(&report))
}

pub(super) fn write_note(
    message: &str,
    span: Span,
    sources: &Sources,
    out: &mut dyn Write,
) -> io::Result<()> {
    let advice = Some(Advice { title: message, fix: None, explain: None });
    let note = Note { advice, place: Some(Place::of(span, sources)), ..Note::new(message) };
    writeln!(out, "{}", json_text(&note))
}

/// The line for a note that is about no place.
#[cfg(feature = "cli")]
pub(crate) fn json_note(message: &str) -> String {
    json_text(&Note::new(message))
}
