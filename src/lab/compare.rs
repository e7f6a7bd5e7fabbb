//! Both lexers on one file: their tokens side by side, whether they agree, and what they cost.

use std::io::{self, Write};

use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::Rules;
use super::cost::{self, Clock, Timing};
use super::listing::{COLUMN_WIDTH, Position};
use crate::Language;
use crate::diagnostic::text::{count, json_text, snippet};
use crate::language::AnyToken;
use crate::source::Source;
use crate::syntax::{Lexer, Trivia};

const LEXERS: [Lexer; 2] = [Lexer::Logos, Lexer::Hand];

type Pair = [Option<AnyToken>; 2];

pub struct Comparison<'s> {
    source: &'s Source,
    language: Language,
    tokens: usize,
    errors: usize,
    /// The index of the first token on which the lexers differ.
    difference: Option<usize>,
    timings: [Timing; 2],
}

fn pairs(source: &Source, language: Language) -> impl Iterator<Item = Pair> {
    let mut streams = LEXERS.map(|lexer| language.tokens(source, lexer, Trivia::Skip).fuse());
    std::iter::from_fn(move || {
        Some(streams.each_mut().map(Iterator::next)).filter(|pair| *pair != [None, None])
    })
}

impl<'s> Comparison<'s> {
    pub fn new(source: &'s Source, language: Language, clock: Clock<'_>) -> Self {
        let (mut tokens, mut errors, mut difference) = (0, 0, None);
        for [generated, by_hand] in pairs(source, language) {
            if generated != by_hand {
                difference.get_or_insert(tokens);
            }
            tokens += 1;
            errors += usize::from(generated.is_some_and(|token| token.kind.is_error()));
        }
        Comparison {
            source,
            language,
            tokens,
            errors,
            difference,
            timings: cost::time(source, language, LEXERS, clock),
        }
    }

    pub fn agrees(&self) -> bool {
        self.difference.is_none()
    }

    fn millions_a_second(amount: usize, timing: Timing) -> f64 {
        amount as f64 / timing.seconds / 1e6
    }

    fn states(&self, lexer: Lexer) -> Option<usize> {
        (lexer == Lexer::Logos).then(|| Rules::of(self.language).state_count())
    }

    /// Writes up to `most_rows` tokens, from just before any difference, then the summary.
    pub fn write(&self, most_rows: usize, out: &mut dyn Write) -> io::Result<()> {
        let bytes = self.source.text().len();
        writeln!(out, "{} ({})\n", snippet(self.source.name(), 400), count(bytes, "byte"))?;
        self.write_streams(most_rows, out)?;
        let (tokens, errors) = (count(self.tokens, "token"), count(self.errors, "error"));
        match self.difference {
            None => {
                writeln!(out, "\nThe lexers agree in kind, span and errors: {tokens}, {errors}.\n")?
            }
            Some(index) => writeln!(out, "\nThe lexers DIFFER, first at token {}.\n", index + 1)?,
        }

        let mut row = |title: &str, cell: &dyn Fn(Lexer, Timing) -> String| {
            let [logos, hand] = [0, 1].map(|side| cell(LEXERS[side], self.timings[side]));
            writeln!(out, "{title:<17}{logos:>14}{hand:>14}")
        };
        let rate = |amount, timing: Timing| {
            format!("{:.1} ±{:.0}%", Self::millions_a_second(amount, timing), timing.spread * 100.0)
        };
        row("", &|lexer, _| lexer.name().into())?;
        row("MB/s", &|_, timing| rate(bytes, timing))?;
        row("million tokens/s", &|_, timing| rate(self.tokens, timing))?;
        row("automaton states", &|lexer, _| {
            self.states(lexer).map_or("none".into(), |it| it.to_string())
        })?;
        row("lines of source", &|lexer, _| {
            cost::lines_of_source(self.language, lexer).to_string()
        })?;
        if cfg!(debug_assertions) {
            writeln!(out, "\nThis is a debug build: its speeds are not typical.")?;
        }
        Ok(())
    }

    fn write_streams(&self, most_rows: usize, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "line:col  {:<COLUMN_WIDTH$}   hand", "logos")?;
        let skipped = self.difference.map_or(0, |index| index.saturating_sub(most_rows / 2));
        let mut position = Position::START;
        for pair in pairs(self.source, self.language).skip(skipped).take(most_rows) {
            position.move_to(pair[0].map_or(self.source.end(), |token| token.span), self.source);
            let [left, right] = pair.map(|token| match token {
                Some(it) => {
                    format!("{} '{}'", it.kind.info().name, snippet(self.source.slice(it.span), 16))
                }
                None => "(end)".into(),
            });
            let padding = " ".repeat(COLUMN_WIDTH.saturating_sub(left.width()));
            let sign = if pair[0] == pair[1] { '=' } else { '≠' };
            writeln!(
                out,
                "{:>4}:{:<3}  {left}{padding} {sign} {right}",
                position.line, position.column
            )?;
        }
        if self.tokens > most_rows {
            writeln!(
                out,
                "... and {} more; --max-tokens 0 shows them all.",
                self.tokens - most_rows
            )?;
        }
        Ok(())
    }

    /// Writes the summary as one line of JSON.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let bytes = self.source.text().len();
        let [logos, hand] = [0, 1].map(|side| {
            let (lexer, timing) = (LEXERS[side], self.timings[side]);
            LexerSummary {
                megabytes_per_second: Self::millions_a_second(bytes, timing),
                tokens_per_second: self.tokens as f64 / timing.seconds,
                spread: timing.spread,
                states: self.states(lexer),
                lines_of_source: cost::lines_of_source(self.language, lexer),
            }
        });
        let (file, tokens, errors) = (self.source.name(), self.tokens, self.errors);
        let summary = Summary { file, bytes, tokens, errors, agree: self.agrees(), logos, hand };
        writeln!(out, "{}", json_text(&summary))
    }
}

#[derive(Serialize)]
struct Summary<'a> {
    file: &'a str,
    bytes: usize,
    tokens: usize,
    errors: usize,
    agree: bool,
    logos: LexerSummary,
    hand: LexerSummary,
}

#[derive(Serialize)]
struct LexerSummary {
    megabytes_per_second: f64,
    tokens_per_second: f64,
    spread: f64,
    states: Option<usize>,
    lines_of_source: usize,
}
