//! A fix as data. The `try:` line, JSON, `lint --fix` and an editor's quick fix all come from it.

use std::collections::BTreeMap;
use std::ops::Range;

use super::text::{is_word, printable, snippet};
use crate::order::Order;
use crate::source::{Source, Sources, Span};

/// How many bytes of a long line are shown on each side of the edits.
const CONTEXT: usize = 60;
/// Each stands for something that only the author can supply.
const PLACEHOLDERS: [&str; 3] = ["<value>", "<name>", "<operator>"];

/// A change to the source that should mend an error.
///
/// ```
/// use gravlex::{Language, Session};
///
/// let mut session = Session::new(Language::Lox);
/// let error = session.check("let a = 1;").unwrap_err();
/// let fix = error.diagnostics()[0].fix.as_ref().unwrap();
/// assert_eq!((&*fix.description, fix.is_safe), ("replace `let` with `var`", true));
/// assert_eq!(fix.apply(session.sources()), "var a = 1;");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// What the edits do, in a few words.
    pub description: String,
    /// In source order. There is at least one, and no two overlap.
    pub edits: Vec<Edit>,
    /// Whether it can be applied unread: the text can have meant nothing else, and the source
    /// parses once all such fixes are made. Any other fix is a guess, and may hold a placeholder
    /// such as `<value>`.
    pub is_safe: bool,
}

/// Some source, and what to write in its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What is replaced; empty for an insertion.
    pub span: Span,
    /// Empty for a deletion.
    pub replacement: String,
}

impl Edit {
    pub(crate) fn new(span: Span, replacement: impl Into<String>) -> Edit {
        Edit { span, replacement: replacement.into() }
    }

    fn describe(&self, source: &Source) -> String {
        let short = |text: &str| snippet(text.trim(), 40);
        match (&*short(source.slice(self.span)), &*short(&self.replacement)) {
            ("", "") => "fix the spacing".into(),
            ("", new) => format!("insert `{new}`"),
            (old, "") => format!("delete `{old}`"),
            (old, new) => format!("replace `{old}` with `{new}`"),
        }
    }

    /// This edit, with the spaces that a person would type at its seams. It stays within `room`.
    fn spaced(self, room: Range<usize>, source: &Source) -> Edit {
        let (text, Range { mut start, mut end }) = (source.text(), source.range(self.span));
        let (before, after) = (&text[..start], &text[end..]);
        let kept_before = before.trim_end_matches([' ', '\t']);
        let kept_after = after.trim_start_matches([' ', '\t']);
        let (spaces_start, spaces_end) = (kept_before.len(), text.len() - kept_after.len());
        let starts_line = kept_before.is_empty() || kept_before.ends_with('\n');
        let ends_line = kept_after.is_empty() || kept_after.starts_with('\n');

        let mut new = self.replacement;
        if new.is_empty() {
            if starts_line && ends_line {
                (start, end) = (spaces_start, spaces_end + 1);
            } else if !starts_line && (ends_line || hugs_last(kept_after)) {
                (start, end) = (spaces_start, spaces_end);
            } else if starts_line || start > spaces_start || hugs_next(before) {
                end = spaces_end;
            } else if need_space(before, after) {
                new.push(' ');
            }
        } else {
            if starts_line || start > spaces_start || hugs_next(before) {
                new = new.trim_start_matches(' ').into();
            }
            if ends_line || end < spaces_end || hugs_last(after) {
                new.truncate(new.trim_end_matches(' ').len());
            }
            if hugs_last(&new) && !starts_line {
                start = spaces_start;
            } else if need_space(before, &new) {
                new.insert(0, ' ');
            }
            if hugs_next(&new) && !ends_line {
                end = spaces_end;
            } else if need_space(&new, after) {
                new.push(' ');
            }
        }
        Edit::new(source.span(start.max(room.start)..end.min(room.end)), new)
    }
}

fn hugs_next(text: &str) -> bool {
    text.ends_with(['(', '[', '.', '!']) || text.ends_with("${")
}

fn hugs_last(text: &str) -> bool {
    text.starts_with([';', ',', ':', ')', ']'])
}

fn need_space(left: &str, right: &str) -> bool {
    let meets_placeholder =
        PLACEHOLDERS.iter().any(|it| left.ends_with(it) || right.starts_with(it));
    let is_open = left.ends_with(|c: char| !c.is_whitespace())
        && right.starts_with(|c: char| !c.is_whitespace() && !"(.}".contains(c))
        && !(hugs_next(left) || hugs_last(right));
    is_open
        && (meets_placeholder
            || left.ends_with([';', ','])
            || left.ends_with(is_word) && right.starts_with(is_word))
}

impl Fix {
    /// A guess that makes `edits`, which are in order, and mends the spaces around them.
    pub(crate) fn new(edits: impl IntoIterator<Item = Edit>, source: &Source) -> Fix {
        let mut fix = Fix::exact(edits, source);
        let mut free_from = 0;
        for index in 0..fix.edits.len() {
            let next = fix.edits.get(index + 1).map_or(source.end(), |next| next.span);
            let room = free_from..source.range(next).start;
            fix.edits[index] = fix.edits[index].clone().spaced(room, source);
            free_from = source.range(fix.edits[index].span).end;
        }
        fix
    }

    /// As `new`, but it leaves the spaces as they are.
    pub(crate) fn exact(edits: impl IntoIterator<Item = Edit>, source: &Source) -> Fix {
        let mut edits: Vec<_> = edits.into_iter().collect();
        // Of two insertions between the same two tokens, the first may lean on and the second back.
        let mut free_from = 0;
        for Edit { span, .. } in &mut edits {
            *span = Span { start: span.start.max(free_from), end: span.end.max(free_from) };
            free_from = span.end;
        }
        let description = match &edits[..] {
            [only] => only.describe(source),
            [first, second] => {
                format!("{} and {}", first.describe(source), second.describe(source))
            }
            many => format!("make these {} changes", many.len()),
        };
        Fix { description, edits, is_safe: false }
    }

