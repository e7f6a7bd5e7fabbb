//! Text that the lexer cannot read, and what is made of it.

use std::collections::BTreeMap;

use super::layout::Line;
use crate::diagnostic::{BookPlace, Code, Diagnostic, Edit, Fix};
use crate::recovery::Repairable;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, LexError, Role, Token};

/// Text that lexes as one error token, for the repairs to delete or replace.
pub(super) const STRAY: &str = "@";
/// An operand that needs no text of its own.
pub(super) const VALUE: &str = "true";
/// How much of a long line is worth searching.
const NEAR: usize = 400;

/// Text that a language does not have, from some token on.
#[derive(Clone, Copy)]
pub(super) struct Foreign<'a, K> {
    pub source: &'a Source,
    /// The name of the language.
    pub language: &'static str,
    /// The byte at which it starts.
    pub start: usize,
    /// The tokens so far, as they were mended.
    pub before: &'a [Token<K>],
    /// Which of them is the innermost bracket that is still open.
    pub open: Option<usize>,
}

impl<'a, K: Repairable> Foreign<'a, K> {
    pub fn rest(&self) -> &'a str {
        &self.source.text()[self.start..]
    }

    pub fn text_before(&self) -> &'a str {
        &self.source.text()[..self.start]
    }

    /// The rest of the line, or the near part of a long one.
    pub fn rest_of_line(&self) -> &'a str {
        let near = &self.rest()[..self.rest().floor_char_boundary(NEAR)];
        near.split('\n').next().unwrap_or(near)
    }

    pub fn starts_line(&self) -> bool {
        let before = self.text_before().trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    }

    /// How the last token is spelled; for a name or a literal, a word that stands for one.
    pub fn last_spelling(&self) -> &'static str {
        self.before.last().map_or("", |last| last.kind.info().spelling)
    }

    pub fn follows_operand(&self) -> bool {
        self.before.last().is_some_and(|last| ends_operand(last.kind.role()))
    }

    /// Whether the innermost open bracket holds items with commas between them.
    pub fn is_in_list(&self) -> bool {
        let Some((opener, before)) = self.open.and_then(|it| self.before[..=it].split_last())
        else {
            return false;
        };
        let last = before.last().map(|it| it.kind.info());
        match opener.kind.role() {
            Role::Open(Bracket::Round) => last.is_some_and(|it| {
                ends_operand(it.role) || matches!(it.spelling, "fun" | "fn" | "macro")
            }),
            Role::Open(Bracket::Curly) => {
                K::BLOCKS_HAVE_VALUES && !last.is_some_and(|it| matches!(it.spelling, ")" | "else"))
            }
            role => role == Role::Open(Bracket::Square),
        }
    }

    /// Whether the next line is indented further, as the rest of a statement is.
    pub fn goes_on_below(&self) -> bool {
        let line = Line::of(self.span(0), self.source);
        let next = self.source.line_range(line.index).end + 1;
        next < self.source.text().len()
            && Line::of(self.source.span(next..next), self.source).indent > line.indent
    }

    pub fn span(&self, len: usize) -> Span {
        self.source.span(self.start..self.start + len)
    }

    /// The fix that writes `text` in place of the first `len` bytes.
    pub fn fix(&self, len: usize, text: &str) -> Fix {
        Fix::exact([Edit::new(self.span(len), text)], self.source)
    }

    /// The first `len` bytes, to be parsed as if they were `stand_in`.
    pub fn mended(&self, report: Diagnostic, len: usize, stand_in: &str) -> Mending<K> {
        let span = self.span(len);
        let tokens = K::kinds_in(stand_in).into_iter().map(|kind| Token { kind, span }).collect();
        Mending { report, span, tokens, is_doubtful: false }
    }
}

fn ends_operand(role: Role) -> bool {
    matches!(
        role,
        Role::Name | Role::Number | Role::String | Role::Close(Bracket::Round | Bracket::Square)
    )
}

/// One report for a stretch of foreign text, and the tokens to parse in its place.
pub(super) struct Mending<K> {
    pub report: Diagnostic,
    pub span: Span,
    pub tokens: Vec<Token<K>>,
    /// Whether a syntax error right beside it is probably its fault.
    pub is_doubtful: bool,
}

impl<K> Mending<K> {
    pub fn doubtful(self) -> Self {
        Mending { is_doubtful: true, ..self }
    }
}

pub(super) fn unexpected(span: Span, label: impl Into<String>) -> Diagnostic {
    Diagnostic::on_line(Code::UnexpectedCharacter, "Unexpected character.", span).labelled(label)
}

pub(super) fn unterminated(error: LexError, span: Span, source: &Source) -> Diagnostic {
    let (code, message, opener_len, closer) = match error {
        LexError::UnterminatedComment => {
            (Code::UnterminatedComment, "Unterminated comment.", 2, "*/")
        }
        _ => (Code::UnterminatedString, "Unterminated string.", 1, "\""),
    };
    let start = source.range(span).start;
    let report = Diagnostic::on_line(code, message, source.span(start..start + opener_len));
    // The book's scanners notice only when they reach the end.
    Diagnostic { book_place: BookPlace::Line(span.after()), ..report }
        .labelled(format!("opened here, and never closed with `{closer}`"))
}

/// The tokens that the author probably meant.
pub(crate) struct Mended<K> {
    pub tokens: Vec<Token<K>>,
    /// By where each begins. A repair may improve one, or take it into a report of its own.
    pub errors: BTreeMap<u32, Diagnostic>,
    /// The guesses that may be wrong, in order. No syntax error is reported beside one.
    pub doubtful: Vec<Span>,
}

impl<K: Repairable> Mended<K> {
    /// Whether the token at `index`, or the one before it, may be a wrong guess of the mending.
    pub fn is_beside_doubt(&self, tokens: &[Token<K>], index: usize) -> bool {
        let near = &tokens[index.saturating_sub(1)..tokens.len().min(index + 1)];
        let Some(mut around) = near.iter().map(|token| token.span).reduce(Span::to) else {
            return false;
        };
        if index == tokens.len() {
            around.end = u32::MAX;
        }
        let next = self.doubtful.partition_point(|doubt| doubt.end <= around.start);
        self.doubtful.get(next).is_some_and(|doubt| doubt.start < around.end)
    }
}
