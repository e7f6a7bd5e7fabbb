//! A cursor over the words of a source, which builds the document that prettyless lays out.

use prettyless::{Arena, DocAllocator, DocBuilder, IndentationPolicy, RenderOptions};

use super::words::Word;
use crate::syntax::Role;
use crate::{Source, Span, stack};

const WIDTH: usize = 80;
/// For the contents of brackets.
pub(super) const INDENT: usize = 2;
/// For the rest of a line that was too long, so that it does not look like a body.
pub(super) const CONTINUATION: usize = 4;
/// Without a limit, the output would grow with the square of the nesting.
const DEEPEST_INDENT: usize = 2 * WIDTH;

pub(super) type Doc<'a> = DocBuilder<'a, Arena<'a>>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    /// Nothing. If a comment ends the line, the next one is indented.
    Tight,
    /// A space. If a comment ends the line, the next one is indented.
    Space,
    /// A space before `{` or `else`, which is never indented.
    Level,
    /// Nothing, or a new line if the group breaks.
    TightOrLine,
    /// A space, or a new line if the group breaks.
    SpaceOrLine,
    /// A new line.
    Line,
}

pub(super) struct Printer<'a> {
    pub arena: &'a Arena<'a>,
    source: &'a Source,
    words: &'a [Word<'a>],
    at: usize,
    /// Whether the gap before the next word has been printed.
    is_gap_printed: bool,
    indent: usize,
    doc: Doc<'a>,
}

impl<'a> Printer<'a> {
    pub fn new(arena: &'a Arena<'a>, source: &'a Source, words: &'a [Word<'a>]) -> Self {
        Printer { arena, source, words, at: 0, is_gap_printed: false, indent: 0, doc: arena.nil() }
    }

    pub fn finish(self) -> Option<String> {
        let options =
            RenderOptions::new(WIDTH).with_indentation_policy(IndentationPolicy::Deferred);
        let mut text = String::new();
        self.doc.render_fmt_with(options, &mut text).ok()?;
        if !text.is_empty() {
            text.push('\n');
        }
        Some(text)
    }

    pub fn next(&self) -> &'a Word<'a> {
        &self.words[self.at]
    }

    pub fn next_text(&self) -> &'a str {
        self.source.slice(self.next().span)
    }

    pub fn previous(&self) -> Option<&'a Word<'a>> {
        self.words[..self.at].last()
    }

    pub fn is_at(&self, role: Role) -> bool {
        self.next().role == Some(role)
    }

    /// Whether the next word is written hard against the last.
    pub fn is_glued(&self) -> bool {
        self.previous().is_some_and(|it| it.span.end == self.next().span.start)
    }

    /// Whether the next word is written as a statement would be: first on its line, and indented no
    /// further than the line before.
    pub fn looks_like_a_statement(&self) -> bool {
        let indent = |word: &Word<'_>| {
            let line = &self.source.text()[self.source.line_range(self.source.line(word.span) - 1)];
            line.len() - line.trim_start().len()
        };
        // The line before may begin inside a string, whose spaces are no indentation.
        let (next, before) = (self.next(), &self.words[..self.at]);
        let line_before = || before.iter().rfind(|it| it.starts_a_line()).or(before.first());
        next.starts_a_line()
            && next.comments.is_empty()
            && line_before().is_some_and(|it| indent(next) <= indent(it))
    }

    /// The next word, if the gap before it is still to be printed. The caller must then do so.
    pub fn claim_gap(&mut self) -> Option<&'a Word<'a>> {
        (!std::mem::replace(&mut self.is_gap_printed, true)).then(|| self.next())
    }

    /// Prints the next word: right after the last, unless a gap was asked for.
    pub fn word(&mut self) {
        self.verbatim(self.next().span);
    }

    pub fn word_after(&mut self, gap: Gap) {
        self.gap(gap);
        self.word();
    }

    /// Prints the next word with a space on each side.
    pub fn spaced_word(&mut self) {
        self.word_after(Gap::Space);
        self.gap(Gap::Space);
    }

    /// Prints the words of `span`, and all that is between them, as they were written.
    pub fn verbatim(&mut self, span: Span) {
        self.gap(Gap::Tight);
        self.text(self.source.slice(span));
        while self.next().role.is_some() && self.next().span.start < span.end {
            self.at += 1;
        }
        self.is_gap_printed = false;
    }

    pub fn text(&mut self, text: &'a str) {
        let arena = self.arena;
        self.push(if text.contains('\n') { arena.multiline_text(text) } else { arena.text(text) });
    }

    pub fn push(&mut self, doc: Doc<'a>) {
        self.doc = std::mem::replace(&mut self.doc, self.arena.nil()).append(doc);
    }

    /// What `print` prints, set aside.
    pub fn capture(&mut self, print: impl FnOnce(&mut Self)) -> Doc<'a> {
        let outer = std::mem::replace(&mut self.doc, self.arena.nil());
        stack::grow(|| print(self));
        std::mem::replace(&mut self.doc, outer).into_ref()
    }

    /// The gaps that `print` asks for break together, and only if it does not fit on the line.
    pub fn group(&mut self, print: impl FnOnce(&mut Self)) {
        let doc = self.capture(print);
        self.push(doc.group());
    }

    pub fn indented(&mut self, columns: usize, print: impl FnOnce(&mut Self)) {
        let columns = if self.indent < DEEPEST_INDENT { columns } else { 0 };
        self.indent += columns;
        let doc = self.capture(print);
        self.indent -= columns;
        self.push(doc.indent(columns));
    }
}
