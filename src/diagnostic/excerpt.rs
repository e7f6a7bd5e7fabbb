//! The text that ariadne draws from.
//!
//! ariadne prints lines whole and raw, and ends a line at a form feed. So it is given a copy of
//! the source in which every character is printable and long lines are cut down to their labels.

use std::ops::Range;
use std::rc::Rc;

use super::text::visible;
use crate::source::{Source, Sources, Span};

/// Lines of more bytes than this are cut.
const LONGEST_LINE: usize = 240;
/// How many bytes of a cut line are kept on each side of a label's ends.
const CONTEXT: usize = 32;

/// A drawable copy of a file, with the same line numbers.
pub(super) struct Excerpt {
    pub text: Rc<ariadne::Source>,
    /// Where the spans that were asked for lie in it, in characters.
    pub ranges: Vec<Range<usize>>,
}

/// Makes excerpts, sharing the copy of a file between its reports.
pub(super) struct Excerpts<'a> {
    pub sources: &'a Sources,
    whole: Option<(&'a Source, Rc<ariadne::Source>)>,
}

impl<'a> Excerpts<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Excerpts { sources, whole: None }
    }

    /// An excerpt of `file` that shows the first line of each of `spans`.
    pub fn of(&mut self, file: &'a Source, spans: &[Span]) -> Excerpt {
        let marks: Vec<_> = spans.iter().map(|&span| Mark::new(file, span)).collect();
        let any_long = marks.iter().any(|mark| file.line_range(mark.line).len() > LONGEST_LINE);
        let text = if any_long { Rc::new(marked_lines(file, &marks)) } else { self.whole(file) };
        let ranges = marks.iter().map(|mark| {
            let pieces = kept_pieces(file, mark.line, &marks);
            let line_start = text.line(mark.line).map_or(0, |line| line.offset());
            let column = |offset| line_start + drawn(file, mark.line, &pieces, offset).count();
            column(mark.bytes.start)..column(mark.bytes.end)
        });
        Excerpt { ranges: ranges.collect(), text }
    }

    fn whole(&mut self, file: &'a Source) -> Rc<ariadne::Source> {
        if let Some((_, text)) = self.whole.as_ref().filter(|(of, _)| std::ptr::eq(*of, file)) {
            return Rc::clone(text);
        }
        let mut text = String::new();
        for line in file.text().split('\n') {
            if line.len() <= LONGEST_LINE {
                text.extend(line.chars().map(visible));
            }
            text.push('\n');
        }
        let text = Rc::new(ariadne::Source::from(text));
        self.whole = Some((file, Rc::clone(&text)));
        text
    }
}

/// The part of a span that is on its first line.
struct Mark {
    line: usize,
    bytes: Range<usize>,
}

impl Mark {
    fn new(file: &Source, span: Span) -> Mark {
        let Range { start, end } = file.range(span);
        let line = file.line_index(start);
        Mark { line, bytes: start..end.min(file.line_range(line).end) }
    }
}

/// A copy of `file` in which only the marked lines have any text.
fn marked_lines(file: &Source, marks: &[Mark]) -> ariadne::Source {
    let mut text = String::new();
    for line in 0..=marks.iter().map(|mark| mark.line).max().unwrap_or(0) {
        if marks.iter().any(|mark| mark.line == line) {
            let pieces = kept_pieces(file, line, marks);
            let end = file.line_range(line).end;
            text.extend(drawn(file, line, &pieces, end));
            text.extend(pieces.last().filter(|last| last.end < end).map(|_| '…'));
        }
        text.push('\n');
    }
    ariadne::Source::from(text)
}

/// The byte ranges of `line` that are drawn, in order.
fn kept_pieces(file: &Source, line: usize, marks: &[Mark]) -> Vec<Range<usize>> {
    let whole = file.line_range(line);
    if whole.len() <= LONGEST_LINE {
        return vec![whole];
    }
    let on_line = marks.iter().filter(|mark| mark.line == line);
    let mut ends: Vec<_> = on_line.flat_map(|mark| [mark.bytes.start, mark.bytes.end]).collect();
    ends.sort_unstable();
    let mut pieces: Vec<Range<usize>> = Vec::new();
    for at in ends {
        let start = file.text().floor_char_boundary(at.saturating_sub(CONTEXT).max(whole.start));
        let end = file.text().ceil_char_boundary((at + CONTEXT).min(whole.end));
        match pieces.last_mut() {
            Some(last) if start <= last.end => last.end = end,
            _ => pieces.push(start..end),
        }
    }
    pieces
}

/// The characters drawn for `line` up to the byte `until`, with `…` for each gap.
fn drawn<'a>(
    file: &'a Source,
    line: usize,
    pieces: &'a [Range<usize>],
    until: usize,
) -> impl Iterator<Item = char> + 'a {
    let line_start = file.line_range(line).start;
    pieces.iter().filter(move |piece| piece.start <= until).flat_map(move |piece| {
        let gap = (piece.start > line_start).then_some('…');
        gap.into_iter().chain(file.text()[piece.start..piece.end.min(until)].chars().map(visible))
    })
}
