//! A `//` that was meant to divide, as it does in Python. It hides the rest of its line.

use super::window::probe;
use crate::diagnostic::text::is_word;
use crate::diagnostic::{Diagnostic, Label, Topic};
use crate::recovery::Repairable;
use crate::recovery::situation::{Situation, Splice};
use crate::source::Span;
use crate::syntax::{Bracket, Role, Surplus, Token};

/// Only this much of a comment is read.
const LONGEST_DIVISOR: usize = 200;

pub(super) struct Division<K> {
    mark: Span,
    /// The tokens that the comment hides.
    hidden: Vec<K>,
}

impl<K: Repairable> Division<K> {
    /// The comment just before the place where the parser stopped, if it reads as a divisor.
    pub fn before_stop(situation: &Situation<'_, K>) -> Option<Division<K>> {
        let &Situation { source, at, tokens, .. } = situation;
        let last = at.checked_sub(1).filter(|&it| situation.is_written(it))?;
        if !situation.follows_operand(at) || situation.role(last) == Some(Role::String) {
            return None;
        }
        let after = &source.text()[source.range(tokens[last].span).end..];
        let rest = after.trim_start_matches([' ', '\t']);
        let near = &rest[..rest.floor_char_boundary(LONGEST_DIVISOR)];
        let comment = near.strip_prefix("//")?.lines().next()?;
        let mut hidden = K::kinds_in(comment);
        hidden.retain(|kind| kind.role() != Role::Comment);

        let first_word = comment.trim_start().split(|c| !is_word(c)).next()?;
        let roles: Vec<_> = hidden.iter().map(|kind| kind.role()).collect();
        let begins_operand = match roles[..] {
            [Role::Name, Role::Open(Bracket::Round), ..] | [Role::Number, ..] => true,
            [Role::Name, ..] => situation.names.has(first_word),
            _ => first_word == "this" || comment.trim_start().starts_with(['(', '-', '=']),
        };
        let is_wordy = |role: &Role| matches!(role, Role::Name | Role::Number);
        let is_prose = roles.windows(2).any(|pair| pair.iter().all(is_wordy));
        let start = source.text().len() - rest.len();
        (begins_operand && !is_prose)
            .then(|| Division { mark: source.span(start..start + 2), hidden })
    }

    /// Whether the comment also closes the statement, or a bracket. `print 1 + 2 // 3` does not.
    pub fn closes_something(&self) -> bool {
        let roles: Vec<_> = self.hidden.iter().map(|kind| kind.role()).collect();
        let has_spare_closer = Surplus::default().after(self.hidden.iter().copied(), 1).round < 0;
        match roles[..] {
            // This is as likely a call that was commented out.
            [Role::Name | Role::Keyword, .., Role::Close(Bracket::Round), Role::Semicolon] => {
                has_spare_closer
            }
            [.., Role::Semicolon] => true,
            [.., Role::Open(_) | Role::Close(_)] => has_spare_closer,
            _ => false,
        }
    }

    /// Whether the grammar takes a `/` and all that is hidden, after the tokens `before` the stop.
    pub fn parses(&self, mut before: Vec<Token<K>>, situation: &Situation<'_, K>) -> bool {
        before.extend(self.splice(situation.at).tokens());
        let program = K::program(situation.dialect);
        let state = probe(&program, &before, situation.source);
        state.errors.iter().all(|error| error.at == before.len())
            && state.flaws.iter().all(|flaw| flaw.label.span.start < self.mark.start)
    }

    pub fn report(&self, plain: Diagnostic) -> Diagnostic {
        let label = Label { span: self.mark, message: "the rest of this line is ignored".into() };
        Diagnostic { label, related: Vec::new(), ..plain }
            .of_habit(Topic::WHOLE_DIVISION, "`//` starts a comment, and does not divide.")
            .with_help(K::WHOLE_DIVISION_HELP)
    }

    /// Puts what is hidden before the token at `at`, so that parsing can go on.
    pub fn splice(&self, at: usize) -> Splice<K> {
        let inserted = [&K::kinds_in("/")[..], &self.hidden].concat();
        Splice { removed: at..at, inserted, place: self.mark, text: "/".into() }
    }
}
