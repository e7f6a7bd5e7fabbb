//! From text to tokens: what the generated lexer and the hand-written one of any language share.

mod comment;
mod cursor;
mod generated;
mod token;
mod watcher;

pub(crate) use comment::nested_comment_end;
pub(crate) use cursor::{Cursor, is_alpha, is_space};
pub(crate) use generated::{Generated, trivia};
pub use token::Trivia;
pub(crate) use token::{Bracket, KindInfo, LexError, Role, Token, TokenKind};
pub(crate) use watcher::{Move, Watcher};

/// Which lexer reads the source. Both yield the same tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Lexer {
    /// The lexer that the logos library generates
    #[default]
    Logos,
    /// The hand-written scanner
    Hand,
}

impl Lexer {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Lexer::Logos => "logos",
            Lexer::Hand => "hand",
        }
    }
}
