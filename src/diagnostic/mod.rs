//! Errors as plain data, and their three renderings.

mod book;
mod code;
mod excerpt;
mod json;
mod pretty;
pub(crate) mod text;
mod trace;

use std::io::{self, Write};

pub use code::Code;
pub use trace::TraceEntry;
pub(crate) use trace::fold_calls;

use crate::source::{Defect, Source, Sources, Span};

/// A stretch of source, and what a report says about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The text that the label points at.
    pub span: Span,
    /// What is wrong, or relevant, there.
    pub message: String,
}

/// One error, from any stage.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The kind of error.
    pub code: Code,
    /// What went wrong, in the book's words where the book has any.
    pub message: String,
    /// The place of the error.
    pub label: Label,
    /// Other places that explain it.
    pub related: Vec<Label>,
    /// A likely fix.
    pub help: Option<String>,
    /// For a runtime error, the calls under way, innermost first.
    pub trace: Vec<TraceEntry>,
    pub(crate) book_place: BookPlace,
    /// What the book would say, where `message` knows better.
    pub(crate) book_message: Option<String>,
}

/// Where the book's interpreters place an error. For a missing `;` that is the next token,
/// while the label points at the end of the statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BookPlace {
    /// `Error at 'lexeme'`, or `Error at end` for an empty span.
    Token(Span),
    /// Plain `Error`, on the line where the span starts.
    Line(Span),
}

impl Diagnostic {
    pub(crate) fn new(code: Code, message: impl Into<String>, span: Span) -> Self {
        Diagnostic {
            code,
            message: message.into(),
            label: Label { span, message: "here".into() },
            related: Vec::new(),
            help: None,
            trace: Vec::new(),
            book_place: BookPlace::Token(span),
            book_message: None,
        }
    }

    /// An error that the book's format places by its line alone, not at a token.
    pub(crate) fn on_line(code: Code, message: impl Into<String>, span: Span) -> Self {
        Diagnostic { book_place: BookPlace::Line(span), ..Diagnostic::new(code, message, span) }
    }

    pub(crate) fn labelled(mut self, message: impl Into<String>) -> Self {
        self.label.message = message.into();
        self
    }

    pub(crate) fn also(mut self, span: Span, message: impl Into<String>) -> Self {
        self.related.push(Label { span, message: message.into() });
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// The error for a source that could not be decoded, if this is one.
    pub(crate) fn for_defect(source: &Source) -> Option<Self> {
        let start = source.span(0..0);
        Some(match source.defect()? {
            Defect::TooLarge => {
                Self::on_line(Code::SourceTooLarge, "The source is larger than 256 MiB.", start)
            }
            Defect::WideCharacters => {
                let message = "The file is not UTF-8: it looks like UTF-32, or UTF-16 without a \
                    byte-order mark. Save it as UTF-8, or name its encoding with --encoding.";
                Self::on_line(Code::BadEncoding, message, start)
                    .with_help("for UTF-16, try --encoding utf-16le or --encoding utf-16be")
            }
            Defect::Malformed { offset, encoding } => {
                let message = format!(
                    "The file is not {encoding}. Save it as UTF-8, or name its encoding with --encoding."
                );
                let width = source.text()[offset..].chars().next().map_or(0, char::len_utf8);
                Self::on_line(Code::BadEncoding, message, source.span(offset..offset + width))
                    .labelled(format!("the first bytes that are not {encoding}"))
                    .with_help("for example, --encoding windows-1252 or --encoding gbk")
            }
        })
    }

    /// The main label, then the others.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.label).chain(&self.related)
    }
}

/// How errors are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ErrorFormat {
    /// Source excerpts with labels and help
    #[default]
    Pretty,
    /// One line an error, as jlox and clox print them
    Book,
    /// One JSON object a line
    Json,
    /// As book, but each unexpected character is named, as CodeCrafters' stages expect
    Codecrafters,
}

/// Writes diagnostics in one of the [`ErrorFormat`]s.
///
/// ```
/// use gravlex::{ErrorFormat, Language, Reporter, Session};
///
/// let mut session = Session::new(Language::Lox);
/// let error = session.check("print 1 +;").unwrap_err();
/// let report = Reporter::new(ErrorFormat::Book).render(error.diagnostics(), session.sources());
/// assert_eq!(report, "[line 1] Error at ';': Expect expression.\n");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Reporter {
    format: ErrorFormat,
    color: bool,
    max_errors: usize,
}

impl Reporter {
    /// A reporter that uses no colour and shows up to 100 errors.
    pub fn new(format: ErrorFormat) -> Self {
        Reporter { format, color: false, max_errors: 100 }
    }

    /// Sets whether the pretty format uses terminal colours.
    pub fn color(self, color: bool) -> Self {
        Reporter { color, ..self }
    }

    /// Sets how many errors are shown before the rest are only counted; 0 shows them all.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Reporter { max_errors: if max_errors == 0 { usize::MAX } else { max_errors }, ..self }
    }

    /// Writes `diagnostics`, which must come from the session that owns `sources`.
    pub fn write(
        &self,
        diagnostics: &[Diagnostic],
        sources: &Sources,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let (shown, hidden) = diagnostics.split_at(diagnostics.len().min(self.max_errors));
        let mut excerpts = excerpt::Excerpts::new(sources);
        let mut shown: Vec<_> = shown.iter().collect();
        if matches!(self.format, ErrorFormat::Book | ErrorFormat::Codecrafters) {
            shown.sort_by_key(|error| match error.book_place {
                BookPlace::Token(span) | BookPlace::Line(span) => span.start,
            });
        }
        for diagnostic in shown {
            match self.format {
                ErrorFormat::Pretty => pretty::write(diagnostic, &mut excerpts, self.color, out)?,
                ErrorFormat::Book => book::write(diagnostic, sources, out)?,
                ErrorFormat::Codecrafters => book::write_naming_strays(diagnostic, sources, out)?,
                ErrorFormat::Json => json::write(diagnostic, sources, out)?,
            }
        }
        let Some(next) = hidden.first() else { return Ok(()) };
        let more = text::count(hidden.len(), "more error");
        let message = format!("... and {more}; --max-errors 0 shows them all.");
        match self.format {
            ErrorFormat::Json => json::write_note(&message, next.label.span, sources, out),
            _ => writeln!(out, "{message}"),
        }
    }

    /// What [`write`](Self::write) would write, as a string.
    pub fn render(&self, diagnostics: &[Diagnostic], sources: &Sources) -> String {
        let mut bytes = Vec::new();
        self.write(diagnostics, sources, &mut bytes).expect("writing to a vector cannot fail");
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
