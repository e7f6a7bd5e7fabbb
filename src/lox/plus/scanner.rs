//! The hand-written scanner for Lox+. It takes the tokens that are new, and hands the rest to Lox's.

use crate::lox::scanner::Scanner;
use crate::lox::token::Kind::{self, Added};
use crate::lox::token::PlusKind::*;
use crate::source::Source;
use crate::syntax::{Token, Trivia, Watcher, is_space};

pub(crate) struct PlusScanner<'s, W> {
    lox: Scanner<'s, W>,
    /// For each `${` still open, how many plain `{` are open inside it.
    interpolations: Vec<usize>,
}

impl<W: Watcher> Iterator for PlusScanner<'_, W> {
    type Item = Token<Kind>;

    #[inline(always)]
    fn next(&mut self) -> Option<Token<Kind>> {
        loop {
            if self.lox.trivia == Trivia::Skip {
                self.lox.cursor.advance_while(is_space);
            }
            self.lox.cursor.begin_token();
            let kind = self.scan_plus_token()?;
            if self.lox.trivia == Trivia::Keep || !matches!(kind, Kind::Whitespace | Kind::Comment)
            {
                return Some(self.lox.cursor.make_token(kind));
            }
        }
    }
}

impl<'s, W: Watcher> PlusScanner<'s, W> {
    pub fn new(source: &'s Source, start: usize, trivia: Trivia, watcher: W) -> Self {
        PlusScanner {
            lox: Scanner::new(source, start, trivia, watcher),
            interpolations: Vec::new(),
        }
    }

    #[inline(always)]
    fn scan_plus_token(&mut self) -> Option<Kind> {
        let cursor = &mut self.lox.cursor;
        let first = cursor.peek()?;
        let is_new = matches!(first, b'"' | b'{' | b'}' | b'%' | b'[' | b']' | b'?' | b':');
        if !(is_new || (first == b'/' && cursor.peek_next() == Some(b'*'))) {
            cursor.enter("scan_token");
            return self.lox.scan_token().map(|kind| self.synonym(kind));
        }
        Some(match cursor.advance()? {
            b'"' => self.text(Kind::String, Added(InterpolationStart)),
            b'{' => self.left_brace(),
            b'}' => self.right_brace(),
            b'%' => Added(Percent),
            b'[' => Added(LeftBracket),
            b']' => Added(RightBracket),
            b'?' => Added(Question),
            b':' => Added(Colon),
            _ => self.block_comment(),
        })
    }

    /// Two words that are only names in Lox.
    #[inline]
    fn synonym(&mut self, kind: Kind) -> Kind {
        if kind != Kind::Identifier {
            return kind;
        }
        let word = &mut self.lox.cursor;
        word.enter("synonym");
        match word.letter(0) {
            Some(b'f') if word.rest_is(1, "n") => Kind::Fun,
            Some(b's') if word.rest_is(1, "elf") => Kind::This,
            _ => Kind::Identifier,
        }
    }

    /// Scans to the closing quote, or to a `${`.
    fn text(&mut self, if_closed: Kind, if_continued: Kind) -> Kind {
        self.lox.cursor.enter("text");
        loop {
            match self.lox.cursor.advance() {
                None => return Kind::UnterminatedString,
                Some(b'"') => return if_closed,
                Some(b'$') if self.lox.cursor.matches(b'{') => {
                    self.interpolations.push(0);
                    return if_continued;
                }
                Some(_) => {}
            }
        }
    }

    fn left_brace(&mut self) -> Kind {
        if let Some(open) = self.interpolations.last_mut() {
            *open += 1;
        }
        Kind::LeftBrace
    }

    /// Inside a `${`, the `}` that matches it goes back into the string.
    fn right_brace(&mut self) -> Kind {
        match self.interpolations.last_mut() {
            Some(0) => {
                self.interpolations.pop();
                return self.text(Added(InterpolationEnd), Added(InterpolationMiddle));
            }
            Some(open) => *open -= 1,
            None => {}
        }
        Kind::RightBrace
    }

    /// Nesting needs only a counter, which is just what an automaton lacks.
    fn block_comment(&mut self) -> Kind {
        self.lox.cursor.enter("block_comment");
        self.lox.cursor.advance();
        let mut depth = 1;
        while depth > 0 {
            match self.lox.cursor.advance() {
                None => return Added(UnterminatedComment),
                Some(b'/') if self.lox.cursor.matches(b'*') => depth += 1,
                Some(b'*') if self.lox.cursor.matches(b'/') => depth -= 1,
                Some(_) => {}
            }
        }
        Kind::Comment
    }
}
