//! Finds the line of a hand-written scanner that made each move.
//!
//! The scanners carry no line numbers, which would clutter them. A move belongs to the next line of
//! the function at work that has a call to make it.

use std::ops::Range;

use crate::Language;
use crate::lab::cost::scanner_files;
use crate::language::AnyKind;
use crate::lox::Kind::Added;
use crate::syntax::Move;

pub(super) struct ScannerSource {
    pub lines: Vec<&'static str>,
}

/// Follows the moves that make one token.
pub(super) struct Follower<'a> {
    source: &'a ScannerSource,
    function: Range<usize>,
    /// How the scanner's source spells the token's first character.
    first: String,
    start: usize,
    last_move: Option<Move>,
    /// The index of the line that made the last move.
    pub line: Option<usize>,
    /// The counter of a nested comment.
    pub depth: Option<usize>,
}

impl ScannerSource {
    pub fn of(language: Language) -> ScannerSource {
        ScannerSource {
            lines: scanner_files(language).iter().flat_map(|text| text.lines()).collect(),
        }
    }

    pub fn follow(&self, lexeme: &str, start: usize) -> Follower<'_> {
        let first = format!("b'{}'", lexeme.chars().next().unwrap_or_default());
        let has_plus = self.lines.iter().any(|line| line.contains("fn scan_plus_token("));
        let function = self.function(if has_plus { "scan_plus_token" } else { "scan_token" });
        Follower { source: self, function, first, start, last_move: None, line: None, depth: None }
    }

    fn function(&self, name: &str) -> Range<usize> {
        let heading = format!("fn {name}(");
        let start = self.lines.iter().position(|line| line.contains(&heading)).unwrap_or(0);
        start..start + self.lines[start..].iter().position(|&line| line == "    }").unwrap_or(0)
    }
}

impl Follower<'_> {
    pub fn take(&mut self, step: Move, at: usize) {
        let is_first_look = self.function == self.source.function("scan_token");
        // A loop of `advance_while` goes on for as long as its peeks and advances take turns.
        let stays = matches!(
            (self.last_move, step),
            (Some(Move::Peek), Move::Advance) | (Some(Move::Advance), Move::Peek)
        );
        self.line = match step {
            Move::Enter(name) => {
                self.function = self.source.function(name);
                self.depth = (name == "block_comment").then_some(1);
                Some(self.function.start)
            }
            Move::Advance if is_first_look && self.last_move == Some(Move::Advance) => {
                self.find(true, |it| it.contains("finish_character"))
            }
            Move::Advance => self.find(stays, |it| it.contains(".advance")),
            Move::Peek => {
                self.find(stays, |it| it.contains(".advance_while") || it.contains(".peek()"))
            }
            Move::PeekNext => self.find(false, |it| it.contains(".peek_next()")),
            Move::Match { expected, matched } => {
                if let Some(depth) = self.depth.as_mut().filter(|_| matched) {
                    *depth = if expected == b'*' { *depth + 1 } else { depth.saturating_sub(1) };
                }
                let call = format!("matches(b'{}')", char::from(expected));
                self.find(false, |it| {
                    it.contains(&call) && (!is_first_look || it.starts_with(&self.first))
                })
            }
            Move::TrieBranch => self.find(false, |it| {
                it.contains(".letter(") && (at == self.start || it.starts_with(&self.first))
            }),
            Move::CheckRest { rest, .. } => {
                self.find(false, |it| it.contains(&format!(", {rest:?})")))
            }
        };
        self.last_move = Some(step);
    }

    /// The line that names the token's kind, or else the last one at work.
    pub fn last_line(&self, kind: AnyKind) -> Option<usize> {
        let variant = match kind {
            AnyKind::Lox(Added(kind)) => format!("{kind:?}"),
            AnyKind::Lox(kind) => format!("{kind:?}"),
            AnyKind::Monkey(kind) => format!("{kind:?}"),
        };
        let names_it =
            |line: &str| line.split(|c: char| !c.is_alphanumeric()).any(|word| word == variant);
        self.find(true, names_it).or(self.line)
    }

    /// Searches down the function, and then from its top, as a loop would.
    fn find(&self, may_stay: bool, is_wanted: impl Fn(&str) -> bool) -> Option<usize> {
        let Range { start, end } = self.function;
        let from = self.line.map_or(start, |line| line + usize::from(!may_stay));
        (from..end).chain(start..from).find(|&line| is_wanted(self.source.lines[line].trim()))
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;
    use crate::Source;

    /// The line of each move, in all the tokens of `text`.
    fn lines(language: Language, text: &str) -> Vec<&'static str> {
        let (source, moves) = (Source::from(text), RefCell::new(Vec::new()));
        let (scanner, mut lines) = (ScannerSource::of(language), Vec::new());
        for token in language.watched_tokens(&source, &moves) {
            let mut follower =
                scanner.follow(source.slice(token.span), source.range(token.span).start);
            for (step, at) in moves.take() {
                follower.take(step, at);
                lines.push(scanner.lines[follower.line.expect("a line")].trim());
            }
        }
        lines
    }

    #[test]
    fn every_move_has_its_line() {
        let text = "else false fn for self this let x 1.5 2.x != ! == <= >= / é \"a${{1}}b$\" /* /* */ */ // c\n\"";
        for language in [Language::Lox, Language::LoxPlus, Language::Monkey] {
            assert!(!lines(language, text).is_empty());
        }
        assert!(lines(Language::Lox, "<=")[1].ends_with("Kind::LessEqual,"));
        assert!(lines(Language::Lox, "false").last().unwrap().contains("Kind::False"));
    }
}
