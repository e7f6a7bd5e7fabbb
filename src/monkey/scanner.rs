//! The hand-written scanner for Monkey, in the manner of clox's.
//!
//! It makes one token on demand, and one character of lookahead is all that Monkey needs.
//! A mistake is a token too, so scanning always goes on.

use super::token::Kind;
use crate::source::Source;
use crate::syntax::{Cursor, Token, Trivia, Watcher, is_alpha, is_space};

pub(crate) struct Scanner<'s, W> {
    cursor: Cursor<'s, W>,
    trivia: Trivia,
}

impl<W: Watcher> Iterator for Scanner<'_, W> {
    type Item = Token<Kind>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<Kind>> {
        loop {
            if self.trivia == Trivia::Skip {
                self.cursor.advance_while(is_space);
            }
            self.cursor.begin_token();
            let kind = self.scan_token()?;
            if self.trivia == Trivia::Keep || !matches!(kind, Kind::Whitespace | Kind::Comment) {
                return Some(self.cursor.make_token(kind));
            }
        }
    }
}

impl<'s, W: Watcher> Scanner<'s, W> {
    pub fn new(source: &'s Source, start: usize, trivia: Trivia, watcher: W) -> Self {
        Scanner { cursor: Cursor::new(source, start, watcher), trivia }
    }

    /// The first character says which kind of token this can be.
    #[inline(always)]
    fn scan_token(&mut self) -> Option<Kind> {
        Some(match self.cursor.advance()? {
            c if is_alpha(c) => self.identifier(),
            c if c.is_ascii_digit() => self.integer(),
            c if is_space(c) => self.whitespace(),
            b'"' => self.string(),
            b'+' => Kind::Plus,
            b'-' => Kind::Minus,
            b'*' => Kind::Asterisk,
            b'<' => Kind::Less,
            b'>' => Kind::Greater,
            b',' => Kind::Comma,
            b';' => Kind::Semicolon,
            b':' => Kind::Colon,
            b'(' => Kind::LeftParen,
            b')' => Kind::RightParen,
            b'{' => Kind::LeftBrace,
            b'}' => Kind::RightBrace,
            b'[' => Kind::LeftBracket,
            b']' => Kind::RightBracket,
            // Maximal munch: the longer token is tried first.
            b'=' if self.cursor.matches(b'=') => Kind::Equal,
            b'=' => Kind::Assign,
            b'!' if self.cursor.matches(b'=') => Kind::NotEqual,
            b'!' => Kind::Bang,
            b'/' if self.cursor.matches(b'/') => self.comment(),
            b'/' => Kind::Slash,
            _ => {
                self.cursor.finish_character();
                Kind::Illegal
            }
        })
    }

    fn whitespace(&mut self) -> Kind {
        self.cursor.enter("whitespace");
        self.cursor.advance_while(is_space);
        Kind::Whitespace
    }

    fn comment(&mut self) -> Kind {
        self.cursor.enter("comment");
        self.cursor.advance_while(|c| c != b'\n');
        Kind::Comment
    }

    fn integer(&mut self) -> Kind {
        self.cursor.enter("integer");
        self.cursor.advance_while(|c| c.is_ascii_digit());
        Kind::Integer
    }

    fn string(&mut self) -> Kind {
        self.cursor.enter("string");
        self.cursor.advance_while(|c| c != b'"');
        if self.cursor.matches(b'"') { Kind::String } else { Kind::UnterminatedString }
    }

    /// Takes the whole word first, so that `letter` is never `let`.
    fn identifier(&mut self) -> Kind {
        self.cursor.enter("identifier");
        self.cursor.advance_while(is_alpha);
        self.keyword().unwrap_or(Kind::Identifier)
    }

    /// A trie: each `match` takes one letter, until only one keyword is left to compare with.
    fn keyword(&mut self) -> Option<Kind> {
        let word = &mut self.cursor;
        word.enter("keyword");
        match word.letter(0)? {
            b'e' => word.rest_is(1, "lse").then_some(Kind::Else),
            b'f' => match word.letter(1)? {
                b'a' => word.rest_is(2, "lse").then_some(Kind::False),
                b'n' => word.rest_is(2, "").then_some(Kind::Function),
                _ => None,
            },
            b'i' => word.rest_is(1, "f").then_some(Kind::If),
            b'l' => word.rest_is(1, "et").then_some(Kind::Let),
            b'm' => word.rest_is(1, "acro").then_some(Kind::Macro),
            b'r' => word.rest_is(1, "eturn").then_some(Kind::Return),
            b't' => word.rest_is(1, "rue").then_some(Kind::True),
            _ => None,
        }
    }
}
