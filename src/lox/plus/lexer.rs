//! The generated lexer of Lox+, and the help that it needs.
//!
//! Nested comments and interpolation both must count, which no finite automaton can. For those this
//! lexer leaves the automaton, scans by itself, and starts the automaton again further on.

use logos::Lexer;

use super::token::Pattern;
use crate::lox::token::Kind::{self, Added};
use crate::lox::token::PlusKind::*;
use crate::source::Source;
use crate::syntax::{Token, Trivia};

pub(crate) struct GeneratedPlus<'s> {
    source: &'s Source,
    automaton: Lexer<'s, Pattern>,
    /// For each `${` still open, how many plain `{` are open inside it.
    interpolations: Vec<usize>,
}

impl<'s> GeneratedPlus<'s> {
    pub fn new(source: &'s Source, start: usize, trivia: Trivia) -> Self {
        let mut automaton = Lexer::with_extras(source.text(), trivia);
        automaton.bump(start);
        GeneratedPlus { source, automaton, interpolations: Vec::new() }
    }

    /// Takes over where a token of the automaton's begins something that has to be counted.
    #[inline]
    fn amend(&mut self, kind: Kind) -> Kind {
        match (kind, self.interpolations.last_mut()) {
            (Added(UnterminatedComment), _) => return self.rest_of_comment(),
            (Added(InterpolationStart), _) => self.interpolations.push(0),
            (Kind::LeftBrace, Some(open)) => *open += 1,
            (Kind::RightBrace, Some(0)) => return self.rest_of_string(),
            (Kind::RightBrace, Some(open)) => *open -= 1,
            _ => {}
        }
        kind
    }

    fn rest_of_comment(&mut self) -> Kind {
        let rest = self.automaton.remainder().as_bytes();
        let (mut at, mut depth) = (0, 1);
        while let Some(pair) = rest.get(at..at + 2) {
            (depth, at) = match pair {
                b"/*" => (depth + 1, at + 2),
                b"*/" if depth == 1 => return self.extend(at + 2, Kind::Comment),
                b"*/" => (depth - 1, at + 2),
                _ => (depth, at + 1),
            };
        }
        self.extend(rest.len(), Added(UnterminatedComment))
    }

    /// The text after the `}` that ends an interpolation, up to the next `${` or `"`.
    fn rest_of_string(&mut self) -> Kind {
        let rest = self.automaton.remainder().as_bytes();
        for at in memchr::memchr2_iter(b'"', b'$', rest) {
            if rest[at] == b'"' {
                self.interpolations.pop();
                return self.extend(at + 1, Added(InterpolationEnd));
            } else if rest.get(at + 1) == Some(&b'{') {
                return self.extend(at + 2, Added(InterpolationMiddle));
            }
        }
        self.extend(rest.len(), Kind::UnterminatedString)
    }

    /// Adds `bytes` to the automaton's token, which is then of this `kind`.
    fn extend(&mut self, bytes: usize, kind: Kind) -> Kind {
        self.automaton.bump(bytes);
        kind
    }
}

impl Iterator for GeneratedPlus<'_> {
    type Item = Token<Kind>;

    #[inline]
    fn next(&mut self) -> Option<Token<Kind>> {
        loop {
            let found = self.automaton.next()?.map_or(Kind::Unexpected, Kind::from);
            let kind = self.amend(found);
            if kind != Kind::Comment || self.automaton.extras == Trivia::Keep {
                return Some(Token { kind, span: self.source.span(self.automaton.span()) });
            }
        }
    }
}
