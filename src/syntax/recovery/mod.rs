//! What happens after the first syntax error, so that one run reports every mistake.
//!
//! `lexical` mends the tokens that the lexer could not make. At each place where the parser then
//! stops, `repair` looks for a `habit` of another language, or else tries small edits. Whatever is
//! still broken is skipped as far as `resume` says.

mod brackets;
mod comments;
mod declared;
mod foreign;
pub(crate) mod habit;
mod layout;
mod lexical;
mod pasted;
mod quotes;
mod repair;
mod resume;
mod retyped;
mod situation;
mod words;

pub(crate) use brackets::Surplus;
pub(crate) use lexical::{Relex, errors as lexical_errors};
pub(super) use resume::resume_point;

use super::error::SyntaxError;
use super::rules::MAX_NESTING;
use super::steps::{Event, Watch};
use super::{Grammar, Mode, Parsed, State, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::{Source, Span};

/// How many lexical errors, and how many syntax errors, are collected from one source.
pub(crate) const MAX_ERRORS: usize = 100_000;

/// Parses a source whose `tokens` are known to hold an error.
pub(super) fn recover<K: Grammar>(
    tokens: Vec<Token<K>>,
    source: &Source,
    dialect: K::Dialect,
    relex: Relex<'_, K>,
    tree: &mut K::Tree,
    watch: Watch<'_>,
) -> Parsed<K> {
    // A token with no text was supplied by the caller, so no lexer will find it again.
    let supplied = tokens.last().copied().filter(|last| last.span.is_empty());
    drop(tokens);
    let mut mended = lexical::mend(source, dialect, relex);
    mended.tokens.extend(supplied);
    for error in mended.errors.values() {
        watch.note(|| Event::Stop { at: error.label.span, message: error.message.clone() });
    }
    let repaired = repair::repair(&mut mended, source, dialect, watch);

    watch.again();
    let tokens = &mended.tokens;
    let (statements, state) = State::run_watched(
        &K::program(dialect, watch),
        tokens,
        source,
        std::mem::take(tree),
        Mode::Recover,
        watch,
    );
    let is_new = |error: &&SyntaxError<K>| !mended.is_beside_doubt(tokens, error.at);
    let mut errors: Vec<_> = state
        .errors
        .iter()
        .filter(is_new)
        .take(MAX_ERRORS)
        .map(|it| it.report(tokens, source))
        .collect();
    // A flaw in a token that a repair inserted is not the author's.
    errors.extend(state.flaws.into_iter().filter(|flaw| !flaw.label.span.is_empty()));
    errors.extend(state.too_deep.map(|at| too_deep(tokens[at - 1].span)));
    *tree = state.tree;
    errors.extend(mended.errors.into_values().chain(repaired));
    errors.iter_mut().for_each(|error| quotes::spare_strings(error, tokens, source));
    Parsed { statements, errors }
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(Code::NestedTooDeeply, "Too much nesting.", span)
        .labelled(format!("more than {MAX_NESTING} levels deep"))
        .with_help("check for brackets left open, or give the inner parts names of their own")
}
