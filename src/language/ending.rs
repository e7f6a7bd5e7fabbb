//! The last `;`, where it may be left off.

use crate::lox::{Dialect, Kind};
use crate::syntax::{Role, Token, TokenKind};

/// How strictly the end of a Lox input is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Every statement has its `;`, as in a file.
    Strict,
    /// The input may be one expression with no `;`, as in the book's early chapters.
    LoneExpression,
    /// The last `;` may be left off, as at the prompt.
    Open,
}

/// Adds the `;` that `ending` allows to be left off, and says whether it did.
pub(crate) fn supply_semicolon(
    tokens: &mut Vec<Token<Kind>>,
    ending: Ending,
    dialect: Dialect,
) -> bool {
    let Some(last) = tokens.last().filter(|_| ending != Ending::Strict).copied() else {
        return false;
    };
    let ends_statement = |kind| matches!(kind, Kind::Semicolon | Kind::RightBrace);
    let missing = match ending {
        Ending::LoneExpression => !outer_kinds(tokens, dialect)
            .any(|it| ends_statement(it) || it.role() == Role::StatementKeyword),
        _ => outer_kinds(tokens, dialect)
            .last()
            .is_some_and(|it| !ends_statement(it) && it != Kind::LeftBrace),
    };
    tokens.extend(missing.then_some(Token { kind: Kind::Semicolon, span: last.span.after() }));
    missing
}

/// The kinds of `tokens`, with a name in the place of each whole anonymous function: its statements
/// and its `}` say nothing about how the input ends.
fn outer_kinds(mut tokens: &[Token<Kind>], dialect: Dialect) -> impl Iterator<Item = Kind> {
    let mut may_skip = dialect == Dialect::Plus;
    std::iter::from_fn(move || {
        if may_skip
            && let [Token { kind: Kind::Fun, .. }, Token { kind: Kind::LeftParen, .. }, ..] = tokens
        {
            let mut depth = 0;
            let end = tokens.iter().position(|token| {
                depth += i32::from(token.kind == Kind::LeftBrace)
                    - i32::from(token.kind == Kind::RightBrace);
                depth == 0 && token.kind == Kind::RightBrace
            });
            may_skip = end.is_some();
            if let Some(end) = end {
                tokens = &tokens[end + 1..];
                return Some(Kind::Identifier);
            }
        }
        tokens.split_off_first().map(|token| token.kind)
    })
}
