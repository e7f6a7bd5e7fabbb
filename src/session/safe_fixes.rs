//! The rule that every safe fix of a syntax error must meet: once they are all made, the source is
//! a program.
//!
//! Each fix is judged alone where it is found. That is not enough: after one lost quote, the inside
//! of every later string looks like code with mistakes of its own.

use super::Options;
use super::parsing;
use crate::diagnostic::{Diagnostic, Fix};
use crate::language::Ending;
use crate::monkey;
use crate::order::Order;
use crate::recovery::Watch;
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
    let is_confirmed = fixed(errors, source, options).is_some();
    if !is_confirmed {
        errors.iter_mut().for_each(Diagnostic::doubt_fix);
    }
    is_confirmed
}

/// The program that the safe fixes of syntax errors make of `source`, and how many fixes it takes.
pub(crate) fn fixed(
    errors: &[Diagnostic],
    source: &Source,
    options: Options,
) -> Option<(Source, usize)> {
    // A safe fix beside a guess could settle that guess the wrong way.
    let is_guess = |it: &Diagnostic| it.code.is_syntax() && it.fix.is_some() && !it.has_safe_fix();
    let one_round =
        |errors: &[Diagnostic]| one_round(errors).filter(|_| !errors.iter().any(is_guess));
    let (fix, mut count) = one_round(errors)?;
    let mut fixed = Source::new(source.name(), fix.apply_to(source));
    for _ in 1..MOST_ROUNDS {
        let mut left = match options.language.dialect() {
            Some(dialect) => parsing::lox(&fixed, dialect, options.lexer, Ending::Strict).1,
            None => {
                parsing::monkey(&mut monkey::Frontend::default(), &fixed, options.lexer, Watch::OFF)
                    .1
            }
        };
        if left.is_empty() {
            return does_something(&fixed, options).then_some((fixed, count));
        }
        left.order_by_key(|error| error.label.span.start);
        let (fix, more) = one_round(&left)?;
        (fixed, count) = (Source::new(source.name(), fix.apply_to(&fixed)), count + more);
    }
    None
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
