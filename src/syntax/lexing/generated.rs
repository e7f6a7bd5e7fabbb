//! A lexer that logos has generated, as an iterator of tokens.

use logos::{Filter, Lexer, Logos};

use super::token::{Token, TokenKind, Trivia};
use crate::source::Source;

/// The tokens of a source, on demand.
pub(crate) struct Generated<'s, K: Logos<'s>> {
    source: &'s Source,
    lexer: Lexer<'s, K>,
}

impl<'s, K: Logos<'s, Source = str, Extras = Trivia>> Generated<'s, K> {
    /// A lexer that begins at the byte `start`.
    pub fn new(source: &'s Source, start: usize, trivia: Trivia) -> Self {
        let mut lexer = Lexer::with_extras(source.text(), trivia);
        lexer.bump(start);
        Generated { source, lexer }
    }
}

impl<'s, K: Logos<'s> + TokenKind> Iterator for Generated<'s, K> {
    type Item = Token<K>;

    #[inline]
    fn next(&mut self) -> Option<Token<K>> {
        let kind = self.lexer.next()?.unwrap_or(K::UNEXPECTED);
        Some(Token { kind, span: self.source.span(self.lexer.span()) })
    }
}

/// The logos callback for white space and comments.
#[inline]
pub(crate) fn trivia<'s, K: Logos<'s, Extras = Trivia>>(lexer: &mut Lexer<'s, K>) -> Filter<()> {
    match lexer.extras {
        Trivia::Keep => Filter::Emit(()),
        Trivia::Skip => Filter::Skip,
    }
}
