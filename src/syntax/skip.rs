//! The parsers that a grammar gives to `recover_with`. Each skips what it cannot make sense of.
//!
//! They succeed only in [`Mode::Recover`], so the same grammar can also stop at the first error.

use chumsky::prelude::*;

use super::error::SyntaxError;
use super::lexing::{Bracket, Role, Token, TokenKind};
use super::rules::{Input, Parse, here, span_of};
use super::state::{Grammar, Mode, State};
use crate::source::{Source, Span};

/// How far a closing bracket is looked for.
const LONGEST_BRACKET: usize = 200;

/// A broken statement. It leaves an error node.
pub(crate) fn skip_statement<'s, K: Grammar>() -> impl Parse<'s, K, K::Statement> {
    skip_to(|state, start| Some(resume_point(state.tokens, state.source, start, &state.failure?)))
        .map_with(|(), matched| {
            let span = span_of(matched);
            K::broken_statement(&mut matched.state().tree, span)
        })
}

/// A pair of parentheses with something broken in it, if it closes within its statement.
pub(crate) fn skip_parentheses<'s, K: Grammar>() -> impl Parse<'s, K, ()> {
    skip_to(|state: &State<'s, K>, start| {
        let roles = state.tokens[start..].iter().map(|token| token.kind.role());
        let mut depth = 0;
        for (offset, role) in roles.take(LONGEST_BRACKET).enumerate() {
            match role {
                Role::Open(Bracket::Round) => depth += 1,
                _ if depth == 0 => break,
                Role::Close(Bracket::Round) if depth == 1 => return Some(start + offset + 1),
                Role::Close(Bracket::Round) => depth -= 1,
                Role::Semicolon | Role::Open(Bracket::Curly) | Role::Close(Bracket::Curly) => break,
                _ => {}
            }
        }
        None
    })
}

/// Nothing, in the place of a `}` that the input lacks. If a block failed instead, each block
/// around it would skip the same text again.
pub(crate) fn missing_brace<'s, K: Grammar>() -> impl Parse<'s, K, Span> {
    here(|state, _| may_recover(state)).map_with(|(), matched| matched.state().source.end())
}

fn may_recover<K: Grammar>(state: &State<'_, K>) -> bool {
    state.mode == Mode::Recover && state.too_deep.is_none()
}

/// The tokens from the next one up to the index that `end` gives.
fn skip_to<'s, K: Grammar>(
    end: impl Fn(&State<'s, K>, usize) -> Option<usize> + Clone + 's,
) -> impl Parse<'s, K, ()> {
    custom(move |input: &mut Input<'s, '_, K>| {
        let (start, state) = (*input.cursor().inner(), input.state());
        let end = may_recover(state).then(|| end(state, start)).flatten();
        (start..end.ok_or(SyntaxError { at: start, expectation: None })?)
            .for_each(|_| input.skip());
        Ok(())
    })
}

/// The index after the broken statement that begins at `start`. Always past `start`.
pub(crate) fn resume_point<K: TokenKind>(
    tokens: &[Token<K>],
    source: &Source,
    start: usize,
    error: &SyntaxError<K>,
) -> usize {
    let role = |index: usize| tokens.get(index).map(|token| token.kind.role());
    let starts_line = |index: usize| {
        let last_line = source.line(tokens[index - 1].span.after());
        tokens.get(index).is_none_or(|next| source.line(next.span) > last_line)
    };
    let lacks_semicolon = error.wanted().is(Role::Semicolon);
    let (mut braces, mut brackets) = (0usize, 0usize);
    for (index, token) in tokens.iter().enumerate().skip(start) {
        let reached_error = index >= error.at;
        let here = token.kind.role();
        if reached_error && index > start && braces == 0 {
            let could_begin = match here {
                Role::StatementKeyword => true,
                Role::Name | Role::Keyword if index == error.at => lacks_semicolon,
                Role::Name | Role::Keyword => brackets == 0,
                _ => false,
            };
            if here == Role::Close(Bracket::Curly) || (could_begin && starts_line(index)) {
                return index;
            }
        }
        match here {
            Role::Open(Bracket::Curly) => braces += 1,
            Role::Close(Bracket::Curly) => braces = braces.saturating_sub(1),
            Role::Open(_) => brackets += 1,
            Role::Close(_) => brackets = brackets.saturating_sub(1),
            _ => {}
        }
        let next = role(index + 1);
        let ends_here = match here {
            // The semicolons in the head of a `for` end nothing.
            Role::Semicolon => brackets == 0 || starts_line(index + 1),
            Role::Close(Bracket::Curly) => {
                !matches!(next, Some(Role::Semicolon | Role::Comma | Role::Close(_)))
            }
            _ => false,
        };
        if reached_error && braces == 0 && ends_here && next != Some(Role::Else) {
            return index + 1;
        }
    }
    tokens.len()
}
