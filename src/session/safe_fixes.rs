//! The rule that every safe fix of a syntax error must meet: once they are all made, the source is
//! a program.
//!
//! Each fix is judged alone where it is found. That is not enough: after one lost quote, the inside
//! of every later string looks like code with mistakes of its own.

use super::Options;
use crate::diagnostic::{Diagnostic, Fix};
use crate::lox::{self, Ending};
use crate::monkey;
use crate::source::Source;
use crate::syntax::{Role, Trivia};

/// One fix can bring the next to light, but not for ever.
pub(crate) const MOST_ROUNDS: usize = 20;

/// All the safe fixes of `errors` that can be made at once, and how many those are.
pub(crate) fn one_round(errors: &[Diagnostic]) -> Option<(Fix, usize)> {
    Fix::together(errors.iter().filter_map(|it| it.fix.as_ref()).filter(|it| it.is_safe))
}

/// Makes guesses of the safe fixes in `errors`, unless they lead to a program. Says whether they do.
pub(super) fn confirm(errors: &mut [Diagnostic], source: &Source, options: Options) -> bool {
    let is_confirmed = lead_to_a_program(errors, source, options, MOST_ROUNDS);
    if !is_confirmed {
        errors.iter_mut().for_each(Diagnostic::doubt_fix);
    }
    is_confirmed
}

fn lead_to_a_program(
    errors: &[Diagnostic],
    source: &Source,
    options: Options,
    rounds: usize,
) -> bool {
    let Some((fix, _)) = one_round(errors).filter(|_| rounds > 0) else { return false };
    let fixed = Source::new(source.name(), fix.apply_to(source));
    let mut left = match options.language.dialect() {
        Some(dialect) => lox::parse(&fixed, dialect, options.lexer, Ending::Strict).1,
        None => monkey::Frontend::default().parse(&fixed, options.lexer).1,
    };
    left.sort_by_key(|error| error.label.span.start);
    match left.is_empty() {
        true => does_something(&fixed, options),
        false => lead_to_a_program(&left, &fixed, options, rounds - 1),
    }
}

/// Notes and headings can be made to parse too, but they declare, assign and call nothing.
fn does_something(source: &Source, options: Options) -> bool {
    let mut name_end = None;
    options.language.tokens(source, options.lexer, Trivia::Skip).any(|token| {
        let kind = token.kind.info();
        let is_call = kind.spelling == "(" && name_end == Some(token.span.start);
        name_end = (kind.role == Role::Name).then_some(token.span.end);
        is_call || kind.role == Role::StatementKeyword || matches!(kind.spelling, "=" | "{")
    })
}
