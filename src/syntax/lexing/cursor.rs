//! The few moves that a hand-written scanner is made of.

use super::token::Token;
use super::watcher::{Move, Watcher};
use crate::source::Source;

/// A place in the source. The token being scanned is the bytes from `start` to `current`.
pub(crate) struct Cursor<'s, W> {
    source: &'s Source,
    bytes: &'s [u8],
    start: usize,
    current: usize,
    watcher: W,
}

impl<'s, W: Watcher> Cursor<'s, W> {
    pub fn new(source: &'s Source, start: usize, watcher: W) -> Self {
        Cursor { source, bytes: source.text().as_bytes(), start, current: start, watcher }
    }

    pub fn begin_token(&mut self) {
        self.start = self.current;
    }

    pub fn make_token<K>(&self, kind: K) -> Token<K> {
        Token { kind, span: self.source.span(self.start..self.current) }
    }

    pub fn enter(&mut self, function: &'static str) {
        self.watcher.saw(Move::Enter(function), self.start);
    }

    /// Consumes the next byte; `None` at the end.
    pub fn advance(&mut self) -> Option<u8> {
        self.watcher.saw(Move::Advance, self.current);
        let byte = *self.bytes.get(self.current)?;
        self.current += 1;
        Some(byte)
    }

    pub fn peek(&mut self) -> Option<u8> {
        self.watcher.saw(Move::Peek, self.current);
        self.bytes.get(self.current).copied()
    }

    pub fn peek_next(&mut self) -> Option<u8> {
        self.watcher.saw(Move::PeekNext, self.current + 1);
        self.bytes.get(self.current + 1).copied()
    }

    /// Consumes the next byte if it is `expected`.
    pub fn matches(&mut self, expected: u8) -> bool {
        let matched = self.bytes.get(self.current) == Some(&expected);
        self.watcher.saw(Move::Match { expected, matched }, self.current);
        self.current += usize::from(matched);
        matched
    }

    pub fn advance_while(&mut self, wanted: impl Fn(u8) -> bool) {
        while self.peek().is_some_and(&wanted) {
            self.advance();
        }
    }

    /// Consumes the rest of a character of several bytes.
    pub fn finish_character(&mut self) {
        while !self.source.text().is_char_boundary(self.current) {
            self.advance();
        }
    }

    /// The letter at `index` of the word just scanned.
    pub fn letter(&mut self, index: usize) -> Option<u8> {
        let letter = self.bytes[self.start..self.current].get(index).copied()?;
        self.watcher.saw(Move::TrieBranch, self.start + index);
        Some(letter)
    }

    /// Whether the word just scanned goes on with exactly `rest` after its first `index` letters.
    pub fn rest_is(&mut self, index: usize, rest: &'static str) -> bool {
        let matched = self.bytes[self.start + index..self.current] == *rest.as_bytes();
        self.watcher.saw(Move::CheckRest { rest, matched }, self.start);
        matched
    }
}

pub(crate) fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r' | b'\n')
}

/// Whether a name may begin with this byte.
pub(crate) fn is_alpha(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}
