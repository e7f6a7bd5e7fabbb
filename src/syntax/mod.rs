//! What the grammars share: tokens, the parser's state and error type, combinators, tree printing.

mod brackets;
mod descent;
pub(crate) mod error;
mod lexing;
pub(crate) mod outline;
pub(crate) mod rules;
pub(crate) mod skip;
mod state;

pub(crate) use brackets::Surplus;
pub(crate) use descent::Descent;
pub(crate) use error::{Expectation, Wanted};
pub(crate) use lexing::{
    Bracket, Cursor, Generated, KindInfo, LexError, Move, Role, Token, TokenKind, Watcher,
    is_alpha, is_space, nested_comment_end, trivia,
};
pub use lexing::{Lexer, Trivia};
pub use state::Fixity;
pub(crate) use state::{Grammar, Listener, Mode, Rule, State, Step};

use crate::source::Source;

fn parse_strictly<'s, K: Grammar>(
    tokens: &'s [Token<K>],
    source: &'s Source,
    dialect: K::Dialect,
) -> State<'s, K> {
    let mut state = State::new(tokens, source, Mode::Strict);
    state.parse(dialect);
    state
}

pub(crate) fn is_valid<K: Grammar>(
    tokens: &[Token<K>],
    source: &Source,
    dialect: K::Dialect,
) -> bool {
    parse_strictly(tokens, source, dialect).is_valid()
}

/// Whether `tokens` are the beginning of a program, but not the whole of one.
pub(crate) fn is_unfinished<K: Grammar>(
    tokens: &[Token<K>],
    source: &Source,
    dialect: K::Dialect,
) -> bool {
    let state = parse_strictly(tokens, source, dialect);
    let is_open_ended = |token: &Token<K>| {
        use LexError::{UnterminatedComment, UnterminatedString};
        token.span.is_empty()
            || matches!(token.kind.role(), Role::Error(UnterminatedString | UnterminatedComment))
    };
    // After a slip inside a block, the rest of the block is still to come.
    let has_open_block = || Surplus::of(tokens).curly > 0;
    state
        .errors
        .first()
        .is_some_and(|error| tokens.get(error.at).is_none_or(is_open_ended) || has_open_block())
}
