//! An `else` that comes too late: an `if` without one is a whole entry, and has run already.

use crate::syntax::{Role, Trivia};
use crate::{Diagnostic, Language, Session, Source};

/// Whether `code` has an `if` outside all brackets that no `else` follows.
pub(super) fn has_if_without_else(code: &str, session: &Session) -> bool {
    let (source, options) = (Source::from(code), session.options());
    let (mut depth, mut is_waiting) = (0, false);
    for token in options.language.tokens(&source, options.lexer, Trivia::Skip) {
        match token.kind.info().role {
            Role::Open(_) => depth += 1,
            Role::Close(_) => depth -= 1,
            Role::Else if depth == 0 => is_waiting = false,
            _ => is_waiting |= depth == 0 && source.slice(token.span) == "if",
        }
    }
    is_waiting
}

/// If `error` is about an `else` that begins its entry, makes it say what happened.
pub(super) fn explain(error: &mut Diagnostic, session: &Session) {
    let (source, options) = (session.sources().file(error.label.span), session.options());
    let first = options.language.tokens(source, options.lexer, Trivia::Skip).next();
    if !first.is_some_and(|it| it.kind.info().role == Role::Else && it.span == error.label.span) {
        return;
    }
    let example = match options.language {
        Language::Monkey => "if (a) { 1 } else { 2 }",
        Language::Lox | Language::LoxPlus => "if (a) { print 1; } else { print 2; }",
    };
    (error.title, error.fix) = ("This `else` comes too late.".into(), None);
    error.label.message = "the `if` before this `else` has already run".into();
    error.help = Some(format!("type `else` on the line where the `if` ends: {example}"));
}
