//! The place where the parser stopped, and questions about the tokens around it.

use std::ops::Range;

use super::declared::Names;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, Role, Surplus, Token, TokenKind, Wanted};

pub(crate) struct Situation<'a, K: TokenKind> {
    pub dialect: K::Dialect,
    pub source: &'a Source,
    pub names: &'a Names<'a>,
    pub tokens: &'a [Token<K>],
    /// The token that did not fit.
    pub at: usize,
    pub wanted: Wanted<K>,
    /// The first token of the statement that it is in.
    pub statement: usize,
    /// The `{`s that are open at that token, outermost first.
    pub open_braces: &'a [usize],
    /// Of the whole source, of which `tokens` may lack a distant part.
    pub surplus: Surplus,
}

impl<'a, K: TokenKind> Situation<'a, K> {
    pub fn role(&self, index: usize) -> Option<Role> {
        self.tokens.get(index).map(|token| token.kind.role())
    }

    /// Empty past either end. Punctuation has the spelling of its kind however it was typed, and
    /// so has a token that a repair put there.
    pub fn text(&self, index: usize) -> &'a str {
        let Some(token) = self.tokens.get(index) else { return "" };
        let info = token.kind.info();
        match info.role {
            Role::Open(Bracket::Interpolation) | Role::Close(Bracket::Interpolation)
                if !token.span.is_empty() =>
            {
                self.source.slice(token.span)
            }
            Role::Operator | Role::Comma | Role::Semicolon | Role::Open(_) | Role::Close(_) => {
                info.spelling
            }
            _ if token.span.is_empty() => info.spelling,
            _ => self.source.slice(token.span),
        }
    }

    pub fn text_before(&self, index: usize) -> &'a str {
        self.text(index.wrapping_sub(1))
    }

    pub fn is_name(&self, index: usize) -> bool {
        self.role(index) == Some(Role::Name)
    }

    /// Whether the author wrote the token at `index`, and not a repair.
    pub fn is_written(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| !token.span.is_empty())
    }

    /// Whether the token before `index` can be the last of an operand.
    pub fn follows_operand(&self, index: usize) -> bool {
        match self.role(index.wrapping_sub(1)) {
            Some(Role::Close(bracket)) => bracket != Bracket::Curly,
            Some(Role::Name | Role::Number | Role::String) => true,
            Some(Role::Keyword) => !matches!(self.text_before(index), "and" | "or" | "if" | "fn"),
            _ => self.text_before(index) == "]",
        }
    }

    /// The source between the token at `index` and the one before it.
    fn gap_before(&self, index: usize) -> Option<&'a str> {
        let (last, next) = (self.tokens.get(index.checked_sub(1)?)?, self.tokens.get(index)?);
        Some(
            self.source
                .slice(Span { start: last.span.end.min(next.span.start), ..next.span.before() }),
        )
    }

    /// What is left of the line after the token before `index`, if no token is on it.
    pub fn comment_before(&self, index: usize) -> &'a str {
        let rest = &self.source.text()[self.source.range(self.gap(index, true)).start..];
        let gap = self.gap_before(index).unwrap_or(rest);
        gap.lines().next().unwrap_or_default()
    }

    /// Whether the token at `index` is written hard against the one before it.
    pub fn is_glued(&self, index: usize) -> bool {
        self.gap_before(index) == Some("")
    }

    /// Whether a line, or the source, ends before the token at `index`.
    pub fn breaks_before(&self, index: usize) -> bool {
        // A search from the front stops at the first line's end, however long the gap.
        self.gap_before(index).is_none_or(|gap| gap.contains('\n'))
    }

    /// The source of some tokens, of which there is at least one.
    pub fn span_of(&self, tokens: Range<usize>) -> Span {
        self.tokens[tokens.start].span.to(self.tokens[tokens.end - 1].span)
    }

    /// Where to type before the token at `index`: hard against it, or else against the last one.
    pub fn gap(&self, index: usize, leans_back: bool) -> Span {
        let after_last = index.checked_sub(1).map(|last| self.tokens[last].span.after());
        let before_next = self.tokens.get(index).map(|next| next.span.before());
        let (first, second) =
            if leans_back { (after_last, before_next) } else { (before_next, after_last) };
        first.or(second).unwrap_or(self.source.end())
    }
}

/// Replaces some tokens by others, as typing `text` at `place` would.
#[derive(Clone)]
pub(crate) struct Splice<K> {
    pub removed: Range<usize>,
    pub inserted: Vec<K>,
    /// The source that it replaces, or the place where it inserts.
    pub place: Span,
    pub text: String,
}

impl<K: Copy> Splice<K> {
    /// Inserted tokens have no text.
    pub fn tokens(&self) -> impl Iterator<Item = Token<K>> {
        self.inserted.iter().map(|&kind| Token { kind, span: self.place.before() })
    }

    pub fn as_edit(&self) -> crate::diagnostic::Edit {
        crate::diagnostic::Edit::new(self.place, &self.text)
    }
}
