//! Source text: decoding it, and naming places in it.
//!
//! All the sources of a session share one range of offsets, so a [`Span`] is eight bytes and
//! still knows its file. That is how a report can show an earlier entry at the prompt.

mod decode;
mod guess;
#[cfg(feature = "cli")]
mod legacy;
mod read;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

pub(crate) use decode::Defect;
pub use decode::{Encoding, UnknownEncoding};
use guess::Guess;
#[cfg(feature = "cli")]
pub(crate) use read::describe_read_error;

/// The largest source, in bytes.
pub(crate) const MAX_SOURCE_BYTES: usize = 256 << 20;

/// A stretch of source text. [`Sources::locate`] turns it into lines and columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The smallest span that covers both.
    pub(crate) fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The empty span at the start of this one.
    pub(crate) fn before(self) -> Span {
        Span { start: self.start, end: self.start }
    }

    /// The empty span at the end of this one.
    pub(crate) fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// This span without its first `front` and last `back` bytes, as far as it has them.
    pub(crate) fn shrunk(self, front: u32, back: u32) -> Span {
        let start = self.end.min(self.start + front);
        Span { start, end: self.end.saturating_sub(back).max(start) }
    }

    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }
}

/// A named program text, with every line ending read as `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    text: String,
    /// The session-wide offset of the first byte.
    base: u32,
    defect: Option<Defect>,
    /// For bytes that did not decode, what they probably are.
    guesses: Box<[Guess]>,
    line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    /// Makes a source from text. Reports call it `name`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        Source::from_parts(name.into(), decode::from_text(text.into()))
    }

    /// Makes a source from the bytes of a file. A byte-order mark decides the encoding; without
    /// one it is `encoding`, or else UTF-8. Bytes that do not decode are reported when the
    /// source is checked or run.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>, encoding: Option<Encoding>) -> Source {
        let source = Source::from_parts(name.into(), decode::from_bytes(&bytes, encoding));
        let is_malformed = matches!(source.defect, Some(Defect::Malformed { .. }));
        Source {
            guesses: if is_malformed { Guess::all(&bytes).into() } else { Box::default() },
            ..source
        }
    }

    fn from_parts(name: String, (text, defect): (String, Option<Defect>)) -> Source {
        Source {
            name,
            text,
            base: 0,
            defect,
            guesses: Box::default(),
            line_starts: OnceLock::new(),
        }
    }

    /// The name that reports use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The decoded text.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn defect(&self) -> Option<Defect> {
        self.defect
    }

    /// What to do about bytes that did not decode.
    #[doc(hidden)]
    pub fn encoding_advice(&self) -> String {
        if self.guesses.is_empty() {
            return "open the file in an editor, type this part again, and save it as UTF-8".into();
        }
        let line = |Guess { encoding, sample }: &Guess| {
            let label = encoding.name().to_ascii_lowercase();
            format!("if the file should say `{sample}`, use --encoding {label}")
        };
        Vec::from_iter(self.guesses.iter().map(line)).join("\n")
    }

    /// Where the program begins: at the end of a `#!` line, if there is one.
    pub(crate) fn code_start(&self) -> usize {
        if self.text.starts_with("#!") { self.line_range(0).end } else { 0 }
    }

    #[inline]
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        Span { start: self.base + range.start as u32, end: self.base + range.end as u32 }
    }

    #[inline]
    pub(crate) fn range(&self, span: Span) -> Range<usize> {
        (span.start - self.base) as usize..(span.end - self.base) as usize
    }

    #[inline]
    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[self.range(span)]
    }

    pub(crate) fn whole(&self) -> Span {
        self.span(0..self.text.len())
    }

    /// The empty span after the last character.
    pub(crate) fn end(&self) -> Span {
        self.span(self.text.len()..self.text.len())
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let breaks = memchr::memchr_iter(b'\n', self.text.as_bytes());
            std::iter::once(0).chain(breaks.map(|at| at as u32 + 1)).collect()
        })
    }

    /// The line that holds the byte at `offset`, counting from 0.
    pub(crate) fn line_index(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start as usize <= offset) - 1
    }

    /// The bytes of a line, without its `\n`.
    pub(crate) fn line_range(&self, index: usize) -> Range<usize> {
        let starts = self.line_starts();
        let end = starts.get(index + 1).map_or(self.text.len(), |&next| next as usize - 1);
        starts[index] as usize..end
    }

    /// The line on which `span` starts, counting from 1.
    pub(crate) fn line(&self, span: Span) -> usize {
        self.line_index(self.range(span).start) + 1
    }

    pub(crate) fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let index = self.line_index(offset);
        (index + 1, self.text[self.line_range(index).start..offset].chars().count() + 1)
    }
}

impl From<&str> for Source {
    fn from(text: &str) -> Source {
        Source::new("<input>", text)
    }
}

impl From<String> for Source {
    fn from(text: String) -> Source {
        Source::new("<input>", text)
    }
}

/// Where a [`Span`] lies. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location<'a> {
    /// The name of the source.
    pub file: &'a str,
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line just after the last character.
    pub end_line: usize,
    /// The column just after the last character.
    pub end_column: usize,
    /// The text that the span covers.
    pub text: &'a str,
}

/// Every source that a session has seen.
#[derive(Clone, Debug, Default)]
pub struct Sources {
    files: Vec<Arc<Source>>,
}

impl Sources {
    /// Gives `source` the next free offsets.
    pub(crate) fn add(&mut self, mut source: Source) -> Arc<Source> {
        // The gap of one keeps the end of a file apart from the start of the next.
        source.base = self.files.last().map_or(0, |last| last.end().end.saturating_add(1));
        if source.text.len() > (u32::MAX - source.base) as usize {
            source.text.clear();
            source.defect = Some(Defect::TooLarge);
        }
        let source = Arc::new(source);
        self.files.push(Arc::clone(&source));
        source
    }

    pub(crate) fn file(&self, span: Span) -> &Source {
        &self.files[self.files.partition_point(|file| file.base <= span.start) - 1]
    }

    /// The bytes that `span` covers in the text of its source.
    #[doc(hidden)]
    pub fn range(&self, span: Span) -> Range<usize> {
        self.file(span).range(span)
    }

    /// Finds the file, lines and columns of a span.
    ///
    /// # Panics
    /// May panic if the span comes from another session.
    pub fn locate(&self, span: Span) -> Location<'_> {
        let file = self.file(span);
        let range = file.range(span);
        let (line, column) = file.line_and_column(range.start);
        let (end_line, end_column) = file.line_and_column(range.end);
        Location { file: &file.name, line, column, end_line, end_column, text: file.slice(span) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_know_their_file_and_columns_count_characters() {
        let mut sources = Sources::default();
        let first = sources.add(Source::new("first", "one"));
        let second = sources.add(Source::new("second", "a\n猴é x"));
        assert_eq!(sources.locate(first.end()).file, "first");
        let place = sources.locate(second.span(8..9));
        assert_eq!((place.file, place.line, place.column, place.text), ("second", 2, 4, "x"));
    }
}
