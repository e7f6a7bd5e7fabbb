//! The hand-written scanner for Lox, in the manner of clox's.
//!
//! It makes one token on demand, looks at most two characters ahead, and never steps back.
//! A mistake is a token too, so scanning always goes on.

use super::token::Kind;
use crate::source::Source;
use crate::syntax::{Cursor, Token, Trivia, Watcher, is_alpha, is_space};

pub(crate) struct Scanner<'s, W> {
    pub(super) cursor: Cursor<'s, W>,
    pub(super) trivia: Trivia,
}

/// Which bytes may go on a name. This is the scanner's busiest question, and a table has no branch
/// for the processor to guess wrong.
const IS_IN_NAME: [bool; 256] = {
    let (mut table, mut c) = ([false; 256], 0u8);
    while c.is_ascii() {
        table[c as usize] = c.is_ascii_alphanumeric() || c == b'_';
        c += 1;
    }
    table
};

impl<W: Watcher> Iterator for Scanner<'_, W> {
    type Item = Token<Kind>;

    // Without this, and the same on `scan_token`, a call for each token takes a third of the time.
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
    pub(super) fn scan_token(&mut self) -> Option<Kind> {
        Some(match self.cursor.advance()? {
            c if is_alpha(c) => self.identifier(),
            c if c.is_ascii_digit() => self.number(),
            c if is_space(c) => self.whitespace(),
            b'"' => self.string(),
            b'(' => Kind::LeftParen,
            b')' => Kind::RightParen,
            b'{' => Kind::LeftBrace,
            b'}' => Kind::RightBrace,
            b',' => Kind::Comma,
            b'.' => Kind::Dot,
            b'-' => Kind::Minus,
            b'+' => Kind::Plus,
            b';' => Kind::Semicolon,
            b'*' => Kind::Star,
            // Maximal munch: the longer token is tried first.
            b'!' if self.cursor.matches(b'=') => Kind::BangEqual,
            b'!' => Kind::Bang,
            b'=' if self.cursor.matches(b'=') => Kind::EqualEqual,
            b'=' => Kind::Equal,
            b'<' if self.cursor.matches(b'=') => Kind::LessEqual,
            b'<' => Kind::Less,
            b'>' if self.cursor.matches(b'=') => Kind::GreaterEqual,
            b'>' => Kind::Greater,
            b'/' if self.cursor.matches(b'/') => self.line_comment(),
            b'/' => Kind::Slash,
            _ => {
                self.cursor.finish_character();
                Kind::Unexpected
            }
        })
    }

    fn whitespace(&mut self) -> Kind {
        self.cursor.enter("whitespace");
        self.cursor.advance_while(is_space);
        Kind::Whitespace
    }

    fn line_comment(&mut self) -> Kind {
        self.cursor.enter("line_comment");
        self.cursor.advance_while(|c| c != b'\n');
        Kind::Comment
    }

    fn number(&mut self) -> Kind {
        self.cursor.enter("number");
        self.cursor.advance_while(|c| c.is_ascii_digit());
        // The one place that needs two characters: the dot in `123.foo` is not ours to take.
        if self.cursor.peek() == Some(b'.')
            && self.cursor.peek_next().is_some_and(|c| c.is_ascii_digit())
        {
            self.cursor.advance();
            self.cursor.advance_while(|c| c.is_ascii_digit());
        }
        Kind::Number
    }

    /// Takes the whole word first, so that `orchid` is never `or`.
    fn identifier(&mut self) -> Kind {
        self.cursor.enter("identifier");
        self.cursor.advance_while(|c| IS_IN_NAME[usize::from(c)]);
        self.keyword().unwrap_or(Kind::Identifier)
    }

    /// A trie: each `match` takes one letter, until only one keyword is left to compare with.
    fn keyword(&mut self) -> Option<Kind> {
        let word = &mut self.cursor;
        word.enter("keyword");
        match word.letter(0)? {
            b'a' => word.rest_is(1, "nd").then_some(Kind::And),
            b'c' => word.rest_is(1, "lass").then_some(Kind::Class),
            b'e' => word.rest_is(1, "lse").then_some(Kind::Else),
            b'f' => match word.letter(1)? {
                b'a' => word.rest_is(2, "lse").then_some(Kind::False),
                b'o' => word.rest_is(2, "r").then_some(Kind::For),
                b'u' => word.rest_is(2, "n").then_some(Kind::Fun),
                _ => None,
            },
            b'i' => word.rest_is(1, "f").then_some(Kind::If),
            b'n' => word.rest_is(1, "il").then_some(Kind::Nil),
            b'o' => word.rest_is(1, "r").then_some(Kind::Or),
            b'p' => word.rest_is(1, "rint").then_some(Kind::Print),
            b'r' => word.rest_is(1, "eturn").then_some(Kind::Return),
            b's' => word.rest_is(1, "uper").then_some(Kind::Super),
            b't' => match word.letter(1)? {
                b'h' => word.rest_is(2, "is").then_some(Kind::This),
                b'r' => word.rest_is(2, "ue").then_some(Kind::True),
                _ => None,
            },
            b'v' => word.rest_is(1, "ar").then_some(Kind::Var),
            b'w' => word.rest_is(1, "hile").then_some(Kind::While),
            _ => None,
        }
    }

    fn string(&mut self) -> Kind {
        self.cursor.enter("string");
        self.cursor.advance_while(|c| c != b'"');
        if self.cursor.matches(b'"') { Kind::String } else { Kind::UnterminatedString }
    }
}
