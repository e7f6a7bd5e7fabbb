//! An entry that arrives a line at a time, and is not parsed again for every line.

use super::commands;
use crate::syntax::{Bracket, LexError, Role, Trivia};
use crate::{Options, Source};

/// Up to this length an entry is parsed at every line, so that a slip is reported at once.
const SHORT: usize = 2000;

#[derive(Default)]
pub(super) struct GrowingEntry {
    pub text: String,
    /// The length at which the parser last found it unfinished.
    parsed: usize,
    /// The ends of the lines since then at which a slip would have ended it.
    unparsed_ends: Vec<usize>,
    /// How far it has been scanned for good, and what the tokens say up to there.
    scanned: usize,
    ending: TokenEnding,
    /// If it ends inside a string or a comment, the characters that could get it out.
    way_out: Option<&'static [char]>,
}

/// What the tokens so far say about the end of an entry.
#[derive(Clone, Copy, Default)]
struct TokenEnding {
    open_blocks: isize,
    open_brackets: isize,
    needs_more: bool,
}

/// A whole entry, and the lines that had already arrived after it.
pub(super) struct Ended {
    pub entry: String,
    pub rest: String,
}

impl GrowingEntry {
    pub fn add(&mut self, line: &str, options: Options) -> Option<Ended> {
        self.text += line;
        let is_short = self.text.len() <= SHORT;
        let may_be_whole = is_short || self.may_end_with(line, options);
        // Inside a block not even a slip ends an entry.
        if self.ending.open_blocks > 0 {
            return None;
        }
        self.unparsed_ends.push(self.text.len());
        // Parsing whenever it has grown by a quarter takes linear time.
        let has_grown = self.text.len() > self.parsed + self.parsed / 4;
        if may_be_whole || has_grown { self.settle(options) } else { None }
    }

    /// Parses what has been put off, and finds the first line that ends the entry, if one does.
    pub fn settle(&mut self, options: Options) -> Option<Ended> {
        let is_unfinished = |&end: &usize| commands::is_unfinished(&self.text[..end], options);
        let ends = std::mem::take(&mut self.unparsed_ends);
        let (last, earlier) = ends.split_last()?;
        if is_unfinished(last) {
            self.parsed = *last;
            return None;
        }
        let end = ends[earlier.partition_point(is_unfinished)];
        let mut entry = std::mem::take(self).text;
        Some(Ended { rest: entry.split_off(end), entry })
    }

    fn may_end_with(&mut self, line: &str, options: Options) -> bool {
        if self.way_out.is_some_and(|characters| !line.contains(characters)) {
            return false;
        }
        let (start, source) = (self.scanned, Source::from(&self.text[self.scanned..]));
        let (mut ending, mut interpolations, mut is_new) =
            (self.ending, 0, self.way_out.take().is_some());
        for token in options.language.tokens(&source, options.lexer, Trivia::Skip) {
            if interpolations == 0 {
                (self.scanned, self.ending) = (start + source.range(token.span).start, ending);
            }
            let info = token.kind.info();
            match info.role {
                Role::Error(LexError::UnterminatedString) => self.way_out = Some(&['"']),
                Role::Error(LexError::UnterminatedComment) => self.way_out = Some(&['/']),
                Role::Open(Bracket::Interpolation) => interpolations += 1,
                Role::Close(Bracket::Interpolation) => interpolations -= 1,
                Role::Open(Bracket::Curly) => ending.open_blocks += 1,
                Role::Close(Bracket::Curly) => ending.open_blocks -= 1,
                Role::Open(_) => ending.open_brackets += 1,
                Role::Close(_) => ending.open_brackets -= 1,
                _ => {}
            }
            ending.needs_more = matches!(info.role, Role::Operator | Role::Else)
                || matches!(info.spelling, "and" | "or");
            is_new = true;
        }
        if interpolations > 0 {
            self.way_out = Some(&['"', '}']);
        }
        if self.way_out.is_some() {
            return false;
        }
        (self.scanned, self.ending) = (self.text.len(), ending);
        is_new && ending.open_brackets <= 0 && !ending.needs_more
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
            assert!(
                whole.is_some_and(|it| it.entry == text) && lengths_parsed.len() < 12,
                "{first}"
            );
        }
    }
}
