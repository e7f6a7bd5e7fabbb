//! What happens after the first syntax error, so that one run reports every mistake.
//!
//! `lexical` mends the tokens that the lexer could not make. At each place where the parser then
//! stops, `repair` asks an `Adviser` whether it knows the mistake, or else tries small edits. The
//! grammar parses the result, and skips whatever is still broken with `recover_with`.

mod adviser;
mod comments;
mod costs;
mod declared;
mod foreign;
mod layout;
mod lexical;
mod pasted;
mod quotes;
mod repair;
mod repairable;
mod retyped;
mod situation;
mod watch;
mod words;

pub(crate) use adviser::{Adviser, Sighting, Trust};
pub(crate) use layout::Line;
pub(crate) use lexical::{Relex, errors as lexical_errors};
pub(crate) use repairable::Repairable;
pub(crate) use situation::{Situation, Splice};
pub use watch::Attempt;
pub(crate) use watch::{Note, Watch, Witness};

use crate::diagnostic::{Code, Diagnostic, MAX_ERRORS};
use crate::source::{Source, Span};
use crate::syntax::error::SyntaxError;
use crate::syntax::rules::MAX_NESTING;
use crate::syntax::{Mode, State, Token};

/// Parsing always gives a tree, and a list of errors.
pub(crate) struct Parsed<K: Repairable> {
    pub statements: Vec<K::Statement>,
    pub errors: Vec<Diagnostic>,
    /// The tokens that the tree was made from.
    pub tokens: Vec<Token<K>>,
}

/// Parses a source whose `tokens` are known to hold an error.
pub(crate) fn recover<K: Repairable>(
    tokens: Vec<Token<K>>,
    source: &Source,
    dialect: K::Dialect,
    relex: Relex<'_, K>,
    adviser: &dyn Adviser<K>,
    tree: &mut K::Tree,
    watch: Watch<'_, K>,
) -> Parsed<K> {
    // A token with no text was supplied by the caller, so no lexer will find it again.
    let supplied = tokens.last().copied().filter(|last| last.span.is_empty());
    drop(tokens);
    let mut mended = lexical::mend(source, dialect, relex);
    mended.tokens.extend(supplied);
    for error in mended.errors.values() {
        watch.note(|| Note::Stop { at: error.label.span, message: error.message.clone() });
    }
    let repaired = repair::repair(&mut mended, source, dialect, adviser, watch);

    watch.note(|| Note::Again);
    let tokens = &mended.tokens;
    let mut state = State::new(tokens, source, Mode::Recover);
    (state.tree, state.listener) = (std::mem::take(tree), watch.listener());
    let statements = state.parse(dialect);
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
    Parsed { statements, errors, tokens: mended.tokens }
}

fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(Code::NestedTooDeeply, "Too much nesting.", span)
        .labelled(format!("more than {MAX_NESTING} levels deep"))
        .with_help("check for brackets left open, or give the inner parts names of their own")
}
