//! Writing a list of errors, in the format that was asked for.

use std::io::{self, Write};

use super::excerpt::Excerpts;
use super::group::{groups, merged, with_repeats_together};
use super::{BookPlace, Diagnostic, book, json, pretty, text};
use crate::order::Order;
use crate::source::Sources;

/// How many more places of one cause are drawn with their source.
const MOST_PLACES_DRAWN: usize = 5;

/// How errors are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum ErrorFormat {
    /// The lines of source, with labels and help
    #[default]
    Pretty,
    /// Short messages, as the book's interpreters (jlox and clox) print them
    Book,
    /// One JSON object on each line
    Json,
    /// Like book, but names each unexpected character, as the CodeCrafters tests expect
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
    names_option: bool,
}

impl Reporter {
    /// A reporter that uses no colour and shows up to 100 errors.
    pub fn new(format: ErrorFormat) -> Self {
        Reporter { format, color: false, max_errors: 100, names_option: true }
    }

    /// Sets whether the pretty format uses terminal colours.
    pub fn color(self, color: bool) -> Self {
        Reporter { color, ..self }
    }

    /// Sets how many errors are shown before the rest are only counted; 0 shows them all.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Reporter { max_errors: if max_errors == 0 { usize::MAX } else { max_errors }, ..self }
    }

    /// For a shell that has no `--max-errors` to tell of.
    #[doc(hidden)]
    pub fn without_options(self) -> Self {
        Reporter { names_option: false, ..self }
    }

    /// Writes `diagnostics`, which must come from the session that owns `sources`. In the pretty
    /// and JSON formats, the errors that have one cause make one report.
    pub fn write(
        &self,
        diagnostics: &[Diagnostic],
        sources: &Sources,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let is_books = matches!(self.format, ErrorFormat::Book | ErrorFormat::Codecrafters);
        let mut shown = match is_books {
            true => diagnostics.iter().map(|it| vec![it]).collect(),
            // Programs that read JSON count on a line for each warning.
            false if self.format == ErrorFormat::Json => groups(diagnostics),
            false => with_repeats_together(groups(diagnostics)),
        };
        let hidden = shown.split_off(shown.len().min(self.max_errors));
        if is_books {
            shown.order_by_key(|group| match group[0].book_place {
                BookPlace::Token(span) | BookPlace::Line(span) => span.start,
            });
        }
        let mut excerpts = Excerpts::new(sources);
        for group in &shown {
            match self.format {
                ErrorFormat::Pretty => {
                    let report = merged(group, MOST_PLACES_DRAWN, sources);
                    pretty::write(&report, &mut excerpts, self.color, out)?
                }
                ErrorFormat::Json => {
                    json::write(&merged(group, usize::MAX, sources), sources, out)?
                }
                ErrorFormat::Book => book::write(group[0], sources, out)?,
                ErrorFormat::Codecrafters => book::write_naming_strays(group[0], sources, out)?,
            }
        }
        let Some(next) = hidden.first().map(|group| group[0]) else { return Ok(()) };
        let more = text::count(hidden.len(), "more error");
        let option = if self.names_option { "; --max-errors 0 shows them all" } else { "" };
        let message = format!("... and {more}{option}.");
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
