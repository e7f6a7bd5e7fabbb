//! A text as the rules divide it, for the code that holds someone's scanner against them.

use std::ops::Range;

use super::{Match, Rules};
use crate::diagnostic::text::snippet;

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

impl Piece<'_> {
    /// Whether it is a token with a line end in it.
    pub fn spans_lines(&self, text: &str) -> bool {
        matches!(self.taken, Taken::Token(_)) && text[self.bytes.clone()].contains('\n')
    }
}

impl Rules {
    /// Unlike a `Source`, `text` is read just as it is, with any `\r` or `#!`.
    pub(crate) fn pieces(&self, text: &str) -> Vec<Piece<'_>> {
        let (mut pieces, mut start, mut dead_ends) = (Vec::new(), 0, Default::default());
        while start < text.len() {
            let (found, end) = self.longest_match(text, start, &mut dead_ends);
            let taken = match found {
                Match::Rule(rule) if self.rules[rule.0].is_skipped => Taken::Skipped,
                Match::Rule(rule) => Taken::Token(self.name(rule)),
                _ => Taken::Error,
            };
            pieces.push(Piece { taken, bytes: std::mem::replace(&mut start, end)..end });
        }
        pieces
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