    /// Whether it leaves something for the author to fill in.
    pub fn has_placeholder(&self) -> bool {
        self.edits.iter().any(|edit| PLACEHOLDERS.contains(&edit.replacement.trim()))
    }

    pub(crate) fn safe_if(self, is_safe: bool) -> Fix {
        Fix { is_safe, ..self }
    }

    /// Takes on the edits of `other` too, unless one of them collides with one of its own.
    pub(crate) fn absorb(&mut self, other: &Fix) -> bool {
        let collide = |a: Span, b: Span| a == b || (a.start < b.end && b.start < a.end);
        if other.edits.iter().any(|new| self.edits.iter().any(|old| collide(old.span, new.span))) {
            return false;
        }
        self.edits.extend_from_slice(&other.edits);
        self.edits.order_by_key(|edit| edit.span);
        self.is_safe &= other.is_safe;
        true
    }

    /// One fix that makes all of `fixes`, and how many those are. One that touches an earlier one is
    /// left out, since its spaces were chosen for the old text.
    pub(crate) fn together<'a>(fixes: impl Iterator<Item = &'a Fix>) -> Option<(Fix, usize)> {
        let (mut edits, mut count) = (BTreeMap::<Span, Edit>::new(), 0);
        for fix in fixes {
            // Blocks that end at one place each get their `}`.
            let is_twin = |new: &Edit, old: &Edit| {
                new.span.is_empty()
                    && old.span == new.span
                    && old.replacement.starts_with(&new.replacement)
                    && fix.edits.len() > 1
            };
            let is_free = |new: &Edit| {
                let reach = Span { start: new.span.end, end: u32::MAX };
                let nearest = edits.range(..=reach).next_back();
                nearest.is_none_or(|(_, old)| old.span.end < new.span.start || is_twin(new, old))
            };
            if fix.edits.iter().all(is_free) {
                for Edit { span, replacement } in &fix.edits {
                    edits.entry(*span).or_insert(Edit::new(*span, "")).replacement += replacement;
                }
                count += 1;
            }
        }
        let edits = edits.into_values().collect();
        (count > 0).then(|| (Fix { description: String::new(), edits, is_safe: true }, count))
    }

    /// The text of the source that this fix is for, with the edits made. Its lines end in `\n`.
    ///
    /// # Panics
    /// May panic if the fix comes from another session.
    pub fn apply(&self, sources: &Sources) -> String {
        self.apply_to(sources.file(self.edits[0].span))
    }

    pub(crate) fn apply_to(&self, source: &Source) -> String {
        self.edited(0..source.text().len(), source)
    }

    /// Some bytes of `source`, with the edits that begin among them.
    pub(crate) fn edited(&self, bytes: Range<usize>, source: &Source) -> String {
        let (mut text, mut at) = (String::new(), bytes.start);
        for edit in self.edits.iter().skip_while(|it| source.range(it.span).start < bytes.start) {
            let range = source.range(edit.span);
            if range.start > bytes.end {
                break;
            }
            text += &source.text()[at..range.start.max(at)];
            text += &edit.replacement;
            at = range.end.min(bytes.end);
        }
        text + &source.text()[at..bytes.end]
    }

    /// The line of a report's help that shows the first line that this changes.
    pub(super) fn preview(&self, source: &Source) -> String {
        let (text, first) = (source.text(), source.range(self.edits[0].span).start);
        let line = source.line_range(source.line_index(first));
        let start = text.floor_char_boundary(first.saturating_sub(CONTEXT).max(line.start));
        let ranges = self.edits.iter().map(|edit| source.range(edit.span));
        let near = ranges.take_while(|it| it.start <= line.end.min(first + 4 * CONTEXT));
        let last = near.last().map_or(first, |it| it.end);
        let end = text.ceil_char_boundary((last + CONTEXT).min(line.end));
        let edited = self.edited(start..end, source);
        let cut = |is_cut| if is_cut { "…" } else { "" };
        match edited.trim().lines().next() {
            None => "delete this line".into(),
            Some(fixed) => {
                format!(
                    "try: {}{}{}",
                    cut(start > line.start),
                    printable(fixed),
                    cut(end < line.end)
                )
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Replaces what is between `«` and `»`.
    fn fixed(marked: &str, replacement: &str) -> String {
        let (start, end) = (marked.find('«').unwrap(), marked.find('»').unwrap() - '«'.len_utf8());
        let mut sources = Sources::default();
        let source = sources.add(marked.replace(['«', '»'], "").into());
        Fix::new([Edit::new(source.span(start..end), replacement)], &source).apply(&sources)
    }

    #[test]
    fn seams_get_the_spaces_that_a_person_would_type() {
        assert_eq!(fixed("p = «new» P();", ""), "p = P();");
        assert_eq!(fixed("f(«int» a)", ""), "f(a)");
        assert_eq!(fixed("f(a «b»);", ""), "f(a);");
        assert_eq!(fixed("a;\n  «}»\nb;", ""), "a;\nb;");
        assert_eq!(fixed("a«&&»b", "and"), "a and b");
        assert_eq!(fixed("m = b «:»", ";"), "m = b;");
        assert_eq!(fixed("1 +«»;", "<value>"), "1 + <value>;");
        assert_eq!(fixed("n«++»;", " = n + 1"), "n = n + 1;");
    }
}
