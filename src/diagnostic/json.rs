//! Errors as JSON, one object a line, for editors and graders.

use std::io::{self, Write};

use serde_json::{Value as Json, json};

use super::text::json_text;
use super::{Diagnostic, Fix, TraceEntry};
use crate::source::{Sources, Span};

pub(super) fn write(error: &Diagnostic, sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
    let severity = if error.code.is_warning() { "warning" } else { "error" };
    let head =
        json!({"severity": severity, "code": error.code.to_string(), "message": error.message});
    let mut report = placed(head, error.label.span, sources);
    let labels = error.labels().map(|it| placed(json!({"message": it.message}), it.span, sources));
    report["labels"] = labels.collect();
    report["help"] = json!(error.help_with_fix(sources.file(error.label.span)));
    let trace = error.trace.iter().map(|entry| match entry {
        TraceEntry::Call { function, span } => {
            placed(json!({"function": function}), *span, sources)
        }
        TraceEntry::Folded { calls, period } => json!({"folded": calls, "period": period}),
    });
    report["trace"] = trace.collect();
    report["title"] = json!(error.title);
    report["fix"] = json!(error.fix.as_ref().map(|fix| of_fix(fix, sources)));
    report["explain"] = json!(error.identifier());
    writeln!(out, "{}", json_text(&report))
}

/// Writes a line that has the fields of an error but is none.
pub(super) fn write_note(
    message: &str,
    span: Span,
    sources: &Sources,
    out: &mut dyn Write,
) -> io::Result<()> {
    let head = json!({
        "severity": "note", "code": null, "message": message, "labels": [], "help": null, "trace": [],
        "title": message, "fix": null, "explain": null,
    });
    writeln!(out, "{}", json_text(&placed(head, span, sources)))
}

fn of_fix(fix: &Fix, sources: &Sources) -> Json {
    let edits =
        fix.edits.iter().map(|it| placed(json!({"replacement": it.replacement}), it.span, sources));
    json!({"description": fix.description, "safe": fix.is_safe, "edits": edits.collect::<Json>()})
}

fn placed(mut object: Json, span: Span, sources: &Sources) -> Json {
    let place = sources.locate(span);
    object["file"] = json!(place.file);
    object["line"] = json!(place.line);
    object["column"] = json!(place.column);
    object["end_line"] = json!(place.end_line);
    object["end_column"] = json!(place.end_column);
    object
}
