//! Lexical errors: reporting each once, and mending the tokens so that parsing can go on.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::foreign::{Foreign, Mended, Mending, STRAY, unexpected, unterminated};
use super::{comments, pasted, quotes, retyped, words};
use crate::diagnostic::text::snippet;
use crate::diagnostic::{Cause, Diagnostic, MAX_ERRORS};
use crate::recovery::Repairable;
use crate::source::{Source, Span};
use crate::syntax::{Bracket, LexError, Role, Token};

/// How much may be lexed in vain, inside foreign text, before mending gives up on the rest.
const MOST_WASTED_BYTES: usize = 64 << 20;
/// A longer run of stray characters is no operator of any language.
const LONGEST_FOREIGN_MARK: usize = 8;

/// Starts a lexer at a byte of the source.
pub(crate) type Relex<'a, K> = &'a dyn Fn(usize) -> Box<dyn Iterator<Item = Token<K>> + 'a>;

/// One report for each error token, or run of stray characters, exactly as the lexer found them.
pub(crate) fn errors<K: Repairable>(
    tokens: impl Iterator<Item = Token<K>>,
    source: &Source,
    dialect: K::Dialect,
) -> Vec<Diagnostic> {
    let mut runs: Vec<(LexError, Span)> = Vec::new();
    for token in tokens {
        let Role::Error(error) = token.kind.role() else { continue };
        match runs.last_mut() {
            Some((last, run)) if *last == error && run.end == token.span.start => {
                run.end = token.span.end
            }
            _ => runs.push((error, token.span)),
        }
    }
    let report = |(error, span): (LexError, Span)| match error {
        LexError::UnexpectedCharacter => {
            let (language, start) = (K::name(dialect), source.range(span).start);
            let foreign = Foreign::<K> { source, language, start, before: &[], open: None };
            let mending = retyped::look_alikes(&foreign).or_else(|| words::name(&foreign));
            let mut report = mending.map_or_else(|| stray(span, language, source), |it| it.report);
            report.label.span = span;
            // Nothing has shown that the source would parse after it.
            report.doubt_fix();
            report
        }
        _ => unterminated(error, span, source),
    };
    runs.into_iter().take(MAX_ERRORS).map(report).collect()
}

pub(super) fn mend<K: Repairable>(
    source: &Source,
    dialect: K::Dialect,
    relex: Relex<'_, K>,
) -> Mended<K> {
    let last = relex(source.code_start()).last().map(|token| token.kind.role());
    let quotes_are_odd = last == Some(Role::Error(LexError::UnterminatedString));
    let has_line_numbers = pasted::has_line_numbers(source);
    let mut mended =
        Mended { tokens: Vec::<Token<K>>::new(), errors: BTreeMap::new(), doubtful: Vec::new() };
    let mut tokens = relex(source.code_start()).peekable();
    // The indices of the brackets that are open.
    let mut open = Vec::new();
    let (mut foreign_names, mut wasted) = (FxHashSet::default(), 0);
    while let Some(token) = tokens.next() {
        let (language, start) = (K::name(dialect), source.range(token.span).start);
        let foreign =
            Foreign { source, language, start, before: &mended.tokens, open: open.last().copied() };
        let mending = match token.kind.role() {
            Role::Error(LexError::UnexpectedCharacter) => pasted::colour_code(&foreign)
                .or_else(|| quotes::other_quotes(&foreign))
                .or_else(|| comments::hash_line(&foreign))
                .or_else(|| retyped::look_alikes(&foreign))
                .or_else(|| words::text_or_name(&foreign, &mut foreign_names))
                .or_else(|| {
                    let mut run = token.span;
                    while let Some(next) =
                        tokens.next_if(|it| it.kind == token.kind && it.span.start == run.end)
                    {
                        run.end = next.span.end;
                    }
                    Some(stray_run(run, &foreign))
                }),
            Role::Error(error) => quotes::misquoted(token, &foreign, true).or_else(|| {
                let report = unterminated(error, token.span, source);
                Some(foreign.mended(report, source.range(token.span).len(), STRAY).doubtful())
            }),
            Role::String => quotes::misquoted(token, &foreign, quotes_are_odd),
            Role::Open(Bracket::Interpolation) => quotes::open_interpolation(token, &foreign),
            Role::Operator => comments::block_comment(&foreign),
            Role::Number if has_line_numbers => pasted::line_number(&foreign),
            _ => None,
        };
        let Some(Mending { report, span, tokens: stand_ins, is_doubtful }) = mending else {
            mended.push(token, &mut open);
            continue;
        };
        // It may take in the start of a name, a number or an operator.
        while mended.tokens.pop_if(|last| last.span.start >= span.start).is_some() {}
        stand_ins.into_iter().for_each(|it| mended.push(it, &mut open));
        mended.errors.insert(span.start, report);
        if mended.errors.len() == MAX_ERRORS || wasted > MOST_WASTED_BYTES + source.text().len() {
            mended.doubtful.push(span.to(source.end()));
            break;
        }
        mended.doubtful.extend(is_doubtful.then_some(span));

        // The lexer may have begun a string or a comment inside the foreign text.
        let mut lexed_to = token.span.end;
        while let Some(inside) = tokens.next_if(|it| it.span.start < span.end) {
            lexed_to = inside.span.end;
        }
        if lexed_to > span.end || source.slice(span).contains("//") {
            wasted += (tokens.peek().map_or(source.end(), |next| next.span).end - token.span.start)
                as usize;
            tokens = relex(source.range(span).end).peekable();
        }
    }
    mended
}

impl<K: Repairable> Mended<K> {
    fn push(&mut self, token: Token<K>, open: &mut Vec<usize>) {
        match token.kind.role() {
            Role::Open(_) => open.push(self.tokens.len()),
            Role::Close(_) => _ = open.pop(),
            _ => {}
        }
        self.tokens.push(token);
    }
}

/// Characters that start no token, side by side.
fn stray_run<K: Repairable>(run: Span, foreign: &Foreign<'_, K>) -> Mending<K> {
    let (source, bytes) = (foreign.source, foreign.source.range(run));
    let mut mending = foreign.mended(stray(run, foreign.language, source), bytes.len(), STRAY);
    if source.slice(run).is_ascii() && bytes.len() <= LONGEST_FOREIGN_MARK {
        // A habit may take these one at a time, as in `a[b[0]]`.
        let each = bytes.map(|at| Token { kind: K::UNEXPECTED, span: source.span(at..at + 1) });
        mending.tokens = each.collect();
    }
    mending.doubtful()
}

pub(super) fn stray(span: Span, language: &str, source: &Source) -> Diagnostic {
    let text = source.slice(span);
    let report = unexpected(span, "no token begins with this")
        .titled(format!("`{}` is not part of {language}.", snippet(text, 12)));
    Diagnostic { cause: text.chars().next().map(Cause::Stray), ..report }
}
