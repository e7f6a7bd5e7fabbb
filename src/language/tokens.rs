//! The tokens of any language, for the tools that treat them all alike.

use std::cell::RefCell;

use either::Either::{Left, Right};

use super::Language;
use crate::source::{Source, Span};
use crate::syntax::{self, KindInfo, Lexer, Move, Role, Token, TokenKind, Trivia};
use crate::{lox, monkey};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AnyKind {
    Lox(lox::Kind),
    Monkey(monkey::Kind),
}

pub(crate) type AnyToken = Token<AnyKind>;

impl AnyKind {
    pub fn info(self) -> KindInfo {
        match self {
            AnyKind::Lox(kind) => kind.info(),
            AnyKind::Monkey(kind) => kind.info(),
        }
    }

    pub fn is_error(self) -> bool {
        matches!(self.info().role, Role::Error(_))
    }
}

impl AnyToken {
    /// Whether it is a string, or a piece of an interpolated one.
    pub fn is_string(self) -> bool {
        use syntax::Bracket::Interpolation;
        matches!(
            self.kind.info().role,
            Role::String | Role::Open(Interpolation) | Role::Close(Interpolation)
        )
    }
}

impl<K> Token<K> {
    #[inline(always)]
    fn map_kind(self, wrap: impl Fn(K) -> AnyKind) -> AnyToken {
        Token { kind: wrap(self.kind), span: self.span }
    }
}

impl Language {
    /// The tokens of `source`, on demand. With trivia, their lexemes add up to the source.
    pub(crate) fn tokens(
        self,
        source: &Source,
        lexer: Lexer,
        trivia: Trivia,
    ) -> impl Iterator<Item = AnyToken> {
        let start = source.code_start();
        let shebang =
            (trivia == Trivia::Keep && start > 0).then(|| self.comment(source.span(0..start)));
        shebang.into_iter().chain(match self.dialect() {
            Some(dialect) => Left(
                lox::tokens(source, start, dialect, lexer, trivia)
                    .map(|it| it.map_kind(AnyKind::Lox)),
            ),
            None => Right(
                monkey::tokens(source, start, lexer, trivia).map(|it| it.map_kind(AnyKind::Monkey)),
            ),
        })
    }

    /// The hand-written scanner's tokens after any `#!` line, with its moves added to `moves`.
    pub(crate) fn watched_tokens<'s>(
        self,
        source: &'s Source,
        moves: &'s RefCell<Vec<(Move, usize)>>,
    ) -> impl Iterator<Item = AnyToken> {
        let start = source.code_start();
        let of_lox = |token: Token<lox::Kind>| token.map_kind(AnyKind::Lox);
        match self {
            Language::Lox => {
                Left(Left(lox::Scanner::new(source, start, Trivia::Keep, moves).map(of_lox)))
            }
            Language::LoxPlus => Left(Right(
                lox::plus::PlusScanner::new(source, start, Trivia::Keep, moves).map(of_lox),
            )),
            Language::Monkey => Right(
                monkey::Scanner::new(source, start, Trivia::Keep, moves)
                    .map(|it| it.map_kind(AnyKind::Monkey)),
            ),
        }
    }

    /// The reserved words, for completion.
    #[doc(hidden)]
    pub fn keywords(self) -> impl Iterator<Item = &'static str> {
        let (own, dialect): (_, &[&str]) = match self {
            Language::Lox => (lox::Kind::KEYWORDS, &[]),
            Language::LoxPlus => (lox::Kind::KEYWORDS, &["fn", "self"]),
            Language::Monkey => (monkey::Kind::KEYWORDS, &["quote", "unquote"]),
        };
        own.iter().chain(dialect).copied()
    }

    fn comment(self, span: Span) -> AnyToken {
        let kind = match self.dialect() {
            Some(_) => AnyKind::Lox(lox::Kind::Comment),
            None => AnyKind::Monkey(monkey::Kind::Comment),
        };
        Token { kind, span }
    }
}
