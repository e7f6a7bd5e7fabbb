//! Errors as plain data, and their three renderings.

mod book;
mod code;
mod excerpt;
mod fix;
mod group;
mod json;
mod pretty;
mod reporter;
mod setting;
pub(crate) mod text;
mod topic;
mod trace;

pub use code::Code;
pub use fix::{Edit, Fix};
pub(crate) use group::{Cause, groups};
#[cfg(feature = "cli")]
pub(crate) use json::json_note;
pub use reporter::{ErrorFormat, Reporter};
pub use setting::Setting;
pub(crate) use topic::{Entry, Topic};
pub use trace::TraceEntry;
pub(crate) use trace::fold_calls;

use crate::source::{Defect, Source, Span};

/// How many errors each stage collects from one source.
pub(crate) const MAX_ERRORS: usize = 100_000;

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
    /// The cause, where gravlex can tell it; otherwise the same as `message`. It is advice, and may
    /// get better in any release.
    pub title: String,
    /// What went wrong, in the book's words where the book has any.
    pub message: String,
    /// The place of the error.
    pub label: Label,
    /// Other places that explain it.
    pub related: Vec<Label>,
    /// Advice, in words. For a static error with a `fix`, its last line shows that fix.
    pub help: Option<String>,
    /// The change that was most likely meant, if one stands out.
    pub fix: Option<Fix>,
    /// For a runtime error, the calls under way, innermost first.
    pub trace: Vec<TraceEntry>,
    /// Those that `help` points to, in its order.
    #[doc(hidden)]
    pub settings: Vec<Setting>,
    /// The line that `with_fix` has put at the end of `help`.
    pub(crate) fix_line: Option<Box<str>>,
    pub(crate) cause: Option<Cause>,
    /// What explains the mistake, where the entry for `code` does not.
    pub(crate) entry: Option<Entry>,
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
        let message = message.into();
        Diagnostic {
            code,
            title: message.clone(),
            message,
            fix: None,
            settings: Vec::new(),
            fix_line: None,
            cause: None,
            entry: None,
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
        (self.help, self.settings) = (Some(help.into()), Vec::new());
        self
    }

    /// Ends the help with the words for `setting`. It comes before `with_fix`.
    pub(crate) fn pointing_to(mut self, setting: Option<Setting>) -> Self {
        if let Some(setting) = setting {
            self.help.get_or_insert_default().push_str(setting.words());
            self.settings.push(setting);
        }
        self
    }

    pub(crate) fn titled(mut self, title: impl Into<String>) -> Self {
        self.title = title.into();
        self
    }

    /// Names a misunderstanding. All the errors of one topic make one report.
    pub(crate) fn of_habit(self, topic: Topic, title: impl Into<String>) -> Self {
        let (cause, entry) = (Some(Cause::Habit(topic)), Some(Entry::Topic(topic)));
        Diagnostic { cause, entry, ..self.titled(title) }
    }

    /// Makes one report of all the errors that have this code, and are marked so.
    pub(crate) fn grouped_by_code(self) -> Self {
        Diagnostic { cause: Some(Cause::Rule(self.code)), ..self }
    }

    /// What a report shows before its title, and `gravlex explain` takes. It is the `code`, unless
    /// gravlex knows a cause that the code does not describe. Like the title, it is advice.
    pub fn identifier(&self) -> String {
        self.entry.unwrap_or(Entry::Code(self.code)).to_string()
    }

    pub(crate) fn has_safe_fix(&self) -> bool {
        self.fix.as_ref().is_some_and(|fix| fix.is_safe)
    }

    /// Keeps the fix, but only as a guess.
    pub(crate) fn doubt_fix(&mut self) {
        self.fix.iter_mut().for_each(|fix| fix.is_safe = false);
    }

    /// Sets the fix, or takes it away, and shows it after the advice.
    pub(crate) fn with_fix(mut self, fix: impl Into<Option<Fix>>, source: &Source) -> Self {
        (self.help, self.fix) = (self.advice().map(String::from), fix.into());
        self.fix_line = self.fix.as_ref().map(|fix| fix.preview(source).into());
        self.help = lines([self.help.as_deref(), self.fix_line.as_deref()]);
        self
    }

    /// The help, without the line that shows the fix.
    pub(crate) fn advice(&self) -> Option<&str> {
        let help = self.help.as_deref()?;
        let fix_line = self.fix.as_ref().and(self.fix_line.as_deref());
        let advice = fix_line.and_then(|line| help.strip_suffix(line));
        Some(advice.map_or(help, |it| it.trim_end_matches('\n'))).filter(|it| !it.is_empty())
    }

    /// The advice, and then a line drawn from the fix. `source` is that of the main label.
    fn help_with_fix(&self, source: &Source) -> Option<String> {
        let preview = self.fix.as_ref().map(|fix| fix.preview(source));
        lines([self.advice(), preview.as_deref()])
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
                    .with_help(source.encoding_advice())
            }
        })
    }

    /// The main label, then the others.
    pub fn labels(&self) -> impl Iterator<Item = &Label> {
        std::iter::once(&self.label).chain(&self.related)
    }
}

/// Those of `parts` that are there, each on a line of its own.
fn lines(parts: [Option<&str>; 2]) -> Option<String> {
    let lines = Vec::from_iter(parts.into_iter().flatten());
    (!lines.is_empty()).then(|| lines.join("\n"))
}
