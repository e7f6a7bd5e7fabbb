//! The parser's error type. chumsky makes one for every alternative that does not match, so it
//! is small and `Copy`; it becomes a diagnostic only if it turns out to be the real one.

use chumsky::DefaultExpected;
use chumsky::label::LabelError;
use chumsky::span::SimpleSpan;
use chumsky::util::MaybeRef;

use super::lexing::{Role, Token, TokenKind};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted<K> {
    Expression,
    Token(K),
}

impl<K: TokenKind> Wanted<K> {
    pub fn is(self, role: Role) -> bool {
        matches!(self, Wanted::Token(kind) if kind.role() == role)
    }
}

/// Something that the grammar cannot do without, and what to say if it is missing.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Expectation<K> {
    pub wanted: Wanted<K>,
    pub message: &'static str,
}

impl<K> Expectation<K> {
    pub const EXPRESSION: Self = Self { wanted: Wanted::Expression, message: "Expect expression." };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SyntaxError<K> {
    /// The index of the token that does not fit; the number of tokens at the end of input.
    pub at: usize,
    pub expectation: Option<Expectation<K>>,
}

impl<'s, K: TokenKind> chumsky::error::Error<'s, &'s [Token<K>]> for SyntaxError<K> {
    /// Of the expectations that fail at one token the first is kept, as in recursive descent.
    #[inline]
    fn merge(self, other: Self) -> Self {
        if self.expectation.is_some() { self } else { other }
    }
}

impl<'s, K: TokenKind> LabelError<'s, &'s [Token<K>], DefaultExpected<'s, Token<K>>>
    for SyntaxError<K>
{
    #[inline]
    fn expected_found<E>(_: E, _: Option<MaybeRef<'s, Token<K>>>, span: SimpleSpan) -> Self {
        SyntaxError { at: span.start, expectation: None }
    }
}

impl<'s, K: TokenKind> LabelError<'s, &'s [Token<K>], Expectation<K>> for SyntaxError<K> {
    fn expected_found<E: IntoIterator<Item = Expectation<K>>>(
        expected: E,
        _: Option<MaybeRef<'s, Token<K>>>,
        span: SimpleSpan,
    ) -> Self {
        SyntaxError { at: span.start, expectation: expected.into_iter().next() }
    }

    #[inline]
    fn label_with(&mut self, expectation: Expectation<K>) {
        self.expectation = Some(expectation);
    }
}

impl<K: TokenKind> SyntaxError<K> {
    pub fn wanted(&self) -> Wanted<K> {
        self.expectation.map_or(Wanted::Expression, |expectation| expectation.wanted)
    }

    pub fn report(&self, tokens: &[Token<K>], source: &Source) -> Diagnostic {
        let Expectation { wanted, message } = self.expectation.unwrap_or(Expectation::EXPRESSION);
        // A token with no text was supplied for the user, who wrote nothing more.
        let found = tokens.get(self.at).map(|token| token.span).filter(|span| !span.is_empty());
        let gap = self.at.checked_sub(1).map_or(source.end(), |last| tokens[last].span.after());
        let (code, wanted_text) = match wanted {
            Wanted::Expression => (Code::ExpectedExpression, "an expression".into()),
            Wanted::Token(kind) => {
                let quoted = format!("`{}`", kind.info().spelling);
                match kind.role() {
                    Role::Name => (Code::ExpectedName, "a name".into()),
                    Role::Semicolon => (Code::ExpectedSemicolon, quoted),
                    Role::Close(_) => (Code::UnclosedBracket, quoted),
                    _ => (Code::ExpectedToken, quoted),
                }
            }
        };

        let mut report = Diagnostic::new(code, message, found.unwrap_or(source.end()));
        report.title = match found {
            Some(span) => {
                format!("Expected {wanted_text} before `{}`.", snippet(source.slice(span), 24))
            }
            None => format!("Expected {wanted_text} before the end."),
        };
        let on_later_line = |span| source.line(span) > source.line(gap);
        match found {
            Some(span) if code != Code::ExpectedSemicolon => {
                let is_keyword = tokens[self.at].kind.role().is_keyword();
                let what = if is_keyword { "the keyword " } else { "" };
                let text = snippet(source.slice(span), 24);
                report.label.message = format!("expected {wanted_text}, found {what}`{text}`");
            }
            _ => {
                report.label.span = gap;
                report.label.message = format!("expected {wanted_text} here");
                if let Some(span) = found.filter(|&span| !on_later_line(span)) {
                    report = report.also(span, "found this instead");
                }
            }
        }
        if let Wanted::Token(kind) = wanted
            && let Some(opener) = unmatched_opener(&tokens[..self.at], kind.role())
        {
            report = report.also(tokens[opener].span, "to close this");
        }
        report
    }
}

/// The index of the last bracket in `tokens` that `closer` would close.
pub(crate) fn unmatched_opener<K: TokenKind>(tokens: &[Token<K>], closer: Role) -> Option<usize> {
    let Role::Close(bracket) = closer else { return None };
    let mut depth = 1;
    tokens.iter().rposition(|token| {
        depth += i32::from(token.kind.role() == closer);
        depth -= i32::from(token.kind.role() == Role::Open(bracket));
        depth == 0
    })
}
