//! A text as the rules divide it, for the code that holds someone's scanner against them.

use std::ops::Range;

use super::{Match, Rules};
use crate::diagnostic::text::snippet;
use crate::source::Source;
use crate::syntax::Trivia;

/// What the rules take a piece of text for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Taken<'a> {
    /// With the name of its type.
    Token(&'a str),
    Skipped,
    Error,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece<'a> {
    pub taken: Taken<'a>,
    pub bytes: Range<usize>,
}

impl Rules {
    pub(crate) fn pieces(&self, text: &str) -> Vec<Piece<'_>> {
        let source = Source::from(text);
        let piece = |token: super::RuleToken| {
            let taken = match token.kind {
                Match::Error => Taken::Error,
                _ if self.skips(token) => Taken::Skipped,
                _ => Taken::Token(self.type_of(token)),
            };
            Piece { taken, bytes: source.range(token.span) }
        };
        self.tokens(&source, Trivia::Keep).map(piece).collect()
    }

    /// The state that `start` leads to, as `compare --automaton` numbers them.
    pub(crate) fn state_after(&self, start: &str) -> usize {
        self.automaton.path(start.as_bytes()).last().unwrap_or(0)
    }

    /// The pattern that matches `lexeme`, and its line in the rules.
    pub(crate) fn pattern_of(&self, lexeme: &str) -> Option<(String, usize)> {
        let rule = &self.rules[self.automaton.states[self.state_after(lexeme)].accepts?.0];
        Some((snippet(self.source.slice(rule.span), 60), self.source.line(rule.span)))
    }
}
