//! A student's rules at work on one file.

use std::io::{self, Write};

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::road::Facts;
use super::{Match, RuleToken, Rules};
use crate::Language;
use crate::diagnostic::text::{count, json_text, snippet};
use crate::lab::listing::{COLUMN_WIDTH, Position};
use crate::language::AnyToken;
use crate::source::{Source, Span};
use crate::syntax::{Lexer, Trivia};

/// The tokens of a student's rules, beside those of our scanner if the language is one of ours.
/// The student chooses the names, so only the spans and the errors are compared.
pub struct RulesComparison<'a> {
    rules: &'a Rules,
    source: &'a Source,
    language: Option<Language>,
    tokens: usize,
    errors: usize,
    /// The index of the first token on which the two differ.
    difference: Option<usize>,
}

type Pair = (Option<RuleToken>, Option<AnyToken>);

fn is_same((ours, by_hand): Pair) -> bool {
    ours.zip(by_hand).is_some_and(|(ours, by_hand)| {
        ours.span == by_hand.span && (ours.kind != Match::Error || by_hand.kind.is_error())
    })
}

impl<'a> RulesComparison<'a> {
    pub fn new(rules: &'a Rules, source: &'a Source, language: Option<Language>) -> Self {
        let mut it =
            RulesComparison { rules, source, language, tokens: 0, errors: 0, difference: None };
        it.difference = language.and_then(|_| it.pairs().position(|pair| !is_same(pair)));
        for token in rules.tokens(source, Trivia::Skip) {
            it.tokens += 1;
            it.errors += usize::from(token.kind == Match::Error);
        }
        it
    }

    pub fn agrees(&self) -> bool {
        self.difference.is_none()
    }

    fn pairs(&self) -> impl Iterator<Item = Pair> {
        let mut ours = self.rules.tokens(self.source, Trivia::Skip);
        let by_hand = self.language.map(|it| it.tokens(self.source, Lexer::Hand, Trivia::Skip));
        let mut by_hand = by_hand.into_iter().flatten();
        std::iter::from_fn(move || {
            Some((ours.next(), by_hand.next())).filter(|it| *it != (None, None))
        })
    }

    /// Writes up to `most_rows` tokens, from just before any difference, then the summary.
    pub fn write(&self, most_rows: usize, out: &mut dyn Write) -> io::Result<()> {
        let RulesComparison { rules, source, language, .. } = *self;
        writeln!(
            out,
            "{} ({})\n",
            snippet(source.name(), 400),
            count(source.text().len(), "byte")
        )?;
        match language {
            Some(_) => writeln!(out, "line:col  {:<COLUMN_WIDTH$}   hand", "rules")?,
            None => writeln!(out, "line:col  rules")?,
        }
        let cell = |token: Option<(&str, Span)>| match token {
            Some((name, span)) => format!("{name} '{}'", snippet(source.slice(span), 16)),
            None => "(end)".into(),
        };
        let skipped = self.difference.map_or(0, |index| index.saturating_sub(most_rows / 2));
        let (mut position, mut pairs) = (Position::START, self.pairs().skip(skipped));
        for (ours, by_hand) in pairs.by_ref().take(most_rows) {
            position.move_to(ours.map_or(source.end(), |token| token.span), source);
            let left = cell(ours.map(|it| (rules.type_of(it), it.span)));
            write!(out, "{:>4}:{:<3}  {left}", position.line, position.column)?;
            if language.is_some() {
                let padding = " ".repeat(COLUMN_WIDTH.saturating_sub(left.width()));
                let sign = if is_same((ours, by_hand)) { '=' } else { '≠' };
                let right = cell(by_hand.map(|it| (it.kind.info().name, it.span)));
                write!(out, "{padding} {sign} {right}")?;
            }
            writeln!(out)?;
        }
        if let more @ 1.. = pairs.count() {
            writeln!(out, "... and {more} more; --max-tokens 0 shows them all.")?;
        }
        let found = format!("{}, {}", count(self.tokens, "token"), count(self.errors, "error"));
        match (language, self.difference) {
            (None, _) => writeln!(out, "\nThe rules find {found}.")?,
            (_, None) => writeln!(out, "\nThe lexers agree in span and errors: {found}.")?,
            (_, Some(index)) => {
                writeln!(out, "\nThe lexers DIFFER, first at token {}.", index + 1)?
            }
        }
        let states = count(rules.state_count(), "state");
        writeln!(out, "The automaton has {states}. {}", rules.step_back_sentence())
    }

    /// Writes the summary as one line of JSON.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let summary = Summary {
            file: self.source.name(),
            bytes: self.source.text().len(),
            tokens: self.tokens,
            errors: self.errors,
            agree: self.language.map(|_| self.agrees()),
            rules: self.rules.facts(),
        };
        writeln!(out, "{}", json_text(&summary))
    }
}

#[derive(Serialize)]
struct Summary<'a> {
    file: &'a str,
    bytes: usize,
    tokens: usize,
    errors: usize,
    agree: Option<bool>,
    rules: Facts<'a>,
}
