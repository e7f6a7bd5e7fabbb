//! What each lexer costs: time, and lines of source.

use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::time::Duration;

use rustc_hash::FxHasher;

use crate::lox::{self, Dialect};
use crate::order::Order;
use crate::source::Source;
use crate::syntax::{Generated, Lexer, Token, Trivia};
use crate::{Language, monkey};

/// A sample lexes the file as often as it takes to last this long.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(3);
const WINDOW: usize = 9;
const STEADY_SPREAD: f64 = 0.02;
const PATIENCE: Duration = Duration::from_millis(1500);

/// Gives the time since any fixed moment. The shell supplies it, since a browser has its own.
pub type Clock<'a> = &'a dyn Fn() -> Duration;

#[derive(Clone, Copy)]
pub(super) struct Timing {
    /// The median time of one pass over the source.
    pub seconds: f64,
    /// Half the range of the middle samples, as a fraction of the median.
    pub spread: f64,
}

/// Lexes to the end, using every token so that none of the work can be optimized away.
/// Each lexer gets a copy of its own, in which its state can stay in registers.
#[inline(never)]
fn one_pass<K, I: Iterator<Item = Token<K>>>(lexer: impl Fn() -> I) {
    let mut checksum = FxHasher::default();
    for Token { kind, span } in lexer() {
        (std::mem::discriminant(&kind), span.start ^ span.end).hash(&mut checksum);
    }
    black_box(checksum.finish());
}

/// Seconds for one pass, averaged over `passes`.
fn sample(source: &Source, language: Language, lexer: Lexer, passes: u32, clock: Clock<'_>) -> f64 {
    let (start, skip, started) = (source.code_start(), Trivia::Skip, clock());
    for _ in 0..passes {
        let source = black_box(source);
        match (lexer, language.dialect()) {
            (Lexer::Logos, Some(Dialect::Plain)) => {
                one_pass(|| Generated::<lox::Kind>::new(source, start, skip))
            }
            (Lexer::Logos, Some(Dialect::Plus)) => {
                one_pass(|| lox::plus::GeneratedPlus::new(source, start, skip))
            }
            (Lexer::Logos, None) => {
                one_pass(|| Generated::<monkey::Kind>::new(source, start, skip))
            }
            (Lexer::Hand, Some(Dialect::Plain)) => {
                one_pass(|| lox::Scanner::new(source, start, skip, ()))
            }
            (Lexer::Hand, Some(Dialect::Plus)) => {
                one_pass(|| lox::plus::PlusScanner::new(source, start, skip, ()))
            }
            (Lexer::Hand, None) => one_pass(|| monkey::Scanner::new(source, start, skip, ())),
        }
    }
    clock().saturating_sub(started).as_secs_f64() / f64::from(passes)
}

fn summarize(samples: &[f64]) -> Timing {
    let mut recent = samples[samples.len().saturating_sub(WINDOW)..].to_vec();
    recent.order_by(f64::total_cmp);
    let quartile = |which: usize| recent[(recent.len() - 1) * which / 4];
    let seconds = quartile(2).max(f64::MIN_POSITIVE);
    Timing { seconds, spread: (quartile(3) - quartile(1)) / 2.0 / seconds }
}

/// Times the lexers by turns, so that both meet the same noise, until the figures are steady.
pub(super) fn time(
    source: &Source,
    language: Language,
    lexers: [Lexer; 2],
    clock: Clock<'_>,
) -> [Timing; 2] {
    let mut passes = 1;
    while sample(source, language, lexers[0], passes, clock) * f64::from(passes)
        < SHORTEST_SAMPLE.as_secs_f64()
    {
        passes *= 2;
    }
    let (started, mut samples) = (clock(), [Vec::new(), Vec::new()]);
    loop {
        for (lexer, samples) in lexers.into_iter().zip(&mut samples) {
            samples.push(sample(source, language, lexer, passes, clock));
        }
        let timings = samples.each_ref().map(|samples| summarize(samples));
        let is_steady =
            samples[0].len() >= WINDOW && timings.iter().all(|it| it.spread < STEADY_SPREAD);
        if is_steady || (samples[0].len() >= 3 && clock().saturating_sub(started) > PATIENCE) {
            return timings;
        }
    }
}

/// The declaration that logos reads, from its `derive` to its closing brace.
pub(super) fn logos_declaration(language: Language) -> &'static str {
    let file = match language {
        Language::Monkey => include_str!("../monkey/token.rs"),
        Language::LoxPlus => include_str!("../lox/plus/token.rs"),
        Language::Lox => include_str!("../lox/token.rs"),
    };
    let from_derive = &file[file.find("#[derive(Logos").unwrap_or(0)..];
    &from_derive[..from_derive.find("\n}").map_or(0, |end| end + 2)]
}

/// The lines of Rust that were written to get this lexer.
///
/// Both count the list of tokens, and the helpers that they are built on. Neither counts blanks,
/// comments, imports, or the lines that only record a scanner's moves for the lab's page.
pub(super) fn lines_of_source(language: Language, lexer: Lexer) -> usize {
    let helpers = match lexer {
        Lexer::Logos => include_str!("../syntax/lexing/generated.rs"),
        Lexer::Hand => include_str!("../syntax/lexing/cursor.rs"),
    };
    let own = match (lexer, language) {
        (Lexer::Logos, Language::LoxPlus) => &[include_str!("../lox/plus/lexer.rs")],
        (Lexer::Logos, _) => &[][..],
        (Lexer::Hand, _) => scanner_files(language),
    };
    let texts = own.iter().copied().chain([logos_declaration(language), helpers]);
    let is_left_out = |line: &str| {
        line.is_empty()
            || ["//", "use "].iter().any(|start| line.starts_with(start))
            || [".enter(", ".saw("].iter().any(|call| line.contains(call))
    };
    texts.flat_map(str::lines).map(str::trim).filter(|line| !is_left_out(line)).count()
}

/// The source of a hand-written scanner. That of Lox+ hands most tokens on to that of Lox.
pub(super) fn scanner_files(language: Language) -> &'static [&'static str] {
    const LOX: &str = include_str!("../lox/scanner.rs");
    match language {
        Language::Lox => &[LOX],
        Language::LoxPlus => &[include_str!("../lox/plus/scanner.rs"), LOX],
        Language::Monkey => &[include_str!("../monkey/scanner.rs")],
    }
}
