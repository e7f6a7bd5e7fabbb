//! How a language tells the shared recovery about the habits of other languages.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::source::{Source, Span};
use crate::syntax::{Role, Token, TokenKind, Wanted};

/// The place where the parser stopped.
pub(crate) struct Situation<'a, K: TokenKind> {
    pub dialect: K::Dialect,
    pub source: &'a Source,
    pub tokens: &'a [Token<K>],
    /// The token that did not fit.
    pub at: usize,
    pub wanted: Wanted<K>,
    /// The first token of the statement that it is in.
    pub statement: usize,
}

impl<'a, K: TokenKind> Situation<'a, K> {
    pub fn kind(&self, index: usize) -> Option<K> {
        self.tokens.get(index).map(|token| token.kind)
    }

    pub fn text(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| self.source.slice(token.span))
    }

    pub fn is_name(&self, index: usize) -> bool {
        self.kind(index).is_some_and(|kind| kind.role() == Role::Name)
    }

    /// Whether the token at `index` and the next are written with no space between them.
    pub fn touches_next(&self, index: usize) -> bool {
        matches!(self.tokens.get(index..index + 2), Some([a, b]) if a.span.end == b.span.start)
    }

    /// Whether a line, or the source, ends before the token at `index`.
    pub fn breaks_before(&self, index: usize) -> bool {
        let Some([last, next]) =
            index.checked_sub(1).and_then(|last| self.tokens.get(last..=index))
        else {
            return true;
        };
        self.source.line(last.span.after()) != self.source.line(next.span)
    }

    /// The source of some tokens.
    pub fn text_of(&self, tokens: Range<usize>) -> &'a str {
        let spans = self.tokens[tokens].iter().map(|token| token.span);
        spans.reduce(Span::to).map_or("", |span| self.source.slice(span))
    }

    /// The bracket that closes the one at `opener`, if it is not too far off.
    pub fn closer_of(&self, opener: usize) -> Option<usize> {
        let Role::Open(bracket) = self.kind(opener)?.role() else { return None };
        let mut depth = 0;
        (opener..self.tokens.len()).take(2000).find(|&index| {
            let role = self.tokens[index].kind.role();
            depth +=
                i32::from(role == Role::Open(bracket)) - i32::from(role == Role::Close(bracket));
            depth == 0
        })
    }

    /// The tokens most likely to be the culprit.
    pub fn suspects(&self) -> impl Iterator<Item = usize> + use<K> {
        (self.at.saturating_sub(2)..=self.at).rev().chain([self.statement])
    }
}

/// A recognized habit, and the change that undoes it.
pub(crate) struct Habit {
    pub help: String,
    pub tokens: Range<usize>,
    pub replacement: String,
    /// False if the change only lets parsing go on, and is no advice.
    pub is_fix: bool,
    /// Replaces the parser's message, where that is about something the author never meant.
    pub headline: Option<&'static str>,
}

impl Habit {
    pub fn fix(
        help: impl Into<String>,
        tokens: Range<usize>,
        replacement: impl Into<String>,
    ) -> Habit {
        Habit {
            help: help.into(),
            tokens,
            replacement: replacement.into(),
            is_fix: true,
            headline: None,
        }
    }

    pub fn bypass(help: &str, tokens: Range<usize>, replacement: &str) -> Habit {
        Habit { is_fix: false, ..Habit::fix(help, tokens, replacement) }
    }
}

/// Text that a language does not have, from some token on.
pub(crate) struct Foreign<'a> {
    pub source: &'a Source,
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
}

/// One report for a stretch of foreign text, and the text to parse in its place.
pub(crate) struct Mending {
    pub report: Diagnostic,
    pub len: usize,
    pub stand_in: String,
    /// Whether a syntax error right beside it is probably its fault.
    pub is_doubtful: bool,
}
