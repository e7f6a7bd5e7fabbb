//! Where in the source a step, a scope or a function is.

use serde::Serialize;

use crate::source::{Sources, Span};

/// A stretch of source, in bytes of the decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Excerpt {
    /// The line of its start, counting from 1.
    pub line: usize,
    pub start: usize,
    pub end: usize,
}

impl Excerpt {
    pub(super) fn new(span: Span, sources: &Sources) -> Excerpt {
        let file = sources.file(span);
        let range = file.range(span);
        Excerpt { line: file.line(span), start: range.start, end: range.end }
    }
}
