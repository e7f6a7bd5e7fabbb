//! Errors as jlox and clox print them, for test suites written against the book.

use std::io::{self, Write};

use super::text::{printable, snippet, visible};
use super::{BookPlace, Code, Diagnostic, TraceEntry};
use crate::source::{Sources, Span};

pub(super) fn write(error: &Diagnostic, sources: &Sources, out: &mut dyn Write) -> io::Result<()> {
    let line = |span: Span| sources.file(span).line(span);
    let message = printable(error.book_message.as_ref().unwrap_or(&error.message));
    if error.code.is_warning() {
        return writeln!(out, "[line {}] Warning: {message}", line(error.label.span));
    } else if !error.code.is_runtime() {
        return match error.book_place {
            BookPlace::Line(span) => writeln!(out, "[line {}] Error: {message}", line(span)),
            BookPlace::Token(span) if span.is_empty() => {
                writeln!(out, "[line {}] Error at end: {message}", line(span))
            }
            BookPlace::Token(span) => {
                let lexeme = snippet(sources.file(span).slice(span), 120);
                // The book's scanners have counted a string's lines by the time they make its token.
                writeln!(out, "[line {}] Error at '{lexeme}': {message}", line(span.after()))
            }
        };
    }
    writeln!(out, "{message}")?;
    error.trace.iter().try_for_each(|entry| match entry {
        TraceEntry::Call { function: Some(name), span } => {
            writeln!(out, "[line {}] in {name}()", line(*span))
        }
        TraceEntry::Call { function: None, span } => {
            writeln!(out, "[line {}] in script", line(*span))
        }
        &TraceEntry::Folded { calls, period } => {
            writeln!(out, "{}", TraceEntry::describe_fold(calls, period))
        }
    })
}

/// As `write`, but with a line for each unexpected character, which it names.
pub(super) fn write_naming_strays(
    error: &Diagnostic,
    sources: &Sources,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (span, source) = (error.label.span, sources.file(error.label.span));
    // A report may cover a whole foreign construct, such as `'text'`, of which some is no stray.
    let is_stray =
        |c: &char| !(c.is_ascii_alphanumeric() || "_(){},.-+;/*!=<>\" \t\n".contains(*c));
    let mut strays = source.slice(span).chars().filter(is_stray).peekable();
    if error.code != Code::UnexpectedCharacter || strays.peek().is_none() {
        return write(error, sources, out);
    }
    let line = source.line(span);
    strays.try_for_each(|c| {
        writeln!(out, "[line {line}] Error: Unexpected character: {}", visible(c))
    })
}
