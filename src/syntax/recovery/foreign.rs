//! Text that the lexer cannot read, and what is made of it.

use crate::diagnostic::{Code, Diagnostic, Edit, Fix};
use crate::source::{Source, Span};

/// Text that lexes as one error token, for the repairs to delete or replace.
pub(super) const STRAY: &str = "@";
/// An operand that needs no text of its own.
pub(super) const VALUE: &str = "true";

/// Text that a language does not have, from some token on.
pub(super) struct Foreign<'a> {
    pub source: &'a Source,
    /// The name of the language.
    pub language: &'static str,
    /// The byte at which it starts.
    pub start: usize,
    /// Whether the token before it ends an operand.
    pub follows_operand: bool,
}

impl<'a> Foreign<'a> {
    pub fn rest(&self) -> &'a str {
        &self.source.text()[self.start..]
    }

    /// The rest of the line, or as much of a long one as is worth searching.
    pub fn rest_of_line(&self) -> &'a str {
        let near = &self.rest()[..self.rest().floor_char_boundary(400)];
        near.split('\n').next().unwrap_or(near)
    }

    pub fn span(&self, len: usize) -> Span {
        self.source.span(self.start..self.start + len)
    }

    /// The fix that writes `text` in place of the first `len` bytes.
    pub fn fix(&self, len: usize, text: &str) -> Fix {
        Fix::exact([Edit::new(self.span(len), text)], self.source)
    }
}

/// One report for a stretch of foreign text, and the text to parse in its place.
pub(super) struct Mending {
    pub report: Diagnostic,
    pub len: usize,
    pub stand_in: String,
    /// Whether a syntax error right beside it is probably its fault.
    pub is_doubtful: bool,
}

pub(super) fn unexpected(span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::on_line(Code::UnexpectedCharacter, "Unexpected character.", span).labelled(label)
}
