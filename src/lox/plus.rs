//! Lox+ on top of the lexer that logos generates for Lox.
//!
//! Its two keywords and `%` only rename a token that the automaton has found. Nested comments and
//! interpolation are another matter: both must count, which no finite automaton can. For those
//! this lexer leaves the automaton, scans by itself, and starts the automaton again further on.

use super::token::Kind;
use crate::source::Source;
use crate::syntax::{Generated, Token, Trivia};

pub(crate) struct GeneratedPlus<'s> {
    source: &'s Source,
    trivia: Trivia,
    automaton: Generated<'s, Kind>,
    /// For each `${` still open, how many plain `{` are open inside it.
    interpolations: Vec<usize>,
}

impl<'s> GeneratedPlus<'s> {
    pub fn new(source: &'s Source, start: usize, trivia: Trivia) -> Self {
        let automaton = Generated::new(source, start, trivia);
        GeneratedPlus { source, trivia, automaton, interpolations: Vec::new() }
    }

    /// What a token of plain Lox is in Lox+.
    #[inline]
    fn amend(&mut self, token: Token<Kind>) -> Token<Kind> {
        let bytes = self.source.text().as_bytes();
        let range = self.source.range(token.span);
        let kind = match (token.kind, &bytes[range.clone()]) {
            (Kind::Identifier, b"fn") => Kind::Fun,
            (Kind::Identifier, b"self") => Kind::This,
            (Kind::Unexpected, b"%") => Kind::Percent,
            (Kind::Slash, _) if bytes.get(range.end) == Some(&b'*') => {
                return self.block_comment(range.start);
            }
            (Kind::String | Kind::UnterminatedString, text) if text.contains(&b'$') => {
                return self.string_part(range.start, Kind::InterpolationStart, Kind::String);
            }
            (Kind::LeftBrace | Kind::RightBrace, _) => {
                match (self.interpolations.last_mut(), token.kind) {
                    (None, _) => {}
                    (Some(open), Kind::LeftBrace) => *open += 1,
                    (Some(0), _) => {
                        self.interpolations.pop();
                        let (middle, end) = (Kind::InterpolationMiddle, Kind::InterpolationEnd);
                        return self.string_part(range.start, middle, end);
                    }
                    (Some(open), _) => *open -= 1,
                }
                token.kind
            }
            (kind, _) => kind,
        };
        Token { kind, ..token }
    }

    fn block_comment(&mut self, start: usize) -> Token<Kind> {
        let bytes = self.source.text().as_bytes();
        let (mut at, mut depth) = (start, 0);
        while let Some(pair) = bytes.get(at..at + 2) {
            (depth, at) = match pair {
                b"/*" => (depth + 1, at + 2),
                b"*/" if depth == 1 => return self.resume_after(Kind::Comment, start, at + 2),
                b"*/" => (depth - 1, at + 2),
                _ => (depth, at + 1),
            };
        }
        self.resume_after(Kind::UnterminatedComment, start, bytes.len())
    }

    /// The text from a `"` or `}` up to the next `${` or `"`.
    fn string_part(&mut self, start: usize, if_continued: Kind, if_closed: Kind) -> Token<Kind> {
        let bytes = self.source.text().as_bytes();
        for found in memchr::memchr2_iter(b'"', b'$', &bytes[start + 1..]) {
            let at = start + 1 + found;
            if bytes[at] == b'"' {
                return self.resume_after(if_closed, start, at + 1);
            }
            if bytes.get(at + 1) == Some(&b'{') {
                self.interpolations.push(0);
                return self.resume_after(if_continued, start, at + 2);
            }
        }
        self.resume_after(Kind::UnterminatedString, start, bytes.len())
    }

    fn resume_after(&mut self, kind: Kind, start: usize, end: usize) -> Token<Kind> {
        self.automaton = Generated::new(self.source, end, self.trivia);
        Token { kind, span: self.source.span(start..end) }
    }
}

impl Iterator for GeneratedPlus<'_> {
    type Item = Token<Kind>;

    #[inline]
    fn next(&mut self) -> Option<Token<Kind>> {
        loop {
            let plain = self.automaton.next()?;
            let token = self.amend(plain);
            if token.kind != Kind::Comment || self.trivia == Trivia::Keep {
                return Some(token);
            }
        }
    }
}
