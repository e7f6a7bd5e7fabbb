//! An entry that arrives a line at a time, and is not parsed again for every line.

use super::commands;
use crate::syntax::{Bracket, LexError, Role, Trivia};
use crate::{Options, Source};

/// Up to this length an entry is parsed at every line, so that a slip ends it at once.
const SHORT: usize = 2000;

#[derive(Default)]
pub(super) struct GrowingEntry {
    pub text: String,
    /// The length at which the parser last found it unfinished.
    parsed: usize,
    /// How far it has been scanned for good. That is never inside a string or a comment.
    scanned: usize,
    /// How the text up to `scanned` ends.
    ending: TokenEnding,
    /// Whether the rest ends inside a string or a comment.
    is_in_token: bool,
}

/// What the tokens so far say about the end of an entry.
#[derive(Clone, Copy, Default)]
struct TokenEnding {
    open_brackets: isize,
    needs_more: bool,
}

impl GrowingEntry {
    /// Adds a line, and returns the whole entry if that finishes it.
    pub fn add(&mut self, line: &str, options: Options) -> Option<String> {
        self.text += line;
        // Parsing whenever it has grown by a quarter takes linear time, and still finds a slip.
        let has_grown = self.text.len() > self.parsed + self.parsed / 4;
        if self.text.len() <= SHORT || self.may_end_with(line, options) || has_grown {
            if !commands::is_unfinished(&self.text, options) {
                return Some(std::mem::take(self).text);
            }
            self.parsed = self.text.len();
        }
        None
    }

    fn may_end_with(&mut self, line: &str, options: Options) -> bool {
        if self.is_in_token && !line.contains('"') && !line.contains("*/") {
            return false;
        }
        let source = Source::from(&self.text[self.scanned..]);
        let (mut ending, mut interpolations) = (self.ending, 0);
        self.is_in_token = false;
        for token in options.language.tokens(&source, options.lexer, Trivia::Skip) {
            let info = token.kind.info();
            match info.role {
                Role::Error(LexError::UnterminatedString | LexError::UnterminatedComment) => {
                    self.is_in_token = true
                }
                Role::Open(Bracket::Interpolation) => interpolations += 1,
                Role::Close(Bracket::Interpolation) => interpolations -= 1,
                Role::Open(_) => ending.open_brackets += 1,
                Role::Close(_) => ending.open_brackets -= 1,
                _ => {}
            }
            ending.needs_more = matches!(info.role, Role::Operator | Role::Else)
                || matches!(info.spelling, "and" | "or");
        }
        if self.is_in_token || interpolations > 0 {
            return false;
        }
        (self.scanned, self.ending) = (self.text.len(), ending);
        ending.open_brackets <= 0 && !ending.needs_more
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Language;

    #[test]
    fn a_long_entry_ends_at_its_last_line_and_is_seldom_parsed() {
        for (language, first, middle, last) in [
            (Language::Lox, "fun f() {", "print \"}\"; // }", "}"),
            (Language::Lox, "print 1 +", "true or", "2"),
            (Language::Lox, "print \"", "a line ( of text", "\";"),
            (Language::LoxPlus, "/* /*", "a line ) of text", "*/ */ 1"),
            (Language::LoxPlus, "\"${", "1 +", "2}\""),
            (Language::Monkey, "[", "{1: \"a\n]\"},", "0]"),
        ] {
            let text = format!("{first}\n{}{last}\n", format!("{middle}\n").repeat(700));
            let (mut entry, mut lengths_parsed) = (GrowingEntry::default(), Vec::new());
            let whole = text.split_inclusive('\n').find_map(|line| {
                lengths_parsed.extend(Some(entry.parsed).filter(|&len| len > SHORT));
                entry.add(line, Options::new(language))
            });
            lengths_parsed.dedup();
            assert!(whole == Some(text) && lengths_parsed.len() < 12, "{first}");
        }
    }
}
