//! Where parsing picks up again after a statement that it cannot make sense of.

use crate::source::Source;
use crate::syntax::error::SyntaxError;
use crate::syntax::{Bracket, Role, Token, TokenKind};

/// The index after the broken statement that begins at `start`. Always past `start`.
pub(in crate::syntax) fn resume_point<K: TokenKind>(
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
