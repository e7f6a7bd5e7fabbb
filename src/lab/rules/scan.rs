//! The tokens that a set of rules finds in a text.

use std::io::Write;
use std::iter;

use rustc_hash::FxHashSet;

use super::Rules;
use crate::diagnostic::{Code, Diagnostic};
use crate::lab::automaton::{RuleId, StateId};
use crate::lab::listing::{Listing, Row, TokenFormat, write_rows};
use crate::source::{Source, Span};
use crate::syntax::{Token, Trivia};
use crate::{Error, Session};

pub(in crate::lab) type RuleToken = Token<Match>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lab) enum Match {
    Rule(RuleId),
    /// A first line that begins `#!`, if no rule wants it.
    Shebang,
    Error,
}

/// A shorter step back is cheaper to make again than to remember.
const LONG_STEP_BACK: usize = 32;

/// States, each at an offset, from which no token was found. Without this memory the rules `a` and
/// `a*b` would take quadratic time on a run of `a`.
pub(super) type DeadEnds = FxHashSet<(StateId, usize)>;

impl Rules {
    pub(in crate::lab) fn tokens<'a>(
        &'a self,
        source: &'a Source,
        trivia: Trivia,
    ) -> impl Iterator<Item = RuleToken> {
        let (text, mut start, mut dead_ends) = (source.text(), 0, DeadEnds::default());
        let all = iter::from_fn(move || {
            let found =
                (start < text.len()).then(|| self.longest_match(text, start, &mut dead_ends))?;
            let (kind, end) = match found {
                (Match::Error, _) if start == 0 && source.code_start() > 0 => {
                    (Match::Shebang, source.code_start())
                }
                _ => found,
            };
            Some(Token { kind, span: source.span(std::mem::replace(&mut start, end)..end) })
        });
        all.filter(move |&token| trivia == Trivia::Keep || !self.skips(token))
    }

    pub(super) fn longest_match(
        &self,
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> (Match, usize) {
        let path = || self.automaton.path(&text.as_bytes()[start..]).zip(start + 1..);
        let (mut accepted, mut reached) = (None, start);
        for (state, offset) in path() {
            if accepted.is_some() && dead_ends.contains(&(state, offset)) {
                break;
            }
            reached = offset;
            let next = text.as_bytes().get(offset).copied();
            let accepts = self.automaton.states[state].accepts_before(next);
            accepted = accepts.map(|it| (it, offset)).or(accepted);
        }
        let Some((rule, end)) = accepted else {
            // As in logos, an error is all that was read in vain, and at least one character.
            return (Match::Error, text.ceil_char_boundary(reached.max(start + 1)));
        };
        if reached - end > LONG_STEP_BACK {
            dead_ends.extend(path().take(reached - start).skip(end - start));
        }
        // Only a pattern of bytes can end inside a character.
        (Match::Rule(rule), text.ceil_char_boundary(end))
    }

    pub(in crate::lab) fn skips(&self, token: RuleToken) -> bool {
        match token.kind {
            Match::Rule(rule) => self.rules[rule.0].is_skipped,
            Match::Shebang => true,
            Match::Error => false,
        }
    }

    pub(in crate::lab) fn type_of(&self, token: RuleToken) -> &str {
        match token.kind {
            Match::Rule(rule) => self.name(rule),
            Match::Shebang => "COMMENT",
            Match::Error => "ERROR",
        }
    }

    /// A token's line in the default format. Only a callback could work out a literal.
    pub(super) fn book_line(&self, token: RuleToken, source: &Source) -> String {
        format!("{} {}", self.type_of(token), source.slice(token.span))
    }

    /// Lists the tokens of `source`, all of them even if some are errors.
    pub fn tokenize(
        &self,
        session: &mut Session,
        source: Source,
        listing: Listing,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let Listing { trivia, format, explains } = listing;
        let (source, mut errors) = (session.load(source)?, Vec::new());
        let tokens = self.tokens(&source, trivia).inspect(|token| {
            errors.extend((token.kind == Match::Error).then_some(token.span));
        });
        if format == TokenFormat::Book {
            for token in tokens.filter(|it| it.kind != Match::Error || trivia == Trivia::Keep) {
                writeln!(out, "{}", self.book_line(token, &source))?;
            }
            writeln!(out, "EOF")?;
        } else {
            let rows = tokens.map(|it| Row {
                name: self.type_of(it),
                span: it.span,
                literal: None,
                why: explains.then(|| self.why(&source, it.span)),
            });
            write_rows(&source, rows, self.name_width(), format, out)?;
        }
        Error::unless_empty(errors.into_iter().map(unmatched).collect())
    }

    pub(super) fn name_width(&self) -> usize {
        self.rules.iter().map(|rule| rule.name.chars().count()).fold("ERROR".len(), usize::max)
    }
}

fn unmatched(span: Span) -> Diagnostic {
    Diagnostic::on_line(Code::UnexpectedCharacter, "Unexpected character.", span)
        .labelled("no rule matches this")
}
