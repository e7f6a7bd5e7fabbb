//! Tokens, in any language.

use std::fmt::Debug;

use crate::source::Span;

/// A token is a kind and a place. Its text stays in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token<K> {
    pub kind: K,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// The two ends of an interpolated string.
    Interpolation,
}

/// What the shared code needs to know about a kind of token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    Number,
    String,
    /// A keyword that can only begin a statement.
    StatementKeyword,
    Else,
    Keyword,
    Operator,
    Comma,
    Semicolon,
    Open(Bracket),
    Close(Bracket),
    Whitespace,
    Comment,
    Error(LexError),
}

impl Role {
    pub fn is_keyword(self) -> bool {
        matches!(self, Role::StatementKeyword | Role::Keyword | Role::Else)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LexError {
    UnexpectedCharacter,
    UnterminatedString,
    UnterminatedComment,
}

pub(crate) struct KindInfo {
    /// The book's name for it, such as `LEFT_PAREN`.
    pub name: &'static str,
    /// How it is written; for names and literals, a word to stand in for one.
    pub spelling: &'static str,
    pub role: Role,
}

pub(crate) trait TokenKind: Copy + Eq + Debug + 'static {
    /// Which form of the language is being read, if it has several.
    type Dialect: Copy;

    /// The kind of a character that starts no token.
    const UNEXPECTED: Self;
    const KEYWORDS: &[&str];

    fn info(self) -> KindInfo;

    fn role(self) -> Role {
        self.info().role
    }
}

/// Whether a lexer yields white space and comments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trivia {
    /// Only the tokens that a parser needs.
    #[default]
    Skip,
    /// Every byte of the source is in some token.
    Keep,
}
