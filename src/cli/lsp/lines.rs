//! Between byte offsets and the protocol's positions.

use std::ops::Range;

use gen_lsp_types::{self as lsp, Position};

/// What the column of a position counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Utf8,
    Utf16,
}

impl Unit {
    pub fn width(self, c: char) -> usize {
        match self {
            Unit::Utf8 => c.len_utf8(),
            Unit::Utf16 => c.len_utf16(),
        }
    }
}

/// An index of a text. No conversion walks a line, so one huge line costs no more than many short ones.
pub(super) struct Lines {
    /// The bytes of each line, without its LF, CRLF or CR.
    lines: Vec<Range<usize>>,
    /// For each character that is not ASCII: its bytes, and how many units the text has up to its end.
    wide: Vec<(Range<usize>, usize)>,
    /// Units that the editor has before the first character: a byte-order mark.
    hidden: usize,
}

impl Lines {
    pub fn new(text: &str, unit: Unit, hidden: usize) -> Lines {
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()) {
            if end >= start {
                lines.push(start..end);
                start = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
            }
        }
        lines.push(start..text.len());
        let (mut wide, mut saved) = (Vec::new(), 0);
        if !text.is_ascii() {
            for (at, c) in text.char_indices().filter(|it| !it.1.is_ascii()) {
                saved += c.len_utf8() - unit.width(c);
                wide.push((at..at + c.len_utf8(), at + c.len_utf8() - saved));
            }
        }
        Lines { lines, wide, hidden }
    }

    fn units_before(&self, offset: usize) -> usize {
        let last = self.wide[..self.wide.partition_point(|it| it.0.end <= offset)].last();
        last.map_or(offset, |(bytes, units)| units + (offset - bytes.end))
    }

    fn hidden_on(&self, line: usize) -> usize {
        if line == 0 { self.hidden } else { 0 }
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|it| it.start <= offset) - 1;
        let column = self.units_before(offset) - self.units_before(self.lines[line].start)
            + self.hidden_on(line);
        Position { line: line as u32, character: column as u32 }
    }

    pub fn range(&self, bytes: Range<usize>) -> lsp::Range {
        lsp::Range { start: self.position(bytes.start), end: self.position(bytes.end) }
    }

    /// A position past the end of its line, or of the text, is that end. One inside a character is its start.
    pub fn offset(&self, Position { line, character }: Position) -> usize {
        let Some(bytes) = self.lines.get(line as usize) else {
            return self.lines[self.lines.len() - 1].end;
        };
        let column =
            (character as usize).saturating_sub(self.hidden_on(line as usize)).min(bytes.len());
        let units = self.units_before(bytes.start) + column;
        let passed = self.wide.partition_point(|it| it.1 <= units);
        let offset =
            self.wide[..passed].last().map_or(units, |(wide, before)| wide.end + (units - before));
        offset.min(self.wide.get(passed).map_or(usize::MAX, |next| next.0.start)).min(bytes.end)
    }

    pub fn bytes(&self, range: lsp::Range) -> Range<usize> {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        start.min(end)..start.max(end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_units_and_know_every_line_ending() {
        let text = "é🐒a\r\nb\rc\n猴";
        let at = |line, character| Position { line, character };
        for (unit, column) in [(Unit::Utf8, 6), (Unit::Utf16, 3)] {
            let lines = Lines::new(text, unit, 0);
            assert_eq!(
                [6, 9, 11, 13].map(|it| lines.position(it)),
                [at(0, column), at(1, 0), at(2, 0), at(3, 0)]
            );
            assert_eq!(
                [at(0, column), at(0, column - 1), at(0, 99), at(3, 99), at(9, 0)]
                    .map(|it| lines.offset(it)),
                [6, 2, 7, 16, 16]
            );
        }
    }
}
